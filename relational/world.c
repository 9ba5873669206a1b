#include "relational/world.h"

#include "base/sort.h"

enum { PIECE = 512, ARCS_PER_LOOKUP = 8 };

nsp_status nsp_world_open(nsp_world *world, nsp_task *task, nsp_snapshot *snapshot,
                          nsp_entailment entailment, bool merge_all)
{
    *world = (nsp_world){.task = task,
                         .snapshot = snapshot,
                         .terms = {.task = task, .stored = &snapshot->dictionary},
                         .shortfalls = nsp_snapshot_shortfalls(snapshot)};
    NSP_TRY(nsp_regime_init(&world->regime, &world->terms, entailment));
    world->graph = nsp_snapshot_graph(snapshot, NSP_NO_ID);
    if (merge_all)
        NSP_TRY(nsp_snapshot_union(task, snapshot, &world->graph));
    else if (nsp_snapshot_named(snapshot).count > 0)
        nsp_warn(task, NULL, "only the default graph counts; --union takes all graphs as one");
    NSP_TRY(nsp_view_open(&world->view, &world->regime, &world->graph));
    return nsp_matcher_new(&world->view, &world->terms, &(nsp_triple_shape){0}, &world->matcher);
}

void nsp_world_close(nsp_world *world)
{
    nsp_world_forget(world, 0);
    NSP_VECTOR_FREE(&world->literals);
    nsp_view_close(&world->view);
    nsp_regime_free(&world->regime);
    nsp_terms_free(&world->terms);
    *world = (nsp_world){0};
}

nsp_id nsp_world_find(const nsp_world *world, const char *iri)
{
    const nsp_term term = nsp_iri(iri);
    return nsp_dictionary_find(world->terms.stored, &term);
}

/* ---- Relations ----------------------------------------------------------------------------- */

/* Appends the ends of the pattern's matches at `from` and `to`, in no order. It stops early once
 * there are more than `most`. */
static nsp_status add_matches(nsp_world *world, nsp_key pattern, nsp_position from, nsp_position to,
                              size_t most, nsp_arcs *arcs)
{
    nsp_id starts[PIECE];
    nsp_id ends[PIECE];
    nsp_matches piece = {.capacity = PIECE};
    piece.columns[from] = starts;
    piece.columns[to] = ends;
    NSP_TRY(nsp_matcher_open(world->matcher, pattern));
    do {
        piece.count = 0;
        NSP_TRY(nsp_matcher_fill(world->matcher, &piece));
        NSP_TRY(NSP_RESERVE(world->task->heap, arcs, piece.count));
        for (size_t i = 0; i < piece.count; i++)
            if (starts[i] != NSP_NO_ID && ends[i] != NSP_NO_ID) /* as a damaged store may have */
                arcs->items[arcs->count++] = (nsp_arc){starts[i], ends[i]};
        NSP_TRY(nsp_task_spend(world->task, 1 + piece.count));
    } while (nsp_matches_full(&piece) && arcs->count <= most);
    return nsp_snapshot_check(world->snapshot, world->shortfalls);
}

/* The same for the role's arcs that start at `term`, or with NSP_NO_ID anywhere. */
static nsp_status add_arcs(nsp_world *world, nsp_id term, nsp_role role, size_t most,
                           nsp_arcs *arcs)
{
    if (role.property == NSP_NO_ID)
        return NSP_OK;
    const nsp_position from = role.is_inverse ? NSP_OBJECT : NSP_SUBJECT;
    nsp_key pattern = {.at[NSP_PREDICATE] = role.property};
    pattern.at[from] = term;
    return add_matches(world, pattern, from, role.is_inverse ? NSP_SUBJECT : NSP_OBJECT, most,
                       arcs);
}

nsp_status nsp_world_arcs(nsp_world *world, nsp_role role, nsp_arcs *arcs)
{
    arcs->count = 0;
    NSP_TRY(add_arcs(world, NSP_NO_ID, role, SIZE_MAX, arcs));
    return nsp_arcs_settle(world->task, arcs);
}

/* Scans the relation, unless that turns out dearer than to look up each term. */
nsp_status nsp_world_arcs_from(nsp_world *world, nsp_ids terms, nsp_role role, nsp_arcs *arcs)
{
    const size_t most = ARCS_PER_LOOKUP * terms.count;
    const bool may_scan = nsp_choose(
        world->task->forced, NSP_SCAN_ARCS,
        terms.count > 0 && nsp_graph_glance(&world->graph, role.property).triple_count <= most);
    arcs->count = 0;
    if (may_scan)
        NSP_TRY(add_arcs(world, NSP_NO_ID, role, most, arcs));
    if (!may_scan || arcs->count > most) {
        arcs->count = 0;
        for (size_t i = 0; i < terms.count; i++)
            NSP_TRY(add_arcs(world, terms.items[i], role, SIZE_MAX, arcs));
    }
    NSP_TRY(nsp_arcs_settle(world->task, arcs));
    nsp_arcs_keep_from(arcs, terms);
    return NSP_OK;
}

nsp_status nsp_world_about(nsp_world *world, nsp_id subject, nsp_arcs *arcs)
{
    const nsp_key pattern = {.at[NSP_SUBJECT] = subject};
    arcs->count = 0;
    NSP_TRY(add_matches(world, pattern, NSP_PREDICATE, NSP_OBJECT, SIZE_MAX, arcs));
    return nsp_arcs_settle(world->task, arcs);
}

nsp_status nsp_world_add_ends(nsp_world *world, nsp_id term, nsp_role role, nsp_id_vector *ends)
{
    nsp_arcs arcs = {0};
    nsp_status status = add_arcs(world, term, role, SIZE_MAX, &arcs);
    for (size_t i = 0; status == NSP_OK && i < arcs.count; i++)
        status = NSP_PUSH(world->task->heap, ends, arcs.items[i].to);
    NSP_VECTOR_FREE(&arcs);
    return status;
}

nsp_status nsp_world_values(nsp_world *world, nsp_id term, nsp_role role, nsp_id_vector *values)
{
    values->count = 0;
    if (term != NSP_NO_ID)
        NSP_TRY(nsp_world_add_ends(world, term, role, values));
    return nsp_sort_distinct(world->task, values->items, &values->count);
}

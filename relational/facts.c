#include "relational/facts.h"

#include "base/sort.h"
#include "base/term.h"

enum { PIECE = 512 };

nsp_status nsp_facts_open(nsp_facts *facts, nsp_task *task, nsp_snapshot *snapshot,
                          nsp_entailment entailment, bool merge_all)
{
    *facts = (nsp_facts){.task = task,
                         .snapshot = snapshot,
                         .terms = {.task = task, .stored = &snapshot->dictionary},
                         .shortfalls = nsp_snapshot_shortfalls(snapshot)};
    NSP_TRY(nsp_regime_init(&facts->regime, &facts->terms, entailment));
    facts->graph = nsp_snapshot_graph(snapshot, NSP_NO_ID);
    if (merge_all)
        NSP_TRY(nsp_snapshot_union(task, snapshot, &facts->graph));
    else if (nsp_snapshot_named(snapshot).count > 0)
        nsp_warn(task, NULL, "only the default graph counts; --union takes all graphs as one");
    NSP_TRY(nsp_view_open(&facts->view, &facts->regime, &facts->graph));
    return nsp_matcher_new(&facts->view, &facts->terms, &(nsp_triple_shape){0}, &facts->matcher);
}

void nsp_facts_close(nsp_facts *facts)
{
    NSP_VECTOR_FREE(&facts->literals);
    nsp_view_close(&facts->view);
    nsp_regime_free(&facts->regime);
    nsp_terms_free(&facts->terms);
    *facts = (nsp_facts){0};
}

nsp_id nsp_facts_find(const nsp_facts *facts, const char *iri)
{
    const nsp_term term = nsp_iri(iri);
    return nsp_dictionary_find(facts->terms.stored, &term);
}

/* ---- Relations ----------------------------------------------------------------------------- */

/* Appends the role's arcs that start at `from`, or with NSP_NO_ID all, in no order. */
static nsp_status add_arcs(nsp_facts *facts, nsp_id from, nsp_role role, nsp_arcs *arcs)
{
    if (role.property == NSP_NO_ID)
        return NSP_OK;
    const nsp_position start = role.is_inverse ? NSP_OBJECT : NSP_SUBJECT;
    nsp_key pattern = {.at[NSP_PREDICATE] = role.property};
    pattern.at[start] = from;
    nsp_id starts[PIECE];
    nsp_id ends[PIECE];
    nsp_matches piece = {.capacity = PIECE};
    piece.columns[start] = starts;
    piece.columns[role.is_inverse ? NSP_SUBJECT : NSP_OBJECT] = ends;
    NSP_TRY(nsp_matcher_open(facts->matcher, pattern));
    do {
        piece.count = 0;
        NSP_TRY(nsp_matcher_fill(facts->matcher, &piece));
        NSP_TRY(NSP_RESERVE(facts->task->heap, arcs, piece.count));
        for (size_t i = 0; i < piece.count; i++)
            arcs->items[arcs->count++] = (nsp_arc){starts[i], ends[i]};
        NSP_TRY(nsp_task_spend(facts->task, 1 + piece.count));
    } while (nsp_matches_full(&piece));
    return nsp_snapshot_check(facts->snapshot, facts->shortfalls);
}

nsp_status nsp_facts_arcs(nsp_facts *facts, nsp_role role, nsp_arcs *arcs)
{
    arcs->count = 0;
    NSP_TRY(add_arcs(facts, NSP_NO_ID, role, arcs));
    return nsp_arcs_settle(facts->task, arcs);
}

/* Appends the ends of those arcs, or the literals among them. */
static nsp_status add_ends(nsp_facts *facts, nsp_id from, nsp_role role, bool are_literals,
                           nsp_id_vector *ends)
{
    nsp_arcs arcs = {0};
    nsp_status status = add_arcs(facts, from, role, &arcs);
    for (size_t i = 0; status == NSP_OK && i < arcs.count; i++)
        if (!are_literals || nsp_terms_is_literal(&facts->terms, arcs.items[i].to))
            status = NSP_PUSH(facts->task->heap, ends, arcs.items[i].to);
    NSP_VECTOR_FREE(&arcs);
    return status;
}

nsp_status nsp_facts_values(nsp_facts *facts, nsp_id term, nsp_role role, nsp_id_vector *values)
{
    values->count = 0;
    if (term != NSP_NO_ID)
        NSP_TRY(add_ends(facts, term, role, false, values));
    return nsp_sort_distinct(facts->task, values->items, &values->count);
}

/* ---- Sets ---------------------------------------------------------------------------------- */

static nsp_text datatype_of(const nsp_term *literal)
{
    if (literal->language.length > 0)
        return NSP_TEXT(NSP_RDF "langString");
    return literal->datatype.length > 0 ? literal->datatype : NSP_TEXT(NSP_XSD "string");
}

/* A datatype that the data has no id for is one that no constraint can name. */
static nsp_status list_literals(nsp_facts *facts, nsp_buffer *scratch)
{
    const nsp_dictionary *const dictionary = facts->terms.stored;
    const nsp_ids objects = nsp_graph_objects(&facts->graph);
    nsp_term datatype = nsp_iri(NULL);
    nsp_id datatype_id = NSP_NO_ID;
    for (size_t i = 0; i < objects.count; i++) {
        NSP_TRY(nsp_task_spend(facts->task, 1));
        if (!nsp_terms_is_literal(&facts->terms, objects.items[i]))
            continue;
        nsp_term literal;
        NSP_TRY(nsp_terms_get(&facts->terms, objects.items[i], scratch, &literal));
        if (!nsp_text_equal(datatype.value, datatype_of(&literal))) {
            datatype.value = datatype_of(&literal);
            datatype_id = nsp_dictionary_find(dictionary, &datatype);
        }
        NSP_TRY(NSP_PUSH(facts->task->heap, &facts->literals,
                         (nsp_arc){datatype_id, objects.items[i]}));
    }
    NSP_TRY(nsp_snapshot_check(facts->snapshot, facts->shortfalls));
    return nsp_arcs_settle(facts->task, &facts->literals);
}

static nsp_status add_literals_by_datatype(nsp_facts *facts, nsp_id class_, nsp_id_vector *members)
{
    if (!facts->has_listed_literals) {
        nsp_buffer scratch = {.heap = facts->task->heap};
        const nsp_status status = list_literals(facts, &scratch);
        nsp_buffer_free(&scratch);
        NSP_TRY(status);
        facts->has_listed_literals = true;
    }
    const nsp_arc_run run = class_ == nsp_facts_find(facts, NSP_RDFS "Literal")
                                ? (nsp_arc_run){0, facts->literals.count}
                                : nsp_arcs_from(&facts->literals, class_, 0);
    for (size_t i = run.begin; i < run.end; i++)
        NSP_TRY(NSP_PUSH(facts->task->heap, members, facts->literals.items[i].to));
    return NSP_OK;
}

/* RDF has no triple that gives a literal a type, so the rules are applied here. */
static nsp_status add_entailed_literals(nsp_facts *facts, nsp_id class_, nsp_id_vector *members,
                                        nsp_id_vector *classes, nsp_id_vector *properties)
{
    NSP_TRY(NSP_PUSH(facts->task->heap, classes, class_));
    NSP_TRY(add_ends(facts, class_, (nsp_role){NSP_ID_SUBCLASS, true}, false, classes));
    NSP_TRY(nsp_sort_distinct(facts->task, classes->items, &classes->count));
    for (size_t i = 0; i < classes->count; i++) {
        NSP_TRY(add_literals_by_datatype(facts, classes->items[i], members));
        NSP_TRY(
            add_ends(facts, classes->items[i], (nsp_role){NSP_ID_RANGE, true}, false, properties));
    }
    NSP_TRY(nsp_sort_distinct(facts->task, properties->items, &properties->count));
    for (size_t i = 0; i < properties->count; i++)
        NSP_TRY(add_ends(facts, NSP_NO_ID, nsp_forwards(properties->items[i]), true, members));
    return NSP_OK;
}

static nsp_status add_literals(nsp_facts *facts, nsp_id class_, nsp_id_vector *members)
{
    if (facts->regime.entailment == NSP_ENTAIL_NONE)
        return add_literals_by_datatype(facts, class_, members);
    nsp_id_vector classes = {0};
    nsp_id_vector properties = {0};
    const nsp_status status = add_entailed_literals(facts, class_, members, &classes, &properties);
    NSP_VECTOR_FREE(&classes);
    NSP_VECTOR_FREE(&properties);
    return status;
}

nsp_status nsp_facts_members(nsp_facts *facts, nsp_concept concept_, nsp_id_vector *members)
{
    members->count = 0;
    if (concept_.class_ == NSP_NO_ID) {
        NSP_TRY(add_ends(facts, NSP_NO_ID, nsp_role_inverse(concept_.role), false, members));
    } else {
        NSP_TRY(add_ends(facts, concept_.class_, (nsp_role){NSP_ID_TYPE, true}, false, members));
        NSP_TRY(add_literals(facts, concept_.class_, members));
    }
    return nsp_sort_distinct(facts->task, members->items, &members->count);
}

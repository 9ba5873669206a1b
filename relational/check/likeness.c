#include "relational/check/likeness.h"

#include "base/limits.h"

typedef struct {
    nsp_arcs groups;
    nsp_id_vector domain; /* the terms that are like themselves, since they can follow the tree */
} likeness;

typedef struct {
    nsp_world *world;
    nsp_task *task;
    nsp_reasons *reasons;
    nsp_arcs made;         /* the groups that are being put together */
    nsp_map by_members;    /* where each of those begins */
    nsp_map by_term;       /* where each term begins in the groups that split others */
    nsp_arcs arcs;         /* scratch */
    nsp_id_vector grouped; /* scratch */
} grouping;

static void likeness_free(likeness *alike)
{
    NSP_VECTOR_FREE(&alike->groups);
    NSP_VECTOR_FREE(&alike->domain);
}

/* ---- Putting groups together --------------------------------------------------------------- */

static bool is_made_at(const nsp_arcs *made, size_t begin, const nsp_arc *members, size_t count)
{
    bool is_same = nsp_run_length(nsp_arcs_run_at(made, begin)) == count;
    for (size_t i = 0; is_same && i < count; i++)
        is_same = made->items[begin + i].to == members[i].to;
    return is_same;
}

/* Makes a group of the ends of a run, unless it would say nothing new. */
static nsp_status add_group(grouping *work, const nsp_arcs *arcs, nsp_arc_run run,
                            nsp_reason reason)
{
    const nsp_arc *const members = &arcs->items[run.begin];
    const size_t count = nsp_run_length(run);
    if (count < 2)
        return NSP_OK;
    uint64_t key = count;
    for (size_t i = 0; i < count; i++)
        key = nsp_hash_number(key, members[i].to);
    for (uint32_t begin; (begin = nsp_map_get(&work->by_members, key)) != NSP_MAP_ABSENT;
         key = nsp_map_next_key(key))
        if (is_made_at(&work->made, begin, members, count))
            return NSP_OK;
    if (nsp_max(work->reasons->count, work->made.count) >= NSP_MAX_TERMS)
        return nsp_fail(work->task, NSP_ERR_LIMIT, "an id makes more groups than can be counted");
    nsp_heap *const heap = work->task->heap;
    NSP_TRY(nsp_map_put(heap, &work->by_members, key, work->made.count));
    NSP_TRY(NSP_RESERVE(heap, &work->made, count));
    for (size_t i = 0; i < count; i++)
        work->made.items[work->made.count++] =
            (nsp_arc){(nsp_id)work->reasons->count, members[i].to};
    NSP_TRY(nsp_task_spend(work->task, count));
    return NSP_PUSH(heap, work->reasons, reason);
}

/* Adds groups whose members have changed, with the reasons that they had. */
static nsp_status carry_over(grouping *work, const nsp_arcs *groups)
{
    for (nsp_arc_run run = {0}; run.end < groups->count;) {
        run = nsp_arcs_run_at(groups, run.end);
        NSP_TRY(add_group(work, groups, run, work->reasons->items[groups->items[run.begin].from]));
    }
    return NSP_OK;
}

static void take_groups(grouping *work, likeness *alike)
{
    NSP_VECTOR_FREE(&alike->groups);
    alike->groups = work->made;
    work->made = (nsp_arcs){0};
    nsp_map_clear(&work->by_members);
}

/* ---- From the leaves to the root ----------------------------------------------------------- */

/* Terms become alike if a move leads them into one group, or to one term of the domain. `back` is
 * that move, inverted. */
static nsp_status step_back(grouping *work, likeness *alike, nsp_arcs *back)
{
    nsp_arcs_keep_from(back, nsp_ids_of(&alike->domain));
    NSP_TRY(nsp_arcs_ends(work->task, back, &alike->domain));
    NSP_TRY(nsp_arcs_ends(work->task, &alike->groups, &work->grouped));
    NSP_TRY(nsp_arcs_compose(work->task, &alike->groups, back));
    NSP_TRY(carry_over(work, &alike->groups));
    for (nsp_arc_run run = {0}; run.end < back->count;) {
        run = nsp_arcs_run_at(back, run.end);
        const nsp_id leaf = back->items[run.begin].from;
        if (nsp_run_length(run) > 1 && !nsp_ids_contain(nsp_ids_of(&work->grouped), leaf))
            NSP_TRY(add_group(work, back, run, (nsp_reason){.leaf = leaf}));
    }
    take_groups(work, alike);
    return NSP_OK;
}

/* Splits one group by the groups of another likeness that its terms are in. */
static nsp_status split(grouping *work, const nsp_arcs *groups, nsp_arc_run group,
                        const nsp_arcs *groups_of_term)
{
    nsp_arcs *const parts = &work->arcs;
    parts->count = 0;
    for (size_t i = group.begin; i < group.end; i++) {
        const nsp_id term = groups->items[i].to;
        const nsp_arc_run run = nsp_arcs_run_at(groups_of_term, nsp_map_get(&work->by_term, term));
        for (size_t j = run.begin; j < run.end; j++)
            NSP_TRY(
                NSP_PUSH(work->task->heap, parts, (nsp_arc){groups_of_term->items[j].to, term}));
    }
    NSP_TRY(nsp_arcs_settle(work->task, parts));
    for (nsp_arc_run part = {0}; part.end < parts->count;) {
        part = nsp_arcs_run_at(parts, part.end);
        const nsp_reason reason = {
            .both = {groups->items[group.begin].from, parts->items[part.begin].from}};
        NSP_TRY(add_group(work, parts, part, reason));
    }
    return NSP_OK;
}

static nsp_status intersect(grouping *work, likeness *alike, likeness *other)
{
    nsp_ids_filter(&alike->domain, nsp_ids_of(&other->domain), true);
    NSP_TRY(nsp_arcs_invert(work->task, &other->groups));
    nsp_map_clear(&work->by_term);
    for (size_t i = 0; i < other->groups.count; i = nsp_arcs_run_at(&other->groups, i).end)
        NSP_TRY(nsp_map_put(work->task->heap, &work->by_term, other->groups.items[i].from, i));
    for (nsp_arc_run run = {0}; run.end < alike->groups.count;) {
        run = nsp_arcs_run_at(&alike->groups, run.end);
        NSP_TRY(split(work, &alike->groups, run, &other->groups));
    }
    take_groups(work, alike);
    return NSP_OK;
}

/* ---- Trees --------------------------------------------------------------------------------- */

static nsp_status evaluate(grouping *work, const nsp_id_tree *tree, bool is_below_move,
                           likeness *alike);

/* Takes the terms over one step, and keeps a move's arcs for the way back. */
static nsp_status step_on(grouping *work, nsp_id_step step, nsp_id_vector *terms, nsp_arcs *back)
{
    if (step.is_test) {
        nsp_ids members;
        NSP_TRY(nsp_world_recall(work->world, step.what, &members));
        nsp_ids_filter(terms, members, true);
        return nsp_task_spend(work->task, 1 + terms->count);
    }
    NSP_TRY(nsp_world_arcs_from(work->world, nsp_ids_of(terms), step.what.role, back));
    NSP_TRY(nsp_arcs_ends(work->task, back, terms));
    return nsp_arcs_invert(work->task, back);
}

/* With no move above it, only the terms that are still in a group matter. */
static nsp_status add_branch(grouping *work, const nsp_id_tree *branch, bool is_below_move,
                             likeness *alike)
{
    likeness other = {0};
    nsp_status status =
        is_below_move ? nsp_ids_append(work->task->heap, &other.domain, nsp_ids_of(&alike->domain))
                      : nsp_arcs_ends(work->task, &alike->groups, &other.domain);
    if (status == NSP_OK)
        status = evaluate(work, branch, is_below_move, &other);
    if (status == NSP_OK)
        status = intersect(work, alike, &other);
    likeness_free(&other);
    return status;
}

static nsp_status go_down_and_up(grouping *work, const nsp_id_tree *tree, bool is_below_move,
                                 likeness *alike, nsp_arcs *backs)
{
    for (size_t i = 0; i < tree->step_count; i++) {
        is_below_move |= !tree->steps[i].is_test;
        NSP_TRY(step_on(work, tree->steps[i], &alike->domain, &backs[i]));
    }
    if (tree->branch_count > 0)
        NSP_TRY(evaluate(work, &tree->branches[0], is_below_move, alike));
    for (size_t i = 1; i < tree->branch_count; i++)
        NSP_TRY(add_branch(work, &tree->branches[i], is_below_move, alike));
    for (size_t i = tree->step_count; i > 0; i--)
        if (!tree->steps[i - 1].is_test)
            NSP_TRY(step_back(work, alike, &backs[i - 1]));
    return NSP_OK;
}

/* `alike` comes without groups, and with the terms to look at as its domain. */
static nsp_status evaluate(grouping *work, const nsp_id_tree *tree, bool is_below_move,
                           likeness *alike)
{
    nsp_arcs *const backs = nsp_allocate_zeroed(work->task->heap, tree->step_count, sizeof *backs);
    if (!backs)
        return NSP_ERR_NO_MEMORY;
    const nsp_status status = go_down_and_up(work, tree, is_below_move, alike, backs);
    for (size_t i = 0; i < tree->step_count; i++)
        NSP_VECTOR_FREE(&backs[i]);
    nsp_release(backs);
    return status;
}

nsp_status nsp_find_alike(nsp_world *world, nsp_ids terms, const nsp_id_tree *tree,
                          nsp_reasons *reasons, nsp_arcs *groups)
{
    grouping work = {.world = world, .task = world->task, .reasons = reasons};
    likeness alike = {0};
    nsp_status status = nsp_ids_append(world->task->heap, &alike.domain, terms);
    if (status == NSP_OK)
        status = evaluate(&work, tree, false, &alike);
    NSP_VECTOR_FREE(groups);
    *groups = alike.groups;
    NSP_VECTOR_FREE(&alike.domain);
    NSP_VECTOR_FREE(&work.made);
    nsp_map_free(&work.by_members);
    nsp_map_free(&work.by_term);
    NSP_VECTOR_FREE(&work.arcs);
    NSP_VECTOR_FREE(&work.grouped);
    return status;
}

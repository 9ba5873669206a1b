/* Binary relations as sorted lists, and sets as sorted ids. All is done by sorting and merging. */
#ifndef NSP_RELATIONAL_ARCS_H
#define NSP_RELATIONAL_ARCS_H

#include "base/id.h"
#include "base/task.h"

typedef struct {
    nsp_id from, to;
} nsp_arc;

/** Sorted by `from` and then `to`, and without repeats, unless it is being filled. */
typedef NSP_VECTOR(nsp_arc) nsp_arcs;

/** A number that sorts as the arc does. */
static inline uint64_t nsp_arc_rank(nsp_arc arc)
{
    return (uint64_t)arc.from << 32 | arc.to;
}

/** Makes a filled list so. */
nsp_status nsp_arcs_settle(nsp_task *task, nsp_arcs *arcs);

nsp_status nsp_arcs_invert(nsp_task *task, nsp_arcs *arcs);

/** Replaces (x, y) by (x, z) for each (y, z) of `next`. */
nsp_status nsp_arcs_compose(nsp_task *task, nsp_arcs *arcs, const nsp_arcs *next);

/** Keeps the arcs that start in the set. */
void nsp_arcs_keep_from(nsp_arcs *arcs, nsp_ids set);

/** Replaces `ends` by the set of terms that arcs lead to. */
nsp_status nsp_arcs_ends(nsp_task *task, const nsp_arcs *arcs, nsp_id_vector *ends);

/** The positions from `begin` up to `end`. */
typedef struct {
    size_t begin, end;
} nsp_arc_run;

/** The arcs that start at `from`, none of which may lie before `hint`. The time is logarithmic in
 *  the distance from there, so ascending lookups make a merge. */
nsp_arc_run nsp_arcs_from(const nsp_arcs *arcs, nsp_id from, size_t hint);

/** The run of arcs that start where the one at `begin` does; empty if there is none there. */
static inline nsp_arc_run nsp_arcs_run_at(const nsp_arcs *arcs, size_t begin)
{
    size_t end = begin;
    while (end < arcs->count && arcs->items[end].from == arcs->items[begin].from)
        end++;
    return (nsp_arc_run){begin, end};
}

static inline size_t nsp_run_length(nsp_arc_run run)
{
    return run.end - run.begin;
}

/** Keeps the ids that are in the set, or with `is_wanted` false those that are not. */
void nsp_ids_filter(nsp_id_vector *ids, nsp_ids set, bool is_wanted);

#endif

/* Binary relations as sorted lists, and sets as sorted ids. All is done by sorting and merging. */
#ifndef NSP_RELATIONAL_PAIRS_H
#define NSP_RELATIONAL_PAIRS_H

#include "base/id.h"
#include "base/task.h"

typedef struct {
    nsp_id from, to;
} nsp_pair;

/** Sorted by `from` and then `to`, and without repeats, unless it is being filled. */
typedef NSP_VECTOR(nsp_pair) nsp_pairs;

/** Makes a filled list so. */
nsp_status nsp_pairs_settle(nsp_task *task, nsp_pairs *pairs);

nsp_status nsp_pairs_invert(nsp_task *task, nsp_pairs *pairs);

/** Replaces (x, y) by (x, z) for each (y, z) of `next`. */
nsp_status nsp_pairs_compose(nsp_task *task, nsp_pairs *pairs, const nsp_pairs *next);

/** Keeps the pairs that start in the set. */
void nsp_pairs_keep_from(nsp_pairs *pairs, nsp_ids set);

/** Replaces `starts` by the set of terms at which pairs start. */
nsp_status nsp_pairs_starts(nsp_heap *heap, const nsp_pairs *pairs, nsp_id_vector *starts);

/** The positions from `begin` up to `end`. */
typedef struct {
    size_t begin, end;
} nsp_pair_run;

/** The pairs that start at `from`, none of which may lie before `hint`. The time is logarithmic in
 *  the distance from there, so ascending lookups make a merge. */
nsp_pair_run nsp_pairs_from(const nsp_pairs *pairs, nsp_id from, size_t hint);

/** The run of pairs that start where the one at `begin` does; empty at the end of the list. */
static inline nsp_pair_run nsp_pairs_run_at(const nsp_pairs *pairs, size_t begin)
{
    size_t end = begin;
    while (end < pairs->count && pairs->items[end].from == pairs->items[begin].from)
        end++;
    return (nsp_pair_run){begin, end};
}

static inline size_t nsp_run_length(nsp_pair_run run)
{
    return run.end - run.begin;
}

/** Keeps the ids that are in the set, or with `is_wanted` false those that are not. */
void nsp_ids_filter(nsp_id_vector *ids, nsp_ids set, bool is_wanted);

#endif

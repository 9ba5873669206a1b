/* One path in one direction, asked about one start after another.
 *
 * Each start is searched afresh, unless it is the same as the last. If that turns out to cost much
 * more than it yields, the walk changes over to components, which share work between starts. */
#ifndef NSP_EVAL_WALK_H
#define NSP_EVAL_WALK_H

#include "eval/components.h"

enum {
    NSP_FAIR_WORK_PER_ANSWER = 16,
    NSP_SHARING_COST = 16 /* of components, for each triple that they may look at */
};

typedef struct {
    nsp_search *search;
    nsp_id start;
    size_t given; /* of the answers from `start` */
    size_t budget;
    size_t yield; /* answers and starts, in all */

    nsp_search *opposite; /* from the far end, on the flipped automaton */
    nsp_id end;

    nsp_components *components;
    nsp_ids shared_ends;
} nsp_walk;

nsp_status nsp_walk_init(nsp_evaluator *evaluator, const nsp_nre *nre, bool inverse,
                         nsp_walk *walk);

nsp_status nsp_walk_start(nsp_walk *walk, nsp_id start);

/** More answers from the start, each once, good until the next call; none if there are no more. */
nsp_status nsp_walk_next(nsp_walk *walk, nsp_ids *ends);

/** Searches from both ends until they meet, or either has nowhere to go. */
nsp_status nsp_walk_connects(nsp_walk *walk, nsp_id start, nsp_id end, bool *connected);

/** Gives back the memory of the searches. Accepts a zeroed walk. */
void nsp_walk_rest(nsp_walk *walk);

#endif

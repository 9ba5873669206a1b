/* The inner loops of a search: one move, over the terms that have yet to take it. */
#ifndef NSP_EVAL_FOLLOW_H
#define NSP_EVAL_FOLLOW_H

#include "eval/search.h"

/** A run of more terms than this goes to the backlog. */
enum { NSP_LONG_RUN = 256 };

static inline nsp_status nsp_search_put_off(nsp_search *search, nsp_state *state, nsp_ids terms)
{
    return NSP_PUSH(search->evaluator->task->heap, &search->backlog,
                    (nsp_backlog){.to = state, .terms = terms});
}

/** Advances the move's cursor in `from`, which may be the very set that it adds to, for about
 *  `budget` units of work. Waking the move's target is the caller's job. */
nsp_status nsp_follow(nsp_search *search, const nsp_marks *from, nsp_move *move, size_t budget);

#endif

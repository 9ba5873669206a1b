/* Searches from many starts on a product, on the task's threads.
 *
 * The starts are taken a window at a time, a few windows ahead of the reader. Each is dealt out to
 * lanes, since costly starts tend to be neighbours. The answers come in one order, however many
 * threads there are. */
#ifndef NSP_EVAL_ALL_PAIRS_H
#define NSP_EVAL_ALL_PAIRS_H

#include "eval/product.h"

typedef struct nsp_all_pairs nsp_all_pairs;

typedef struct {
    const nsp_product *product;
    nsp_ids starts;       /* positions among its terms */
    size_t expected_work; /* of all the searches */
    bool ends_are_read;   /* if not, they are only counted, and have no items */
    size_t allowed_waste; /* work beyond a fair share for each answer, before it gives up */
} nsp_all_pairs_plan;

/** What the plan points to must last until this is freed, which it must be after a failure too. */
nsp_status nsp_all_pairs_new(nsp_evaluator *evaluator, nsp_all_pairs_plan plan,
                             nsp_all_pairs **pairs);

/** The next start that has answers, and those, until the next call. No ends means no more. */
nsp_status nsp_all_pairs_next(nsp_all_pairs *pairs, nsp_id *start, nsp_ids *ends);

/** Whether, at its end, it has left some starts out as too wasteful. */
bool nsp_all_pairs_gave_up(const nsp_all_pairs *pairs);

/** Adds the terms that it has searched from, if it gave up. */
nsp_status nsp_all_pairs_list_done(const nsp_all_pairs *pairs, nsp_marks *done);

/** Waits for the threads. Accepts NULL. */
void nsp_all_pairs_free(nsp_all_pairs *pairs);

#endif

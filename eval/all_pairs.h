/* A search from every term of a product, on the task's threads.
 *
 * The terms are taken in pieces, a few ahead of the reader. The answers come in the order of their
 * starts, however many threads there are. */
#ifndef NSP_EVAL_ALL_PAIRS_H
#define NSP_EVAL_ALL_PAIRS_H

#include "eval/product.h"

typedef struct nsp_all_pairs nsp_all_pairs;

typedef struct {
    size_t expected_work; /* of all the searches */
    bool ends_are_read;   /* if not, they are only counted, and have no items */
    size_t allowed_waste; /* work beyond a fair share for each answer, before it gives up */
} nsp_all_pairs_plan;

/** The product must last until this is freed, which it must be after a failure too. */
nsp_status nsp_all_pairs_new(nsp_evaluator *evaluator, const nsp_product *product,
                             nsp_all_pairs_plan plan, nsp_all_pairs **pairs);

/** The next start that has answers, and those, until the next call. No ends means no more. */
nsp_status nsp_all_pairs_next(nsp_all_pairs *pairs, nsp_id *start, nsp_ids *ends);

/** The terms that have been searched from. At the end they are all, unless it gave up. */
nsp_ids nsp_all_pairs_done(const nsp_all_pairs *pairs);

/** Waits for the threads. Accepts NULL. */
void nsp_all_pairs_free(nsp_all_pairs *pairs);

#endif

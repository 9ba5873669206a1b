/* Where to start when neither end of a path is known: the terms that can take its first step. */
#ifndef NSP_EVAL_STARTS_H
#define NSP_EVAL_STARTS_H

#include "eval/step.h"

/** Slices of the index, which may overlap. A zeroed value is empty. */
typedef struct {
    nsp_runs runs;
    size_t count;  /* with repeats */
    bool is_rough; /* for an estimate, they may leave a patch out of account, which spares copies */
} nsp_starts;

/** Fills the empty `starts` with the terms where matches of `nre`, or of its inverse, may start.
 *  The time depends on the expression and the predicates, not on the number of terms. */
nsp_status nsp_starts_find(nsp_evaluator *evaluator, const nsp_nre *nre, bool inverse,
                           nsp_starts *starts);

nsp_status nsp_starts_add_all_terms(const nsp_evaluator *evaluator, nsp_starts *starts);

void nsp_starts_free(nsp_starts *starts);

#endif

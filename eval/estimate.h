/* The size of a path's answer, guessed by searching a little. */
#ifndef NSP_EVAL_ESTIMATE_H
#define NSP_EVAL_ESTIMATE_H

#include "eval/pairs.h"

typedef struct {
    double pairs;
    double froms, tos; /* the distinct terms at each end */
} nsp_path_size;

/** The time does not depend on the number of terms. */
nsp_status nsp_estimate_path(nsp_evaluator *evaluator, const nsp_nre *nre, nsp_ends ends,
                             nsp_path_size *size);

#endif

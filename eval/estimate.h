/* The size of a path's answer, guessed by searching a little. */
#ifndef NSP_EVAL_ESTIMATE_H
#define NSP_EVAL_ESTIMATE_H

#include "eval/pairs.h"
#include "index/scan.h"

/** The time does not depend on the number of terms. */
nsp_status nsp_estimate_path(nsp_evaluator *evaluator, const nsp_nre *nre, nsp_ends ends,
                             nsp_pattern_size *size);

#endif

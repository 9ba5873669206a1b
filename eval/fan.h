/* Where one step leads from one term. */
#ifndef NSP_EVAL_FAN_H
#define NSP_EVAL_FAN_H

#include "eval/step.h"

/** Terms, perhaps repeated. The runs last as long as the evaluator. A zeroed fan is empty. */
typedef struct {
    nsp_id_vector singles;
    nsp_runs runs;
    nsp_keys keys; /* if it has blocks, there is one run, and these are its terms */
    size_t work;
    bool is_rough; /* for an estimate, it may leave a patch out of account, which spares copies */
} nsp_fan;

/** Replaces the contents of `fan` by the terms that the step leads to from `term`. */
nsp_status nsp_step_fan(nsp_evaluator *evaluator, const nsp_bound_step *step, nsp_id term,
                        nsp_fan *fan);

void nsp_fan_free(nsp_fan *fan);

#endif

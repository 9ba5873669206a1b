/* Checking that both sides give one answer. */
#ifndef BENCH_COMPARE_ANSWERS_H
#define BENCH_COMPARE_ANSWERS_H

#include "bench/compare/sides.h"

/** Sets `t->answers`, once the query has been timed. A difference is shown with an example, and
 *  gives ANSWER_IS_NO. */
outcome check_answers(sides *both, trial *t);

#endif

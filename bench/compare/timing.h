/* Timing one query on both sides. */
#ifndef BENCH_COMPARE_TIMING_H
#define BENCH_COMPARE_TIMING_H

#include "bench/compare/rounds.h"

/** Fills in `t->on`. If the query fails on one side, the other goes on, and the failure is
 *  returned at the end. */
outcome time_query(sides *both, effort spent, trial *t);

#endif

/* Timing one query on both sides. */
#ifndef BENCH_COMPARE_TIMING_H
#define BENCH_COMPARE_TIMING_H

#include "bench/compare/sides.h"

enum { FEWEST_RUNS = 3, MOST_RUNS = 100, MOST_CHOSEN_RUNS = 1000 * 1000 };

typedef struct {
    size_t runs;   /* or 0, for as many as fit into the budget */
    double budget; /* seconds for all runs of a query */
} effort;

/** Fills in `t->on`. If the query fails on one side, the other goes on, and the failure is
 *  returned at the end. */
outcome time_query(sides *both, effort spent, trial *t);

#endif

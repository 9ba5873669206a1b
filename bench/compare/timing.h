/* Timing one query on both sides. */
#ifndef BENCH_COMPARE_TIMING_H
#define BENCH_COMPARE_TIMING_H

#include "bench/compare/sides.h"

enum { FEWEST_RUNS = 3, MOST_RUNS = 100, MOST_CHOSEN_RUNS = 1000 * 1000 };

typedef struct {
    size_t runs;   /* or 0, for as many as fit into the budget */
    double budget; /* seconds for all runs of a query */
} effort;

static inline size_t most_runs(effort spent)
{
    return spent.runs > 0 ? spent.runs : MOST_RUNS;
}

static inline bool wants_more(effort spent, size_t runs, double deadline)
{
    return runs < most_runs(spent) &&
           (spent.runs > 0 || runs < FEWEST_RUNS || seconds_now() < deadline);
}

/** Sets the options that go with the trial's text. */
outcome begin_trial(const request *asked, const trial *t);

/** Fills in `t->on`. If the query fails on one side, the other goes on, and the failure is
 *  returned at the end. */
outcome time_query(sides *both, effort spent, trial *t);

#endif

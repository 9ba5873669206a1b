/* Running a query or an update over and over, and summing up its times. */
#ifndef BENCH_COMPARE_ROUNDS_H
#define BENCH_COMPARE_ROUNDS_H

#include "bench/compare/sides.h"

enum { MOST_CHOSEN_RUNS = 1000 * 1000 };

typedef struct {
    size_t runs;   /* or 0, for as many as fit into the budget */
    double budget; /* seconds for all runs of a query */
} effort;

typedef struct {
    sides *both;
    trial *t;
    size_t round;    /* 0 for the first run, which is reported apart */
    outcome result;  /* the worst of the failures that the rounds went on after */
    double *samples; /* for each side and way, `room` for the rounds */
    size_t room;
} stopwatch;

/** Notes that a run of this round, which began at `start`, has just ended. */
void take_time(const stopwatch *w, side which, way timed, double start);

/** Sets the options that go with the trial's text, and calls `time_round` until that fails or the
 *  effort is spent. Each side that has succeeded then gets its `times`; or, if the rounds were
 *  cut short, counts as not run. */
outcome time_rounds(sides *both, trial *t, effort spent, outcome (*time_round)(stopwatch *w));

#endif

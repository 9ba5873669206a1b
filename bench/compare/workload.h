/* The queries and updates to time, from the command line, files and folders. */
#ifndef BENCH_COMPARE_WORKLOAD_H
#define BENCH_COMPARE_WORKLOAD_H

#include "bench/compare/results.h"
#include "cli/request.h"

/** Adds a trial for each. Free them whatever the outcome. */
outcome read_workload(const request *asked, results *all);
void workload_free(results *all);

#endif

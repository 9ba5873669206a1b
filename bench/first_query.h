/* What a query costs as the first of a new process, whose memory and mappings are all untouched.
 * Starting the process and opening the store are not counted. */
#ifndef BENCH_FIRST_QUERY_H
#define BENCH_FIRST_QUERY_H

#include "bench/harness.h"

/** The median over several new processes of `program`, in milliseconds; on one thread and without
 *  entailment. */
double time_first_query(const char *program, const char *store, workload work);

/** The program's main must begin with this, and end if it returns true. */
bool answer_as_new_process(int count, char **arguments);

#endif

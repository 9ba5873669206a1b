/* Queries on a store with changes pending, against the same data merged. */
#ifndef BENCH_CHANGES_PENDING_H
#define BENCH_CHANGES_PENDING_H

#include <stdbool.h>

/** `queries` is a query's file, or a folder of *.rq files. The store is only read. Dies if answers
 *  differ. */
void time_pending(const char *store, const char *queries, bool rdfs, bool json);

#endif

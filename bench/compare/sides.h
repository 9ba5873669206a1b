/* The two databases: the data as it is, and its closure. */
#ifndef BENCH_COMPARE_SIDES_H
#define BENCH_COMPARE_SIDES_H

#include <limits.h>

#include "bench/compare/results.h"
#include "cli/session.h"

/** Start zeroed, but for `work` and `all`. */
typedef struct {
    session *work; /* its database is the translation's */
    results *all;
    nsp_db *closure;              /* NULL if there is none */
    char stores[SIDES][PATH_MAX]; /* each "" if that side is in memory */
    char folder[PATH_MAX / 2];    /* of the temporary stores, or "" */
} sides;

/** Loads the data and builds the closure. That the closure exceeds a limit is no failure. */
outcome sides_open(sides *both);

/** Also removes the temporary stores. */
void sides_close(sides *both);

/** Opens a side's store anew, if it has one. */
outcome reopen(sides *both, side which);

/** If the data has a store, maps it anew into a database in memory, whose changes reach no file. */
outcome detach_from_store(sides *both);

/** Builds `both->closure`, which must be NULL, from the data as it is now. */
nsp_status materialize(sides *both);

/** Sets the options for queries to those of a side, and yields its database. */
nsp_db *turn_to(sides *both, side which);

/** How a call that began at `start` has ended. */
ending ending_of(const sides *both, nsp_status status, double start);

#endif

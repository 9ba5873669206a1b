/* Inserting and deleting one triple, on a small and on a large store. */
#ifndef BENCH_CHANGES_EDITS_H
#define BENCH_CHANGES_EDITS_H

#include <stdbool.h>

enum { SMALL, LARGE, SIZES };

/** `only` is NULL, or the one semantics to time, which may be "plain". `rounds` is at most
 *  ROUNDS. */
void time_edits(const unsigned triples[SIZES], const char *only, unsigned rounds, bool json);

#endif

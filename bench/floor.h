/* The floor for a path query: a bare breadth-first search over just the edges that it needs, with
 * no parsing, no automaton and no rows to hand over. */
#ifndef BENCH_FLOOR_H
#define BENCH_FLOOR_H

#include <stdbool.h>

#include "bench/generate/nouns.h"

enum { EVERY_START = 0 };

typedef struct {
    unsigned forward, backward; /* the relations to follow each way, as bits */
    uint32_t start;             /* a synset's offset, or EVERY_START */
    bool reflexive;
} search;

/** Searches copies of the nouns, joined as in their RDF form. Sets `*rows`, and returns the time in
 *  milliseconds. Building the arrays is not counted. */
double time_floor(const nouns *all, size_t copies, search what, uint64_t *rows);

#endif

/* PoweRGen's property graph: arcs between nodes whose total degrees follow a power law by rank. */
#ifndef BENCH_GENERATE_ARCS_H
#define BENCH_GENERATE_ARCS_H

#include <limits.h>

#include "bench/generate/chance.h"

/** In place of a node: the arc is an attribute. */
#define LITERAL UINT_MAX

typedef struct {
    unsigned from, to;
} arc;

typedef struct {
    unsigned nodes, arcs; /* at least one of each */
    unsigned attributes;  /* among the arcs */
    double exponent;
} arc_plan;

/** Node 0 has the highest degree. The caller frees the arcs. */
arc *make_arcs(chance *dice, arc_plan plan);

#endif

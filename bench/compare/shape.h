/* What a query's keywords tell of it, and the queries that are derived from its text.
 * This is no parser: it is right about valid queries, and harmless on others. */
#ifndef BENCH_COMPARE_SHAPE_H
#define BENCH_COMPARE_SHAPE_H

#include "cli/query_text.h"

typedef enum {
    SLICES = 1 << 0,       /* ends in LIMIT or OFFSET */
    MAKES_BLANKS = 1 << 1, /* whose labels follow the order of the rows */
    ADDS_UP = 1 << 2,      /* where rounding follows it too */
    CHOOSES = 1 << 3,      /* has several right answers for any other reason */
    NAMES_GRAPHS = 1 << 4,
    HAS_DATASET = 1 << 5
} feature;

/** Start zeroed. A text that does not apply has no bytes. */
typedef struct {
    bool is_update;
    unsigned features;
    query_text counting; /* COUNT(*) around a SELECT */
    query_text unsliced; /* without the last LIMIT and OFFSET */
} query_shape;

outcome find_shape(const query_text *text, query_shape *found);
void shape_free(query_shape *found);

#endif

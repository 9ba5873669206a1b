/* What SELECT does to the solutions of its pattern. */
#ifndef TESTS_REFERENCE_MODIFIERS_H
#define TESTS_REFERENCE_MODIFIERS_H

#include "tests/reference/tree.h"

/** If `ordered`, the right answer is `rows`. If not, it is any `count` of them, in any order. */
typedef struct {
    ref_rows rows;
    size_t count;
    bool ordered;
} ref_answer;

/** GROUP BY with COUNT, if `select` has them. */
ref_rows ref_aggregate(const ref_node *select, ref_rows solutions);

/** ORDER BY, the projection, DISTINCT, OFFSET and LIMIT. */
ref_answer ref_modify(const ref_node *select, ref_rows solutions);

#endif

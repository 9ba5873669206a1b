/* Whether an answer is the expected one. */
#ifndef TESTS_W3C_COMPARE_H
#define TESTS_W3C_COMPARE_H

#include "tests/w3c/table.h"

typedef enum {
    DIFFERENT,
    SAME_NUMBERS, /* but for spelling, on which the suites disagree with each other */
    SAME
} agreement;

/** Compares as bags of rows, up to the names of blank nodes and the order of columns.
 *  `ranks`, unless NULL, has an ascending number for each expected row: rows must come in that
 *  order. With `reduced`, repeats may be missing. */
agreement compare_tables(const table *expected, const table *found, const size_t *ranks,
                         bool reduced);

#endif

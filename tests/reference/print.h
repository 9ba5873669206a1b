/* Cases as text. Release the results with free. */
#ifndef TESTS_REFERENCE_PRINT_H
#define TESTS_REFERENCE_PRINT_H

#include "tests/reference/tree.h"

char *ref_query_text(const ref_case *test);

/** With the prologue that it needs. */
char *ref_path_text(const ref_node *path);

char *ref_request_text(const ref_operation *first);

/** Turtle, or TriG if there are named graphs. */
char *ref_data_text(ref_rows quads);

/** The first few solutions, one a line. */
char *ref_solutions_text(ref_rows solutions);

#endif

/* Seeded random queries. They draw on few variables, so that scopes collide. */
#ifndef TESTS_REFERENCE_RANDOM_QUERY_H
#define TESTS_REFERENCE_RANDOM_QUERY_H

#include "tests/reference/random_graph.h"
#include "tests/reference/tree.h"

/** Sets the query of `test` to one whose groups nest up to `depth` deep. With `graphs`, it uses
 *  GRAPH, and the quads are spread over named graphs. */
void ref_random_query(ref_random *random, uint32_t depth, bool graphs, ref_case *test);

/** Sets the query to the one pattern `?v0 path ?v1`, or `?v0 ?v2 ?v1` if `path` is NULL. Then each
 *  variable may be left free, made a constant or the same as another, or bound: by VALUES, by a
 *  join or through nsp_bind. */
void ref_random_pattern_query(ref_random *random, ref_node *path, ref_case *test);

#endif

/* Seeded random paths. */
#ifndef TESTS_REFERENCE_RANDOM_PATH_H
#define TESTS_REFERENCE_RANDOM_PATH_H

#include "tests/reference/random_graph.h"
#include "tests/reference/tree.h"

/** A path of `steps` steps, not counting those in nested tests. Without `axes` it is a SPARQL 1.1
 *  property path; with them, most likely an nSPARQL expression. */
ref_node *ref_random_path(ref_random *random, uint32_t steps, bool axes);

/** A term that a query can write: any but a blank node. */
ref_term ref_random_constant(ref_random *random);

#endif

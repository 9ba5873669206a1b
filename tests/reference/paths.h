/* Paths as relations. One with an axis step follows Tables 2 and 3 of the nSPARQL paper; one
 * without follows section 18.5 of the SPARQL 1.1 Recommendation. */
#ifndef TESTS_REFERENCE_PATHS_H
#define TESTS_REFERENCE_PATHS_H

#include "tests/reference/tree.h"

/** The pairs that `path` matches in `graph`, a set of triples. `from` and `to` are the constants
 *  written at its ends, or REF_NONE. */
ref_rows ref_path_pairs(ref_rows graph, ref_term from, const ref_node *path, ref_term to);

#endif

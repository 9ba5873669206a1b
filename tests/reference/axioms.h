/* The axiomatic triples of RDF 1.1 Semantics, sections 8 and 9. */
#ifndef TESTS_REFERENCE_AXIOMS_H
#define TESTS_REFERENCE_AXIOMS_H

#include "tests/reference/rows.h"

/** The graph and the axioms; those about rdf:_1 only if the graph has that term. */
ref_rows ref_with_axioms(ref_rows graph);

#endif

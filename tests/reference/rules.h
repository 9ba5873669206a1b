/* The RDFS closure: rules applied until nothing changes. They are the six of the nSPARQL paper, or
 * for the full regime those of RDF 1.1 Semantics, with its axioms. */
#ifndef TESTS_REFERENCE_RULES_H
#define TESTS_REFERENCE_RULES_H

#include "tests/reference/rows.h"

/** The legal triples among the generalised ones that follow from `graph`, sorted. */
ref_rows ref_closure(ref_rows graph, nsp_entailment entailment);

/** Whether `graph` entails that type, sc or sp is a subproperty of another of the five terms. */
bool ref_feeds_back(ref_rows graph);

#endif

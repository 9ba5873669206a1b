/* The RDFS closure: rules applied until nothing changes. They are the six of the nSPARQL paper, or
 * for the full regime those of RDF 1.1 Semantics, with its axioms. */
#ifndef TESTS_REFERENCE_RULES_H
#define TESTS_REFERENCE_RULES_H

#include "tests/reference/rows.h"

/** The legal triples among the generalised ones that follow from `graph`, sorted. */
ref_rows ref_closure(ref_rows graph, nsp_entailment entailment);

/** The same by the eight rules of Chirkova and Fletcher: those six, rdfs6 and rdfs10. */
ref_rows ref_eight_rule_closure(ref_rows graph);

/** The closure by the six rules, with the triples that are not legal. */
ref_rows ref_generalised_closure(ref_rows graph);

/** The set `triples`, and all that follows from one of them by rules whose other premise is in
 *  `schema`. Transitivity is left out. The result is generalised, and sorted. */
ref_rows ref_effects(ref_rows triples, ref_rows schema);

static inline bool ref_is_schema(ref_row triple)
{
    return triple.at[PREDICATE] >= REF_SC && triple.at[PREDICATE] <= REF_RANGE;
}

ref_rows ref_schema_of(ref_rows graph);

/** Whether `graph` entails that type, sc or sp is a subproperty of another of the five terms. */
bool ref_feeds_back(ref_rows graph);

#endif

/* Checking proofs, by the rules as RDF 1.1 Semantics lists them. */
#ifndef TESTS_REFERENCE_PROOF_H
#define TESTS_REFERENCE_PROOF_H

#include "tests/reference/rows.h"

/** The place beside a triple that holds the size of its proof as a tree. */
enum { REF_PROOF_SIZE = OBJECT + 1 };

/** Each generalised triple that follows from `graph`, with the size of its smallest proof; sorted.
 */
ref_rows ref_smallest_proofs(ref_rows graph, nsp_entailment entailment);

/** Runs a query for a proof, and fails the test unless each step follows from the sorted `graph`
 *  and serves the last. Gives the last step's triple and size, or zeroes if there is no step. */
ref_row ref_check_proof(nsp_query *query, ref_rows graph, nsp_entailment entailment);

#endif

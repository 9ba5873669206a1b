/* The meanings of an update under RDFS, on a graph whose closure is built. They are those of
 * Ahmeti, Calvanese and Polleres, "Updating RDFS ABoxes and TBoxes in SPARQL", and of Chirkova and
 * Fletcher, "Towards Well-Behaved Schema Evolution". docs/updates.md fills their gaps.
 * All rows here are sorted sets of triples. */
#ifndef TESTS_REFERENCE_SEMANTICS_H
#define TESTS_REFERENCE_SEMANTICS_H

#include "tests/reference/rows.h"

typedef struct {
    nsp_entailment entailment;
    nsp_semantics semantics;
    nsp_cut cut;
} ref_meaning;

/** With what the settings imply. Only plain SPARQL keeps NSP_SEMANTICS_DEFAULT. */
ref_meaning ref_settled(ref_meaning meaning);

/** The closure by the rules of the paper that defines `semantics`. */
ref_rows ref_mat(nsp_semantics semantics, ref_rows graph);

/** How the stored triples may differ from those that are kept. */
typedef enum { REF_EXACTLY, REF_WITH_WHAT_WOULD_BE_LOST, REF_WITHOUT_THE_REDUNDANT } ref_storage;

typedef struct {
    ref_rows deleted; /* after the cut */
    ref_rows refused; /* those of them that cannot be deleted; if any, nothing changes */
    ref_rows closure; /* afterwards, by ref_mat */
    ref_rows kept;    /* the triples that were stored and stay, and the inserted ones */
    ref_storage storage;
} ref_outcome;

/** `meaning` is settled. */
ref_outcome ref_update(ref_meaning meaning, ref_rows stored, ref_rows deleted, ref_rows inserted);

#endif

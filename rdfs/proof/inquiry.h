/* The question why a dataset entails a triple, and its answer. */
#ifndef NSP_RDFS_PROOF_INQUIRY_H
#define NSP_RDFS_PROOF_INQUIRY_H

#include "index/snapshot.h"
#include "rdfs/proof/proof.h"

/** Set the members up to the first gap, and zero the others. It must not move. */
typedef struct {
    nsp_snapshot *snapshot; /* borrowed */
    nsp_terms terms;
    nsp_entailment entailment;
    bool merge_all; /* the default graph is the union of all */
    nsp_triple triple;
    nsp_id graph_name; /* NSP_NO_ID for the default graph */

    nsp_regime regime;
    nsp_graph graph;
    nsp_proof proof; /* empty if the triple is not entailed */
} nsp_inquiry;

/** Finds the proof. As for a query, a triple that RDF does not allow is not entailed. */
nsp_status nsp_inquiry_answer(nsp_inquiry *inquiry);

/** Leaves it zeroed. */
void nsp_inquiry_free(nsp_inquiry *inquiry);

#endif

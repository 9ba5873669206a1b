/* The triples that need no proof: those that are stored, and the regime's axioms. */
#ifndef NSP_RDFS_PROOF_LEAVES_H
#define NSP_RDFS_PROOF_LEAVES_H

#include "index/scan.h"
#include "rdfs/proof/goal.h"

/** It must not move. */
typedef struct {
    const nsp_regime *regime;
    nsp_layers layers; /* the stored graph, and the axioms that it lacks */
    nsp_image axioms;
    nsp_scan scan;
    nsp_triple_vector found;
} nsp_leaves;

/** After a failure they must still be freed. */
nsp_status nsp_leaves_init(nsp_leaves *leaves, const nsp_regime *regime, const nsp_graph *graph);

/** Sets `found` to what a goal with this pattern asks for. It takes a lookup or so for each. */
nsp_status nsp_leaves_find(nsp_leaves *leaves, nsp_key pattern);

const nsp_named_rule *nsp_leaves_reason(const nsp_leaves *leaves, nsp_triple leaf);

/** Accepts zeroed leaves. */
void nsp_leaves_free(nsp_leaves *leaves);

#endif

/* Why a triple is entailed: a proof from stored triples and named rules. */
#ifndef NSP_RDFS_PROOF_PROOF_H
#define NSP_RDFS_PROOF_PROOF_H

#include "rdfs/proof/calculus.h"

typedef struct {
    nsp_triple triple; /* a generalised one */
    const nsp_named_rule *rule;
    uint32_t premises[NSP_MOST_PREMISES]; /* the positions of other steps, in the rule's order */
    nsp_id graph;                         /* for the caller: the named graph that stores it */
} nsp_proof_step;

/** Each step comes after its premises, and no two have the same triple. The last is the one that
 *  was to be proved. */
typedef NSP_VECTOR(nsp_proof_step) nsp_proof;

/** Fills the empty `proof`, unless `graph` does not entail the generalised `triple`. Written out as
 *  a tree, no proof is smaller. The cost follows the schema and the triples of the terms. */
nsp_status nsp_proof_find(const nsp_regime *regime, const nsp_graph *graph, nsp_triple triple,
                          nsp_proof *proof);

#endif

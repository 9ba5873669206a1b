/* What a query needs of its entailment regime, whichever graph it looks at. */
#ifndef NSP_RDFS_REGIME_H
#define NSP_RDFS_REGIME_H

#include "eval/marks.h"
#include "index/image.h"
#include "index/terms.h"

/** Whether RDF allows the triple. The rules also derive others, which are called generalised. */
static inline bool nsp_is_legal_triple(const nsp_terms *terms, nsp_triple triple)
{
    return !nsp_terms_is_literal(terms, triple.subject) &&
           nsp_terms_kind(terms, triple.predicate) == NSP_IRI;
}

typedef struct {
    nsp_entailment entailment;
    const nsp_terms *terms;
    nsp_mark_pool marks; /* for every term that a graph can have */

    /* Of the full regime: */
    nsp_triple_vector axioms;
    nsp_id_vector memberships; /* each rdf:_n of the data */
    nsp_id resource, class_, property, literal, datatype, membership, member;
} nsp_regime;

/** Gives the regime's vocabulary its ids. After a failure the regime must still be freed. */
nsp_status nsp_regime_init(nsp_regime *regime, nsp_terms *terms, nsp_entailment entailment);

/** Accepts a zeroed regime. */
void nsp_regime_free(nsp_regime *regime);

#endif

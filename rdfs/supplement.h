/* What the full regime adds to the six rules, as triples about classes and properties.
 *
 * The six rules on the graph and its supplement give all of the regime, except that every term is
 * an rdfs:Resource, which the schema sees to. So the supplement is as large as the schema, not the
 * data. */
#ifndef NSP_RDFS_SUPPLEMENT_H
#define NSP_RDFS_SUPPLEMENT_H

#include "eval/evaluator.h"
#include "rdfs/regime.h"

/** Appends the axioms that `stored` lacks. */
nsp_status nsp_supplement_axioms(const nsp_regime *regime, const nsp_layers *stored,
                                 nsp_triple_vector *triples);

/** The same, and that the predicates are properties. */
nsp_status nsp_supplement_start(const nsp_regime *regime, const nsp_layers *stored,
                                nsp_triple_vector *triples);

/** Appends what follows from being a class, a property, a datatype or a membership property, unless
 *  the evaluator's layers have it. `types` is the path from a term to its types. */
nsp_status nsp_supplement_extend(const nsp_regime *regime, nsp_evaluator *evaluator,
                                 const nsp_nre *types, nsp_triple_vector *triples);

#endif

/* The closure, materialised: the baseline that the translation is compared with.
 * It shares no inference code with the translation, so that each tests the other. */
#ifndef NSP_RDFS_CLOSURE_H
#define NSP_RDFS_CLOSURE_H

#include "index/image.h"
#include "index/terms.h"

/** Appends the closure of `graph` under the six rules to `closure`: the legal triples alone, the
 *  stored ones included, each once and in no set order. The stored triples must be legal.
 *  On failure `closure` holds what it held. */
nsp_status nsp_rdfs_closure(const nsp_terms *terms, const nsp_graph *graph,
                            nsp_triple_vector *closure);

/** The same, for any graph and with the triples that RDF does not allow. */
nsp_status nsp_rdfs_generalised_closure(nsp_task *task, const nsp_graph *graph,
                                        nsp_triple_vector *closure);

#endif

/* Removing stored triples that the others entail. The closure stays as it is. */
#ifndef NSP_UPDATE_RDFS_REDUCE_H
#define NSP_UPDATE_RDFS_REDUCE_H

#include "update/rdfs/moment.h"

/** Looks at the `suspects` alone, which are stored and distinct, and leaves them in another
 *  order. */
nsp_status nsp_reduce_among(const nsp_target *target, nsp_triple_vector *suspects);

/** Leaves no redundant instance triple in a graph that had none before `added` came. */
nsp_status nsp_reduce_after(const nsp_target *target, const nsp_triple_vector *added);

/** Leaves none in any graph, by a pass over it. */
nsp_status nsp_reduce_all(const nsp_target *target);

#endif

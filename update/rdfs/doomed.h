/* What goes with the deleted triples. Each function adds to `doomed`, by the graph as it is before
 * the operation. docs/updates.md defines the sets. */
#ifndef NSP_UPDATE_RDFS_DOOMED_H
#define NSP_UPDATE_RDFS_DOOMED_H

#include "update/rdfs/moment.h"

/** Adds the cut for each sc and sp triple of `deleted`, and the other triples as they are. */
nsp_status nsp_doom_cuts(nsp_moment *before, nsp_cut cut, const nsp_triple_vector *deleted,
                         nsp_triple_set *doomed);

nsp_status nsp_doom_effects(nsp_moment *before, nsp_triple_set *doomed);
nsp_status nsp_doom_causes(nsp_moment *before, nsp_triple_set *doomed);

/** The premises of the reflexive rules: Chirkova and Fletcher's deterministic unchase. */
nsp_status nsp_doom_sole_premises(nsp_moment *before, nsp_triple_set *doomed);

#endif

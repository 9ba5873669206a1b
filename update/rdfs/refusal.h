/* Refusing a deletion, and showing the choices that it leaves open. */
#ifndef NSP_UPDATE_RDFS_REFUSAL_H
#define NSP_UPDATE_RDFS_REFUSAL_H

#include "update/rdfs/moment.h"

/** Gives NSP_ERR_REFUSED if the graph as it is now entails one of `deleted`, which are distinct.
 *  The error then lists the choices for the first, and triples are left hidden in `before`. */
nsp_status nsp_refuse_survivors(nsp_moment *before, const nsp_triple_vector *deleted);

#endif

/* Refusing a deletion, and showing the choices that it leaves open. */
#ifndef NSP_UPDATE_RDFS_REFUSAL_H
#define NSP_UPDATE_RDFS_REFUSAL_H

#include "update/rdfs/moment.h"

/** Gives NSP_ERR_REFUSED, or another failure. The error lists minimal sets of stored triples
 *  without which `triple` is not entailed. `others` more triples are at fault. The search is
 *  bounded, and leaves triples hidden in `before`. */
nsp_status nsp_refuse(nsp_moment *before, nsp_triple triple, size_t others);

#endif

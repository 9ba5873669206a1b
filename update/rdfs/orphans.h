/* The entailed triples that would be lost with the doomed ones. */
#ifndef NSP_UPDATE_RDFS_ORPHANS_H
#define NSP_UPDATE_RDFS_ORPHANS_H

#include "update/rdfs/moment.h"

/** Appends triples that are neither stored nor doomed. With the stored ones that are not doomed,
 *  they entail all of the closure that is not doomed. Some may be redundant. */
nsp_status nsp_find_orphans(nsp_moment *before, const nsp_triple_set *doomed,
                            nsp_triple_vector *orphans);

#endif

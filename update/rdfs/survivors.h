/* Warnings of deleted triples that are still entailed. */
#ifndef NSP_UPDATE_RDFS_SURVIVORS_H
#define NSP_UPDATE_RDFS_SURVIVORS_H

#include "update/rdfs/moment.h"
#include "update/rdfs/semantics.h"

/** Warns of the first few that the change has left entailed without inserting them, and counts the
 *  rest. The meaning is settled. */
nsp_status nsp_warn_of_survivors(const nsp_target *target, nsp_meaning meaning,
                                 const nsp_graph_change *change);

#endif

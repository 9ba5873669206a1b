/* Going through the instances of a class, exceptions aside, in the cheapest way. */
#ifndef NSP_RDFS_INSTANCES_H
#define NSP_RDFS_INSTANCES_H

#include "rdfs/extent.h"

typedef struct {
    nsp_extent *extent;
    bool is_by_profile;
    size_t next;     /* profile, or word of the bit set */
    nsp_ids members; /* that remain of the profile before the next */
    nsp_id room[NSP_CENSUS_PIECE];
} nsp_instances;

/** Sets `*is_open` unless a search would cost less. The extent must be known. */
nsp_status nsp_instances_open(nsp_instances *instances, nsp_extent *extent, bool *is_open);

/** More instances, good until the next call; none if there are no more. Without `is_read`, their
 *  number is all that counts, and `items` may be NULL. */
nsp_status nsp_instances_next(nsp_instances *instances, bool is_read, nsp_ids *found);

#endif

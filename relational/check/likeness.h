/* The relation that a tree gives: which terms it cannot tell apart (Definition 6 of Calvanese et
 * al.). It is kept as groups, in each of which all terms are alike, and so needs no list of pairs.
 * Groups overlap only where a role has several values. */
#ifndef NSP_RELATIONAL_CHECK_LIKENESS_H
#define NSP_RELATIONAL_CHECK_LIKENESS_H

#include "relational/constraints/constraints.h"

/** Why a group's terms are alike: they reach the term `leaf`; or, if that is NSP_NO_ID, they have
 *  both of two earlier reasons. */
typedef struct {
    nsp_id leaf;
    uint32_t both[2];
} nsp_reason;

typedef NSP_VECTOR(nsp_reason) nsp_reasons;

/** Replaces `groups` by those that a tree makes of the set `terms`, and adds to `reasons`. Each
 *  leads from the position of its reason to two or more terms, and no two have the same terms. */
nsp_status nsp_find_alike(nsp_world *world, nsp_ids terms, const nsp_id_tree *tree,
                          nsp_reasons *reasons, nsp_arcs *groups);

#endif

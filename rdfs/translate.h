/* Paths as users write them, to expressions on a view's layers. */
#ifndef NSP_RDFS_TRANSLATE_H
#define NSP_RDFS_TRANSLATE_H

#include "eval/pairs.h"
#include "rdfs/view.h"

/** The path as a set of pairs: a property path's duplicates are the caller's job. `terms` are
 *  those of the view's regime. The route lasts as long as the view is open. */
nsp_status nsp_translate_path(nsp_view *view, nsp_terms *terms, const nsp_path *path,
                              nsp_route *route);

/** The pairs of one predicate, which may be any term. */
nsp_status nsp_translate_predicate(nsp_view *view, nsp_id predicate, nsp_route *route);

/** One direction of a negated property set. */
typedef struct {
    bool has_step;      /* the set goes this way at all; `!()` goes forwards */
    nsp_ids predicates; /* that the step must not take; sorted and distinct */
} nsp_exclusion;

/** The predicates are kept in `arena`. */
nsp_status nsp_find_exclusion(nsp_terms *terms, nsp_arena *arena, const nsp_path *negated,
                              bool inverse, nsp_exclusion *exclusion);

#endif

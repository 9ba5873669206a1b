/* The matches of one triple pattern in a view: the only way in which queries read a graph.
 * Whatever the regime, each match comes once. */
#ifndef NSP_RDFS_MATCHER_H
#define NSP_RDFS_MATCHER_H

#include "rdfs/translate.h"

typedef struct {
    nsp_key constants;
    const nsp_path *path;  /* in place of the predicate, or NULL */
    bool same_ends;        /* subject and object are one variable; matches may yet differ in them */
    unsigned written_ends; /* how many are constants, or count as such */
    bool unread[NSP_POSITIONS]; /* matches that differ in such an end alone may come as one */
} nsp_triple_shape;

typedef struct nsp_matcher nsp_matcher;

/** The matcher lasts as long as the view is open. `terms` are those of the view's regime. */
nsp_status nsp_matcher_new(nsp_view *view, nsp_terms *terms, const nsp_triple_shape *shape,
                           nsp_matcher **matcher);

/* These do as a source's functions of the same names. */
nsp_status nsp_matcher_open(nsp_matcher *matcher, nsp_key pattern);
nsp_status nsp_matcher_fill(nsp_matcher *matcher, nsp_matches *matches);
nsp_status nsp_matcher_look_up(nsp_matcher *matcher, nsp_position known, nsp_ids terms,
                               nsp_bulk *found, size_t *taken);
nsp_status nsp_matcher_sift(nsp_matcher *matcher, nsp_candidates rows, nsp_kept_rows *kept);
nsp_status nsp_matcher_forecast(nsp_matcher *matcher, nsp_forecast *forecast);

/** The expression that is searched, or NULL if there is no single one. */
const nsp_nre *nsp_matcher_expression(const nsp_matcher *matcher);

#endif

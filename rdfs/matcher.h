/* The matches of one triple pattern in a view: the only way in which queries read a graph.
 * Whatever the regime, each match comes once. */
#ifndef NSP_RDFS_MATCHER_H
#define NSP_RDFS_MATCHER_H

#include "index/bulk.h"
#include "index/scan.h"
#include "rdfs/entailed.h"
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

/** `pattern` is the shape's constants, and the values of any variables that are bound. */
nsp_status nsp_matcher_open(nsp_matcher *matcher, nsp_key pattern);

/** Adds matches until they fill `matches` or run out. Only a variable predicate's column may be
 *  asked for. */
nsp_status nsp_matcher_fill(nsp_matcher *matcher, nsp_matches *matches);

/* Two faster ways for many rows at once. They are for a shape whose predicate is no variable. */

/** Whether the matches are the triples of one predicate in one layer. */
bool nsp_matcher_is_stored(const nsp_matcher *matcher);

/** For such a matcher: the other ends of up to NSP_BULK_TERMS terms at the position `known`. */
void nsp_matcher_look_up(const nsp_matcher *matcher, nsp_position known, nsp_ids terms,
                         nsp_bulk *found);

/** Lists which of `count` rows match. NULL stands for the shape's constant at one end. With both
 *  columns, the matcher must be stored. */
nsp_status nsp_matcher_sift(nsp_matcher *matcher, const nsp_id *subjects, const nsp_id *objects,
                            size_t count, uint32_t *rows, size_t *kept);

/** For the shape with no variable bound. */
nsp_status nsp_matcher_size(nsp_matcher *matcher, nsp_pattern_size *size);

/** The expression that is searched, or NULL if there is no single one. */
const nsp_nre *nsp_matcher_expression(const nsp_matcher *matcher);

#endif

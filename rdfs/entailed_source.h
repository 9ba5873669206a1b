/* The closure's triples for a pattern whose predicate is not known.
 *
 * For one term at a time, it gathers the stored and derived triples. Those whose predicates are in
 * a hierarchy it groups by their other end, and lifts each group's predicates together. So each
 * triple comes once, and the memory is that of one term's triples. */
#ifndef NSP_RDFS_ENTAILED_SOURCE_H
#define NSP_RDFS_ENTAILED_SOURCE_H

#include "rdfs/view.h"

/** With `same_ends`, a pattern that has neither end gives only the triples whose subject is their
 *  object. It can be opened and filled, and has a forecast. */
nsp_status nsp_entailed_source(nsp_view *view, nsp_key constants, bool same_ends,
                               nsp_source **source);

#endif

/* Lookups for many terms at once. Each level of the index is read for all of them before the next,
 * without a branch that depends on the data, so that their cache misses overlap. */
#ifndef NSP_INDEX_BULK_H
#define NSP_INDEX_BULK_H

#include "index/graph.h"

/** The most terms that one call takes. */
enum { NSP_BULK_TERMS = 256 };

/* Each gives the slices that are not empty, in the order of the terms, and returns their number. */
size_t nsp_bulk_targets(const nsp_graph *graph, nsp_ids subjects, nsp_id predicate, nsp_ids *found);
size_t nsp_bulk_sources(const nsp_relation *relation, nsp_ids objects, nsp_ids *found);

#endif

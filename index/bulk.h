/* Lookups for many terms at once. Each level of the index is read for all of them before the next,
 * without a branch that depends on the data, so that their cache misses overlap. */
#ifndef NSP_INDEX_BULK_H
#define NSP_INDEX_BULK_H

#include "index/graph.h"

/** The most terms that one call takes. */
enum { NSP_BULK_TERMS = 256 };

/** The slices that may have anything, in the order of their terms. */
typedef struct {
    size_t count;
    nsp_ids slices[NSP_BULK_TERMS];
    uint32_t owners[NSP_BULK_TERMS]; /* each one's term, by its place among those asked for */
} nsp_bulk;

/** The edges of those terms that may have any, in their order. */
typedef struct {
    size_t count;
    nsp_edges edges[NSP_BULK_TERMS];
    uint32_t owners[NSP_BULK_TERMS];
} nsp_bulk_edges;

void nsp_bulk_find_edges(const nsp_graph *graph, nsp_ids terms, bool outgoing,
                         nsp_bulk_edges *found);

/** Says that the edges of these terms, both ways, will be read soon. */
void nsp_bulk_expect(const nsp_graph *graph, nsp_ids terms);

void nsp_bulk_targets(const nsp_graph *graph, nsp_ids subjects, nsp_id predicate, nsp_bulk *found);
void nsp_bulk_sources(const nsp_relation *relation, nsp_ids objects, nsp_bulk *found);

#endif

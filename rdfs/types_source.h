/* The source for entailed rdf:type triples. It answers from the graph's profiles and the traits
 * that the schema gives a meaning, and leaves to a search whatever they do not settle cheaply. */
#ifndef NSP_RDFS_TYPES_SOURCE_H
#define NSP_RDFS_TYPES_SOURCE_H

#include "rdfs/extent.h"

/** What the type patterns on one view share. Start with a zeroed one. */
typedef struct {
    nsp_census *census;
    bool has_asked_for_profiles;
    nsp_descent descent;
    NSP_VECTOR(nsp_extent *) extents; /* of the classes that patterns name */
    nsp_map extent_numbers;
} nsp_type_cache;

/** `*source` searches for the schema's derived types. If the schema and the graph allow it, it is
 *  replaced by a types source, which keeps it to fall back on. */
nsp_status nsp_prefer_types_source(const nsp_schema *schema, nsp_type_cache *cache,
                                   nsp_source **source);

void nsp_type_cache_free(nsp_type_cache *cache);

#endif

/* The terms whose types follow from their traits in the first layer, and the few exceptions.
 *
 * The exceptions are the terms of other layers, and the classes that rdf:type's own range makes
 * instances. There are about as many as the schema has terms. Their types are searched for. */
#ifndef NSP_RDFS_CENSUS_H
#define NSP_RDFS_CENSUS_H

#include "rdfs/schema.h"

enum { NSP_CENSUS_PIECE = 256 };

typedef struct {
    const nsp_schema *schema;
    const nsp_graph *graph;
    const nsp_profiles *profiles;
    nsp_marks exceptions;
    nsp_word *has_exception; /* by profile */
} nsp_census;

/** `profiles` are the first layer's, and the schema's typing must be by traits. It lives in the
 *  arena of the schema's evaluator. */
nsp_status nsp_census_new(const nsp_schema *schema, const nsp_profiles *profiles,
                          nsp_census **census);

static inline bool nsp_is_exception(const nsp_census *census, nsp_id term)
{
    return NSP_UNLIKELY(nsp_marks_have(&census->exceptions, term));
}

/** Moves on in `members`, which are those of `profile`, and gives what it passed but exceptions.
 *  The result may lie in `room`. */
nsp_ids nsp_census_take(const nsp_census *census, size_t profile, nsp_ids *members,
                        nsp_id room[NSP_CENSUS_PIECE]);

#endif

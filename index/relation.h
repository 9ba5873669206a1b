/* A slice of POS: one predicate's triples, by object. graph.h says how to get one. */
#ifndef NSP_INDEX_RELATION_H
#define NSP_INDEX_RELATION_H

#include "index/keys.h"
#include "index/patch.h"

/** Its three counts are the planner's statistics. */
typedef struct {
    size_t triple_count;
    nsp_keys subjects, objects; /* distinct */
    const uint32_t *starts;
    const nsp_id *ends;
    uint32_t end_count;     /* of all predicates together */
    const nsp_patch *patch; /* if not NULL, the arrays are the frozen ones: see nsp_graph_glance */
    nsp_id predicate;       /* set with `patch` */
} nsp_relation;

/** The subjects of the object at position `at` in the relation's `objects`. */
static inline nsp_ids nsp_relation_sources_at(const nsp_relation *relation, size_t at)
{
    const nsp_span span = nsp_span_at(relation->starts, at, relation->end_count);
    return (nsp_ids){relation->ends + span.start, span.end - span.start};
}

/** Those of all its objects, in their order. */
static inline nsp_ids nsp_relation_all_sources(const nsp_relation *relation)
{
    const bool fits = relation->objects.count > 0 &&
                      (uint64_t)relation->starts[0] + relation->triple_count <= relation->end_count;
    return fits ? (nsp_ids){relation->ends + relation->starts[0], relation->triple_count}
                : (nsp_ids){relation->ends, 0};
}

static inline nsp_ids nsp_frozen_sources(const nsp_relation *relation, nsp_id object)
{
    const size_t at = nsp_keys_find(&relation->objects, object);
    return at == NSP_NO_POSITION ? (nsp_ids){relation->ends, 0}
                                 : nsp_relation_sources_at(relation, at);
}

/** The slow half of what follows. */
nsp_ids nsp_patched_sources(const nsp_relation *relation, nsp_id object);

/** The subjects of `object`. */
static inline nsp_ids nsp_relation_sources(const nsp_relation *relation, nsp_id object)
{
    return NSP_UNLIKELY(relation->patch != NULL) &&
                   nsp_may_be_patched(relation->patch, object, relation->predicate, false)
               ? nsp_patched_sources(relation, object)
               : nsp_frozen_sources(relation, object);
}

/** How many those are, in constant time. */
size_t nsp_relation_count_sources(const nsp_relation *relation, nsp_id object);

#endif

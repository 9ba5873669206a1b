/* One graph, indexed three ways: SPO, POS and OSP.
 *
 * A graph is a view of a flat image that holds no pointers. Every lookup gives a sorted slice of
 * that image and allocates nothing. Readers go through the functions here, never the members, so
 * that this file alone knows the layout. Any id may be asked for, and any may stand anywhere in a
 * triple: the index does not care whether RDF allows it.
 *
 * A graph may also have a patch of changes. A slice that it touches lies elsewhere, and is made on
 * first use: see revision.h. The functions with "frozen" in their names look past the patch.
 *
 * The image may be a damaged file's. Slices still lie within it, but then need not be sorted or
 * agree with each other, and their ids may be any number: check one before using it as an index. */
#ifndef NSP_INDEX_GRAPH_H
#define NSP_INDEX_GRAPH_H

#include <string.h>
#ifdef __SSE2__
#include <emmintrin.h>
#endif

#include "index/matches.h"
#include "index/patch.h"
#include "index/profiles.h"

/** This many ids can be read from any place in a slice, even if the slice ends sooner. */
enum { NSP_SLICE_PADDING = 8 };

/** Copies a slice, and may fill as much room past its end. Most slices are short, and to copy a
 *  fixed number of ids spares the branch on each one's length. */
static inline void nsp_copy_padded(nsp_id *to, nsp_ids slice)
{
    size_t copied = 0;
    do {
        memcpy(to + copied, slice.items + copied, NSP_SLICE_PADDING * sizeof(nsp_id));
        copied += NSP_SLICE_PADDING;
    } while (copied < slice.count);
}

/** A run of predicates. They get the lowest ids, so a byte or two usually holds one. */
typedef struct {
    const uint8_t *bytes;
    size_t width; /* 1, 2 or 4 */
} nsp_labels;

static inline size_t nsp_label_width(nsp_id label)
{
    return label <= UINT8_MAX ? 1 : label <= UINT16_MAX ? 2 : 4;
}

static inline nsp_id nsp_label_at(nsp_labels labels, size_t at)
{
    if (labels.width == 1)
        return labels.bytes[at];
    if (labels.width == 2)
        return ((const uint16_t *)(const void *)labels.bytes)[at];
    return ((const uint32_t *)(const void *)labels.bytes)[at];
}

/** Triples that share one end: the predicate and the other end of each. */
typedef struct {
    nsp_labels predicates;
    const nsp_id *ends;
    size_t count;
} nsp_edges;

/** SPO or OSP: the edges of key n are those from starts[n] to starts[n + 1]. */
typedef struct {
    nsp_keys keys;
    const uint32_t *starts;
    const nsp_id *ends;
    nsp_labels predicates;
    uint32_t edge_count;
} nsp_adjacency;

/** Where a predicate's part of each POS array begins. The next entry says where it ends. */
typedef struct {
    uint32_t objects, object_blocks, subjects, subject_blocks;
} nsp_relation_entry;

typedef struct {
    nsp_patch patch;
    uint32_t triple_count;
    bool is_reduced;
    nsp_adjacency spo, osp;
    struct {
        nsp_keys predicates;
        const nsp_relation_entry *entries;
        const nsp_id *objects; /* the distinct ones of each predicate */
        const nsp_key_block *object_blocks;
        const uint32_t *starts; /* into `ends`, one for each of `objects` and one more */
        const nsp_id *ends;
        const nsp_id *subjects; /* the distinct ones of each predicate: a summary */
        const nsp_key_block *subject_blocks;
    } pos;
    nsp_profiles profiles;
} nsp_graph;

/** The triples of one predicate. Its three counts are the planner's statistics. */
typedef struct {
    size_t triple_count;
    nsp_keys subjects, objects; /* distinct */
    const uint32_t *starts;
    const nsp_id *ends;
    uint32_t end_count;     /* of all predicates together */
    const nsp_patch *patch; /* if not NULL, this is a glance, and its arrays are the frozen ones */
    nsp_id predicate;       /* of a glance */
} nsp_relation;

/* The slow halves of what follows, for a graph with a patch. */
nsp_ids nsp_patched_terms(const nsp_graph *graph, nsp_ids frozen, nsp_position position);
nsp_edges nsp_patched_edges(const nsp_graph *graph, nsp_id term, bool outgoing);
size_t nsp_patched_degree(const nsp_graph *graph, nsp_id term, bool outgoing);
nsp_relation nsp_patched_relation(const nsp_graph *graph, nsp_id predicate, bool is_whole);
nsp_ids nsp_patched_sources(const nsp_relation *relation, nsp_id object);

/* ---- Whole graphs -------------------------------------------------------------------------- */

/** Only damage would make it negative. */
static inline size_t nsp_add_balance(size_t count, int32_t balance)
{
    return (int64_t)count + balance > 0 ? (size_t)((int64_t)count + balance) : 0;
}

static inline size_t nsp_graph_size(const nsp_graph *graph)
{
    return nsp_add_balance(graph->triple_count, graph->patch.balance);
}

/** Good for an estimate, and always at hand. */
static inline nsp_ids nsp_frozen_terms(const nsp_graph *graph, nsp_position position)
{
    return nsp_keys_ids(position == NSP_SUBJECT  ? &graph->spo.keys
                        : position == NSP_OBJECT ? &graph->osp.keys
                                                 : &graph->pos.predicates);
}

static inline nsp_ids nsp_graph_terms(const nsp_graph *graph, nsp_position position)
{
    const nsp_ids frozen = nsp_frozen_terms(graph, position);
    return graph->patch.revision ? nsp_patched_terms(graph, frozen, position) : frozen;
}

static inline nsp_ids nsp_graph_subjects(const nsp_graph *graph)
{
    return nsp_graph_terms(graph, NSP_SUBJECT);
}

static inline nsp_ids nsp_graph_predicates(const nsp_graph *graph)
{
    return nsp_graph_terms(graph, NSP_PREDICATE);
}

static inline nsp_ids nsp_graph_objects(const nsp_graph *graph)
{
    return nsp_graph_terms(graph, NSP_OBJECT);
}

static inline bool nsp_graph_has_subject(const nsp_graph *graph, nsp_id id)
{
    return nsp_may_be_patched(&graph->patch, id, NSP_NO_ID, true)
               ? nsp_patched_degree(graph, id, true) > 0
               : nsp_keys_contain(&graph->spo.keys, id);
}

static inline bool nsp_graph_has_predicate(const nsp_graph *graph, nsp_id id)
{
    return graph->patch.revision ? nsp_patched_relation(graph, id, false).triple_count > 0
                                 : nsp_keys_contain(&graph->pos.predicates, id);
}

/** Whether `id` is a subject or an object. */
static inline bool nsp_graph_has_node(const nsp_graph *graph, nsp_id id)
{
    return nsp_graph_has_subject(graph, id) ||
           (nsp_may_be_patched(&graph->patch, id, NSP_NO_ID, false)
                ? nsp_patched_degree(graph, id, false) > 0
                : nsp_keys_contain(&graph->osp.keys, id));
}

/** Whether it has a patch, and its version has had so few queries that it may soon be outdated.
 *  What takes a copy of much of it is then best avoided. */
bool nsp_graph_is_fresh(const nsp_graph *graph);

/** NULL if it has none, or if it is fresh and they are not needed. */
const nsp_profiles *nsp_graph_profiles(const nsp_graph *graph, bool are_needed);

/* ---- SPO and OSP --------------------------------------------------------------------------- */

static inline nsp_edges nsp_edges_slice(nsp_edges edges, size_t start, size_t end)
{
    edges.predicates.bytes += start * edges.predicates.width;
    return (nsp_edges){edges.predicates, edges.ends + start, end - start};
}

static inline nsp_edges nsp_adjacency_at(const nsp_adjacency *adjacency, size_t at)
{
    const nsp_span span = nsp_span_at(adjacency->starts, at, adjacency->edge_count);
    return nsp_edges_slice((nsp_edges){adjacency->predicates, adjacency->ends, 0}, span.start,
                           span.end);
}

static inline nsp_edges nsp_adjacency_of(const nsp_adjacency *adjacency, nsp_id key)
{
    const size_t at = nsp_keys_find(&adjacency->keys, key);
    return at == NSP_NO_POSITION ? (nsp_edges){adjacency->predicates, adjacency->ends, 0}
                                 : nsp_adjacency_at(adjacency, at);
}

static inline nsp_edges nsp_graph_edges(const nsp_graph *graph, nsp_id term, bool outgoing)
{
    return nsp_may_be_patched(&graph->patch, term, NSP_NO_ID, outgoing)
               ? nsp_patched_edges(graph, term, outgoing)
               : nsp_adjacency_of(outgoing ? &graph->spo : &graph->osp, term);
}

/** How many those are, in constant time. */
static inline size_t nsp_graph_degree(const nsp_graph *graph, nsp_id term, bool outgoing)
{
    return nsp_may_be_patched(&graph->patch, term, NSP_NO_ID, outgoing)
               ? nsp_patched_degree(graph, term, outgoing)
               : nsp_adjacency_of(outgoing ? &graph->spo : &graph->osp, term).count;
}

/** The triples of a subject, by predicate and then object. */
static inline nsp_edges nsp_graph_out(const nsp_graph *graph, nsp_id subject)
{
    return nsp_graph_edges(graph, subject, true);
}

/** The triples of an object, by subject and then predicate. */
static inline nsp_edges nsp_graph_in(const nsp_graph *graph, nsp_id object)
{
    return nsp_graph_edges(graph, object, false);
}

/** The triples from `subject` to `object`, by predicate. */
nsp_edges nsp_graph_between(const nsp_graph *graph, nsp_id subject, nsp_id object);

/** The slow half of nsp_edges_with. */
nsp_ids nsp_edges_search(nsp_edges edges, nsp_id predicate);

#ifdef __SSE2__
/** A bit for each of the 16 labels from `at` on that is `predicate`, which fits their width. */
static inline uint64_t nsp_labels_match(nsp_labels labels, size_t at, nsp_id predicate)
{
    const __m128i *const from = (const void *)(labels.bytes + at * labels.width);
    if (labels.width == 1)
        return (unsigned)_mm_movemask_epi8(
            _mm_cmpeq_epi8(_mm_loadu_si128(from), _mm_set1_epi8((char)predicate)));
    const __m128i wanted = _mm_set1_epi16((short)predicate);
    return (unsigned)_mm_movemask_epi8(
        _mm_packs_epi16(_mm_cmpeq_epi16(_mm_loadu_si128(from), wanted),
                        _mm_cmpeq_epi16(_mm_loadu_si128(from + 1), wanted)));
}
#endif

/** The ends of those of a subject's `edges` that have `predicate`. */
static inline nsp_ids nsp_edges_with(nsp_edges edges, nsp_id predicate)
{
#ifdef __SSE2__
    /* Most subjects have few triples: compare all their predicates at once, without a branch. */
    const nsp_labels labels = edges.predicates;
    uint64_t matches = 0;
    if (labels.width == 1 && edges.count <= 32 && predicate <= UINT8_MAX)
        matches = nsp_labels_match(labels, 0, predicate) | nsp_labels_match(labels, 16, predicate)
                                                               << 16;
    else if (labels.width == 2 && edges.count <= 16 && predicate <= UINT16_MAX)
        matches = nsp_labels_match(labels, 0, predicate);
    else
        return nsp_edges_search(edges, predicate);
    const uint64_t past_the_last = (uint64_t)1 << edges.count;
    matches &= past_the_last - 1;
    return (nsp_ids){edges.ends + __builtin_ctzll(matches | past_the_last),
                     (size_t)__builtin_popcountll(matches)};
#else
    return nsp_edges_search(edges, predicate);
#endif
}

/** The objects of (subject, predicate). */
static inline nsp_ids nsp_graph_targets(const nsp_graph *graph, nsp_id subject, nsp_id predicate)
{
    return nsp_edges_with(nsp_may_be_patched(&graph->patch, subject, predicate, true)
                              ? nsp_patched_edges(graph, subject, true)
                              : nsp_adjacency_of(&graph->spo, subject),
                          predicate);
}

static inline nsp_ids nsp_frozen_targets(const nsp_graph *graph, nsp_id subject, nsp_id predicate)
{
    return nsp_edges_with(nsp_adjacency_of(&graph->spo, subject), predicate);
}

static inline bool nsp_graph_has(const nsp_graph *graph, nsp_id subject, nsp_id predicate,
                                 nsp_id object)
{
    return nsp_ids_contain(nsp_graph_targets(graph, subject, predicate), object);
}

/* ---- POS ----------------------------------------------------------------------------------- */

nsp_relation nsp_frozen_relation(const nsp_graph *graph, nsp_id predicate);

/** The triples of `predicate`; none if the graph does not use it. If a patch touches them, the
 *  first call copies them all. */
static inline nsp_relation nsp_graph_relation(const nsp_graph *graph, nsp_id predicate)
{
    return graph->patch.revision ? nsp_patched_relation(graph, predicate, true)
                                 : nsp_frozen_relation(graph, predicate);
}

/** The same in constant time, for its `triple_count` and an object's sources; its keys are good
 *  only for an estimate. It points into `*graph`. */
static inline nsp_relation nsp_graph_glance(const nsp_graph *graph, nsp_id predicate)
{
    return graph->patch.revision ? nsp_patched_relation(graph, predicate, false)
                                 : nsp_frozen_relation(graph, predicate);
}

/** A glance; or the whole, which is faster to look into, if that is small and the graph not
 *  fresh. */
static inline nsp_relation nsp_graph_lookups(const nsp_graph *graph, nsp_id predicate)
{
    const nsp_relation glance = nsp_graph_glance(graph, predicate);
    return glance.patch && glance.triple_count <= 1 << 18 && !nsp_graph_is_fresh(graph)
               ? nsp_graph_relation(graph, predicate)
               : glance;
}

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

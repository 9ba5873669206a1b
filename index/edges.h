/* The slices of SPO and OSP: the triples that share a subject, or an object. */
#ifndef NSP_INDEX_EDGES_H
#define NSP_INDEX_EDGES_H

#include <string.h>
#ifdef __SSE2__
#include <emmintrin.h>
#endif

#include "index/keys.h"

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

/** What an edge is sorted by: its predicate and then its end if it is outgoing, else the reverse.
 */
static inline uint64_t nsp_edge_order(nsp_edges edges, size_t at, bool outgoing)
{
    const uint64_t label = nsp_label_at(edges.predicates, at);
    return outgoing ? label << 32 | edges.ends[at] : (uint64_t)edges.ends[at] << 32 | label;
}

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

#endif

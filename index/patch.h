/* The changes that lie over a frozen graph, as far as a lookup has to know of them.
 *
 * A filter tells from one bit that a key is untouched, and its slice is then the frozen one. The
 * slice of any other is put together on first use, and kept with that version of the data. */
#ifndef NSP_INDEX_PATCH_H
#define NSP_INDEX_PATCH_H

#include <stdatomic.h>

#include "base/id.h"

typedef struct nsp_revision nsp_revision;

typedef _Atomic uint64_t nsp_filter_word;

/** Where the bits of one kind of lookup begin. A term's is that many further on, round the filter,
 *  so neighbours share a cache line. */
typedef uint32_t nsp_filter_key;

/** For a term's edges by one predicate, or by any for NSP_NO_ID. */
static inline nsp_filter_key nsp_filter_key_of(nsp_id graph, nsp_id predicate, bool outgoing)
{
    return graph * 0x85EBCA6BU + (2 * predicate + outgoing) * 0x9E3779B1U;
}

/** A graph without changes has a zeroed one. */
typedef struct {
    nsp_revision *revision;
    const nsp_filter_word *filter;
    uint32_t filter_mask;
    nsp_id name;
    uint32_t floor, latest; /* its entries in the journal are after the one, and up to the other */
    int32_t balance;        /* the triples that it adds, less those that it removes */
} nsp_patch;

static inline bool nsp_filter_has(const nsp_patch *patch, nsp_filter_key key, nsp_id term)
{
    const uint32_t bit = (key + term) & patch->filter_mask;
    return (atomic_load_explicit(&patch->filter[bit / 64], memory_order_relaxed) >> bit % 64 & 1) !=
           0;
}

/** If not, the term's edges by `predicate`, or by any for NSP_NO_ID, are the frozen ones. */
static inline bool nsp_may_be_patched(const nsp_patch *patch, nsp_id term, nsp_id predicate,
                                      bool outgoing)
{
    return NSP_UNLIKELY(patch->revision != NULL) &&
           nsp_filter_has(patch, nsp_filter_key_of(patch->name, predicate, outgoing), term);
}

#endif

/* Terms as numbers. */
#ifndef NSP_BASE_ID_H
#define NSP_BASE_ID_H

#include "base/vector.h"

typedef uint32_t nsp_id;

/** The ids that are the same in every database. Having one does not put a term in any graph. */
enum {
    NSP_NO_ID = 0, /* no term; an unbound variable */
    NSP_ID_TYPE,
    NSP_ID_SUBCLASS,
    NSP_ID_SUBPROPERTY,
    NSP_ID_DOMAIN,
    NSP_ID_RANGE,
    NSP_FIRST_FREE_ID
};

/** A borrowed run of ids. */
typedef struct {
    const nsp_id *items;
    size_t count;
} nsp_ids;

typedef NSP_VECTOR(nsp_id) nsp_id_vector;

static inline nsp_ids nsp_ids_of(const nsp_id_vector *vector)
{
    return (nsp_ids){vector->items, vector->count};
}

/** Takes up to `count` from the front. */
static inline nsp_ids nsp_ids_take(nsp_ids *ids, size_t count)
{
    const nsp_ids taken = {ids->items, nsp_min(count, ids->count)};
    if (taken.count > 0)
        *ids = (nsp_ids){ids->items + taken.count, ids->count - taken.count};
    return taken;
}

static inline nsp_status nsp_ids_append(nsp_heap *heap, nsp_id_vector *vector, nsp_ids ids)
{
    NSP_TRY(NSP_RESERVE(heap, vector, ids.count));
    for (size_t i = 0; i < ids.count; i++)
        vector->items[vector->count + i] = ids.items[i];
    vector->count += ids.count;
    return NSP_OK;
}

/** One more than the last of the sorted `ids`, or 1. */
static inline nsp_id nsp_ids_end(nsp_ids sorted)
{
    return sorted.count > 0 ? sorted.items[sorted.count - 1] + 1 : 1;
}

/** The position of the first of the sorted `ids` that is not below `id`. Free of branches. */
static inline size_t nsp_ids_lower_bound(nsp_ids ids, nsp_id id)
{
    size_t low = 0;
    for (size_t count = ids.count; count > 1; count -= count / 2)
        low += ids.items[low + count / 2 - 1] < id ? count / 2 : 0;
    return low + (ids.count > 0 && ids.items[low] < id);
}

static inline nsp_ids nsp_ids_below(nsp_ids sorted, nsp_id end)
{
    return sorted.count == 0 || sorted.items[sorted.count - 1] < end
               ? sorted
               : (nsp_ids){sorted.items, nsp_ids_lower_bound(sorted, end)};
}

static inline bool nsp_ids_contain(nsp_ids sorted, nsp_id id)
{
    const size_t at = nsp_ids_lower_bound(sorted, id);
    return at < sorted.count && sorted.items[at] == id;
}

#endif

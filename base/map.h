/* A hash table from 64-bit keys to numbers.
 *
 * It also indexes things that are kept elsewhere: use a thing's hash as the key and its position
 * as the value, and where that position holds another thing, go on with nsp_map_next_key. */
#ifndef NSP_BASE_MAP_H
#define NSP_BASE_MAP_H

#include "base/hash.h"
#include "base/heap.h"

#define NSP_MAP_ABSENT UINT32_MAX

typedef struct {
    uint64_t key;
    uint32_t value_plus_one; /* 0 in an empty slot */
} nsp_map_slot;

/** A zeroed map is empty. */
typedef struct {
    nsp_map_slot *slots;
    size_t count, capacity; /* the capacity is 0 or a power of two */
} nsp_map;

/** The slot that holds `key`, or the empty one where it belongs. The capacity must not be 0. */
static inline nsp_map_slot *nsp_map_slot_of(const nsp_map *map, uint64_t key)
{
    size_t at = (size_t)(nsp_hash_number(key >> 32, key) >> (64 - __builtin_ctzll(map->capacity)));
    while (map->slots[at].value_plus_one != 0 && map->slots[at].key != key)
        at = (at + 1) & (map->capacity - 1);
    return &map->slots[at];
}

/** The value of `key`, or NSP_MAP_ABSENT. */
static inline uint32_t nsp_map_get(const nsp_map *map, uint64_t key)
{
    return map->count > 0 ? nsp_map_slot_of(map, key)->value_plus_one - 1 : NSP_MAP_ABSENT;
}

static inline uint64_t nsp_map_next_key(uint64_t key)
{
    return key + 1;
}

/** Sets or replaces a value, which must be below NSP_MAP_ABSENT. */
nsp_status nsp_map_put(nsp_heap *heap, nsp_map *map, uint64_t key, size_t value);

/** Empties the map, in time proportional to its entries: a mostly unused table is freed. */
void nsp_map_clear(nsp_map *map);

/** Leaves the map empty. */
void nsp_map_free(nsp_map *map);

#endif

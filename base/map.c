#include "base/map.h"

#include <string.h>

enum { FIRST_CAPACITY = 16 };

static nsp_status grow(nsp_heap *heap, nsp_map *map)
{
    nsp_map grown = {.count = map->count, .capacity = nsp_max(2 * map->capacity, FIRST_CAPACITY)};
    grown.slots = nsp_allocate_cleared(heap, grown.capacity, sizeof *grown.slots);
    if (!grown.slots)
        return NSP_ERR_NO_MEMORY;
    for (size_t i = 0; i < map->capacity; i++)
        if (map->slots[i].value_plus_one != 0)
            *nsp_map_slot_of(&grown, map->slots[i].key) = map->slots[i];
    nsp_release(map->slots);
    *map = grown;
    return NSP_OK;
}

nsp_status nsp_map_put(nsp_heap *heap, nsp_map *map, uint64_t key, size_t value)
{
    if (value >= NSP_MAP_ABSENT)
        return NSP_ERR_NO_MEMORY;
    if (map->count >= map->capacity / 2)
        NSP_TRY(grow(heap, map));
    nsp_map_slot *const slot = nsp_map_slot_of(map, key);
    map->count += slot->value_plus_one == 0;
    *slot = (nsp_map_slot){key, (uint32_t)value + 1};
    return NSP_OK;
}

void nsp_map_clear(nsp_map *map)
{
    if (map->capacity > 16 * (map->count + 16))
        nsp_map_free(map);
    else if (map->count > 0)
        memset(map->slots, 0, map->capacity * sizeof *map->slots);
    map->count = 0;
}

void nsp_map_free(nsp_map *map)
{
    nsp_release(map->slots);
    *map = (nsp_map){0};
}

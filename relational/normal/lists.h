/* Many short lists of numbers, which share one vector. */
#ifndef NSP_RELATIONAL_NORMAL_LISTS_H
#define NSP_RELATIONAL_NORMAL_LISTS_H

#include "base/map.h"
#include "base/vector.h"

/** One more than the position of its first cell; 0 is the empty list. */
typedef uint32_t nsp_list;

typedef struct {
    uint32_t first;
    nsp_list rest;
} nsp_list_cell;

typedef NSP_VECTOR(nsp_list_cell) nsp_lists;

static inline nsp_status nsp_list_push(nsp_heap *heap, nsp_lists *lists, nsp_list *list,
                                       size_t number)
{
    if (lists->count >= UINT32_MAX - 1 || number > UINT32_MAX)
        return NSP_ERR_NO_MEMORY;
    NSP_TRY(NSP_PUSH(heap, lists, (nsp_list_cell){(uint32_t)number, *list}));
    *list = (nsp_list)lists->count;
    return NSP_OK;
}

/** Takes the first number and leaves the rest in `*list`; false if it was empty. No cell changes,
 *  so this on a copy walks the list, even while that grows. */
static inline bool nsp_list_take(const nsp_lists *lists, nsp_list *list, uint32_t *number)
{
    if (*list == 0)
        return false;
    *number = lists->items[*list - 1].first;
    *list = lists->items[*list - 1].rest;
    return true;
}

/* A map can hold a list for each key. */

static inline nsp_list nsp_list_at(const nsp_map *map, uint64_t key)
{
    const nsp_list list = nsp_map_get(map, key);
    return list != NSP_MAP_ABSENT ? list : 0;
}

static inline nsp_status nsp_list_push_at(nsp_heap *heap, nsp_lists *lists, nsp_map *map,
                                          uint64_t key, size_t number)
{
    nsp_list list = nsp_list_at(map, key);
    NSP_TRY(nsp_list_push(heap, lists, &list, number));
    return nsp_map_put(heap, map, key, list);
}

#endif

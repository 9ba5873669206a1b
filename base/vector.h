/* Growable arrays of any type. A zeroed vector is empty. The macros evaluate `vector`
 * repeatedly. */
#ifndef NSP_BASE_VECTOR_H
#define NSP_BASE_VECTOR_H

#include "base/heap.h"

#define NSP_VECTOR(type)                                                                           \
    struct {                                                                                       \
        type *items;                                                                               \
        size_t count, capacity;                                                                    \
    }

/** Makes room for `extra` more items. On NSP_ERR_NO_MEMORY the vector is as it was. */
#define NSP_RESERVE(heap, vector, extra)                                                           \
    ((extra) <= (vector)->capacity - (vector)->count                                               \
         ? NSP_OK                                                                                  \
         : nsp_vector_grow((heap), &(vector)->items, &(vector)->capacity, (vector)->count,         \
                           (extra), sizeof *(vector)->items))

/** Appends an item in amortised constant time. */
#define NSP_PUSH(heap, vector, ...)                                                                \
    (NSP_RESERVE(heap, vector, 1U) == NSP_OK                                                       \
         ? ((vector)->items[(vector)->count] = (__VA_ARGS__), (vector)->count++, NSP_OK)           \
         : NSP_ERR_NO_MEMORY)

/** Frees the items and leaves the vector empty. */
#define NSP_VECTOR_FREE(vector)                                                                    \
    (nsp_release((vector)->items), (vector)->items = NULL, (vector)->count = (vector)->capacity = 0)

/** The slow half of NSP_RESERVE. `items` is the address of the vector's pointer. */
nsp_status nsp_vector_grow(nsp_heap *heap, void *items, size_t *capacity, size_t count,
                           size_t extra, size_t item_size);

#endif

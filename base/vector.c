#include "base/vector.h"

#include <string.h>

enum { FIRST_CAPACITY = 8 };

nsp_status nsp_vector_grow(nsp_heap *heap, void *items, size_t *capacity, size_t count,
                           size_t extra, size_t item_size)
{
    if (extra > SIZE_MAX - count)
        return NSP_ERR_NO_MEMORY;
    /* No block exceeds PTRDIFF_MAX, so doubling cannot overflow. */
    const size_t wanted = nsp_max(nsp_max(count + extra, 2 * *capacity), FIRST_CAPACITY);
    void *block = NULL;
    memcpy(&block, items, sizeof block);
    block = nsp_reallocate(heap, block, wanted, item_size);
    if (!block)
        return NSP_ERR_NO_MEMORY;
    memcpy(items, &block, sizeof block);
    *capacity = wanted;
    return NSP_OK;
}

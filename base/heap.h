/* All memory comes from here, so that it can be counted, capped and made to fail. */
#ifndef NSP_BASE_HEAP_H
#define NSP_BASE_HEAP_H

#include <stdatomic.h>

#include "base/common.h"

/** A zeroed heap is ready and has no limit. It is thread-safe, and must outlive its blocks. */
typedef struct {
    atomic_size_t used;
    atomic_size_t peak;
    atomic_size_t limit;      /* 0 for none */
    atomic_bool limit_hit;    /* the last refusal came from the limit, not from the system */
    atomic_size_t fail_after; /* if not 0, the allocation that counts it down to 0 fails */
} nsp_heap;

/** Room for `count` items, or NULL, also when the size overflows. An empty block is not NULL. */
void *nsp_allocate(nsp_heap *heap, size_t count, size_t size);

/** The same, zeroed. The pages of a large block cost nothing until they are touched. */
void *nsp_allocate_zeroed(nsp_heap *heap, size_t count, size_t size);

/** Zeroed at once, which is faster for a block that will be used all over. */
void *nsp_allocate_cleared(nsp_heap *heap, size_t count, size_t size);

/** Resizes `block`, which may be NULL. On failure returns NULL and leaves the block as it was. */
void *nsp_reallocate(nsp_heap *heap, void *block, size_t count, size_t size);

/** Accepts NULL. */
void nsp_release(void *block);

#endif

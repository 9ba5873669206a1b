#include "base/heap.h"

#include <stdalign.h>
#include <stdlib.h>
#include <string.h>
#include <sys/mman.h>

/* calloc may zero a block by giving its pages back, and a page fault costs as much as clearing
 * dozens of pages. */
enum { LARGEST_CLEARED = 1 << 20 };

/* Precedes each block, so that releasing it needs neither its heap nor its size. */
typedef struct {
    alignas(max_align_t) nsp_heap *heap;
    size_t bytes;
} header;

static bool total_bytes(size_t count, size_t size, size_t *bytes)
{
    return !__builtin_mul_overflow(count, size, bytes) &&
           !__builtin_add_overflow(*bytes, sizeof(header), bytes) && *bytes <= PTRDIFF_MAX;
}

static bool charge(nsp_heap *heap, size_t bytes)
{
    if (heap->fail_after != 0 && atomic_fetch_sub(&heap->fail_after, 1) == 1)
        return false;
    const size_t used = atomic_fetch_add(&heap->used, bytes) + bytes;
    const size_t limit = heap->limit;
    if (limit != 0 && used > limit) {
        heap->used -= bytes;
        heap->limit_hit = true;
        return false;
    }
    size_t peak = heap->peak;
    while (used > peak && !atomic_compare_exchange_weak(&heap->peak, &peak, used)) {
    }
    return true;
}

/* Searches and hash tables read large blocks at random, and would miss the TLB at every turn. */
static void prefer_huge_pages(header *block, size_t bytes)
{
#ifdef MADV_HUGEPAGE
    const size_t page = (size_t)2 << 20;
    const size_t lead = -(uintptr_t)block % page;
    if (bytes >= lead + page) /* only advice: the block is as good if it is refused */
        (void)madvise((char *)block + lead, (bytes - lead) / page * page, MADV_HUGEPAGE);
#else
    (void)block;
    (void)bytes;
#endif
}

/* Completes an allocation for which `charged` bytes were counted. */
static void *finish(nsp_heap *heap, header *block, size_t bytes, size_t charged)
{
    if (!block) {
        heap->used -= charged;
        heap->limit_hit = false;
        return NULL;
    }
    prefer_huge_pages(block, bytes);
    block->heap = heap;
    block->bytes = bytes;
    return block + 1;
}

void *nsp_allocate(nsp_heap *heap, size_t count, size_t size)
{
    size_t bytes = 0;
    if (!total_bytes(count, size, &bytes) || !charge(heap, bytes))
        return NULL;
    return finish(heap, malloc(bytes), bytes, bytes);
}

void *nsp_allocate_cleared(nsp_heap *heap, size_t count, size_t size)
{
    void *const block = nsp_allocate(heap, count, size);
    return block ? memset(block, 0, count * size) : NULL;
}

void *nsp_allocate_zeroed(nsp_heap *heap, size_t count, size_t size)
{
    size_t bytes = 0;
    if (!total_bytes(count, size, &bytes))
        return NULL;
    if (bytes <= LARGEST_CLEARED)
        return nsp_allocate_cleared(heap, count, size);
    return charge(heap, bytes) ? finish(heap, calloc(1, bytes), bytes, bytes) : NULL;
}

void *nsp_reallocate(nsp_heap *heap, void *block, size_t count, size_t size)
{
    if (!block)
        return nsp_allocate(heap, count, size);
    header *const old = (header *)block - 1;
    const size_t old_bytes = old->bytes;
    size_t bytes = 0;
    if (!total_bytes(count, size, &bytes))
        return NULL;
    const size_t growth = bytes > old_bytes ? bytes - old_bytes : 0;
    if (!charge(heap, growth))
        return NULL;
    void *const moved = finish(heap, realloc(old, bytes), bytes, growth);
    if (moved && bytes < old_bytes)
        heap->used -= old_bytes - bytes;
    return moved;
}

void nsp_release(void *block)
{
    if (!block)
        return;
    header *const start = (header *)block - 1;
    start->heap->used -= start->bytes;
    free(start);
}

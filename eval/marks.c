#include "eval/marks.h"

void nsp_mark_pool_free(nsp_mark_pool *pool)
{
    for (size_t i = 0; i < pool->spare.count; i++)
        nsp_release(pool->spare.items[i]);
    NSP_VECTOR_FREE(&pool->spare);
}

nsp_status nsp_marks_grow(nsp_mark_pool *pool, nsp_marks *marks, size_t extra)
{
    if (!marks->bits)
        marks->bits = pool->spare.count > 0
                          ? pool->spare.items[--pool->spare.count]
                          : nsp_allocate_zeroed(pool->heap, pool->words, sizeof(nsp_word));
    marks->end = marks->bits ? pool->end : 0;
    return marks->bits ? NSP_RESERVE(pool->heap, marks, extra) : NSP_ERR_NO_MEMORY;
}

void nsp_marks_release(nsp_mark_pool *pool, nsp_marks *marks)
{
    /* Clearing a well-filled set would cost more than getting a new one. */
    if (marks->bits && marks->count <= pool->words / 4 + 16 &&
        NSP_PUSH(pool->heap, &pool->spare, marks->bits) == NSP_OK)
        nsp_marks_truncate(marks, 0);
    else
        nsp_release(marks->bits);
    marks->bits = NULL;
    marks->end = 0;
    NSP_VECTOR_FREE(marks);
}

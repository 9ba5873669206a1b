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

void nsp_marks_claim_ascending(nsp_marks *marks, nsp_ids terms)
{
    nsp_id *const items = marks->items;
    const nsp_id end = marks->end;
    size_t count = marks->count;
    size_t place = 0;
    nsp_word word = marks->bits[place];
    for (size_t i = 0; i < terms.count; i++) {
        const nsp_id term = terms.items[i] < end ? terms.items[i] : NSP_NO_ID;
        if (term / NSP_WORD_BITS != place) {
            marks->bits[place] = word;
            place = term / NSP_WORD_BITS;
            word = marks->bits[place];
        }
        items[count] = term;
        count += nsp_bit_claim(&word, term % NSP_WORD_BITS);
    }
    marks->bits[place] = word;
    marks->count = count;
}

void nsp_marks_claim_blocks(nsp_marks *marks, const nsp_key_block *blocks, size_t count,
                            uint64_t first)
{
    nsp_id *next = marks->items + marks->count;
    for (size_t i = 0; i < count && first < marks->end; i++, first += NSP_KEY_BLOCK_IDS) {
        /* A block may straddle two words; the set has one to spare. */
        nsp_word *const words = &marks->bits[first / NSP_WORD_BITS];
        const unsigned shift = first % NSP_WORD_BITS;
        const nsp_word known = words[0] >> shift | words[1] << 1 << (NSP_WORD_BITS - 1 - shift);
        const nsp_word inside = ((nsp_word)1 << nsp_min(marks->end - first, NSP_KEY_BLOCK_IDS)) - 1;
        nsp_word fresh = blocks[i].present & inside & ~known;
        if (fresh == 0)
            continue;
        words[0] |= fresh << shift;
        words[1] |= fresh >> 1 >> (NSP_WORD_BITS - 1 - shift);
        for (; fresh != 0; fresh &= fresh - 1)
            *next++ = (nsp_id)first + (nsp_id)__builtin_ctzll(fresh);
    }
    marks->count = (size_t)(next - marks->items);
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

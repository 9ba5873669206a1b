/* A set of terms that also lists them in order of arrival: a search's visited set and its queue
 * in one. Emptying it costs what was put in, not the size of the graph. */
#ifndef NSP_EVAL_MARKS_H
#define NSP_EVAL_MARKS_H

#include "base/bits.h"
#include "index/keys.h"

/** Clear bit sets for the ids below a bound, kept for reuse. */
typedef struct {
    nsp_heap *heap;
    nsp_id end;
    size_t words;
    NSP_VECTOR(nsp_word *) spare;
} nsp_mark_pool;

static inline nsp_mark_pool nsp_mark_pool_for(nsp_heap *heap, nsp_id end)
{
    return (nsp_mark_pool){.heap = heap, .end = end, .words = nsp_words_for(end) + 1};
}

void nsp_mark_pool_free(nsp_mark_pool *pool);

/** A zeroed set is empty, and takes no memory until room is reserved. */
typedef struct {
    nsp_word *bits;
    nsp_id end; /* of the ids that have a bit */
    nsp_id *items;
    size_t count, capacity;
} nsp_marks;

nsp_status nsp_marks_grow(nsp_mark_pool *pool, nsp_marks *marks, size_t extra);

/** Makes room to add `extra` terms, which must be at least one. */
static inline nsp_status nsp_marks_reserve(nsp_mark_pool *pool, nsp_marks *marks, size_t extra)
{
    return extra <= marks->capacity - marks->count ? NSP_OK : nsp_marks_grow(pool, marks, extra);
}

/** Adds the terms that are new. Room for all must be reserved. No branch depends on the data.
 *  An id out of range, as a damaged store may have, counts as NSP_NO_ID. */
static inline void nsp_marks_claim(nsp_marks *marks, nsp_ids terms)
{
    nsp_word *const bits = marks->bits;
    nsp_id *const items = marks->items;
    const nsp_id end = marks->end;
    size_t count = marks->count;
    for (size_t i = 0; i < terms.count; i++) {
        const nsp_id term = terms.items[i] < end ? terms.items[i] : NSP_NO_ID;
        items[count] = term;
        count += nsp_bit_claim(bits, term);
    }
    marks->count = count;
}

static inline nsp_status nsp_marks_add(nsp_mark_pool *pool, nsp_marks *marks, nsp_ids terms)
{
    NSP_TRY(nsp_marks_reserve(pool, marks, terms.count));
    nsp_marks_claim(marks, terms);
    return NSP_OK;
}

/** As nsp_marks_claim, and faster for terms in ascending order. */
void nsp_marks_claim_ascending(nsp_marks *marks, nsp_ids terms);

/** The same for the keys of `count` blocks, of which the first starts at `first`. Keys that are
 *  known already cost next to nothing. Room for full blocks must be reserved. */
void nsp_marks_claim_blocks(nsp_marks *marks, const nsp_key_block *blocks, size_t count,
                            uint64_t first);

static inline bool nsp_marks_have(const nsp_marks *marks, nsp_id term)
{
    return term < marks->end && nsp_bit_test(marks->bits, term);
}

static inline nsp_ids nsp_marks_ids(const nsp_marks *marks)
{
    return (nsp_ids){marks->items, marks->count};
}

/** Keeps the `count` terms that came first. */
static inline void nsp_marks_truncate(nsp_marks *marks, size_t count)
{
    nsp_word *const bits = marks->bits;
    const size_t end = marks->count;
    if (count == 0)
        for (size_t i = 0; i < end; i++)
            bits[marks->items[i] / NSP_WORD_BITS] = 0;
    else
        for (size_t i = count; i < end; i++)
            nsp_bit_clear(bits, marks->items[i]);
    marks->count = count;
}

/** Leaves the set empty and without memory. */
void nsp_marks_release(nsp_mark_pool *pool, nsp_marks *marks);

#endif

/* A sorted set of ids that tells each one's position: the top level of every permutation. */
#ifndef NSP_INDEX_KEYS_H
#define NSP_INDEX_KEYS_H

#include "base/id.h"

enum { NSP_KEY_BLOCK_IDS = 32 };
#define NSP_NO_POSITION SIZE_MAX

/** Which of 32 consecutive ids are keys, and how many keys come before them. */
typedef struct {
    uint32_t present, before;
} nsp_key_block;

enum { NSP_KEY_BLOCK_WORDS = sizeof(nsp_key_block) / sizeof(uint32_t) };

typedef struct {
    const nsp_id *items;
    uint32_t count;
    /* Keys that lie close together also have blocks, from the first key to the last. */
    nsp_id first;
    uint32_t block_count;
    const nsp_key_block *blocks;
} nsp_keys;

/** The blocks that keys get: none for a few keys, or if that would take more than one a key. */
static inline uint32_t nsp_key_blocks_for(nsp_id first, nsp_id last, uint32_t count)
{
    const uint32_t needed = (last - first) / NSP_KEY_BLOCK_IDS + 1;
    return count >= 8 && needed <= count ? needed : 0;
}

/** Fills those of the zeroed `blocks` whose first key is at a position from `start` up to `end`, so
 *  that threads can share the work. Keys that damage has left unsorted stay within the blocks. */
void nsp_key_blocks_fill(nsp_ids sorted, size_t start, size_t end, nsp_key_block *blocks,
                         uint32_t block_count);

static inline nsp_keys nsp_keys_view(const nsp_id *items, uint32_t count,
                                     const nsp_key_block *blocks, uint32_t block_count)
{
    return (nsp_keys){items, count, count > 0 ? items[0] : NSP_NO_ID, block_count, blocks};
}

static inline nsp_keys nsp_keys_without_blocks(nsp_ids sorted)
{
    return nsp_keys_view(sorted.items, (uint32_t)sorted.count, NULL, 0);
}

static inline nsp_ids nsp_keys_ids(const nsp_keys *keys)
{
    return (nsp_ids){keys->items, keys->count};
}

/** The position of `id`, or NSP_NO_POSITION. Constant time with blocks, else logarithmic. */
static inline size_t nsp_keys_find(const nsp_keys *keys, nsp_id id)
{
    if (NSP_UNLIKELY(keys->block_count == 0)) {
        const size_t at = nsp_ids_lower_bound(nsp_keys_ids(keys), id);
        return at < keys->count && keys->items[at] == id ? at : NSP_NO_POSITION;
    }
    const uint32_t offset = id - keys->first;
    if (offset / NSP_KEY_BLOCK_IDS >= keys->block_count)
        return NSP_NO_POSITION;
    const nsp_key_block block = keys->blocks[offset / NSP_KEY_BLOCK_IDS];
    const uint32_t bit = 1U << (offset % NSP_KEY_BLOCK_IDS);
    if (!(block.present & bit))
        return NSP_NO_POSITION;
    const size_t at = block.before + (size_t)__builtin_popcount(block.present & (bit - 1));
    return NSP_UNLIKELY(at >= keys->count) ? NSP_NO_POSITION : at;
}

static inline bool nsp_keys_contain(const nsp_keys *keys, nsp_id id)
{
    return nsp_keys_find(keys, id) != NSP_NO_POSITION;
}

typedef struct {
    uint32_t start, end;
} nsp_span;

/** From `starts[at]` to the next, in an array of `length`; empty if damage has put it elsewhere. */
static inline nsp_span nsp_span_at(const uint32_t *starts, size_t at, uint32_t length)
{
    const nsp_span span = {starts[at], starts[at + 1]};
    return NSP_UNLIKELY(span.start > span.end || span.end > length) ? (nsp_span){0, 0} : span;
}

#endif

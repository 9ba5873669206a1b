#include "index/key_set.h"

#include "base/sort.h"

enum { BLOCKS_AN_ID = 16 }; /* with more, sorting is cheaper than clearing and counting them */

static nsp_status by_sorting(nsp_task *task, nsp_arena *arena, const nsp_ids *runs,
                             size_t run_count, size_t total, nsp_keys *keys)
{
    nsp_id *const items = NSP_ARENA_NEW(arena, nsp_id, total);
    if (!items)
        return NSP_ERR_NO_MEMORY;
    for (size_t r = 0, at = 0; r < run_count; r++)
        for (size_t i = 0; i < runs[r].count; i++)
            items[at++] = runs[r].items[i];
    NSP_TRY(nsp_sort_distinct(task, items, &total));
    *keys = nsp_keys_view(items, (uint32_t)total, NULL, 0);
    return NSP_OK;
}

/* Completes blocks that say only which ids from `first` on are present, and lists those. */
static nsp_status keys_of_blocks(nsp_arena *arena, nsp_id first, nsp_key_block *blocks,
                                 uint32_t block_count, nsp_keys *keys)
{
    uint32_t count = 0;
    for (uint32_t b = 0; b < block_count; b++) {
        blocks[b].before = count;
        count += (uint32_t)__builtin_popcount(blocks[b].present);
    }
    nsp_id *const items = NSP_ARENA_NEW(arena, nsp_id, (size_t)count + NSP_WORD_LIST_SLACK);
    if (!items)
        return NSP_ERR_NO_MEMORY;
    for (uint32_t b = 0; b < block_count; b += 2) {
        const nsp_word high = b + 1 < block_count ? blocks[b + 1].present : 0;
        (void)nsp_word_list(high << NSP_KEY_BLOCK_IDS | blocks[b].present,
                            first + b * NSP_KEY_BLOCK_IDS, items + blocks[b].before);
    }
    *keys = (nsp_keys){items, count, first, block_count, blocks};
    return NSP_OK;
}

static nsp_status by_marking(nsp_arena *arena, const nsp_ids *runs, size_t run_count, nsp_id first,
                             uint32_t block_count, nsp_keys *keys)
{
    nsp_key_block *const blocks = NSP_ARENA_NEW(arena, nsp_key_block, block_count);
    if (!blocks)
        return NSP_ERR_NO_MEMORY;
    for (size_t r = 0; r < run_count; r++) {
        const nsp_ids run = runs[r];
        for (size_t i = 0; i < run.count; i++) {
            const uint32_t offset = run.items[i] - first;
            blocks[offset / NSP_KEY_BLOCK_IDS].present |= 1U << offset % NSP_KEY_BLOCK_IDS;
        }
    }
    return keys_of_blocks(arena, first, blocks, block_count, keys);
}

nsp_status nsp_keys_collect(nsp_task *task, nsp_arena *arena, const nsp_ids *runs, size_t run_count,
                            nsp_keys *keys)
{
    nsp_id first = UINT32_MAX;
    nsp_id last = 0;
    size_t total = 0;
    for (size_t r = 0; r < run_count; r++) {
        for (size_t i = 0; i < runs[r].count; i++) {
            first = runs[r].items[i] < first ? runs[r].items[i] : first;
            last = runs[r].items[i] > last ? runs[r].items[i] : last;
        }
        total += runs[r].count;
    }
    if (total == 0) {
        *keys = (nsp_keys){0};
        return NSP_OK;
    }
    const uint32_t block_count = (last - first) / NSP_KEY_BLOCK_IDS + 1;
    return block_count / BLOCKS_AN_ID > total
               ? by_sorting(task, arena, runs, run_count, total, keys)
               : by_marking(arena, runs, run_count, first, block_count, keys);
}

void nsp_ids_mark(nsp_ids ids, nsp_id end, nsp_word *bits)
{
    /* Neighbours often share a word, and each would wait for the last. Four places do not. */
    const size_t quarter = ids.count / 4;
    for (size_t i = 0; i < quarter; i++)
        for (size_t part = 0; part < 4; part++)
            nsp_bit_set(bits, nsp_min(ids.items[part * quarter + i], end));
    for (size_t i = 4 * quarter; i < ids.count; i++)
        nsp_bit_set(bits, nsp_min(ids.items[i], end));
    nsp_bit_clear(bits, end);
}

void nsp_keys_mark(const nsp_keys *keys, nsp_id end, nsp_word *bits)
{
    const nsp_ids ids = nsp_ids_below(nsp_keys_ids(keys), end);
    if (keys->block_count == 0 || ids.count < 2 * (size_t)keys->block_count) {
        nsp_ids_mark(ids, end, bits);
        return;
    }
    uint64_t first = keys->first;
    for (size_t i = 0; i < keys->block_count && first < end; i++, first += NSP_KEY_BLOCK_IDS) {
        const nsp_word present = keys->blocks[i].present &
                                 (((nsp_word)1 << nsp_min(end - first, NSP_KEY_BLOCK_IDS)) - 1);
        const unsigned shift = first % NSP_WORD_BITS;
        bits[first / NSP_WORD_BITS] |= present << shift;
        bits[first / NSP_WORD_BITS + 1] |= present >> 1 >> (NSP_WORD_BITS - 1 - shift);
    }
}

static nsp_status keys_of_bits(nsp_arena *arena, const nsp_word *bits, size_t words, nsp_keys *keys)
{
    nsp_key_block *const blocks = NSP_ARENA_NEW(arena, nsp_key_block, 2 * words);
    if (!blocks)
        return NSP_ERR_NO_MEMORY;
    for (size_t i = 0; i < words; i++) {
        blocks[2 * i].present = (uint32_t)bits[i];
        blocks[2 * i + 1].present = (uint32_t)(bits[i] >> NSP_KEY_BLOCK_IDS);
    }
    NSP_TRY(keys_of_blocks(arena, 0, blocks, (uint32_t)(2 * words), keys));
    keys->count += keys->count == 0; /* the slack is zeroed, so that is NSP_NO_ID */
    return NSP_OK;
}

nsp_status nsp_keys_unite(nsp_task *task, nsp_arena *arena, const nsp_keys *sets, size_t set_count,
                          nsp_id end, nsp_keys *keys)
{
    nsp_word *const bits = nsp_allocate_cleared(task->heap, nsp_words_for(end) + 1, sizeof *bits);
    if (!bits)
        return NSP_ERR_NO_MEMORY;
    for (size_t i = 0; i < set_count; i++)
        nsp_keys_mark(&sets[i], end, bits);
    size_t words = nsp_words_for(end);
    while (words > 1 && bits[words - 1] == 0)
        words--;
    const nsp_status status = keys_of_bits(arena, bits, words, keys);
    nsp_release(bits);
    return status;
}

#include "index/keys.h"

static size_t block_of(nsp_ids sorted, size_t at)
{
    return (sorted.items[at] - sorted.items[0]) / NSP_KEY_BLOCK_IDS;
}

void nsp_key_blocks_fill(nsp_ids sorted, size_t start, size_t end, nsp_key_block *blocks,
                         uint32_t block_count)
{
    size_t at = start;
    while (at > 0 && at < end && block_of(sorted, at) == block_of(sorted, at - 1))
        at++;
    while (at < end) {
        const size_t number = block_of(sorted, at);
        nsp_key_block block = {.before = (uint32_t)at};
        for (; at < sorted.count && block_of(sorted, at) == number; at++)
            block.present |= 1U << (sorted.items[at] - sorted.items[0]) % NSP_KEY_BLOCK_IDS;
        if (number < block_count)
            blocks[number] = block;
    }
}

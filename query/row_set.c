#include "query/row_set.h"

#include "base/hash.h"
#include "query/batch.h"

enum { FIRST_SLOT_COUNT = 64, LOOK_AHEAD = 16 };

/* Slots are in the order of the hashes, so growing the table reads and writes it in sequence. */
static size_t home_of(uint32_t hash, size_t slot_count)
{
    return (size_t)((uint64_t)hash * slot_count >> 32);
}

static nsp_status make_room(nsp_row_set *set, size_t extra)
{
    const size_t needed = 2 * (set->count + extra);
    if (needed > UINT32_MAX)
        return NSP_ERR_NO_MEMORY;
    NSP_TRY(NSP_RESERVE(set->heap, &set->cells, extra * set->width));
    if (needed <= set->slot_count)
        return NSP_OK;
    size_t slot_count = nsp_max(set->slot_count, FIRST_SLOT_COUNT);
    while (slot_count < needed)
        slot_count *= 2;
    uint64_t *const slots = nsp_allocate_cleared(set->heap, slot_count, sizeof *slots);
    if (!slots)
        return NSP_ERR_NO_MEMORY;
    for (size_t i = 0; i < set->slot_count; i++) {
        if (set->slots[i] == 0)
            continue;
        size_t at = home_of((uint32_t)(set->slots[i] >> 32), slot_count);
        while (slots[at] != 0)
            at = (at + 1) & (slot_count - 1);
        slots[at] = set->slots[i];
    }
    nsp_release(set->slots);
    set->slots = slots;
    set->slot_count = slot_count;
    return NSP_OK;
}

static bool holds(const nsp_row_set *set, size_t number, const nsp_id *const *columns, size_t row)
{
    for (size_t c = 0; c < set->width; c++)
        if (set->cells.items[number * set->width + c] != (columns[c] ? columns[c][row] : NSP_NO_ID))
            return false;
    return true;
}

static uint32_t find_or_add(nsp_row_set *set, const nsp_id *const *columns, size_t row,
                            uint32_t hash)
{
    size_t at = home_of(hash, set->slot_count);
    for (; set->slots[at] != 0; at = (at + 1) & (set->slot_count - 1)) {
        const uint32_t number = (uint32_t)set->slots[at] - 1;
        if (set->slots[at] >> 32 == hash && holds(set, number, columns, row))
            return number;
    }
    for (size_t c = 0; c < set->width; c++)
        set->cells.items[set->cells.count++] = columns[c] ? columns[c][row] : NSP_NO_ID;
    set->slots[at] = (uint64_t)hash << 32 | ++set->count;
    return (uint32_t)set->count - 1;
}

nsp_status nsp_row_set_add(nsp_row_set *set, const nsp_id *const *columns, size_t count,
                           uint32_t *numbers)
{
    NSP_TRY(make_room(set, count));
    /* The hashes come first, so that their slots can be fetched before they are needed. */
    for (size_t row = 0; row < count; row++) {
        uint64_t hash = 0;
        for (size_t c = 0; c < set->width; c++)
            hash = nsp_hash_number(hash, columns[c] ? columns[c][row] : NSP_NO_ID);
        numbers[row] = (uint32_t)(hash >> 32);
    }
    for (size_t row = 0; row < count; row++) {
        if (row + LOOK_AHEAD < count)
            __builtin_prefetch(&set->slots[home_of(numbers[row + LOOK_AHEAD], set->slot_count)]);
        numbers[row] = find_or_add(set, columns, row, numbers[row]);
    }
    return NSP_OK;
}

nsp_status nsp_row_set_add_new(nsp_row_set *set, const nsp_id *const *columns, size_t *count,
                               uint32_t *positions)
{
    const size_t known = set->count;
    NSP_TRY(nsp_row_set_add(set, columns, *count, positions));
    size_t found = 0;
    for (size_t row = 0; row < *count; row++)
        if (positions[row] == known + found)
            positions[found++] = (uint32_t)row;
    *count = found;
    return NSP_OK;
}

void nsp_row_set_free(nsp_row_set *set)
{
    NSP_VECTOR_FREE(&set->cells);
    nsp_release(set->slots);
    set->slots = NULL;
    set->count = set->slot_count = 0;
}

#include "index/string_table.h"

#include <string.h>

#include "base/limits.h"

enum { LONGEST_VARINT = 10, FEWEST_SLOTS = 16 };

static void place(nsp_string_table *table, uint64_t hash, uint32_t number)
{
    size_t at = nsp_table_probe(table, hash).slot;
    while (table->slots[at] != 0)
        at = at + 1 < table->slot_count ? at + 1 : 0;
    table->slots[at] = hash >> 32 << 32 | number;
}

static uint32_t renumbered(const uint32_t *new_numbers, uint32_t number)
{
    return new_numbers ? new_numbers[number] : number;
}

/* Gives `to` new slots for the entries of `from`. No text is read, and since slots are in the order
 * of their hashes at every size, both arrays are walked front to back. */
static nsp_status rehash(nsp_heap *heap, const nsp_string_table *from, const uint32_t *new_numbers,
                         size_t slot_count, nsp_string_table *to)
{
    nsp_string_table made = {.slot_count = slot_count};
    made.slots = nsp_allocate_cleared(heap, slot_count, sizeof *made.slots);
    if (!made.slots)
        return NSP_ERR_NO_MEMORY;
    for (size_t i = 0; i < from->slot_count; i++) {
        const uint64_t slot = from->slots[i];
        const uint32_t number = slot != 0 ? renumbered(new_numbers, (uint32_t)slot) : 0;
        if (number != 0)
            place(&made, slot, number);
    }
    nsp_release(to->slots);
    to->slots = made.slots;
    to->slot_count = slot_count;
    return NSP_OK;
}

nsp_status nsp_table_add(nsp_task *task, nsp_string_table *table, uint64_t hash, nsp_entry entry,
                         uint32_t *number)
{
    const size_t end = nsp_table_end(table);
    if (end >= NSP_MAX_TERMS)
        return nsp_fail(task, NSP_ERR_LIMIT, "the limit of %u distinct terms was reached",
                        NSP_MAX_TERMS);
    if (end >= table->slot_count / 4 * 3)
        NSP_TRY(
            rehash(task->heap, table, NULL, nsp_max(2 * table->slot_count, FEWEST_SLOTS), table));
    NSP_TRY(NSP_RESERVE(task->heap, &table->bytes, LONGEST_VARINT + entry.text.length));
    NSP_TRY(NSP_RESERVE(task->heap, &table->ends, 2U));

    char *at = table->bytes.items + table->bytes.count;
    for (; entry.tag >= 0x80; entry.tag >>= 7)
        *at++ = (char)(entry.tag | 0x80);
    *at++ = (char)entry.tag;
    if (entry.text.length > 0)
        memcpy(at, entry.text.bytes, entry.text.length);
    table->bytes.count = (size_t)(at - table->bytes.items) + entry.text.length;
    table->ends.items[0] = 0;
    table->ends.items[end] = table->bytes.count;
    table->ends.count = end + 1;
    *number = (uint32_t)end;
    place(table, hash, *number);
    return NSP_OK;
}

static nsp_status copy_entries(nsp_heap *heap, const nsp_string_table *table,
                               const uint32_t *new_numbers, uint32_t new_end,
                               nsp_string_table *copy)
{
    const uint64_t *const old_ends = table->ends.items;
    NSP_TRY(NSP_RESERVE(heap, &copy->ends, (size_t)new_end + 1));
    uint64_t *const ends = copy->ends.items;
    copy->ends.count = new_end;
    for (uint32_t n = 1; n < nsp_table_end(table); n++)
        ends[renumbered(new_numbers, n)] = old_ends[n] - old_ends[n - 1];
    ends[0] = 0;
    for (uint32_t n = 1; n < new_end; n++)
        ends[n] += ends[n - 1];

    const size_t size = (size_t)ends[new_end - 1];
    NSP_TRY(NSP_RESERVE(heap, &copy->bytes, size + 1));
    copy->bytes.count = size;
    for (uint32_t n = 1; n < nsp_table_end(table); n++) {
        const uint32_t to = renumbered(new_numbers, n);
        if (to != 0)
            memcpy(copy->bytes.items + ends[to - 1], table->bytes.items + old_ends[n - 1],
                   (size_t)(old_ends[n] - old_ends[n - 1]));
    }
    return NSP_OK;
}

nsp_status nsp_table_copy(nsp_heap *heap, const nsp_string_table *table,
                          const uint32_t *new_numbers, uint32_t new_end, nsp_string_table *copy)
{
    *copy = (nsp_string_table){0};
    nsp_status status = copy_entries(heap, table, new_numbers, new_end, copy);
    if (status == NSP_OK)
        status = rehash(heap, table, new_numbers, (size_t)new_end + new_end / 3 + 1, copy);
    if (status != NSP_OK)
        nsp_table_free(copy);
    return status;
}

void nsp_table_free(nsp_string_table *table)
{
    nsp_release(table->bytes.items);
    nsp_release(table->ends.items);
    nsp_release(table->slots);
    *table = (nsp_string_table){0};
}

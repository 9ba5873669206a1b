#include "index/string_table.h"

#include <string.h>

#include "base/limits.h"
#include "base/threads.h"

enum { LONGEST_VARINT = 10, FEWEST_SLOTS = 16, POLL_INTERVAL = 1 << 16 };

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

static nsp_status poll_at(nsp_task *task, size_t step)
{
    return step % POLL_INTERVAL == POLL_INTERVAL - 1 ? nsp_task_poll(task) : NSP_OK;
}

/* No text is read, and since slots are in the order of their hashes at every size, both arrays are
 * walked front to back. The used slots are gathered first: that takes no branch, which would be a
 * toss-up, and lets the lookups of their numbers overlap. */
static nsp_status place_all(nsp_task *task, const nsp_string_table *from,
                            const uint32_t *new_numbers, nsp_string_table *to)
{
    NSP_TRY(nsp_share_clearing(task, to->slots, to->slot_count, sizeof *to->slots));
    uint64_t used[256];
    for (size_t at = 0; at < from->slot_count;) {
        size_t count = 0;
        for (const size_t end = nsp_min(at + NSP_COUNT_OF(used), from->slot_count); at < end;
             at++) {
            const uint32_t number = renumbered(new_numbers, (uint32_t)from->slots[at]);
            used[count] = from->slots[at] >> 32 << 32 | number;
            count += number != 0;
        }
        for (size_t i = 0; i < count; i++)
            place(to, used[i], (uint32_t)used[i]);
        NSP_TRY(poll_at(task, at - 1));
    }
    return NSP_OK;
}

/* Gives `to` new slots for the entries of `from`. */
static nsp_status rehash(nsp_task *task, const nsp_string_table *from, const uint32_t *new_numbers,
                         size_t slot_count, nsp_string_table *to)
{
    nsp_string_table made = {.slot_count = slot_count};
    made.slots = nsp_allocate(task->heap, slot_count, sizeof *made.slots);
    if (!made.slots)
        return NSP_ERR_NO_MEMORY;
    const nsp_status status = place_all(task, from, new_numbers, &made);
    nsp_release(status == NSP_OK ? to->slots : made.slots);
    NSP_TRY(status);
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
        NSP_TRY(rehash(task, table, NULL, nsp_max(2 * table->slot_count, FEWEST_SLOTS), table));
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

typedef struct {
    const nsp_string_table *from;
    const uint32_t *new_numbers;
    nsp_string_table *to;
} copier;

static void copy_lengths(void *context, nsp_piece piece)
{
    const copier c = *(const copier *)context;
    const uint64_t *const old_ends = c.from->ends.items;
    for (uint32_t n = (uint32_t)nsp_max(piece.start, 1); n < piece.end; n++) {
        const uint32_t to = renumbered(c.new_numbers, n);
        if (to != 0)
            c.to->ends.items[to] = old_ends[n] - old_ends[n - 1];
    }
}

static void copy_bytes(void *context, nsp_piece piece)
{
    const copier c = *(const copier *)context;
    const uint64_t *const old_ends = c.from->ends.items;
    for (uint32_t n = (uint32_t)nsp_max(piece.start, 1); n < piece.end; n++) {
        const uint32_t to = renumbered(c.new_numbers, n);
        if (to != 0)
            memcpy(c.to->bytes.items + c.to->ends.items[to - 1],
                   c.from->bytes.items + old_ends[n - 1], (size_t)(old_ends[n] - old_ends[n - 1]));
    }
}

static nsp_status copy_entries(nsp_task *task, copier c, uint32_t new_end)
{
    NSP_TRY(NSP_RESERVE(task->heap, &c.to->ends, (size_t)new_end + 1));
    uint64_t *const ends = c.to->ends.items;
    c.to->ends.count = new_end;
    NSP_TRY(nsp_share(task, nsp_table_end(c.from), copy_lengths, &c));
    ends[0] = 0;
    for (uint32_t n = 1; n < new_end; n++) {
        ends[n] += ends[n - 1];
        NSP_TRY(poll_at(task, n));
    }
    const size_t size = (size_t)ends[new_end - 1];
    NSP_TRY(NSP_RESERVE(task->heap, &c.to->bytes, size + 1));
    c.to->bytes.count = size;
    return nsp_share(task, nsp_table_end(c.from), copy_bytes, &c);
}

nsp_status nsp_table_copy(nsp_task *task, const nsp_string_table *table,
                          const uint32_t *new_numbers, uint32_t new_end, nsp_string_table *copy)
{
    *copy = (nsp_string_table){0};
    nsp_status status = copy_entries(task, (copier){table, new_numbers, copy}, new_end);
    if (status == NSP_OK)
        status = rehash(task, table, new_numbers, (size_t)new_end + new_end / 3 + 1, copy);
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

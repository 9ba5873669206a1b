#include "index/string_table.h"

#include <string.h>

#include "base/limits.h"
#include "base/threads.h"

enum { LONGEST_VARINT = 10, FEWEST_SLOTS = 16, POLL_INTERVAL = 1 << 16, LARGE_TEXT = 1 << 22 };

/* Puts `slot` in the first free place from its own on, unless it is there or `limit` comes
 * first. */
static inline void place(const nsp_string_table *table, uint64_t slot, size_t limit)
{
    for (size_t at = nsp_table_probe(table, slot).slot; table->slots[at] != slot;) {
        if (table->slots[at] == 0) {
            __atomic_store_n(&table->slots[at], slot, __ATOMIC_RELEASE);
            return;
        }
        if (++at == limit)
            return;
        at = at < table->slot_count ? at : 0;
    }
}

static uint64_t slot_for(uint64_t hash, uint32_t number)
{
    return hash >> 32 << 32 | number;
}

static uint32_t renumbered(const uint32_t *new_numbers, uint32_t number)
{
    return new_numbers ? new_numbers[number] : number;
}

/* ---- New slots ------------------------------------------------------------------------------- */

typedef struct {
    const nsp_string_table *from;
    const uint32_t *new_numbers;
    nsp_string_table *to;
} copier;

/* Places the entries whose own places are from `start` up to `end`. Slots are in the order of their
 * hashes at every size, so those lie together among the old ones, up to an empty slot. They are
 * gathered first: that takes no branch, and lets the lookups of their numbers overlap. */
static void place_range(const copier *c, size_t start, size_t end, size_t limit)
{
    const nsp_string_table from = *c->from;
    const nsp_string_table to = *c->to;
    const uint64_t lowest = ((uint64_t)start << 32) / to.slot_count;
    const uint64_t highest = nsp_min(((uint64_t)end << 32) / to.slot_count, UINT32_MAX);
    const size_t first = nsp_table_probe(&from, lowest << 32).slot;
    size_t past = nsp_table_probe(&from, highest << 32).slot;
    while (past - first < from.slot_count && from.slots[past % from.slot_count] != 0)
        past++;
    uint64_t used[256];
    for (size_t at = first; at < past;) {
        size_t count = 0;
        for (const size_t stop = nsp_min(at + NSP_COUNT_OF(used), past); at < stop; at++) {
            const uint64_t old = from.slots[at < from.slot_count ? at : at - from.slot_count];
            const uint32_t number = renumbered(c->new_numbers, (uint32_t)old);
            used[count] = slot_for(old, number);
            count += (number != 0) & (nsp_table_probe(&to, old).slot - start < end - start);
        }
        for (size_t i = 0; i < count; i++)
            place(&to, used[i], limit);
    }
}

static void place_piece(void *context, nsp_piece piece)
{
    const copier *const c = context;
    memset(c->to->slots + piece.start, 0, (piece.end - piece.start) * sizeof *c->to->slots);
    if (c->from->slot_count > 0)
        place_range(c, piece.start, piece.end, piece.end);
}

/* Each piece fills its own slots. Then come the few entries that ran over the end of theirs. */
static nsp_status place_all(nsp_task *task, copier c)
{
    NSP_TRY(nsp_share(task, c.to->slot_count, place_piece, &c));
    for (size_t start = 0; start < c.to->slot_count; start += NSP_PIECE_ITEMS) {
        const size_t end = nsp_min(start + NSP_PIECE_ITEMS, c.to->slot_count);
        size_t full = end;
        while (full > start && c.to->slots[full - 1] != 0)
            full--;
        if (full < end)
            place_range(&c, full, end, SIZE_MAX);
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
    const nsp_status status = place_all(task, (copier){from, new_numbers, &made});
    nsp_release(status == NSP_OK ? to->slots : made.slots);
    NSP_TRY(status);
    to->slots = made.slots;
    to->slot_count = slot_count;
    return NSP_OK;
}

/* ---- Adding ---------------------------------------------------------------------------------- */

static bool is_crowded(const nsp_string_table *table)
{
    return nsp_table_end(table) >= table->slot_count / 4 * 3;
}

/* As NSP_RESERVE. To move a large text is mostly to get new pages, which threads can share. */
static nsp_status grow_text(nsp_task *task, nsp_string_table *table, size_t extra)
{
    if (table->bytes.count < LARGE_TEXT || extra > table->bytes.count ||
        extra <= table->bytes.capacity - table->bytes.count)
        return NSP_RESERVE(task->heap, &table->bytes, extra);
    char *const moved = nsp_allocate(task->heap, 2, table->bytes.capacity);
    if (!moved)
        return NSP_ERR_NO_MEMORY;
    const nsp_status status =
        nsp_share_copying(task, moved, table->bytes.items, table->bytes.count, 1);
    nsp_release(status == NSP_OK ? table->bytes.items : moved);
    NSP_TRY(status);
    table->bytes.items = moved;
    table->bytes.capacity *= 2;
    return NSP_OK;
}

static nsp_status grow(nsp_task *task, nsp_string_table *table, size_t bytes)
{
    if (is_crowded(table))
        NSP_TRY(rehash(task, table, NULL, nsp_max(2 * table->slot_count, FEWEST_SLOTS), table));
    NSP_TRY(grow_text(task, table, bytes));
    NSP_TRY(NSP_RESERVE(task->heap, &table->ends, 2U));
    table->ends.items[0] = 0;
    return NSP_OK;
}

bool nsp_table_has_room(const nsp_string_table *table, size_t length)
{
    return !is_crowded(table) &&
           LONGEST_VARINT + length <= table->bytes.capacity - table->bytes.count &&
           table->ends.count < table->ends.capacity;
}

/* A default lock that its caller does not hold cannot fail. */
static nsp_status make_room(nsp_task *task, nsp_string_table *table, size_t length)
{
    if (nsp_table_has_room(table, length))
        return NSP_OK;
    if (table->guard)
        (void)pthread_rwlock_wrlock(table->guard);
    const nsp_status status = grow(task, table, LONGEST_VARINT + length);
    if (table->guard)
        (void)pthread_rwlock_unlock(table->guard);
    return status;
}

nsp_status nsp_table_add(nsp_task *task, nsp_string_table *table, uint64_t hash, nsp_entry entry,
                         uint32_t *number)
{
    const size_t end = nsp_table_end(table);
    if (end >= NSP_MAX_TERMS)
        return nsp_fail(task, NSP_ERR_LIMIT, "the limit of %u distinct terms was reached",
                        NSP_MAX_TERMS);
    NSP_TRY(make_room(task, table, entry.text.length));

    char *at = table->bytes.items + table->bytes.count;
    for (; entry.tag >= 0x80; entry.tag >>= 7)
        *at++ = (char)(entry.tag | 0x80);
    *at++ = (char)entry.tag;
    if (entry.text.length > 0)
        memcpy(at, entry.text.bytes, entry.text.length);
    table->bytes.count = (size_t)(at - table->bytes.items) + entry.text.length;
    table->ends.items[end] = table->bytes.count;
    table->ends.count = end + 1;
    *number = (uint32_t)end;
    place(table, slot_for(hash, *number), SIZE_MAX);
    return NSP_OK;
}

/* The counts change without the guard, so the capacities stand in for them. */
nsp_string_table nsp_table_view(const nsp_string_table *table)
{
    return (nsp_string_table){
        .bytes = {.items = table->bytes.items, .count = table->bytes.capacity},
        .ends = {.items = table->ends.items, .count = nsp_min(table->ends.capacity, NSP_MAX_TERMS)},
        .slots = table->slots,
        .slot_count = table->slot_count};
}

/* ---- Copying --------------------------------------------------------------------------------- */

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
        if (n % POLL_INTERVAL == 0)
            NSP_TRY(nsp_task_poll(task));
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

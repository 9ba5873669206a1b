#include "base/sort.h"

#include <string.h>

#include "base/threads.h"

enum {
    DIGIT_BITS = 11,       /* the counters of one digit stay in the first-level cache */
    LARGE_DIGIT_BITS = 13, /* once the records are in no cache, a pass costs more than that saves */
    FEW = 48,              /* insertion beats clearing the counters */
    POLL_INTERVAL = 1 << 14
};

typedef struct {
    nsp_task *task;
    nsp_compare_fn compare;
    void *context;
} merger;

/* Merges from[start..middle) and from[middle..end) into to[start..end). */
static nsp_status merge(const merger *m, const uint32_t *from, uint32_t *to, size_t start,
                        size_t middle, size_t end)
{
    size_t left = start;
    size_t right = middle;
    for (size_t at = start; at < end; at++) {
        if (at % POLL_INTERVAL == POLL_INTERVAL - 1)
            NSP_TRY(nsp_task_poll(m->task));
        const bool take_left =
            left < middle && (right == end || m->compare(m->context, from[left], from[right]) <= 0);
        to[at] = take_left ? from[left++] : from[right++];
    }
    return NSP_OK;
}

nsp_status nsp_sort(nsp_task *task, uint32_t *items, size_t count, nsp_compare_fn compare,
                    void *context)
{
    if (count < 2)
        return NSP_OK;
    uint32_t *const spare = nsp_allocate(task->heap, count, sizeof *spare);
    if (!spare)
        return NSP_ERR_NO_MEMORY;
    const merger m = {task, compare, context};
    uint32_t *from = items;
    nsp_status status = NSP_OK;
    for (size_t run = 1; run < count && status == NSP_OK; run *= 2) {
        uint32_t *const to = from == items ? spare : items;
        for (size_t start = 0; start < count && status == NSP_OK; start += 2 * run)
            status = merge(&m, from, to, start, nsp_min(start + run, count),
                           nsp_min(start + 2 * run, count));
        from = to;
    }
    if (status == NSP_OK && from != items)
        memcpy(items, from, count * sizeof *items);
    nsp_release(spare);
    return status;
}

static void insertion_sort(uint32_t *records, uint32_t *held, size_t count, size_t width,
                           size_t key)
{
    for (size_t i = 1; i < count; i++) {
        size_t at = i;
        while (at > 0 && records[(at - 1) * width + key] > records[i * width + key])
            at--;
        if (at == i)
            continue;
        memcpy(held, records + i * width, width * sizeof *held);
        memmove(records + (at + 1) * width, records + at * width, (i - at) * width * sizeof *held);
        memcpy(records + at * width, held, width * sizeof *held);
    }
}

/* One radix sort. Each piece of the records counts its own digits, and then knows its own
 * places. */
typedef struct {
    uint32_t *from, *to;
    size_t width, key;
    _Atomic uint32_t varying_bits;
    atomic_bool is_unsorted;
    unsigned shift, digit_bits;
    size_t *places; /* by piece, then by digit */
} sorter;

static void survey(void *context, nsp_piece piece)
{
    sorter *const s = context;
    const uint32_t *const keys = s->from + s->key;
    uint32_t varying_bits = 0;
    bool is_unsorted = false;
    for (size_t i = nsp_max(piece.start, 1); i < piece.end; i++) {
        varying_bits |= keys[i * s->width] ^ keys[0];
        is_unsorted |= keys[(i - 1) * s->width] > keys[i * s->width];
    }
    s->varying_bits |= varying_bits;
    if (is_unsorted)
        s->is_unsorted = true;
}

static void count_digits(void *context, nsp_piece piece)
{
    const sorter *const s = context;
    const uint32_t *const keys = s->from + s->key;
    const size_t width = s->width;
    const unsigned shift = s->shift;
    const uint32_t mask = (1U << s->digit_bits) - 1;
    size_t *const counts = s->places + (piece.number << s->digit_bits);
    memset(counts, 0, sizeof *counts << s->digit_bits);
    for (size_t i = piece.start; i < piece.end; i++)
        counts[keys[i * width] >> shift & mask]++;
}

static nsp_status find_places(nsp_task *task, const sorter *s, size_t pieces)
{
    size_t total = 0;
    for (size_t digit = 0; digit < (size_t)1 << s->digit_bits; digit++) {
        if (digit % 256 == 0)
            NSP_TRY(nsp_task_poll(task));
        for (size_t piece = 0; piece < pieces; piece++) {
            size_t *const place = &s->places[(piece << s->digit_bits) + digit];
            total += *place;
            *place = total - *place;
        }
    }
    return NSP_OK;
}

NSP_SPECIALISED void distribute_wide(const sorter *s, nsp_piece piece, size_t width)
{
    const uint32_t *const from = s->from;
    uint32_t *const to = s->to;
    const size_t key = s->key;
    const unsigned shift = s->shift;
    const uint32_t mask = (1U << s->digit_bits) - 1;
    size_t *const places = s->places + (piece.number << s->digit_bits);
    for (size_t i = piece.start; i < piece.end; i++) {
        const size_t at = places[from[i * width + key] >> shift & mask]++;
        memcpy(to + at * width, from + i * width, width * sizeof *from);
    }
}

static void distribute(void *context, nsp_piece piece)
{
    const sorter *const s = context;
    switch (s->width) {
    case 1:
        distribute_wide(s, piece, 1);
        break;
    case 2:
        distribute_wide(s, piece, 2);
        break;
    case 3:
        distribute_wide(s, piece, 3);
        break;
    default:
        distribute_wide(s, piece, s->width);
    }
}

static nsp_status sort_by_digits(nsp_task *task, sorter *s, size_t count)
{
    const uint32_t varying_bits = s->varying_bits;
    for (; s->shift < 32; s->shift += s->digit_bits) {
        if ((varying_bits >> s->shift & ((1U << s->digit_bits) - 1)) == 0)
            continue;
        NSP_TRY(nsp_share(task, count, count_digits, s));
        NSP_TRY(find_places(task, s, nsp_pieces_for(count)));
        NSP_TRY(nsp_share(task, count, distribute, s));
        uint32_t *const sorted = s->to;
        s->to = s->from;
        s->from = sorted;
    }
    return NSP_OK;
}

/* Spreads the bits that vary evenly over the fewest digits. */
static void choose_digits(sorter *s, unsigned widest)
{
    s->shift = (unsigned)__builtin_ctz(s->varying_bits);
    const unsigned bits = 32 - (unsigned)__builtin_clz(s->varying_bits) - s->shift;
    const unsigned digits = (bits + widest - 1) / widest;
    s->digit_bits = (bits + digits - 1) / digits;
}

nsp_status nsp_sort_records_between(nsp_task *task, uint32_t **records, uint32_t **spare,
                                    size_t count, size_t width, size_t key)
{
    if (count <= FEW) {
        insertion_sort(*records, *spare, count, width, key);
        return NSP_OK;
    }
    sorter s = {.from = *records, .to = *spare, .width = width, .key = key};
    NSP_TRY(nsp_share(task, count, survey, &s));
    if (!s.is_unsorted)
        return NSP_OK;
    const size_t pieces = nsp_pieces_for(count);
    size_t small[1 << DIGIT_BITS];
    choose_digits(&s, pieces == 1 ? DIGIT_BITS : LARGE_DIGIT_BITS);
    s.places =
        pieces == 1 ? small : nsp_allocate(task->heap, pieces, sizeof *small << s.digit_bits);
    if (!s.places)
        return NSP_ERR_NO_MEMORY;
    const nsp_status status = sort_by_digits(task, &s, count);
    if (s.places != small)
        nsp_release(s.places);
    *records = s.from;
    *spare = s.to;
    return status;
}

nsp_status nsp_sort_records(nsp_task *task, uint32_t *records, uint32_t *spare, size_t count,
                            size_t width, size_t key)
{
    uint32_t *sorted = records;
    NSP_TRY(nsp_sort_records_between(task, &sorted, &spare, count, width, key));
    if (sorted == records)
        return NSP_OK;
    return nsp_share_copying(task, records, sorted, count * width, sizeof *sorted);
}

nsp_status nsp_sort_by_keys(nsp_task *task, void *records, size_t count, size_t size,
                            size_t first_key, size_t key_count)
{
    const size_t width = size / sizeof(uint32_t);
    uint32_t *const words = records;
    for (size_t key = first_key + key_count; key-- > first_key;)
        NSP_TRY(nsp_sort_records(task, words, words + count * width, count, width, key));
    return NSP_OK;
}

nsp_status nsp_sort_distinct(nsp_task *task, uint32_t *items, size_t *count)
{
    uint32_t small[FEW];
    uint32_t *const spare = *count <= FEW ? small : nsp_allocate(task->heap, *count, sizeof *spare);
    if (!spare)
        return NSP_ERR_NO_MEMORY;
    const nsp_status status = nsp_sort_records(task, items, spare, *count, 1, 0);
    if (spare != small)
        nsp_release(spare);
    NSP_TRY(status);
    size_t kept = 0;
    for (size_t i = 0; i < *count; i++)
        if (kept == 0 || items[kept - 1] != items[i])
            items[kept++] = items[i];
    *count = kept;
    return NSP_OK;
}

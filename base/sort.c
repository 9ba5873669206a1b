#include "base/sort.h"

#include <string.h>

enum {
    DIGIT_BITS = 11, /* the counters of one digit stay in the first-level cache */
    DIGIT_VALUES = 1 << DIGIT_BITS,
    FEW = 48, /* insertion beats clearing the counters */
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

NSP_SPECIALISED void distribute(const uint32_t *from, uint32_t *to, size_t count, size_t width,
                                size_t key, unsigned shift)
{
    size_t next[DIGIT_VALUES] = {0};
    for (size_t i = 0; i < count; i++)
        next[from[i * width + key] >> shift & (DIGIT_VALUES - 1)]++;
    for (size_t digit = 0, total = 0; digit < DIGIT_VALUES; digit++) {
        total += next[digit];
        next[digit] = total - next[digit];
    }
    for (size_t i = 0; i < count; i++) {
        const size_t at = next[from[i * width + key] >> shift & (DIGIT_VALUES - 1)]++;
        memcpy(to + at * width, from + i * width, width * sizeof *from);
    }
}

static void distribute_any(const uint32_t *from, uint32_t *to, size_t count, size_t width,
                           size_t key, unsigned shift)
{
    switch (width) {
    case 1:
        distribute(from, to, count, 1, key, shift);
        break;
    case 2:
        distribute(from, to, count, 2, key, shift);
        break;
    case 3:
        distribute(from, to, count, 3, key, shift);
        break;
    default:
        distribute(from, to, count, width, key, shift);
    }
}

nsp_status nsp_sort_records(nsp_task *task, uint32_t *records, uint32_t *spare, size_t count,
                            size_t width, size_t key)
{
    if (count <= FEW) {
        insertion_sort(records, spare, count, width, key);
        return NSP_OK;
    }
    uint32_t varying_bits = 0;
    bool sorted = true;
    for (size_t i = 1; i < count; i++) {
        varying_bits |= records[i * width + key] ^ records[key];
        sorted &= records[(i - 1) * width + key] <= records[i * width + key];
    }
    uint32_t *from = records;
    for (unsigned shift = 0; shift < 32 && !sorted; shift += DIGIT_BITS) {
        if ((varying_bits >> shift & (DIGIT_VALUES - 1)) == 0)
            continue;
        NSP_TRY(nsp_task_poll(task));
        uint32_t *const to = from == records ? spare : records;
        distribute_any(from, to, count, width, key, shift);
        from = to;
    }
    if (from != records)
        memcpy(records, from, count * width * sizeof *records);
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

#include "tests/reference/rows.h"

#include <stdlib.h>
#include <string.h>

enum { BUDGET = 40 * 1000 * 1000, STEPS_PER_ROW = 20 };

struct ref_block {
    struct ref_block *next;
    max_align_t bytes[];
};

void *ref_allocate(ref_pool *pool, size_t size)
{
    struct ref_block *const block = calloc(1, sizeof *block + size);
    if (!block)
        abort();
    block->next = pool->blocks;
    pool->blocks = block;
    return block->bytes;
}

bool ref_spend(ref_pool *pool, size_t steps)
{
    pool->spent += steps;
    pool->undecided |= pool->spent > BUDGET;
    return !pool->undecided;
}

void ref_pool_free(ref_pool *pool)
{
    while (pool->blocks) {
        struct ref_block *const next = pool->blocks->next;
        free(pool->blocks);
        pool->blocks = next;
    }
    *pool = (ref_pool){0};
}

static ref_rows copy_of(ref_rows rows, size_t capacity)
{
    ref_row *const items = ref_allocate(rows.pool, capacity * sizeof *items);
    if (rows.count > 0)
        memcpy(items, rows.items, rows.count * sizeof *items);
    return (ref_rows){rows.pool, items, rows.count, capacity};
}

void ref_add(ref_rows *rows, ref_row row)
{
    if (!ref_spend(rows->pool, STEPS_PER_ROW))
        return;
    if (rows->count == rows->capacity)
        *rows = copy_of(*rows, 2 * rows->count + 16);
    rows->items[rows->count++] = row;
}

void ref_add_all(ref_rows *rows, ref_rows more)
{
    for (size_t i = 0; i < more.count; i++)
        ref_add(rows, more.items[i]);
}

ref_rows ref_single(ref_pool *pool, ref_row row)
{
    ref_rows rows = {.pool = pool};
    ref_add(&rows, row);
    return rows;
}

ref_rows ref_copy_in(ref_pool *pool, ref_rows rows)
{
    rows.pool = pool;
    return copy_of(rows, rows.count);
}

int ref_compare(const ref_row *a, const ref_row *b)
{
    for (size_t i = 0; i < REF_WIDTH; i++)
        if (a->at[i] != b->at[i])
            return a->at[i] < b->at[i] ? -1 : 1;
    return 0;
}

static void merge_sort(ref_row *items, ref_row *spare, size_t count, ref_order order,
                       const void *context)
{
    if (count < 2)
        return;
    const size_t half = count / 2;
    merge_sort(items, spare, half, order, context);
    merge_sort(items + half, spare, count - half, order, context);
    if (order(context, &items[half - 1], &items[half]) <= 0)
        return;
    memcpy(spare, items, half * sizeof *items);
    for (size_t left = 0, right = half, out = 0; left < half; out++)
        items[out] = right == count || order(context, &spare[left], &items[right]) <= 0
                         ? spare[left++]
                         : items[right++];
}

ref_rows ref_sorted_by(ref_rows rows, ref_order order, const void *context)
{
    if (!ref_spend(rows.pool, rows.count * STEPS_PER_ROW))
        return (ref_rows){.pool = rows.pool};
    const ref_rows sorted = copy_of(rows, rows.count + rows.count / 2);
    merge_sort(sorted.items, sorted.items + rows.count, rows.count, order, context);
    return sorted;
}

static int plain_order(const void *context, const ref_row *a, const ref_row *b)
{
    (void)context;
    return ref_compare(a, b);
}

ref_rows ref_sorted(ref_rows rows)
{
    return ref_sorted_by(rows, plain_order, NULL);
}

ref_rows ref_distinct(ref_rows rows)
{
    ref_rows set = ref_sorted(rows);
    const size_t count = set.count;
    set.count = 0;
    for (size_t i = 0; i < count; i++)
        if (i == 0 || ref_compare(&set.items[set.count - 1], &set.items[i]) != 0)
            set.items[set.count++] = set.items[i];
    return set;
}

size_t ref_lower_bound(ref_rows sorted, ref_row row)
{
    size_t low = 0;
    for (size_t high = sorted.count; low < high;) {
        const size_t middle = low + (high - low) / 2;
        if (ref_compare(&sorted.items[middle], &row) < 0)
            low = middle + 1;
        else
            high = middle;
    }
    return low;
}

bool ref_contains(ref_rows sorted, ref_row row)
{
    const size_t at = ref_lower_bound(sorted, row);
    return at < sorted.count && ref_compare(&sorted.items[at], &row) == 0;
}

bool ref_equal(ref_rows a, ref_rows b)
{
    return a.count == b.count &&
           (a.count == 0 || memcmp(a.items, b.items, a.count * sizeof *a.items) == 0);
}

ref_rows ref_without(ref_rows sorted, ref_rows unwanted)
{
    ref_rows rest = {.pool = sorted.pool};
    size_t next = 0;
    for (size_t i = 0; i < sorted.count; i++) {
        while (next < unwanted.count && ref_compare(&unwanted.items[next], &sorted.items[i]) < 0)
            next++;
        if (next < unwanted.count && ref_compare(&unwanted.items[next], &sorted.items[i]) == 0)
            next++;
        else
            ref_add(&rest, sorted.items[i]);
    }
    return rest;
}

ref_rows ref_union(ref_rows a, ref_rows b)
{
    ref_rows both = copy_of(a, a.count + b.count);
    ref_add_all(&both, b);
    return ref_distinct(both);
}

ref_rows ref_intersection(ref_rows a, ref_rows b)
{
    return ref_without(a, ref_without(a, b));
}

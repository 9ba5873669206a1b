#include "query/row_table.h"

enum { HASHED_COLUMNS = 64, POLL_INTERVAL = 1 << 16 };

static const nsp_id *row_at(const nsp_row_table *table, size_t row)
{
    static const nsp_id no_cells[1];
    return table->width > 0 ? table->cells.items + row * table->width : no_cells;
}

static uint64_t bound_in(const nsp_row_table *table, const nsp_id *key)
{
    uint64_t bound = 0;
    for (size_t c = 0; c < nsp_min(table->key_width, HASHED_COLUMNS); c++)
        bound |= (uint64_t)(key[c] != NSP_NO_ID) << c;
    return bound;
}

/* Where the rows of a class are that agree with `key` in the columns that both bind. */
static size_t bucket_of(const nsp_table_index *index, uint64_t row_class, const nsp_id *key)
{
    uint64_t hash = nsp_hash_number(0, row_class);
    for (uint64_t rest = row_class & index->bound; rest != 0; rest &= rest - 1)
        hash = nsp_hash_number(hash, key[__builtin_ctzll(rest)]);
    return (size_t)((hash >> 32) * index->bucket_count >> 32);
}

static nsp_status find_classes(nsp_row_table *table)
{
    nsp_map known = {0};
    nsp_status status = NSP_OK;
    for (size_t row = 0; row < table->row_count && status == NSP_OK; row++) {
        const uint64_t row_class = bound_in(table, row_at(table, row));
        if (nsp_map_get(&known, row_class) != NSP_MAP_ABSENT)
            continue;
        status = nsp_map_put(table->task->heap, &known, row_class, 0);
        if (status == NSP_OK)
            status = NSP_PUSH(table->task->heap, &table->classes, row_class);
    }
    nsp_map_free(&known);
    return status;
}

/* A counting sort of the rows by bucket: the first pass counts, and the second places. */
static nsp_status fill_index(const nsp_row_table *table, const nsp_table_index *index)
{
    for (size_t pass = 0; pass < 2; pass++) {
        for (size_t row = table->row_count; row-- > 0;) {
            const nsp_id *const cells = row_at(table, row);
            uint32_t *const start = &index->starts[bucket_of(index, bound_in(table, cells), cells)];
            if (pass == 0)
                ++*start;
            else
                index->rows[--*start] = (uint32_t)row;
            if (row % POLL_INTERVAL == POLL_INTERVAL - 1)
                NSP_TRY(nsp_task_poll(table->task));
        }
        for (size_t bucket = 0; pass == 0 && bucket < index->bucket_count; bucket++)
            index->starts[bucket + 1] += index->starts[bucket];
    }
    return NSP_OK;
}

static nsp_status add_index(nsp_row_table *table, uint64_t bound)
{
    nsp_heap *const heap = table->task->heap;
    if (table->row_count >= UINT32_MAX)
        return NSP_ERR_NO_MEMORY;
    if (table->indexes.count == 0)
        NSP_TRY(find_classes(table));
    NSP_TRY(NSP_RESERVE(heap, &table->indexes, 1U));
    nsp_table_index *const index = &table->indexes.items[table->indexes.count++];
    *index = (nsp_table_index){.bound = bound,
                               .bucket_count = bound ? table->row_count + 1 : HASHED_COLUMNS};
    index->starts = nsp_allocate_cleared(heap, index->bucket_count + 1, sizeof *index->starts);
    index->rows = nsp_allocate(heap, table->row_count, sizeof *index->rows);
    if (!index->starts || !index->rows)
        return NSP_ERR_NO_MEMORY;
    NSP_TRY(fill_index(table, index));
    return nsp_map_put(heap, &table->index_numbers, bound, table->indexes.count - 1);
}

nsp_status nsp_table_lookup_start(nsp_row_table *table, nsp_table_lookup *lookup)
{
    const uint64_t bound = bound_in(table, lookup->key);
    size_t number = nsp_map_get(&table->index_numbers, bound);
    if (number == NSP_MAP_ABSENT) {
        number = table->indexes.count;
        NSP_TRY(add_index(table, bound));
    }
    lookup->index = table->indexes.items[number];
    lookup->next_class = lookup->at = lookup->end = 0;
    return NSP_OK;
}

static bool is_match(const nsp_row_table *table, const nsp_table_lookup *lookup, const nsp_id *row)
{
    bool overlaps = false;
    for (size_t c = 0; c < table->key_width; c++) {
        if (row[c] == NSP_NO_ID || lookup->key[c] == NSP_NO_ID)
            continue;
        if (row[c] != lookup->key[c])
            return false;
        overlaps = true;
    }
    return (overlaps || !lookup->must_overlap) && bound_in(table, row) == lookup->row_class;
}

const nsp_id *nsp_table_lookup_next(const nsp_row_table *table, nsp_table_lookup *lookup)
{
    const nsp_table_index *const index = &lookup->index;
    for (;;) {
        while (lookup->at < lookup->end) {
            const nsp_id *const row = row_at(table, index->rows[lookup->at++]);
            if (is_match(table, lookup, row))
                return row;
        }
        if (lookup->next_class == table->classes.count)
            return NULL;
        lookup->row_class = table->classes.items[lookup->next_class++];
        if (lookup->must_overlap && table->key_width <= HASHED_COLUMNS &&
            (lookup->row_class & index->bound) == 0)
            continue;
        const size_t bucket = bucket_of(index, lookup->row_class, lookup->key);
        lookup->at = index->starts[bucket];
        lookup->end = index->starts[bucket + 1];
    }
}

void nsp_row_table_free(nsp_row_table *table)
{
    for (size_t i = 0; i < table->indexes.count; i++) {
        nsp_release(table->indexes.items[i].starts);
        nsp_release(table->indexes.items[i].rows);
    }
    NSP_VECTOR_FREE(&table->indexes);
    NSP_VECTOR_FREE(&table->classes);
    NSP_VECTOR_FREE(&table->cells);
    nsp_map_free(&table->index_numbers);
    table->row_count = 0;
}

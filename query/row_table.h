/* Rows of ids, and hash indexes that find those compatible with a key.
 *
 * An unbound value is compatible with every other, on either side. So rows are classed by which of
 * their key columns are bound, and there is an index for each choice of columns that keys bind. */
#ifndef NSP_QUERY_ROW_TABLE_H
#define NSP_QUERY_ROW_TABLE_H

#include "base/id.h"
#include "base/map.h"
#include "base/task.h"

typedef struct {
    uint64_t bound; /* a bit for each column that its keys bind; only the first 64 are hashed */
    uint32_t *starts, *rows; /* the rows by bucket, and where each bucket starts among them */
    size_t bucket_count;
} nsp_table_index;

/** Start with `task` and the widths. Append to `cells` and raise `row_count` until the first
 *  lookup. */
typedef struct {
    nsp_task *task;
    size_t key_width, width; /* the key columns come first */
    nsp_id_vector cells;
    size_t row_count;
    NSP_VECTOR(uint64_t) classes;
    NSP_VECTOR(nsp_table_index) indexes;
    nsp_map index_numbers;
} nsp_row_table;

typedef struct {
    const nsp_id *key;
    bool must_overlap; /* a row must also share a bound value with the key, as for MINUS */
    nsp_table_index index;
    size_t next_class;
    uint64_t row_class;
    size_t at, end;
} nsp_table_lookup;

/** Starts on the lookup's `key`, which must stay as it is. */
nsp_status nsp_table_lookup_start(nsp_row_table *table, nsp_table_lookup *lookup);

/** The next compatible row, or NULL. */
const nsp_id *nsp_table_lookup_next(const nsp_row_table *table, nsp_table_lookup *lookup);

/** Leaves the table empty, and ready for use. */
void nsp_row_table_free(nsp_row_table *table);

#endif

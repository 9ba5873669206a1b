/* The values that functional paths give some terms, as a table with a column for each path. */
#ifndef NSP_RELATIONAL_CHECK_VALUE_TABLE_H
#define NSP_RELATIONAL_CHECK_VALUE_TABLE_H

#include "query/row_set.h"
#include "relational/check/checker.h"

/** Stands where a step of the path had two values. It is no term's id. */
#define NSP_MANY_VALUES UINT32_MAX

/** Zeroed, it can be freed. */
typedef struct {
    nsp_ids terms; /* one for each row; borrowed */
    size_t width;
    nsp_id *cells;          /* column after column; NSP_NO_ID where there is no value */
    uint32_t *numbers;      /* of the rows; see nsp_value_table_number */
    const nsp_id **columns; /* scratch */
} nsp_value_table;

static inline nsp_id nsp_value_at(const nsp_value_table *table, size_t row, size_t column)
{
    return table->cells[column * table->terms.count + row];
}

/** Whether any cell of the row has that value. */
bool nsp_value_row_has(const nsp_value_table *table, size_t row, nsp_id value);

/** Follows each branch of `paths` from each term. If it `notes`, each NSP_MANY_VALUES is a
 *  violation. After a failure the table must still be freed. */
nsp_status nsp_value_table_fill(nsp_value_table *table, nsp_checker *checker, nsp_ids terms,
                                const nsp_id_tree *paths, bool notes);

/** Adds the rows to `set`, and keeps the numbers that it gives them. Only the columns count in
 * which row `model_row` of `model` has a value, or with NULL all. */
nsp_status nsp_value_table_number(nsp_value_table *table, nsp_task *task,
                                  const nsp_value_table *model, size_t model_row, nsp_row_set *set);

/** Replaces `owners` by the first term with each number. The table was the first in its set. */
nsp_status nsp_value_table_owners(const nsp_value_table *table, nsp_heap *heap,
                                  nsp_id_vector *owners);

/** Notes a violation, with the values of the row. */
nsp_status nsp_note_with_row(nsp_checker *checker, nsp_violation violation,
                             const nsp_value_table *table, size_t row);

void nsp_value_table_free(nsp_value_table *table);

#endif

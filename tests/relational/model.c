#include "tests/relational/model.h"

#include <string.h>

enum { TYPES_IN_A_MODEL = 3 };

static uint32_t below(model *m, size_t bound)
{
    return random_below(&m->seed, (uint32_t)bound);
}

bool list_has(column_list list, uint32_t column)
{
    for (uint32_t i = 0; i < list.count; i++)
        if (list.at[i] == column)
            return true;
    return false;
}

bool has_null(const model_row *row, column_list columns)
{
    for (uint32_t i = 0; i < columns.count; i++)
        if (!row->cells[columns.at[i]])
            return true;
    return false;
}

/* The first row of `table` that has in `columns` what `row` has in `own`, or -1. */
static int find_row(const model_table *table, column_list columns, const model_row *row,
                    column_list own)
{
    for (uint32_t r = 0; r < table->row_count && !has_null(row, own); r++) {
        uint32_t same = 0;
        for (uint32_t i = 0; i < own.count; i++)
            same += table->rows[r].cells[columns.at[i]] == row->cells[own.at[i]];
        if (same == own.count)
            return (int)r;
    }
    return -1;
}

int parent_of(const model *m, const model_row *row, const model_reference *reference)
{
    return find_row(&m->tables[reference->parent], reference->to, row, reference->from);
}

/* ---- The schema ---------------------------------------------------------------------------- */

static const sample_type *random_type(model *m)
{
    const sample_type *type = NULL;
    while (!type || !type->declared[tested])
        type = &sample_types[below(m, sample_type_count)];
    return type;
}

column_list random_columns(model *m, const model_table *table, uint32_t most)
{
    column_list list = {0};
    for (uint32_t tries = 1 + below(m, most); tries > 0; tries--) {
        const uint32_t column = below(m, table->column_count);
        if (!list_has(list, column))
            list.at[list.count++] = column;
    }
    return list;
}

/* Moves on from `*number` by a step small enough that a table's or a model's names all differ. */
static const char *next_name(model *m, uint32_t *number)
{
    *number += 1 + below(m, sample_name_count / MOST_COLUMNS);
    return sample_names[*number % sample_name_count];
}

static void add_columns(model *m, model_table *table, const sample_type *const *types)
{
    uint32_t name = below(m, sample_name_count);
    table->column_count = 1 + below(m, MOST_COLUMNS);
    for (uint32_t c = 0; c < table->column_count; c++) {
        table->columns[c].name = next_name(m, &name);
        table->columns[c].type = types[below(m, TYPES_IN_A_MODEL)];
        table->columns[c].not_null = below(m, 5) == 0;
    }
}

static void add_keys(model *m, model_table *table)
{
    table->key_count = below(m, MOST_KEYS + 1);
    for (uint32_t k = 0; k < table->key_count; k++)
        table->keys[k] = random_columns(m, table, 3);
    table->has_primary_key = table->key_count > 0 && below(m, 4) > 0;
    /* In SQLite an INTEGER PRIMARY KEY would turn a NULL into a number. */
    for (uint32_t i = 0; table->has_primary_key && i < table->keys[0].count; i++) {
        model_column *const column = &table->columns[table->keys[0].at[i]];
        column->not_null |=
            !m->has_misfits || strcmp(column->type->declared[tested], "INTEGER") == 0;
    }
}

/* Any table may be the parent, so that keys refer to their own table and form cycles. */
static void try_reference(model *m, model_table *table)
{
    model_reference made = {.parent = below(m, m->table_count)};
    const model_table *const parent = &m->tables[made.parent];
    if (parent->key_count == 0)
        return;
    made.to = parent->keys[below(m, parent->key_count)];
    for (int tries = 0; tries < 12 && made.from.count < made.to.count; tries++) {
        const uint32_t column = below(m, table->column_count);
        if (!list_has(made.from, column) &&
            table->columns[column].type == parent->columns[made.to.at[made.from.count]].type)
            made.from.at[made.from.count++] = column;
    }
    if (made.from.count == made.to.count)
        table->references[table->reference_count++] = made;
}

/* ---- The rows ------------------------------------------------------------------------------ */

const sample_value *random_cell(model *m, const model_column *column)
{
    size_t count = 0;
    while (column->type->values[count].sql)
        count++;
    if (below(m, 6) == 0)
        return NULL;
    const sample_value *value = NULL;
    while (!value || (value->is_misfit && !m->has_misfits))
        value = &column->type->values[below(m, count)];
    return value;
}

/* A row often takes over an earlier one's values, some or all. */
static void add_rows(model *m, model_table *table)
{
    table->row_count = below(m, 12) == 0 ? 0 : MOST_ROWS;
    for (uint32_t r = 0; r < table->row_count; r++) {
        const uint32_t likeness = r > 0 ? below(m, 5) : 0;
        for (uint32_t c = 0; c < table->column_count; c++) {
            const sample_value **const cell = &table->rows[r].cells[c];
            *cell = below(m, 4) < likeness ? table->rows[r - 1].cells[c]
                                           : random_cell(m, &table->columns[c]);
            while (!*cell && table->columns[c].not_null)
                *cell = random_cell(m, &table->columns[c]);
        }
    }
}

static bool dangles(const model *m, const model_row *row, const model_reference *reference)
{
    return !has_null(row, reference->from) && parent_of(m, row, reference) < 0;
}

static void mend_references(model *m, model_table *table, model_row *row)
{
    for (uint32_t f = 0; f < table->reference_count; f++) {
        const model_reference *const reference = &table->references[f];
        const model_table *const parent = &m->tables[reference->parent];
        if (parent->row_count == 0 || !dangles(m, row, reference))
            continue;
        const model_row chosen = parent->rows[below(m, parent->row_count)];
        for (uint32_t i = 0; i < reference->from.count; i++)
            row->cells[reference->from.at[i]] = chosen.cells[reference->to.at[i]];
    }
}

static bool is_allowed(const model *m, const model_table *table, uint32_t number)
{
    const model_row *const row = &table->rows[number];
    bool allowed = true;
    for (uint32_t c = 0; c < table->column_count; c++)
        allowed &= row->cells[c] || !table->columns[c].not_null;
    for (uint32_t k = 0; k < table->key_count; k++)
        allowed &= has_null(row, table->keys[k]) ||
                   find_row(table, table->keys[k], row, table->keys[k]) == (int)number;
    for (uint32_t f = 0; f < table->reference_count; f++)
        allowed &= !dangles(m, row, &table->references[f]);
    return allowed;
}

/* Returns whether it had to drop any. */
static bool drop_bad_rows(model *m, bool tries_mending)
{
    bool has_dropped = false;
    for (model_table *table = m->tables; table < m->tables + m->table_count; table++)
        for (uint32_t r = table->row_count; r-- > 0;) {
            if (tries_mending)
                mend_references(m, table, &table->rows[r]);
            if (!is_allowed(m, table, r)) {
                table->rows[r] = table->rows[--table->row_count];
                has_dropped = true;
            }
        }
    return has_dropped;
}

model random_model(uint64_t seed, bool has_misfits)
{
    model m = {.seed = seed, .has_misfits = has_misfits};
    /* With few types, columns share values and can refer to each other. */
    const sample_type *types[TYPES_IN_A_MODEL];
    for (size_t i = 0; i < TYPES_IN_A_MODEL; i++)
        types[i] = random_type(&m);
    uint32_t name = below(&m, sample_name_count);
    m.table_count = 1 + below(&m, MOST_TABLES);
    for (model_table *table = m.tables; table < m.tables + m.table_count; table++) {
        table->name = next_name(&m, &name);
        add_columns(&m, table, types);
        add_keys(&m, table);
        add_rows(&m, table);
    }
    for (model_table *table = m.tables; table < m.tables + m.table_count; table++)
        for (uint32_t tries = below(&m, MOST_REFERENCES + 1); tries > 0; tries--)
            try_reference(&m, table);
    for (bool tries_mending = true; drop_bad_rows(&m, tries_mending) || tries_mending;)
        tries_mending = false;
    return m;
}

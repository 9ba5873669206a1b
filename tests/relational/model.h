/* Small random databases, held as plain arrays. */
#ifndef TESTS_RELATIONAL_MODEL_H
#define TESTS_RELATIONAL_MODEL_H

#include "tests/relational/samples.h"

enum { MOST_TABLES = 3, MOST_COLUMNS = 5, MOST_ROWS = 7, MOST_KEYS = 2, MOST_REFERENCES = 3 };

typedef struct {
    uint32_t count, at[MOST_COLUMNS];
} column_list;

typedef struct {
    const char *name;
    const sample_type *type;
    bool not_null;
} model_column;

/** A foreign key. */
typedef struct {
    column_list from, to;
    uint32_t parent;
} model_reference;

typedef struct {
    const sample_value *cells[MOST_COLUMNS]; /* NULL is NULL */
} model_row;

typedef struct {
    const char *name;
    uint32_t column_count, key_count, reference_count, row_count;
    bool has_primary_key; /* if so, it is the first */
    model_column columns[MOST_COLUMNS];
    column_list keys[MOST_KEYS];
    model_reference references[MOST_REFERENCES];
    model_row rows[MOST_ROWS];
} model_table;

typedef struct {
    uint64_t seed;
    bool has_misfits; /* and NULLs in primary keys, as only SQLite allows */
    uint32_t table_count;
    model_table tables[MOST_TABLES];
} model;

/** A database in the tested dialect that meets its constraints. */
model random_model(uint64_t seed, bool has_misfits);

/** Up to `most` different columns, and at least one. */
column_list random_columns(model *m, const model_table *table, uint32_t most);

/** A value of the column's type, or NULL, whatever the constraints say. */
const sample_value *random_cell(model *m, const model_column *column);

bool list_has(column_list list, uint32_t column);
bool has_null(const model_row *row, column_list columns);

/** The number of the row that `row` refers to, or -1. */
int parent_of(const model *m, const model_row *row, const model_reference *reference);

/** The columns' names in double quotes, between commas. */
const char *names_of(const model_table *table, column_list list);

/** The statements that create it, with its rows or without. */
const char *model_script(const model *m, bool with_rows);

/** Its Direct Mapping as Turtle, with IRIs that are relative to the base. */
const char *direct_mapping(const model *m);

#endif

/* A query's answer as rows of terms. A graph has the columns s, p and o. A boolean has none, and
 * one row if it is true. */
#ifndef TESTS_W3C_TABLE_H
#define TESTS_W3C_TABLE_H

#include "base/arena.h"
#include "base/term.h"
#include "base/vector.h"
#include "tests/support/test.h"

/** Start with table_new. Running out of memory fails the test. */
typedef struct {
    nsp_task *task;
    nsp_arena texts;
    NSP_VECTOR(nsp_text) columns;
    NSP_VECTOR(nsp_term) cells;
    size_t row_count;
    bool is_boolean;
} table;

table table_new(nsp_task *task);
void table_free(table *t);

/** Columns come before the first row. A new row is unbound throughout. */
void table_add_column(table *t, nsp_text name);
void table_add_row(table *t);
void table_set_boolean(table *t, bool value);

/** The position of a column, or the number of columns if there is none of that name. */
size_t table_column(const table *t, nsp_text name);

static inline nsp_term *table_row(const table *t, size_t row)
{
    return t->columns.count > 0 ? t->cells.items + row * t->columns.count : NULL;
}

/** Set a cell of the last row to a copy of a term, or to a term in Turtle, where "" is unbound.
 *  False if there is no such cell or no such term. */
bool table_set(table *t, size_t column, nsp_term term);
bool table_set_turtle(table *t, size_t column, nsp_text turtle);

/** Adds a row for each triple. False if the document is not N-Triples. */
bool table_add_triples(table *t, nsp_text ntriples);

void table_print(const table *t);

#endif

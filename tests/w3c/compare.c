#include "tests/w3c/compare.h"

#include <stdio.h>
#include <stdlib.h>

#include "tests/support/isomorphism.h"

typedef struct {
    const table *expected; /* gives the order of the columns */
    const size_t *ranks;
    bool reduced, by_value;
} comparison;

/* Drops the zeros that end a fraction, and a point that is then last. Exact at any length. */
static nsp_text trim_decimal(nsp_text number)
{
    if (!memchr(number.bytes, '.', number.length))
        return number;
    while (number.bytes[number.length - 1] == '0')
        number.length--;
    number.length -= number.bytes[number.length - 1] == '.';
    return number;
}

static void add_by_value(term_table *out, nsp_term term)
{
    char spelled[40];
    if (nsp_text_equal(term.datatype, NSP_TEXT(NSP_XSD "decimal"))) {
        term.value = trim_decimal(term.value);
    } else if (nsp_text_equal(term.datatype, NSP_TEXT(NSP_XSD "double")) ||
               nsp_text_equal(term.datatype, NSP_TEXT(NSP_XSD "float"))) {
        char *end = NULL;
        (void)snprintf(spelled, sizeof spelled, "%.17g", strtod(term.value.bytes, &end));
        if (end > term.value.bytes && !*end)
            term.value = nsp_text_of(spelled);
    }
    term_table_add_term(out, &term);
}

static bool repeats_a_row(const table *t, size_t row)
{
    for (size_t earlier = 0; earlier < row; earlier++) {
        size_t column = 0;
        while (column < t->columns.count &&
               nsp_term_equal(&table_row(t, earlier)[column], &table_row(t, row)[column]))
            column++;
        if (column == t->columns.count)
            return true;
    }
    return false;
}

/* A last column has the rank of the row's position, so that order counts as far as ranks differ. */
static term_table flatten(const comparison *how, const table *t)
{
    const table *const layout = how->expected;
    term_table out = {.columns = layout->columns.count + 1};
    for (size_t row = 0; row < t->row_count; row++) {
        if (how->reduced && repeats_a_row(t, row))
            continue;
        for (size_t i = 0; i < layout->columns.count; i++) {
            const nsp_term *const term =
                &table_row(t, row)[table_column(t, layout->columns.items[i])];
            if (how->by_value)
                add_by_value(&out, *term);
            else
                term_table_add_term(&out, term);
        }
        char rank[24];
        (void)snprintf(rank, sizeof rank, "%zu", how->ranks ? how->ranks[row] : 0);
        term_table_add(&out, nsp_text_of(rank));
    }
    return out;
}

static bool same_rows(const comparison *how, const table *found)
{
    term_table a = flatten(how, how->expected);
    term_table b = flatten(how, found);
    const bool same = term_tables_isomorphic(&a, &b);
    term_table_free(&a);
    term_table_free(&b);
    return same;
}

static bool same_columns(const table *expected, const table *found)
{
    for (size_t i = 0; i < expected->columns.count; i++)
        if (table_column(found, expected->columns.items[i]) == found->columns.count)
            return false;
    return expected->columns.count == found->columns.count &&
           expected->is_boolean == found->is_boolean;
}

agreement compare_tables(const table *expected, const table *found, const size_t *ranks,
                         bool reduced)
{
    if (!same_columns(expected, found) || found->row_count > expected->row_count)
        return DIFFERENT;
    if (same_rows(&(comparison){expected, ranks, reduced, false}, found))
        return SAME;
    return same_rows(&(comparison){expected, ranks, reduced, true}, found) ? SAME_NUMBERS
                                                                           : DIFFERENT;
}

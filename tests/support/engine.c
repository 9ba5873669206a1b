#include "tests/support/engine.h"

#include <stdlib.h>
#include <string.h>

#include "api/options.h"

enum { MOST_ROWS = 64, ROW_BYTES = 256 };

#define PREFIXES                                                                                   \
    "@prefix : <http://example.org/> .\n"                                                          \
    "@prefix rdf: <http://www.w3.org/1999/02/22-rdf-syntax-ns#> .\n"                               \
    "@prefix rdfs: <http://www.w3.org/2000/01/rdf-schema#> .\n"                                    \
    "@prefix xsd: <http://www.w3.org/2001/XMLSchema#> .\n"

static void expect(nsp_status status, nsp_status expected, const nsp_error *error)
{
    if (status != expected)
        fail_msg("%s: %s\n%s", nsp_status_string(status), nsp_error_message(error),
                 nsp_error_excerpt(error));
}

/* ---- Data ---------------------------------------------------------------------------------- */

static void load_document(nsp_db *db, const char *start, size_t count,
                          int (*write)(FILE *turtle, size_t number))
{
    char *bytes = NULL;
    size_t length = 0;
    nsp_options *options = NULL;
    FILE *const document = open_memstream(&bytes, &length);
    assert_true(document && fprintf(document, PREFIXES "%s", start) > 0);
    for (size_t number = 0; number < count; number++)
        assert_true(write(document, number) >= 0);
    assert_int_equal(fclose(document), 0);
    assert_ok(nsp_options_new(&options));
    assert_ok(nsp_options_set_input_format(options, NSP_FORMAT_TRIG));
    const nsp_status status = nsp_load_buffer(db, (nsp_text){bytes, length}, options);
    nsp_options_free(options);
    free(bytes);
    expect(status, NSP_OK, nsp_db_error(db));
}

void load_turtle(nsp_db *db, const char *turtle)
{
    load_document(db, turtle, 0, NULL);
}

nsp_db *open_turtle(const char *turtle)
{
    nsp_db *db = NULL;
    assert_ok(nsp_open_memory(&db));
    load_turtle(db, turtle);
    return db;
}

void load_generated(nsp_db *db, size_t count, int (*write)(FILE *turtle, size_t number))
{
    load_document(db, "", count, write);
}

void load_file(nsp_db *db, const char *path)
{
    const nsp_status status = nsp_load_file(db, path, NULL);
    expect(status, NSP_OK, nsp_db_error(db));
}

uint64_t triples_in(nsp_db *db)
{
    uint64_t count = 0;
    assert_ok(nsp_count(db, &count, NULL));
    return count;
}

void allow_memory(nsp_db *db, size_t bytes)
{
    size_t used = 0;
    assert_ok(nsp_flush(db, NULL));
    assert_ok(nsp_memory_used(db, &used, NULL, false));
    assert_ok(nsp_set_memory_limit(db, used + bytes));
}

/* ---- Queries ------------------------------------------------------------------------------- */

nsp_query *prepare_with(nsp_db *db, const nsp_options *options, const char *text)
{
    nsp_query *query = NULL;
    const nsp_status status = nsp_prepare(db, nsp_text_of(text), options, &query);
    expect(status, NSP_OK, nsp_db_error(db));
    return query;
}

nsp_query *prepare_query(nsp_db *db, nsp_entailment entailment, const char *text)
{
    return prepare_with(db, &(nsp_options){.entailment = entailment}, text);
}

static bool next_row(nsp_query *query)
{
    const nsp_status status = nsp_step(query);
    if (status != NSP_ROW)
        expect(status, NSP_DONE, nsp_query_error(query));
    return status == NSP_ROW;
}

size_t count_remaining(nsp_query *query)
{
    size_t count = 0;
    while (next_row(query))
        count++;
    return count;
}

size_t count_rows(nsp_db *db, nsp_entailment entailment, const char *text)
{
    nsp_query *const query = prepare_query(db, entailment, text);
    const size_t count = count_remaining(query);
    nsp_finalize(query);
    return count;
}

static void append(char *text, size_t size, const char *more)
{
    const size_t length = strlen(text);
    assert_in_range(snprintf(text + length, size - length, "%s", more), 0, size - length - 1);
}

static const char *short_name(const nsp_term *term)
{
    if (term->kind == NSP_UNBOUND || term->kind == NSP_BLANK)
        return term->kind == NSP_BLANK ? "_" : "-";
    const char *name = term->value.bytes;
    for (const char *at = name; term->kind == NSP_IRI && *at; at++)
        if (*at == '/' || *at == '#')
            name = at + 1;
    return name;
}

static void describe_row(nsp_query *query, char row[ROW_BYTES])
{
    append(row, ROW_BYTES, nsp_column_count(query) == 0 ? "yes" : "");
    for (size_t column = 0; column < nsp_column_count(query); column++) {
        nsp_term term;
        assert_ok(nsp_column(query, column, &term));
        const char *const quote = term.kind == NSP_LITERAL ? "\"" : "";
        append(row, ROW_BYTES, column > 0 ? " " : "");
        append(row, ROW_BYTES, quote);
        append(row, ROW_BYTES, short_name(&term));
        append(row, ROW_BYTES, quote);
    }
}

static int compare_rows(const void *a, const void *b)
{
    return strcmp(a, b);
}

static void check_remaining(nsp_query *query, const char *title, const char *expected)
{
    char rows[MOST_ROWS][ROW_BYTES] = {0};
    char given[sizeof rows] = "";
    size_t count = 0;
    while (count < MOST_ROWS && next_row(query))
        describe_row(query, rows[count++]);
    qsort(rows, count, sizeof *rows, compare_rows);
    for (size_t i = 0; i < count; i++) {
        append(given, sizeof given, i > 0 ? ", " : "");
        append(given, sizeof given, rows[i]);
    }
    if (strcmp(given, expected) != 0)
        fail_msg("%s\n  expected: %s\n     given: %s", title, expected, given);
}

void assert_remaining(nsp_query *query, const char *expected)
{
    check_remaining(query, "the rows differ", expected);
}

void assert_rows(nsp_db *db, nsp_entailment entailment, const char *text, const char *expected)
{
    nsp_query *const query = prepare_query(db, entailment, text);
    check_remaining(query, text, expected);
    nsp_finalize(query);
}

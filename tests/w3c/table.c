#include "tests/w3c/table.h"

#include <stdio.h>

#include "formats/reader.h"
#include "formats/term_syntax.h"

table table_new(nsp_task *task)
{
    return (table){.task = task, .texts.heap = task->heap};
}

void table_free(table *t)
{
    nsp_arena_free(&t->texts);
    NSP_VECTOR_FREE(&t->columns);
    NSP_VECTOR_FREE(&t->cells);
}

void table_add_column(table *t, nsp_text name)
{
    assert_ok(nsp_arena_keep_text(&t->texts, &name));
    assert_ok(NSP_PUSH(t->task->heap, &t->columns, name));
}

void table_add_row(table *t)
{
    for (size_t i = 0; i < t->columns.count; i++)
        assert_ok(NSP_PUSH(t->task->heap, &t->cells, (nsp_term){0}));
    t->row_count++;
}

void table_set_boolean(table *t, bool value)
{
    t->is_boolean = true;
    if (value)
        table_add_row(t);
}

size_t table_column(const table *t, nsp_text name)
{
    size_t column = 0;
    while (column < t->columns.count && !nsp_text_equal(t->columns.items[column], name))
        column++;
    return column;
}

bool table_set(table *t, size_t column, nsp_term term)
{
    if (t->row_count == 0 || column >= t->columns.count)
        return false;
    assert_ok(nsp_arena_keep_term(&t->texts, &term));
    table_row(t, t->row_count - 1)[column] = term;
    return true;
}

static nsp_status ignore_prefix(void *user, nsp_text name, nsp_text iri)
{
    (void)user;
    (void)name;
    (void)iri;
    return NSP_OK;
}

static bool read_rdf(nsp_task *task, nsp_text document, nsp_format format, nsp_read_sink sink)
{
    const nsp_read_settings settings = {
        .source = "result", .format = format, .strict = true, .blank_scope = NSP_TEXT("b")};
    sink.prefix = ignore_prefix;
    return nsp_read_text(task, document, &settings, &sink) == NSP_OK;
}

typedef struct {
    table *in;
    size_t column;
} cell;

static nsp_status take_object(void *user, const nsp_quad *quad)
{
    const cell *const target = user;
    return table_set(target->in, target->column, quad->object) ? NSP_OK : NSP_ERR_SYNTAX;
}

bool table_set_turtle(table *t, size_t column, nsp_text turtle)
{
    if (turtle.length == 0)
        return table_set(t, column, (nsp_term){0});
    nsp_buffer triple = {.heap = t->task->heap};
    nsp_buffer_add_string(&triple, "<urn:s> <urn:p> ");
    nsp_buffer_add(&triple, turtle);
    nsp_buffer_add_string(&triple, " .");
    const nsp_read_sink sink = {.user = &(cell){t, column}, .statement = take_object};
    const bool read = read_rdf(t->task, nsp_buffer_text(&triple), NSP_FORMAT_TURTLE, sink);
    nsp_buffer_free(&triple);
    return read;
}

static nsp_status take_triple(void *t, const nsp_quad *quad)
{
    table_add_row(t);
    table_set(t, 0, quad->subject);
    table_set(t, 1, quad->predicate);
    table_set(t, 2, quad->object);
    return NSP_OK;
}

bool table_add_triples(table *t, nsp_text ntriples)
{
    table_add_column(t, NSP_TEXT("s"));
    table_add_column(t, NSP_TEXT("p"));
    table_add_column(t, NSP_TEXT("o"));
    return read_rdf(t->task, ntriples, NSP_FORMAT_NTRIPLES,
                    (nsp_read_sink){.user = t, .statement = take_triple});
}

void table_print(const table *t)
{
    if (t->is_boolean) {
        printf("    %s\n", t->row_count > 0 ? "true" : "false");
        return;
    }
    nsp_buffer line = {.heap = t->task->heap};
    for (size_t row = 0; row < t->row_count; row++) {
        nsp_buffer_clear(&line);
        for (size_t column = 0; column < t->columns.count; column++) {
            nsp_buffer_format(&line, " ?%s=", t->columns.items[column].bytes);
            nsp_format_term(&line, &table_row(t, row)[column]);
        }
        printf("   %s\n", nsp_buffer_text(&line).bytes);
    }
    nsp_buffer_free(&line);
}

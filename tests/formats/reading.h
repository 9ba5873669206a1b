/* Reading a document into a table, with all else that the reader had to say. */
#ifndef TESTS_FORMATS_READING_H
#define TESTS_FORMATS_READING_H

#include "tests/support/test.h"

#include <stdio.h>

#include "formats/reader.h"
#include "tests/support/isomorphism.h"

typedef struct {
    nsp_status status;
    term_table quads;
    size_t warning_count;
    nsp_error warnings[8];
    char events[1024]; /* "name=iri " for each prefix and "{name} " for each graph */
} reading;

static inline nsp_status keep_quad(void *user, const nsp_quad *quad)
{
    const nsp_term *const terms[] = {&quad->subject, &quad->predicate, &quad->object, &quad->graph};
    for (size_t i = 0; i < NSP_COUNT_OF(terms); i++) {
        assert_true((i == 3 && terms[i]->kind == NSP_UNBOUND) || !nsp_term_fault(terms[i]));
        term_table_add_term(&((reading *)user)->quads, terms[i]);
    }
    return NSP_OK;
}

static inline nsp_status keep_prefix(void *user, nsp_text name, nsp_text iri)
{
    reading *const read = user;
    const size_t used = strlen(read->events);
    (void)snprintf(read->events + used, sizeof read->events - used, "%.*s=%.*s ", NSP_QUOTED(name),
                   NSP_QUOTED(iri));
    return NSP_OK;
}

static inline nsp_status keep_graph(void *user, const nsp_term *name)
{
    reading *const read = user;
    const size_t used = strlen(read->events);
    (void)snprintf(read->events + used, sizeof read->events - used, "{%.*s} ",
                   NSP_QUOTED(name->value));
    return NSP_OK;
}

static inline void keep_warning(void *user, const nsp_error *warning)
{
    reading *const read = user;
    if (read->warning_count < NSP_COUNT_OF(read->warnings))
        read->warnings[read->warning_count] = *warning;
    read->warning_count++;
}

static inline nsp_read_sink start_reading(nsp_task *task, reading *read)
{
    *read = (reading){.quads.columns = 4};
    nsp_task_start(task);
    task->warn = keep_warning;
    task->warn_user = read;
    return (nsp_read_sink){
        .user = read, .statement = keep_quad, .prefix = keep_prefix, .graph = keep_graph};
}

/** Free `read->quads`, or pass it to assert_quads. */
static inline void read_text(nsp_task *task, nsp_text text, nsp_read_settings settings,
                             reading *read)
{
    const nsp_read_sink sink = start_reading(task, read);
    read->status = nsp_read_text(task, text, &settings, &sink);
}

/** Frees both. */
static inline void assert_same_tables(term_table *actual, term_table *expected)
{
    const bool same = term_tables_isomorphic(actual, expected);
    if (!same) {
        term_table_print(actual, "actual");
        term_table_print(expected, "expected");
    }
    term_table_free(actual);
    term_table_free(expected);
    assert_true(same);
}

static inline void assert_quads(nsp_task *task, reading *read, const char *nquads)
{
    assert_string_equal(task->error.message, "");
    assert_ok(read->status);
    reading expected;
    read_text(task, nsp_text_of(nquads),
              (nsp_read_settings){.format = NSP_FORMAT_NQUADS, .strict = true}, &expected);
    assert_ok(expected.status);
    assert_same_tables(&read->quads, &expected.quads);
}

static inline void assert_contains(const char *text, const char *part)
{
    if (!strstr(text, part))
        fail_msg("\"%s\" does not contain \"%s\"", text, part);
}

/** The reading must fail with `status` and a message that contains `part`. */
static inline void assert_refused(nsp_task *task, nsp_text text, nsp_read_settings settings,
                                  nsp_status status, const char *part)
{
    reading read;
    read_text(task, text, settings, &read);
    term_table_free(&read.quads);
    assert_contains(task->error.message, part);
    assert_int_equal(read.status, status);
}

/** Fails each allocation in turn. The reading must say so, leak nothing, and succeed at last. */
static inline void sweep_allocations(nsp_task *task, nsp_text text, nsp_read_settings settings)
{
    const size_t used = task->heap->used;
    for (size_t failing = 1;; failing++) {
        task->heap->fail_after = failing;
        reading read;
        read_text(task, text, settings, &read);
        term_table_free(&read.quads);
        const bool has_failed = task->heap->fail_after == 0;
        task->heap->fail_after = 0;
        assert_int_equal(read.status, has_failed ? NSP_ERR_NO_MEMORY : NSP_OK);
        assert_int_equal(task->heap->used, used);
        if (!has_failed)
            return;
    }
}

#endif

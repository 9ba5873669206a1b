/* Reading ahead on many threads must give just what reading line by line gives. */
#include <stdlib.h>
#include <unistd.h>

#include "base/hash.h"
#include "formats/reader.h"
#include "formats/scout.h"
#include "tests/support/test.h"

enum { DOCUMENT_BYTES = 18 * NSP_SCOUT_PIECE_BYTES };

#if SANITIZED
static const size_t thread_counts[] = {3};
#else
static const size_t thread_counts[] = {1, 2, 5};
#endif

/* ---- Documents ---- */

typedef struct {
    const char *const *line_ends;
    uint32_t oddity_rate; /* one line in so many */
    bool has_graphs, has_bad_lines, has_long_strings, has_long_lines;
} style;

static const char *const lf[] = {"\n", "\n", "\n", "\n"};
static const char *const crlf[] = {"\r\n", "\r\n", "\r\n", "\r\n"};
static const char *const mixed[] = {"\n", "\r", "\r\n\r\n", " \n\n\r"};

static void add_plain_line(nsp_buffer *out, const style *s, uint64_t *seed)
{
    static const char *const forms[][2] = {
        {"<http://e.org/", ">"}, {"_:n", ""},     {"<urn:é", ">"},     {"\"", "\""},
        {"\"", "\"@en"},         {"\"", "\"@EN"}, {"\"", "\"^^<x:t>"}, {"\"http://e.org/", "\""}};
    const uint32_t kinds[] = {3, 1, NSP_COUNT_OF(forms), 2};
    const uint32_t spreads[] = {40, 5, 3000, 2};
    const size_t terms = s->has_graphs && random_below(seed, 4) > 0 ? 4 : 3;
    for (size_t i = 0; i < terms; i++) {
        const char *const *const form = forms[random_below(seed, kinds[i])];
        nsp_buffer_format(out, "%s%u%s ", form[0], random_below(seed, spreads[i]), form[1]);
    }
    nsp_buffer_format(out, ".%s", s->line_ends[random_below(seed, 4)]);
}

static void add_oddity(nsp_buffer *out, const style *s, uint64_t *seed)
{
    static const char *const lines[] = {"# <x:a> <x:b> <x:c> .",   "<x:a> <x:b> \"\\t\\u00E9\" .",
                                        "  <x:a> <x:b> _:é . # c", "",
                                        "<x:a> <x:b> .",           "<x:a> <x:b> \"open",
                                        "<x:a> <x:b> \"\xFF\" .",  "é <x:b>"};
    const uint32_t kind = random_below(seed, s->has_bad_lines ? 8 : 4);
    if (s->has_long_strings && kind < 2) {
        /* Lines that look like statements: in a string, or as the end of a longer statement. */
        nsp_buffer_add_string(out, kind == 0 ? "<x:a> <x:b> '''\n" : "<x:a> <x:b>\n<x:c> .\n");
        for (uint32_t left = random_below(seed, 4000); left > 0; left--)
            add_plain_line(out, s, seed);
        nsp_buffer_add_string(out, kind == 0 ? "''' ." : "");
    } else if (s->has_long_lines && kind == 0) {
        nsp_buffer_add_string(out, "<x:a> <x:b> \"");
        for (uint32_t left = random_below(seed, NSP_SCOUT_PIECE_BYTES / 2); left > 0; left--)
            nsp_buffer_add_string(out, "<x:a> <x:b> <x:c> . ");
        nsp_buffer_add_string(out, "\" .");
    } else {
        nsp_buffer_add_string(out, lines[kind]);
    }
    nsp_buffer_add_string(out, s->line_ends[random_below(seed, 4)]);
}

static void add_lines(nsp_buffer *out, style s, uint64_t seed, size_t bytes)
{
    for (const size_t end = out->length + bytes; out->length < end;) {
        if (s.oddity_rate > 0 && random_below(&seed, s.oddity_rate) == 0)
            add_oddity(out, &s, &seed);
        else
            add_plain_line(out, &s, &seed);
    }
    assert_ok(out->status);
}

/* ---- Readings ---- */

typedef struct {
    nsp_status status;
    uint64_t digest; /* of the statements, warnings and error, in order */
    size_t statements, batched, warnings;
    const char *to_cut; /* a file that is cut short at the first batch */
} outcome;

static void digest_text(outcome *o, nsp_text text)
{
    o->digest = nsp_hash_bytes(text.bytes, text.length, o->digest);
}

static void digest_term(outcome *o, const nsp_term *term)
{
    o->digest += term->kind;
    digest_text(o, term->value);
    digest_text(o, term->datatype);
    digest_text(o, term->language);
}

static void digest_error(outcome *o, const nsp_error *error)
{
    o->digest += nsp_error_line(error) << 32 | nsp_error_column(error);
    digest_text(o, nsp_text_of(nsp_error_message(error)));
    digest_text(o, nsp_text_of(nsp_error_excerpt(error)));
}

static void take_warning(void *user, const nsp_error *warning)
{
    digest_error(user, warning);
    ((outcome *)user)->warnings++;
}

static nsp_status take_statement(void *user, const nsp_quad *quad)
{
    digest_term(user, &quad->subject);
    digest_term(user, &quad->predicate);
    digest_term(user, &quad->object);
    digest_term(user, &quad->graph);
    ((outcome *)user)->statements++;
    return NSP_OK;
}

static nsp_status take_batch(void *user, const nsp_quad_batch *batch)
{
    const nsp_term *const terms = batch->terms;
    for (const nsp_numbered_quad *q = batch->quads; q < batch->quads + batch->count; q++)
        NSP_TRY(take_statement(user, &(nsp_quad){terms[q->subject], terms[q->predicate],
                                                 terms[q->object], terms[q->graph]}));
    outcome *const o = user;
    if (o->to_cut && o->batched == 0)
        assert_int_equal(truncate(o->to_cut, NSP_SCOUT_PIECE_BYTES * 3 / 2), 0);
    o->batched += batch->count;
    return NSP_OK;
}

/* Terms that differ in all but their value collide. */
static uint64_t hash_value(const nsp_term *term)
{
    return nsp_hash_bytes(term->value.bytes, term->value.length, 0);
}

static void look_up(void *user, const nsp_quad_batch *batch)
{
    (void)user;
    memset(batch->ids, 0, batch->term_count * sizeof *batch->ids);
}

typedef struct {
    nsp_text rest;
    nsp_status ending;
    nsp_task *to_cancel; /* when half a megabyte is left */
    const char *path;    /* unless NULL, a file that is read instead */
    bool shrinks;
} source;

static nsp_status read_some(void *user, char *buffer, size_t capacity, size_t *length)
{
    source *const from = user;
    *length = nsp_min(nsp_min(capacity, 50000), from->rest.length);
    memcpy(buffer, from->rest.bytes, *length);
    from->rest = nsp_text_slice(from->rest, *length, from->rest.length);
    if (from->to_cancel && from->rest.length < 500000)
        from->to_cancel->cancelled = true;
    return *length > 0 ? NSP_OK : from->ending;
}

/* No threads stands for no batches. */
static outcome read_on(nsp_task *task, size_t threads, source from, nsp_read_settings settings)
{
    outcome o = {.to_cut = from.shrinks ? from.path : NULL};
    nsp_task_start(task);
    task->threads = threads;
    task->warn = take_warning;
    task->warn_user = &o;
    const nsp_read_sink sink = {.user = &o,
                                .statement = take_statement,
                                .batch = threads > 0 ? take_batch : NULL,
                                .hash = hash_value,
                                .look_up = look_up};
    o.status = from.path ? nsp_read_file(task, from.path, &settings, &sink)
                         : nsp_read_stream(task, read_some, &from, &settings, &sink);
    task->warn_user = NULL;
    digest_error(&o, &task->error);
    return o;
}

static outcome assert_read_alike(nsp_task *task, source from, nsp_read_settings settings)
{
    const outcome expected = read_on(task, 0, from, settings);
    outcome actual = {0};
    for (size_t i = 0; i < NSP_COUNT_OF(thread_counts); i++) {
        actual = read_on(task, thread_counts[i], from, settings);
        assert_int_equal(actual.status, expected.status);
        assert_int_equal(actual.statements, expected.statements);
        assert_int_equal(actual.warnings, expected.warnings);
        assert_int_equal(actual.digest, expected.digest);
    }
    return actual;
}

static source source_of(nsp_buffer *text)
{
    return (source){.rest = nsp_buffer_text(text)};
}

/* ---- Tests ---- */

static void good_lines_come_in_batches(void **state)
{
    nsp_task *const task = *state;
    const style styles[] = {{.line_ends = lf},
                            {.line_ends = crlf, .oddity_rate = 50, .has_graphs = true},
                            {.line_ends = mixed, .oddity_rate = 2000}};
    for (size_t i = 0; i < NSP_COUNT_OF(styles); i++) {
        nsp_buffer text = {.heap = task->heap};
        add_lines(&text, styles[i], i, DOCUMENT_BYTES);
        nsp_buffer_add_string(&text, "<x:no> <x:line> <x:end> .");
        const outcome o = assert_read_alike(task, source_of(&text), (nsp_read_settings){0});
        assert_ok(o.status);
        assert_true(o.batched > o.statements * 3 / 4);
        nsp_buffer_free(&text);
    }
}

static void bad_lines_keep_their_places(void **state)
{
    nsp_task *const task = *state;
    const char *const names[] = {"a.nt", "a.nq", "a.ttl", NULL};
    for (uint32_t i = 0; i < 8; i++) {
        nsp_buffer text = {.heap = task->heap};
        style s = {.line_ends = i % 3 ? mixed : crlf, .has_graphs = i % 4 == 1};
        add_lines(&text, s, i, DOCUMENT_BYTES / 3);
        s.has_bad_lines = true;
        s.oddity_rate = i < 4 ? 30 : 1000;
        add_lines(&text, s, i, DOCUMENT_BYTES);
        nsp_read_settings settings = {.source = names[i % 4]};
        assert_int_equal(assert_read_alike(task, source_of(&text), settings).status,
                         NSP_ERR_SYNTAX);
        settings.skip_errors = true;
        assert_true(assert_read_alike(task, source_of(&text), settings).warnings > 1);
        nsp_buffer_free(&text);
    }
}

static void long_strings_and_lines_cross_pieces(void **state)
{
    nsp_task *const task = *state;
    for (uint32_t i = 0; i < 8; i++) {
        nsp_buffer text = {.heap = task->heap};
        style s = {.line_ends = lf};
        add_lines(&text, s, i, 3 * NSP_SCOUT_PIECE_BYTES);
        s.oddity_rate = 1000;
        *(i % 2 ? &s.has_long_strings : &s.has_long_lines) = true;
        add_lines(&text, s, i, 2 * DOCUMENT_BYTES);
        nsp_buffer_add_string(&text, "<x:its> <x:line> is counted");
        const outcome o = assert_read_alike(task, source_of(&text), (nsp_read_settings){0});
        assert_int_equal(o.status, NSP_ERR_SYNTAX);
        assert_true(o.batched > 0);
        nsp_buffer_free(&text);
    }
}

static void a_file_is_read_by_the_threads_that_scan_it(void **state)
{
    nsp_task *const task = *state;
    const style styles[] = {{.line_ends = crlf},
                            {.line_ends = mixed, .oddity_rate = 30, .has_bad_lines = true},
                            {.line_ends = lf, .oddity_rate = 5000, .has_long_lines = true},
                            {.line_ends = lf, .oddity_rate = 5000, .has_long_strings = true}};
    const nsp_read_settings settings = {.skip_errors = true};
    for (size_t i = 0; i < NSP_COUNT_OF(styles); i++) {
        nsp_buffer text = {.heap = task->heap};
        add_lines(&text, styles[0], i, 3 * NSP_SCOUT_PIECE_BYTES);
        add_lines(&text, styles[i], i, DOCUMENT_BYTES);
        char path[] = "/tmp/nsparql-scout-XXXXXX";
        const int file = mkstemp(path);
        assert_int_equal(write(file, text.bytes, text.length), text.length);
        assert_int_equal(close(file), 0);
        assert_ok(assert_read_alike(task, (source){.path = path}, settings).status);
        assert_int_equal(task->progress.done, text.length);
        assert_int_equal(read_on(task, 1, (source){.path = path, .shrinks = true}, settings).status,
                         NSP_ERR_IO);
        assert_non_null(strstr(nsp_error_message(&task->error), "cut short"));
        assert_int_equal(unlink(path), 0);
        nsp_buffer_free(&text);
    }
}

static void a_late_graph_name_is_judged_by_the_parser(void **state)
{
    nsp_task *const task = *state;
    nsp_buffer text = {.heap = task->heap};
    add_lines(&text, (style){.line_ends = lf}, 1, DOCUMENT_BYTES / 2);
    add_lines(&text, (style){.line_ends = lf, .has_graphs = true}, 2, DOCUMENT_BYTES / 2);
    nsp_read_settings settings = {.source = "a.nt"};
    assert_int_equal(assert_read_alike(task, source_of(&text), settings).warnings, 1);
    settings.format = NSP_FORMAT_NTRIPLES;
    assert_int_equal(assert_read_alike(task, source_of(&text), settings).status, NSP_ERR_SYNTAX);
    nsp_buffer_free(&text);
}

static void the_first_failure_is_reported(void **state)
{
    nsp_task *const task = *state;
    const nsp_read_settings settings = {0};
    nsp_buffer text = {.heap = task->heap};
    add_lines(&text, (style){.line_ends = lf}, 1, DOCUMENT_BYTES);
    source from = source_of(&text);
    from.ending = NSP_ERR_IO;
    assert_int_equal(read_on(task, 2, from, settings).status, NSP_ERR_IO);
    from.to_cancel = task;
    assert_int_equal(read_on(task, 2, from, settings).status, NSP_ERR_CANCELLED);
    from.to_cancel = NULL;
    task->cancelled = false;
    text.bytes[text.length - 3 * NSP_SCOUT_PIECE_BYTES] = '\xFF';
    assert_int_equal(assert_read_alike(task, from, settings).status, NSP_ERR_SYNTAX);
    nsp_buffer_free(&text);
}

static void any_allocation_may_fail(void **state)
{
    nsp_task *const task = *state;
    const nsp_read_settings settings = {0};
    nsp_buffer text = {.heap = task->heap};
    add_lines(&text, (style){.line_ends = lf, .oddity_rate = 500}, 1, DOCUMENT_BYTES);
    const uint64_t digest = read_on(task, 0, source_of(&text), settings).digest;
    const size_t used = task->heap->used;
    bool refused = true;
    /* The later pieces allocate as the first does, so those allocations are only sampled. */
    for (size_t doomed = 1; refused; doomed += doomed < 70 ? 1 : 7) {
        if (!is_sampled(doomed))
            continue;
        task->heap->fail_after = doomed;
        const outcome o = read_on(task, 1 + doomed % 2, source_of(&text), settings);
        refused = atomic_exchange(&task->heap->fail_after, 0) - 1 >= doomed;
        assert_true(o.status == NSP_OK ? o.digest == digest
                                       : o.status == NSP_ERR_NO_MEMORY && refused);
        assert_int_equal(task->heap->used, used);
    }
    nsp_buffer_free(&text);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        task_test(good_lines_come_in_batches),
        task_test(bad_lines_keep_their_places),
        task_test(long_strings_and_lines_cross_pieces),
        task_test(a_file_is_read_by_the_threads_that_scan_it),
        task_test(a_late_graph_name_is_judged_by_the_parser),
        task_test(the_first_failure_is_reported),
        task_test(any_allocation_may_fail),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}

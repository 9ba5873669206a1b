/* Files as they are saved: compressed, in other encodings, or not RDF at all. */
#include "tests/formats/reading.h"

#include "tests/support/saving.h"

#define LINE "<e:s> <e:p> \"café ü\" .\n"
#define WIDE_LINE "<e:s> <e:p> \"€😀\" .\n"

/* Several windows long, even when it is compressed. */
static nsp_buffer long_document(nsp_task *task)
{
    nsp_buffer text = {.heap = task->heap};
    uint64_t seed = 5;
    for (size_t i = 0; i < 5000; i++)
        nsp_buffer_format(&text, "<e:%x%x> <e:p%x> \"😀%x\" .\n", random_below(&seed, UINT32_MAX),
                          random_below(&seed, UINT32_MAX), random_below(&seed, UINT32_MAX),
                          random_below(&seed, UINT32_MAX));
    return text;
}

typedef struct {
    nsp_text rest;
    size_t chunk;
} trickle;

static nsp_status read_trickle(void *user, char *buffer, size_t capacity, size_t *length)
{
    trickle *const from = user;
    *length = nsp_min(nsp_min(from->chunk, capacity), from->rest.length);
    memcpy(buffer, from->rest.bytes, *length);
    from->rest = nsp_text_slice(from->rest, *length, from->rest.length);
    return NSP_OK;
}

/* Empties `saved`. */
static void assert_reads_in_any_chunks(nsp_task *task, nsp_buffer *saved, const char *quads)
{
    static const size_t chunks[] = {1, 7, 4096, SIZE_MAX};
    for (size_t i = 0; i < NSP_COUNT_OF(chunks); i++) {
        reading read;
        const nsp_read_sink sink = start_reading(task, &read);
        read.status =
            nsp_read_stream(task, read_trickle, &(trickle){nsp_buffer_text(saved), chunks[i]},
                            &(nsp_read_settings){.source = "a.nt", .strict = true}, &sink);
        assert_quads(task, &read, quads);
    }
    nsp_buffer_free(saved);
}

static void archives_of_several_members_are_told_by_content(void **state)
{
    nsp_task *const task = *state;
    nsp_buffer plain = long_document(task);
    const nsp_text text = nsp_buffer_text(&plain);
    for (packing i = 0; i < PACKING_METHODS; i++) {
        nsp_buffer archive = {.heap = task->heap};
        pack(task, i, &archive, nsp_text_slice(text, 0, 1001));
        pack(task, i, &archive, NSP_TEXT(""));
        pack(task, i, &archive, nsp_text_slice(text, 1001, text.length));
        nsp_buffer_add(&archive, NSP_TEXT("\0\0\0\0"));
        assert_reads_in_any_chunks(task, &archive, text.bytes);
    }
    nsp_buffer_free(&plain);
}

static void cut_or_damaged_archives_are_errors_even_when_skipping(void **state)
{
    nsp_task *const task = *state;
    const nsp_read_settings settings = {.skip_errors = true};
    for (packing i = 0; i < PACKING_METHODS; i++) {
        nsp_buffer archive = {.heap = task->heap};
        pack(task, i, &archive, NSP_TEXT(LINE LINE));
        for (size_t length = 6; length < archive.length; length++)
            assert_refused(task, (nsp_text){archive.bytes, length}, settings, NSP_ERR_SYNTAX,
                           "archive is cut short");
        sweep_allocations(task, nsp_buffer_text(&archive), settings);
        nsp_buffer_add_string(&archive, LINE);
        assert_refused(task, nsp_buffer_text(&archive), settings, NSP_ERR_SYNTAX, "is damaged");
        nsp_buffer_free(&archive);
    }
}

static void wide_encodings_are_told_with_or_without_a_mark(void **state)
{
    static const char *const encodings[] = {"UTF-8", "UTF-16LE", "UTF-16BE", "UTF-32LE",
                                            "UTF-32BE"};
    nsp_task *const task = *state;
    nsp_buffer plain = long_document(task);
    const char *const quads = nsp_buffer_text(&plain).bytes;
    for (size_t i = 0; i < NSP_COUNT_OF(encodings); i++) {
        nsp_buffer saved = {.heap = task->heap};
        convert(&saved, encodings[i], "\xEF\xBB\xBF");
        convert(&saved, encodings[i], plain.bytes);
        assert_reads_in_any_chunks(task, &saved, quads);

        nsp_buffer archive = {.heap = task->heap};
        convert(&saved, encodings[i], WIDE_LINE);
        pack(task, GZIP_METHOD, &archive, nsp_buffer_text(&saved));
        sweep_allocations(task, nsp_buffer_text(&archive), (nsp_read_settings){0});
        assert_reads_in_any_chunks(task, &saved, WIDE_LINE);
        assert_reads_in_any_chunks(task, &archive, WIDE_LINE);
    }
    nsp_buffer_free(&plain);
}

static void a_named_encoding_decides(void **state)
{
    nsp_task *const task = *state;
    const nsp_text latin = NSP_TEXT("\n<e:s> <e:p> \"caf\xE9 \xFC\" .");
    reading read;
    read_text(task, latin, (nsp_read_settings){.encoding = "latin1"}, &read);
    assert_quads(task, &read, LINE);
    assert_refused(task, latin, (nsp_read_settings){.encoding = "ascii"}, NSP_ERR_SYNTAX,
                   "these bytes are not ascii");
    assert_int_equal(task->error.line, 2);
    assert_int_equal(task->error.column, 17);
    assert_refused(task, latin, (nsp_read_settings){.encoding = "klingon"}, NSP_ERR_MISUSE,
                   "'klingon' is unknown");
    assert_refused(task, NSP_TEXT("\xFF\xFE\n\0\n"), (nsp_read_settings){0}, NSP_ERR_SYNTAX,
                   "not UTF-16LE");
}

static void query_files_are_decoded_too(void **state)
{
    nsp_task *const task = *state;
    nsp_buffer saved = {.heap = task->heap};
    nsp_buffer text = {.heap = task->heap};
    convert(&saved, "UTF-16", "ASK { ?é }");
    assert_ok(nsp_decode_text(task, nsp_buffer_text(&saved), "q.rq", NULL, &text));
    assert_string_equal(nsp_buffer_text(&text).bytes, "ASK { ?é }");
    assert_int_equal(nsp_decode_text(task, NSP_TEXT("\n?\xE9"), "q.rq", NULL, &text),
                     NSP_ERR_SYNTAX);
    assert_contains(task->error.message, "--encoding");
    assert_int_equal(task->error.line, 2);
    nsp_buffer_free(&saved);
    nsp_buffer_free(&text);
}

static void other_things_are_named_for_what_they_are(void **state)
{
    static const char *const cases[][2] = {
        {"\n<!DOCTYPE html>\n<title>404</title>", "an HTML page"},
        {"<html><head><title>502 Bad Gateway</title></head></html>", "an HTML page"},
        {"<?xml version=\"1.0\"?>\n<!-- x -->\n<HTML xmlns=\"e:\">", "an HTML page"},
        {"\xEF\xBB\xBF{\n \"@context\": {} }", "JSON-LD"},
        {"[ { \"@id\": \"e:s\" } ]", "JSON-LD"},
        {"{\"error\": 404}", "this is JSON;"},
        {"PK\3\4", "a zip archive"},
        {"SQLite format 3", "an SQLite database"},
    };
    for (size_t i = 0; i < NSP_COUNT_OF(cases); i++)
        assert_refused(*state, nsp_text_of(cases[i][0]),
                       (nsp_read_settings){.source = "a.ttl", .skip_errors = true}, NSP_ERR_SYNTAX,
                       cases[i][1]);
    reading read;
    read_text(*state, NSP_TEXT("<html> <head> <body> ."),
              (nsp_read_settings){.base = NSP_TEXT("e:/")}, &read);
    assert_quads(*state, &read, "<e:/html> <e:/head> <e:/body> .");
}

static void a_missing_file_or_a_directory_is_not_found(void **state)
{
    static const char *const paths[] = {SOURCE_DIR "/no such file.ttl", SOURCE_DIR};
    nsp_task *const task = *state;
    for (size_t i = 0; i < NSP_COUNT_OF(paths); i++) {
        reading read;
        const nsp_read_sink sink = start_reading(task, &read);
        assert_int_equal(nsp_read_file(task, paths[i], &(nsp_read_settings){0}, &sink),
                         NSP_ERR_NOT_FOUND);
        assert_string_equal(task->error.source, paths[i]);
    }
}

static void formats_are_found_by_name(void **state)
{
    (void)state;
    nsp_format format = NSP_FORMAT_AUTO;
    assert_ok(nsp_format_named("spreadsheet", &format));
    assert_int_equal(format, NSP_FORMAT_SPREADSHEET);
    assert_ok(nsp_format_named("N-Triples", &format));
    assert_int_equal(format, NSP_FORMAT_NTRIPLES);
    assert_ok(nsp_format_named("ttl", &format));
    assert_int_equal(format, NSP_FORMAT_TURTLE);
    assert_int_equal(nsp_format_named("", &format), NSP_ERR_NOT_FOUND);
    assert_int_equal(nsp_format_named(NULL, &format), NSP_ERR_MISUSE);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        task_test(archives_of_several_members_are_told_by_content),
        task_test(cut_or_damaged_archives_are_errors_even_when_skipping),
        task_test(wide_encodings_are_told_with_or_without_a_mark),
        task_test(a_named_encoding_decides),
        task_test(query_files_are_decoded_too),
        task_test(other_things_are_named_for_what_they_are),
        task_test(a_missing_file_or_a_directory_is_not_found),
        task_test(formats_are_found_by_name),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}

/* The reader of N-Triples, N-Quads, Turtle and TriG, beyond what the W3C suites ask. */
#include "tests/formats/reading.h"

#include "base/iri.h"
#include "base/limits.h"
#include "base/utf8.h"
#include "formats/plain_line.h"
#include "formats/window.h"

#define PREFIX "@prefix : <e:> .\n"
#define TRIPLE "<e:s> <e:p> <e:o> .\n"
#define OTHER "<e:a> <e:b> <e:c> .\n"
#define QUAD "<e:s> <e:p> <e:o> <e:g> .\n"
#define CELL(label, first, rest)                                                                   \
    "_:" label " <" NSP_RDF "first> " first " .\n_:" label " <" NSP_RDF "rest> " rest " .\n"

static const char every_token[] = "# café\r\n@prefix : <http://e/> .\rBASE <http://e/a/b>\n"
                                  ":s a <../c\\u00E9> , :a.b...c\\~%41 ; :p 1.5e+3 , -.5 , 12, "
                                  "true ;; :q \"\"\"a\"\"\r\n€\"\"\"@en-GB .\n"
                                  "GRAPH _:g.h { [ :p ( 'x\\U0001F600\\n'^^:t () [] ) ] :é 7. }";

static void errors_give_the_place_and_what_was_expected(void **state)
{
    static const struct {
        const char *name, *text;
        uint64_t line, column;
        const char *message;
    } cases[] = {
        {"a.nt", TRIPLE "<e:s> <e:p> <e:o>\n" TRIPLE, 2, 18,
         "expected '.', found the end of the line"},
        {"a.nt", "<e:s> <e:p>\n# note\n" TRIPLE, 1, 12, "expected an object"},
        {"a.nt", TRIPLE "<e:s> <e:a b> <e:o> .", 2, 11, "cannot hold a space"},
        {"a.nt", "\xEF\xBB\xBF<e:é> \"p\" <e:o> .", 1, 7, "expected a predicate, found '\"p\"'"},
        {"a.nt", "\r\n\r\r\n<e:s> <e:p> \"caf\xE9\" .", 4, 17,
         "not UTF-8; name the text's encoding with --encoding"},
        {"a.nt", "<e:s> <e:p> \"\xED\xA0\x80\" .", 1, 14, "not UTF-8"},
        {"a.nt", "<e:s> <e:p> \"a\\qb\" .", 1, 15, "expected an escape"},
        {"a.nt", "<s> <e:p> <e:o> .", 1, 1, "there is no base"},
        {"a.nq", QUAD "<e:s> <e:p> 1 .", 2, 13, "(reading N-Quads)"},
        {"a.ttl", PREFIX ":s :p :o\n\n", 2, 9,
         "expected ',', ';' or '.', found the end of the input"},
        {"a.ttl", PREFIX ":s :p x:o .", 2, 7, "no @prefix for 'x:'"},
        {"a.ttl", PREFIX ":s :p :caf\xE9 .", 2, 11, "not UTF-8"},
        {"a.ttl", PREFIX ":s :p \"\"\"a\nb\"\"\" , \"\"\"c\n", 3, 8, "three quotes"},
        {"a.ttl", PREFIX ":s :p [ :q ( 1 ] .", 2, 16, "expected an item or ')', found ']'"},
        {"a.ttl", PREFIX "<< :s :p :o >> :q 1 .", 2, 2, "RDF-star"},
        {"a.ttl", TRIPLE "\xFF" TRIPLE, 2, 1, "not UTF-8"},
        {"a.trig", PREFIX ":g { :s :p :o .", 2, 16, "expected a subject or '}'"},
    };
    nsp_task *const task = *state;
    for (size_t i = 0; i < NSP_COUNT_OF(cases); i++) {
        assert_refused(task, nsp_text_of(cases[i].text),
                       (nsp_read_settings){.source = cases[i].name}, NSP_ERR_SYNTAX,
                       cases[i].message);
        assert_string_equal(task->error.source, cases[i].name);
        assert_int_equal(task->error.line, cases[i].line);
        assert_int_equal(task->error.column, cases[i].column);
    }
    assert_string_equal(task->error.excerpt, ":g { :s :p :o .\n               ^");
}

static void content_overrules_the_name_with_a_warning(void **state)
{
    static const struct {
        const char *name, *text, *quads, *warning;
    } cases[] = {
        {"a.nt", PREFIX ":s :p :o .", TRIPLE, "says N-Triples, but the content is read as Turtle"},
        {"A.NT.GZ", OTHER "<e:s>\n<e:p>\n<e:o>\n.", OTHER TRIPLE, "read as Turtle"},
        {"a.nt", OTHER QUAD QUAD, OTHER QUAD QUAD, "read as N-Quads"},
        {"a.ttl.zst", QUAD, QUAD, "read as N-Quads"},
        {"a.Ttl", PREFIX ":g { :s :p :o }", QUAD, "read as TriG"},
        {"a.nq", "<e:g>\n{" TRIPLE "}", QUAD, "read as TriG"},
        {"a.nt", "<e:s> <e:p> (\n<e:a> <e:b> <e:c> ) .",
         "<e:s> <e:p> _:1 .\n" CELL("1", "<e:a>", "_:2") CELL("2", "<e:b>", "_:3")
             CELL("3", "<e:c>", "<" NSP_RDF "nil>"),
         "read as Turtle"},
        {"a.rdf", TRIPLE, TRIPLE, "says RDF/XML"},
    };
    nsp_task *const task = *state;
    for (size_t i = 0; i < NSP_COUNT_OF(cases); i++) {
        const nsp_text text = nsp_text_of(cases[i].text);
        reading read;
        read_text(task, text, (nsp_read_settings){.source = cases[i].name}, &read);
        assert_contains(read.warnings[0].message, cases[i].warning);
        assert_int_equal(read.warning_count, 1);
        assert_quads(task, &read, cases[i].quads);

        read_text(task, text, (nsp_read_settings){.source = "a.owl", .strict = true}, &read);
        assert_int_equal(read.warning_count, 0);
        assert_quads(task, &read, cases[i].quads);

        assert_refused(task, text, (nsp_read_settings){.source = cases[i].name, .strict = true},
                       NSP_ERR_SYNTAX, "expected");
    }
}

static void a_given_format_decides(void **state)
{
    reading read;
    read_text(*state, NSP_TEXT(QUAD),
              (nsp_read_settings){.source = "a.ttl", .format = NSP_FORMAT_NQUADS}, &read);
    assert_int_equal(read.warning_count, 0);
    assert_quads(*state, &read, QUAD);
    assert_refused(*state, NSP_TEXT(PREFIX), (nsp_read_settings){.format = NSP_FORMAT_NTRIPLES},
                   NSP_ERR_SYNTAX, "(reading N-Triples)");
    assert_refused(*state, NSP_TEXT(""), (nsp_read_settings){.format = NSP_FORMAT_CSV},
                   NSP_ERR_MISUSE, "cannot be read from CSV");
}

static void lapses_warn_once_and_are_refused_under_strict(void **state)
{
    static const char *const cases[][3] = {
        {"<> <e:p> <b> .\n<> <e:q> <e:o> .", "<e:/a> <e:p> <e:/b> .\n<e:/a> <e:q> <e:o> .",
         "absolute"},
        {"<e:s> <e:p> \"\\uD83D\\uDE00\\uD83D\\uDE00\" .", "<e:s> <e:p> \"😀😀\" .", "surrogate"},
        {"# it's caf\xE9\n#\xE9\n" TRIPLE, TRIPLE, "--encoding"},
    };
    for (size_t i = 0; i < NSP_COUNT_OF(cases); i++) {
        nsp_read_settings settings = {.source = "a.nt", .base = NSP_TEXT("e:/a")};
        reading read;
        read_text(*state, nsp_text_of(cases[i][0]), settings, &read);
        assert_int_equal(read.warning_count, 1);
        assert_int_equal(read.warnings[0].line, 1);
        assert_quads(*state, &read, cases[i][1]);
        settings.strict = true;
        assert_refused(*state, nsp_text_of(cases[i][0]), settings, NSP_ERR_SYNTAX, cases[i][2]);
    }
}

static void assert_skips_line_two(nsp_task *task, const char *name, nsp_text text,
                                  const char *quads)
{
    uint64_t skipped = 0;
    reading read;
    read_text(task, text,
              (nsp_read_settings){.source = name, .skip_errors = true, .skipped = &skipped}, &read);
    if (read.warning_count != 2)
        fail_msg("%zu warnings for %s", read.warning_count, text.bytes);
    assert_int_equal(read.warnings[0].line, 2);
    assert_int_equal(read.warnings[0].status, NSP_OK);
    assert_string_equal(read.warnings[1].message, "skipped 1 bad statement");
    assert_int_equal(skipped, 1);
    assert_quads(task, &read, quads);
}

static void a_bad_line_costs_only_itself(void **state)
{
    static const char *const lines[] = {
        "<e:a b> <e:p> <e:o> .",
        "<e:x> <e:p> <e:o>",
        "<e:x> <e:p>",
        "<e:x>",
        "<e:x> <e:p> \"open .",
        "<e:x> <e:p> \"\"\"open .",
        "<e:x> <e:p> \"\xFF\" .",
        "<e:x> <e:p> 1, junk .",
        "<e:x> <e:p> <e:o> <e:g> <e:h> .",
        "<x> <e:p> <e:o> .",
        "Warning: disk. full",
        "<e:x> <e:p> <e:o> ;",
        "<e:x> <e:p> \"a\"^^",
        "<e:x> <e:p> \"a\"@ .",
        "<e:x> <e:p> <e:o",
    };
    for (size_t i = 0; i < NSP_COUNT_OF(lines); i++) {
        char text[200];
        (void)snprintf(text, sizeof text, TRIPLE "%s\n" OTHER, lines[i]);
        assert_skips_line_two(*state, "a.nt", nsp_text_of(text), TRIPLE OTHER);
        assert_skips_line_two(*state, "-", nsp_text_of(text), TRIPLE OTHER);
    }
}

static void a_bad_turtle_statement_is_dropped_whole(void **state)
{
    static const char *const statements[] = {
        ":x :p :y ; :q <a b> ;\n :r \"not. the end\" .",
        ":x :p [ :q ( 1 2 nope:z ) ] .",
        ":x :p \"open .",
        ":x :p '''open .",
        ":x :p \"a\\q. b\" . # note",
        ":x :p http://example.org/a.b .",
        "<bad name> { :x :p :y . :x :p :z }",
        ":g { :x :p }",
        "@prefix x: <e:>\n@prefix y: <e:> .",
    };
    for (size_t i = 0; i < NSP_COUNT_OF(statements); i++) {
        /* A directive's missing dot is noticed on the line after it. */
        const bool starts_early = strstr(statements[i], "@prefix") != NULL;
        char text[200];
        (void)snprintf(text, sizeof text, "@prefix : <e:> . :s :p :o .%s%s\n:a :b :c .",
                       starts_early ? " " : "\n", statements[i]);
        assert_skips_line_two(*state, "a.trig", nsp_text_of(text), TRIPLE OTHER);
    }
}

static void labels_prefixes_and_empty_graphs_are_reported(void **state)
{
    reading read;
    read_text(*state, NSP_TEXT("PREFIX p: <x#> _:1 {} [] {} p:g {} {}"),
              (nsp_read_settings){.base = NSP_TEXT("e:/"), .blank_scope = NSP_TEXT("b7")}, &read);
    assert_string_equal(read.events, "p=e:/x# {b7_1} {b7-1} {e:/x#g} ");
    assert_quads(*state, &read, "");
}

static void assert_same_outcome(nsp_task *task, reading *read, nsp_text text)
{
    const nsp_error error = task->error;
    reading expected;
    read_text(task, text, (nsp_read_settings){0}, &expected);
    assert_int_equal(read->status, expected.status);
    assert_string_equal(error.message, task->error.message);
    assert_string_equal(error.excerpt, task->error.excerpt);
    assert_int_equal(error.line, task->error.line);
    assert_int_equal(error.column, task->error.column);
    assert_same_tables(&read->quads, &expected.quads);
}

/* A long comment puts the window's edge on each byte of the text in turn. */
static void results_do_not_depend_on_where_the_window_ends(void **state)
{
    nsp_task *const task = *state;
    static const char *const texts[] = {
        every_token,
        TRIPLE "_:a <e:p> \"é\"@en .\r\n\r\n<e:s> <e:p> \"\\t\" _:g .\r<e:s> <e:p>\n" OTHER};
    nsp_buffer text = {.heap = task->heap};
    for (size_t i = 0; i < NSP_COUNT_OF(texts); i++) {
        for (size_t shift = 0; shift < 700; shift++) {
            nsp_buffer_clear(&text);
            nsp_buffer_format(&text, "#%*s\n%s", (int)(NSP_WINDOW_STEP + 20 - shift), "", texts[i]);
            reading read;
            read_text(task, nsp_buffer_text(&text), (nsp_read_settings){0}, &read);
            assert_int_equal(read.status, i == 0 ? NSP_OK : NSP_ERR_SYNTAX);
            assert_same_outcome(task, &read, nsp_text_of(strchr(text.bytes, '\n')));
        }
    }
    nsp_buffer_free(&text);
}

static void places_are_right_far_into_a_file(void **state)
{
    nsp_task *const task = *state;
    static const char *const line_ends[] = {"\n", "\r\n", "\r"};
    nsp_buffer text = {.heap = task->heap};
    for (size_t i = 0; i < 90000; i++)
        nsp_buffer_format(&text, "#%*s%s", (int)(i % 7), "", line_ends[i % 3]);
    for (size_t i = 0; i < 9000; i++)
        nsp_buffer_add_string(&text, "<e:é> <e:p> \"€€\" . ");
    nsp_buffer_add_string(&text, "?");
    assert_refused(task, nsp_buffer_text(&text), (nsp_read_settings){0}, NSP_ERR_SYNTAX, "'?'");
    assert_int_equal(task->error.line, 90001);
    assert_int_equal(task->error.column, 9000 * 19 + 1);
    nsp_buffer_free(&text);
}

/* Whatever is read from a damaged text must be valid terms, which keep_quad asserts. */
static void damaged_text_is_refused_with_a_place_or_skipped(void **state)
{
    nsp_task *const task = *state;
    uint64_t seed = 1;
    for (size_t round = 0; round < 4000; round++) {
        char text[sizeof every_token];
        memcpy(text, every_token, sizeof text);
        for (uint32_t changes = 1 + random_below(&seed, 3); changes > 0; changes--)
            text[random_below(&seed, sizeof text)] = every_token[random_below(&seed, sizeof text)];
        const nsp_text cut = {text, sizeof text - 1 - (round % 4 ? 0 : random_below(&seed, 150))};
        uint64_t skipped = 0;
        reading read;
        read_text(task, cut, (nsp_read_settings){.skip_errors = true, .skipped = &skipped}, &read);
        assert_ok(read.status);
        term_table_free(&read.quads);
        read_text(task, cut, (nsp_read_settings){0}, &read);
        assert_int_equal(read.status, skipped > 0 ? NSP_ERR_SYNTAX : NSP_OK);
        assert_int_equal(task->error.column > 0, skipped > 0);
        term_table_free(&read.quads);
    }
}

/* `room` is for the decoded terms. */
static bool is_plain(nsp_text line, size_t room)
{
    char padded[512 + NSP_WINDOW_PADDING] = "";
    char spelled[512];
    assert_true(line.length <= sizeof spelled && room <= sizeof spelled);
    memcpy(padded, line.bytes, line.length);
    const nsp_document document = {.settings = &(nsp_read_settings){0}};
    nsp_quad quad;
    return nsp_scan_plain_line(&document, padded, &(nsp_buffer){.bytes = spelled, .capacity = room},
                               &quad) != NULL;
}

static void the_fast_path_takes_just_the_bytes_that_iris_allow(void **state)
{
    (void)state;
    for (unsigned byte = 0; byte < 256; byte++) {
        char line[] = "<e:0123456789012345678?x> <e:p> _:o .\n";
        *strchr(line, '?') = (char)byte;
        assert_int_equal(is_plain((nsp_text){line, sizeof line - 1}, 8),
                         byte < 0x80 && nsp_iri_allows(byte));
    }
}

static void the_fast_path_keeps_to_its_room(void **state)
{
    (void)state;
    const nsp_text lines[] = {
        NSP_TEXT("_:a.é <e:\\u00E9> \"\\U0001F600\t\\n.\"^^<\\u0065:> _:b .\n"),
        NSP_TEXT("_:a <e:p> _:a_label_of_some_thirty_bytes.\n")};
    for (size_t i = 0; i < NSP_COUNT_OF(lines); i++) {
        for (size_t room = 0; room < 20; room++)
            assert_false(is_plain(lines[i], room));
        assert_true(is_plain(lines[i], 40));
    }
}

/* Every lead byte and second byte, at every place in a vector. */
static void the_fast_path_takes_just_utf8(void **state)
{
    (void)state;
    static const char *const tails[] = {"", "\x80", "\xBF\x80", "\x80\x80\x80", "é", "\x80z"};
    uint64_t seed = 1;
    for (unsigned pair = 0x8000; pair <= 0xFFFF; pair++) {
        const int second = (pair & 0xFF) >= 0x80 ? (int)(pair & 0xFF) : 'a';
        for (size_t i = 0; i < NSP_COUNT_OF(tails); i++) {
            char text[64];
            char line[128];
            assert_true(snprintf(text, sizeof text, "é%.*s%c%c%s", (int)random_below(&seed, 20),
                                 "some text of 20 bytes", pair >> 8, second, tails[i]) > 0);
            assert_true(snprintf(line, sizeof line, "<e:s> <e:p> \"%s\" .\n", text) > 0);
            assert_int_equal(is_plain(nsp_text_of(line), 0),
                             nsp_utf8_valid_length(nsp_text_of(text)) == strlen(text));
        }
    }
}

static void add_random_line(nsp_buffer *line, uint64_t *seed)
{
    static const char *const forms[][2] = {{"<e:", ">"}, {"<", ">"},      {"_:", ""},
                                           {"\"", "\""}, {"\"", "\"@en"}, {"\"a\"^^<e:", ">"}};
    static const char *const parts[] = {"a",           "0123456789abcdef",
                                        "é",           "😀",
                                        "·",           ".",
                                        "-",           ":",
                                        "\t",          "\\n",
                                        "\\\"",        "\\\\",
                                        "\\x",         "\\u00e9",
                                        "\\u003A",     "\\u0000",
                                        "\\u003E",     "\\uD83D",
                                        "\\uDE00",     "\\u00G0",
                                        "\\U0001F600", "\\U00110000",
                                        "\xC3"};
    const uint32_t kinds[] = {3, 1, NSP_COUNT_OF(forms)};
    const uint32_t odd_one = random_below(seed, 3);
    for (size_t i = 0; i < NSP_COUNT_OF(kinds); i++) {
        const char *const *const form = forms[i == odd_one ? random_below(seed, kinds[i]) : 0];
        nsp_buffer_add_string(line, form[0]);
        for (uint32_t left = i == odd_one ? random_below(seed, 5) : 0; left > 0; left--)
            nsp_buffer_add_string(line, parts[random_below(seed, NSP_COUNT_OF(parts))]);
        nsp_buffer_format(line, "%s%s", form[1], random_below(seed, 2) ? " " : "");
    }
    nsp_buffer_add_string(line, ".\n");
}

static void the_fast_path_reads_as_the_grammar_does(void **state)
{
    nsp_task *const task = *state;
    const nsp_read_settings settings = {.format = NSP_FORMAT_NTRIPLES, .strict = true};
    nsp_buffer line = {.heap = task->heap};
    for (uint64_t round = 0, seed = 1; round < 10000; round++) {
        nsp_buffer_clear(&line);
        nsp_buffer_add_byte(&line, ' '); /* which leaves the line to the grammar */
        add_random_line(&line, &seed);
        const nsp_text unindented = nsp_text_slice(nsp_buffer_text(&line), 1, line.length);
        reading slow;
        reading fast;
        read_text(task, nsp_buffer_text(&line), settings, &slow);
        read_text(task, unindented, settings, &fast);
        assert_false(is_plain(nsp_buffer_text(&line), 512));
        assert_int_equal(is_plain(unindented, 512), slow.status == NSP_OK);
        assert_same_tables(&fast.quads, &slow.quads);
    }
    nsp_buffer_free(&line);
}

typedef struct {
    size_t statements, longest;
} tally;

static nsp_status count(void *user, const nsp_quad *quad)
{
    tally *const seen = user;
    seen->statements++;
    seen->longest = nsp_max(seen->longest, quad->object.value.length);
    return NSP_OK;
}

/* Parts of a text that is made as it is read: each string, so many times. */
typedef struct {
    const char *text;
    size_t times, offset;
} run;

static nsp_status read_runs(void *user, char *buffer, size_t capacity, size_t *length)
{
    run *next = user;
    while (next->text && next->times == 0)
        next++;
    for (*length = 0; *length < capacity && next->times > 0;) {
        buffer[(*length)++] = next->text[next->offset++];
        if (next->text[next->offset] == '\0')
            *next = (run){next->text, next->times - 1, 0};
    }
    return NSP_OK;
}

static nsp_status read_large(nsp_task *task, run *runs, tally *seen)
{
    *seen = (tally){0};
    return nsp_read_stream(task, read_runs, runs, &(nsp_read_settings){0},
                           &(nsp_read_sink){.user = seen, .statement = count});
}

static void long_documents_and_lists_take_little_memory(void **state)
{
    nsp_task *const task = *state;
    task->heap->limit = 512 * 1024;
    tally seen;
    assert_ok(read_large(task, (run[]){{TRIPLE, 200000}, {" ", 2000000}, {0}}, &seen));
    assert_int_equal(seen.statements, 200000);
    assert_ok(
        read_large(task, (run[]){{PREFIX ":s :p (", 1}, {" 1", 1000000}, {").", 1}, {0}}, &seen));
    assert_int_equal(seen.statements, 2000001);
}

static void a_literal_of_100_megabytes_is_read(void **state)
{
    tally seen;
    run runs[] = {{"<e:s> <e:p> \"", 1}, {"1234567é\\n", 10000000}, {"\" .", 1}, {0}};
    assert_ok(read_large(*state, runs, &seen));
    assert_int_equal(seen.longest, 100000000);
}

static void nesting_has_a_limit(void **state)
{
    nsp_task *const task = *state;
    const size_t half = NSP_MAX_DATA_DEPTH / 2;
    tally seen;
    run deepest[] = {{PREFIX ":s :p", 1}, {"[:p(", half}, {"1", 1}, {")]", half}, {".", 1}, {0}};
    assert_ok(read_large(task, deepest, &seen));
    assert_int_equal(seen.statements, 3 * half + 1);
    assert_int_equal(read_large(task, (run[]){{PREFIX, 1}, {"[:p", 1000000}, {0}}, &seen),
                     NSP_ERR_LIMIT);
    assert_int_equal(seen.statements, NSP_MAX_DATA_DEPTH);
}

static void cancelling_ends_the_reading(void **state)
{
    nsp_task *const task = *state;
    tally seen;
    task->cancelled = true;
    assert_int_equal(read_large(task, (run[]){{TRIPLE, SIZE_MAX}, {0}}, &seen), NSP_ERR_CANCELLED);
}

static void every_allocation_may_fail(void **state)
{
    sweep_allocations(*state, NSP_TEXT(PREFIX "[] :p [] ."), (nsp_read_settings){0});
    sweep_allocations(*state, nsp_text_of(every_token), (nsp_read_settings){0});
    sweep_allocations(*state, nsp_text_of(every_token), (nsp_read_settings){.skip_errors = true});
    sweep_allocations(*state, NSP_TEXT("_:a <e:p> _:b .\n"),
                      (nsp_read_settings){.base = NSP_TEXT("e:")});
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        task_test(errors_give_the_place_and_what_was_expected),
        task_test(content_overrules_the_name_with_a_warning),
        task_test(a_given_format_decides),
        task_test(lapses_warn_once_and_are_refused_under_strict),
        task_test(a_bad_line_costs_only_itself),
        task_test(a_bad_turtle_statement_is_dropped_whole),
        task_test(labels_prefixes_and_empty_graphs_are_reported),
        task_test(results_do_not_depend_on_where_the_window_ends),
        task_test(places_are_right_far_into_a_file),
        task_test(damaged_text_is_refused_with_a_place_or_skipped),
        task_test(the_fast_path_keeps_to_its_room),
        task_test(the_fast_path_takes_just_utf8),
        task_test(the_fast_path_reads_as_the_grammar_does),
        task_test(the_fast_path_takes_just_the_bytes_that_iris_allow),
        task_test(long_documents_and_lists_take_little_memory),
        task_test(a_literal_of_100_megabytes_is_read),
        task_test(nesting_has_a_limit),
        task_test(cancelling_ends_the_reading),
        task_test(every_allocation_may_fail),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}

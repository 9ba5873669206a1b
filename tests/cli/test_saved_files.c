/* Data and query files as people save them give the same answers as clean ones. */
#include <unistd.h>

#include "base/text.h"
#include "tests/support/command.h"
#include "tests/support/saving.h"

#define MARK "\xEF\xBB\xBF"
#define WORD "café € 😀"
#define TRIPLE "<urn:s> <urn:p> \"" WORD "\" .\n"
#define RDF_XML(prolog, text)                                                                      \
    prolog "<rdf:RDF xmlns:rdf='http://www.w3.org/1999/02/22-rdf-syntax-ns#'\nxmlns='urn:'>\n"     \
           "<rdf:Description rdf:about='urn:s'><p>" text "</p></rdf:Description>\n</rdf:RDF>\n"

static const char turtle[] = "# a comment\n@prefix : <urn:> .\n:s :p\n'" WORD "' .\n";
static const char query[] = "# a comment\nSELECT ('" WORD "' AS ?x) # another\n{}\n";
static const char answer[] = "?x\n\"" WORD "\"\n";

static const struct {
    const char *name, *text;
} documents[] = {{"data.nt", "# a comment\n" TRIPLE},
                 {"data.ttl", turtle},
                 {"data.rdf", RDF_XML("<?xml version='1.0'?>\n", WORD)}};

typedef struct {
    const char *mark, *encoding, *line_end, *last_line_end;
} habit;

static const habit habits[] = {
    {MARK, "UTF-8", "\n", "\n"},    {"", "UTF-8", "\r\n", "\r\n"},  {"", "UTF-8", "\r", ""},
    {MARK, "UTF-16LE", "\r\n", ""}, {MARK, "UTF-16BE", "\r", "\r"}, {"", "UTF-16LE", "\n", "\n"},
    {"", "UTF-16BE", "\n", "\n"},   {MARK, "UTF-32LE", "\n", "\n"}, {"", "UTF-32BE", "\n", "\n"},
};

static nsp_buffer saved_by(nsp_task *task, habit how, const char *text)
{
    nsp_buffer edited = {.heap = task->heap};
    nsp_buffer saved = {.heap = task->heap};
    nsp_buffer_add_string(&edited, how.mark);
    for (; *text; text++) {
        if (*text == '\n')
            nsp_buffer_add_string(&edited, text[1] ? how.line_end : how.last_line_end);
        else
            nsp_buffer_add_byte(&edited, *text);
    }
    convert(&saved, how.encoding, nsp_buffer_text(&edited).bytes);
    nsp_buffer_free(&edited);
    return saved;
}

static void write_encoded(nsp_task *task, const char *name, const char *encoding, const char *text)
{
    nsp_buffer saved = saved_by(task, (habit){"", encoding, "\n", "\n"}, text);
    write_scratch_file(name, nsp_buffer_text(&saved));
    nsp_buffer_free(&saved);
}

/* The name "-" stands for standard input. */
static command run_on(const char *name, nsp_text contents, const char *const *arguments)
{
    write_scratch_file(name, contents);
    return command_run((command){.arguments = arguments, .input = contents});
}

static void assert_warned(command ended, const char *out, const char *warning)
{
    assert_int_equal(ended.status, 0);
    assert_string_equal(ended.out, out);
    assert_contains(ended.err, warning);
    command_free(&ended);
}

static void assert_stored(const char *quads)
{
    assert_prints(run_nsparql("dump", "new.nsp"), quads);
    assert_int_equal(unlink("new.nsp"), 0);
}

static void assert_is_the_triple(const char *name, nsp_text contents)
{
    assert_prints(run_on(name, contents, ARGUMENTS("dump", name)), TRIPLE);
    assert_prints(run_on(name, contents, ARGUMENTS("load", "new.nsp", name)), "");
    assert_stored(TRIPLE);
}

static void assert_refused(const char *name, nsp_text contents, const char *message)
{
    assert_fails(run_on(name, contents, ARGUMENTS("dump", name)), 1, message);
    assert_fails(run_on(name, contents, ARGUMENTS("load", "new.nsp", name)), 1, message);
    assert_int_not_equal(access("new.nsp", F_OK), 0);
}

static void data_with_any_mark_encoding_and_line_end(void **state)
{
    for (size_t h = 0; h < NSP_COUNT_OF(habits); h++) {
        for (size_t d = 0; d < NSP_COUNT_OF(documents); d++) {
            nsp_buffer saved = saved_by(*state, habits[h], documents[d].text);
            assert_is_the_triple((h + d) % 2 ? documents[d].name : "-", nsp_buffer_text(&saved));
            nsp_buffer_free(&saved);
        }
    }
}

static void queries_with_any_mark_encoding_and_line_end(void **state)
{
    static const char *const names[] = {"query.rq", "-", "Ma requête.SPARQL", "query"};
    for (size_t h = 0; h < NSP_COUNT_OF(habits); h++) {
        const char *const name = names[h % NSP_COUNT_OF(names)];
        nsp_buffer saved = saved_by(*state, habits[h], query);
        assert_prints(run_on(name, nsp_buffer_text(&saved), ARGUMENTS("query", "-f", name)),
                      answer);
        nsp_buffer_free(&saved);
    }
    assert_fails(run_on("cut.rq", NSP_TEXT("\xFF\xFE#\0#"), ARGUMENTS("query", "-f", "cut.rq")), 1,
                 "cut.rq is not valid UTF-16LE at byte 5");
    assert_fails(run_on("empty.rq", NSP_TEXT(""), ARGUMENTS("query", "-f", "empty.rq")), 1,
                 "empty.rq:1:1: ");
}

static void any_name_will_do(void **state)
{
    (void)state;
    static const char *const names[] = {"DATA.TTL", "data", "mes données #1 100%.ttl", "data.txt",
                                        "not packed.ttl.gz"};
    for (size_t i = 0; i < NSP_COUNT_OF(names); i++)
        assert_is_the_triple(names[i], nsp_text_of(turtle));
    for (size_t d = 0; d < NSP_COUNT_OF(documents); d++) {
        const char *const wrong = documents[(d + 2) % NSP_COUNT_OF(documents)].name;
        const nsp_text text = nsp_text_of(documents[d].text);
        assert_warned(run_on(wrong, text, ARGUMENTS("dump", wrong)), TRIPLE, "warning: ");
    }
}

static void bytes_that_are_not_utf8_name_the_option(void **state)
{
    static const char ask[] = "ASK { ?s ?p 'café' }";
    const nsp_text latin = NSP_TEXT("<urn:s> <urn:p> \"caf\xE9\" .");
    assert_refused("old.rdf", NSP_TEXT(RDF_XML("", "caf\xE9")), "--encoding");
    assert_refused("old.nt", latin, "not UTF-8; name the text's encoding with --encoding");
    write_encoded(*state, "old.rq", "CP1252", ask);
    write_encoded(*state, "new.rq", "UTF-8", ask);
    assert_fails(run_nsparql("query", "-f", "old.rq"), 1,
                 "not UTF-8; name the text's encoding with --encoding");
    assert_fails(run_nsparql("dump", "--encoding=elvish", "old.nt"), 2, "not 'elvish'");
    assert_prints(run_nsparql("query", "--encoding=CP1252", "-f", "old.rq", "old.nt"), "true\n");
    assert_prints(run_nsparql("query", "--encoding=CP1252", "-f", "new.rq", "old.nt"), "true\n");
    assert_prints(run_nsparql("load", "--encoding=CP1252", "new.nsp", "old.nt"), "");
    assert_stored("<urn:s> <urn:p> \"café\" .\n");
}

static void archives_are_told_by_content_and_must_be_whole(void **state)
{
    nsp_task *const task = *state;
    const nsp_text text = nsp_text_of(turtle);
    for (packing method = 0; method < PACKING_METHODS; method++) {
        nsp_buffer archive = {.heap = task->heap};
        pack(task, method, &archive, nsp_text_slice(text, 0, 20));
        pack(task, method, &archive, nsp_text_slice(text, 20, text.length));
        assert_is_the_triple(method % 2 ? "-" : "packed.ttl", nsp_buffer_text(&archive));
        assert_refused("cut.ttl.gz", (nsp_text){archive.bytes, archive.length - 1}, "cut short");
        nsp_buffer_free(&archive);
    }
}

static void other_things_are_named_for_what_they_are(void **state)
{
    (void)state;
    assert_refused("dump.nt.gz", NSP_TEXT("<!DOCTYPE html>\n<title>404</title>"), "an HTML page");
    assert_refused("-", NSP_TEXT("{ \"@context\": {}, \"@id\": \"urn:s\" }"), "JSON-LD");
}

static void bad_lines_can_be_skipped(void **state)
{
    (void)state;
#define GOOD "<urn:s> <urn:p> <urn:o> .\n"
    const nsp_text lines = NSP_TEXT(TRIPLE "<urn:s> <urn:p> <urn:a b> .\n" GOOD);
    assert_refused("bad.nt", lines, "bad.nt:2:");
    assert_warned(run_nsparql("dump", "--skip-errors", "bad.nt"), GOOD TRIPLE,
                  "bad.nt:2:23: warning: ");
    assert_warned(run_nsparql("load", "--skip-errors", "new.nsp", "bad.nt"), "",
                  "skipped 1 bad statement\n");
    assert_stored(GOOD TRIPLE);
}

static void an_ill_typed_literal_is_kept(void **state)
{
    (void)state;
#define ILL_TYPED "<urn:a> <urn:n> \"7.50\"^^<http://www.w3.org/2001/XMLSchema#integer> .\n"
    assert_prints(run_on("-", NSP_TEXT(ILL_TYPED), ARGUMENTS("load", "--strict", "new.nsp", "-")),
                  "");
    assert_prints(run_nsparql("query", "ASK { ?s ?p ?v FILTER(?v > 1) }", "new.nsp"), "false\n");
    assert_stored(ILL_TYPED);
}

static void relative_iris_in_ntriples_get_one_warning(void **state)
{
    (void)state;
    const nsp_text lines = NSP_TEXT("<> <urn:p> <urn:o> .\n<> <urn:p> <urn:o> .\n");
    command ended =
        run_on("lubm.nt", lines, ARGUMENTS("load", "--base=http://b/", "new.nsp", "lubm.nt"));
    assert_null(strstr(ended.err, "lubm.nt:2"));
    assert_warned(ended, "", "lubm.nt:1:1: warning: ");
    assert_fails(run_nsparql("load", "--strict", "new.nsp", "lubm.nt"), 1, "lubm.nt:1:1: ");
    assert_stored("<http://b/> <urn:p> <urn:o> .\n");
}

static void xml_reads_no_other_file_and_cannot_swell(void **state)
{
    nsp_task *const task = *state;
    write_scratch_file("other.txt", NSP_TEXT("other"));
    assert_refused("entity.rdf",
                   NSP_TEXT(RDF_XML("<!DOCTYPE r [<!ENTITY e SYSTEM 'other.txt'>]>", "&e;")),
                   "external");
    nsp_buffer text = {.heap = task->heap};
    nsp_buffer_add_string(&text, "<!DOCTYPE r [<!ENTITY e0 'some text that is to be repeated'>");
    for (int i = 0; i < 40; i++)
        nsp_buffer_format(&text, "<!ENTITY e%d '&e%d;&e%d;'>", i + 1, i, i);
    nsp_buffer_add_string(&text, RDF_XML("]>", "&e40;"));
    assert_fails(run_on("-", nsp_buffer_text(&text), ARGUMENTS("load", "new.nsp", "-")), 3,
                 "entities expand");
    nsp_buffer_free(&text);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        task_test(data_with_any_mark_encoding_and_line_end),
        task_test(queries_with_any_mark_encoding_and_line_end),
        task_test(any_name_will_do),
        task_test(bytes_that_are_not_utf8_name_the_option),
        task_test(archives_are_told_by_content_and_must_be_whole),
        task_test(other_things_are_named_for_what_they_are),
        task_test(bad_lines_can_be_skipped),
        task_test(an_ill_typed_literal_is_kept),
        task_test(relative_iris_in_ntriples_get_one_warning),
        task_test(xml_reads_no_other_file_and_cannot_swell),
    };
    return cmocka_run_group_tests(tests, scratch_setup, scratch_teardown);
}

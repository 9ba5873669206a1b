/* RDF/XML: each way in which raptor alone would lose data, read a file or run away. */
#include "tests/formats/reading.h"

#include <pthread.h>
#include <stdlib.h>
#include <unistd.h>

#include "base/limits.h"

#define OPEN "<rdf:RDF xmlns:rdf='" NSP_RDF "' xmlns:e='e:'>\n"
#define DOCUMENT(body) OPEN body "</rdf:RDF>"
#define ABOUT_S(properties)                                                                        \
    DOCUMENT("<rdf:Description rdf:about='e:s'>" properties "</rdf:Description>")

static const nsp_read_settings named = {.source = "a.rdf"};

static void assert_reads(nsp_task *task, const char *xml, nsp_read_settings settings,
                         const char *quads)
{
    reading read;
    read_text(task, nsp_text_of(xml), settings, &read);
    assert_quads(task, &read, quads);
}

static void every_plain_literal_keeps_its_language(void **state)
{
    assert_reads(*state,
                 DOCUMENT("<rdf:Description rdf:about='e:s' xml:lang='fr' e:a='1'>"
                          "<e:b xml:lang='de-CH' e:c='2'/><e:d>3</e:d><e:e xml:lang=''>4</e:e>"
                          "<e:f rdf:datatype='e:t'>5</e:f><e:g xml:lang='en_GB'/>"
                          "<e:h><rdf:Description xml:lang='nl' e:i='6'/></e:h></rdf:Description>"
                          "<rdf:Description rdf:about='e:s' e:j='7'/>"),
                 named,
                 "<e:s> <e:a> \"1\"@fr .\n<e:s> <e:b> _:b .\n_:b <e:c> \"2\"@de-ch .\n"
                 "<e:s> <e:d> \"3\"@fr .\n<e:s> <e:e> \"4\" .\n<e:s> <e:f> \"5\"^^<e:t> .\n"
                 "<e:s> <e:g> \"\"@en-gb .\n<e:s> <e:h> _:h .\n_:h <e:i> \"6\"@nl .\n"
                 "<e:s> <e:j> \"7\" .\n");
}

static void text_and_markup_are_kept_exactly(void **state)
{
    assert_reads(*state,
                 ABOUT_S("<e:p>a&#13;\n<!-- no --><![CDATA[<&>]]></e:p><e:q e:r='&#9;\"&#10;'/>"
                         "<e:m rdf:parseType='Literal'><b>x<!--y--><!-- z --></b></e:m>"),
                 named,
                 "<e:s> <e:p> \"a\\r\\n<&>\" .\n<e:s> <e:q> _:q .\n_:q <e:r> \"\\t\\\"\\n\" .\n"
                 "<e:s> <e:m> \"<b>x<!--y--><!-- z --></b>\"^^<" NSP_RDF "XMLLiteral> .");
}

static void attributes_keep_their_white_space(void **state)
{
    assert_reads(
        *state,
        DOCUMENT("<rdf:Description rdf:about=' e:s ' e:type=' a  b ' e:p='&#xFDD0;b'>"
                 "<e:q>&#xFDD0;c</e:q><e:m rdf:parseType='Literal'>"
                 "<b xml:lang='fr' about=' x&#9;'/></e:m></rdf:Description>"),
        named,
        "<e:s> <e:type> \" a  b \" .\n<e:s> <e:p> \"\\uFDD0b\" .\n<e:s> <e:q> \"\\uFDD0c\" .\n"
        "<e:s> <e:m> \"<b about=\\\" x&#x9;\\\" xml:lang=\\\"fr\\\"></b>\"^^<" NSP_RDF
        "XMLLiteral> .");
}

static void an_id_and_a_fragment_name_the_same_thing(void **state)
{
    const char *const xml =
        DOCUMENT("<rdf:Description rdf:ID='a'><e:p rdf:resource='#a'/></rdf:Description>"
                 "<rdf:Description xmlns:r='" NSP_RDF "' xml:base='http://f'"
                 " r:ID='a'><e:p r:resource='#a'/></rdf:Description>");
    assert_reads(
        *state, xml, (nsp_read_settings){.base = NSP_TEXT("http://e/./d?q#g")},
        "<http://e/./d?q#a> <e:p> <http://e/./d?q#a> .\n<http://f#a> <e:p> <http://f#a> .");
}

static void labels_never_collide(void **state)
{
    assert_reads(*state,
                 ABOUT_S("<e:p rdf:nodeID='genid1'/><e:p rdf:parseType='Resource'/>"
                         "<e:p rdf:nodeID='a.'/><e:p rdf:nodeID='a._'/><e:q rdf:nodeID='a.'/>"),
                 named,
                 "<e:s> <e:p> _:a .\n<e:s> <e:p> _:b .\n<e:s> <e:p> _:c .\n<e:s> <e:p> _:d .\n"
                 "<e:s> <e:q> _:c .");
    assert_refused(*state, NSP_TEXT(ABOUT_S("<e:p rdf:nodeID='1'/>")), named, NSP_ERR_SYNTAX,
                   "nodeID");
}

static void iris_are_resolved_as_in_turtle(void **state)
{
    const char *const xml =
        DOCUMENT("<rdf:Description rdf:about=''><e:p rdf:resource='a'/></rdf:Description>");
    assert_reads(*state, xml, (nsp_read_settings){.base = NSP_TEXT("http://e/d/f?q#g")},
                 "<http://e/d/f?q> <e:p> <http://e/d/a> .");
    assert_reads(*state, xml, (nsp_read_settings){.base = NSP_TEXT("http://e")},
                 "<http://e> <e:p> <http://e/a> .");
    assert_refused(*state, nsp_text_of(xml), named, NSP_ERR_SYNTAX, "there is no base");
    assert_reads(*state, ABOUT_S("<e:p rdf:resource='http://e/a/../b'/>"), named,
                 "<e:s> <e:p> <http://e/a/../b> .");
    assert_reads(*state, ABOUT_S("<e:p xml:base='http://e/d/' rdf:resource='../../x'/>"), named,
                 "<e:s> <e:p> <http://e/x> .");
}

static void any_other_name_in_the_rdf_namespace_is_a_predicate(void **state)
{
    assert_reads(*state, ABOUT_S("<rdf:_0>a</rdf:_0><rdf:foo>b</rdf:foo>"), named,
                 "<e:s> <" NSP_RDF "_0> \"a\" .\n<e:s> <" NSP_RDF "foo> \"b\" .");
}

static void usable_namespaces_become_prefixes(void **state)
{
    reading read;
    read_text(*state, NSP_TEXT(ABOUT_S("<p xmlns='d:' xmlns:_x='e:'>a</p><e:q xmlns=''/>")), named,
              &read);
    assert_string_equal(read.events, "rdf=" NSP_RDF " e=e: =d: ");
    assert_quads(*state, &read, "<e:s> <d:p> \"a\" .\n<e:s> <e:q> \"\" .");
}

static void the_declared_encoding_is_used(void **state)
{
    assert_reads(*state, "<?xml version='1.0' encoding='windows-1252'?>" ABOUT_S("<e:p>\x80</e:p>"),
                 (nsp_read_settings){.source = "a.ttl"}, "<e:s> <e:p> \"€\" .");
    assert_refused(*state, NSP_TEXT(ABOUT_S("<e:p>caf\xE9</e:p>")), named, NSP_ERR_SYNTAX,
                   "--encoding");
}

static void errors_have_a_place(void **state)
{
    static const struct {
        const char *xml, *message;
        uint64_t line, column;
    } cases[] = {
        {DOCUMENT("<e:T>\n  </e:U>"), "mismatched tag", 3, 5},
        {DOCUMENT(" <x:T/>"), "no xmlns:x for 'x:T'", 2, 2},
        {DOCUMENT("<e:T about='e:a' x:about='e:b'/>"), "no xmlns:x for 'x:about'", 2, 1},
        {DOCUMENT("<x:T xmlns:x='e:'/><x:T/>"), "no xmlns:x", 2, 20},
        {DOCUMENT("<e:T xmlns:e=''/>"), "no xmlns:e", 2, 1},
        {DOCUMENT("<e:T><e:p rdf:parseType='Literal'>\n<x:b xmlns:x='e:'/><x:b/></e:p></e:T>"),
         "no xmlns:x", 3, 20},
        {DOCUMENT("\n<e:T rdf:aboutEach='e:s'/>"), "aboutEach", 3, 1},
        {DOCUMENT("<e:T rdf:about='e:a' about='e:b'/>"), "rdf:about twice", 2, 1},
        {DOCUMENT("<e:T rdf:about='e:a b'/>"), "free of spaces", 2, 1},
        {OPEN "<e:T/>", "ends inside an element", 2, 7},
        {"<?xml version='1.0'?>\n<svg xmlns='e:'/>", "some other XML", 2, 1},
        {"<Ontology xmlns='" NSP_OWL "' xmlns:rdf='" NSP_RDF "'/>", "OWL/XML", 1, 1},
    };
    nsp_task *const task = *state;
    for (size_t i = 0; i < NSP_COUNT_OF(cases); i++) {
        assert_refused(task, nsp_text_of(cases[i].xml), (nsp_read_settings){.source = "a.owl"},
                       NSP_ERR_SYNTAX, cases[i].message);
        assert_int_equal(task->error.line, cases[i].line);
        assert_int_equal(task->error.column, cases[i].column);
    }
}

static void triples_with_bad_terms_can_be_skipped(void **state)
{
    uint64_t skipped = 0;
    assert_reads(*state, ABOUT_S("<e:p rdf:resource='e:a b'/><e:p>x</e:p>"),
                 (nsp_read_settings){.skip_errors = true, .skipped = &skipped},
                 "<e:s> <e:p> \"x\" .");
    assert_int_equal(skipped, 1);
}

static void internal_entities_work_and_no_file_is_read(void **state)
{
    static const char *const doctypes[][2] = {
        {"<!DOCTYPE r [<!ENTITY x SYSTEM 'file://", "'>]>"},
        {"<!DOCTYPE r [<!ENTITY % p SYSTEM 'file://", "'> %p;]>"},
        {"<!DOCTYPE r SYSTEM 'file://", "'>"},
    };
    nsp_task *const task = *state;
    assert_reads(
        task,
        "<!DOCTYPE r [<!ENTITY e 'e:'><!ENTITY x '&e;o'>]>" ABOUT_S("<e:p rdf:resource='&x;'/>"),
        named, "<e:s> <e:p> <e:o> .");
    char path[] = BUILD_DIR "/entity-XXXXXX";
    const int file = mkstemp(path);
    assert_true(dprintf(file, "<!ENTITY x 'from the file'>") > 0);
    for (size_t i = 0; i < NSP_COUNT_OF(doctypes); i++) {
        nsp_buffer xml = {.heap = task->heap};
        nsp_buffer_format(&xml, "%s%s%s" ABOUT_S("<e:p>&x;</e:p>"), doctypes[i][0], path,
                          doctypes[i][1]);
        assert_refused(task, nsp_buffer_text(&xml), named, NSP_ERR_SYNTAX,
                       i == 0 ? "external entities are never read" : "found '&x;'");
        nsp_buffer_free(&xml);
    }
    assert_ok(close(file));
    assert_ok(unlink(path));
}

static void assert_entities_hit_a_limit(nsp_task *task, int levels, int copies, const char *message)
{
    nsp_buffer xml = {.heap = task->heap};
    nsp_buffer_format(&xml, "<!DOCTYPE r [<!ENTITY e%d '%100s'>", levels, "");
    for (int level = 0; level < levels; level++) {
        nsp_buffer_format(&xml, "<!ENTITY e%d '", level);
        for (int i = 0; i < copies; i++)
            nsp_buffer_format(&xml, "&e%d;", level + 1);
        nsp_buffer_add_string(&xml, "'>");
    }
    nsp_buffer_add_string(&xml, "]>" ABOUT_S("<e:p>&e0;</e:p>"));
    assert_refused(task, nsp_buffer_text(&xml), named, NSP_ERR_LIMIT, message);
    nsp_buffer_free(&xml);
}

static void expansion_and_nesting_are_bounded(void **state)
{
    nsp_task *const task = *state;
    assert_entities_hit_a_limit(task, 12, 10, "entities expand");
    assert_entities_hit_a_limit(task, 50000, 1, "entities refer to others");
    nsp_buffer xml = {.heap = task->heap};
    nsp_buffer_add_string(&xml, OPEN);
    for (size_t i = 0; i < NSP_MAX_XML_DEPTH; i++)
        nsp_buffer_add_string(&xml, "<e:T><e:p>");
    assert_refused(task, nsp_buffer_text(&xml), named, NSP_ERR_LIMIT, "nest deeper");
    nsp_buffer_free(&xml);
}

static void long_documents_and_texts_are_read(void **state)
{
    nsp_task *const task = *state;
    nsp_buffer xml = {.heap = task->heap};
    nsp_buffer quads = {.heap = task->heap};
    nsp_buffer_add_string(&xml, OPEN);
    for (int i = 0; i < 4000; i++) {
        const int length = i == 2000 ? 12000000 : i % 50;
        nsp_buffer_format(&xml,
                          "<rdf:Description rdf:about='e:%d' xml:lang='x-%d' e:a='é'>"
                          "<e:p xml:lang='y-%d'>%*s€</e:p></rdf:Description>\n",
                          i, i, i, length, "");
        nsp_buffer_format(&quads, "<e:%d> <e:a> \"é\"@x-%d .\n<e:%d> <e:p> \"%*s€\"@y-%d .\n", i, i,
                          i, length, "", i);
    }
    nsp_buffer_add_string(&xml, "</rdf:RDF>");
    assert_reads(task, nsp_buffer_text(&xml).bytes, named, nsp_buffer_text(&quads).bytes);
    nsp_buffer_add_string(&xml, " x");
    assert_refused(task, nsp_buffer_text(&xml), named, NSP_ERR_SYNTAX, "junk");
    assert_string_equal(task->error.excerpt, "</rdf:RDF> x\n           ^");
    assert_int_equal(task->error.line, 4002);
    nsp_buffer_free(&xml);
    nsp_buffer_free(&quads);
}

static nsp_status count(void *user, const nsp_quad *quad)
{
    *(size_t *)user += quad->object.kind == NSP_BLANK;
    return NSP_OK;
}

static void *read_repeatedly(void *counted)
{
    nsp_heap heap = {0};
    nsp_task task = {.heap = &heap};
    for (size_t i = 0; i < 50; i++)
        (void)nsp_read_text(&task, NSP_TEXT(ABOUT_S("<e:p><rdf:Description/></e:p>")), &named,
                            &(nsp_read_sink){.user = counted, .statement = count});
    return NULL;
}

static void threads_read_at_once(void **state)
{
    (void)state;
    pthread_t threads[4];
    size_t counts[NSP_COUNT_OF(threads)] = {0};
    for (size_t i = 0; i < NSP_COUNT_OF(threads); i++)
        assert_ok(pthread_create(&threads[i], NULL, read_repeatedly, &counts[i]));
    for (size_t i = 0; i < NSP_COUNT_OF(threads); i++) {
        assert_ok(pthread_join(threads[i], NULL));
        assert_int_equal(counts[i], 50);
    }
}

static void every_allocation_may_fail(void **state)
{
    sweep_allocations(
        *state,
        NSP_TEXT(DOCUMENT("<e:T xml:lang='fr' xml:base='http://e/' e:a='1'><e:p rdf:resource='x'/>"
                          "<e:m rdf:parseType='Literal'><!--y--></e:m></e:T>")),
        named);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        task_test(threads_read_at_once),
        task_test(every_plain_literal_keeps_its_language),
        task_test(text_and_markup_are_kept_exactly),
        task_test(attributes_keep_their_white_space),
        task_test(an_id_and_a_fragment_name_the_same_thing),
        task_test(labels_never_collide),
        task_test(iris_are_resolved_as_in_turtle),
        task_test(any_other_name_in_the_rdf_namespace_is_a_predicate),
        task_test(usable_namespaces_become_prefixes),
        task_test(the_declared_encoding_is_used),
        task_test(errors_have_a_place),
        task_test(triples_with_bad_terms_can_be_skipped),
        task_test(internal_entities_work_and_no_file_is_read),
        task_test(expansion_and_nesting_are_bounded),
        task_test(long_documents_and_texts_are_read),
        task_test(every_allocation_may_fail),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}

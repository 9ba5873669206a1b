/* UTF-8, IRIs and terms. */
#include <unistd.h>

#include "base/iri.h"
#include "base/term.h"
#include "base/utf8.h"
#include "tests/support/test.h"

static void every_character_survives_encoding(void **state)
{
    (void)state;
    for (uint32_t c = 0; c <= 0x10FFFF; c++) {
        if (!nsp_is_scalar_value(c))
            continue;
        char bytes[NSP_UTF8_MAX];
        uint32_t decoded = 0;
        const size_t length = nsp_utf8_encode(c, bytes);
        assert_int_equal(length, 1U + (c >= 0x80) + (c >= 0x800) + (c >= 0x10000));
        assert_int_equal(nsp_utf8_decode(bytes, length - 1, &decoded), 0);
        assert_int_equal(nsp_utf8_decode(bytes, length, &decoded), length);
        assert_int_equal(decoded, c);
    }
}

static void malformed_utf8_is_found_at_any_offset(void **state)
{
    (void)state;
    static const char *const malformed[] = {
        "\x80",         "\xC0\x80",     "\xC1\xBF",         "\xE0\x9F\xBF",
        "\xED\xA0\x80", "\xED\xBF\xBF", "\xF0\x8F\xBF\xBF", "\xF4\x90\x80\x80",
        "\xF8\x88\x80", "\xC3",         "\xE2\x82",         "\xFF"};
    for (size_t i = 0; i < NSP_COUNT_OF(malformed); i++) {
        for (size_t offset = 0; offset < 20; offset++) {
            char text[32];
            memset(text, 'a', sizeof text);
            memcpy(text + offset, malformed[i], strlen(malformed[i]));
            assert_int_equal(nsp_utf8_valid_length((nsp_text){text, sizeof text}), offset);
        }
    }
    assert_int_equal(nsp_utf8_count(NSP_TEXT("a\xC3\xA9\xE2\x82\xAC\xF0\x9F\x98\x80")), 4);
}

static void references_resolve_as_in_rfc_3986(void **state)
{
    static const char *const cases[][3] = {
        {"http://h/a/b/c?q#f", "", "http://h/a/b/c?q"},
        {"http://h/a/b/c?q#f", "#g", "http://h/a/b/c?q#g"},
        {"http://h/a/b/c?q#f", "?", "http://h/a/b/c?"},
        {"http://h/a/b/c?q/r", "x", "http://h/a/b/x"},
        {"http://h/a/b/c", ".", "http://h/a/b/"},
        {"http://h/a/b/c", "..", "http://h/a/"},
        {"http://h/a/b/c", "../../../../x", "http://h/x"},
        {"http://h/a/b/c", "x/./y/../z/.", "http://h/a/b/x/z/"},
        {"http://h/a/b/c", "..x/x../.x", "http://h/a/b/..x/x../.x"},
        {"http://h/a/b/c", "x?../y#../z", "http://h/a/b/x?../y#../z"},
        {"http://h/a/b/c", "x//../y", "http://h/a/b/x/y"},
        {"http://h/a/b/c", "/./x", "http://h/x"},
        {"http://h/a/b/c?q", "//other", "http://other"},
        {"http://h/a/b/c", "//other/x/../y", "http://other/y"},
        {"http://h/a/b/c", "./x:y", "http://h/a/b/x:y"},
        {"http://h/a/b/c", "ftp://kept/../as/is", "ftp://kept/../as/is"},
        {"http://h", "x", "http://h/x"},
        {"file:///a/b", "../x", "file:///x"},
        {"urn:a:b", "#f", "urn:a:b#f"},
        {"urn:a:b", "x", "urn:x"},
    };
    nsp_buffer out = {.heap = ((nsp_task *)*state)->heap};
    for (size_t i = 0; i < NSP_COUNT_OF(cases); i++) {
        nsp_buffer_clear(&out);
        nsp_buffer_add_string(&out, "../");
        nsp_iri_resolve(&out, nsp_text_of(cases[i][0]), nsp_text_of(cases[i][1]));
        assert_string_equal(nsp_buffer_text(&out).bytes + 3, cases[i][2]);
    }
    nsp_buffer_free(&out);
}

static void a_files_url_is_absolute_and_escaped(void **state)
{
    static const char *const cases[][2] = {
        {"/a b/../caf\xC3\xA9 #1?%.ttl", "file:///caf%C3%A9%20%231%3F%25.ttl"},
        {"./x/y.nt", "file:///x/y.nt"},
    };
    assert_int_equal(chdir("/"), 0);
    for (size_t i = 0; i < NSP_COUNT_OF(cases); i++) {
        nsp_buffer out = {.heap = ((nsp_task *)*state)->heap};
        assert_ok(nsp_iri_of_file(&out, cases[i][0]));
        assert_string_equal(nsp_buffer_text(&out).bytes, cases[i][1]);
        nsp_buffer_free(&out);
    }
}

static void only_a_local_url_has_a_path(void **state)
{
    static const char *const cases[][2] = {{"file:///a%20b/%C3%A9%2", "/a b/\xC3\xA9%2"},
                                           {"FILE://LocalHost/a?b#c", "/a"},
                                           {"file:/a%zz%41", "/a%zzA"},
                                           {"../a", "../a"},
                                           {"file://example.org/a", NULL},
                                           {"//example.org/a", NULL},
                                           {"http://localhost/a", NULL},
                                           {"file:///a%00b", NULL},
                                           {"#a", NULL}};
    nsp_buffer path = {.heap = ((nsp_task *)*state)->heap};
    for (size_t i = 0; i < NSP_COUNT_OF(cases); i++) {
        nsp_buffer_clear(&path);
        assert_int_equal(nsp_iri_to_path(&path, nsp_text_of(cases[i][0])), cases[i][1] != NULL);
        if (cases[i][1])
            assert_string_equal(nsp_buffer_text(&path).bytes, cases[i][1]);
    }
    nsp_buffer_free(&path);
}

static void terms_are_equal_as_in_rdf(void **state)
{
    (void)state;
    /* Each row is one term, spelled in two ways. */
    const nsp_term terms[][2] = {
        {nsp_literal("urn:a", NULL), nsp_literal("urn:a", NSP_XSD "string")},
        {nsp_language_literal("urn:a", "en-GB"), nsp_language_literal("urn:a", "EN-gb")},
        {nsp_language_literal("urn:a", "en"), nsp_language_literal("urn:a", "En")},
        {nsp_literal("urn:a", NSP_XSD "anyURI"), nsp_literal("urn:a", NSP_XSD "anyURI")},
        {nsp_iri("urn:a"), nsp_iri("urn:a")},
        {nsp_iri("urn:A"), nsp_iri("urn:A")},
        {nsp_blank("urn:a"), nsp_blank("urn:a")},
    };
    for (size_t a = 0; a < NSP_COUNT_OF(terms); a++)
        for (size_t b = 0; b < NSP_COUNT_OF(terms); b++)
            assert_int_equal(nsp_term_equal(&terms[a][0], &terms[b][1]), a == b);
}

static void only_terms_that_can_be_written_pass(void **state)
{
    (void)state;
    const nsp_term good[] = {nsp_iri("a+b:\xC3\xA9"), nsp_blank("1.a-b"), nsp_literal("", NULL),
                             nsp_language_literal("x", "de-CH-1996")};
    const nsp_term bad[] = {
        {0},
        nsp_iri("relative"),
        nsp_iri("1a:b"),
        nsp_iri("urn:a b"),
        nsp_iri("urn:a>"),
        nsp_iri("urn:\xFF"),
        {.kind = NSP_IRI, .value = NSP_TEXT("urn:\0")},
        nsp_blank(""),
        nsp_blank("a."),
        nsp_blank("-a"),
        nsp_literal("\xC3", NULL),
        nsp_literal("1", "integer"),
        nsp_language_literal("x", "en_GB"),
        nsp_language_literal("x", "en-"),
        nsp_language_literal("x", "1a"),
        {NSP_LITERAL, NSP_TEXT("x"), NSP_TEXT(NSP_XSD "integer"), NSP_TEXT("en")},
    };
    for (size_t i = 0; i < NSP_COUNT_OF(good); i++)
        assert_null(nsp_term_fault(&good[i]));
    for (size_t i = 0; i < NSP_COUNT_OF(bad); i++)
        assert_non_null(nsp_term_fault(&bad[i]));
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        task_test(every_character_survives_encoding),
        task_test(malformed_utf8_is_found_at_any_offset),
        task_test(references_resolve_as_in_rfc_3986),
        task_test(a_files_url_is_absolute_and_escaped),
        task_test(only_a_local_url_has_a_path),
        task_test(terms_are_equal_as_in_rdf),
        task_test(only_terms_that_can_be_written_pass),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}

/* What the parser's tests share. */
#ifndef TESTS_PARSER_PARSING_H
#define TESTS_PARSER_PARSING_H

#include "tests/support/test.h"

#include "base/term.h"
#include "parser/parser.h"
#include "parser/print.h"
#include "query/expr/expr.h"

/** Settings under which `:a` is <x:a>, as if the data had declared that. */
static inline nsp_parse_settings test_settings(nsp_task *task, nsp_prefixes *of_data)
{
    *of_data = (nsp_prefixes){.texts.heap = task->heap};
    assert_ok(nsp_prefixes_set(of_data, NSP_TEXT(""), NSP_TEXT("x:")));
    return (nsp_parse_settings){
        .source = "query", .prefixes = of_data, .is_builtin = nsp_is_builtin};
}

typedef nsp_status (*parse_fn)(nsp_task *, nsp_text, const nsp_parse_settings *, nsp_tree *);

static inline nsp_status parse_with(parse_fn parse, nsp_task *task, nsp_text text, nsp_tree *tree)
{
    nsp_prefixes of_data;
    const nsp_parse_settings settings = test_settings(task, &of_data);
    const nsp_status status = parse(task, text, &settings, tree);
    nsp_prefixes_free(&of_data);
    return status;
}

static inline nsp_status parse_text(nsp_task *task, nsp_text text, nsp_tree *tree)
{
    return parse_with(nsp_parse_query, task, text, tree);
}

/** Each case is a text with § at its fault, and a part of the message. */
static inline void assert_refused_by(parse_fn parse, nsp_task *task, const char *const (*cases)[2],
                                     size_t count)
{
    for (size_t i = 0; i < count; i++) {
        const char *const marked = cases[i][0];
        const size_t offset = strcspn(marked, "§");
        nsp_buffer text = {.heap = task->heap};
        nsp_buffer_format(&text, "%.*s%s", (int)offset, marked, marked + offset + strlen("§"));
        nsp_tree tree;
        nsp_error_clear(&task->error);
        if (parse_with(parse, task, nsp_buffer_text(&text), &tree) != NSP_ERR_SYNTAX ||
            task->error.column != offset + 1 || !strstr(task->error.message, cases[i][1]))
            fail_msg("%s\n%s\n%s", marked, task->error.message, task->error.excerpt);
        nsp_buffer_free(&text);
    }
}

static inline nsp_status parse_path(nsp_task *task, const char *text, const char *from,
                                    const char *to, nsp_tree *tree)
{
    nsp_prefixes of_data;
    const nsp_parse_settings settings = test_settings(task, &of_data);
    const nsp_status status = nsp_parse_path(task, nsp_text_of(text), from, to, &settings, tree);
    nsp_prefixes_free(&of_data);
    return status;
}

/** The tree of a query that must be valid. */
static inline nsp_tree tree_of(nsp_task *task, const char *text)
{
    nsp_tree tree;
    if (parse_text(task, nsp_text_of(text), &tree) != NSP_OK)
        fail_msg("%s\n%s", task->error.message, task->error.excerpt);
    return tree;
}

/* Uses a prefix where the rest is plain letters. */
static inline void print_iri(nsp_buffer *out, nsp_text iri, const nsp_prefixes *prefixes)
{
    for (size_t i = 0; i < prefixes->list.count; i++) {
        const nsp_prefix prefix = prefixes->list.items[i];
        size_t end = prefix.iri.length;
        if (!nsp_text_starts_with(iri, prefix.iri))
            continue;
        while (nsp_is_letter(iri.bytes[end]))
            end++;
        if (end == iri.length) {
            nsp_buffer_format(out, "%s:%s", prefix.name.bytes, iri.bytes + prefix.iri.length);
            return;
        }
    }
    nsp_buffer_format(out, "<%s>", iri.bytes);
}

/** An nsp_print_term_fn that shows every datatype but that of an integer. */
static inline void print_term(nsp_buffer *out, const nsp_term *term, const nsp_prefixes *prefixes)
{
    const nsp_text value = term->value;
    if (term->kind == NSP_IRI) {
        print_iri(out, value, prefixes);
    } else if (nsp_text_equal(term->datatype, NSP_TEXT(NSP_XSD "integer")) && value.length > 0 &&
               strspn(value.bytes, "+-0123456789") == value.length) {
        nsp_buffer_add(out, value);
    } else {
        nsp_buffer_add_byte(out, '"');
        for (size_t i = 0; i < value.length; i++) {
            const char c = value.bytes[i];
            if (c == '\n' || c == '\r')
                nsp_buffer_add_string(out, c == '\n' ? "\\n" : "\\r");
            else
                nsp_buffer_format(out, c == '"' || c == '\\' ? "\\%c" : "%c", c);
        }
        nsp_buffer_format(out, "\"%s%s%s", term->language.length > 0 ? "@" : "",
                          term->language.bytes, term->datatype.length > 0 ? "^^" : "");
        if (term->datatype.length > 0)
            print_iri(out, term->datatype, prefixes);
    }
}

/** Compares the buffer with `expected`, and frees it. */
static inline void assert_printed(nsp_buffer *printed, const char *expected)
{
    assert_ok(printed->status);
    assert_string_equal(nsp_buffer_text(printed).bytes, expected);
    nsp_buffer_free(printed);
}

#endif

#include "base/iri.h"
#include "formats/escapes.h"
#include "formats/turtle_parser.h"

/* The term whose value is all that has been pushed since `start`. */
static nsp_stacked_term pushed_since(const nsp_turtle_parser *parser, size_t start,
                                     nsp_term_kind kind)
{
    const size_t end = parser->texts.length;
    return (nsp_stacked_term){.kind = kind, .start = start, .suffix = end, .end = end};
}

static nsp_text text_between(const nsp_turtle_parser *parser, size_t start, size_t end)
{
    return start < end ? (nsp_text){parser->texts.bytes + start, end - start} : NSP_TEXT("");
}

nsp_term nsp_turtle_view(const nsp_turtle_parser *parser, const nsp_stacked_term *term)
{
    const nsp_text suffix = text_between(parser, term->suffix, term->end);
    return (nsp_term){.kind = term->kind,
                      .value = text_between(parser, term->start, term->suffix),
                      .datatype = term->has_language ? NSP_TEXT("") : suffix,
                      .language = term->has_language ? suffix : NSP_TEXT("")};
}

static nsp_status push_token_text(nsp_turtle_parser *parser)
{
    if (parser->token.surrogate_pair)
        NSP_TRY(nsp_turtle_tolerate(parser, NSP_LAPSE_SURROGATE_PAIR));
    if (parser->token.escaped)
        nsp_add_unescaped(&parser->texts, parser->token.text);
    else
        nsp_buffer_add(&parser->texts, parser->token.text);
    return parser->texts.status;
}

/* A relative IRI is a sign of Turtle, but also a common lapse of programs that write N-Triples. */
static nsp_status allow_relative_iri(nsp_turtle_parser *parser)
{
    const nsp_document *const document = parser->document;
    if (document->settings->strict || !nsp_turtle_is_line_based(parser))
        return nsp_turtle_admit(parser, NSP_IN_TERSE)
                   ? NSP_OK
                   : nsp_turtle_tolerate(parser, NSP_LAPSE_RELATIVE_IRI);
    return document->format == NSP_FORMAT_AUTO
               ? NSP_OK
               : nsp_turtle_tolerate(parser, NSP_LAPSE_RELATIVE_IRI);
}

static nsp_status push_reference(nsp_turtle_parser *parser)
{
    const size_t start = parser->texts.length;
    NSP_TRY(push_token_text(parser));
    const nsp_text reference = text_between(parser, start, parser->texts.length);
    if (nsp_iri_is_absolute(reference))
        return NSP_OK;
    if (parser->base.length == 0)
        return nsp_turtle_fail(parser, "expected an absolute IRI: there is no base for <%.*s>",
                               NSP_QUOTED(reference));
    NSP_TRY(allow_relative_iri(parser));
    nsp_buffer_clear(&parser->scratch);
    nsp_iri_resolve(&parser->scratch, nsp_buffer_text(&parser->base), reference);
    parser->texts.length = start;
    nsp_buffer_add(&parser->texts, nsp_buffer_text(&parser->scratch));
    return parser->scratch.status;
}

static nsp_status push_prefixed_name(nsp_turtle_parser *parser)
{
    const nsp_text name = parser->token.prefix;
    const nsp_prefix *const prefix = nsp_prefixes_find(&parser->prefixes, name);
    if (!prefix)
        return nsp_turtle_fail(parser,
                               "expected a declared prefix: there is no @prefix for '%.*s:'",
                               NSP_QUOTED(name));
    nsp_buffer_add(&parser->texts, prefix->iri);
    return push_token_text(parser);
}

nsp_status nsp_turtle_push_iri(nsp_turtle_parser *parser, nsp_stacked_term *term)
{
    const size_t start = parser->texts.length;
    NSP_TRY(parser->token.kind == NSP_RDF_IRI ? push_reference(parser)
                                              : push_prefixed_name(parser));
    *term = pushed_since(parser, start, NSP_IRI);
    return parser->texts.status;
}

nsp_stacked_term nsp_turtle_push_constant(nsp_turtle_parser *parser, nsp_text iri)
{
    const size_t start = parser->texts.length;
    nsp_buffer_add(&parser->texts, iri);
    return pushed_since(parser, start, NSP_IRI);
}

nsp_stacked_term nsp_turtle_push_fresh(nsp_turtle_parser *parser, uint64_t number)
{
    const size_t start = parser->texts.length;
    nsp_document_add_fresh_label(parser->document, &parser->texts, number);
    return pushed_since(parser, start, NSP_BLANK);
}

static bool at_iri(const nsp_turtle_parser *parser)
{
    return parser->token.kind == NSP_RDF_IRI || parser->token.kind == NSP_RDF_PREFIXED_NAME;
}

static bool at_word(const nsp_turtle_parser *parser, nsp_text word)
{
    return parser->token.kind == NSP_RDF_WORD && nsp_text_equal(parser->token.text, word);
}

bool nsp_turtle_at_resource(const nsp_turtle_parser *parser)
{
    return at_iri(parser) || parser->token.kind == NSP_RDF_BLANK;
}

nsp_status nsp_turtle_read_resource(nsp_turtle_parser *parser, nsp_stacked_term *term)
{
    if (at_iri(parser)) {
        NSP_TRY(nsp_turtle_push_iri(parser, term));
    } else {
        const size_t start = parser->texts.length;
        nsp_document_add_label(parser->document, &parser->texts, parser->token.text);
        *term = pushed_since(parser, start, NSP_BLANK);
    }
    return nsp_turtle_advance(parser);
}

/* verb ::= iri | 'a' */
nsp_status nsp_turtle_read_verb(nsp_turtle_parser *parser, nsp_stacked_term *term)
{
    if (at_iri(parser))
        NSP_TRY(nsp_turtle_push_iri(parser, term));
    else if (at_word(parser, NSP_TEXT("a")))
        *term = nsp_turtle_push_constant(parser, NSP_TEXT(NSP_RDF "type"));
    else
        return nsp_turtle_expected(parser, "a predicate");
    return nsp_turtle_advance(parser);
}

/* (LANGTAG | '^^' iri)? */
static nsp_status read_suffix(nsp_turtle_parser *parser, nsp_stacked_term *term)
{
    if (parser->token.kind == NSP_RDF_AT_WORD) {
        term->has_language = true;
        NSP_TRY(push_token_text(parser));
    } else if (parser->token.kind == NSP_RDF_CARETS) {
        NSP_TRY(nsp_turtle_advance(parser));
        if (!at_iri(parser))
            return nsp_turtle_expected(parser, "the IRI of a datatype");
        nsp_stacked_term datatype;
        NSP_TRY(nsp_turtle_push_iri(parser, &datatype));
    } else {
        return NSP_OK;
    }
    term->end = parser->texts.length;
    return nsp_turtle_advance(parser);
}

/* The datatype of a number or a boolean; empty for any other token. */
static nsp_text implied_datatype(const nsp_turtle_parser *parser)
{
    if (parser->token.kind == NSP_RDF_INTEGER)
        return NSP_TEXT(NSP_XSD "integer");
    if (parser->token.kind == NSP_RDF_DECIMAL)
        return NSP_TEXT(NSP_XSD "decimal");
    if (parser->token.kind == NSP_RDF_DOUBLE)
        return NSP_TEXT(NSP_XSD "double");
    if (at_word(parser, NSP_TEXT("true")) || at_word(parser, NSP_TEXT("false")))
        return NSP_TEXT(NSP_XSD "boolean");
    return NSP_TEXT("");
}

/* literal ::= RDFLiteral | NumericLiteral | BooleanLiteral */
nsp_status nsp_turtle_read_literal(nsp_turtle_parser *parser, nsp_stacked_term *term,
                                   const char *expected)
{
    const bool is_string =
        parser->token.kind == NSP_RDF_STRING || parser->token.kind == NSP_RDF_TERSE_STRING;
    const nsp_text datatype = implied_datatype(parser);
    if (!is_string && datatype.length == 0)
        return nsp_turtle_expected(parser, expected);
    const size_t start = parser->texts.length;
    NSP_TRY(push_token_text(parser));
    *term = pushed_since(parser, start, NSP_LITERAL);
    term->end = nsp_turtle_push_constant(parser, datatype).end;
    NSP_TRY(nsp_turtle_advance(parser));
    return is_string ? read_suffix(parser, term) : NSP_OK;
}

#include "formats/format.h"
#include "formats/scan.h"
#include "formats/turtle_parser.h"

/* What must be in view after a token: the lexer's lookahead, and the excerpt in a message. */
enum { MARGIN = 256 };

bool nsp_turtle_admit(nsp_turtle_parser *parser, unsigned grammars)
{
    if ((parser->grammars & grammars) == 0)
        return false;
    parser->grammars &= grammars;
    return true;
}

void nsp_turtle_admit_token(nsp_turtle_parser *parser)
{
    if (parser->token.kind >= NSP_RDF_TERSE_STRING && !nsp_turtle_admit(parser, NSP_IN_TERSE))
        parser->token.kind = NSP_RDF_BAD;
}

bool nsp_turtle_is_line_based(const nsp_turtle_parser *parser)
{
    const unsigned said = parser->grammars & 1U << parser->document->format;
    return ((said != 0 ? said : parser->grammars) & NSP_IN_LINES) != 0;
}

static nsp_line_mode line_mode(const nsp_turtle_parser *parser)
{
    if ((parser->grammars_before & NSP_IN_LINES) == 0)
        return NSP_LINES_IGNORED;
    /* Three quotes on a bad line must not swallow the good lines after it. */
    const nsp_document *const document = parser->document;
    const bool skips_lines =
        document->settings->skip_errors && (1U << document->format & NSP_IN_LINES) != 0;
    return skips_lines || (parser->grammars & NSP_IN_TERSE) == 0 ? NSP_LINES_BINDING
                                                                 : NSP_LINES_REPORTED;
}

/* Scans the token that follows the first `offset` unread bytes, and reads on until it is whole. */
static nsp_status peek(nsp_window *input, size_t offset, nsp_line_mode mode, nsp_rdf_token *token)
{
    for (;;) {
        nsp_rdf_scan(input->at + offset, input->end, mode, token);
        if (input->end - token->reach >= MARGIN || input->ended)
            return NSP_OK;
        if (offset == 0)
            input->at = token->start;
        NSP_TRY(nsp_window_fill(input));
    }
}

nsp_status nsp_turtle_tolerate(nsp_turtle_parser *parser, nsp_lapse lapse)
{
    const nsp_status status = nsp_document_tolerate(parser->document, lapse, parser->token.start);
    parser->is_malformed = status != NSP_OK;
    return status;
}

nsp_status nsp_turtle_scan(nsp_turtle_parser *parser)
{
    nsp_rdf_token *const token = &parser->token;
    const nsp_line_mode mode = line_mode(parser);
    for (;;) {
        NSP_TRY(peek(parser->input, 0, mode, token));
        parser->input->at = token->end;
        if (token->kind != NSP_RDF_COMMENT)
            return NSP_OK;
        if (!token->fault_at)
            continue;
        const nsp_status status =
            nsp_document_tolerate(parser->document, NSP_LAPSE_COMMENT_ENCODING, token->fault_at);
        if (status != NSP_OK && !parser->document->settings->skip_errors)
            return status;
        if (status != NSP_OK)
            nsp_document_skip_error(parser->document);
    }
}

/* A line has ended inside a statement: either this is Turtle, or the line was cut short. It was
 * if three terms follow, which only a collection allows, or if nothing does. */
static nsp_status is_continued(nsp_turtle_parser *parser, bool *continued)
{
    nsp_window *const input = parser->input;
    input->at = parser->token.start;
    nsp_rdf_token next = parser->token;
    size_t terms = 0;
    do {
        NSP_TRY(peek(input, (size_t)(next.end - input->at), NSP_LINES_BINDING, &next));
        terms += next.kind >= NSP_RDF_IRI && next.kind <= NSP_RDF_STRING;
    } while (terms < 3 && next.kind != NSP_RDF_END && next.kind != NSP_RDF_BAD &&
             next.kind <= NSP_RDF_STRING);
    *continued = terms < 3 && next.kind != NSP_RDF_END;
    return nsp_turtle_scan(parser); /* the line end again, since the window may have moved */
}

static nsp_status pass_line_ends(nsp_turtle_parser *parser)
{
    bool continued = parser->has_list;
    if (!continued)
        NSP_TRY(is_continued(parser, &continued));
    if (continued && nsp_turtle_admit(parser, NSP_IN_TERSE))
        while (parser->token.kind == NSP_RDF_LINE_END)
            NSP_TRY(nsp_turtle_scan(parser));
    return NSP_OK;
}

nsp_status nsp_turtle_advance(nsp_turtle_parser *parser)
{
    parser->is_first_token = false;
    parser->has_list |= parser->token.kind == NSP_RDF_OPEN_LIST;
    NSP_TRY(nsp_turtle_scan(parser));
    if (parser->token.kind == NSP_RDF_LINE_END)
        NSP_TRY(pass_line_ends(parser));
    nsp_turtle_admit_token(parser);
    return NSP_OK;
}

bool nsp_turtle_at_keyword(const nsp_turtle_parser *parser, const char *keyword)
{
    return parser->token.kind == NSP_RDF_WORD &&
           nsp_text_equal_ignoring_case(parser->token.text, nsp_text_of(keyword));
}

bool nsp_turtle_at_directive(const nsp_turtle_parser *parser)
{
    const nsp_text word = parser->token.text;
    if (parser->token.kind == NSP_RDF_AT_WORD)
        return nsp_text_equal(word, NSP_TEXT("prefix")) || nsp_text_equal(word, NSP_TEXT("base"));
    return nsp_turtle_at_keyword(parser, "prefix") || nsp_turtle_at_keyword(parser, "base");
}

static const char *fault_position(const nsp_turtle_parser *parser)
{
    const nsp_rdf_token *const token = &parser->token;
    const char *at = token->fault_at ? token->fault_at : token->start;
    /* What is missing at the end belongs after the last token, not on an empty line below it. */
    if (token->kind == NSP_RDF_END)
        while (at > parser->input->buffer.bytes && nsp_is_white_space(at[-1]))
            at--;
    return at;
}

void nsp_turtle_describe(nsp_turtle_parser *parser, const char *format, ...)
{
    const nsp_place place = nsp_window_place(parser->input, fault_position(parser));
    va_list arguments;
    va_start(arguments, format);
    nsp_error_set(&parser->document->task->error, NSP_ERR_SYNTAX, &place, format, arguments);
    va_end(arguments);
    parser->is_malformed = true;
}

static nsp_text shortened(const nsp_rdf_token *token)
{
    enum { LONGEST = 60 };
    nsp_text text = {token->start, nsp_min((size_t)(token->end - token->start), LONGEST)};
    text.length = nsp_utf8_valid_length(text);
    return text;
}

void nsp_turtle_describe_unexpected(nsp_turtle_parser *parser, const char *expected)
{
    const nsp_rdf_token *const token = &parser->token;
    if (token->fault_at && !token->fault)
        parser->is_malformed = nsp_window_refuse_encoding(parser->input, token->fault_at) != NSP_OK;
    else if (token->fault_at)
        nsp_turtle_describe(parser, "%s", token->fault);
    else if (token->kind == NSP_RDF_END || token->kind == NSP_RDF_LINE_END)
        nsp_turtle_describe(parser, "expected %s, found the end of the %s", expected,
                            token->kind == NSP_RDF_END ? "input" : "line");
    else if (*token->start == '\0')
        nsp_turtle_describe(parser, "expected %s, found a NUL byte", expected);
    else if (__builtin_popcount(parser->grammars) > 1)
        nsp_turtle_describe(parser, "expected %s, found '%.*s'", expected,
                            NSP_QUOTED(shortened(token)));
    else
        nsp_turtle_describe(parser, "expected %s, found '%.*s' (reading %s)", expected,
                            NSP_QUOTED(shortened(token)),
                            nsp_format_title((nsp_format)__builtin_ctz(parser->grammars)));
}

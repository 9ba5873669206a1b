#include "formats/lexer.h"

#include "formats/escapes.h"
#include "formats/scan.h"

static nsp_text between(const char *start, const char *end)
{
    return (nsp_text){start, (size_t)(end - start)};
}

static void finish(nsp_rdf_token *token, nsp_rdf_token_kind kind, const char *end)
{
    token->kind = token->fault_at ? NSP_RDF_BAD : kind;
    token->end = end;
    if (token->reach < end)
        token->reach = end;
}

/* Only the first fault counts. Scanning goes on, to find the token's end. */
static void note_fault(nsp_rdf_token *token, const char *at, const char *fault)
{
    if (token->fault_at)
        return;
    uint32_t code_point = 0;
    token->fault_at = at;
    token->fault = nsp_utf8_decode(at, NSP_UTF8_MAX, &code_point) > 0 ? fault : NULL;
}

static void refuse(nsp_rdf_token *token, const char *at, const char *fault)
{
    note_fault(token, at, fault);
    finish(token, NSP_RDF_BAD, token->start + 1);
}

/* ---- Delimited tokens ------------------------------------------------------------------------ */

static const char *skip_escape(const char *at, bool in_iri, nsp_rdf_token *token)
{
    token->escaped = true;
    if (!in_iri && nsp_character_named(at[1]) != '\0')
        return at + 2;
    uint32_t value = 0;
    const size_t length = nsp_read_escaped_character(at, &value);
    token->surrogate_pair |= length == NSP_PAIR_OF_ESCAPES;
    if (length == 0)
        note_fault(token, at,
                   in_iri ? "expected \\uXXXX or \\UXXXXXXXX: an IRI has no other escapes"
                          : "expected an escape: \\t \\b \\n \\r \\f \\\" \\' \\\\ \\uXXXX or "
                            "\\UXXXXXXXX");
    else if (!nsp_is_scalar_value(value))
        note_fault(token, at, "expected the escape of a Unicode character");
    else if (in_iri && !nsp_iri_allows(value))
        note_fault(token, at, "an IRI cannot hold this character, even escaped");
    return at + nsp_max(length, 1);
}

/* A token that is still open at `at` is taken to end with its first line. A last dot is left to end
 * the statement. */
static void finish_unclosed(nsp_rdf_token *token, const char *at, const char *fault)
{
    note_fault(token, at, fault);
    token->reach = at;
    const char *line_end = token->start;
    while (line_end < at && !nsp_is_line_end(*line_end))
        line_end++;
    const char *last = line_end - 1;
    while (nsp_is_blank_space(*last))
        last--;
    finish(token, NSP_RDF_BAD, *last == '.' ? last : line_end);
}

static const char *iri_fault(const nsp_rdf_token *token, const char *at)
{
    if (*at == '<' && at == token->start + 1)
        return "expected an IRI: the quoted triples of RDF-star are not supported";
    return *at == ' ' ? "expected '>': an IRI cannot hold a space (write %20)"
                      : "expected '>': an IRI cannot hold a control character or any of <\"{}|^`";
}

static void scan_iri(const char *end, nsp_rdf_token *token)
{
    const char *at = nsp_skip_iri_text(token->start + 1, nsp_find_iri_stop);
    for (; *at != '>'; at = nsp_skip_iri_text(at, nsp_find_iri_stop)) {
        if (at == end || nsp_is_line_end(*at)) {
            finish_unclosed(token, at, "expected '>' to close the IRI");
            return;
        }
        if (*at == '\\') {
            at = skip_escape(at, true, token);
        } else {
            note_fault(token, at, iri_fault(token, at));
            at++;
        }
    }
    token->text = between(token->start + 1, at);
    finish(token, NSP_RDF_IRI, at + 1);
}

static bool is_tripled(const char *at, char quote)
{
    return at[0] == quote && at[1] == quote && at[2] == quote;
}

static void scan_string(const char *end, nsp_line_mode mode, nsp_rdf_token *token)
{
    const char quote = *token->start;
    const bool is_long = is_tripled(token->start, quote);
    const bool spans_lines = is_long && mode != NSP_LINES_BINDING;
    const size_t quotes = is_long ? 3 : 1;
    const char *at = nsp_skip_string_text(token->start + quotes, quote);
    for (; is_long ? !is_tripled(at, quote) : *at != quote; at = nsp_skip_string_text(at, quote)) {
        if (at == end || (!spans_lines && nsp_is_line_end(*at))) {
            if (is_long)
                note_fault(token, token->start, "expected three quotes to close this string");
            finish_unclosed(token, at, "expected a quote to close the string on its line");
            return;
        }
        if (!nsp_is_ascii(*at))
            note_fault(token, at, NULL);
        at = *at == '\\' ? skip_escape(at, false, token) : at + 1;
    }
    token->text = between(token->start + quotes, at);
    finish(token, is_long || quote == '\'' ? NSP_RDF_TERSE_STRING : NSP_RDF_STRING, at + quotes);
}

static void scan_comment(const char *end, nsp_rdf_token *token)
{
    const char *at = nsp_skip_string_text(token->start, '\n');
    for (; at != end && !nsp_is_line_end(*at); at = nsp_skip_string_text(at + 1, '\n'))
        if (!nsp_is_ascii(*at))
            note_fault(token, at, NULL);
    token->kind = NSP_RDF_COMMENT;
    token->end = token->reach = at;
}

/* ---- Names and numbers ----------------------------------------------------------------------- */

/* The length of the character at `at` if it is of the class, or else 0. */
static size_t length_if(bool (*is_of_class)(uint32_t), const char *at)
{
    uint32_t code_point = 0;
    const size_t length = nsp_utf8_decode(at, NSP_UTF8_MAX, &code_point);
    return length > 0 && is_of_class(code_point) ? length : 0;
}

static bool starts_label(const char *at)
{
    return nsp_is_ascii(*at) ? nsp_is_ascii_name_char(*at) && *at != '-'
                             : length_if(nsp_is_name_start, at) > 0;
}

/* Passes PN_CHARS, and dots that more of the name follows. */
static const char *skip_name(const char *at, bool is_local, nsp_rdf_token *token)
{
    const char *end = at;
    for (;;) {
        while (*at == '.')
            at++;
        const char *const part = at;
        at = nsp_skip_ascii_name(at);
        if (!nsp_is_ascii(*at)) {
            at += length_if(nsp_is_name_char, at);
        } else if (is_local) {
            token->escaped |= *at == '\\';
            at += nsp_local_extra_length(at);
        }
        if (at == part)
            break;
        end = at;
    }
    if (!nsp_is_ascii(*at) && nsp_skip_non_ascii(at) == at)
        note_fault(token, at, NULL);
    token->reach = at;
    return end;
}

static void scan_blank(nsp_rdf_token *token)
{
    const char *const label = token->start + 2;
    if (token->start[1] != ':') {
        refuse(token, token->start + 1, "expected ':', as in _:label");
    } else if (!starts_label(label)) {
        refuse(token, label, "expected the label of a blank node");
    } else {
        token->text = between(label, skip_name(label, false, token));
        finish(token, NSP_RDF_BLANK, label + token->text.length);
    }
}

static void scan_name(nsp_rdf_token *token)
{
    const char *const colon = skip_name(token->start, false, token);
    token->text = token->prefix = between(token->start, colon);
    if (*colon != ':') {
        finish(token, NSP_RDF_WORD, colon);
        return;
    }
    const char *const local = colon + 1;
    const bool has_local = starts_label(local) || nsp_local_extra_length(local) > 0;
    const char *const end = has_local ? skip_name(local, true, token) : local;
    token->text = between(local, end);
    finish(token, NSP_RDF_PREFIXED_NAME, end);
}

static void scan_number(nsp_rdf_token *token)
{
    static const nsp_rdf_token_kind kinds[] = {[NSP_NUMERAL_INTEGER] = NSP_RDF_INTEGER,
                                               [NSP_NUMERAL_DECIMAL] = NSP_RDF_DECIMAL,
                                               [NSP_NUMERAL_DOUBLE] = NSP_RDF_DOUBLE};
    const char *end = NULL;
    const nsp_numeral numeral = nsp_scan_numeral(token->start, &end);
    if (numeral == NSP_NO_NUMERAL) {
        refuse(token, end, "expected a digit");
        return;
    }
    token->text = between(token->start, end);
    finish(token, kinds[numeral], end);
}

static void scan_at_word(nsp_rdf_token *token)
{
    const char *const word = token->start + 1;
    token->text = between(word, nsp_skip_language(word));
    if (token->text.length == 0)
        refuse(token, word, "expected a language tag, such as en or pt-BR");
    else
        finish(token, NSP_RDF_AT_WORD, word + token->text.length);
}

static nsp_rdf_token_kind punctuation(char c)
{
    switch (c) {
    case '.':
        return NSP_RDF_DOT;
    case ',':
        return NSP_RDF_COMMA;
    case ';':
        return NSP_RDF_SEMICOLON;
    case '[':
        return NSP_RDF_OPEN_BRACKET;
    case ']':
        return NSP_RDF_CLOSE_BRACKET;
    case '(':
        return NSP_RDF_OPEN_LIST;
    case ')':
        return NSP_RDF_CLOSE_LIST;
    case '{':
        return NSP_RDF_OPEN_GRAPH;
    case '}':
        return NSP_RDF_CLOSE_GRAPH;
    default:
        return NSP_RDF_BAD;
    }
}

/* Any other character is a bad token with no fault of its own: the grammar says what it wanted. */
static void scan_punctuation(nsp_rdf_token *token)
{
    const char *at = token->start;
    if (nsp_is_line_end(*at)) {
        while (nsp_is_line_end(*at))
            at++;
        finish(token, NSP_RDF_LINE_END, at);
    } else if (at[0] == '^' && at[1] == '^') {
        finish(token, NSP_RDF_CARETS, at + 2);
    } else if (nsp_is_ascii(*at)) {
        finish(token, punctuation(*at), at + 1);
    } else if (nsp_skip_non_ascii(at) > at) {
        finish(token, NSP_RDF_BAD, nsp_skip_non_ascii(at));
    } else {
        refuse(token, at, NULL);
    }
}

void nsp_rdf_scan(const char *at, const char *end, nsp_line_mode mode, nsp_rdf_token *token)
{
    while (nsp_is_blank_space(*at) || (mode == NSP_LINES_IGNORED && nsp_is_line_end(*at)))
        at++;
    *token = (nsp_rdf_token){.start = at, .reach = at};
    const char c = *at;
    if (at == end)
        finish(token, NSP_RDF_END, at);
    else if (c == '<')
        scan_iri(end, token);
    else if (c == ':' || nsp_is_letter(c) || (!nsp_is_ascii(c) && starts_label(at)))
        scan_name(token);
    else if (c == '"' || c == '\'')
        scan_string(end, mode, token);
    else if (c == '_')
        scan_blank(token);
    else if (c == '@')
        scan_at_word(token);
    else if (c == '#')
        scan_comment(end, token);
    else if (nsp_is_digit(c) || c == '+' || c == '-' || (c == '.' && nsp_is_digit(at[1])))
        scan_number(token);
    else
        scan_punctuation(token);
}

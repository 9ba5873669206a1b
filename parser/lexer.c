/* Each skip_ function returns the end of what starts at its argument, or the argument itself if
 * nothing does. The NUL after the text stops them all. */
#include "parser/lexer.h"

#include "base/iri.h"
#include "base/terminals.h"
#include "base/utf8.h"

/* Longer spellings come first. */
static const struct {
    const char *name;
    nsp_axis axis;
    bool inverse;
} axes[] = {
    {"next-1", NSP_AXIS_NEXT, true}, {"next⁻¹", NSP_AXIS_NEXT, true},
    {"next", NSP_AXIS_NEXT, false},  {"edge-1", NSP_AXIS_EDGE, true},
    {"edge⁻¹", NSP_AXIS_EDGE, true}, {"edge", NSP_AXIS_EDGE, false},
    {"node-1", NSP_AXIS_NODE, true}, {"node⁻¹", NSP_AXIS_NODE, true},
    {"node", NSP_AXIS_NODE, false},  {"self", NSP_AXIS_SELF, false},
};

static void found(nsp_query_token *token, int kind, const char *end)
{
    token->kind = kind;
    token->text.length = (size_t)(end - token->text.bytes);
}

static void found_fault(nsp_query_token *token, const char *at, const char *fault)
{
    token->text.bytes = at;
    token->fault = fault;
    found(token, NSP_LEX_FAULT, at + 1);
}

/* ---- Names --------------------------------------------------------------------------------- */

typedef bool (*character_class)(uint32_t code_point);

static bool starts_label(uint32_t c)
{
    return nsp_is_name_start(c) || c == '_' || nsp_is_digit((int)c);
}

static bool continues_variable(uint32_t c)
{
    return c != '-' && nsp_is_name_char(c);
}

static const char *skip_one(const char *at, character_class is_member)
{
    uint32_t c = 0;
    const size_t length = nsp_utf8_decode(at, NSP_UTF8_MAX, &c);
    return is_member(c) ? at + length : at;
}

static const char *skip_all(const char *at, character_class is_member)
{
    for (const char *next = skip_one(at, is_member); next != at; next = skip_one(at, is_member))
        at = next;
    return at;
}

/* A character of PN_LOCAL, which may be a colon or an escape where those of other names may not. */
static const char *skip_local(const char *at, character_class is_member)
{
    const size_t extra = nsp_local_extra_length(at);
    return extra > 0 ? at + extra : skip_one(at, is_member);
}

/* A name that may hold dots, though not at either end. */
static const char *skip_name(const char *at, character_class may_start,
                             const char *(*skip)(const char *, character_class))
{
    const char *end = skip(at, may_start);
    while (end != at) {
        at = end;
        while (*at == '.')
            at++;
        const char *const next = skip(at, nsp_is_name_char);
        if (next == at)
            break;
        end = next;
    }
    return end;
}

/* A keyword needs no space before a number, so LIMIT10 is two tokens, while SHA256 is one. */
static const char *skip_word(const char *at)
{
    static const char *const before_numbers[] = {"LIMIT", "OFFSET", "DISTINCT", "UNDEF",
                                                 "TRUE",  "FALSE",  "A"};
    nsp_text letters = {at, 0};
    while (nsp_is_letter(at[letters.length]))
        letters.length++;
    at += letters.length;
    for (size_t i = 0; nsp_is_digit(*at) && i < NSP_COUNT_OF(before_numbers); i++)
        if (nsp_text_equal_ignoring_case(letters, nsp_text_of(before_numbers[i])))
            return at;
    return skip_all(at, continues_variable);
}

/* An axis with `::` after it, or one that ends a word. */
static bool scan_axis(const nsp_query_lexer *lexer, nsp_query_token *token, bool has_test)
{
    const char *const start = token->text.bytes;
    for (size_t i = 0; i < NSP_COUNT_OF(axes); i++) {
        const char *const name = axes[i].name;
        if (name[0] != start[0] || strncmp(start, name, strlen(name)) != 0)
            continue;
        const char *const end = start + strlen(name);
        const bool is_prefix = (lexer->declared_axes >> i & 1) != 0;
        if (has_test ? end[0] == ':' && end[1] == ':' && !is_prefix
                     : skip_one(end, continues_variable) == end) {
            token->axis = axes[i].axis;
            token->inverse = axes[i].inverse;
            token->has_test = has_test;
            found(token, NSP_LEX_AXIS, has_test ? end + 2 : end);
            return true;
        }
    }
    return false;
}

static bool scan_prefixed_name(nsp_query_lexer *lexer, nsp_query_token *token)
{
    if (lexer->at < lexer->no_prefix_until)
        return false;
    const char *const end = skip_name(token->text.bytes, nsp_is_name_start, skip_one);
    if (*end != ':') {
        lexer->no_prefix_until = (size_t)(end - lexer->text.plain.bytes);
        return false;
    }
    found(token, NSP_LEX_PREFIXED_NAME, skip_name(end + 1, starts_label, skip_local));
    return true;
}

static void scan_name(nsp_query_lexer *lexer, nsp_query_token *token)
{
    const char *const start = token->text.bytes;
    if (scan_axis(lexer, token, true) || scan_prefixed_name(lexer, token))
        return;
    if (lexer->bare_names)
        found(token, NSP_LEX_BARE_NAME, skip_name(start, nsp_is_name_start, skip_one));
    else if (!scan_axis(lexer, token, false))
        found(token, NSP_LEX_WORD, skip_word(start));
}

static void scan_blank(nsp_query_token *token)
{
    const char *const label = token->text.bytes + 2;
    const char *const end = skip_name(label, starts_label, skip_one);
    if (end == label)
        found_fault(token, token->text.bytes, "expected a blank node's label after '_:'");
    else
        found(token, NSP_LEX_BLANK, end);
}

/* ---- Literals ------------------------------------------------------------------------------ */

static bool scan_number(nsp_query_token *token)
{
    static const int kinds[] = {[NSP_NUMERAL_INTEGER] = NSP_LEX_INTEGER,
                                [NSP_NUMERAL_DECIMAL] = NSP_LEX_DECIMAL,
                                [NSP_NUMERAL_DOUBLE] = NSP_LEX_DOUBLE};
    const char *end = NULL;
    const nsp_numeral numeral = nsp_scan_numeral(token->text.bytes, &end);
    if (numeral != NSP_NO_NUMERAL)
        found(token, kinds[numeral], end);
    return numeral != NSP_NO_NUMERAL;
}

static const char *escape_fault(char letter)
{
    return letter == 'u' || letter == 'U'
               ? "expected the number of a Unicode character: 4 hexadecimal digits after \\u, or 8 "
                 "after \\U, and no surrogate"
               : "expected one of t b n r f \" ' u U after a backslash; write \\\\ for the "
                 "backslash itself";
}

static void scan_string(nsp_query_token *token, const char *text_end)
{
    const char *const start = token->text.bytes;
    const size_t quotes = start[1] == start[0] && start[2] == start[0] ? 3 : 1;
    for (const char *at = start + quotes; at < text_end; at++) {
        if (*at == *start && strncmp(at, start, quotes) == 0) {
            found(token, NSP_LEX_STRING, at + quotes);
            return;
        }
        if (*at == '\\' && !nsp_character_named(*++at)) {
            found_fault(token, at - 1, escape_fault(*at));
            return;
        }
        if (quotes == 1 && (*at == '\n' || *at == '\r')) {
            found_fault(token, start,
                        "expected a closing quote on the line where this string begins");
            return;
        }
    }
    found_fault(token, start, "expected a closing quote for the string that begins here");
}

/* ---- Tokens -------------------------------------------------------------------------------- */

static bool scan_iri(nsp_query_token *token)
{
    const char *at = token->text.bytes + 1;
    while (nsp_is_letter(*at) || nsp_iri_allows((unsigned char)*at))
        at++;
    if (*at == '>')
        found(token, NSP_LEX_IRI, at + 1);
    return *at == '>';
}

static void scan_punctuation(nsp_query_token *token)
{
    static const struct {
        char first, second;
        int kind;
    } pairs[] = {{'^', '^', NSP_LEX_DATATYPE_MARK}, {'|', '|', NSP_LEX_OR},
                 {'&', '&', NSP_LEX_AND},           {'!', '=', NSP_LEX_NOT_EQUAL},
                 {'<', '=', NSP_LEX_AT_MOST},       {'>', '=', NSP_LEX_AT_LEAST}};
    const char *const start = token->text.bytes;
    for (size_t i = 0; i < NSP_COUNT_OF(pairs); i++) {
        if (start[0] == pairs[i].first && start[1] == pairs[i].second) {
            found(token, pairs[i].kind, start + 2);
            return;
        }
    }
    const char *end = start + 1;
    while (nsp_utf8_is_continuation(*end))
        end++;
    found(token, nsp_is_one_of(*start, "{}()[].,;*/|^!?+-=<>") ? *start : NSP_LEX_STRAY, end);
}

static void scan(nsp_query_lexer *lexer, nsp_query_token *token)
{
    const char *const at = token->text.bytes;
    if ((*at == '?' || *at == '$') && skip_one(at + 1, starts_label) != at + 1)
        found(token, NSP_LEX_VARIABLE, skip_all(at + 1, continues_variable));
    else if (*at == ':' || skip_one(at, nsp_is_name_start) != at)
        scan_name(lexer, token);
    else if (*at == '"' || *at == '\'')
        scan_string(token, lexer->text.plain.bytes + lexer->text.plain.length);
    else if (*at == '_' && at[1] == ':')
        scan_blank(token);
    else if (*at == '@' && nsp_is_letter(at[1]))
        found(token, NSP_LEX_LANGUAGE, nsp_skip_language(at + 1));
    else if (*at == '<' ? !scan_iri(token) : !scan_number(token))
        scan_punctuation(token);
}

static size_t after_space_and_comments(nsp_text text, size_t at)
{
    for (bool in_comment = false; at < text.length; at++) {
        const char c = text.bytes[at];
        if (c == '#' || c == '\n' || c == '\r')
            in_comment = c == '#';
        else if (c != ' ' && c != '\t' && !in_comment)
            break;
    }
    return at;
}

void nsp_lex_next(nsp_query_lexer *lexer, nsp_query_token *token)
{
    const nsp_text plain = lexer->text.plain;
    const size_t next = after_space_and_comments(plain, lexer->at);
    /* The end stays right after the last token, where a caret has something to show. */
    *token = (nsp_query_token){.kind = NSP_LEX_END, .text = {plain.bytes + lexer->at, 0}};
    if (next < plain.length) {
        lexer->at = next;
        token->text.bytes = plain.bytes + next;
        scan(lexer, token);
    }
    const size_t start = (size_t)(token->text.bytes - plain.bytes);
    token->offset = nsp_written_offset(&lexer->text, start);
    lexer->at = start + token->text.length;
    lexer->bare_names = token->has_test;
}

void nsp_lex_declare_prefix(nsp_query_lexer *lexer, nsp_text name)
{
    for (size_t i = 0; i < NSP_COUNT_OF(axes); i++)
        if (nsp_text_equal(name, nsp_text_of(axes[i].name)))
            lexer->declared_axes |= 1U << i;
}

const char *nsp_axis_name(nsp_axis axis, bool inverse)
{
    size_t i = 0;
    while (i + 1 < NSP_COUNT_OF(axes) && (axes[i].axis != axis || axes[i].inverse != inverse))
        i++;
    return axes[i].name;
}

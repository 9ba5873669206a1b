#include "parser/statements.h"

#include "base/text.h"
#include "parser/lexer.h"

#define WORDS(...) ((const char *const[]){__VA_ARGS__, NULL})

typedef struct {
    nsp_query_lexer lexer;
    nsp_query_token token; /* the first that is not yet part of the statement */
    nsp_statement found;
    size_t braces, parentheses; /* that are open; the latter only outside the former */
    bool in_declaration;
    /* What the query, or the last operation, needs to be whole. */
    enum { NOTHING, OPERAND, WHERE_OR_DATA, GROUP, TWO_GROUPS } needs;
} scanner;

static bool is_word(const nsp_query_token *token, const char *const *keywords)
{
    for (; token->kind == NSP_LEX_WORD && *keywords; keywords++)
        if (nsp_text_equal_ignoring_case(token->text, nsp_text_of(*keywords)))
            return true;
    return false;
}

static bool starts_declaration(const nsp_query_token *token)
{
    return is_word(token, WORDS("PREFIX", "BASE"));
}

static bool starts_query(const nsp_query_token *token)
{
    return is_word(token, WORDS("SELECT", "ASK", "CONSTRUCT", "DESCRIBE"));
}

static bool starts_change(const nsp_query_token *token)
{
    return is_word(token, WORDS("INSERT", "DELETE", "WITH"));
}

static bool starts_operation(const nsp_query_token *token)
{
    return starts_change(token) ||
           is_word(token, WORDS("LOAD", "CLEAR", "DROP", "CREATE", "ADD", "MOVE", "COPY"));
}

static nsp_query_token peek(const scanner *s)
{
    nsp_query_lexer lexer = s->lexer;
    nsp_query_token token;
    nsp_lex_next(&lexer, &token);
    return token;
}

/* ---- Taking tokens ------------------------------------------------------------------------- */

static void take_first_word(scanner *s)
{
    const nsp_query_token *const token = &s->token;
    s->found.kind = starts_operation(token) ? NSP_STATEMENT_UPDATE : NSP_STATEMENT_QUERY;
    if (starts_change(token))
        s->needs = WHERE_OR_DATA;
    else if (starts_operation(token) || is_word(token, WORDS("DESCRIBE")))
        s->needs = OPERAND;
    else if (starts_query(token))
        s->needs = is_word(token, WORDS("CONSTRUCT")) ? TWO_GROUPS : GROUP;
}

static void take_bracket(scanner *s)
{
    const int kind = s->token.kind;
    if (kind == '{') {
        s->braces++;
    } else if (kind == '}' && s->braces > 0) {
        if (--s->braces == 0 && s->parentheses == 0 && s->needs >= GROUP)
            s->needs = s->needs == GROUP ? NOTHING : GROUP;
    } else if (s->braces == 0 && kind == '(') {
        s->parentheses++;
    } else if (s->braces == 0 && kind == ')' && s->parentheses > 0) {
        s->parentheses--;
    }
}

static void take_token(scanner *s)
{
    const nsp_query_token *const token = &s->token;
    const bool is_outside = s->braces + s->parentheses == 0;
    if (s->found.kind == NSP_STATEMENT_DECLARATIONS) {
        if (!s->in_declaration && !starts_declaration(token))
            take_first_word(s);
        s->in_declaration = starts_declaration(token) ||
                            (s->in_declaration && token->kind == NSP_LEX_PREFIXED_NAME);
    } else if (is_outside && token->kind == ';') {
        nsp_lex_next(&s->lexer, &s->token);
        take_first_word(s);
    } else if (is_outside && is_word(token, WORDS("WHERE", "DATA"))) {
        s->needs = GROUP;
    } else if (s->needs == OPERAND && !is_word(token, WORDS("SILENT", "GRAPH"))) {
        s->needs = NOTHING;
    }
    take_bracket(s);
    s->found.end = token->offset + token->text.length;
    nsp_lex_next(&s->lexer, &s->token);
}

/* ---- Ends ---------------------------------------------------------------------------------- */

static bool is_whole(const scanner *s)
{
    return s->needs == NOTHING && s->braces + s->parentheses == 0 && !s->in_declaration;
}

typedef struct {
    bool has_line_end, has_empty_line;
} gap;

static gap gap_between(const scanner *s, size_t start, size_t end)
{
    const char *const text = s->lexer.text.plain.bytes;
    gap found = {0};
    for (bool is_empty = false; start < end; start++) {
        found.has_line_end |= text[start] == '\n';
        found.has_empty_line |= text[start] == '\n' && is_empty;
        is_empty = text[start] == '\n' || (is_empty && text[start] != '#');
    }
    return found;
}

static bool joins_operations(const scanner *s)
{
    const nsp_query_token next = peek(s);
    return s->found.kind == NSP_STATEMENT_UPDATE && starts_operation(&next) &&
           !gap_between(s, s->token.offset, next.offset).has_line_end;
}

static bool ends_before_token(const scanner *s)
{
    const nsp_query_token *const token = &s->token;
    if (s->braces + s->parentheses > 0)
        return false;
    if (token->kind == ';')
        return !joins_operations(s);
    const bool is_last = token->kind == NSP_LEX_END;
    const gap before =
        gap_between(s, s->found.end, is_last ? s->lexer.text.plain.length : token->offset);
    if (token->kind == '.')
        return before.has_line_end;
    if (!is_whole(s) || !before.has_line_end)
        return false;
    if (is_last)
        return before.has_empty_line;
    if (s->found.kind == NSP_STATEMENT_DECLARATIONS)
        return false;
    /* DELETE WHERE { } INSERT { } is a mistake, of which the first half must not be run. */
    if (s->found.kind == NSP_STATEMENT_UPDATE && starts_operation(token))
        return before.has_empty_line;
    return starts_declaration(token) || starts_query(token) || starts_operation(token);
}

static bool starts_open_string(const nsp_query_token *token)
{
    return token->kind == NSP_LEX_FAULT && (strncmp(token->text.bytes, "\"\"\"", 3) == 0 ||
                                            strncmp(token->text.bytes, "'''", 3) == 0);
}

static void scan(scanner *s)
{
    do
        nsp_lex_next(&s->lexer, &s->token);
    while (s->token.kind == ';');
    if (s->token.kind == NSP_LEX_END)
        return;
    s->found = (nsp_statement){.start = s->token.offset, .kind = NSP_STATEMENT_DECLARATIONS};
    while (s->token.kind != NSP_LEX_END) {
        const bool is_cut_off = starts_open_string(&s->token);
        take_token(s);
        if (is_cut_off) {
            s->found.end = s->lexer.text.plain.length;
            return;
        }
        if (ends_before_token(s)) {
            s->found.state = NSP_STATEMENT_ENDED;
            return;
        }
    }
    s->found.state = is_whole(s) ? NSP_STATEMENT_WHOLE : NSP_STATEMENT_UNFINISHED;
}

/* The lexer would leave a string at a bad escape, and take the rest of it for tokens. */
static void mask_escapes(char *text, size_t length)
{
    for (size_t at = 0; at + 1 < length; at++) {
        if (text[at] != '\\')
            continue;
        text[at] = '_';
        if (text[at + 1] != '\n' && text[at + 1] != '\r' && (unsigned char)text[at + 1] < 0x80)
            text[at + 1] = '_';
    }
}

nsp_status nsp_scan_statement(nsp_heap *heap, nsp_text script, nsp_statement *statement)
{
    char *const copy = nsp_allocate(heap, script.length + 1, 1);
    if (!copy)
        return NSP_ERR_NO_MEMORY;
    memcpy(copy, script.bytes, script.length);
    copy[script.length] = '\0';
    mask_escapes(copy, script.length);
    const nsp_text text = {copy, script.length};
    scanner s = {.lexer.text = {.written = text, .plain = text}};
    scan(&s);
    *statement = s.found;
    nsp_release(copy);
    return NSP_OK;
}

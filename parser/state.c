#include "parser/state.h"

#include <inttypes.h>
#include <stdio.h>

#include "base/limits.h"
#include "base/utf8.h"

enum { LONGEST_TOKEN_SHOWN = 60 };

bool nsp_at_any_word(const nsp_parser *p, const char *const *keywords)
{
    while (*keywords && !nsp_at_word(p, *keywords))
        keywords++;
    return *keywords != NULL;
}

int nsp_peek(const nsp_parser *p)
{
    nsp_query_lexer lexer = p->lexer;
    nsp_query_token token;
    nsp_lex_next(&lexer, &token);
    return token.kind;
}

bool nsp_accept(nsp_parser *p, int kind)
{
    if (!nsp_at(p, kind))
        return false;
    nsp_advance(p);
    return true;
}

bool nsp_accept_word(nsp_parser *p, const char *keyword)
{
    return nsp_at_word(p, keyword) && nsp_accept(p, NSP_LEX_WORD);
}

nsp_status nsp_expect(nsp_parser *p, char mark)
{
    return nsp_accept(p, mark) ? NSP_OK : nsp_expected(p, (const char[]){'\'', mark, '\'', '\0'});
}

nsp_status nsp_expect_word(nsp_parser *p, const char *keyword)
{
    return nsp_accept_word(p, keyword) ? NSP_OK : nsp_expected(p, keyword);
}

/* The ends of a bare path are texts of their own. */
static nsp_place place_of(const nsp_parser *p, size_t offset)
{
    const nsp_place place = nsp_place_in(p->lexer.source, p->lexer.text.written, offset);
    return p->lexer.source == p->tree->source ? nsp_place_after(p->settings->margin, place) : place;
}

void nsp_parser_describe(const nsp_parser *p, nsp_status status, size_t offset, const char *format,
                         ...)
{
    const nsp_place place = place_of(p, offset);
    va_list arguments;
    va_start(arguments, format);
    nsp_error_set(&p->task->error, status, &place, format, arguments);
    va_end(arguments);
}

/* What the writer of an unexpected token has probably overlooked. */
static const char *hint_for(const nsp_query_token *token)
{
    if (token->kind == '<' && nsp_is_letter(token->text.bytes[1]))
        return "; an IRI ends with '>', and holds no space and none of <\"{}|^`\\";
    if (token->kind == NSP_LEX_IRI && token->text.bytes[1] == '?')
        return "; that reads as an IRI, so put a space after a '<' that compares";
    if (token->kind == NSP_LEX_AXIS)
        return ", which is an axis";
    return "";
}

void nsp_parser_describe_expected(const nsp_parser *p, const char *what)
{
    const nsp_query_token *const token = &p->token;
    const size_t offset = token->offset;
    nsp_text shown =
        nsp_text_slice(token->text, 0, nsp_min(token->text.length, LONGEST_TOKEN_SHOWN));
    shown.length = nsp_utf8_valid_length(shown);
    uint32_t c = 0;
    (void)nsp_utf8_decode(shown.bytes, shown.length, &c);

    if (token->kind == NSP_LEX_FAULT)
        (void)nsp_refuse(p, offset, "%s", token->fault);
    else if (token->kind == NSP_LEX_END)
        (void)nsp_refuse(p, offset, "expected %s, found the end of the text", what);
    else if (token->kind == NSP_LEX_STRAY && (c < ' ' || c > '~'))
        (void)nsp_refuse(p, offset, "expected %s, found the character U+%04" PRIX32, what, c);
    else
        (void)nsp_refuse(p, offset, "expected %s, found '%.*s%s'%s", what, NSP_QUOTED(shown),
                         shown.length < token->text.length ? "..." : "", hint_for(token));
}

nsp_status nsp_check_depth(const nsp_parser *p, size_t depth)
{
    if (depth <= NSP_MAX_QUERY_DEPTH)
        return NSP_OK;
    nsp_parser_describe(p, NSP_ERR_LIMIT, p->token.offset,
                        "the query's brackets or operators nest more than %d levels deep",
                        NSP_MAX_QUERY_DEPTH);
    return NSP_ERR_LIMIT;
}

nsp_status nsp_open_bracket(nsp_parser *p, char bracket, size_t *opened)
{
    *opened = p->token.offset;
    NSP_TRY(nsp_check_depth(p, ++p->nesting));
    return nsp_expect(p, bracket);
}

static nsp_status unclosed(const nsp_parser *p, char bracket, size_t opened)
{
    const nsp_place place = place_of(p, opened);
    const uint64_t column =
        place.columns_before + nsp_utf8_count(nsp_text_slice(place.text, 0, place.offset)) + 1;
    const char *const opening = bracket == ')' ? "(" : bracket == ']' ? "[" : "{";
    char what[100];
    (void)snprintf(what, sizeof what, "'%c' to close the '%s' at line %" PRIu64 ", column %" PRIu64,
                   bracket, opening, place.line, column);
    return nsp_expected(p, what);
}

nsp_status nsp_close_bracket(nsp_parser *p, char bracket, size_t opened)
{
    p->nesting--;
    return nsp_accept(p, bracket) ? NSP_OK : unclosed(p, bracket, opened);
}

nsp_status nsp_add_level(nsp_parser *p)
{
    return nsp_check_depth(p, ++p->height);
}

nsp_status nsp_list_item(nsp_parser *p, nsp_parse_list *list, const void *item, size_t size)
{
    list->count++;
    nsp_take_height(p, &list->height);
    nsp_buffer_add(&p->lists, (nsp_text){item, size});
    NSP_TRY(p->lists.status);
    return nsp_task_spend(p->task, 1);
}

nsp_status nsp_keep_list(nsp_parser *p, const nsp_parse_list *list, void *items, size_t *count)
{
    const nsp_text bytes = nsp_text_slice(nsp_buffer_text(&p->lists), list->start, p->lists.length);
    const void *const kept = nsp_arena_copy(&p->tree->arena, bytes.bytes, bytes.length, 1);
    if (!kept)
        return NSP_ERR_NO_MEMORY;
    memcpy(items, (const void *)&kept, sizeof kept);
    *count = list->count;
    p->lists.length = list->start;
    return NSP_OK;
}

nsp_status nsp_close_list(nsp_parser *p, const nsp_parse_list *list, void *items, size_t *count)
{
    NSP_TRY(nsp_keep_list(p, list, items, count));
    p->height = list->height;
    return nsp_add_level(p);
}

nsp_status nsp_keep_spelling(nsp_parser *p, nsp_text *text)
{
    NSP_TRY(p->spelling.status);
    NSP_TRY(nsp_task_spend(p->task, 1));
    *text = nsp_buffer_text(&p->spelling);
    nsp_buffer_clear(&p->spelling);
    return nsp_arena_keep_text(&p->tree->arena, text);
}

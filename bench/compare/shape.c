#include "bench/compare/shape.h"

#include <ctype.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <strings.h>

#include "cli/streams.h"

typedef struct {
    const char *start, *stop; /* of the current token */
    const char *end;
    long depth; /* in braces */
} scanner;

typedef struct {
    const char *start, *stop;
} span;

static bool is_among(char c, const char *set)
{
    return c && strchr(set, c);
}

static bool is_letter(char c)
{
    return isalpha((unsigned char)c) || (unsigned char)c >= 0x80 || c == '_';
}

static const char *skip_blanks(const char *at, const char *end)
{
    for (bool in_comment = false; at < end; at++) {
        in_comment = *at == '#' || (in_comment && !is_among(*at, "\r\n"));
        if (!in_comment && !isspace((unsigned char)*at))
            break;
    }
    return at;
}

static const char *skip_string(const char *start, const char *end)
{
    const char quotes[] = {*start, *start, *start};
    const long length = end - start >= 3 && memcmp(start, quotes, 3) == 0 ? 3 : 1;
    for (const char *at = start + length; end - at >= length; at++) {
        if (memcmp(at, quotes, (size_t)length) == 0)
            return at + length;
        at += *at == '\\' && at + 1 < end;
    }
    return end;
}

/* Or just the sign, if it means "less". */
static const char *skip_iri(const char *start, const char *end)
{
    const char *at = start + 1;
    while (at < end && (unsigned char)*at > ' ' && !is_among(*at, "<>\"{}|^`"))
        at++;
    return at < end && *at == '>' ? at + 1 : start + 1;
}

/* A keyword, a prefixed name, a variable or a language tag. */
static const char *skip_name(const char *start, const char *end)
{
    const char *signs = *start == '@' ? "-" : "-.:%\\";
    if (is_among(*start, "?$"))
        signs = "";
    const char *at = start + 1;
    while (at < end && (is_letter(*at) || isdigit((unsigned char)*at) || is_among(*at, signs)))
        at += *at == '\\' && at + 1 < end ? 2 : 1;
    return at;
}

static const char *skip_token(const char *at, const char *end)
{
    if (is_among(*at, "'\""))
        return skip_string(at, end);
    if (*at == '<')
        return skip_iri(at, end);
    if (is_letter(*at) || is_among(*at, "?$:@"))
        return skip_name(at, end);
    const char *digit = at;
    while (digit < end && isdigit((unsigned char)*digit))
        digit++;
    return digit > at ? digit : at + 1;
}

static bool advance(scanner *s)
{
    s->start = s->stop = skip_blanks(s->stop, s->end);
    if (s->start == s->end)
        return false;
    s->stop = skip_token(s->start, s->end);
    s->depth += (*s->start == '{') - (*s->start == '}');
    return true;
}

/* The digits of LIMIT10 need no space before them. */
static bool is_at(const scanner *s, const char *keyword)
{
    const size_t length = strlen(keyword);
    if ((size_t)(s->stop - s->start) < length || strncasecmp(s->start, keyword, length) != 0)
        return false;
    return s->start + length == s->stop || (isdigit((unsigned char)s->start[length]) &&
                                            !memchr(s->start, ':', (size_t)(s->stop - s->start)));
}

static unsigned features_of_token(const scanner *s)
{
    static const struct {
        const char *keyword;
        unsigned features;
    } table[] = {{"CONSTRUCT", MAKES_BLANKS},
                 {"BNODE", MAKES_BLANKS},
                 {"SUM", ADDS_UP},
                 {"AVG", ADDS_UP},
                 {"RAND", CHOOSES},
                 {"NOW", CHOOSES},
                 {"UUID", CHOOSES},
                 {"STRUUID", CHOOSES},
                 {"SAMPLE", CHOOSES},
                 {"GROUP_CONCAT", CHOOSES},
                 {"REDUCED", CHOOSES},
                 {"GRAPH", NAMES_GRAPHS},
                 {"FROM", NAMES_GRAPHS | HAS_DATASET}};
    if (is_at(s, "LIMIT") || is_at(s, "OFFSET"))
        return s->depth == 0 ? SLICES : CHOOSES;
    for (size_t i = 0; i < sizeof table / sizeof *table; i++)
        if (is_at(s, table[i].keyword))
            return table[i].features;
    return 0;
}

/* Widens `clauses` by the clause that starts at the current keyword, and ends in an IRI or a
 * number. */
static void take_clause(scanner *s, span *clauses)
{
    if (!clauses->start)
        clauses->start = s->start;
    if (!isdigit((unsigned char)s->stop[-1]) && advance(s) && is_at(s, "NAMED"))
        advance(s);
    clauses->stop = s->stop;
}

static void put_span(FILE *out, const char *start, const char *stop)
{
    (void)fwrite(start, 1, (size_t)(stop - start), out);
}

/* A subquery may have no FROM, so that moves out. */
static outcome write_counting(span all, const char *select, span dataset, query_text *counting)
{
    FILE *const out = open_memstream(&counting->bytes, &counting->length);
    if (!out)
        return out_of_memory();
    if (!dataset.start)
        dataset = (span){select, select};
    put_span(out, all.start, select);
    (void)fputs("SELECT (COUNT(*) AS ?nsparql_bench_rows) ", out);
    put_span(out, dataset.start, dataset.stop);
    (void)fputs(" { ", out);
    put_span(out, select, dataset.start);
    put_span(out, dataset.stop, all.stop);
    (void)fputs("\n}", out);
    return close_text(out);
}

static outcome write_without(span all, span dropped, query_text *rest)
{
    FILE *const out = open_memstream(&rest->bytes, &rest->length);
    if (!out)
        return out_of_memory();
    put_span(out, all.start, dropped.start);
    put_span(out, dropped.stop, all.stop);
    return close_text(out);
}

static bool is_update(span all)
{
    static const char *const openings[] = {"INSERT", "DELETE", "WITH", "LOAD", "CLEAR",
                                           "CREATE", "DROP",   "COPY", "MOVE", "ADD"};
    scanner s = {.stop = all.start, .end = all.stop};
    while (advance(&s) && (is_at(&s, "BASE") || is_at(&s, "PREFIX")))
        while (advance(&s) && *s.start != '<')
            continue;
    for (size_t i = 0; i < sizeof openings / sizeof *openings; i++)
        if (is_at(&s, openings[i]))
            return true;
    return false;
}

outcome find_shape(const query_text *text, query_shape *found)
{
    const span all = {text->bytes, text->bytes + text->length};
    found->is_update = found->is_update || is_update(all);
    if (found->is_update)
        return DONE;
    const char *select = NULL;
    span dataset = {0};
    span slice = {0};
    for (scanner s = {.stop = all.start, .end = all.stop}; advance(&s);) {
        const unsigned features = features_of_token(&s);
        found->features |= features;
        if (features & SLICES)
            take_clause(&s, &slice);
        else if (features & HAS_DATASET)
            take_clause(&s, &dataset);
        else if (s.depth == 0 && !dataset.start && is_at(&s, "SELECT"))
            select = s.start;
    }
    if (select)
        TRY(write_counting(all, select, dataset, &found->counting));
    return slice.start ? write_without(all, slice, &found->unsliced) : DONE;
}

void shape_free(query_shape *found)
{
    free(found->counting.bytes);
    free(found->unsliced.bytes);
}

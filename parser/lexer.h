/* A query's text to tokens. The lexer allocates nothing and cannot fail: a fault is a token, which
 * no rule accepts. To look ahead or to go back, copy the lexer. */
#ifndef NSP_PARSER_LEXER_H
#define NSP_PARSER_LEXER_H

#include "parser/escapes.h"
#include "parser/tree.h"

/** The kind of a token of one punctuation mark is that character. These are the other kinds. */
enum {
    NSP_LEX_END = 256,
    NSP_LEX_FAULT,
    NSP_LEX_STRAY, /* a character that starts no token */
    NSP_LEX_WORD,  /* a keyword, or a mistake */
    NSP_LEX_AXIS,  /* with its `::`, if it has one */
    NSP_LEX_BARE_NAME,
    NSP_LEX_PREFIXED_NAME,
    NSP_LEX_IRI,
    NSP_LEX_BLANK,
    NSP_LEX_VARIABLE,
    NSP_LEX_STRING,
    NSP_LEX_LANGUAGE,
    NSP_LEX_INTEGER,
    NSP_LEX_DECIMAL,
    NSP_LEX_DOUBLE,
    NSP_LEX_DATATYPE_MARK,
    NSP_LEX_OR,
    NSP_LEX_AND,
    NSP_LEX_NOT_EQUAL,
    NSP_LEX_AT_MOST,
    NSP_LEX_AT_LEAST
};

typedef struct {
    int kind;
    nsp_text text;     /* with its quotes, brackets or sigil */
    size_t offset;     /* in the text as written */
    const char *fault; /* of NSP_LEX_FAULT */
    nsp_axis axis;     /* this and the rest: of NSP_LEX_AXIS */
    bool inverse, has_test;
} nsp_query_token;

/** Start with `source` and `text`, which must be UTF-8, and the rest zeroed. */
typedef struct {
    const char *source; /* the text's name in messages */
    nsp_unescaped text;
    size_t at;              /* in the plain text */
    size_t no_prefix_until; /* no prefix starts before this, which saves scanning a name twice */
    unsigned declared_axes; /* a bit for each spelling of an axis that is a prefix instead */
    bool bare_names;        /* the next token may be a bare name; set by `::` */
} nsp_query_lexer;

void nsp_lex_next(nsp_query_lexer *lexer, nsp_query_token *token);

/** Notes that the query itself declares the prefix `name`, which may hide an axis. */
void nsp_lex_declare_prefix(nsp_query_lexer *lexer, nsp_text name);

/** The usual spelling of an axis. */
const char *nsp_axis_name(nsp_axis axis, bool inverse);

#endif

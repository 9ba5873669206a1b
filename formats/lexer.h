/* The tokens of TriG, which include those of Turtle, N-Triples and N-Quads. Scanning keeps no
 * state and copies nothing, so a token that was cut short can simply be scanned again. */
#ifndef NSP_FORMATS_LEXER_H
#define NSP_FORMATS_LEXER_H

#include "base/common.h"

typedef enum {
    /* These occur in every grammar. */
    NSP_RDF_END,
    NSP_RDF_LINE_END,
    NSP_RDF_COMMENT,
    NSP_RDF_BAD, /* its extent is a guess at where the next token starts */
    NSP_RDF_IRI,
    NSP_RDF_BLANK,
    NSP_RDF_STRING,
    NSP_RDF_AT_WORD, /* a language, `@prefix` or `@base` */
    NSP_RDF_CARETS,
    NSP_RDF_DOT,
    /* These only in Turtle and TriG. */
    NSP_RDF_TERSE_STRING, /* in single or in triple quotes */
    NSP_RDF_PREFIXED_NAME,
    NSP_RDF_WORD,
    NSP_RDF_INTEGER,
    NSP_RDF_DECIMAL,
    NSP_RDF_DOUBLE,
    NSP_RDF_COMMA,
    NSP_RDF_SEMICOLON,
    NSP_RDF_OPEN_BRACKET,
    NSP_RDF_CLOSE_BRACKET,
    NSP_RDF_OPEN_LIST,
    NSP_RDF_CLOSE_LIST,
    NSP_RDF_OPEN_GRAPH,
    NSP_RDF_CLOSE_GRAPH
} nsp_rdf_token_kind;

typedef struct {
    nsp_rdf_token_kind kind;
    bool escaped;        /* `text` holds backslashes */
    bool surrogate_pair; /* it escapes a character as UTF-16 does, which no grammar allows */
    const char *start, *end;
    const char *reach; /* the token depends on the bytes up to here, and on at most a dozen more */
    nsp_text text;     /* without delimiters; of a prefixed name, the local part */
    nsp_text prefix;
    const char *fault_at; /* in a bad token or a comment; otherwise NULL */
    const char *fault;    /* what is wrong there; NULL if the bytes are not UTF-8 */
} nsp_rdf_token;

typedef enum {
    NSP_LINES_IGNORED,  /* a line end is white space */
    NSP_LINES_REPORTED, /* a run of them is a token */
    NSP_LINES_BINDING   /* and not even a long string goes past one */
} nsp_line_mode;

/** Scans the first token from `at`. The text must be padded after `end` as a window pads it. */
void nsp_rdf_scan(const char *at, const char *end, nsp_line_mode mode, nsp_rdf_token *token);

#endif

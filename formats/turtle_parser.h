/* What the parts of the Turtle reader share.
 *
 *     turtle.c           statement after statement: the fast path, and skipping bad ones
 *     turtle_grammar.c   one statement, with a stack in place of recursion
 *     turtle_terms.c     one term
 *     turtle_tokens.c    one token, and which grammars the tokens so far leave possible */
#ifndef NSP_FORMATS_TURTLE_PARSER_H
#define NSP_FORMATS_TURTLE_PARSER_H

#include "base/prefixes.h"
#include "formats/document.h"
#include "formats/lexer.h"
#include "formats/scout.h"

/** Sets of grammars. */
enum {
    NSP_IN_NTRIPLES = 1 << NSP_FORMAT_NTRIPLES,
    NSP_IN_NQUADS = 1 << NSP_FORMAT_NQUADS,
    NSP_IN_TURTLE = 1 << NSP_FORMAT_TURTLE,
    NSP_IN_TRIG = 1 << NSP_FORMAT_TRIG,
    NSP_IN_LINES = NSP_IN_NTRIPLES | NSP_IN_NQUADS,
    NSP_IN_TERSE = NSP_IN_TURTLE | NSP_IN_TRIG
};

/** A term whose text is in the parser's `texts`, by offsets, since that buffer moves. */
typedef struct {
    nsp_term_kind kind;
    bool has_language;
    size_t start, suffix, end; /* the language or the datatype starts at `suffix` */
} nsp_stacked_term;

typedef struct nsp_turtle_frame nsp_turtle_frame;

typedef struct {
    nsp_document *document;
    nsp_window *input;
    uint64_t plain_lines; /* that were read one by one */
    nsp_scout *scout;     /* NULL until there have been many */

    nsp_rdf_token token;      /* the next to be used; the window stands at its end */
    unsigned grammars;        /* those that allow everything so far; never none */
    unsigned grammars_before; /* the same, without the statement that is being read */
    bool is_first_token;      /* of that statement */
    bool has_list;            /* it has opened a collection */
    bool is_malformed;        /* the last failure lay in it, so it can be skipped */

    nsp_buffer texts; /* a stack: the graph's name, then the terms of each frame */
    NSP_VECTOR(nsp_turtle_frame) frames;
    bool in_graph;
    nsp_stacked_term graph;
    uint64_t fresh_labels;

    nsp_prefixes prefixes;
    nsp_buffer base, scratch;

    /* When errors are skipped, a statement's triples wait here until it has proved good. */
    NSP_VECTOR(nsp_quad) held;
    nsp_arena held_texts;
} nsp_turtle_parser;

/* ---- turtle_tokens.c ------------------------------------------------------------------------- */

/** Scans the next token that is not a comment, whatever the grammar. */
nsp_status nsp_turtle_scan(nsp_turtle_parser *parser);

/** Moves to the statement's next token. One that no possible grammar has comes as a bad token. */
nsp_status nsp_turtle_advance(nsp_turtle_parser *parser);

/** Rules out all grammars but these, unless that would leave none. */
bool nsp_turtle_admit(nsp_turtle_parser *parser, unsigned grammars);

/** Does so for the present token, or makes it a bad one. */
void nsp_turtle_admit_token(nsp_turtle_parser *parser);

/** Whether the document is taken for N-Triples or N-Quads, as far as is known. */
bool nsp_turtle_is_line_based(const nsp_turtle_parser *parser);

/** Whether the token is this word, which must be in lower case, written in any case. */
bool nsp_turtle_at_keyword(const nsp_turtle_parser *parser, const char *keyword);
bool nsp_turtle_at_directive(const nsp_turtle_parser *parser);

/** Describe a fault of the present token. */
void nsp_turtle_describe(nsp_turtle_parser *parser, const char *format, ...) NSP_PRINTF(2, 3);
void nsp_turtle_describe_unexpected(nsp_turtle_parser *parser, const char *expected);

/** The same, yielding NSP_ERR_SYNTAX. They are macros so that static analysis sees the result. */
#define nsp_turtle_fail(parser, ...)                                                               \
    (nsp_turtle_describe(parser, __VA_ARGS__), (nsp_status)NSP_ERR_SYNTAX)
#define nsp_turtle_expected(parser, what)                                                          \
    (nsp_turtle_describe_unexpected(parser, what), (nsp_status)NSP_ERR_SYNTAX)

/** As nsp_document_tolerate, for the present token. */
nsp_status nsp_turtle_tolerate(nsp_turtle_parser *parser, nsp_lapse lapse);

/* ---- turtle_terms.c -------------------------------------------------------------------------- */

/** Pushes the absolute form of the present token, an IRI or a prefixed name, and stays on it. */
nsp_status nsp_turtle_push_iri(nsp_turtle_parser *parser, nsp_stacked_term *term);

/** Push a term that has no token of its own. A failure shows in `parser->texts.status`. */
nsp_stacked_term nsp_turtle_push_constant(nsp_turtle_parser *parser, nsp_text iri);
nsp_stacked_term nsp_turtle_push_fresh(nsp_turtle_parser *parser, uint64_t number);

/** Whether the token is a resource: an IRI or a labelled blank node. */
bool nsp_turtle_at_resource(const nsp_turtle_parser *parser);

/** Push the term, and move past it. `expected` is for the message if no literal comes. */
nsp_status nsp_turtle_read_resource(nsp_turtle_parser *parser, nsp_stacked_term *term);
nsp_status nsp_turtle_read_literal(nsp_turtle_parser *parser, nsp_stacked_term *term,
                                   const char *expected);
nsp_status nsp_turtle_read_verb(nsp_turtle_parser *parser, nsp_stacked_term *term);

/** Good until the next push. */
nsp_term nsp_turtle_view(const nsp_turtle_parser *parser, const nsp_stacked_term *term);

/* ---- turtle_grammar.c ------------------------------------------------------------------------ */

/** Reads from the present token to the last of a directive, of a subject's triples, or of the
 *  opening or closing of a graph. It does not scan beyond that one. */
nsp_status nsp_turtle_read_statement(nsp_turtle_parser *parser);

void nsp_turtle_close_graph(nsp_turtle_parser *parser);

#endif

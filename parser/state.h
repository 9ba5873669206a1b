/* The state of one parse, and the moves that every rule of the grammar is made of. */
#ifndef NSP_PARSER_STATE_H
#define NSP_PARSER_STATE_H

#include "base/buffer.h"
#include "base/text.h"
#include "parser/labels.h"
#include "parser/lexer.h"
#include "parser/parser.h"
#include "parser/scope.h"

/** What a template of an update may not hold. */
typedef struct {
    const char *name; /* for messages */
    bool deletes;     /* no blank nodes */
    bool is_data;     /* no variables */
} nsp_template_rules;

/** After a failure it is good only for freeing, so no rule tidies up. */
typedef struct nsp_parser {
    nsp_task *task;
    const nsp_parse_settings *settings;
    nsp_tree *tree;

    nsp_query_lexer lexer;
    nsp_query_token token; /* the next to be used */

    nsp_buffer spelling; /* where a term's text is put together */
    nsp_buffer lists;    /* the items of the open lists, innermost last */
    size_t nesting;      /* the open brackets */
    size_t operators;    /* those that await an operand; with `nesting`, they bound the recursion */
    size_t height;       /* the levels of the subtree just read, until they are taken; else 0 */

    nsp_scopes scopes;
    bool in_template; /* where there are no paths, and blank nodes are constants */
    nsp_template_rules template_rules;
    nsp_blank_table labels;
    bool aggregates_allowed;
    NSP_VECTOR(nsp_expr) aggregates; /* those of the open queries, innermost last */
} nsp_parser;

/* ---- Tokens -------------------------------------------------------------------------------- */

static inline bool nsp_at(const nsp_parser *p, int kind)
{
    return p->token.kind == kind;
}

static inline bool nsp_at_word(const nsp_parser *p, const char *keyword)
{
    return nsp_at(p, NSP_LEX_WORD) &&
           nsp_text_equal_ignoring_case(p->token.text, (nsp_text){keyword, strlen(keyword)});
}

/** Whether the token is one of `keywords`, which end with NULL. */
bool nsp_at_any_word(const nsp_parser *p, const char *const *keywords);

static inline void nsp_advance(nsp_parser *p)
{
    nsp_lex_next(&p->lexer, &p->token);
}

/** A place to read from again. */
typedef struct {
    nsp_query_lexer lexer;
    nsp_query_token token;
} nsp_bookmark;

static inline nsp_bookmark nsp_bookmark_here(const nsp_parser *p)
{
    return (nsp_bookmark){p->lexer, p->token};
}

static inline void nsp_return_to(nsp_parser *p, const nsp_bookmark *bookmark)
{
    p->lexer = bookmark->lexer;
    p->token = bookmark->token;
}

/** The kind of the token after the next. */
int nsp_peek(const nsp_parser *p);

/** These move past the token if it is the one named, and else say no, or fail. */
bool nsp_accept(nsp_parser *p, int kind);
bool nsp_accept_word(nsp_parser *p, const char *keyword);
nsp_status nsp_expect(nsp_parser *p, char mark);
nsp_status nsp_expect_word(nsp_parser *p, const char *keyword);

/* ---- Errors -------------------------------------------------------------------------------- */

void nsp_parser_describe(const nsp_parser *p, nsp_status status, size_t offset, const char *format,
                         ...) NSP_PRINTF(4, 5);
void nsp_parser_describe_expected(const nsp_parser *p, const char *what);

/** Records a syntax error at `offset`, given as for printf, and yields its status. */
#define nsp_refuse(p, offset, ...)                                                                 \
    (nsp_parser_describe(p, NSP_ERR_SYNTAX, offset, __VA_ARGS__), NSP_ERR_SYNTAX)

/** Fails at the token: with its own fault if it has one, else as not being `what`. */
static inline nsp_status nsp_expected(const nsp_parser *p, const char *what)
{
    nsp_parser_describe_expected(p, what);
    return NSP_ERR_SYNTAX;
}

/* ---- Nesting ------------------------------------------------------------------------------- */

/** Fails with NSP_ERR_LIMIT if `depth` is past NSP_MAX_QUERY_DEPTH. */
nsp_status nsp_check_depth(const nsp_parser *p, size_t depth);

/** Expects one of ( [ { and notes its offset. Every cycle of rules passes through here. */
nsp_status nsp_open_bracket(nsp_parser *p, char bracket, size_t *opened);

/** Expects one of ) ] } to match the bracket at `opened`. */
nsp_status nsp_close_bracket(nsp_parser *p, char bracket, size_t opened);

/** Counts a new node above the subtree just read. */
nsp_status nsp_add_level(nsp_parser *p);

/** Takes over the height of the subtree just read, if it is the tallest so far. */
static inline void nsp_take_height(nsp_parser *p, size_t *tallest)
{
    *tallest = nsp_max(*tallest, p->height);
    p->height = 0;
}

/* ---- Lists --------------------------------------------------------------------------------- */

/** An array of unknown length in the making. Only the innermost open list may grow or close. */
typedef struct {
    size_t start, count;
    size_t height; /* of its tallest item */
} nsp_parse_list;

static inline nsp_parse_list nsp_open_list(const nsp_parser *p)
{
    return (nsp_parse_list){.start = p->lists.length};
}

/** Appends a copy of the subtree just read. */
nsp_status nsp_list_item(nsp_parser *p, nsp_parse_list *list, const void *item, size_t size);
#define NSP_LIST_ITEM(p, list, item) nsp_list_item(p, list, item, sizeof *(item))

/** Ends the list and moves its items to the tree. `items` is the address of the pointer to set. */
nsp_status nsp_keep_list(nsp_parser *p, const nsp_parse_list *list, void *items, size_t *count);

/** The same for the children of a new node, which becomes the subtree just read. */
nsp_status nsp_close_list(nsp_parser *p, const nsp_parse_list *list, void *items, size_t *count);

/** Moves `p->spelling` to the tree, and leaves it empty. */
nsp_status nsp_keep_spelling(nsp_parser *p, nsp_text *text);

#endif

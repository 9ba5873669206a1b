/* Text to trees. */
#ifndef NSP_PARSER_PARSER_H
#define NSP_PARSER_PARSER_H

#include "base/task.h"
#include "parser/operation.h"

/** Tells whether `keyword`, in upper case, names a built-in function, and how many arguments it
 *  takes; `*most` is SIZE_MAX for any number. Aggregates and EXISTS are the parser's own. */
typedef bool (*nsp_builtin_fn)(nsp_text keyword, size_t *fewest, size_t *most);

typedef struct {
    const char *source;           /* the text's name in messages */
    nsp_text base;                /* may be empty: relative IRIs then stay as written */
    const nsp_prefixes *prefixes; /* those of the data, or NULL */
    nsp_builtin_fn is_builtin;
    const nsp_prefixes *declared; /* by the host, or NULL; they hide all but the text's own */
    nsp_margin margin;
} nsp_parse_settings;

/** Parses a query and checks its scopes. The tree borrows nothing from the arguments. On
 *  NSP_ERR_SYNTAX and NSP_ERR_LIMIT the task's error has the place, and nothing is to be freed. */
nsp_status nsp_parse_query(nsp_task *task, nsp_text text, const nsp_parse_settings *settings,
                           nsp_tree *tree);

/** Parses a bare path, which may follow BASE and PREFIX declarations, into the tree of
 *  `SELECT * { ?from path ?to }`. `from` and `to`, unless NULL, are the texts of terms that replace
 *  the variables; with both, the form is ASK. */
nsp_status nsp_parse_path(nsp_task *task, nsp_text text, const char *from, const char *to,
                          const nsp_parse_settings *settings, nsp_tree *tree);

/** Parses an update request, which may have no operations, as nsp_parse_query does a query. */
nsp_status nsp_parse_update(nsp_task *task, nsp_text text, const nsp_parse_settings *settings,
                            nsp_tree *tree);

/** Parses only the declarations at the head of a text. The tree gets no other prefixes. */
nsp_status nsp_parse_declarations(nsp_task *task, nsp_text text, const nsp_parse_settings *settings,
                                  nsp_tree *tree);

typedef struct {
    nsp_node node; /* a blank node is a constant, with the label as it is written */
    size_t offset;
} nsp_claim_part;

/** The graph is an unbound constant if the text names none. */
typedef struct {
    nsp_claim_part subject, predicate, object, graph;
} nsp_claim;

/** Parses one triple, which may follow BASE and PREFIX declarations and stand in a GRAPH clause.
 *  The tree gets no pattern; it holds the claim's texts and variables. */
nsp_status nsp_parse_claim(nsp_task *task, nsp_text text, const nsp_parse_settings *settings,
                           nsp_tree *tree, nsp_claim *claim);

/** Accepts a zeroed tree. */
void nsp_tree_free(nsp_tree *tree);

#endif

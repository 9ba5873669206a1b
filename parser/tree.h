/* The syntax tree of a query. It follows the text: lists are arrays, so no tree is deeper than
 * NSP_MAX_QUERY_DEPTH. Prefixed names and relative IRIs are already resolved, and abbreviations
 * of triples spelled out. Every part lives in the tree's arena, and texts end with a NUL. */
#ifndef NSP_PARSER_TREE_H
#define NSP_PARSER_TREE_H

#include "base/error.h"
#include "base/prefixes.h"

/** A position in the tree's list of variables. One name is one number, in subqueries too. */
typedef uint32_t nsp_var;
#define NSP_NO_VAR UINT32_MAX

/** A variable, or a constant if `variable` is NSP_NO_VAR. */
typedef struct {
    nsp_var variable;
    nsp_term term;
} nsp_node;

/* ---- Paths --------------------------------------------------------------------------------- */

typedef enum { NSP_AXIS_SELF, NSP_AXIS_NEXT, NSP_AXIS_EDGE, NSP_AXIS_NODE } nsp_axis;

typedef enum {
    NSP_PATH_LINK,        /* the IRI `term` */
    NSP_PATH_NEGATED,     /* !(...): each part is a link, or the inverse of one; perhaps none */
    NSP_PATH_STEP,        /* an axis; it tests for `term` if bound, or for its one part if any */
    NSP_PATH_INVERSE,     /* one part */
    NSP_PATH_SEQUENCE,    /* two parts or more */
    NSP_PATH_ALTERNATIVE, /* two parts or more */
    NSP_PATH_ZERO_OR_MORE,
    NSP_PATH_ONE_OR_MORE,
    NSP_PATH_ZERO_OR_ONE
} nsp_path_kind;

typedef struct nsp_path {
    nsp_path_kind kind;
    bool has_axis; /* a step occurs in it: at the root, this makes an nSPARQL expression */
    nsp_axis axis;
    bool inverse; /* the axis has -1 */
    nsp_term term;
    const struct nsp_path *parts;
    size_t part_count;
} nsp_path;

/* ---- Expressions --------------------------------------------------------------------------- */

typedef struct nsp_pattern nsp_pattern;

typedef enum {
    NSP_EXPR_VARIABLE,
    NSP_EXPR_CONSTANT,
    /* `name` is a built-in's keyword in upper case, or one of || && ! = != < <= > >= + - * / IN.
     * + and - take one argument or two; || and && two or more; IN the tested value, then the list.
     * NOT IN and NOT EXISTS are ! around the plain forms. */
    NSP_EXPR_BUILTIN,
    NSP_EXPR_FUNCTION, /* `name` is an IRI: a cast or an extension function */
    /* An operator computes these two beforehand, into the hidden `variable`. */
    NSP_EXPR_EXISTS,
    NSP_EXPR_AGGREGATE /* `name` is the keyword, or a custom one's IRI; COUNT(*) has no argument */
} nsp_expr_kind;

typedef struct nsp_expr {
    nsp_expr_kind kind;
    size_t offset; /* in the query's text, for messages */
    nsp_var variable;
    nsp_term constant;
    nsp_text name;
    const struct nsp_expr *arguments;
    size_t argument_count;
    bool distinct;              /* of an aggregate */
    nsp_text separator;         /* of GROUP_CONCAT; a space by default */
    const nsp_pattern *pattern; /* of EXISTS: a group */
} nsp_expr;

/* ---- Patterns ------------------------------------------------------------------------------ */

typedef struct {
    nsp_node subject, predicate, object;
    const nsp_path *path; /* if not NULL, it stands for the predicate, and is no plain link */
} nsp_triple_pattern;

typedef struct {
    const nsp_var *variables;
    size_t variable_count;
    const nsp_term *terms; /* row after row; UNDEF is unbound */
    size_t row_count;
} nsp_values;

typedef enum {
    NSP_PATTERN_TRIPLE,   /* `triple`; its blank nodes have become hidden variables */
    NSP_PATTERN_GROUP,    /* `parts`, of any kind, in the order of the text */
    NSP_PATTERN_UNION,    /* `parts`: two groups or more */
    NSP_PATTERN_OPTIONAL, /* one part, a group */
    NSP_PATTERN_MINUS,    /* one part, a group */
    NSP_PATTERN_GRAPH,    /* `name` and one part, a group */
    NSP_PATTERN_SERVICE,  /* `name`, `silent` and one part, a group */
    NSP_PATTERN_FILTER,   /* `expr` */
    NSP_PATTERN_BIND,     /* `expr` and `variable` */
    NSP_PATTERN_VALUES,   /* `values` */
    NSP_PATTERN_SUBQUERY  /* `select`; it is the only part of its group */
} nsp_pattern_kind;

typedef struct nsp_select nsp_select;

struct nsp_pattern {
    nsp_pattern_kind kind;
    size_t offset;
    const nsp_pattern *parts;
    size_t part_count;
    const nsp_triple_pattern *triple;
    const nsp_node *name;
    bool silent;
    const nsp_expr *expr;
    nsp_var variable;
    const nsp_values *values;
    const nsp_select *select;
};

/* ---- Queries ------------------------------------------------------------------------------- */

/** `variable` alone if `expr` is NULL, else (expr AS variable). */
typedef struct {
    const nsp_expr *expr;
    nsp_var variable;
} nsp_assignment;

typedef struct {
    nsp_expr expr;
    bool descending;
} nsp_order_key;

#define NSP_NO_LIMIT UINT64_MAX

/** A pattern with its modifiers: a subquery, or the body of a query of any form. */
struct nsp_select {
    nsp_pattern where; /* a group; empty for a DESCRIBE without one */
    /* `*` is spelled out, in order of first appearance. CONSTRUCT and DESCRIBE select the
     * variables that they use, and ASK none. */
    const nsp_assignment *columns;
    size_t column_count;
    bool distinct, reduced;
    bool grouped;                /* it has GROUP BY or an aggregate */
    const nsp_assignment *group; /* a key written without AS gets a hidden variable */
    size_t group_count;
    const nsp_expr *aggregates; /* copies of those in the columns, HAVING and ORDER BY */
    size_t aggregate_count;
    const nsp_expr *having;
    size_t having_count;
    const nsp_order_key *order;
    size_t order_count;
    uint64_t offset, limit;
    const nsp_values *values; /* the trailing VALUES, or NULL */
};

typedef struct {
    nsp_text name; /* without the `?`; a hidden variable has one that no query can write */
    bool hidden;
} nsp_variable;

typedef enum {
    NSP_FORM_SELECT,
    NSP_FORM_ASK,
    NSP_FORM_CONSTRUCT,
    NSP_FORM_DESCRIBE,
    NSP_FORM_UPDATE
} nsp_form;

typedef struct nsp_operation nsp_operation;

typedef struct {
    nsp_arena arena;
    const char *source; /* the name for messages */
    nsp_margin margin;
    nsp_text text;         /* what the offsets refer to */
    nsp_text base;         /* may be empty */
    nsp_prefixes prefixes; /* all that the query could use; its own come first */
    const nsp_variable *variables;
    size_t variable_count;

    nsp_form form;
    nsp_select select;
    const nsp_triple_pattern *templates; /* of CONSTRUCT; blank nodes are constants here */
    size_t template_count;
    const nsp_node *described; /* of DESCRIBE, with `*` spelled out */
    size_t described_count;
    const nsp_term *from; /* FROM */
    size_t from_count;
    const nsp_term *from_named; /* FROM NAMED */
    size_t from_named_count;
    nsp_term with; /* if bound, this graph stands for the default graph, and the named ones stay */

    /* An update has these in place of all since `form`. Its `variables` are those of each
     * operation in turn. */
    const nsp_operation *operations;
    size_t operation_count;
} nsp_tree;

static inline nsp_place nsp_tree_place(const nsp_tree *tree, size_t offset)
{
    return nsp_place_after(tree->margin, nsp_place_in(tree->source, tree->text, offset));
}

#endif

/* The variables of the query that is being parsed: their numbers, and where they are in scope.
 *
 * Each time a variable comes into scope it is logged. A scope is the part of the log from some
 * mark on, so a nested group adds to its parent's scope for free, and every check takes constant
 * time. */
#ifndef NSP_PARSER_SCOPE_H
#define NSP_PARSER_SCOPE_H

#include "parser/tree.h"

struct nsp_parser;

typedef struct {
    nsp_variable variable;
    nsp_text key;       /* the name or the blank node label that finds it */
    size_t logged_upto; /* the log's length after its latest entry, or 0 */
    size_t block;       /* of a blank node: the basic graph pattern that it belongs to */
} nsp_scoped_variable;

typedef struct {
    nsp_var variable;
    size_t earlier_upto; /* its `logged_upto` before this entry */
} nsp_scope_entry;

typedef struct {
    NSP_VECTOR(nsp_scoped_variable) variables;
    nsp_map by_key;
    NSP_VECTOR(nsp_scope_entry) log;
    size_t block, block_count; /* the basic graph pattern that is being read, and all so far */
    size_t earlier_count;      /* the variables of earlier operations */
} nsp_scopes;

/** A column of a SELECT, with the place of its variable. */
typedef struct {
    nsp_assignment assignment;
    size_t offset;
} nsp_written_column;

/** The variable of that name, which must outlive the parse. */
nsp_status nsp_scope_named(struct nsp_parser *p, nsp_text name, nsp_var *variable);

/** The hidden variable of a blank node. `label` has its `_:`, and is empty for a fresh node. */
nsp_status nsp_scope_blank(struct nsp_parser *p, nsp_text label, nsp_var *variable);

/** A new hidden variable, for a computed value. */
nsp_status nsp_scope_hidden(struct nsp_parser *p, nsp_var *variable);

/** Ends the basic graph pattern, and with it the use of its blank node labels. */
static inline void nsp_scope_new_block(nsp_scopes *scopes)
{
    scopes->block = ++scopes->block_count;
}

/** Starts a scope. */
static inline size_t nsp_scope_mark(const nsp_scopes *scopes)
{
    return scopes->log.count;
}

/** Brings a variable into every open scope. */
nsp_status nsp_scope_add(struct nsp_parser *p, nsp_var variable);

/** The same for the target of AS, written at `offset`, which must be new to the scope. */
nsp_status nsp_scope_assign(struct nsp_parser *p, size_t mark, nsp_var variable, size_t offset);

static inline bool nsp_scope_has(const nsp_scopes *scopes, size_t mark, nsp_var variable)
{
    return scopes->variables.items[variable].logged_upto > mark;
}

/** Empties a scope, so that those around it never see its variables. */
void nsp_scope_drop(nsp_scopes *scopes, size_t mark);

/** Gives `select` a column for each variable in the scope, in order of first appearance. */
nsp_status nsp_scope_select_all(struct nsp_parser *p, size_t mark, nsp_select *select);

/** Checks the columns against the scope and the grouping, and gives them to `select`, each
 *  variable once. They are then all that is in the scope. */
nsp_status nsp_scope_select(struct nsp_parser *p, size_t mark, const nsp_written_column *columns,
                            size_t count, nsp_select *select);

/** Gives `query` its list of variables. */
nsp_status nsp_scope_finish(struct nsp_parser *p, nsp_tree *query);

/** Forgets all variables, for the next query of an update. */
void nsp_scopes_restart(nsp_scopes *scopes);

void nsp_scopes_free(nsp_scopes *scopes);

#endif

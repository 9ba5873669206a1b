/* Which variables the parts of a tree use. Each mark function adds to `set`, which has a bit for
 * each of the tree's variables, and takes time in proportion to the part. */
#ifndef NSP_PARSER_VARIABLES_H
#define NSP_PARSER_VARIABLES_H

#include "base/bits.h"
#include "parser/tree.h"

/** The first that is written with this name, or NSP_NO_VAR. */
nsp_var nsp_variable_named(const nsp_tree *tree, nsp_text name);

/** Those that the expression reads. For EXISTS, that is its hidden variable and all of its
 *  pattern's; for an aggregate, its hidden variable alone. */
void nsp_mark_expr_variables(const nsp_expr *expr, nsp_word *set);

/** Those mentioned anywhere in the pattern; of a subquery, only the selected ones. */
void nsp_mark_pattern_variables(const nsp_pattern *pattern, nsp_word *set);

/** Those that SPARQL calls in scope, which the pattern may bind. Blank nodes are among them. */
void nsp_mark_scope(const nsp_pattern *pattern, nsp_word *set);

#endif

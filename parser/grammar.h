/* The rules of the grammar that one file needs from another. Comments name them as the SPARQL 1.1
 * Recommendation does. An nsp_at_ function tells whether the next token can start its rule. */
#ifndef NSP_PARSER_GRAMMAR_H
#define NSP_PARSER_GRAMMAR_H

#include "parser/state.h"

/* ---- terms.c ------------------------------------------------------------------------------- */

/** Prologue. */
nsp_status nsp_rule_declarations(nsp_parser *p);

/** The first Prologue of a text, after which the standard prefixes and the data's are known too. */
nsp_status nsp_rule_prologue(nsp_parser *p);

/** iri. */
bool nsp_at_iri(const nsp_parser *p);
nsp_status nsp_rule_iri(nsp_parser *p, nsp_term *term);

/** iri | 'a'. */
bool nsp_at_predicate(const nsp_parser *p);
nsp_status nsp_rule_predicate(nsp_parser *p, nsp_term *term);

/** String. */
nsp_status nsp_rule_string(nsp_parser *p, nsp_text *text);

/** An IRI or a literal, or a bare name where the lexer allows one. */
bool nsp_at_constant(const nsp_parser *p);
nsp_status nsp_rule_constant(nsp_parser *p, nsp_term *term);

/** Var. */
nsp_status nsp_rule_variable(nsp_parser *p, nsp_var *variable);

/** A variable, which comes into scope, or a constant. */
nsp_status nsp_rule_node(nsp_parser *p, nsp_node *node);

/** VarOrIri; the variable comes into scope. */
nsp_status nsp_rule_variable_or_iri(nsp_parser *p, nsp_node *node);

/* ---- paths.c ------------------------------------------------------------------------------- */

/** Path, as the predicate of `triple`. */
bool nsp_at_path(const nsp_parser *p);
nsp_status nsp_rule_verb_path(nsp_parser *p, nsp_triple_pattern *triple);

/* ---- expressions.c and calls.c ------------------------------------------------------------- */

/** Expression. */
nsp_status nsp_rule_expression(nsp_parser *p, nsp_expr *expr);

/** BrackettedExpression. */
nsp_status nsp_rule_bracketed(nsp_parser *p, nsp_expr *expr);

/** '(' Expression 'AS' Var ')'. Where the AS is optional and absent, the variable is NSP_NO_VAR. */
nsp_status nsp_rule_assignment(nsp_parser *p, bool as_is_optional, nsp_written_column *column);

/** Constraint. */
nsp_status nsp_rule_constraint(nsp_parser *p, nsp_expr *expr);

/** BuiltInCall | iriOrFunction. */
nsp_status nsp_rule_call(nsp_parser *p, nsp_expr *expr);

/** ExpressionList, appended to `list`. */
nsp_status nsp_rule_expression_list(nsp_parser *p, nsp_parse_list *list, nsp_expr *scratch);

/** Makes `expr` a node with nothing but these. */
void nsp_start_expr(nsp_expr *expr, nsp_expr_kind kind, size_t offset);

/** Makes `expr` the built-in `name`, which must be static, of the arguments in `list`. */
nsp_status nsp_close_operation(nsp_parser *p, const nsp_parse_list *list, const char *name,
                               size_t offset, nsp_expr *expr);

/** Replaces `expr` by the unary operator `name` on it. */
nsp_status nsp_apply_unary(nsp_parser *p, const char *name, size_t offset, nsp_expr *expr);

/* ---- triples.c ----------------------------------------------------------------------------- */

/** TriplesSameSubjectPath, and the dot after it unless no triples follow.
 *  Appends to `list` an nsp_pattern for each triple; in a template, an nsp_triple_pattern. */
bool nsp_at_triples(const nsp_parser *p);
nsp_status nsp_rule_triples(nsp_parser *p, nsp_parse_list *list);

/** TriplesTemplate?, appended to `list`. */
nsp_status nsp_rule_triples_template(nsp_parser *p, nsp_parse_list *list);

/** ConstructTemplate, appended to `list`. */
nsp_status nsp_rule_template(nsp_parser *p, nsp_parse_list *list);

/** Appends one triple as nsp_rule_triples does. */
nsp_status nsp_list_triple(nsp_parser *p, nsp_parse_list *list, const nsp_triple_pattern *triple,
                           size_t offset);

/* ---- patterns.c ---------------------------------------------------------------------------- */

/** Whether a GraphPatternNotTriples starts here. */
bool nsp_at_other_than_triples(const nsp_parser *p);

/** GroupGraphPattern. */
nsp_status nsp_rule_group(nsp_parser *p, nsp_pattern *group);

/** DataBlock. Its variables come into scope. */
nsp_status nsp_rule_data_block(nsp_parser *p, const nsp_values **values);

/** Makes `pattern` a node of that kind, with the parts in `list`. */
nsp_status nsp_close_pattern(nsp_parser *p, const nsp_parse_list *list, nsp_pattern_kind kind,
                             size_t offset, nsp_pattern *pattern);

/* ---- select.c and query.c ------------------------------------------------------------------ */

/** A query or subquery in the making. */
typedef struct {
    nsp_select *select;
    size_t mark;            /* of its scope */
    size_t first_aggregate; /* those before it in `p->aggregates` belong to outer queries */
    size_t height;          /* of its tallest clause */
} nsp_query_body;

nsp_query_body nsp_start_body(const nsp_parser *p, nsp_select *select);

/** DatasetClause* or UsingClause*, by their `keyword`. */
nsp_status nsp_rule_dataset(nsp_parser *p, const char *keyword, nsp_tree *query);

/** WhereClause. */
nsp_status nsp_rule_where(nsp_parser *p, nsp_query_body *body);

/** SolutionModifier ValuesClause. Leaves in the scope what the columns can see. */
nsp_status nsp_rule_modifiers(nsp_parser *p, nsp_query_body *body);

/** SelectQuery or SubSelect, with its ValuesClause. Only its columns stay in scope. */
nsp_status nsp_rule_select(nsp_parser *p, bool is_subquery, nsp_select *select);

/** Query, after its Prologue. */
nsp_status nsp_rule_query(nsp_parser *p);

/* ---- claim.c ------------------------------------------------------------------------------- */

/** Claim ::= Triple | 'GRAPH' Term '{' Triple '}' */
nsp_status nsp_rule_claim(nsp_parser *p, nsp_claim *claim);

/* ---- update.c -------------------------------------------------------------------------------- */

/** Update, after its first Prologue, up to the end of the text. */
bool nsp_at_operation(const nsp_parser *p);
nsp_status nsp_rule_update(nsp_parser *p);

/* ---- mistakes.c ---------------------------------------------------------------------------- */

/** Fails at the token, which starts no query, and says what the text seems to be instead. */
nsp_status nsp_refuse_query_start(const nsp_parser *p);

/** The same for an operation of an update. */
nsp_status nsp_refuse_update_start(const nsp_parser *p);

/** Fails at the token, which follows the templates of DELETE and INSERT and is not WHERE. */
nsp_status nsp_refuse_missing_where(const nsp_parser *p);

/** Fails at the token, which follows `operation` and is not `;`. */
nsp_status nsp_refuse_operation_end(const nsp_parser *p, const nsp_operation *operation);

/** Fails at the token, whose prefix `name` is not declared. */
nsp_status nsp_refuse_prefix(const nsp_parser *p, nsp_text name);

/** Fails at `offset`, where the text stops being UTF-8. */
nsp_status nsp_refuse_encoding(const nsp_parser *p, size_t offset);

/** Replaces a syntax error in a text that is just a file's name. `wanted` is what it should be. */
void nsp_blame_file_name(const nsp_parser *p, const char *wanted);

#endif

/* Calls of built-ins, functions and aggregates, and EXISTS. */
#include "parser/grammar.h"

/* Makes `expr` a call of that kind, with the arguments in `list`. */
static nsp_status close_call(nsp_parser *p, const nsp_parse_list *list, nsp_expr_kind kind,
                             const char *name, size_t offset, nsp_expr *expr)
{
    NSP_TRY(nsp_close_operation(p, list, name, offset, expr));
    expr->kind = kind;
    return NSP_OK;
}

/* Expression ( ',' Expression )* */
static nsp_status arguments(nsp_parser *p, nsp_parse_list *list, nsp_expr *scratch)
{
    do {
        NSP_TRY(nsp_rule_expression(p, scratch));
        NSP_TRY(NSP_LIST_ITEM(p, list, scratch));
    } while (nsp_accept(p, ','));
    return NSP_OK;
}

nsp_status nsp_rule_expression_list(nsp_parser *p, nsp_parse_list *list, nsp_expr *scratch)
{
    size_t opened = 0;
    NSP_TRY(nsp_open_bracket(p, '(', &opened));
    if (!nsp_at(p, ')'))
        NSP_TRY(arguments(p, list, scratch));
    return nsp_close_bracket(p, ')', opened);
}

/* ---- Aggregates ---------------------------------------------------------------------------- */

static nsp_status begin_aggregate(nsp_parser *p, size_t offset)
{
    if (!p->aggregates_allowed)
        return nsp_refuse(p, offset,
                          "an aggregate belongs in SELECT, HAVING or ORDER BY, and not inside "
                          "another");
    p->aggregates_allowed = false;
    return NSP_OK;
}

static nsp_status end_aggregate(nsp_parser *p, bool distinct, nsp_expr *expr)
{
    p->aggregates_allowed = true;
    expr->distinct = distinct;
    NSP_TRY(nsp_scope_hidden(p, &expr->variable));
    return NSP_PUSH(p->task->heap, &p->aggregates, *expr);
}

/* The token's keyword if it names an aggregate, or NULL. */
static const char *aggregate_at(const nsp_parser *p)
{
    static const char *const names[] = {"COUNT", "SUM",    "MIN",         "MAX",
                                        "AVG",   "SAMPLE", "GROUP_CONCAT"};
    for (size_t i = 0; i < NSP_COUNT_OF(names); i++)
        if (nsp_at_word(p, names[i]))
            return names[i];
    return NULL;
}

/* Aggregate */
static nsp_status aggregate(nsp_parser *p, const char *name, nsp_expr *expr)
{
    const size_t offset = p->token.offset;
    nsp_parse_list argument = nsp_open_list(p);
    size_t opened = 0;
    nsp_advance(p);
    NSP_TRY(nsp_open_bracket(p, '(', &opened));
    NSP_TRY(begin_aggregate(p, offset));
    const bool distinct = nsp_accept_word(p, "DISTINCT");
    if (strcmp(name, "COUNT") != 0 || !nsp_accept(p, '*')) {
        NSP_TRY(nsp_rule_expression(p, expr));
        NSP_TRY(NSP_LIST_ITEM(p, &argument, expr));
    }
    NSP_TRY(close_call(p, &argument, NSP_EXPR_AGGREGATE, name, offset, expr));
    if (strcmp(name, "GROUP_CONCAT") == 0 && nsp_accept(p, ';')) {
        NSP_TRY(nsp_expect_word(p, "SEPARATOR"));
        NSP_TRY(nsp_expect(p, '='));
        NSP_TRY(nsp_rule_string(p, &expr->separator));
    }
    NSP_TRY(nsp_close_bracket(p, ')', opened));
    return end_aggregate(p, distinct, expr);
}

/* ---- Functions ----------------------------------------------------------------------------- */

/* iriOrFunction ::= iri ArgList?, where DISTINCT makes a custom aggregate. */
static nsp_status iri_or_function(nsp_parser *p, nsp_expr *expr)
{
    const size_t offset = p->token.offset;
    nsp_start_expr(expr, NSP_EXPR_CONSTANT, offset);
    NSP_TRY(nsp_rule_iri(p, &expr->constant));
    if (!nsp_at(p, '('))
        return NSP_OK;
    const char *const iri = expr->constant.value.bytes;
    nsp_parse_list list = nsp_open_list(p);
    size_t opened = 0;
    NSP_TRY(nsp_open_bracket(p, '(', &opened));
    const bool distinct = nsp_accept_word(p, "DISTINCT");
    if (distinct)
        NSP_TRY(begin_aggregate(p, offset));
    if (distinct || !nsp_at(p, ')'))
        NSP_TRY(arguments(p, &list, expr));
    NSP_TRY(nsp_close_bracket(p, ')', opened));
    NSP_TRY(
        close_call(p, &list, distinct ? NSP_EXPR_AGGREGATE : NSP_EXPR_FUNCTION, iri, offset, expr));
    return distinct ? end_aggregate(p, true, expr) : NSP_OK;
}

static nsp_status check_argument_count(const nsp_parser *p, const nsp_expr *call, size_t fewest,
                                       size_t most)
{
    const size_t count = call->argument_count;
    if (count >= fewest && count <= most)
        return NSP_OK;
    const size_t bound = count < fewest ? fewest : most;
    const char *const side = count < fewest ? "at least " : "at most ";
    return nsp_refuse(p, call->offset, "expected %s%zu argument%s for %s, found %zu",
                      fewest == most ? "" : side, bound, bound == 1 ? "" : "s", call->name.bytes,
                      count);
}

/* '(' Var ')', for BOUND. */
static nsp_status variable_argument(nsp_parser *p, nsp_parse_list *list, nsp_expr *scratch)
{
    size_t opened = 0;
    NSP_TRY(nsp_open_bracket(p, '(', &opened));
    nsp_start_expr(scratch, NSP_EXPR_VARIABLE, p->token.offset);
    NSP_TRY(nsp_rule_variable(p, &scratch->variable));
    NSP_TRY(NSP_LIST_ITEM(p, list, scratch));
    return nsp_close_bracket(p, ')', opened);
}

static nsp_status keep_upper_case(nsp_parser *p, nsp_text word, nsp_text *kept)
{
    for (size_t i = 0; i < word.length; i++) {
        const char c = word.bytes[i];
        nsp_buffer_add_byte(&p->spelling, (char)(c >= 'a' && c <= 'z' ? c - 'a' + 'A' : c));
    }
    return nsp_keep_spelling(p, kept);
}

static nsp_status refuse_word(const nsp_parser *p)
{
    if (nsp_peek(p) != '(')
        return nsp_expected(p, "an expression");
    return nsp_refuse(p, p->token.offset,
                      "'%.*s' is not a built-in function; any other function is named by an IRI",
                      NSP_QUOTED(p->token.text));
}

static nsp_status builtin(nsp_parser *p, nsp_expr *expr)
{
    const size_t offset = p->token.offset;
    nsp_text name = {0};
    size_t fewest = 0;
    size_t most = 0;
    NSP_TRY(keep_upper_case(p, p->token.text, &name));
    if (nsp_at_word(p, "IN") || !p->settings->is_builtin(name, &fewest, &most))
        return refuse_word(p);
    const bool is_bound = nsp_at_word(p, "BOUND");
    nsp_parse_list list = nsp_open_list(p);
    nsp_advance(p);
    NSP_TRY(is_bound ? variable_argument(p, &list, expr)
                     : nsp_rule_expression_list(p, &list, expr));
    NSP_TRY(nsp_close_operation(p, &list, name.bytes, offset, expr));
    return check_argument_count(p, expr, fewest, most);
}

/* ---- EXISTS -------------------------------------------------------------------------------- */

/* 'NOT'? 'EXISTS' GroupGraphPattern. It leaves the scope, and the basic graph pattern around its
 * FILTER, as they were. */
static nsp_status exists(nsp_parser *p, nsp_expr *expr)
{
    const size_t offset = p->token.offset;
    const size_t mark = nsp_scope_mark(&p->scopes);
    const size_t block = p->scopes.block;
    const bool aggregates_allowed = p->aggregates_allowed;
    const bool negated = nsp_accept_word(p, "NOT");
    NSP_TRY(nsp_expect_word(p, "EXISTS"));
    nsp_pattern *const group = NSP_ARENA_NEW(&p->tree->arena, nsp_pattern, 1);
    if (!group)
        return NSP_ERR_NO_MEMORY;
    p->aggregates_allowed = false;
    NSP_TRY(nsp_rule_group(p, group));
    p->aggregates_allowed = aggregates_allowed;
    p->scopes.block = block;
    nsp_scope_drop(&p->scopes, mark);

    nsp_start_expr(expr, NSP_EXPR_EXISTS, offset);
    expr->pattern = group;
    NSP_TRY(nsp_scope_hidden(p, &expr->variable));
    NSP_TRY(nsp_add_level(p));
    return negated ? nsp_apply_unary(p, "!", offset, expr) : NSP_OK;
}

nsp_status nsp_rule_call(nsp_parser *p, nsp_expr *expr)
{
    if (nsp_at_iri(p))
        return iri_or_function(p, expr);
    if (!nsp_at(p, NSP_LEX_WORD))
        return nsp_expected(p, "an expression");
    if (nsp_at_word(p, "EXISTS") || nsp_at_word(p, "NOT"))
        return exists(p, expr);
    const char *const name = aggregate_at(p);
    return name ? aggregate(p, name, expr) : builtin(p, expr);
}

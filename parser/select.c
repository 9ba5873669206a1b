/* SELECT, and the clauses that all forms of query share. */
#include "parser/grammar.h"

nsp_query_body nsp_start_body(const nsp_parser *p, nsp_select *select)
{
    *select = (nsp_select){.where = {.kind = NSP_PATTERN_GROUP, .variable = NSP_NO_VAR},
                           .limit = NSP_NO_LIMIT};
    return (nsp_query_body){select, nsp_scope_mark(&p->scopes), p->aggregates.count, 0};
}

static nsp_status close_clause(nsp_parser *p, nsp_query_body *body, const nsp_parse_list *list,
                               void *items, size_t *count)
{
    body->height = nsp_max(body->height, list->height);
    return nsp_keep_list(p, list, items, count);
}

nsp_status nsp_rule_where(nsp_parser *p, nsp_query_body *body)
{
    if (!nsp_accept_word(p, "WHERE") && !nsp_at(p, '{'))
        return nsp_expected(p, nsp_at(p, ',') ? "WHERE or '{' (SPARQL has no commas here)"
                                              : "WHERE or '{'");
    NSP_TRY(nsp_rule_group(p, &body->select->where));
    nsp_take_height(p, &body->height);
    return NSP_OK;
}

/* ---- GROUP BY, HAVING and ORDER BY --------------------------------------------------------- */

/* Whether one of these clauses goes on. */
static bool at_condition(const nsp_parser *p)
{
    static const char *const clauses[] = {"GROUP",  "HAVING", "ORDER", "LIMIT",
                                          "OFFSET", "VALUES", NULL};
    if (nsp_at(p, NSP_LEX_WORD))
        return !nsp_at_any_word(p, clauses);
    return nsp_at(p, NSP_LEX_VARIABLE) || nsp_at(p, '(') || nsp_at_iri(p);
}

/* Constraint | Var */
static nsp_status key_expression(nsp_parser *p, nsp_expr *expr)
{
    if (!at_condition(p))
        return nsp_expected(p, "a variable, an expression in parentheses or a function call");
    if (!nsp_at(p, NSP_LEX_VARIABLE))
        return nsp_rule_constraint(p, expr);
    nsp_start_expr(expr, NSP_EXPR_VARIABLE, p->token.offset);
    return nsp_rule_variable(p, &expr->variable);
}

/* GroupCondition */
static nsp_status group_key(nsp_parser *p, size_t mark, nsp_written_column *written)
{
    nsp_assignment *const key = &written->assignment;
    if (nsp_at(p, '(')) {
        NSP_TRY(nsp_rule_assignment(p, true, written));
        if (key->variable != NSP_NO_VAR)
            return nsp_scope_assign(p, mark, key->variable, written->offset);
    } else {
        nsp_expr *const expr = NSP_ARENA_NEW(&p->tree->arena, nsp_expr, 1);
        NSP_TRY(expr ? key_expression(p, expr) : NSP_ERR_NO_MEMORY);
        key->expr = expr;
    }
    if (key->expr->kind != NSP_EXPR_VARIABLE)
        return nsp_scope_hidden(p, &key->variable);
    *key = (nsp_assignment){.variable = key->expr->variable};
    return NSP_OK;
}

static nsp_status group_clause(nsp_parser *p, nsp_query_body *body)
{
    nsp_parse_list keys = nsp_open_list(p);
    NSP_TRY(nsp_expect_word(p, "BY"));
    do {
        nsp_written_column key = {0};
        NSP_TRY(group_key(p, body->mark, &key));
        NSP_TRY(NSP_LIST_ITEM(p, &keys, &key.assignment));
    } while (at_condition(p));
    return close_clause(p, body, &keys, &body->select->group, &body->select->group_count);
}

static nsp_status having_clause(nsp_parser *p, nsp_query_body *body, nsp_expr *scratch)
{
    nsp_parse_list conditions = nsp_open_list(p);
    do {
        NSP_TRY(nsp_rule_constraint(p, scratch));
        NSP_TRY(NSP_LIST_ITEM(p, &conditions, scratch));
    } while (at_condition(p));
    return close_clause(p, body, &conditions, &body->select->having, &body->select->having_count);
}

static nsp_status order_clause(nsp_parser *p, nsp_query_body *body, nsp_order_key *key)
{
    nsp_parse_list keys = nsp_open_list(p);
    NSP_TRY(nsp_expect_word(p, "BY"));
    do {
        key->descending = nsp_accept_word(p, "DESC");
        if (key->descending || nsp_accept_word(p, "ASC"))
            NSP_TRY(nsp_rule_bracketed(p, &key->expr));
        else
            NSP_TRY(key_expression(p, &key->expr));
        NSP_TRY(NSP_LIST_ITEM(p, &keys, key));
    } while (at_condition(p));
    return close_clause(p, body, &keys, &body->select->order, &body->select->order_count);
}

/* Gives the query its aggregates. Grouping leaves only the named keys in scope. */
static nsp_status settle_grouping(nsp_parser *p, nsp_query_body *body)
{
    nsp_select *const select = body->select;
    nsp_parse_list own = nsp_open_list(p);
    for (size_t i = body->first_aggregate; i < p->aggregates.count; i++)
        NSP_TRY(NSP_LIST_ITEM(p, &own, &p->aggregates.items[i]));
    NSP_TRY(nsp_keep_list(p, &own, &select->aggregates, &select->aggregate_count));
    p->aggregates.count = body->first_aggregate;

    select->grouped = select->group_count > 0 || select->aggregate_count > 0;
    if (select->grouped)
        nsp_scope_drop(&p->scopes, body->mark);
    for (size_t i = 0; i < select->group_count; i++)
        if (!p->scopes.variables.items[select->group[i].variable].variable.hidden)
            NSP_TRY(nsp_scope_add(p, select->group[i].variable));
    return NSP_OK;
}

/* ---- LIMIT and OFFSET ---------------------------------------------------------------------- */

/* Stops at INT64_MAX, which no result reaches, so that a limit and an offset can be added. */
static nsp_status row_count(nsp_parser *p, uint64_t *count)
{
    const nsp_text digits = p->token.text;
    if (!nsp_at(p, NSP_LEX_INTEGER) || !nsp_is_digit(digits.bytes[0]))
        return nsp_expected(p, "a whole number without a sign");
    *count = 0;
    for (size_t i = 0; i < digits.length; i++) {
        const uint64_t digit = (uint64_t)(digits.bytes[i] - '0');
        *count = *count > (INT64_MAX - digit) / 10 ? INT64_MAX : *count * 10 + digit;
    }
    nsp_advance(p);
    return NSP_OK;
}

/* LimitOffsetClauses? */
static nsp_status slice_clauses(nsp_parser *p, nsp_select *select)
{
    const bool limit_first = nsp_accept_word(p, "LIMIT");
    if (limit_first)
        NSP_TRY(row_count(p, &select->limit));
    if (nsp_accept_word(p, "OFFSET"))
        NSP_TRY(row_count(p, &select->offset));
    return !limit_first && nsp_accept_word(p, "LIMIT") ? row_count(p, &select->limit) : NSP_OK;
}

nsp_status nsp_rule_modifiers(nsp_parser *p, nsp_query_body *body)
{
    nsp_order_key scratch;
    if (nsp_accept_word(p, "GROUP"))
        NSP_TRY(group_clause(p, body));
    p->aggregates_allowed = true;
    if (nsp_accept_word(p, "HAVING"))
        NSP_TRY(having_clause(p, body, &scratch.expr));
    if (nsp_accept_word(p, "ORDER"))
        NSP_TRY(order_clause(p, body, &scratch));
    p->aggregates_allowed = false;
    NSP_TRY(settle_grouping(p, body));
    NSP_TRY(slice_clauses(p, body->select));
    return nsp_accept_word(p, "VALUES") ? nsp_rule_data_block(p, &body->select->values) : NSP_OK;
}

/* ---- SELECT -------------------------------------------------------------------------------- */

/* ( Var | '(' Expression 'AS' Var ')' )+ */
static nsp_status column_list(nsp_parser *p, nsp_query_body *body,
                              const nsp_written_column **columns, size_t *count)
{
    nsp_parse_list list = nsp_open_list(p);
    p->aggregates_allowed = true;
    while (nsp_at(p, '(') || nsp_at(p, NSP_LEX_VARIABLE)) {
        nsp_written_column column = {.offset = p->token.offset};
        NSP_TRY(nsp_at(p, '(') ? nsp_rule_assignment(p, false, &column)
                               : nsp_rule_variable(p, &column.assignment.variable));
        NSP_TRY(NSP_LIST_ITEM(p, &list, &column));
    }
    p->aggregates_allowed = false;
    if (nsp_at(p, NSP_LEX_WORD) && nsp_peek(p) == '(')
        return nsp_expected(p, "a variable, or a value with its name as in (COUNT(*) AS ?n)");
    if (list.count == 0)
        return nsp_expected(p, "'*', a variable or '(' after SELECT");
    return close_clause(p, body, &list, columns, count);
}

nsp_status nsp_rule_select(nsp_parser *p, bool is_subquery, nsp_select *select)
{
    nsp_query_body body = nsp_start_body(p, select);
    NSP_TRY(nsp_expect_word(p, "SELECT"));
    select->distinct = nsp_accept_word(p, "DISTINCT");
    select->reduced = !select->distinct && nsp_accept_word(p, "REDUCED");

    const size_t columns_offset = p->token.offset;
    const nsp_written_column *columns = NULL;
    size_t count = 0;
    if (!nsp_accept(p, '*'))
        NSP_TRY(column_list(p, &body, &columns, &count));
    if (!is_subquery)
        NSP_TRY(nsp_rule_dataset(p, "FROM", p->tree));
    NSP_TRY(nsp_rule_where(p, &body));
    NSP_TRY(nsp_rule_modifiers(p, &body));

    if (count > 0)
        NSP_TRY(nsp_scope_select(p, body.mark, columns, count, select));
    else if (select->grouped)
        return nsp_refuse(p, columns_offset,
                          "expected a list of columns: a query that groups cannot select '*'");
    else
        NSP_TRY(nsp_scope_select_all(p, body.mark, select));
    p->height = body.height;
    return NSP_OK;
}

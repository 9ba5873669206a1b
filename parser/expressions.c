/* Operators, by precedence climbing. Each rule builds its result in `expr`, which is also its
 * scratch space, so that the frames of the recursion stay small. */
#include "parser/grammar.h"
#include "parser/operators.h"

static nsp_status operation(nsp_parser *p, nsp_precedence loosest, nsp_expr *expr);

void nsp_start_expr(nsp_expr *expr, nsp_expr_kind kind, size_t offset)
{
    *expr = (nsp_expr){.kind = kind, .offset = offset, .variable = NSP_NO_VAR};
    expr->name = NSP_TEXT("");
    expr->separator = NSP_TEXT(" ");
}

nsp_status nsp_close_operation(nsp_parser *p, const nsp_parse_list *list, const char *name,
                               size_t offset, nsp_expr *expr)
{
    nsp_start_expr(expr, NSP_EXPR_BUILTIN, offset);
    expr->name = nsp_text_of(name);
    return nsp_close_list(p, list, &expr->arguments, &expr->argument_count);
}

nsp_status nsp_apply_unary(nsp_parser *p, const char *name, size_t offset, nsp_expr *expr)
{
    nsp_parse_list operand = nsp_open_list(p);
    NSP_TRY(NSP_LIST_ITEM(p, &operand, expr));
    return nsp_close_operation(p, &operand, name, offset, expr);
}

/* PrimaryExpression */
static nsp_status primary(nsp_parser *p, nsp_expr *expr)
{
    if (nsp_at(p, '('))
        return nsp_rule_bracketed(p, expr);
    if (nsp_at(p, NSP_LEX_VARIABLE)) {
        nsp_start_expr(expr, NSP_EXPR_VARIABLE, p->token.offset);
        return nsp_rule_variable(p, &expr->variable);
    }
    if (nsp_at_constant(p) && !nsp_at_iri(p)) {
        nsp_start_expr(expr, NSP_EXPR_CONSTANT, p->token.offset);
        return nsp_rule_constant(p, &expr->constant);
    }
    return nsp_rule_call(p, expr);
}

/* UnaryExpression ::= ( '!' | '+' | '-' )? PrimaryExpression */
static nsp_status unary(nsp_parser *p, nsp_expr *expr)
{
    const char *const name = nsp_at(p, '!') ? "!" : nsp_at(p, '+') ? "+" : "-";
    const size_t offset = p->token.offset;
    if (!nsp_accept(p, name[0]))
        return primary(p, expr);
    NSP_TRY(primary(p, expr));
    return nsp_apply_unary(p, name, offset, expr);
}

static bool at_number(const nsp_parser *p)
{
    return nsp_at(p, NSP_LEX_INTEGER) || nsp_at(p, NSP_LEX_DECIMAL) || nsp_at(p, NSP_LEX_DOUBLE);
}

/* The operator that follows an operand, or NULL. In `?x -1` it is the number's sign. */
static const nsp_infix *infix_at(const nsp_parser *p)
{
    if (nsp_at_word(p, "NOT"))
        return nsp_infix_named(NSP_TEXT("IN"));
    return nsp_infix_named(at_number(p) ? nsp_text_slice(p->token.text, 0, 1) : p->token.text);
}

static void skip_infix(nsp_parser *p)
{
    if (at_number(p))
        p->token.text = nsp_text_slice(p->token.text, 1, p->token.text.length);
    else
        nsp_advance(p);
}

/* 'NOT'? 'IN' ExpressionList, after the tested value. */
static nsp_status membership(nsp_parser *p, nsp_parse_list *operands, nsp_expr *expr)
{
    const size_t offset = p->token.offset;
    const bool negated = nsp_accept_word(p, "NOT");
    NSP_TRY(nsp_expect_word(p, "IN"));
    NSP_TRY(nsp_rule_expression_list(p, operands, expr));
    NSP_TRY(nsp_close_operation(p, operands, "IN", offset, expr));
    return negated ? nsp_apply_unary(p, "!", offset, expr) : NSP_OK;
}

/* Replaces `expr` by the operation that it is the left operand of. */
static nsp_status extend(nsp_parser *p, const nsp_infix *infix, nsp_expr *expr)
{
    const size_t offset = p->token.offset;
    nsp_parse_list operands = nsp_open_list(p);
    NSP_TRY(NSP_LIST_ITEM(p, &operands, expr));
    if (nsp_at(p, NSP_LEX_WORD))
        return membership(p, &operands, expr);
    NSP_TRY(nsp_check_depth(p, ++p->operators));
    do {
        skip_infix(p);
        NSP_TRY(operation(p, infix->precedence + 1, expr));
        NSP_TRY(NSP_LIST_ITEM(p, &operands, expr));
    } while (infix->precedence <= NSP_BINDS_AND && infix_at(p) == infix);
    p->operators--;
    return nsp_close_operation(p, &operands, infix->name, offset, expr);
}

/* An operand, and the operators after it that bind at least as tightly as `loosest`. */
static nsp_status operation(nsp_parser *p, nsp_precedence loosest, nsp_expr *expr)
{
    NSP_TRY(unary(p, expr));
    bool compared = false;
    for (const nsp_infix *infix = infix_at(p); infix && infix->precedence >= loosest;
         infix = infix_at(p)) {
        if (compared && infix->precedence >= NSP_BINDS_COMPARISON)
            return nsp_expected(p, "'&&', '||' or ')' after a comparison");
        compared = infix->precedence == NSP_BINDS_COMPARISON;
        NSP_TRY(extend(p, infix, expr));
    }
    return NSP_OK;
}

nsp_status nsp_rule_expression(nsp_parser *p, nsp_expr *expr)
{
    return operation(p, NSP_BINDS_OR, expr);
}

nsp_status nsp_rule_bracketed(nsp_parser *p, nsp_expr *expr)
{
    size_t opened = 0;
    NSP_TRY(nsp_open_bracket(p, '(', &opened));
    NSP_TRY(nsp_rule_expression(p, expr));
    return nsp_close_bracket(p, ')', opened);
}

nsp_status nsp_rule_assignment(nsp_parser *p, bool as_is_optional, nsp_written_column *column)
{
    nsp_expr *const expr = NSP_ARENA_NEW(&p->tree->arena, nsp_expr, 1);
    if (!expr)
        return NSP_ERR_NO_MEMORY;
    column->assignment = (nsp_assignment){expr, NSP_NO_VAR};
    size_t opened = 0;
    NSP_TRY(nsp_open_bracket(p, '(', &opened));
    NSP_TRY(nsp_rule_expression(p, expr));
    if (nsp_accept_word(p, "AS")) {
        column->offset = p->token.offset;
        NSP_TRY(nsp_rule_variable(p, &column->assignment.variable));
    } else if (!as_is_optional) {
        return nsp_expected(p, "AS and a variable for the value");
    }
    return nsp_close_bracket(p, ')', opened);
}

nsp_status nsp_rule_constraint(nsp_parser *p, nsp_expr *expr)
{
    if (nsp_at(p, '('))
        return nsp_rule_bracketed(p, expr);
    if (!nsp_at_iri(p) && (!nsp_at(p, NSP_LEX_WORD) || nsp_at_constant(p)))
        return nsp_expected(p, "an expression in parentheses, or a function call");
    NSP_TRY(nsp_rule_call(p, expr));
    return expr->kind == NSP_EXPR_CONSTANT ? nsp_expected(p, "'(' and the function's arguments")
                                           : NSP_OK;
}

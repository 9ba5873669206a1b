#include "parser/variables.h"

#include "base/text.h"

nsp_var nsp_variable_named(const nsp_tree *tree, nsp_text name)
{
    for (nsp_var variable = 0; variable < tree->variable_count; variable++)
        if (!tree->variables[variable].hidden &&
            nsp_text_equal(tree->variables[variable].name, name))
            return variable;
    return NSP_NO_VAR;
}

static void mark_node(const nsp_node *node, nsp_word *set)
{
    if (node->variable != NSP_NO_VAR)
        nsp_bit_set(set, node->variable);
}

/* Those that the pattern itself binds, leaving its parts aside. */
static void mark_bound(const nsp_pattern *pattern, nsp_word *set)
{
    switch (pattern->kind) {
    case NSP_PATTERN_TRIPLE:
        mark_node(&pattern->triple->subject, set);
        if (!pattern->triple->path)
            mark_node(&pattern->triple->predicate, set);
        mark_node(&pattern->triple->object, set);
        break;
    case NSP_PATTERN_GRAPH:
    case NSP_PATTERN_SERVICE:
        mark_node(pattern->name, set);
        break;
    case NSP_PATTERN_BIND:
        nsp_bit_set(set, pattern->variable);
        break;
    case NSP_PATTERN_VALUES:
        for (size_t i = 0; i < pattern->values->variable_count; i++)
            nsp_bit_set(set, pattern->values->variables[i]);
        break;
    case NSP_PATTERN_SUBQUERY:
        for (size_t i = 0; i < pattern->select->column_count; i++)
            nsp_bit_set(set, pattern->select->columns[i].variable);
        break;
    default:
        break;
    }
}

void nsp_mark_expr_variables(const nsp_expr *expr, nsp_word *set)
{
    if (expr->kind == NSP_EXPR_BUILTIN || expr->kind == NSP_EXPR_FUNCTION) {
        for (size_t i = 0; i < expr->argument_count; i++)
            nsp_mark_expr_variables(&expr->arguments[i], set);
    } else if (expr->kind != NSP_EXPR_CONSTANT) {
        nsp_bit_set(set, expr->variable);
        if (expr->kind == NSP_EXPR_EXISTS)
            nsp_mark_pattern_variables(expr->pattern, set);
    }
}

void nsp_mark_pattern_variables(const nsp_pattern *pattern, nsp_word *set)
{
    mark_bound(pattern, set);
    if (pattern->expr)
        nsp_mark_expr_variables(pattern->expr, set);
    for (size_t i = 0; i < pattern->part_count; i++)
        nsp_mark_pattern_variables(&pattern->parts[i], set);
}

void nsp_mark_scope(const nsp_pattern *pattern, nsp_word *set)
{
    mark_bound(pattern, set);
    for (size_t i = 0; pattern->kind != NSP_PATTERN_MINUS && i < pattern->part_count; i++)
        nsp_mark_scope(&pattern->parts[i], set);
}

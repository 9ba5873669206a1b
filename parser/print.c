#include "parser/print.h"

#include <inttypes.h>

#include "base/iri.h"
#include "base/term.h"
#include "parser/lexer.h"
#include "parser/operators.h"
#include "parser/printer.h"

static void put_expr(const nsp_printer *to, const nsp_expr *expr, nsp_precedence loosest);

static void put_if(const nsp_printer *to, bool condition, const char *string)
{
    if (condition)
        nsp_put(to, string);
}

/* A term with just this text. */
static void put_plain_term(const nsp_printer *to, nsp_term_kind kind, nsp_text text)
{
    nsp_put_term(to, &(nsp_term){kind, text, NSP_TEXT(""), NSP_TEXT("")});
}

static void put_variable(const nsp_printer *to, nsp_var variable)
{
    put_if(to, !to->tree->variables[variable].hidden, "?");
    nsp_buffer_add(to->out, to->tree->variables[variable].name);
}

void nsp_put_node(const nsp_printer *to, const nsp_node *node)
{
    if (node->variable == NSP_NO_VAR)
        nsp_put_term(to, &node->term);
    else
        put_variable(to, node->variable);
}

/* ---- Paths --------------------------------------------------------------------------------- */

/* From the loosest to the tightest. */
typedef enum { ALTERNATIVE, SEQUENCE, INVERSE, REPEATED, PRIMARY } path_level;

static const struct {
    path_level level, level_of_parts;
    const char *before, *between, *after;
} path_syntax[] = {
    [NSP_PATH_LINK] = {PRIMARY, PRIMARY, "", "", ""},
    [NSP_PATH_NEGATED] = {PRIMARY, INVERSE, "!(", "|", ")"},
    [NSP_PATH_STEP] = {PRIMARY, ALTERNATIVE, "[", "", "]"},
    [NSP_PATH_INVERSE] = {INVERSE, REPEATED, "^", "", ""},
    [NSP_PATH_SEQUENCE] = {SEQUENCE, INVERSE, "", "/", ""},
    [NSP_PATH_ALTERNATIVE] = {ALTERNATIVE, SEQUENCE, "", "|", ""},
    [NSP_PATH_ZERO_OR_MORE] = {REPEATED, PRIMARY, "", "", "*"},
    [NSP_PATH_ONE_OR_MORE] = {REPEATED, PRIMARY, "", "", "+"},
    [NSP_PATH_ZERO_OR_ONE] = {REPEATED, PRIMARY, "", "", "?"},
};

static void put_path(const nsp_printer *to, const nsp_path *path, path_level loosest)
{
    if (path->kind == NSP_PATH_STEP) {
        nsp_put(to, nsp_axis_name(path->axis, path->inverse));
        if (path->term.kind == NSP_UNBOUND && path->part_count == 0)
            return;
        nsp_put(to, "::");
    }
    if (path->term.kind != NSP_UNBOUND) {
        nsp_put_term(to, &path->term);
        return;
    }
    const bool enclosed = path_syntax[path->kind].level < loosest;
    put_if(to, enclosed, "(");
    nsp_put(to, path_syntax[path->kind].before);
    for (size_t i = 0; i < path->part_count; i++) {
        put_if(to, i > 0, path_syntax[path->kind].between);
        put_path(to, &path->parts[i], path_syntax[path->kind].level_of_parts);
    }
    nsp_put(to, path_syntax[path->kind].after);
    put_if(to, enclosed, ")");
}

/* ---- Expressions --------------------------------------------------------------------------- */

static bool is_builtin(const nsp_expr *expr, const char *name)
{
    return expr->kind == NSP_EXPR_BUILTIN && nsp_text_equal(expr->name, nsp_text_of(name));
}

/* Whether `expr` is written with NOT. */
static bool is_negated_keyword(const nsp_expr *expr)
{
    return is_builtin(expr, "!") &&
           (expr->arguments[0].kind == NSP_EXPR_EXISTS || is_builtin(&expr->arguments[0], "IN"));
}

static nsp_precedence precedence_of(const nsp_expr *expr)
{
    if (is_negated_keyword(expr))
        return precedence_of(&expr->arguments[0]);
    if (expr->kind != NSP_EXPR_BUILTIN)
        return NSP_BINDS_PRIMARY;
    if (expr->argument_count == 1 && !nsp_is_letter(expr->name.bytes[0]))
        return NSP_BINDS_UNARY;
    const nsp_infix *const infix = nsp_infix_named(expr->name);
    return infix ? infix->precedence : NSP_BINDS_PRIMARY;
}

static void put_arguments(const nsp_printer *to, const nsp_expr *expr, size_t first)
{
    for (size_t i = first; i < expr->argument_count; i++) {
        put_if(to, i > first, ", ");
        put_expr(to, &expr->arguments[i], NSP_BINDS_OR);
    }
}

static void put_call(const nsp_printer *to, const nsp_expr *call)
{
    const bool is_aggregate = call->kind == NSP_EXPR_AGGREGATE;
    if (call->kind == NSP_EXPR_FUNCTION || nsp_iri_is_absolute(call->name))
        put_plain_term(to, NSP_IRI, call->name);
    else
        nsp_buffer_add(to->out, call->name);
    nsp_put(to, call->distinct ? "(DISTINCT " : "(");
    put_if(to, is_aggregate && call->argument_count == 0, "*");
    put_arguments(to, call, 0);
    if (is_aggregate && !nsp_text_equal(call->separator, NSP_TEXT(" "))) {
        nsp_put(to, "; SEPARATOR=");
        put_plain_term(to, NSP_LITERAL, call->separator);
    }
    nsp_put(to, ")");
}

/* IN or EXISTS. */
static void put_keyword_test(const nsp_printer *to, const nsp_expr *expr, bool negated)
{
    if (expr->kind == NSP_EXPR_EXISTS) {
        nsp_put(to, negated ? "NOT EXISTS " : "EXISTS ");
        nsp_put_pattern(to, expr->pattern);
        return;
    }
    put_expr(to, &expr->arguments[0], NSP_BINDS_SUM);
    nsp_put(to, negated ? " NOT IN (" : " IN (");
    put_arguments(to, expr, 1);
    nsp_put(to, ")");
}

static void put_unary(const nsp_printer *to, const nsp_expr *expr)
{
    nsp_buffer_add(to->out, expr->name);
    /* A sign that touched a number would become part of it. */
    put_if(to, expr->arguments[0].kind == NSP_EXPR_CONSTANT && !is_builtin(expr, "!"), " ");
    put_expr(to, &expr->arguments[0], NSP_BINDS_PRIMARY);
}

static void put_infix(const nsp_printer *to, const nsp_expr *expr, nsp_precedence precedence)
{
    /* Only arithmetic nests to the left without parentheses. */
    put_expr(to, &expr->arguments[0], precedence >= NSP_BINDS_SUM ? precedence : precedence + 1);
    for (size_t i = 1; i < expr->argument_count; i++) {
        nsp_buffer_format(to->out, " %s ", expr->name.bytes);
        put_expr(to, &expr->arguments[i], precedence + 1);
    }
}

static void put_expr(const nsp_printer *to, const nsp_expr *expr, nsp_precedence loosest)
{
    const nsp_precedence precedence = precedence_of(expr);
    put_if(to, precedence < loosest, "(");
    if (expr->kind == NSP_EXPR_VARIABLE)
        put_variable(to, expr->variable);
    else if (expr->kind == NSP_EXPR_CONSTANT)
        nsp_put_term(to, &expr->constant);
    else if (expr->kind == NSP_EXPR_EXISTS || is_builtin(expr, "IN"))
        put_keyword_test(to, expr, false);
    else if (is_negated_keyword(expr))
        put_keyword_test(to, &expr->arguments[0], true);
    else if (precedence == NSP_BINDS_PRIMARY)
        put_call(to, expr);
    else if (precedence == NSP_BINDS_UNARY)
        put_unary(to, expr);
    else
        put_infix(to, expr, precedence);
    put_if(to, precedence < loosest, ")");
}

/* `keyword`(expr), with AS unless `variable` is NSP_NO_VAR or hidden. */
static void put_bracketed(const nsp_printer *to, const char *keyword, const nsp_expr *expr,
                          nsp_var variable)
{
    nsp_put(to, keyword);
    nsp_put(to, "(");
    put_expr(to, expr, NSP_BINDS_OR);
    if (variable != NSP_NO_VAR && !to->tree->variables[variable].hidden) {
        nsp_put(to, " AS ");
        put_variable(to, variable);
    }
    nsp_put(to, ")");
}

/* ---- Patterns ------------------------------------------------------------------------------ */

void nsp_put_triple(const nsp_printer *to, const nsp_triple_pattern *triple)
{
    nsp_put_node(to, &triple->subject);
    nsp_put(to, " ");
    if (triple->path)
        put_path(to, triple->path, ALTERNATIVE);
    else
        nsp_put_node(to, &triple->predicate);
    nsp_put(to, " ");
    nsp_put_node(to, &triple->object);
    nsp_put(to, " .");
}

static void put_values(const nsp_printer *to, const nsp_values *values)
{
    nsp_put(to, "VALUES (");
    for (size_t i = 0; i < values->variable_count; i++) {
        put_if(to, i > 0, " ");
        put_variable(to, values->variables[i]);
    }
    nsp_put(to, ") {");
    for (size_t row = 0; row < values->row_count; row++) {
        nsp_put(to, " (");
        for (size_t i = 0; i < values->variable_count; i++) {
            const nsp_term *const term = &values->terms[row * values->variable_count + i];
            put_if(to, i > 0, " ");
            if (term->kind == NSP_UNBOUND)
                nsp_put(to, "UNDEF");
            else
                nsp_put_term(to, term);
        }
        nsp_put(to, ")");
    }
    nsp_put(to, " }");
}

static void put_assignments(const nsp_printer *to, const nsp_assignment *assignments, size_t count)
{
    for (size_t i = 0; i < count; i++) {
        nsp_put(to, " ");
        if (assignments[i].expr)
            put_bracketed(to, "", assignments[i].expr, assignments[i].variable);
        else
            put_variable(to, assignments[i].variable);
    }
}

static void put_select(const nsp_printer *to, const nsp_select *select)
{
    nsp_put(to, "SELECT");
    put_if(to, select->distinct, " DISTINCT");
    put_if(to, select->reduced, " REDUCED");
    put_if(to, select->column_count == 0, " *");
    put_assignments(to, select->columns, select->column_count);
    nsp_put(to, " ");
    nsp_put_pattern(to, &select->where);
    put_if(to, select->group_count > 0, " GROUP BY");
    put_assignments(to, select->group, select->group_count);
    put_if(to, select->having_count > 0, " HAVING");
    for (size_t i = 0; i < select->having_count; i++)
        put_bracketed(to, " ", &select->having[i], NSP_NO_VAR);
    put_if(to, select->order_count > 0, " ORDER BY");
    for (size_t i = 0; i < select->order_count; i++)
        put_bracketed(to, select->order[i].descending ? " DESC" : " ASC", &select->order[i].expr,
                      NSP_NO_VAR);
    if (select->limit != NSP_NO_LIMIT)
        nsp_buffer_format(to->out, " LIMIT %" PRIu64, select->limit);
    if (select->offset > 0)
        nsp_buffer_format(to->out, " OFFSET %" PRIu64, select->offset);
    if (select->values) {
        nsp_put(to, " ");
        put_values(to, select->values);
    }
}

/* `before`, the pattern's name if it has one, and its parts. */
static void put_parts(const nsp_printer *to, const nsp_pattern *pattern, const char *before,
                      const char *between)
{
    nsp_put(to, before);
    if (pattern->name) {
        nsp_put_node(to, pattern->name);
        nsp_put(to, " ");
    }
    for (size_t i = 0; i < pattern->part_count; i++) {
        put_if(to, i > 0, between);
        nsp_put_pattern(to, &pattern->parts[i]);
    }
}

void nsp_put_pattern(const nsp_printer *to, const nsp_pattern *pattern)
{
    switch (pattern->kind) {
    case NSP_PATTERN_TRIPLE:
        nsp_put_triple(to, pattern->triple);
        break;
    case NSP_PATTERN_GROUP:
        put_parts(to, pattern, "{ ", " ");
        nsp_put(to, pattern->part_count > 0 ? " }" : "}");
        break;
    case NSP_PATTERN_UNION:
        put_parts(to, pattern, "", " UNION ");
        break;
    case NSP_PATTERN_OPTIONAL:
        put_parts(to, pattern, "OPTIONAL ", "");
        break;
    case NSP_PATTERN_MINUS:
        put_parts(to, pattern, "MINUS ", "");
        break;
    case NSP_PATTERN_GRAPH:
        put_parts(to, pattern, "GRAPH ", "");
        break;
    case NSP_PATTERN_SERVICE:
        put_parts(to, pattern, pattern->silent ? "SERVICE SILENT " : "SERVICE ", "");
        break;
    case NSP_PATTERN_FILTER:
        put_bracketed(to, "FILTER", pattern->expr, NSP_NO_VAR);
        break;
    case NSP_PATTERN_BIND:
        put_bracketed(to, "BIND", pattern->expr, pattern->variable);
        break;
    case NSP_PATTERN_VALUES:
        put_values(to, pattern->values);
        break;
    case NSP_PATTERN_SUBQUERY:
        put_select(to, pattern->select);
        break;
    }
}

void nsp_print_path(nsp_buffer *out, const nsp_tree *tree, const nsp_path *path,
                    nsp_print_term_fn print_term)
{
    put_path(&(nsp_printer){out, tree, print_term}, path, ALTERNATIVE);
}

void nsp_print_expr(nsp_buffer *out, const nsp_tree *tree, const nsp_expr *expr,
                    nsp_print_term_fn print_term)
{
    put_expr(&(nsp_printer){out, tree, print_term}, expr, NSP_BINDS_OR);
}

void nsp_print_select(nsp_buffer *out, const nsp_tree *tree, const nsp_select *select,
                      nsp_print_term_fn print_term)
{
    put_select(&(nsp_printer){out, tree, print_term}, select);
}

/* The shape of a path or an expression as nested lists, which owe nothing to precedence. */
#ifndef TESTS_PARSER_SHAPE_H
#define TESTS_PARSER_SHAPE_H

#include "tests/parser/parsing.h"

static inline void add_path_shape(nsp_buffer *out, const nsp_tree *tree, const nsp_path *path)
{
    static const char *const kinds[] = {"link", "not", "step", "inv", "seq", "alt", "*", "+", "?"};
    static const char *const axes[] = {"self", "next", "edge", "node"};
    if (path->kind == NSP_PATH_LINK) {
        print_term(out, &path->term, &tree->prefixes);
        return;
    }
    nsp_buffer_format(out, "(%s%s",
                      path->kind == NSP_PATH_STEP ? axes[path->axis] : kinds[path->kind],
                      path->inverse ? "-1" : "");
    if (path->term.kind != NSP_UNBOUND) {
        nsp_buffer_add_string(out, " = ");
        print_term(out, &path->term, &tree->prefixes);
    }
    bool has_axis = path->kind == NSP_PATH_STEP;
    for (size_t i = 0; i < path->part_count; i++) {
        nsp_buffer_add_byte(out, ' ');
        add_path_shape(out, tree, &path->parts[i]);
        has_axis = has_axis || path->parts[i].has_axis;
    }
    nsp_buffer_add_byte(out, ')');
    assert_int_equal(path->has_axis, has_axis);
}

/** That of the predicate in the tree's first triple. */
static inline nsp_buffer verb_shape(const nsp_tree *tree)
{
    const nsp_triple_pattern *const triple = tree->select.where.parts[0].triple;
    nsp_buffer out = {.heap = tree->arena.heap};
    if (triple->path) {
        assert_int_not_equal(triple->path->kind, NSP_PATH_LINK);
        add_path_shape(&out, tree, triple->path);
    } else {
        print_term(&out, &triple->predicate.term, &tree->prefixes);
    }
    return out;
}

static inline void add_expr_shape(nsp_buffer *out, const nsp_tree *tree, const nsp_expr *expr)
{
    if (expr->kind == NSP_EXPR_VARIABLE) {
        nsp_buffer_format(out, "?%s", tree->variables[expr->variable].name.bytes);
    } else if (expr->kind == NSP_EXPR_CONSTANT) {
        print_term(out, &expr->constant, &tree->prefixes);
    } else if (expr->kind == NSP_EXPR_EXISTS) {
        nsp_buffer_add_string(out, "exists");
    } else {
        nsp_buffer_format(out, "(%s%s%s", expr->kind == NSP_EXPR_AGGREGATE ? "aggregate " : "",
                          expr->name.bytes, expr->distinct ? " distinct" : "");
        for (size_t i = 0; i < expr->argument_count; i++) {
            nsp_buffer_add_byte(out, ' ');
            add_expr_shape(out, tree, &expr->arguments[i]);
        }
        nsp_buffer_add_byte(out, ')');
    }
}

/** That of the tree's first HAVING condition, where any expression may stand. */
static inline nsp_buffer condition_shape(const nsp_tree *tree)
{
    nsp_buffer out = {.heap = tree->arena.heap};
    add_expr_shape(&out, tree, &tree->select.having[0]);
    return out;
}

/** The tree of `before`, `middle` and `after` put together. */
static inline nsp_tree tree_around(nsp_task *task, const char *before, const char *middle,
                                   const char *after)
{
    nsp_buffer text = {.heap = task->heap};
    nsp_buffer_format(&text, "%s%s%s", before, middle, after);
    const nsp_tree tree = tree_of(task, nsp_buffer_text(&text).bytes);
    nsp_buffer_free(&text);
    return tree;
}

#endif

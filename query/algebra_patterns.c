/* Patterns to operations. */
#include "query/algebra_builder.h"

#include "base/term.h"

static nsp_status build_triple(nsp_builder *builder, const nsp_triple_pattern *triple)
{
    nsp_op match = {.kind = NSP_OP_MATCH};
    NSP_TRY(nsp_slot_of(builder->terms, &triple->subject, &match.slots[NSP_SUBJECT]));
    NSP_TRY(nsp_slot_of(builder->terms, &triple->object, &match.slots[NSP_OBJECT]));
    if (triple->path)
        return nsp_build_path(builder, match.slots[NSP_SUBJECT], triple->path,
                              match.slots[NSP_OBJECT]);
    NSP_TRY(nsp_slot_of(builder->terms, &triple->predicate, &match.slots[NSP_PREDICATE]));
    return nsp_builder_push(builder, match);
}

nsp_status nsp_build_values(nsp_builder *builder, const nsp_values *values)
{
    const size_t count = values->row_count * values->variable_count;
    nsp_id *const ids = NSP_ARENA_NEW(builder->arena, nsp_id, count);
    if (!ids)
        return NSP_ERR_NO_MEMORY;
    for (size_t i = 0; i < count; i++)
        NSP_TRY(nsp_terms_intern(builder->terms, &values->terms[i], &ids[i]));
    return nsp_builder_push(builder,
                            (nsp_op){.kind = NSP_OP_VALUES,
                                     .variables = {values->variables, values->variable_count},
                                     .ids = ids,
                                     .row_count = values->row_count});
}

/* ---- Expressions --------------------------------------------------------------------------- */

static bool is_equation(const nsp_expr *expr)
{
    return nsp_expr_calls(expr, "=") || nsp_expr_calls(expr, "SAMETERM");
}

static bool is_matched(const nsp_builder *builder, size_t start, nsp_var variable)
{
    for (size_t i = start; i < builder->stack.count; i++)
        for (size_t p = 0; builder->stack.items[i].kind == NSP_OP_MATCH && p < NSP_POSITIONS; p++)
            if (builder->stack.items[i].slots[p].variable == variable)
                return true;
    return false;
}

/* A condition that lets a matched variable be just one term is also a row of VALUES, with which the
 * term is looked up rather than looked for. */
static nsp_status build_lookups(nsp_builder *builder, size_t start, const nsp_expr *condition)
{
    for (size_t i = 0; nsp_expr_calls(condition, "&&") && i < condition->argument_count; i++)
        NSP_TRY(build_lookups(builder, start, &condition->arguments[i]));
    NSP_TRY(nsp_task_spend(builder->terms->task, builder->stack.count - start));
    for (size_t i = 0; is_equation(condition) && i < 2; i++) {
        const nsp_expr *const left = &condition->arguments[i];
        const nsp_expr *const right = &condition->arguments[1 - i];
        const nsp_term *const term = &right->constant;
        if (left->kind == NSP_EXPR_VARIABLE && right->kind == NSP_EXPR_CONSTANT &&
            (!nsp_expr_calls(condition, "=") || nsp_term_datatype(term).length == 0) &&
            is_matched(builder, start, left->variable))
            return nsp_build_values(builder, &(nsp_values){&left->variable, 1, term, 1});
    }
    return NSP_OK;
}

nsp_status nsp_build_lookups(nsp_builder *builder, size_t start, const nsp_pattern *group)
{
    for (size_t i = 0; i < group->part_count; i++)
        if (group->parts[i].kind == NSP_PATTERN_FILTER)
            NSP_TRY(build_lookups(builder, start, group->parts[i].expr));
    return NSP_OK;
}

static nsp_status build_group(nsp_builder *builder, const nsp_pattern *group)
{
    const size_t start = builder->stack.count;
    NSP_TRY(nsp_build_parts(builder, group));
    NSP_TRY(nsp_build_lookups(builder, start, group));
    return nsp_builder_wrap(builder, start, (nsp_op){.kind = NSP_OP_GROUP});
}

static nsp_status build_around(nsp_builder *builder, const nsp_pattern *groups, size_t count,
                               nsp_op parent)
{
    const size_t start = builder->stack.count;
    const bool moot_outside = builder->repeats_are_moot;
    builder->repeats_are_moot |= parent.kind == NSP_OP_EXISTS || parent.kind == NSP_OP_MINUS;
    for (size_t i = 0; i < count; i++)
        NSP_TRY(build_group(builder, &groups[i]));
    builder->repeats_are_moot = moot_outside;
    return nsp_builder_wrap(builder, start, parent);
}

/* Pushes each EXISTS in the expression, and looks for functions whose calls must not be moved. */
static nsp_status scan_expression(nsp_builder *builder, const nsp_expr *expr, bool *is_volatile)
{
    if (expr->kind == NSP_EXPR_EXISTS)
        return build_around(builder, expr->pattern, 1,
                            (nsp_op){.kind = NSP_OP_EXISTS, .variable = expr->variable});
    *is_volatile |= nsp_expr_calls(expr, "RAND") || nsp_expr_calls(expr, "BNODE") ||
                    nsp_expr_calls(expr, "UUID") || nsp_expr_calls(expr, "STRUUID");
    for (size_t i = 0; expr->kind != NSP_EXPR_AGGREGATE && i < expr->argument_count; i++)
        NSP_TRY(scan_expression(builder, &expr->arguments[i], is_volatile));
    return NSP_OK;
}

static nsp_status build_computation(nsp_builder *builder, nsp_op op)
{
    const size_t start = builder->stack.count;
    NSP_TRY(scan_expression(builder, op.expr, &op.is_volatile));
    builder->algebra->is_volatile |= op.is_volatile;
    op.is_equation = op.kind == NSP_OP_FILTER && is_equation(op.expr) && !op.is_volatile &&
                     builder->stack.count == start &&
                     op.expr->arguments[0].kind != NSP_EXPR_CONSTANT &&
                     op.expr->arguments[1].kind != NSP_EXPR_CONSTANT;
    return nsp_builder_wrap(builder, start, op);
}

nsp_status nsp_build_filter(nsp_builder *builder, const nsp_expr *expr)
{
    if (!nsp_expr_calls(expr, "&&"))
        return build_computation(builder, (nsp_op){.kind = NSP_OP_FILTER, .expr = expr});
    /* Each condition can then run as soon as its own variables are bound. */
    for (size_t i = 0; i < expr->argument_count; i++)
        NSP_TRY(nsp_build_filter(builder, &expr->arguments[i]));
    return NSP_OK;
}

nsp_status nsp_build_bind(nsp_builder *builder, const nsp_expr *expr, nsp_var variable)
{
    return build_computation(builder,
                             (nsp_op){.kind = NSP_OP_BIND, .expr = expr, .variable = variable});
}

/* ---- Groups -------------------------------------------------------------------------------- */

/* A group of joins alone means the same without its braces, and is then ordered with the rest. */
static bool only_joins(const nsp_pattern *group)
{
    for (size_t i = 0; i < group->part_count; i++) {
        const nsp_pattern_kind kind = group->parts[i].kind;
        if (kind == NSP_PATTERN_OPTIONAL || kind == NSP_PATTERN_MINUS ||
            kind == NSP_PATTERN_FILTER || kind == NSP_PATTERN_BIND)
            return false;
    }
    return true;
}

static nsp_status build_subquery(nsp_builder *builder, const nsp_select *select)
{
    nsp_op project = {.kind = NSP_OP_PROJECT};
    NSP_TRY(nsp_build_select(builder, select, &project.variables));
    return nsp_builder_wrap(builder, builder->stack.count - 1, project);
}

static nsp_status build_part(nsp_builder *builder, const nsp_pattern *part);

/* The filters go around the rest, since they see the left side too. */
static nsp_status build_optional(nsp_builder *builder, const nsp_pattern *group)
{
    const size_t start = builder->stack.count;
    for (size_t i = 0; i < group->part_count; i++)
        if (group->parts[i].kind != NSP_PATTERN_FILTER)
            NSP_TRY(build_part(builder, &group->parts[i]));
    NSP_TRY(nsp_builder_wrap(builder, start, (nsp_op){.kind = NSP_OP_GROUP}));
    for (size_t i = 0; i < group->part_count; i++)
        if (group->parts[i].kind == NSP_PATTERN_FILTER)
            NSP_TRY(nsp_build_filter(builder, group->parts[i].expr));
    NSP_TRY(nsp_builder_wrap(builder, start, (nsp_op){.kind = NSP_OP_GROUP}));
    return nsp_builder_wrap(builder, start, (nsp_op){.kind = NSP_OP_OPTIONAL});
}

static nsp_status build_part(nsp_builder *builder, const nsp_pattern *part)
{
    nsp_op op = {0};
    switch (part->kind) {
    case NSP_PATTERN_TRIPLE:
        return build_triple(builder, part->triple);
    case NSP_PATTERN_GROUP:
        return (only_joins(part) ? nsp_build_parts : build_group)(builder, part);
    case NSP_PATTERN_FILTER:
        return nsp_build_filter(builder, part->expr);
    case NSP_PATTERN_BIND:
        return nsp_build_bind(builder, part->expr, part->variable);
    case NSP_PATTERN_VALUES:
        return nsp_build_values(builder, part->values);
    case NSP_PATTERN_SUBQUERY:
        return build_subquery(builder, part->select);
    case NSP_PATTERN_SERVICE:
        /* A silent call that fails gives one empty solution, which changes nothing. */
        if (!part->silent && !builder->algebra->service)
            builder->algebra->service = part;
        return NSP_OK;
    case NSP_PATTERN_UNION:
        op.kind = NSP_OP_UNION;
        break;
    case NSP_PATTERN_OPTIONAL:
        return build_optional(builder, part->parts);
    case NSP_PATTERN_MINUS:
        op.kind = NSP_OP_MINUS;
        break;
    case NSP_PATTERN_GRAPH:
        op.kind = NSP_OP_GRAPH;
        NSP_TRY(nsp_slot_of(builder->terms, part->name, &op.graph_name));
        break;
    }
    return build_around(builder, part->parts, part->part_count, op);
}

nsp_status nsp_build_parts(nsp_builder *builder, const nsp_pattern *group)
{
    for (size_t i = 0; i < group->part_count; i++)
        NSP_TRY(build_part(builder, &group->parts[i]));
    return NSP_OK;
}

/* A SELECT's modifiers to operations, in the order of section 18.2.4 of "SPARQL 1.1 Query
 * Language". Each step wraps what has been pushed since `start`. */
#include "query/algebra_builder.h"

#include "base/text.h"
#include "parser/variables.h"

static const nsp_op group_op = {.kind = NSP_OP_GROUP};

static nsp_status build_where(nsp_builder *builder, const nsp_select *select)
{
    const size_t start = builder->stack.count;
    const nsp_vars given = builder->given;
    if (select == &builder->tree->select && given.count > 0) {
        nsp_id *const ids = NSP_ARENA_NEW(builder->arena, nsp_id, given.count);
        if (!ids)
            return NSP_ERR_NO_MEMORY;
        for (size_t i = 0; i < given.count; i++)
            ids[i] = NSP_ID_TYPE; /* any term, until the real one is known */
        builder->algebra->given = ids;
        builder->algebra->given_count = given.count;
        NSP_TRY(nsp_builder_push(
            builder,
            (nsp_op){.kind = NSP_OP_VALUES, .variables = given, .ids = ids, .row_count = 1}));
    }
    NSP_TRY(nsp_build_parts(builder, &select->where));
    NSP_TRY(nsp_build_lookups(builder, start, &select->where));
    return nsp_builder_wrap(builder, start, group_op);
}

/* Makes one operation of those from `start` up. */
static nsp_status gather(nsp_builder *builder, size_t start)
{
    return builder->stack.count > start + 1 ? nsp_builder_wrap(builder, start, group_op) : NSP_OK;
}

static nsp_status variable_for(nsp_builder *builder, const nsp_expr *expr, nsp_var *variable)
{
    *variable = expr->variable;
    if (expr->kind == NSP_EXPR_VARIABLE || expr->kind == NSP_EXPR_AGGREGATE)
        return NSP_OK;
    NSP_TRY(nsp_builder_new_variable(builder, variable));
    return nsp_build_bind(builder, expr, *variable);
}

/* Binds the assignments that have an expression, and lists the variables of all. */
static nsp_status build_assignments(nsp_builder *builder, const nsp_assignment *assignments,
                                    size_t count, nsp_vars *variables)
{
    nsp_var *const items = NSP_ARENA_NEW(builder->arena, nsp_var, count);
    if (!items)
        return NSP_ERR_NO_MEMORY;
    for (size_t i = 0; i < count; i++) {
        items[i] = assignments[i].variable;
        if (assignments[i].expr)
            NSP_TRY(nsp_build_bind(builder, assignments[i].expr, items[i]));
    }
    *variables = (nsp_vars){items, count};
    return NSP_OK;
}

/* ---- Grouping ------------------------------------------------------------------------------ */

/* The variables of the WHERE clause that HAVING and ORDER BY read, though they are no keys. */
static nsp_set ungrouped(nsp_sets *sets, const nsp_select *select, nsp_set scope)
{
    nsp_word *const read = nsp_set_new(sets);
    for (size_t i = 0; i < select->having_count; i++)
        nsp_mark_expr_variables(&select->having[i], read);
    for (size_t i = 0; i < select->order_count; i++)
        nsp_mark_expr_variables(&select->order[i].expr, read);
    for (size_t i = 0; i < select->group_count; i++)
        nsp_bit_clear(read, select->group[i].variable);
    for (size_t i = 0; i < select->column_count; i++)
        nsp_bit_clear(read, select->columns[i].variable);
    return nsp_set_common(sets, read, scope);
}

static nsp_status build_aggregate(nsp_builder *builder, const nsp_expr *call, nsp_vars visible,
                                  nsp_aggregate *aggregate)
{
    *aggregate = (nsp_aggregate){call, {visible.items, call->distinct ? visible.count : 0}};
    if (call->argument_count == 0)
        return NSP_OK;
    nsp_var *const argument = NSP_ARENA_NEW(builder->arena, nsp_var, 1);
    aggregate->arguments = (nsp_vars){argument, 1};
    return argument ? variable_for(builder, call->arguments, argument) : NSP_ERR_NO_MEMORY;
}

static nsp_status build_sample(nsp_builder *builder, nsp_var variable, nsp_aggregate *aggregate)
{
    nsp_expr *const exprs = NSP_ARENA_NEW(builder->arena, nsp_expr, 2);
    if (!exprs)
        return NSP_ERR_NO_MEMORY;
    exprs[0] = (nsp_expr){.kind = NSP_EXPR_AGGREGATE,
                          .variable = variable,
                          .name = NSP_TEXT("SAMPLE"),
                          .arguments = &exprs[1],
                          .argument_count = 1};
    exprs[1] = (nsp_expr){.kind = NSP_EXPR_VARIABLE, .variable = variable};
    return build_aggregate(builder, exprs, (nsp_vars){0}, aggregate);
}

static nsp_status build_grouping(nsp_builder *builder, const nsp_select *select, size_t start)
{
    const nsp_tree *const tree = builder->tree;
    nsp_sets sets;
    NSP_TRY(nsp_sets_init(&sets, builder->arena, tree->variable_count));
    nsp_word *const scope = nsp_set_new(&sets);
    nsp_mark_scope(&select->where, scope);
    for (size_t i = 0; i < tree->variable_count; i++)
        if (tree->variables[i].hidden)
            nsp_bit_clear(scope, i);
    const nsp_vars visible = nsp_set_list(&sets, scope);
    const nsp_vars sampled = nsp_set_list(&sets, ungrouped(&sets, select, scope));
    NSP_TRY(sets.status);

    nsp_op op = {.kind = NSP_OP_AGGREGATE,
                 .aggregate_count = select->aggregate_count + sampled.count};
    nsp_aggregate *const aggregates =
        NSP_ARENA_NEW(builder->arena, nsp_aggregate, op.aggregate_count);
    if (!aggregates)
        return NSP_ERR_NO_MEMORY;
    op.aggregates = aggregates;
    NSP_TRY(build_assignments(builder, select->group, select->group_count, &op.variables));
    for (size_t i = 0; i < select->aggregate_count; i++)
        NSP_TRY(build_aggregate(builder, &select->aggregates[i], visible, &aggregates[i]));
    for (size_t i = 0; i < sampled.count; i++)
        NSP_TRY(build_sample(builder, sampled.items[i], &aggregates[select->aggregate_count + i]));
    NSP_TRY(gather(builder, start));
    return nsp_builder_wrap(builder, start, op);
}

/* ---- Order, DISTINCT and slices ------------------------------------------------------------ */

static nsp_status build_order(nsp_builder *builder, const nsp_select *select, size_t start,
                              uint64_t limit)
{
    nsp_var *const keys = NSP_ARENA_NEW(builder->arena, nsp_var, select->order_count);
    bool *const descending = NSP_ARENA_NEW(builder->arena, bool, select->order_count);
    if (!keys || !descending)
        return NSP_ERR_NO_MEMORY;
    for (size_t i = 0; i < select->order_count; i++) {
        NSP_TRY(variable_for(builder, &select->order[i].expr, &keys[i]));
        descending[i] = select->order[i].descending;
    }
    NSP_TRY(gather(builder, start));
    return nsp_builder_wrap(builder, start,
                            (nsp_op){.kind = NSP_OP_ORDER,
                                     .variables = {keys, select->order_count},
                                     .descending = descending,
                                     .limit = limit});
}

/* DISTINCT may then come first, which leaves less to sort and lets the sort keep the top alone. */
static nsp_status orders_by_columns(nsp_builder *builder, const nsp_select *select, bool *does)
{
    const size_t words = nsp_words_for(builder->tree->variable_count);
    nsp_word *const read = NSP_ARENA_NEW(builder->arena, nsp_word, words);
    if (!read)
        return NSP_ERR_NO_MEMORY;
    for (size_t i = 0; i < select->order_count; i++)
        nsp_mark_expr_variables(&select->order[i].expr, read);
    for (size_t i = 0; i < select->column_count; i++)
        nsp_bit_clear(read, select->columns[i].variable);
    *does = true;
    for (size_t i = 0; i < words; i++)
        *does &= read[i] == 0;
    return NSP_OK;
}

static nsp_status build_modifiers(nsp_builder *builder, const nsp_select *select, size_t start,
                                  nsp_vars columns)
{
    const nsp_op distinct = {.kind = NSP_OP_DISTINCT, .variables = columns};
    bool distinct_first = false;
    if (select->distinct)
        NSP_TRY(orders_by_columns(builder, select, &distinct_first));
    const bool distinct_last = select->distinct && !distinct_first;
    uint64_t top = 0;
    if (distinct_last || __builtin_add_overflow(select->offset, select->limit, &top))
        top = NSP_NO_LIMIT;

    if (distinct_first)
        NSP_TRY(nsp_builder_wrap(builder, start, distinct));
    if (select->order_count > 0)
        NSP_TRY(build_order(builder, select, start, top));
    if (distinct_last)
        NSP_TRY(nsp_builder_wrap(builder, start, distinct));
    if (select->offset == 0 && select->limit == NSP_NO_LIMIT)
        return NSP_OK;
    return nsp_builder_wrap(
        builder, start,
        (nsp_op){.kind = NSP_OP_SLICE, .offset = select->offset, .limit = select->limit});
}

nsp_status nsp_build_select(nsp_builder *builder, const nsp_select *select, nsp_vars *columns)
{
    const size_t start = builder->stack.count;
    const bool moot_outside = builder->repeats_are_moot;
    const bool asks = select == &builder->tree->select && builder->tree->form == NSP_FORM_ASK;
    builder->repeats_are_moot = !select->grouped && (select->distinct || (asks && !select->offset));
    NSP_TRY(build_where(builder, select));
    builder->repeats_are_moot = moot_outside;
    if (select->grouped)
        NSP_TRY(build_grouping(builder, select, start));
    for (size_t i = 0; i < select->having_count; i++)
        NSP_TRY(nsp_build_filter(builder, &select->having[i]));
    NSP_TRY(gather(builder, start));
    if (select->values)
        NSP_TRY(nsp_build_values(builder, select->values));
    NSP_TRY(build_assignments(builder, select->columns, select->column_count, columns));
    NSP_TRY(gather(builder, start));
    return build_modifiers(builder, select, start, *columns);
}

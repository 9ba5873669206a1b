#include "query/plan.h"

#include <math.h>

#include "query/estimate.h"
#include "query/join_order.h"
#include "query/stages/stages.h"

static void move_past(nsp_site *site, const nsp_op *op)
{
    nsp_sets *const sets = site->execution->sets;
    site->certain = nsp_set_union(sets, site->certain, op->certain);
    site->maybe = nsp_set_union(sets, site->maybe, op->scope);
    site->has_one_row_at_most &= op->kind == NSP_OP_BIND || op->kind == NSP_OP_MINUS ||
                                 (op->kind == NSP_OP_VALUES && op->row_count <= 1) ||
                                 (op->kind == NSP_OP_AGGREGATE && op->variables.count == 0);
}

/* ---- The parts that act on what precedes them ---------------------------------------------- */

/* Each EXISTS in the expression leaves its verdict in a variable, for the expression to read. */
static nsp_status plan_exists_marks(nsp_site *site, nsp_op *op, nsp_set live)
{
    nsp_sets *const sets = site->execution->sets;
    const nsp_set read = nsp_set_union(sets, live, op->mentions);
    for (size_t i = 0; i < op->part_count; i++) {
        NSP_TRY(nsp_add_exists(site, &op->parts[i], NSP_EXISTS_MARK, read, nsp_plan_join));
        site->maybe = nsp_set_with(sets, site->maybe, op->parts[i].variable);
    }
    return NSP_OK;
}

static nsp_status plan_filter(nsp_site *site, nsp_op *op, nsp_set live)
{
    const nsp_expr *const expr = op->expr;
    if (expr->kind == NSP_EXPR_EXISTS)
        return nsp_add_exists(site, op->parts, NSP_EXISTS_KEEP, live, nsp_plan_join);
    if (nsp_expr_calls(expr, "!") && expr->arguments->kind == NSP_EXPR_EXISTS)
        return nsp_add_exists(site, op->parts, NSP_EXISTS_DROP, live, nsp_plan_join);
    NSP_TRY(plan_exists_marks(site, op, live));
    return nsp_add_filter(site, op, live);
}

/* If the two sides always share a variable, any compatible solution removes a row. */
static nsp_status plan_minus(nsp_site *site, nsp_op *op, nsp_set live)
{
    nsp_sets *const sets = site->execution->sets;
    bool by_table =
        nsp_sets_overlap_only_in(sets, site->certain, op->parts->certain, site->substituted);
    if (!by_table && !nsp_sets_overlap(sets, op->mentions, site->substituted))
        NSP_TRY(nsp_prefers_table(site, op->parts, &by_table));
    return by_table ? nsp_add_table(site, op, live, nsp_plan_join)
                    : nsp_add_exists(site, op, NSP_EXISTS_DROP, live, nsp_plan_join);
}

static nsp_status plan_group(nsp_site *site, nsp_op *group, nsp_set live);

static nsp_status plan_step(nsp_site *site, const nsp_join_step *step, nsp_set live)
{
    nsp_op *const op = step->op;
    switch (op->kind) {
    case NSP_OP_FILTER:
        return plan_filter(site, op, live);
    case NSP_OP_BIND:
        NSP_TRY(plan_exists_marks(site, op, live));
        NSP_TRY(nsp_add_bind(site, op, live));
        break;
    case NSP_OP_OPTIONAL:
        NSP_TRY(nsp_add_nest(site, op, live, plan_group));
        break;
    case NSP_OP_MINUS:
        NSP_TRY(plan_minus(site, op, live));
        break;
    default:
        if (!step->is_equated)
            return nsp_plan_join(site, op, live);
        NSP_TRY(nsp_add_equated_table(site, op, step->equation, live, nsp_plan_join));
    }
    move_past(site, op);
    return NSP_OK;
}

/* ---- Groups -------------------------------------------------------------------------------- */

/* How many of the steps must run before no more of them can change what `filter` reads. */
static size_t filter_position(const nsp_site *site, const nsp_join_order *order,
                              const nsp_op *filter, nsp_word *settled)
{
    const nsp_sets *const sets = site->execution->sets;
    size_t position = filter->is_volatile ? order->count : 0;
    memcpy(settled, site->certain, sets->words * sizeof *settled);
    for (size_t i = position; i < order->count; i++) {
        const nsp_op *const op = order->steps[i].op;
        if (!nsp_sets_overlap_only_in(sets, filter->mentions, op->scope, settled))
            position = i + 1;
        nsp_set_add_all(sets, settled, op->certain);
    }
    return position;
}

/* Merges the filters into the order, each as early as it can be, and EXISTS after the others.
 * Each step has two turns before it: an even one for plain filters, and an odd one for EXISTS. */
static nsp_status place_filters(const nsp_site *site, nsp_op *group, const nsp_join_order *order,
                                nsp_join_step *steps)
{
    nsp_execution *const execution = site->execution;
    nsp_word *const scratch = nsp_set_new(execution->sets);
    size_t *const turns = NSP_ARENA_NEW(&execution->arena, size_t, group->part_count);
    if (!turns)
        return NSP_ERR_NO_MEMORY;
    for (size_t i = 0; i < group->part_count; i++) {
        const nsp_op *const part = &group->parts[i];
        NSP_TRY(nsp_task_spend(execution->task, part->kind == NSP_OP_FILTER ? order->count : 1));
        turns[i] = part->kind != NSP_OP_FILTER
                       ? SIZE_MAX
                       : 2 * filter_position(site, order, part, scratch) + (part->part_count > 0);
    }
    for (size_t turn = 0; turn < 2 * order->count + 2; turn++) {
        for (size_t i = 0; i < group->part_count; i++)
            if (turns[i] == turn)
                *steps++ = (nsp_join_step){.op = &group->parts[i], .rows = -1};
        if (turn % 2 == 1 && turn / 2 < order->count)
            *steps++ = order->steps[turn / 2];
        NSP_TRY(nsp_task_spend(execution->task, group->part_count));
    }
    return NSP_OK;
}

/* Estimating a path takes a little searching, which a lone part can do without. */
static bool has_choices(const nsp_op *group)
{
    size_t count = 0;
    for (size_t i = 0; i < group->part_count; i++)
        count += group->parts[i].kind != NSP_OP_FILTER || group->parts[i].part_count > 0 ||
                 group->parts[i].is_equation;
    return count > 1;
}

/* Runs the parts on the site's rows, so that they see all that those bind. */
static nsp_status plan_group(nsp_site *site, nsp_op *group, nsp_set live)
{
    nsp_execution *const execution = site->execution;
    nsp_join_order order;
    NSP_TRY(execution->purpose != NSP_TO_ANSWER || has_choices(group)
                ? nsp_order_joins(site, group, &order)
                : nsp_order_as_written(execution, group, &order));
    const size_t count = group->part_count;
    nsp_join_step *const steps = NSP_ARENA_NEW(&execution->arena, nsp_join_step, count);
    nsp_set *const live_after = NSP_ARENA_NEW(&execution->arena, nsp_set, count);
    if (!steps || !live_after)
        return NSP_ERR_NO_MEMORY;
    NSP_TRY(place_filters(site, group, &order, steps));
    for (size_t i = count; i-- > 0;) {
        live_after[i] = live;
        live = nsp_set_union(execution->sets, live, steps[i].op->mentions);
    }
    for (size_t i = 0; i < count; i++) {
        const nsp_stage *const before = site->pipeline->last;
        NSP_TRY(plan_step(site, &steps[i], live_after[i]));
        const bool is_estimated = steps[i].rows >= 0;
        if (is_estimated)
            site->rows = fmax(steps[i].rows, 1);
        if (site->pipeline->last != before)
            site->pipeline->last->expected_rows =
                is_estimated ? steps[i].rows / steps[i].selectivity : site->rows;
    }
    return NSP_OK;
}

/* Whether the group means the same if it sees the values of `outer`. It does if each part that
 * could tell reads them only where the group would have bound them itself. */
static bool can_see(nsp_sets *sets, const nsp_op *group, nsp_set outer)
{
    nsp_word *const certain = nsp_set_new(sets);
    for (size_t i = 0; i < group->part_count; i++) {
        const nsp_op *const part = &group->parts[i];
        const bool is_filter = part->kind == NSP_OP_FILTER;
        if ((is_filter || nsp_op_is_barrier(part)) &&
            !nsp_sets_overlap_only_in(sets, part->mentions, outer,
                                      is_filter ? group->certain : certain))
            return false;
        nsp_set_add_all(sets, certain, part->certain);
    }
    return true;
}

/* ---- Joins --------------------------------------------------------------------------------- */

static nsp_status needs_table(const nsp_site *site, nsp_op *op, bool *needs)
{
    nsp_sets *const sets = site->execution->sets;
    const nsp_set outer = nsp_set_without(sets, site->maybe, site->substituted);
    const bool is_group = op->kind == NSP_OP_GROUP;
    const bool is_alone = site->has_one_row_at_most;
    /* Run for each row, a group would call BNODE or RAND anew for the same solution of its own. */
    *needs = nsp_op_is_self_contained(op)
                 ? !is_alone || nsp_sets_overlap(sets, op->mentions, outer)
                 : is_group && ((op->is_volatile && !is_alone) || !can_see(sets, op, outer));
    const bool has_choice =
        is_group || (op->kind == NSP_OP_GRAPH && op->graph_name.variable != NSP_NO_VAR);
    /* A table that depends on substituted values is filled for each row, and saves nothing. */
    if (!*needs && has_choice && !is_alone &&
        !nsp_sets_overlap(sets, op->mentions, site->substituted))
        NSP_TRY(nsp_prefers_table(site, op, needs));
    return sets->status;
}

static nsp_status plan_values(const nsp_site *site, nsp_op *op, nsp_set live)
{
    nsp_site plain = *site;
    plain.substituted = site->execution->sets->empty;
    return site->has_one_row_at_most ? nsp_add_values(site, op, live)
                                     : nsp_add_table(&plain, op, live, nsp_plan_join);
}

static nsp_status plan_graph(const nsp_site *site, nsp_op *op, nsp_set live)
{
    nsp_execution *const execution = site->execution;
    const nsp_slot name = op->graph_name;
    if (name.variable != NSP_NO_VAR)
        return nsp_add_graph(site, op, live, nsp_plan_join);
    if (!nsp_dataset_has_named(&execution->dataset, name.constant)) {
        nsp_op *const no_rows = NSP_ARENA_NEW(&execution->arena, nsp_op, 1);
        if (!no_rows)
            return NSP_ERR_NO_MEMORY;
        *no_rows = (nsp_op){.kind = NSP_OP_VALUES, .scope = execution->sets->empty};
        return nsp_add_values(site, no_rows, live);
    }
    nsp_site inside = *site;
    NSP_TRY(nsp_execution_new_graph(execution, name.constant, &inside.graph));
    return nsp_plan_join(&inside, op->parts, live);
}

static nsp_status plan_in_line(nsp_site *site, nsp_op *op, nsp_set live)
{
    switch (op->kind) {
    case NSP_OP_MATCH:
        return nsp_add_match(site, op, live);
    case NSP_OP_VALUES:
        return plan_values(site, op, live);
    case NSP_OP_GROUP:
        return plan_group(site, op, live);
    case NSP_OP_GRAPH:
        return plan_graph(site, op, live);
    case NSP_OP_AGGREGATE:
        return nsp_add_aggregate(site, op, live, nsp_plan_join);
    case NSP_OP_ORDER:
        return nsp_add_order(site, op, live, nsp_plan_join);
    case NSP_OP_DISTINCT:
        return nsp_add_distinct(site, op, live, nsp_plan_join);
    case NSP_OP_SLICE:
        return nsp_add_slice(site, op, live, nsp_plan_join);
    case NSP_OP_CONSTRUCT:
        return nsp_add_construct(site, op, live, nsp_plan_join);
    case NSP_OP_DESCRIBE:
        return nsp_add_describe(site, op, live, nsp_plan_join);
    default:
        return nsp_add_nest(site, op, live, nsp_plan_join);
    }
}

/* Whether a property path may match a term that is written at its end and is not in the graph. */
static bool may_stand_still(const nsp_path *path)
{
    bool may = path->kind == NSP_PATH_ZERO_OR_MORE || path->kind == NSP_PATH_ZERO_OR_ONE;
    for (size_t i = 0; !may && i < path->part_count; i++)
        may = may_stand_still(&path->parts[i]);
    return may && !path->has_axis;
}

/* Whether to substitute these variables' values is the same as to join with them. */
static bool substitution_is_join(nsp_sets *sets, const nsp_op *op, nsp_set variables)
{
    if (!nsp_sets_overlap(sets, op->mentions, variables))
        return true;
    if (op->kind == NSP_OP_MINUS || nsp_op_is_self_contained(op) ||
        (op->path && may_stand_still(op->path)) ||
        (op->kind == NSP_OP_GROUP && !can_see(sets, op, variables)))
        return false;
    bool is_join = true;
    for (size_t i = 0; is_join && i < op->part_count; i++)
        is_join = op->parts[i].kind == NSP_OP_EXISTS ||
                  substitution_is_join(sets, &op->parts[i], variables);
    return is_join;
}

/* For explaining: a modifier is in no order of joins, which is what estimates the other stages. */
static nsp_status estimate_modifier(const nsp_site *site, nsp_op *op)
{
    const bool makes_triples = op->kind == NSP_OP_CONSTRUCT || op->kind == NSP_OP_DESCRIBE;
    if (site->execution->purpose == NSP_TO_ANSWER || !nsp_op_is_self_contained(op) || makes_triples)
        return NSP_OK;
    NSP_TRY(nsp_estimate_op(site->execution, site->graph, op));
    site->pipeline->last->expected_rows = site->rows * op->estimate->rows;
    return NSP_OK;
}

nsp_status nsp_plan_join(nsp_site *site, nsp_op *op, nsp_set live)
{
    /* Within EXISTS too, one table may cost less than trying each row on each graph. */
    nsp_site joined = *site;
    if (op->kind == NSP_OP_GRAPH &&
        substitution_is_join(site->execution->sets, op, site->substituted))
        joined.substituted = site->execution->sets->empty;
    bool by_table = false;
    NSP_TRY(needs_table(&joined, op, &by_table));
    NSP_TRY(by_table ? nsp_add_table(&joined, op, live, nsp_plan_join)
                     : plan_in_line(site, op, live));
    NSP_TRY(estimate_modifier(site, op));
    move_past(site, op);
    return site->execution->sets->status;
}

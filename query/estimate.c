#include "query/estimate.h"

#include <math.h>

#include "query/join_order.h"
#include "query/stages/stages.h"

enum { GRAPH_LOOKUP_COST = 100, SAMPLED_GRAPHS = 32 };

nsp_id nsp_typical_graph(const nsp_execution *execution)
{
    const nsp_ids named = nsp_dataset_named(&execution->dataset);
    const size_t samples = nsp_min(named.count, SAMPLED_GRAPHS);
    nsp_id largest = NSP_NO_ID;
    size_t largest_size = 0;
    for (size_t i = 0; i < samples; i++) {
        const nsp_id name = named.items[i * named.count / samples];
        const nsp_graph graph = nsp_dataset_graph(&execution->dataset, name);
        if (nsp_graph_size(&graph) >= largest_size) {
            largest = name;
            largest_size = nsp_graph_size(&graph);
        }
    }
    return largest;
}

double *nsp_distinct_of(const nsp_estimate *estimate, nsp_var variable)
{
    const nsp_ids variables = {estimate->variables.items, estimate->variables.count};
    return nsp_ids_contain(variables, variable)
               ? &estimate->distinct[nsp_ids_lower_bound(variables, variable)]
               : NULL;
}

static void cap(nsp_estimate *estimate, nsp_var variable, double most)
{
    double *const distinct = nsp_distinct_of(estimate, variable);
    if (distinct)
        *distinct = fmin(*distinct, most);
}

static void cap_by(nsp_estimate *estimate, const nsp_estimate *part, double factor)
{
    for (size_t i = 0; i < part->variables.count; i++)
        cap(estimate, part->variables.items[i], factor * part->distinct[i]);
}

static nsp_status estimate_match(nsp_execution *execution, nsp_active_graph *graph,
                                 const nsp_op *op, nsp_estimate *estimate)
{
    const nsp_triple_shape shape = nsp_shape_of_op(op, execution->sets->empty);
    nsp_view *view = NULL;
    nsp_matcher *matcher = NULL;
    nsp_forecast forecast;
    NSP_TRY(nsp_active_graph_view(graph, &view));
    NSP_TRY(nsp_matcher_new(view, &execution->terms, &shape, &matcher));
    NSP_TRY(nsp_matcher_forecast(matcher, &forecast));
    const nsp_pattern_size size = forecast.size;
    estimate->rows = size.rows;
    estimate->cost = forecast.cost;
    estimate->lookup = forecast.lookup;
    estimate->is_memoised = forecast.is_memoised;
    if (shape.same_ends)
        estimate->rows /= fmax(1, fmax(size.distinct[NSP_SUBJECT], size.distinct[NSP_OBJECT]));
    for (size_t i = 0; i < NSP_POSITIONS; i++)
        cap(estimate, op->slots[i].variable, size.distinct[i]);
    return NSP_OK;
}

static nsp_status estimate_group(nsp_execution *execution, nsp_active_graph *graph, nsp_op *op,
                                 nsp_estimate *estimate)
{
    const nsp_site alone = nsp_first_site(execution, NULL, graph);
    nsp_join_order order;
    NSP_TRY(nsp_order_joins(&alone, op, &order));
    estimate->rows = order.rows;
    estimate->cost = order.cost;
    for (size_t i = 0; i < op->part_count; i++) {
        estimate->lookup += op->parts[i].estimate->lookup;
        cap_by(estimate, op->parts[i].estimate, 1);
    }
    return NSP_OK;
}

static nsp_status estimate_graph(nsp_execution *execution, const nsp_op *op, nsp_estimate *estimate)
{
    const nsp_slot name = op->graph_name;
    const double graphs = name.variable != NSP_NO_VAR
                              ? (double)nsp_dataset_named(&execution->dataset).count
                              : nsp_dataset_has_named(&execution->dataset, name.constant);
    if (graphs == 0)
        return NSP_OK;
    nsp_active_graph *inner = NULL;
    NSP_TRY(nsp_execution_new_graph(
        execution, name.variable != NSP_NO_VAR ? nsp_typical_graph(execution) : name.constant,
        &inner));
    NSP_TRY(nsp_estimate_op(execution, inner, op->parts));
    nsp_active_graph_close(inner);
    const nsp_estimate *const part = op->parts->estimate;
    /* The other graphs may have what the typical one lacks. */
    estimate->rows = graphs * fmax(part->rows, 1);
    estimate->cost = graphs * (part->cost + GRAPH_LOOKUP_COST);
    estimate->lookup = part->lookup;
    for (size_t i = 0; i < part->variables.count; i++)
        cap(estimate, part->variables.items[i], graphs * fmax(part->distinct[i], 1));
    cap(estimate, name.variable, graphs);
    return NSP_OK;
}

static void estimate_from_parts(const nsp_op *op, nsp_estimate *estimate)
{
    for (size_t i = 0; i < op->part_count; i++) {
        estimate->rows += op->parts[i].estimate->rows;
        estimate->cost += op->parts[i].estimate->cost;
        estimate->lookup += op->parts[i].estimate->lookup;
    }
    if (op->part_count == 1)
        cap_by(estimate, op->parts->estimate, 1);
    if (op->kind == NSP_OP_SLICE)
        estimate->rows = fmin(estimate->rows, (double)op->limit);
    if (op->kind == NSP_OP_AGGREGATE || op->kind == NSP_OP_DISTINCT) {
        double combinations = 1;
        for (size_t i = 0; i < op->variables.count; i++) {
            const double *const distinct = nsp_distinct_of(estimate, op->variables.items[i]);
            combinations *= distinct ? *distinct : 1;
        }
        estimate->rows = fmax(1, fmin(estimate->rows, combinations));
    }
}

nsp_status nsp_estimate_op(nsp_execution *execution, nsp_active_graph *graph, nsp_op *op)
{
    if (op->estimate)
        return NSP_OK;
    nsp_estimate *const estimate = NSP_ARENA_NEW(&execution->arena, nsp_estimate, 1);
    const nsp_vars variables = nsp_set_list(
        execution->sets,
        nsp_op_is_barrier(op) && op->kind != NSP_OP_BIND ? op->parts->scope : op->scope);
    double *const distinct = NSP_ARENA_NEW(&execution->arena, double, variables.count);
    if (!estimate || !distinct)
        return NSP_ERR_NO_MEMORY;
    *estimate = (nsp_estimate){.variables = variables, .distinct = distinct};
    for (size_t i = 0; i < variables.count; i++)
        distinct[i] = NSP_MOST_ROWS;

    if (op->kind == NSP_OP_MATCH) {
        NSP_TRY(estimate_match(execution, graph, op, estimate));
    } else if (op->kind == NSP_OP_VALUES) {
        estimate->rows = estimate->cost = (double)op->row_count;
    } else if (op->kind == NSP_OP_FILTER || op->kind == NSP_OP_BIND) {
        estimate->rows = estimate->lookup = 1;
    } else if (op->kind == NSP_OP_GROUP) {
        NSP_TRY(estimate_group(execution, graph, op, estimate));
    } else if (op->kind == NSP_OP_GRAPH) {
        NSP_TRY(estimate_graph(execution, op, estimate));
    } else {
        for (size_t i = 0; i < op->part_count; i++)
            NSP_TRY(nsp_estimate_op(execution, graph, &op->parts[i]));
        estimate_from_parts(op, estimate);
    }
    for (size_t i = 0; i < variables.count; i++)
        distinct[i] = fmax(1, fmin(distinct[i], estimate->rows));
    op->estimate = estimate;
    return execution->sets->status;
}

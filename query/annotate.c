/* Which variables each operation mentions, may bind, and always binds. */
#include "query/algebra_builder.h"

#include "parser/variables.h"

static void bind_certainly(nsp_op *op, nsp_set variables)
{
    op->mentions = op->scope = op->certain = variables;
}

static void annotate_match(nsp_sets *sets, nsp_op *op)
{
    nsp_word *const variables = nsp_set_new(sets);
    for (size_t i = 0; i < NSP_POSITIONS; i++)
        if (op->slots[i].variable != NSP_NO_VAR)
            nsp_bit_set(variables, op->slots[i].variable);
    bind_certainly(op, variables);
}

static void annotate_values(nsp_sets *sets, nsp_op *op)
{
    op->mentions = op->scope = nsp_set_of(sets, op->variables);
    nsp_word *const certain = nsp_set_copy(sets, op->scope);
    for (size_t i = 0; i < op->row_count * op->variables.count; i++)
        if (op->ids[i] == NSP_NO_ID)
            nsp_bit_clear(certain, op->variables.items[i % op->variables.count]);
    op->certain = certain;
}

/* A union is certain of what all of its parts are, and anything else of what one of them is. */
static void combine_parts(nsp_sets *sets, nsp_op *op)
{
    nsp_word *const mentions = nsp_set_new(sets);
    nsp_word *const scope = nsp_set_new(sets);
    nsp_word *const certain = nsp_set_new(sets);
    for (size_t i = 0; i < op->part_count; i++) {
        const nsp_op *const part = &op->parts[i];
        nsp_set_add_all(sets, mentions, part->mentions);
        nsp_set_add_all(sets, scope, part->scope);
        for (size_t w = 0; w < sets->words; w++)
            certain[w] = op->kind == NSP_OP_UNION && i > 0 ? certain[w] & part->certain[w]
                                                           : certain[w] | part->certain[w];
    }
    op->mentions = mentions;
    op->scope = scope;
    op->certain = certain;
}

static void annotate_computation(nsp_sets *sets, nsp_op *op)
{
    nsp_word *const mentions = nsp_set_new(sets);
    nsp_mark_expr_variables(op->expr, mentions);
    op->mentions = mentions;
    op->scope = op->certain = sets->empty;
    if (op->kind == NSP_OP_BIND) {
        nsp_bit_set(mentions, op->variable);
        op->scope = nsp_set_of_one(sets, op->variable);
        op->certain = op->expr->kind == NSP_EXPR_CONSTANT ? op->scope : sets->empty;
    }
}

static void annotate_aggregate(nsp_sets *sets, nsp_op *op)
{
    const nsp_set keys = nsp_set_of(sets, op->variables);
    nsp_word *const scope = nsp_set_copy(sets, keys);
    for (size_t i = 0; i < op->aggregate_count; i++)
        nsp_bit_set(scope, op->aggregates[i].call->variable);
    op->mentions = nsp_set_union(sets, op->mentions, scope);
    op->scope = scope;
    op->certain = nsp_set_common(sets, op->certain, keys);
}

static void restrict_to(nsp_sets *sets, nsp_op *op, nsp_set variables)
{
    op->scope = nsp_set_common(sets, op->scope, variables);
    op->certain = nsp_set_common(sets, op->certain, variables);
}

void nsp_annotate(nsp_sets *sets, nsp_op *op)
{
    for (size_t i = 0; i < op->part_count; i++) {
        nsp_annotate(sets, &op->parts[i]);
        op->is_volatile |= op->parts[i].is_volatile;
    }
    if (op->kind != NSP_OP_MATCH)
        combine_parts(sets, op);
    switch (op->kind) {
    case NSP_OP_MATCH:
        annotate_match(sets, op);
        break;
    case NSP_OP_VALUES:
        annotate_values(sets, op);
        break;
    case NSP_OP_GRAPH:
        if (op->graph_name.variable != NSP_NO_VAR) {
            op->mentions = nsp_set_with(sets, op->mentions, op->graph_name.variable);
            op->scope = nsp_set_with(sets, op->scope, op->graph_name.variable);
            op->certain = nsp_set_with(sets, op->certain, op->graph_name.variable);
        }
        break;
    case NSP_OP_OPTIONAL:
        op->certain = sets->empty;
        break;
    case NSP_OP_MINUS:
    case NSP_OP_EXISTS:
        op->scope = op->certain = sets->empty;
        break;
    case NSP_OP_FILTER:
    case NSP_OP_BIND:
        annotate_computation(sets, op);
        break;
    case NSP_OP_PROJECT:
        op->mentions = nsp_set_of(sets, op->variables);
        restrict_to(sets, op, op->mentions);
        break;
    case NSP_OP_DISTINCT:
        restrict_to(sets, op, nsp_set_of(sets, op->variables));
        break;
    case NSP_OP_AGGREGATE:
        annotate_aggregate(sets, op);
        break;
    case NSP_OP_CONSTRUCT:
    case NSP_OP_DESCRIBE:
        bind_certainly(op, nsp_set_of(sets, op->variables));
        break;
    case NSP_OP_GROUP:
    case NSP_OP_UNION:
    case NSP_OP_ORDER:
    case NSP_OP_SLICE:
        break;
    }
}

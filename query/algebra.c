/* The builder, and a whole query to operations. */
#include "query/algebra_builder.h"

#include "base/limits.h"
#include "base/text.h"

nsp_status nsp_slot_of(nsp_terms *terms, const nsp_node *node, nsp_slot *slot)
{
    *slot = (nsp_slot){node->variable, NSP_NO_ID};
    return node->variable == NSP_NO_VAR ? nsp_terms_intern(terms, &node->term, &slot->constant)
                                        : NSP_OK;
}

bool nsp_expr_calls(const nsp_expr *expr, const char *name)
{
    return expr->kind == NSP_EXPR_BUILTIN && nsp_text_equal(expr->name, nsp_text_of(name));
}

nsp_status nsp_builder_push(nsp_builder *builder, nsp_op op)
{
    NSP_TRY(nsp_task_spend(builder->terms->task, 1));
    builder->algebra->op_count++;
    return NSP_PUSH(builder->arena->heap, &builder->stack, op);
}

nsp_status nsp_builder_wrap(nsp_builder *builder, size_t start, nsp_op parent)
{
    parent.part_count = builder->stack.count - start;
    if (parent.part_count > 0) {
        parent.parts = nsp_arena_copy(builder->arena, builder->stack.items + start,
                                      parent.part_count, sizeof parent);
        if (!parent.parts)
            return NSP_ERR_NO_MEMORY;
    }
    builder->stack.count = start;
    return nsp_builder_push(builder, parent);
}

nsp_status nsp_builder_new_variable(nsp_builder *builder, nsp_var *variable)
{
    if (builder->variable_count >= NSP_MAX_VARIABLES)
        return nsp_fail(builder->terms->task, NSP_ERR_LIMIT,
                        "the query needs more than the limit of %d variables", NSP_MAX_VARIABLES);
    *variable = (nsp_var)builder->variable_count++;
    return NSP_OK;
}

static nsp_status build_query(nsp_builder *builder)
{
    nsp_algebra *const algebra = builder->algebra;
    const nsp_form form = builder->tree->form;
    *algebra = (nsp_algebra){0};
    builder->variable_count = builder->tree->variable_count;
    builder->stack.count = 0;
    NSP_TRY(nsp_build_select(builder, &builder->tree->select, &algebra->columns));
    if (form == NSP_FORM_ASK)
        return nsp_builder_wrap(builder, 0, (nsp_op){.kind = NSP_OP_SLICE, .limit = 1});
    if (form == NSP_FORM_SELECT)
        return NSP_OK;

    NSP_TRY(nsp_builder_wrap(builder, 0,
                             (nsp_op){.kind = NSP_OP_PROJECT, .variables = algebra->columns}));
    nsp_var *const triple = NSP_ARENA_NEW(builder->arena, nsp_var, NSP_POSITIONS);
    if (!triple)
        return NSP_ERR_NO_MEMORY;
    for (size_t i = 0; i < NSP_POSITIONS; i++)
        triple[i] = (nsp_var)builder->variable_count++;
    algebra->columns = (nsp_vars){triple, NSP_POSITIONS};
    const nsp_op_kind kind = form == NSP_FORM_CONSTRUCT ? NSP_OP_CONSTRUCT : NSP_OP_DESCRIBE;
    return nsp_builder_wrap(builder, 0, (nsp_op){.kind = kind, .variables = algebra->columns});
}

nsp_status nsp_algebra_build(nsp_arena *arena, nsp_terms *terms, const nsp_tree *tree,
                             nsp_vars given, nsp_algebra *algebra)
{
    nsp_builder builder = {
        .arena = arena, .terms = terms, .tree = tree, .algebra = algebra, .given = given};
    nsp_status status = build_query(&builder);
    /* A function such as RAND tells repeated rows apart, and is only noticed on the way. */
    builder.keeps_repeats = algebra->is_volatile;
    if (status == NSP_OK && builder.keeps_repeats)
        status = build_query(&builder);
    if (status == NSP_OK)
        algebra->root = builder.stack.items[0];
    NSP_VECTOR_FREE(&builder.stack);
    NSP_TRY(status);
    algebra->row_variable = (nsp_var)builder.variable_count;
    NSP_TRY(nsp_sets_init(&algebra->sets, arena, builder.variable_count + 1));
    nsp_annotate(&algebra->sets, &algebra->root);
    return algebra->sets.status;
}

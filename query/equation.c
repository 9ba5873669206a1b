#include "query/equation.h"

#include "parser/variables.h"

static nsp_set variables_of(nsp_sets *sets, const nsp_expr *expr)
{
    nsp_word *const set = nsp_set_new(sets);
    nsp_mark_expr_variables(expr, set);
    return set;
}

/* A variable that only a BIND of the group binds, from values that are settled by then, is as good
 * as that BIND's expression; and that can be evaluated before the BIND's turn. */
static const nsp_expr *definition_of(const nsp_site *site, const nsp_op *group,
                                     const nsp_expr *side)
{
    nsp_sets *const sets = site->execution->sets;
    if (side->kind != NSP_EXPR_VARIABLE || nsp_bit_test(site->maybe, side->variable))
        return side;
    const nsp_expr *definition = side;
    nsp_word *const certain = nsp_set_new(sets);
    for (size_t i = 0; i < group->part_count; i++) {
        const nsp_op *const part = &group->parts[i];
        if (nsp_bit_test(part->scope, side->variable)) {
            if (definition != side || part->kind != NSP_OP_BIND || part->is_volatile ||
                part->part_count > 0 ||
                !nsp_sets_overlap_only_in(sets, variables_of(sets, part->expr), part->mentions,
                                          certain))
                return side;
            definition = part->expr;
        }
        nsp_set_add_all(sets, certain, part->certain);
    }
    return definition;
}

static nsp_oriented_equation orient(nsp_sets *sets, const nsp_expr *outer, const nsp_expr *inner)
{
    const nsp_set outer_set = variables_of(sets, outer);
    const nsp_set inner_set = variables_of(sets, inner);
    return (nsp_oriented_equation){{outer, inner, nsp_set_union(sets, outer_set, inner_set)},
                                   nsp_set_list(sets, outer_set),
                                   nsp_set_list(sets, inner_set)};
}

nsp_status nsp_find_equations(const nsp_site *site, const nsp_op *group, nsp_equations *found)
{
    nsp_sets *const sets = site->execution->sets;
    size_t filters = 0;
    for (size_t i = 0; i < group->part_count; i++)
        filters += group->parts[i].is_equation;
    nsp_oriented_equation *const items =
        NSP_ARENA_NEW(sets->arena, nsp_oriented_equation, 2 * filters);
    if (!items)
        return NSP_ERR_NO_MEMORY;
    *found = (nsp_equations){items, 0};
    for (size_t i = 0; i < group->part_count; i++) {
        const nsp_op *const filter = &group->parts[i];
        for (size_t side = 0; filter->is_equation && side < 2; side++) {
            NSP_TRY(nsp_task_spend(site->execution->task, group->part_count));
            const nsp_expr *const sides = filter->expr->arguments;
            const nsp_oriented_equation next =
                orient(sets, &sides[side], definition_of(site, group, &sides[1 - side]));
            if (next.outer.count > 0 && next.inner.count > 0)
                items[found->count++] = next;
        }
    }
    return sets->status;
}

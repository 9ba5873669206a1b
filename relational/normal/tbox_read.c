/* What constraints and tables say in the paper's logic. */
#include "relational/normal/inclusions.h"
#include "relational/vocabulary.h"

/* ---- Constraints --------------------------------------------------------------------------- */

/* That a term has at most one value for a path is an id of the values, by the way back. With
 * `test`, it is so only for that concept's members. */
static nsp_status add_one_value(nsp_tbox *tbox, const nsp_constraint *source,
                                const nsp_id_tree *path, const nsp_concept *test)
{
    const size_t length = path->step_count;
    nsp_id_step *const steps = NSP_ARENA_NEW(&tbox->arena, nsp_id_step, length + 1);
    nsp_id_tree *const branch = NSP_ARENA_NEW(&tbox->arena, nsp_id_tree, 1);
    if (!steps || !branch)
        return NSP_ERR_NO_MEMORY;
    for (size_t i = 0; i < length; i++)
        steps[i].what = nsp_having(nsp_role_inverse(path->steps[length - 1 - i].what.role));
    *branch = (nsp_id_tree){.steps = steps, .step_count = length};
    if (test)
        steps[branch->step_count++] = (nsp_id_step){true, *test};
    return nsp_tbox_add_rule(tbox, (nsp_rule){.holder = steps[0].what,
                                              .tree = {.branches = branch, .branch_count = 1},
                                              .source = source,
                                              .label = source->label});
}

static nsp_status add_disjointness(nsp_tbox *tbox, const nsp_constraint *constraint)
{
    for (size_t i = 0; i < constraint->tree.branch_count; i++) {
        const nsp_id_step member = constraint->tree.branches[i].steps[0];
        nsp_symbol symbol = 0;
        NSP_TRY(nsp_tbox_enter(tbox, member.what, &symbol));
        nsp_meaning *const meaning = nsp_meaning_of(tbox, symbol);
        meaning->is_tested = true;
        NSP_TRY(nsp_list_push(tbox->task->heap, &tbox->lists,
                              member.is_test ? &meaning->concept_groups : &meaning->role_groups,
                              tbox->group_count));
    }
    tbox->group_count++;
    return NSP_OK;
}

static nsp_status add_constraint(nsp_tbox *tbox, const nsp_constraint *constraint)
{
    switch (constraint->kind) {
    case NSP_FUNCTIONAL:
        return add_one_value(tbox, constraint, &constraint->tree.branches[0], NULL);
    case NSP_DISJOINT_CLASSES:
    case NSP_DISJOINT_PROPERTIES:
        return add_disjointness(tbox, constraint);
    case NSP_IDENTIFICATION:
    case NSP_KEY:
        return nsp_tbox_add_rule(tbox, (nsp_rule){.holder = constraint->holder,
                                                  .tree = constraint->tree,
                                                  .source = constraint,
                                                  .label = constraint->label});
    default:
        return NSP_OK;
    }
}

/* A key and rdfc:Func allow one value at each step of each path. */
static nsp_status add_single_values(nsp_tbox *tbox, const nsp_constraint *constraint)
{
    if (constraint->kind != NSP_KEY && constraint->kind != NSP_TOTAL)
        return NSP_OK;
    for (size_t i = 0; i < constraint->tree.branch_count; i++)
        for (nsp_id_tree start = constraint->tree.branches[i]; start.step_count > 0;
             start.step_count--)
            NSP_TRY(add_one_value(tbox, constraint, &start, &constraint->holder));
    return NSP_OK;
}

/* ---- Tables -------------------------------------------------------------------------------- */

/* The rows are a set of complete tuples, as Theorem 4 needs. */
static nsp_status add_table(nsp_tbox *tbox, const nsp_arc *columns, size_t count)
{
    const nsp_concept table = {.class_ = columns[0].from};
    nsp_id_step *const steps = NSP_ARENA_NEW(&tbox->arena, nsp_id_step, count);
    nsp_id_tree *const branches = NSP_ARENA_NEW(&tbox->arena, nsp_id_tree, count);
    if (!steps || !branches)
        return NSP_ERR_NO_MEMORY;
    for (size_t i = 0; i < count; i++) {
        steps[i].what = nsp_having(nsp_forwards(columns[i].to));
        branches[i] = (nsp_id_tree){.steps = &steps[i], .step_count = 1};
        NSP_TRY(nsp_tbox_include(tbox, table, steps[i].what));
    }
    tbox->has_tables = true;
    return nsp_tbox_add_rule(
        tbox, (nsp_rule){.holder = table, .tree = {.branches = branches, .branch_count = count}});
}

static nsp_status add_tables(nsp_tbox *tbox, nsp_world *world)
{
    nsp_arcs columns = {0};
    nsp_status status =
        nsp_world_arcs(world, nsp_forwards(nsp_world_find(world, NSP_RDFC "column")), &columns);
    for (nsp_arc_run run = {0}; status == NSP_OK && run.end < columns.count;) {
        run = nsp_arcs_run_at(&columns, run.end);
        status = add_table(tbox, &columns.items[run.begin], nsp_run_length(run));
    }
    NSP_VECTOR_FREE(&columns);
    return status;
}

nsp_status nsp_tbox_read(nsp_tbox *tbox, nsp_world *world, const nsp_constraints *constraints)
{
    *tbox = (nsp_tbox){.task = world->task, .arena.heap = world->task->heap};
    for (size_t i = 0; i < constraints->list.count; i++)
        NSP_TRY(add_constraint(tbox, constraints->list.items[i]));
    /* Of two rules that say the same, the earlier is shown, and these are the wordier. */
    for (size_t i = 0; i < constraints->list.count; i++)
        NSP_TRY(add_single_values(tbox, constraints->list.items[i]));
    NSP_TRY(add_tables(tbox, world));
    return nsp_tbox_read_inclusions(tbox, world);
}

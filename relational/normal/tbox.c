#include "relational/normal/tbox.h"

void nsp_tbox_free(nsp_tbox *tbox)
{
    nsp_arena_free(&tbox->arena);
    NSP_VECTOR_FREE(&tbox->meanings);
    nsp_map_free(&tbox->symbols);
    NSP_VECTOR_FREE(&tbox->lists);
    NSP_VECTOR_FREE(&tbox->rules);
}

/* ---- Symbols ------------------------------------------------------------------------------- */

static uint64_t key_of(nsp_concept what)
{
    return what.class_ != NSP_NO_ID ? what.class_ : (uint64_t)what.role.property << 32;
}

nsp_symbol nsp_tbox_symbol(const nsp_tbox *tbox, nsp_concept what)
{
    const nsp_symbol forwards = nsp_map_get(&tbox->symbols, key_of(what));
    return what.class_ == NSP_NO_ID && what.role.is_inverse ? nsp_symbol_inverse(forwards)
                                                            : forwards;
}

/* Symbols come in pairs, of which a class uses only the first. */
nsp_status nsp_tbox_enter(nsp_tbox *tbox, nsp_concept what, nsp_symbol *symbol)
{
    if (nsp_map_get(&tbox->symbols, key_of(what)) == NSP_MAP_ABSENT) {
        nsp_heap *const heap = tbox->task->heap;
        NSP_TRY(nsp_map_put(heap, &tbox->symbols, key_of(what), tbox->meanings.count));
        const nsp_role role = nsp_forwards(what.role.property);
        NSP_TRY(NSP_PUSH(heap, &tbox->meanings, (nsp_meaning){.what = {what.class_, role}}));
        NSP_TRY(NSP_PUSH(heap, &tbox->meanings,
                         (nsp_meaning){.what = {what.class_, nsp_role_inverse(role)}}));
    }
    *symbol = nsp_tbox_symbol(tbox, what);
    return nsp_task_spend(tbox->task, 1);
}

/* ---- Rules --------------------------------------------------------------------------------- */

static nsp_status file_step(nsp_tbox *tbox, nsp_id_step step)
{
    nsp_symbol symbol = 0;
    NSP_TRY(nsp_tbox_enter(tbox, step.what, &symbol));
    if (step.is_test) {
        nsp_meaning_of(tbox, symbol)->is_tested = true;
        return NSP_OK;
    }
    const nsp_symbol ways[] = {symbol, nsp_symbol_inverse(symbol)};
    for (size_t i = 0; i < NSP_COUNT_OF(ways); i++)
        NSP_TRY(nsp_list_push(tbox->task->heap, &tbox->lists, &nsp_meaning_of(tbox, ways[i])->rules,
                              tbox->rules.count));
    return NSP_OK;
}

/* `moves` lead to the tree from the rule's root. */
static nsp_status file_tree(nsp_tbox *tbox, nsp_rule *rule, const nsp_id_tree *tree, size_t moves)
{
    for (size_t i = 0; i < tree->step_count; i++) {
        NSP_TRY(file_step(tbox, tree->steps[i]));
        moves += !tree->steps[i].is_test;
    }
    rule->is_local &= moves <= 1;
    for (size_t i = 0; i < tree->branch_count; i++)
        NSP_TRY(file_tree(tbox, rule, &tree->branches[i], moves));
    return NSP_OK;
}

nsp_status nsp_tbox_add_rule(nsp_tbox *tbox, nsp_rule rule)
{
    rule.is_local = true;
    NSP_TRY(file_step(tbox, (nsp_id_step){true, rule.holder}));
    NSP_TRY(file_tree(tbox, &rule, &rule.tree, 0));
    return NSP_PUSH(tbox->task->heap, &tbox->rules, rule);
}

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

typedef struct {
    bool is_local;
    nsp_symbol rarest; /* of those that the rule needs, the one with the fewest rules so far */
} survey;

static nsp_status enter_step(nsp_tbox *tbox, nsp_id_step step, survey *seen)
{
    nsp_symbol symbol = 0;
    NSP_TRY(nsp_tbox_enter(tbox, step.what, &symbol));
    nsp_meaning *const meaning = nsp_meaning_of(tbox, symbol);
    meaning->is_tested |= step.is_test;
    if (meaning->rule_count < nsp_meaning_of(tbox, seen->rarest)->rule_count)
        seen->rarest = symbol;
    return NSP_OK;
}

/* `moves` lead to the tree from the rule's root. */
static nsp_status enter_tree(nsp_tbox *tbox, const nsp_id_tree *tree, size_t moves, survey *seen)
{
    for (size_t i = 0; i < tree->step_count; i++) {
        NSP_TRY(enter_step(tbox, tree->steps[i], seen));
        moves += !tree->steps[i].is_test;
    }
    seen->is_local &= moves <= 1;
    for (size_t i = 0; i < tree->branch_count; i++)
        NSP_TRY(enter_tree(tbox, &tree->branches[i], moves, seen));
    return NSP_OK;
}

nsp_status nsp_tbox_add_rule(nsp_tbox *tbox, nsp_rule rule)
{
    survey seen = {.is_local = true};
    NSP_TRY(nsp_tbox_enter(tbox, rule.holder, &seen.rarest));
    nsp_meaning_of(tbox, seen.rarest)->is_tested = true;
    NSP_TRY(enter_tree(tbox, &rule.tree, 0, &seen));
    rule.is_local = seen.is_local;
    nsp_meaning *const rarest = nsp_meaning_of(tbox, seen.rarest);
    rarest->rule_count++;
    NSP_TRY(nsp_list_push(tbox->task->heap, &tbox->lists, &rarest->rules, tbox->rules.count));
    return NSP_PUSH(tbox->task->heap, &tbox->rules, rule);
}

#include "relational/normal/candidate.h"

#include "base/sort.h"

static const nsp_tbox *tbox_of(const nsp_candidate *candidate)
{
    return candidate->trial.sketch.tbox;
}

void nsp_candidate_free(nsp_candidate *candidate)
{
    NSP_VECTOR_FREE(&candidate->parts);
    NSP_VECTOR_FREE(&candidate->choices);
    nsp_arena_free(&candidate->arena);
    nsp_chase_free(&candidate->trial);
}

/* ---- From parts to a rule ------------------------------------------------------------------ */

/* The first class that is kept, or else the first test, or else the first branch. */
static const nsp_id_part *choose_holder(const nsp_candidate *candidate)
{
    const nsp_id_part *holder = NULL;
    for (size_t i = 0; i < candidate->parts.count; i++) {
        const nsp_id_part *const part = &candidate->parts.items[i];
        if (part->is_kept && part->kind == NSP_CLASS_TEST)
            return part;
        if (part->is_kept && part->kind != NSP_VALUE_TEST && !holder)
            holder = part;
    }
    return holder;
}

/* The root's other tests start the first branch. Without a branch, the rule is left zeroed. */
static nsp_status assemble(const nsp_candidate *candidate, nsp_arena *arena, nsp_rule *rule)
{
    const nsp_tbox *const tbox = tbox_of(candidate);
    size_t kept = 0;
    for (size_t i = 0; i < candidate->parts.count; i++)
        kept += candidate->parts.items[i].is_kept;
    nsp_id_step *const steps = NSP_ARENA_NEW(arena, nsp_id_step, kept + 1);
    nsp_id_tree *const branches = NSP_ARENA_NEW(arena, nsp_id_tree, kept + 1);
    if (!steps || !branches)
        return NSP_ERR_NO_MEMORY;
    const nsp_id_part *const holder = choose_holder(candidate);
    nsp_id_tree *branch = branches;
    branch->steps = steps;
    *rule = (nsp_rule){0};
    bool is_branch_kept = false;
    for (size_t i = 0, used = 0; i < candidate->parts.count; i++) {
        const nsp_id_part *const part = &candidate->parts.items[i];
        const bool is_test = part->kind != NSP_BRANCH;
        is_branch_kept = is_test ? is_branch_kept : part->is_kept;
        if (!part->is_kept || (is_test && part == holder) ||
            (part->kind == NSP_VALUE_TEST && !is_branch_kept))
            continue;
        if (!is_test && rule->tree.branch_count++ > 0)
            (++branch)->steps = &steps[used];
        steps[used++] = (nsp_id_step){is_test, nsp_meaning_of(tbox, part->symbol)->what};
        branch->step_count++;
    }
    if (rule->tree.branch_count > 0) {
        rule->holder = nsp_meaning_of(tbox, holder->symbol)->what;
        rule->tree.branches = branches;
    }
    return nsp_task_spend(tbox->task, candidate->parts.count);
}

static nsp_status prove(nsp_candidate *candidate, bool *is_entailed)
{
    nsp_rule rule;
    nsp_arena_clear(&candidate->arena);
    NSP_TRY(assemble(candidate, &candidate->arena, &rule));
    *is_entailed = false;
    if (rule.tree.branch_count == 0)
        return NSP_OK;
    return nsp_chase_prove(&candidate->trial, &rule, NSP_BY_EVERYTHING, is_entailed);
}

/* ---- All that two nodes share -------------------------------------------------------------- */

static nsp_status add_part(nsp_candidate *candidate, nsp_part_kind kind, nsp_symbol symbol)
{
    return NSP_PUSH(tbox_of(candidate)->task->heap, &candidate->parts,
                    (nsp_id_part){kind, symbol, true});
}

/* A class that nothing tests for tells no more than its superconcepts, which are there too. */
static nsp_status add_tests(nsp_candidate *candidate, nsp_sketch *sketch, nsp_vertex a,
                            nsp_vertex b, bool are_roots)
{
    const nsp_tbox *const tbox = sketch->tbox;
    nsp_id_vector *const shared = &candidate->choices;
    shared->count = 0;
    nsp_list types = sketch->nodes.items[nsp_sketch_leader(sketch, a)].types;
    for (nsp_symbol type = 0; nsp_list_take(&sketch->lists, &types, &type);)
        if ((nsp_is_role(tbox, type) || nsp_meaning_of(tbox, type)->is_tested) &&
            nsp_sketch_has_type(sketch, nsp_sketch_leader(sketch, b), type))
            NSP_TRY(NSP_PUSH(tbox->task->heap, shared, type));
    NSP_TRY(nsp_sort_distinct(tbox->task, shared->items, &shared->count));
    for (size_t i = 0; i < shared->count; i++) {
        const nsp_part_kind at_root =
            nsp_is_role(tbox, shared->items[i]) ? NSP_ROLE_TEST : NSP_CLASS_TEST;
        NSP_TRY(add_part(candidate, are_roots ? at_root : NSP_VALUE_TEST, shared->items[i]));
    }
    return NSP_OK;
}

nsp_status nsp_candidate_try(nsp_candidate *candidate, nsp_sketch *sketch,
                             const nsp_sharing *sharings, size_t count, bool *is_entailed)
{
    candidate->parts.count = 0;
    NSP_TRY(add_tests(candidate, sketch, sharings->first, sharings->second, true));
    for (size_t i = 0; i < count; i++) {
        NSP_TRY(add_part(candidate, NSP_BRANCH, sharings[i].role));
        NSP_TRY(add_tests(candidate, sketch, sharings[i].value, sharings[i].value, false));
    }
    return prove(candidate, is_entailed);
}

/* ---- Only what is needed ------------------------------------------------------------------- */

static void set_kept(nsp_candidate *candidate, nsp_ids choices, bool is_kept)
{
    for (size_t i = 0; i < choices.count; i++)
        candidate->parts.items[choices.items[i]].is_kept = is_kept;
}

/* Gives up all these parts at once if it can, and else tries each half. */
static nsp_status give_up(nsp_candidate *candidate, nsp_ids choices)
{
    bool is_entailed = false;
    set_kept(candidate, choices, false);
    NSP_TRY(prove(candidate, &is_entailed));
    if (is_entailed)
        return NSP_OK;
    set_kept(candidate, choices, true);
    if (choices.count == 1)
        return NSP_OK;
    const nsp_ids first_half = nsp_ids_take(&choices, choices.count / 2);
    NSP_TRY(give_up(candidate, choices));
    return give_up(candidate, first_half);
}

static nsp_status give_up_kind(nsp_candidate *candidate, nsp_part_kind kind)
{
    nsp_id_vector *const choices = &candidate->choices;
    choices->count = 0;
    for (uint32_t i = 0; i < candidate->parts.count; i++)
        if (candidate->parts.items[i].kind == kind)
            NSP_TRY(NSP_PUSH(tbox_of(candidate)->task->heap, choices, i));
    return choices->count > 0 ? give_up(candidate, nsp_ids_of(choices)) : NSP_OK;
}

static bool has_domain(const nsp_tbox *tbox, nsp_symbol role, nsp_symbol class_)
{
    const nsp_meaning *const meaning = nsp_meaning_of(tbox, role);
    nsp_list wider = meaning->what.role.is_inverse ? 0 : meaning->superconcepts;
    for (nsp_symbol symbol = 0; nsp_list_take(&tbox->lists, &wider, &symbol);)
        if (symbol == class_)
            return true;
    return false;
}

/* An id reads better on a class than on whatever has a property, and a domain adds nothing. */
static void take_back_domain(nsp_candidate *candidate)
{
    const nsp_id_part *const holder = choose_holder(candidate);
    for (size_t i = 0; holder->kind != NSP_CLASS_TEST && i < candidate->parts.count; i++) {
        nsp_id_part *const part = &candidate->parts.items[i];
        if (part->kind == NSP_CLASS_TEST &&
            has_domain(tbox_of(candidate), holder->symbol, part->symbol)) {
            part->is_kept = true;
            return;
        }
    }
}

nsp_status nsp_candidate_finish(nsp_candidate *candidate, nsp_arena *arena, nsp_rule *rule)
{
    for (nsp_part_kind kind = NSP_ROLE_TEST; kind <= NSP_CLASS_TEST; kind++)
        NSP_TRY(give_up_kind(candidate, kind));
    take_back_domain(candidate);
    return assemble(candidate, arena, rule);
}

#include "relational/normal/chase.h"

enum { FEW_BRANCHES = 8 };

void nsp_chase_free(nsp_chase *chase)
{
    nsp_sketch_free(&chase->sketch);
    NSP_VECTOR_FREE(&chase->agenda);
    NSP_VECTOR_FREE(&chase->wide_agenda);
    nsp_map_free(&chase->is_on_agenda);
    nsp_map_free(&chase->movers);
    NSP_VECTOR_FREE(&chase->lists);
    NSP_VECTOR_FREE(&chase->matches);
    NSP_VECTOR_FREE(&chase->moves);
}

/* ---- The pairs that match a tree (Definition 6) -------------------------------------------- */

static nsp_status list_moves_back(nsp_chase *chase, nsp_concept move)
{
    const nsp_symbol role = nsp_tbox_symbol(chase->sketch.tbox, move);
    return nsp_sketch_arcs(&chase->sketch, nsp_symbol_inverse(role), &chase->moves);
}

/* At a leaf each node matches itself. Only those that the last move can reach will matter. */
static nsp_status match_leaf(nsp_chase *chase, const nsp_id_tree *leaf, nsp_arcs *pairs)
{
    nsp_task *const task = chase->sketch.tbox->task;
    size_t moved = leaf->step_count;
    while (moved > 0 && leaf->steps[moved - 1].is_test)
        moved--;
    if (moved > 0)
        NSP_TRY(list_moves_back(chase, leaf->steps[moved - 1].what));
    const size_t count = moved > 0 ? chase->moves.count : chase->sketch.nodes.count;
    pairs->count = 0;
    for (nsp_vertex i = 0; i < count; i++) {
        const nsp_vertex node =
            moved > 0 ? chase->moves.items[i].from : nsp_sketch_leader(&chase->sketch, i);
        NSP_TRY(NSP_PUSH(task->heap, pairs, (nsp_arc){node, node}));
    }
    return nsp_arcs_settle(task, pairs);
}

static void keep_members(const nsp_sketch *sketch, nsp_concept what, nsp_arcs *pairs)
{
    const nsp_symbol type = nsp_tbox_symbol(sketch->tbox, what);
    size_t kept = 0;
    for (size_t i = 0; i < pairs->count; i++)
        if (nsp_sketch_has_type(sketch, pairs->items[i].from, type) &&
            nsp_sketch_has_type(sketch, pairs->items[i].to, type))
            pairs->items[kept++] = pairs->items[i];
    pairs->count = kept;
}

/* Replaces the pairs that match after the step by those that match before it. */
static nsp_status step_back(nsp_chase *chase, nsp_id_step step, nsp_arcs *pairs)
{
    nsp_task *const task = chase->sketch.tbox->task;
    if (step.is_test) {
        keep_members(&chase->sketch, step.what, pairs);
        return nsp_task_spend(task, 1 + pairs->count);
    }
    NSP_TRY(list_moves_back(chase, step.what));
    NSP_TRY(nsp_arcs_compose(task, pairs, &chase->moves));
    NSP_TRY(nsp_arcs_invert(task, pairs));
    return nsp_arcs_compose(task, pairs, &chase->moves);
}

static bool is_before(nsp_arc a, nsp_arc b)
{
    return a.from != b.from ? a.from < b.from : a.to < b.to;
}

static void keep_common(nsp_arcs *pairs, const nsp_arcs *others)
{
    size_t kept = 0;
    for (size_t i = 0, j = 0; i < pairs->count; i++) {
        while (j < others->count && is_before(others->items[j], pairs->items[i]))
            j++;
        if (j < others->count && !is_before(pairs->items[i], others->items[j]))
            pairs->items[kept++] = pairs->items[i];
    }
    pairs->count = kept;
}

static nsp_status match(nsp_chase *chase, const nsp_id_tree *tree, nsp_arcs *pairs)
{
    NSP_TRY(tree->branch_count == 0 ? match_leaf(chase, tree, pairs)
                                    : match(chase, &tree->branches[0], pairs));
    nsp_arcs others = {0};
    nsp_status status = NSP_OK;
    for (size_t i = 1; status == NSP_OK && i < tree->branch_count && pairs->count > 0; i++) {
        status = match(chase, &tree->branches[i], &others);
        keep_common(pairs, &others);
    }
    NSP_VECTOR_FREE(&others);
    for (size_t i = tree->step_count; status == NSP_OK && i > 0 && pairs->count > 0; i--)
        status = step_back(chase, tree->steps[i - 1], pairs);
    return status;
}

/* ---- The agenda ---------------------------------------------------------------------------- */

static bool is_premise(const nsp_rule *rule, nsp_premises premises)
{
    if (premises == NSP_BY_SHOWN_RULES && (!rule->source || rule->is_dropped))
        return false;
    return rule->is_local || premises == NSP_BY_EVERYTHING;
}

static nsp_status schedule(nsp_chase *chase, uint32_t rule)
{
    nsp_task *const task = chase->sketch.tbox->task;
    if (nsp_map_get(&chase->is_on_agenda, rule) != true) {
        NSP_TRY(nsp_map_put(task->heap, &chase->is_on_agenda, rule, true));
        const bool is_wide = chase->sketch.tbox->rules.items[rule].tree.branch_count > FEW_BRANCHES;
        NSP_TRY(NSP_PUSH(task->heap, is_wide ? &chase->wide_agenda : &chase->agenda, rule));
    }
    return nsp_task_spend(task, 1);
}

static nsp_status note_moves(nsp_chase *chase, uint32_t rule, const nsp_id_tree *tree)
{
    nsp_task *const task = chase->sketch.tbox->task;
    for (size_t i = 0; i < tree->step_count; i++)
        if (!tree->steps[i].is_test)
            NSP_TRY(nsp_list_push_at(task->heap, &chase->lists, &chase->movers,
                                     tree->steps[i].what.role.property, rule));
    for (size_t i = 0; i < tree->branch_count; i++)
        NSP_TRY(note_moves(chase, rule, &tree->branches[i]));
    return nsp_task_spend(task, tree->step_count);
}

static nsp_status enlist(nsp_chase *chase, uint32_t position)
{
    const nsp_tbox *const tbox = chase->sketch.tbox;
    const nsp_rule *const rule = &tbox->rules.items[position];
    if (!is_premise(rule, chase->premises) ||
        nsp_map_get(&chase->is_on_agenda, position) != NSP_MAP_ABSENT)
        return nsp_task_spend(tbox->task, 1);
    NSP_TRY(note_moves(chase, position, &rule->tree));
    return schedule(chase, position);
}

/* Merging brings in no new concept, so no other rule can ever match. */
static nsp_status enlist_for(nsp_chase *chase, nsp_vertex node)
{
    const nsp_tbox *const tbox = chase->sketch.tbox;
    nsp_list types = chase->sketch.nodes.items[node].types;
    for (nsp_symbol type = 0; nsp_list_take(&chase->sketch.lists, &types, &type);) {
        nsp_list rules = nsp_meaning_of(tbox, type)->rules;
        for (uint32_t rule = 0; nsp_list_take(&tbox->lists, &rules, &rule);)
            NSP_TRY(enlist(chase, rule));
    }
    return NSP_OK;
}

/* A match that involves the node moves along one of its edges, and those show in its types. */
static nsp_status schedule_around(nsp_chase *chase, nsp_vertex node)
{
    const nsp_tbox *const tbox = chase->sketch.tbox;
    nsp_list types = chase->sketch.nodes.items[node].types;
    for (nsp_symbol type = 0; nsp_list_take(&chase->sketch.lists, &types, &type);) {
        const nsp_id property = nsp_meaning_of(tbox, type)->what.role.property;
        nsp_list rules = nsp_list_at(&chase->movers, property);
        for (uint32_t rule = 0; nsp_list_take(&chase->lists, &rules, &rule);)
            NSP_TRY(schedule(chase, rule));
    }
    return NSP_OK;
}

/* ---- The chase ----------------------------------------------------------------------------- */

static nsp_status apply(nsp_chase *chase, const nsp_rule *rule)
{
    nsp_sketch *const sketch = &chase->sketch;
    NSP_TRY(match(chase, &rule->tree, &chase->matches));
    keep_members(sketch, rule->holder, &chase->matches);
    for (size_t i = 0; i < chase->matches.count; i++) {
        const nsp_vertex kept = nsp_sketch_leader(sketch, chase->matches.items[i].from);
        const nsp_vertex merged = nsp_sketch_leader(sketch, chase->matches.items[i].to);
        if (kept == merged)
            continue;
        NSP_TRY(nsp_sketch_merge(sketch, kept, merged));
        NSP_TRY(schedule_around(chase, kept));
    }
    return NSP_OK;
}

static bool are_roots_merged(nsp_chase *chase)
{
    return nsp_sketch_leader(&chase->sketch, 0) == nsp_sketch_leader(&chase->sketch, 1);
}

/* A wide rule is dear, and each merge in a column schedules it, so it waits for all others. */
static nsp_status run(nsp_chase *chase, bool *follows)
{
    const nsp_tbox *const tbox = chase->sketch.tbox;
    size_t done = 0, wide_done = 0;
    while ((done < chase->agenda.count || wide_done < chase->wide_agenda.count) &&
           !are_roots_merged(chase)) {
        const uint32_t rule = done < chase->agenda.count ? chase->agenda.items[done++]
                                                         : chase->wide_agenda.items[wide_done++];
        NSP_TRY(nsp_map_put(tbox->task->heap, &chase->is_on_agenda, rule, false));
        NSP_TRY(apply(chase, &tbox->rules.items[rule]));
    }
    chase->agenda.count = chase->wide_agenda.count = 0;
    *follows = are_roots_merged(chase);
    return *follows ? NSP_OK : nsp_sketch_clashes(&chase->sketch, follows);
}

nsp_status nsp_chase_prove(nsp_chase *chase, const nsp_rule *rule, nsp_premises premises,
                           bool *follows)
{
    chase->premises = premises;
    chase->lists.count = 0;
    nsp_map_clear(&chase->is_on_agenda);
    nsp_map_clear(&chase->movers);
    NSP_TRY(nsp_sketch_draw(&chase->sketch, rule, premises != NSP_BY_SHOWN_RULES));
    for (nsp_vertex node = 0; node < chase->sketch.nodes.count; node++)
        NSP_TRY(enlist_for(chase, node));
    return run(chase, follows);
}

nsp_status nsp_chase_resume(nsp_chase *chase, size_t new_rule, bool *follows)
{
    NSP_TRY(enlist(chase, (uint32_t)new_rule));
    return run(chase, follows);
}

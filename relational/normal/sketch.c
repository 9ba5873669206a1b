#include "relational/normal/sketch.h"

static uint64_t pair_key(uint32_t first, uint32_t second)
{
    return (uint64_t)first << 32 | second;
}

static nsp_heap *heap_of(const nsp_sketch *sketch)
{
    return sketch->tbox->task->heap;
}

void nsp_sketch_free(nsp_sketch *sketch)
{
    NSP_VECTOR_FREE(&sketch->nodes);
    NSP_VECTOR_FREE(&sketch->edges);
    NSP_VECTOR_FREE(&sketch->lists);
    nsp_map_free(&sketch->types);
    nsp_map_free(&sketch->by_role);
    nsp_map_free(&sketch->seen);
    NSP_VECTOR_FREE(&sketch->pending_types);
    NSP_VECTOR_FREE(&sketch->pending_roles);
}

static nsp_status add_pending(nsp_sketch *sketch, nsp_id_vector *pending, nsp_list symbols)
{
    for (nsp_symbol symbol = 0; nsp_list_take(&sketch->tbox->lists, &symbols, &symbol);)
        NSP_TRY(NSP_PUSH(heap_of(sketch), pending, symbol));
    return NSP_OK;
}

/* ---- Nodes --------------------------------------------------------------------------------- */

static nsp_status add_node(nsp_sketch *sketch, nsp_vertex *node)
{
    *node = (nsp_vertex)sketch->nodes.count;
    return NSP_PUSH(heap_of(sketch), &sketch->nodes, (nsp_sketch_node){.parent = *node});
}

nsp_vertex nsp_sketch_leader(nsp_sketch *sketch, nsp_vertex node)
{
    nsp_sketch_node *const nodes = sketch->nodes.items;
    while (nodes[node].parent != node)
        node = nodes[node].parent = nodes[nodes[node].parent].parent;
    return node;
}

bool nsp_sketch_has_type(const nsp_sketch *sketch, nsp_vertex leader, nsp_symbol type)
{
    return nsp_map_get(&sketch->types, pair_key(leader, type)) != NSP_MAP_ABSENT;
}

static nsp_status add_type(nsp_sketch *sketch, nsp_vertex node, nsp_symbol type)
{
    nsp_id_vector *const pending = &sketch->pending_types;
    NSP_TRY(NSP_PUSH(heap_of(sketch), pending, type));
    while (pending->count > 0) {
        type = pending->items[--pending->count];
        NSP_TRY(nsp_task_spend(sketch->tbox->task, 1));
        if (nsp_sketch_has_type(sketch, node, type))
            continue;
        NSP_TRY(nsp_map_put(heap_of(sketch), &sketch->types, pair_key(node, type), false));
        NSP_TRY(
            nsp_list_push(heap_of(sketch), &sketch->lists, &sketch->nodes.items[node].types, type));
        const nsp_meaning *const meaning = nsp_meaning_of(sketch->tbox, type);
        NSP_TRY(add_pending(sketch, pending, meaning->superconcepts));
        if (sketch->meets_demands)
            NSP_TRY(add_pending(sketch, pending, meaning->demands));
    }
    return NSP_OK;
}

nsp_status nsp_sketch_merge(nsp_sketch *sketch, nsp_vertex kept, nsp_vertex merged)
{
    sketch->nodes.items[merged].parent = kept;
    nsp_list types = sketch->nodes.items[merged].types;
    sketch->nodes.items[merged].types = 0;
    for (nsp_symbol type = 0; nsp_list_take(&sketch->lists, &types, &type);)
        NSP_TRY(add_type(sketch, kept, type));
    return NSP_OK;
}

/* ---- Edges --------------------------------------------------------------------------------- */

static nsp_status add_one_way(nsp_sketch *sketch, nsp_sketch_edge edge)
{
    nsp_heap *const heap = heap_of(sketch);
    NSP_TRY(
        nsp_list_push_at(heap, &sketch->lists, &sketch->by_role, edge.role, sketch->edges.count));
    NSP_TRY(NSP_PUSH(heap, &sketch->edges, edge));
    NSP_TRY(add_type(sketch, edge.from, edge.role));
    return nsp_map_put(heap, &sketch->types, pair_key(edge.from, edge.role), true);
}

static nsp_status add_edge(nsp_sketch *sketch, nsp_vertex from, nsp_symbol role, nsp_vertex to)
{
    nsp_id_vector *const pending = &sketch->pending_roles;
    nsp_map_clear(&sketch->seen);
    NSP_TRY(NSP_PUSH(heap_of(sketch), pending, role));
    while (pending->count > 0) {
        role = pending->items[--pending->count];
        if (nsp_map_get(&sketch->seen, role) != NSP_MAP_ABSENT)
            continue;
        NSP_TRY(nsp_map_put(heap_of(sketch), &sketch->seen, role, 0));
        NSP_TRY(add_one_way(sketch, (nsp_sketch_edge){from, role, to}));
        NSP_TRY(add_one_way(sketch, (nsp_sketch_edge){to, nsp_symbol_inverse(role), from}));
        NSP_TRY(add_pending(sketch, pending, nsp_meaning_of(sketch->tbox, role)->superroles));
    }
    return NSP_OK;
}

nsp_status nsp_sketch_arcs(nsp_sketch *sketch, nsp_symbol role, nsp_arcs *arcs)
{
    arcs->count = 0;
    nsp_list edges = nsp_list_at(&sketch->by_role, role);
    for (uint32_t at = 0; nsp_list_take(&sketch->lists, &edges, &at);) {
        const nsp_sketch_edge edge = sketch->edges.items[at];
        NSP_TRY(NSP_PUSH(
            heap_of(sketch), arcs,
            (nsp_arc){nsp_sketch_leader(sketch, edge.from), nsp_sketch_leader(sketch, edge.to)}));
    }
    return nsp_arcs_settle(sketch->tbox->task, arcs);
}

/* ---- Characteristic graphs ----------------------------------------------------------------- */

static nsp_status draw_step(nsp_sketch *sketch, nsp_id_step step, nsp_vertex *at)
{
    const nsp_symbol symbol = nsp_tbox_symbol(sketch->tbox, step.what);
    if (step.is_test)
        return add_type(sketch, *at, symbol);
    const nsp_vertex from = *at;
    NSP_TRY(add_node(sketch, at));
    return add_edge(sketch, from, symbol, *at);
}

/* Draws the tree from both nodes, and notes the leaves that must be the same. */
static nsp_status draw_tree(nsp_sketch *sketch, const nsp_id_tree *tree, nsp_arc at,
                            nsp_arcs *leaves)
{
    for (size_t i = 0; i < tree->step_count; i++) {
        NSP_TRY(draw_step(sketch, tree->steps[i], &at.from));
        NSP_TRY(draw_step(sketch, tree->steps[i], &at.to));
    }
    for (size_t i = 0; i < tree->branch_count; i++)
        NSP_TRY(draw_tree(sketch, &tree->branches[i], at, leaves));
    return tree->branch_count == 0 ? NSP_PUSH(heap_of(sketch), leaves, at) : NSP_OK;
}

static nsp_status draw_missing_values(nsp_sketch *sketch, nsp_vertex node)
{
    nsp_list types = sketch->nodes.items[node].types;
    for (nsp_symbol type = 0; nsp_list_take(&sketch->lists, &types, &type);) {
        if (!nsp_is_role(sketch->tbox, type) || nsp_map_get(&sketch->types, pair_key(node, type)))
            continue;
        nsp_vertex value = 0;
        NSP_TRY(add_node(sketch, &value));
        NSP_TRY(add_edge(sketch, node, type, value));
    }
    return NSP_OK;
}

static nsp_status draw_rule(nsp_sketch *sketch, const nsp_rule *rule, nsp_arcs *leaves)
{
    for (nsp_vertex root = 0; sketch->nodes.count < 2;) {
        NSP_TRY(add_node(sketch, &root));
        NSP_TRY(draw_step(sketch, (nsp_id_step){true, rule->holder}, &root));
    }
    NSP_TRY(draw_tree(sketch, &rule->tree, (nsp_arc){0, 1}, leaves));
    const size_t drawn = sketch->nodes.count;
    for (size_t i = 0; i < leaves->count; i++) {
        const nsp_vertex kept = nsp_sketch_leader(sketch, leaves->items[i].from);
        const nsp_vertex merged = nsp_sketch_leader(sketch, leaves->items[i].to);
        if (kept != merged)
            NSP_TRY(nsp_sketch_merge(sketch, kept, merged));
    }
    for (nsp_vertex node = 0; node < drawn; node++)
        NSP_TRY(draw_missing_values(sketch, node));
    return NSP_OK;
}

nsp_status nsp_sketch_draw(nsp_sketch *sketch, const nsp_rule *rule, bool meets_demands)
{
    sketch->meets_demands = meets_demands;
    sketch->nodes.count = sketch->edges.count = sketch->lists.count = 0;
    nsp_map_clear(&sketch->types);
    nsp_map_clear(&sketch->by_role);
    nsp_arcs leaves = {0};
    const nsp_status status = draw_rule(sketch, rule, &leaves);
    NSP_VECTOR_FREE(&leaves);
    return status;
}

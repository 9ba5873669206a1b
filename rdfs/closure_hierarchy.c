#include "rdfs/closure_hierarchy.h"

#include "base/bits.h"
#include "base/sort.h"

enum { STEPS_PER_POLL = 8192 };

static nsp_status count_steps(nsp_hierarchy *hierarchy, size_t steps)
{
    hierarchy->steps_since_poll += steps;
    if (hierarchy->steps_since_poll < STEPS_PER_POLL)
        return NSP_OK;
    hierarchy->steps_since_poll = 0;
    return nsp_task_poll(hierarchy->task);
}

/* Also keeps room for every node in `reached`, so that a climb cannot run out of it. */
static nsp_status add_node(nsp_hierarchy *hierarchy, nsp_id term)
{
    nsp_heap *const heap = hierarchy->task->heap;
    const size_t node = hierarchy->nodes.count;
    NSP_TRY(NSP_RESERVE(heap, &hierarchy->reached, node + 1 - hierarchy->reached.count));
    NSP_TRY(NSP_PUSH(heap, &hierarchy->nodes, (nsp_hierarchy_node){.term = term}));
    return nsp_map_put(heap, &hierarchy->node_of_term, term, node);
}

/* ---- Climbing ------------------------------------------------------------------------------ */

static void reach(nsp_hierarchy *hierarchy, uint32_t node)
{
    if (!hierarchy->nodes.items[node].reached) {
        hierarchy->nodes.items[node].reached = true;
        hierarchy->reached.items[hierarchy->reached.count++] = node;
    }
}

static nsp_status climb_from(nsp_hierarchy *hierarchy, uint32_t start)
{
    size_t steps = 1;
    size_t next = hierarchy->reached.count;
    reach(hierarchy, start);
    for (; next < hierarchy->reached.count; next++) {
        const nsp_hierarchy_node node = hierarchy->nodes.items[hierarchy->reached.items[next]];
        for (uint32_t at = node.first_parent; at < node.parent_end; at++, steps++)
            reach(hierarchy, hierarchy->parents.items[at]);
    }
    return count_steps(hierarchy, steps);
}

nsp_status nsp_hierarchy_climb(nsp_hierarchy *hierarchy, nsp_id term)
{
    uint32_t node = nsp_map_get(&hierarchy->node_of_term, term);
    if (node == NSP_MAP_ABSENT) {
        node = (uint32_t)hierarchy->nodes.count;
        NSP_TRY(add_node(hierarchy, term));
    }
    return climb_from(hierarchy, node);
}

nsp_status nsp_hierarchy_climb_all(nsp_hierarchy *hierarchy, nsp_ids terms)
{
    for (size_t i = 0; i < terms.count; i++)
        NSP_TRY(nsp_hierarchy_climb(hierarchy, terms.items[i]));
    return NSP_OK;
}

/* ---- Building: Kosaraju's strongly connected components, from the top down ------------------- */

typedef struct {
    nsp_id term;
    nsp_ids children; /* those yet to be tried */
} descent;

typedef struct {
    nsp_hierarchy *hierarchy;
    nsp_heap *heap;
    const nsp_graph *graph;
    nsp_id predicate;
    nsp_relation edges;
    nsp_word *entered; /* by position in the objects of `edges` */
    NSP_VECTOR(descent) stack;
    nsp_id_vector finished;     /* the terms with children, as the search left them */
    NSP_VECTOR(uint32_t) exits; /* the nodes directly above the component in hand */
} builder;

static nsp_status enter(builder *b, nsp_id term)
{
    const size_t at = nsp_keys_find(&b->edges.objects, term);
    if (at != NSP_NO_POSITION && nsp_bit_claim(b->entered, at))
        NSP_TRY(
            NSP_PUSH(b->heap, &b->stack, (descent){term, nsp_relation_sources_at(&b->edges, at)}));
    return count_steps(b->hierarchy, 1);
}

static nsp_status descend_from(builder *b, nsp_id start)
{
    NSP_TRY(enter(b, start));
    while (b->stack.count > 0) {
        descent *const top = &b->stack.items[b->stack.count - 1];
        if (top->children.count > 0) {
            NSP_TRY(enter(b, top->children.items[--top->children.count]));
        } else {
            NSP_TRY(NSP_PUSH(b->heap, &b->finished, top->term));
            b->stack.count--;
        }
    }
    return NSP_OK;
}

/* All that lies strictly above `start` has its node, so what lacks one is on a cycle with it. */
static nsp_status gather_component(builder *b, nsp_id start)
{
    nsp_hierarchy *const hierarchy = b->hierarchy;
    const size_t first = hierarchy->nodes.count;
    b->exits.count = 0;
    NSP_TRY(add_node(hierarchy, start));
    for (size_t member = first; member < hierarchy->nodes.count; member++) {
        const nsp_ids parents =
            nsp_graph_targets(b->graph, hierarchy->nodes.items[member].term, b->predicate);
        for (size_t i = 0; i < parents.count; i++) {
            const uint32_t node = nsp_map_get(&hierarchy->node_of_term, parents.items[i]);
            if (node == NSP_MAP_ABSENT)
                NSP_TRY(add_node(hierarchy, parents.items[i]));
            else if (node < first)
                NSP_TRY(NSP_PUSH(b->heap, &b->exits, node));
        }
        NSP_TRY(count_steps(hierarchy, parents.count));
    }
    return NSP_OK;
}

/* The parents of one node must be added together. */
static nsp_status add_parent(builder *b, size_t child, size_t parent)
{
    nsp_hierarchy_node *const node = &b->hierarchy->nodes.items[child];
    if (node->first_parent == node->parent_end)
        node->first_parent = node->parent_end = (uint32_t)b->hierarchy->parents.count;
    NSP_TRY(NSP_PUSH(b->heap, &b->hierarchy->parents, (uint32_t)parent));
    node->parent_end++;
    return NSP_OK;
}

/* The lowest exits go first, since they may imply the higher ones. */
static nsp_status add_needed_exits(builder *b, size_t child)
{
    nsp_hierarchy *const hierarchy = b->hierarchy;
    NSP_TRY(nsp_sort_distinct(hierarchy->task, b->exits.items, &b->exits.count));
    while (b->exits.count > 0) {
        const uint32_t parent = b->exits.items[--b->exits.count];
        if (hierarchy->nodes.items[parent].reached)
            continue;
        NSP_TRY(add_parent(b, child, parent));
        if (b->exits.count > 0)
            NSP_TRY(climb_from(hierarchy, parent));
    }
    nsp_hierarchy_restart(hierarchy);
    return NSP_OK;
}

static nsp_status add_component(builder *b, nsp_id start)
{
    if (nsp_map_get(&b->hierarchy->node_of_term, start) != NSP_MAP_ABSENT)
        return NSP_OK;
    const size_t first = b->hierarchy->nodes.count;
    NSP_TRY(gather_component(b, start));
    const size_t last = b->hierarchy->nodes.count - 1;
    for (size_t member = first; member < last; member++)
        NSP_TRY(add_parent(b, member, member + 1));
    if (first < last)
        NSP_TRY(add_parent(b, last, first));
    return add_needed_exits(b, last);
}

static nsp_status add_components(builder *b)
{
    const nsp_ids parents = nsp_keys_ids(&b->edges.objects);
    const nsp_ids children = nsp_keys_ids(&b->edges.subjects);
    for (size_t i = 0; i < parents.count; i++)
        NSP_TRY(descend_from(b, parents.items[i]));
    while (b->finished.count > 0)
        NSP_TRY(add_component(b, b->finished.items[--b->finished.count]));
    for (size_t i = 0; i < children.count; i++)
        NSP_TRY(add_component(b, children.items[i]));
    return NSP_OK;
}

nsp_status nsp_hierarchy_build(nsp_hierarchy *hierarchy, const nsp_graph *graph, nsp_id predicate)
{
    builder b = {.hierarchy = hierarchy,
                 .heap = hierarchy->task->heap,
                 .graph = graph,
                 .predicate = predicate,
                 .edges = nsp_graph_relation(graph, predicate)};
    b.entered = nsp_allocate_zeroed(b.heap, nsp_words_for(nsp_keys_ids(&b.edges.objects).count),
                                    sizeof *b.entered);
    const nsp_status status = b.entered ? add_components(&b) : NSP_ERR_NO_MEMORY;
    nsp_release(b.entered);
    NSP_VECTOR_FREE(&b.stack);
    NSP_VECTOR_FREE(&b.finished);
    NSP_VECTOR_FREE(&b.exits);
    return status;
}

void nsp_hierarchy_free(nsp_hierarchy *hierarchy)
{
    nsp_map_free(&hierarchy->node_of_term);
    NSP_VECTOR_FREE(&hierarchy->nodes);
    NSP_VECTOR_FREE(&hierarchy->parents);
    NSP_VECTOR_FREE(&hierarchy->reached);
}

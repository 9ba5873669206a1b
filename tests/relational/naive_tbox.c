#include "tests/relational/naive_tbox.h"

static node_set only(unsigned node)
{
    return (node_set)1 << node;
}

static unsigned add_node(naive_graph *graph)
{
    assert_true(graph->count < MOST_NODES);
    return graph->count++;
}

void naive_add_edge(naive_graph *graph, unsigned from, unsigned role, unsigned to)
{
    graph->values[role][from] |= only(to);
    graph->values[role ^ 1][to] |= only(from);
}

static unsigned types_of(const naive_graph *graph, unsigned node)
{
    unsigned types = graph->classes[node];
    for (unsigned role = 0; role < ROLES; role++)
        types |= graph->values[role][node] ? 1U << role : 0;
    return types;
}

/* The higher node is left with nothing, so the roots are merged once node 1 is bare. */
static void merge(naive_graph *graph, unsigned low, unsigned high)
{
    graph->classes[low] |= graph->classes[high];
    graph->classes[high] = 0;
    for (unsigned role = 0; role < ROLES; role++) {
        node_set *const values = graph->values[role];
        values[low] |= values[high];
        values[high] = 0;
        for (unsigned node = 0; node < graph->count; node++)
            if (values[node] & only(high))
                values[node] = (values[node] & ~only(high)) | only(low);
    }
}

/* ---- Definition 10 ------------------------------------------------------------------------- */

static bool apply_at(naive_graph *graph, naive_axiom axiom, unsigned node)
{
    const bool is_left = types_of(graph, node) >> axiom.left & 1;
    if (axiom.kind == DISJOINT_CONCEPTS)
        return !(is_left && types_of(graph, node) >> axiom.right & 1);
    if (axiom.kind == DISJOINT_ROLES)
        return (graph->values[axiom.left][node] & graph->values[axiom.right][node]) == 0;
    if (axiom.kind == SUBCLASS && is_left)
        graph->classes[node] |= 1U << axiom.right;
    for (unsigned to = 0; axiom.kind == SUBROLE && to < graph->count; to++)
        if (graph->values[axiom.left][node] & only(to))
            naive_add_edge(graph, node, axiom.right, to);
    return true;
}

/* A chain of inclusions has each at most once each way, and the last round only checks. */
bool naive_close(naive_graph *graph, const naive_tbox *tbox)
{
    bool holds = true;
    for (size_t round = 0; round <= 2 * tbox->axiom_count; round++)
        for (size_t i = 0; i < tbox->axiom_count; i++)
            for (unsigned node = 0; node < graph->count; node++)
                holds &= apply_at(graph, tbox->axioms[i], node);
    return holds;
}

static bool matches(const naive_graph *graph, const naive_id *id, size_t at, unsigned a, unsigned b)
{
    if (id->places[at].tests & ~(types_of(graph, a) & types_of(graph, b)))
        return false;
    bool is_leaf = true;
    for (size_t child = at + 1; child < id->count; child++) {
        if (id->places[child].parent != at)
            continue;
        const node_set *const values = graph->values[id->places[child].role];
        bool is_matched = is_leaf = false;
        for (node_set x = values[a]; x; x &= x - 1)
            for (node_set y = values[b]; y && !is_matched; y &= y - 1)
                is_matched = matches(graph, id, child, (unsigned)__builtin_ctzll(x),
                                     (unsigned)__builtin_ctzll(y));
        if (!is_matched)
            return false;
    }
    return !is_leaf || a == b;
}

typedef bool (*merge_test)(naive_graph *graph, const naive_tbox *tbox, unsigned a, unsigned b);

/* Whether the chase merges the roots, or runs into a negative inclusion. */
static bool chase(naive_graph *graph, const naive_tbox *tbox, merge_test are_same)
{
    for (bool has_changed = true; has_changed;) {
        if (!naive_close(graph, tbox) || types_of(graph, 1) == 0)
            return true;
        has_changed = false;
        for (unsigned b = 0; b < graph->count && !has_changed; b++) {
            for (unsigned a = 0; a < b && !has_changed; a++) {
                has_changed = are_same(graph, tbox, a, b);
                if (has_changed)
                    merge(graph, a, b);
            }
        }
    }
    return false;
}

/* ---- Definition 11 ------------------------------------------------------------------------- */

static void pass_tests(naive_graph *graph, unsigned node, unsigned tests)
{
    graph->classes[node] |= tests >> ROLES << ROLES;
    for (unsigned role = 0; role < ROLES; role++)
        if (tests >> role & 1 && !graph->values[role][node])
            naive_add_edge(graph, node, role, add_node(graph));
}

static naive_graph characteristic_graph(const naive_id *id)
{
    naive_graph graph = {.count = 2};
    unsigned nodes[MOST_PLACES][2] = {{0, 1}};
    for (size_t at = 1; at < id->count; at++) {
        bool is_leaf = true;
        for (size_t child = at + 1; child < id->count; child++)
            is_leaf &= id->places[child].parent != at;
        nodes[at][0] = add_node(&graph);
        nodes[at][1] = is_leaf ? nodes[at][0] : add_node(&graph);
        for (size_t side = 0; side < 2; side++)
            naive_add_edge(&graph, nodes[id->places[at].parent][side], id->places[at].role,
                           nodes[at][side]);
    }
    for (size_t at = 0; at < id->count; at++)
        for (size_t side = 0; side < 2; side++)
            pass_tests(&graph, nodes[at][side], id->places[at].tests);
    return graph;
}

/* ---- Algorithm 1 --------------------------------------------------------------------------- */

static bool match_an_id(naive_graph *graph, const naive_tbox *tbox, unsigned a, unsigned b)
{
    for (size_t i = 0; i < tbox->id_count; i++)
        if (matches(graph, &tbox->ids[i], 0, a, b))
            return true;
    return false;
}

static bool match_an_entailed_local_id(naive_graph *graph, const naive_tbox *tbox, unsigned a,
                                       unsigned b)
{
    naive_id id = {1, {{.tests = types_of(graph, a) & types_of(graph, b)}}};
    int nodes = 2 + 2 * ROLES;
    for (unsigned role = 0; role < ROLES; role++) {
        for (unsigned c = 0; c < graph->count && id.count < MOST_PLACES; c++) {
            if ((graph->values[role][a] & graph->values[role][b] & only(c)) == 0)
                continue;
            id.places[id.count].role = role;
            id.places[id.count++].tests = types_of(graph, c);
            nodes += __builtin_popcount(types_of(graph, c) % (1U << ROLES));
        }
    }
    graph->is_too_large |= id.count == MOST_PLACES || nodes > MOST_NODES;
    if (id.count == 1 || graph->is_too_large)
        return false;
    naive_graph trial = characteristic_graph(&id);
    return chase(&trial, tbox, match_an_id);
}

naive_verdict naive_judge(const naive_tbox *tbox)
{
    for (size_t i = 0; i < tbox->id_count; i++) {
        naive_graph graph = characteristic_graph(&tbox->ids[i]);
        if (!chase(&graph, tbox, match_an_entailed_local_id))
            return graph.is_too_large ? TOO_LARGE : NOT_NORMAL;
    }
    return NORMAL;
}

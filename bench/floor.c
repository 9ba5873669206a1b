#include "bench/floor.h"

#include <stdlib.h>
#include <string.h>

#include "bench/harness.h"

enum { CHUNK = 8 }; /* neighbours that are copied at once, wanted or not */

typedef struct {
    uint32_t node_count;
    uint32_t *first_edge, *targets; /* the adjacency array */
    uint32_t *starts, start_count;
    bool reflexive;
    uint32_t *seen_in, round; /* a node is visited if its entry is the current round */
    uint32_t *queue;
    uint64_t rows;
} bare_graph;

static void place_edge(bare_graph *g, uint32_t from, uint32_t to, bool counting)
{
    if (counting)
        g->first_edge[from]++;
    else
        g->targets[--g->first_edge[from]] = to;
}

static void place_link(bare_graph *g, noun_link link, search what, bool counting)
{
    if (what.forward >> link.kind & 1)
        place_edge(g, link.from, link.to, counting);
    if (what.backward >> link.kind & 1)
        place_edge(g, link.to, link.from, counting);
}

static void place_edges(bare_graph *g, const nouns *all, search what, bool counting)
{
    const uint32_t root = find_synset(all, ENTITY);
    for (uint32_t base = g->node_count; base > 0;) {
        base -= (uint32_t)all->synset_count;
        if (base > 0)
            place_link(g, (noun_link){base + root, root, HYPERNYM}, what, counting);
        for (size_t i = all->link_count; i-- > 0;) {
            const noun_link link = all->links[i];
            place_link(g, (noun_link){base + link.from, base + link.to, link.kind}, what, counting);
        }
    }
}

static bare_graph build(const nouns *all, size_t copies, search what)
{
    const size_t most_edges = 2 * (all->link_count + 1) * copies;
    bare_graph g = {.node_count = (uint32_t)(all->synset_count * copies),
                    .reflexive = what.reflexive};
    g.first_edge = allocate(g.node_count + 1, sizeof(uint32_t));
    g.targets = allocate(most_edges + CHUNK, sizeof(uint32_t));
    g.starts = allocate(g.node_count, sizeof(uint32_t));
    g.seen_in = allocate(g.node_count, sizeof(uint32_t));
    g.queue = allocate(2 * most_edges + CHUNK + 1, sizeof(uint32_t));
    place_edges(&g, all, what, true);
    if (what.start != EVERY_START)
        g.starts[g.start_count++] = find_synset(all, what.start);
    for (uint32_t node = 0; node < g.node_count; node++) {
        if (what.start == EVERY_START && g.first_edge[node] > (node ? g.first_edge[node - 1] : 0))
            g.starts[g.start_count++] = node;
        g.first_edge[node + 1] += g.first_edge[node];
    }
    place_edges(&g, all, what, false);
    return g;
}

/* The two searches leave what they reach in the queue, after the start, and return its length. */

/* Best where levels are a node or two wide. */
static uint32_t search_by_node(const bare_graph *g, uint32_t round)
{
    uint32_t tail = 1;
    for (uint32_t head = 0; head < tail; head++) {
        const uint32_t end = g->first_edge[g->queue[head] + 1];
        for (uint32_t edge = g->first_edge[g->queue[head]]; edge < end; edge++) {
            const uint32_t target = g->targets[edge];
            if (g->seen_in[target] != round) {
                g->seen_in[target] = round;
                g->queue[tail++] = target;
            }
        }
    }
    return tail;
}

/* Best where they are wide: it gathers a level's neighbours and then sifts them, so that neither
 * a node's degree nor a visited neighbour costs a mispredicted branch. */
static uint32_t search_by_level(const bare_graph *g, uint32_t round)
{
    uint32_t tail = 1;
    for (uint32_t head = 0; head < tail;) {
        uint32_t gathered = tail;
        for (; head < tail; head++) {
            const uint32_t first = g->first_edge[g->queue[head]];
            const uint32_t degree = g->first_edge[g->queue[head] + 1] - first;
            uint32_t copied = 0;
            do {
                memcpy(g->queue + gathered + copied, g->targets + first + copied,
                       CHUNK * sizeof(uint32_t));
                copied += CHUNK;
            } while (copied < degree);
            gathered += degree;
        }
        for (uint32_t at = tail; at < gathered; at++) {
            const uint32_t target = g->queue[at];
            g->queue[tail] = target;
            tail += g->seen_in[target] != round;
            g->seen_in[target] = round;
        }
    }
    return tail;
}

static inline void search_all(bare_graph *graph, uint32_t (*one)(const bare_graph *, uint32_t))
{
    bare_graph g = *graph; /* a copy, which the compiler knows no store to the arrays can change */
    g.rows = 0;
    for (uint32_t i = 0; i < g.start_count; i++) {
        g.round++;
        g.queue[0] = g.starts[i];
        if (g.reflexive)
            g.seen_in[g.starts[i]] = g.round;
        g.rows += one(&g, g.round) - !g.reflexive;
    }
    *graph = g;
}

static void all_by_node(void *graph)
{
    search_all(graph, search_by_node);
}

static void all_by_level(void *graph)
{
    search_all(graph, search_by_level);
}

double time_floor(const nouns *all, size_t copies, search what, uint64_t *rows)
{
    bare_graph g = build(all, copies, what);
    const double by_node = best_time(all_by_node, &g);
    *rows = g.rows;
    const double by_level = best_time(all_by_level, &g);
    if (g.rows != *rows)
        die("the two bare searches disagree");
    free(g.first_edge);
    free(g.targets);
    free(g.starts);
    free(g.seen_in);
    free(g.queue);
    return by_node < by_level ? by_node : by_level;
}

#include "bench/floor.h"

#include <stdlib.h>
#include <string.h>

#include "bench/harness.h"

enum { WORD_BITS = 64 };
enum { CHUNK = 8 }; /* neighbours that are copied at once, wanted or not */

typedef struct {
    uint32_t node_count;
    uint32_t *first_edge, *targets; /* the adjacency array */
    uint32_t *starts, start_count;
    bool reflexive;
    uint32_t *seen_in, round; /* a node is visited if its entry is the current round */
    uint64_t *seen_bits;      /* or, where there is one start, if its bit is set */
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
    g.seen_bits = allocate(g.node_count / WORD_BITS + 1, sizeof(uint64_t));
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

/* The searches leave what they reach in the queue, after the start, and return its length. */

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

static inline bool visit_in_round(const bare_graph *g, uint32_t node, uint32_t round)
{
    const bool is_new = g->seen_in[node] != round;
    g->seen_in[node] = round;
    return is_new;
}

static inline bool visit_bit(const bare_graph *g, uint32_t node)
{
    const uint64_t word = g->seen_bits[node / WORD_BITS];
    const uint64_t bit = (uint64_t)1 << node % WORD_BITS;
    g->seen_bits[node / WORD_BITS] = word | bit;
    return !(word & bit);
}

/* Best where they are wide: it gathers a level's neighbours and then sifts them, so that neither
 * a node's degree nor a visited neighbour costs a mispredicted branch. */
static inline uint32_t sift_levels(const bare_graph *g, uint32_t round, bool by_bits)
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
            tail += by_bits ? visit_bit(g, target) : visit_in_round(g, target, round);
        }
    }
    return tail;
}

static uint32_t search_by_level(const bare_graph *g, uint32_t round)
{
    return sift_levels(g, round, false);
}

/* Best where the graph outgrows the cache. Clearing the bits would be too dear for many starts. */
static uint32_t search_by_bits(const bare_graph *g, uint32_t round)
{
    memset(g->seen_bits, 0, (g->node_count / WORD_BITS + 1) * sizeof(uint64_t));
    if (g->reflexive)
        (void)visit_bit(g, g->queue[0]);
    return sift_levels(g, round, true);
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

static void all_by_bits(void *graph)
{
    search_all(graph, search_by_bits);
}

static double faster_of(double best, void (*other)(void *), bare_graph *g)
{
    const uint64_t rows = g->rows;
    const double taken = best_time(other, g);
    if (g->rows != rows)
        die("the bare searches disagree");
    return taken < best ? taken : best;
}

double time_floor(const nouns *all, size_t copies, search what, uint64_t *rows)
{
    bare_graph g = build(all, copies, what);
    double best = faster_of(best_time(all_by_node, &g), all_by_level, &g);
    if (what.start != EVERY_START)
        best = faster_of(best, all_by_bits, &g);
    *rows = g.rows;
    free(g.first_edge);
    free(g.targets);
    free(g.starts);
    free(g.seen_in);
    free(g.seen_bits);
    free(g.queue);
    return best;
}

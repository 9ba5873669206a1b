/* Each node has as many tails and heads of arcs as its degree allows. The tails are joined to heads
 * in order, each as a loop, as a repeat of the arc before it, or as a new pair. */
#include "bench/generate/arcs.h"

#include <stdlib.h>

#include "bench/generate/fatal.h"

/* The shares of all arcs that the paper found in real schemas. */
#define LOOP_SHARE 0.126
#define REPEAT_SHARE 0.177

/* The last nodes have too few arcs for loops and repeats, so these are made ahead of time. */
#define HEAD_START 2

enum { PATIENCE = 32, BISECTIONS = 64 };

typedef struct {
    unsigned tails, heads; /* not yet joined */
    unsigned owed;         /* heads that are joined, but still in the pool */
    unsigned last_source;  /* plus one */
} node;

typedef struct {
    chance *dice;
    arc_plan plan;
    node *nodes;
    unsigned *pool, pool_count; /* a node for each head */
    unsigned loops, repeats;
} wiring;

/* ---- Degrees ------------------------------------------------------------------------------- */

static unsigned degree_at(const power_law *law, unsigned rank, double scale)
{
    const double degree = scale * weight_of(law, rank) + 0.5;
    return degree < 1 ? 1 : (unsigned)degree;
}

static uint64_t sum_of_degrees(const power_law *law, double scale)
{
    uint64_t sum = 0;
    for (unsigned rank = 0; rank < law->count; rank++)
        sum += degree_at(law, rank, scale);
    return sum;
}

/* The largest scale at which the degrees add up to no more than `sum`. */
static double find_scale(const power_law *law, unsigned sum)
{
    double low = 0;
    double high = sum;
    for (unsigned i = 0; i < BISECTIONS; i++) {
        const double middle = (low + high) / 2;
        if (sum_of_degrees(law, middle) <= sum)
            low = middle;
        else
            high = middle;
    }
    return low;
}

/* Deals out tails and heads in turn. The last heads go to literals instead. */
static void deal_ends(wiring *w)
{
    const unsigned ends = 2 * w->plan.arcs;
    power_law law = make_power_law(w->plan.nodes < ends ? w->plan.nodes : ends, w->plan.exponent);
    const double scale = find_scale(&law, ends);
    const uint64_t spare = ends - sum_of_degrees(&law, scale);
    for (unsigned rank = 0, dealt = 0; rank < law.count; rank++) {
        for (unsigned left = degree_at(&law, rank, scale) + (rank < spare); left > 0; left--) {
            if (dealt++ % 2 == 0) {
                w->nodes[rank].tails++;
            } else if (w->pool_count < w->plan.arcs - w->plan.attributes) {
                w->nodes[rank].heads++;
                w->pool[w->pool_count++] = rank;
            } else {
                w->pool[w->pool_count++] = LITERAL;
            }
        }
    }
    free_power_law(&law);
}

/* ---- Joining ------------------------------------------------------------------------------- */

static bool is_new_pair(const wiring *w, unsigned from, unsigned to)
{
    return to == LITERAL || (to != from && w->nodes[to].last_source != from + 1);
}

/* Settles for a loop or a repeat where a few nodes have most of the heads. */
static unsigned draw_head(wiring *w, unsigned from)
{
    for (unsigned misses = 0;;) {
        unsigned *const place = &w->pool[below(w->dice, w->pool_count)];
        const unsigned to = *place;
        const bool is_gone = to != LITERAL && w->nodes[to].owed > 0;
        if (!is_gone && !is_new_pair(w, from, to) && ++misses < PATIENCE)
            continue;
        *place = w->pool[--w->pool_count];
        if (!is_gone)
            return to;
        w->nodes[to].owed--;
    }
}

static bool is_due(const wiring *w, unsigned made, double share, unsigned joined)
{
    return made + 1 <= share * w->plan.arcs && made < share * HEAD_START * joined;
}

static unsigned choose_head(wiring *w, unsigned from, const arc *arcs, unsigned joined)
{
    const bool can_repeat = joined > 0 && arcs[joined - 1].from == from &&
                            arcs[joined - 1].to != from && arcs[joined - 1].to != LITERAL &&
                            w->nodes[arcs[joined - 1].to].heads > 0;
    unsigned to = from;
    if (can_repeat && is_due(w, w->repeats, REPEAT_SHARE, joined))
        to = arcs[joined - 1].to;
    else if (w->nodes[from].heads == 0 || !is_due(w, w->loops, LOOP_SHARE, joined))
        return draw_head(w, from);
    w->nodes[to].owed++;
    return to;
}

static arc join(wiring *w, unsigned from, unsigned to)
{
    if (to != LITERAL) {
        w->loops += to == from;
        w->repeats += to != from && !is_new_pair(w, from, to);
        w->nodes[to].heads--;
        w->nodes[to].last_source = from + 1;
    }
    w->nodes[from].tails--;
    return (arc){from, to};
}

arc *make_arcs(chance *dice, arc_plan plan)
{
    wiring w = {.dice = dice,
                .plan = plan,
                .nodes = allocate(plan.nodes, sizeof *w.nodes),
                .pool = allocate(plan.arcs, sizeof *w.pool)};
    deal_ends(&w);
    arc *const arcs = allocate(plan.arcs, sizeof *arcs);
    for (unsigned from = 0, joined = 0; from < plan.nodes; from++)
        for (; w.nodes[from].tails > 0; joined++)
            arcs[joined] = join(&w, from, choose_head(&w, from, arcs, joined));
    free(w.nodes);
    free(w.pool);
    return arcs;
}

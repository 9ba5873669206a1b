/* A tree with given numbers of descendants, packed from the top down. Each inner class, largest
 * first, goes below one that still has room for its whole family. Leaves take the room left over,
 * which is just enough for them. */
#include <stdlib.h>

#include "bench/generate/fatal.h"
#include "bench/generate/taxonomy.h"

typedef struct {
    unsigned parent, level;
    unsigned room; /* descendants that it still lacks */
} seat;

typedef struct {
    chance *dice;
    const taxonomy_draft *wanted;
    seat *seats;
    unsigned size;               /* of the family that is being placed; it only falls */
    class_list open[MOST_DEPTH]; /* by level, the classes with that much room */
    class_list *waiting;         /* by room, the others */
} packing;

static void lower_size(packing *p, unsigned size)
{
    while (p->size > size) {
        const class_list ready = p->waiting[--p->size];
        for (unsigned i = 0; i < ready.count; i++)
            append_class(&p->open[p->seats[ready.items[i]].level], ready.items[i]);
    }
}

/* The parents that put a class's leaves at level `aim`, or else above it, or else below it. */
static class_list *find_parents(packing *p, unsigned aim)
{
    const unsigned best = aim < 2 ? 0 : aim - 2;
    for (unsigned i = 0; i + 2 <= p->wanted->depth; i++) {
        class_list *const parents = &p->open[i <= best ? best - i : i];
        if (parents->count > 0)
            return parents;
    }
    return NULL;
}

static bool place(packing *p, unsigned class, unsigned aim)
{
    lower_size(p, p->wanted->descendants[class] + 1);
    class_list *const parents = find_parents(p, aim);
    if (!parents)
        return false;
    unsigned *const chosen = &parents->items[below(p->dice, parents->count)];
    seat *const parent = &p->seats[*chosen];
    p->seats[class] = (seat){*chosen, parent->level + 1, p->size - 1};
    append_class(&p->waiting[p->size - 1], class);
    parent->room -= p->size;
    if (parent->room < p->size) {
        append_class(&p->waiting[parent->room], *chosen);
        *chosen = parents->items[--parents->count];
    }
    return true;
}

/* The paper's law for the sizes of the levels gives each class its aim. */
static bool place_inner_classes(packing *p)
{
    const taxonomy_draft *const wanted = p->wanted;
    unsigned levels[MOST_DEPTH + 1];
    order_levels(wanted->fullest_level, wanted->depth, levels);
    power_law law = make_power_law(wanted->depth, 0.0017 * wanted->count + 1.36);
    p->seats[0].room = p->size;
    append_class(&p->open[0], 0);
    bool fits = true;
    for (unsigned class = 1; class < wanted->inner_count && fits; ++class)
        fits = place(p, class, levels[rank_at(&law, law.count, fraction(p->dice))]);
    free_power_law(&law);
    return fits;
}

static void link_seats(const packing *p)
{
    const taxonomy_draft *const wanted = p->wanted;
    const unsigned leaf_count = wanted->count - wanted->inner_count;
    unsigned *const leaves = allocate(leaf_count, sizeof *leaves);
    for (unsigned i = 0; i < leaf_count; i++)
        leaves[i] = wanted->inner_count + i;
    shuffle(p->dice, leaves, leaf_count);
    for (unsigned class = 0, used = 0; class < wanted->inner_count; ++class) {
        if (class > 0)
            append_class(&wanted->children[p->seats[class].parent], class);
        for (unsigned left = p->seats[class].room; left > 0; left--)
            append_class(&wanted->children[class], leaves[used++]);
    }
    free(leaves);
}

bool link_tree(chance *dice, const taxonomy_draft *wanted)
{
    packing p = {.dice = dice,
                 .wanted = wanted,
                 .seats = allocate(wanted->inner_count, sizeof *p.seats),
                 .size = wanted->count - 1,
                 .waiting = allocate(wanted->count, sizeof *p.waiting)};
    const bool fits = place_inner_classes(&p);
    if (fits)
        link_seats(&p);
    for (unsigned level = 0; level < MOST_DEPTH; level++)
        free(p.open[level].items);
    for (unsigned room = 0; room < wanted->count; room++)
        free(p.waiting[room].items);
    free(p.waiting);
    free(p.seats);
    return fits;
}

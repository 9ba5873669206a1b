/* A DAG with given numbers of descendants, built from the bottom up. The inner classes are cut into
 * tiers by size. Each adopts classes of lower tiers, orphans for the most part, until it has
 * exactly its number. The root adopts the orphans that are left. */
#include <stdlib.h>

#include "bench/generate/fatal.h"
#include "bench/generate/taxonomy.h"

/* How often a tier's families could cover all classes, at least. A narrower tier would leave many
 * orphans. */
#define LEAST_COVER 1.2

enum { PATIENCE = 12, ORPHANS_PER_SHARED_CHILD = 7 };

typedef struct {
    chance *dice;
    const taxonomy_draft *wanted;
    unsigned *orphans, orphan_count; /* some may have been adopted since */
    class_list adopted;
    bool *has_parent;

    /* The class that is adopting, and its descendants so far. */
    unsigned parent;
    unsigned *found, found_count;
    bool *is_found;
} adoption;

static void find(adoption *a, unsigned class)
{
    if (!a->is_found[class])
        a->found[a->found_count++] = class;
    a->is_found[class] = true;
}

static void find_children(adoption *a, unsigned class)
{
    const class_list children = a->wanted->children[class];
    for (unsigned i = 0; i < children.count; i++)
        find(a, children.items[i]);
}

static void forget_from(adoption *a, unsigned count)
{
    while (a->found_count > count)
        a->is_found[a->found[--a->found_count]] = false;
}

static bool is_complete(const adoption *a)
{
    return a->found_count == a->wanted->descendants[a->parent];
}

/* Refuses a class that brings no new descendant, or too many. */
static bool adopt(adoption *a, unsigned class)
{
    const unsigned most = a->wanted->descendants[a->parent];
    const unsigned before = a->found_count;
    find(a, class);
    for (unsigned i = before; i < a->found_count && a->found_count <= most; i++)
        find_children(a, a->found[i]);
    if (a->found_count > most)
        forget_from(a, before);
    if (a->found_count == before)
        return false;
    append_class(&a->wanted->children[a->parent], class);
    if (!a->has_parent[class])
        append_class(&a->adopted, class);
    a->has_parent[class] = true;
    return true;
}

/* Now and then a class that has a parent. Otherwise an orphan, or for want of one any class from
 * `first` to `end`. */
static unsigned pick(adoption *a, unsigned first, unsigned end)
{
    if (a->adopted.count > 0 && below(a->dice, ORPHANS_PER_SHARED_CHILD + 1) == 0)
        return a->adopted.items[below(a->dice, a->adopted.count)];
    while (a->orphan_count > 0) {
        unsigned *const orphan = &a->orphans[below(a->dice, a->orphan_count)];
        if (!a->has_parent[*orphan])
            return *orphan;
        *orphan = a->orphans[--a->orphan_count];
    }
    return first + below(a->dice, end - first);
}

static void adopt_at_random(adoption *a, unsigned first, unsigned end)
{
    for (unsigned misses = 0; misses < PATIENCE && !is_complete(a);)
        misses = adopt(a, pick(a, first, end)) ? 0 : misses + 1;
}

/* A later child may have an earlier one among its descendants. */
static void drop_implied_links(adoption *a)
{
    class_list *const children = &a->wanted->children[a->parent];
    for (unsigned i = 0; i < children->count; i++)
        find_children(a, children->items[i]);
    for (unsigned i = 0; i < a->found_count; i++)
        find_children(a, a->found[i]);
    unsigned kept = 0;
    for (unsigned i = 0; i < children->count; i++)
        if (!a->is_found[children->items[i]])
            children->items[kept++] = children->items[i];
    children->count = kept;
    forget_from(a, 0);
}

/* The next tier lies from `first` to `end`. Counted from the last leaf, each class that is new
 * brings only itself, so the last loop cannot overshoot. */
static void raise_family(adoption *a, unsigned first, unsigned end)
{
    adopt_at_random(a, first, end);
    adopt_at_random(a, first, a->wanted->count);
    for (unsigned class = a->wanted->count; class > first && !is_complete(a);)
        adopt(a, --class);
    forget_from(a, 0);
    drop_implied_links(a);
}

/* Gives the first class of each tier, then the first leaf, then the count of classes. The leaves
 * are to lie at the fullest level, so there are fewer tiers than that. Returns their number. */
static unsigned cut_tiers(const taxonomy_draft *wanted, unsigned starts[MOST_DEPTH + 1])
{
    double total = 0;
    for (unsigned class = 1; class < wanted->inner_count; ++class)
        total += wanted->descendants[class] + 1;
    const double narrowest = LEAST_COVER * wanted->count;
    const double even = total / (wanted->fullest_level - 1);
    const double width = even > narrowest ? even : narrowest;
    unsigned tiers = 0;
    double passed = 0;
    for (unsigned class = 1; class < wanted->inner_count; ++class) {
        if (passed >= tiers * width)
            starts[tiers++] = class;
        passed += wanted->descendants[class] + 1;
    }
    starts[tiers] = wanted->inner_count;
    starts[tiers + 1] = wanted->count;
    return tiers;
}

void link_dag(chance *dice, const taxonomy_draft *wanted)
{
    adoption a = {.dice = dice,
                  .wanted = wanted,
                  .orphans = allocate(wanted->count, sizeof *a.orphans),
                  .has_parent = allocate(wanted->count, sizeof *a.has_parent),
                  .found = allocate(wanted->count, sizeof *a.found),
                  .is_found = allocate(wanted->count, sizeof *a.is_found)};
    unsigned starts[MOST_DEPTH + 1];
    for (unsigned next = cut_tiers(wanted, starts); next > 0; next--) {
        for (unsigned class = starts[next]; class < starts[next + 1]; ++class)
            a.orphans[a.orphan_count++] = class;
        for (a.parent = starts[next]; a.parent-- > starts[next - 1];)
            raise_family(&a, starts[next], starts[next + 1]);
    }
    for (unsigned class = 1; class < wanted->count; ++class)
        if (!a.has_parent[class])
            append_class(&wanted->children[0], class);
    free(a.orphans);
    free(a.adopted.items);
    free(a.has_parent);
    free(a.found);
    free(a.is_found);
}

#include "bench/generate/taxonomy.h"

#include <stdlib.h>
#include <string.h>

#include "bench/generate/fatal.h"

/* The room doubles whenever the count is a power of two. */
void append_class(class_list *list, unsigned class)
{
    if ((list->count & (list->count - 1)) == 0) {
        unsigned *const items = allocate(2 * (size_t)list->count, sizeof *items);
        if (list->count > 0)
            memcpy(items, list->items, list->count * sizeof *items);
        free(list->items);
        list->items = items;
    }
    list->items[list->count++] = class;
}

void order_levels(unsigned k, unsigned depth, unsigned levels[MOST_DEPTH + 1])
{
    for (unsigned distance = 0, count = 0; count <= depth; distance++) {
        if (k + distance <= depth)
            levels[count++] = k + distance;
        if (distance > 0 && distance <= k)
            levels[count++] = k - distance;
    }
}

/* Draws a number of descendants, up to `most`, from each of as many equal slices of the law as
 * there are inner classes below the root. Independent draws would miss the exponent by far more.
 * Those nearest to 1, 2, ..., depth - 1 are left out: the spine stands for them. */
static void sample_descendants(chance *dice, const power_law *law, unsigned most,
                               taxonomy_draft *body)
{
    unsigned spine = body->depth - 1;
    const unsigned slices = body->inner_count - 1 + spine;
    unsigned count = 0;
    body->descendants[count++] = body->count - 1;
    for (unsigned left = slices; left > 0; left--) {
        const unsigned drawn = 1 + rank_at(law, most, (left - 1 + fraction(dice)) / slices);
        if (drawn <= spine || left == spine)
            spine--;
        else
            body->descendants[count++] = drawn;
    }
}

/* In a tree, descendants and levels have the same sum, so a shallow tree must cut the law short. */
static void link_body(chance *dice, taxonomy_plan plan, taxonomy_draft *body)
{
    unsigned most = body->count - 2;
    power_law law = make_power_law(most, plan.exponent);
    sample_descendants(dice, &law, most, body);
    if (plan.is_dag)
        link_dag(dice, body);
    while (!plan.is_dag && !link_tree(dice, body)) {
        most -= (most + 6) / 8; /* ends at 1, which always fits */
        sample_descendants(dice, &law, most, body);
    }
    free_power_law(&law);
}

/* The spine is a chain below the root, which makes sure of the depth. */
static class_list *link_classes(chance *dice, taxonomy_plan plan)
{
    taxonomy_draft body = {.count = plan.classes - plan.depth,
                           .inner_count = plan.classes / CLASSES_PER_INNER_CLASS - (plan.depth - 1),
                           .depth = plan.depth,
                           .fullest_level = plan.depth < 3 ? 2 : 3 * plan.depth / 4,
                           .descendants = allocate(plan.classes, sizeof *body.descendants),
                           .children = allocate(plan.classes, sizeof *body.children)};
    link_body(dice, plan, &body);
    for (unsigned class = body.count; class < plan.classes; ++class)
        append_class(&body.children[class == body.count ? 0 : class - 1], class);
    free(body.descendants);
    return body.children;
}

static class_list *find_families(const class_list *children, unsigned count)
{
    class_list *const families = allocate(count, sizeof *families);
    unsigned *const seen_by = allocate(count, sizeof *seen_by);
    for (unsigned class = 0; class < count; ++class) {
        class_list *const family = &families[class];
        append_class(family, class);
        for (unsigned i = 0; i < family->count; i++) {
            const class_list next = children[family->items[i]];
            for (unsigned j = 0; j < next.count; j++) {
                if (seen_by[next.items[j]] != class + 1)
                    append_class(family, next.items[j]);
                seen_by[next.items[j]] = class + 1;
            }
        }
    }
    free(seen_by);
    return families;
}

static int compare_classes(const void *a, const void *b)
{
    const unsigned first = *(const unsigned *)a;
    const unsigned second = *(const unsigned *)b;
    return (first > second) - (first < second);
}

/* A counting sort by falling size. */
static unsigned *rank_families(const class_list *families, unsigned count)
{
    unsigned *const larger = allocate((size_t)count + 1, sizeof *larger);
    for (unsigned class = 0; class < count; ++class)
        larger[families[class].count - 1]++;
    for (unsigned size = count; size-- > 0;)
        larger[size] += larger[size + 1];
    unsigned *const ranks = allocate(count, sizeof *ranks);
    for (unsigned class = 0; class < count; ++class)
        ranks[class] = larger[families[class].count]++;
    free(larger);
    return ranks;
}

/* Takes over `lists`. */
static class_list *renumber(class_list *lists, unsigned count, const unsigned *ranks)
{
    class_list *const ranked = allocate(count, sizeof *ranked);
    for (unsigned class = 0; class < count; ++class) {
        const class_list list = ranked[ranks[class]] = lists[class];
        for (unsigned i = 0; i < list.count; i++)
            list.items[i] = ranks[list.items[i]];
        if (list.count > 1)
            qsort(list.items, list.count, sizeof *list.items, compare_classes);
    }
    free(lists);
    return ranked;
}

static unsigned *find_levels(const class_list *children, unsigned count)
{
    unsigned *const level = allocate(count, sizeof *level);
    for (unsigned class = 0; class < count; ++class)
        for (unsigned i = 0; i < children[class].count; i++)
            if (level[children[class].items[i]] <= level[class])
                level[children[class].items[i]] = level[class] + 1;
    return level;
}

taxonomy make_taxonomy(chance *dice, taxonomy_plan plan)
{
    taxonomy made = {.count = plan.classes, .children = link_classes(dice, plan)};
    made.family = find_families(made.children, made.count);
    unsigned *const ranks = rank_families(made.family, made.count);
    made.children = renumber(made.children, made.count, ranks);
    made.family = renumber(made.family, made.count, ranks);
    made.level = find_levels(made.children, made.count);
    free(ranks);
    return made;
}

void free_taxonomy(taxonomy *classes)
{
    for (unsigned class = 0; class < classes->count; ++class) {
        free(classes->children[class].items);
        free(classes->family[class].items);
    }
    free(classes->children);
    free(classes->family);
    free(classes->level);
}

bool is_subclass(const taxonomy *classes, unsigned class, unsigned ancestor)
{
    const class_list family = classes->family[ancestor];
    return bsearch(&class, family.items, family.count, sizeof class, compare_classes) != NULL;
}

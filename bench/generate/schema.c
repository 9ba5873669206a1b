#include "bench/generate/schema.h"

#include <stdlib.h>

#include "bench/generate/fatal.h"

enum { PATIENCE = 64 };

/* The class for each node of the property graph: those of the domain level, largest first, then
 * those of the levels next to it. */
static unsigned *map_nodes(const taxonomy *classes, schema_plan plan)
{
    unsigned levels[MOST_DEPTH + 1];
    order_levels(plan.domain_level, plan.taxonomy.depth, levels);
    unsigned *const class_of = allocate(classes->count, sizeof *class_of);
    for (unsigned i = 0, mapped = 0; i <= plan.taxonomy.depth; i++)
        for (unsigned class = 0; class < classes->count; ++class)
            if (classes->level[class] == levels[i])
                class_of[mapped++] = class;
    return class_of;
}

/* Properties that compare equal are alike, so the order is the same with any qsort. */
static int compare_properties(const void *a, const void *b)
{
    const property *const first = a;
    const property *const second = b;
    if (first->breadth != second->breadth)
        return first->breadth > second->breadth ? -1 : 1;
    if (first->domain != second->domain)
        return first->domain < second->domain ? -1 : 1;
    return (first->range > second->range) - (first->range < second->range);
}

static property *make_properties(chance *dice, const taxonomy *classes, schema_plan plan)
{
    arc *const arcs = make_arcs(dice, plan.arcs);
    unsigned *const class_of = map_nodes(classes, plan);
    property *const properties = allocate(plan.arcs.arcs, sizeof *properties);
    for (unsigned i = 0; i < plan.arcs.arcs; i++) {
        property *const p = &properties[i];
        p->domain = class_of[arcs[i].from];
        p->range = arcs[i].to == LITERAL ? LITERAL : class_of[arcs[i].to];
        p->parent = NO_PARENT;
        p->breadth = classes->family[p->domain].count;
        if (p->range != LITERAL)
            p->breadth *= classes->family[p->range].count;
    }
    qsort(properties, plan.arcs.arcs, sizeof *properties, compare_properties);
    free(class_of);
    free(arcs);
    return properties;
}

static bool can_refine(const taxonomy *classes, property child, property parent)
{
    if (child.range == LITERAL || parent.range == LITERAL)
        return child.range == parent.range && is_subclass(classes, child.domain, parent.domain);
    return is_subclass(classes, child.domain, parent.domain) &&
           is_subclass(classes, child.range, parent.range);
}

/* Tries the broadest properties most often. */
static bool find_parent(chance *dice, const power_law *law, schema *made, unsigned child)
{
    for (unsigned i = 0; i < PATIENCE && child > 0; i++) {
        const unsigned parent = rank_at(law, child, fraction(dice));
        if (can_refine(&made->classes, made->properties[child], made->properties[parent])) {
            made->properties[child].parent = parent;
            return true;
        }
    }
    return false;
}

static void add_subproperties(chance *dice, schema *made, unsigned wanted)
{
    power_law law = make_power_law(made->property_count, 1);
    unsigned *const order = allocate(made->property_count, sizeof *order);
    for (unsigned i = 0; i < made->property_count; i++)
        order[i] = i;
    shuffle(dice, order, made->property_count);
    for (unsigned i = 0; i < made->property_count && wanted > 0; i++)
        wanted -= find_parent(dice, &law, made, order[i]);
    free(order);
    free_power_law(&law);
}

schema make_schema(chance *dice, schema_plan plan)
{
    schema made = {.classes = make_taxonomy(dice, plan.taxonomy), .property_count = plan.arcs.arcs};
    made.properties = make_properties(dice, &made.classes, plan);
    add_subproperties(dice, &made, plan.subproperties);
    return made;
}

void free_schema(schema *made)
{
    free_taxonomy(&made->classes);
    free(made->properties);
}

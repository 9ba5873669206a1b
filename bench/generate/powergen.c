/* Writes a schema after Theoharis, Georgakopoulos and Christophides, "On the Synthetic Generation
 * of Semantic Web Schemas", and instances for it. */
#include <stdlib.h>

#include "bench/generate/fatal.h"
#include "bench/generate/generator.h"
#include "bench/generate/schema.h"
#include "bench/generate/vocabulary.h"

#define CLASS "<http://example.org/powergen/Class%u>"
#define PROPERTY "<http://example.org/powergen/property%u>"
#define RESOURCE "<http://example.org/powergen/resource%u>"

enum { ATTRIBUTE_VALUES = 10000 };

enum {
    CLASSES,
    DEPTH,
    CLASS_EXPONENT,
    DAG,
    PROPERTIES,
    PROPERTY_EXPONENT,
    ISOLATED,
    ATTRIBUTES,
    DOMAIN_LEVEL,
    SUBPROPERTIES,
    INSTANCES,
    LINKS,
    UNTYPED,
    SEED
};

static void write_schema(FILE *out, const schema *s)
{
    for (unsigned class = 0; class < s->classes.count; ++class) {
        const class_list children = s->classes.children[class];
        put(out, CLASS " " TYPE " " RDFS_IRI("Class") " .\n", class);
        for (unsigned i = 0; i < children.count; i++)
            put(out, CLASS " " SUBCLASS_OF " " CLASS " .\n", children.items[i], class);
    }
    for (unsigned i = 0; i < s->property_count; i++) {
        const property p = s->properties[i];
        put(out, PROPERTY " " TYPE " " RDF_IRI("Property") " .\n", i);
        put(out, PROPERTY " " HAS_DOMAIN " " CLASS " .\n", i, p.domain);
        if (p.range == LITERAL)
            put(out, PROPERTY " " HAS_RANGE " " XSD_IRI("string") " .\n", i);
        else
            put(out, PROPERTY " " HAS_RANGE " " CLASS " .\n", i, p.range);
        if (p.parent != NO_PARENT)
            put(out, PROPERTY " " SUBPROPERTY_OF " " PROPERTY " .\n", i, p.parent);
    }
}

/* ---- Instances ----------------------------------------------------------------------------- */

/* Resource r belongs to class r modulo the number of classes, whether or not a triple says so. */
typedef struct {
    FILE *out;
    chance *dice;
    const schema *schema;
    unsigned count;
} population;

/* The first resource of each class always has its type, so that queries can name it. */
static void write_types(const population *p, unsigned untyped)
{
    const unsigned classes = p->schema->classes.count;
    for (unsigned r = 0, class = 0; r < p->count; r++) {
        if (r < classes || !draw(p->dice, &untyped, p->count - r))
            put(p->out, RESOURCE " " TYPE " " CLASS " .\n", r, class);
        class = class + 1 < classes ? class + 1 : 0;
    }
}

/* Fails if it hits on a class without resources. */
static bool draw_member(const population *p, unsigned ancestor, unsigned *member)
{
    if (ancestor == LITERAL) {
        *member = below(p->dice, ATTRIBUTE_VALUES);
        return true;
    }
    const taxonomy *const classes = &p->schema->classes;
    const class_list family = classes->family[ancestor];
    const unsigned class = family.items[below(p->dice, family.count)];
    if (class >= p->count)
        return false;
    *member = class + classes->count * below(p->dice, (p->count - class - 1) / classes->count + 1);
    return true;
}

static int compare_arcs(const void *a, const void *b)
{
    const arc *const first = a;
    const arc *const second = b;
    if (first->from != second->from)
        return first->from < second->from ? -1 : 1;
    return (first->to > second->to) - (first->to < second->to);
}

static void write_uses(const population *p, unsigned number, size_t draws)
{
    const property used = p->schema->properties[number];
    arc *const pairs = allocate(draws, sizeof *pairs);
    size_t count = 0;
    for (size_t i = 0; i < draws; i++)
        if (draw_member(p, used.domain, &pairs[count].from))
            count += draw_member(p, used.range, &pairs[count].to);
    qsort(pairs, count, sizeof *pairs, compare_arcs);
    for (size_t i = 0; i < count; i++)
        if (i == 0 || compare_arcs(&pairs[i - 1], &pairs[i]) != 0)
            put(p->out,
                used.range == LITERAL ? RESOURCE " " PROPERTY " \"value %u\" .\n"
                                      : RESOURCE " " PROPERTY " " RESOURCE " .\n",
                pairs[i].from, number, pairs[i].to);
    free(pairs);
}

/* By Zipf's law: property k is used 1 / (k + 1) as often as property 0. */
static void write_links(const population *p, double links)
{
    power_law law = make_power_law(p->schema->property_count, 1);
    const double scale = links / law.sums[law.count];
    for (unsigned i = 0; i < law.count; i++)
        write_uses(p, i, (size_t)(scale * law.sums[i + 1]) - (size_t)(scale * law.sums[i]));
    free_power_law(&law);
}

/* ---- The command --------------------------------------------------------------------------- */

static unsigned percent_of(double whole, double percent)
{
    return (unsigned)(whole * percent / 100);
}

static schema_plan plan_schema(const double *values)
{
    const unsigned classes = (unsigned)values[CLASSES];
    const unsigned depth = (unsigned)values[DEPTH];
    const unsigned properties = values[PROPERTIES] > 0 ? (unsigned)values[PROPERTIES] : classes;
    if (classes < CLASSES_PER_INNER_CLASS * depth)
        die_with(FAULT_IN_USAGE,
                 "--depth %u needs at least %u classes, as three in four are leaves", depth,
                 CLASSES_PER_INNER_CLASS * depth);
    if (values[DOMAIN_LEVEL] > depth)
        die_with(FAULT_IN_USAGE, "--domain-level cannot be more than the depth, %u", depth);
    return (schema_plan){.taxonomy = {classes, depth, values[CLASS_EXPONENT], values[DAG] > 0},
                         .arcs = {.nodes = classes - percent_of(classes, values[ISOLATED]),
                                  .arcs = properties,
                                  .attributes = percent_of(properties, values[ATTRIBUTES]),
                                  .exponent = values[PROPERTY_EXPONENT]},
                         .domain_level = (unsigned)values[DOMAIN_LEVEL],
                         .subproperties = percent_of(properties, values[SUBPROPERTIES])};
}

static void write_powergen(FILE *out, const double *values)
{
    chance dice = {(uint64_t)values[SEED]};
    schema made = make_schema(&dice, plan_schema(values));
    write_schema(out, &made);
    const population instances = {out, &dice, &made, (unsigned)values[INSTANCES]};
    write_types(&instances, percent_of(values[INSTANCES], values[UNTYPED]));
    write_links(&instances, values[INSTANCES] * values[LINKS]);
    free_schema(&made);
}

const generator powergen_generator = {
    "powergen",
    "an RDFS schema with power-law degrees, and instances of it",
    write_powergen,
    {
        [CLASSES] = {"classes", WHOLE, 1000, 8, 1e6, "classes, of which three in four are leaves"},
        [DEPTH] = {"depth", WHOLE, 6, 2, MOST_DEPTH, "levels of classes below the root"},
        [CLASS_EXPONENT] = {"class-exponent", REAL, 1.7, 1.1, 4,
                            "of the density of the numbers of descendants"},
        [DAG] = {"dag", FLAG, .help = "let a class have several superclasses"},
        [PROPERTIES] = {"properties", WHOLE, 0, 1, 1e7,
                        "properties; by default one for each class"},
        [PROPERTY_EXPONENT] = {"property-exponent", REAL, 0.8, 0, 4,
                               "of the classes' numbers of properties, by rank"},
        [ISOLATED] = {"isolated", REAL, 50, 0, 99,
                      "percent of classes that are no domain or range"},
        [ATTRIBUTES] = {"attributes", REAL, 10, 0, 100,
                        "percent of properties with literal values"},
        [DOMAIN_LEVEL] = {"domain-level", WHOLE, 1, 0, MOST_DEPTH,
                          "the level whose classes have the most properties"},
        [SUBPROPERTIES] = {"subproperties", REAL, 20, 0, 100,
                           "percent of properties with a superproperty, at most"},
        [INSTANCES] = {"instances", WHOLE, 200000, 0, 1e9, "resources; 0 gives the schema alone"},
        [LINKS] = {"links", REAL, 4, 0, 1000, "property triples for each resource"},
        [UNTYPED] = {"untyped", REAL, 20, 0, 100, "percent of resources with no stated type"},
        [SEED] = SEED_OPTION,
    }};

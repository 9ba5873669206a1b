/* Graphs that are each hard in one way. Their closures are far larger than they are. */
#include "bench/generate/chance.h"
#include "bench/generate/fatal.h"
#include "bench/generate/generator.h"
#include "bench/generate/vocabulary.h"

#define IRI(name) "<http://example.org/shapes/" name ">"
#define NODE IRI("node%u")
#define HUB IRI("hub%u")
#define CLASS IRI("Class%u")
#define PROPERTY IRI("property%u")
#define TRIPLE(subject, predicate, object) subject " " predicate " " object " .\n"

#define MOST 1e9

/* Every shape has two sizes. */
enum { SIZE, WIDTH, SEED };

/* The predicate is a kind of :link, which goes from a :Source to a :Target. Each is a :Node. */
static void write_link_schema(FILE *out, const char *predicate)
{
    put(out, TRIPLE(IRI("%s"), SUBPROPERTY_OF, IRI("link")), predicate);
    put(out, TRIPLE(IRI("link"), HAS_DOMAIN, IRI("Source")));
    put(out, TRIPLE(IRI("link"), HAS_RANGE, IRI("Target")));
    put(out, TRIPLE(IRI("Source"), SUBCLASS_OF, IRI("Node")));
    put(out, TRIPLE(IRI("Target"), SUBCLASS_OF, IRI("Node")));
}

static void write_chain(FILE *out, const double *values)
{
    const unsigned length = (unsigned)values[SIZE];
    const unsigned gap = (unsigned)values[WIDTH];
    write_link_schema(out, "step");
    for (unsigned node = 0; node < length; node++) {
        put(out, TRIPLE(NODE, IRI("step"), NODE), node, node + 1);
        if (node % gap == 0)
            put(out, TRIPLE(NODE, TYPE, IRI("Marked")), node);
    }
    put(out, TRIPLE(NODE, TYPE, IRI("End")), length);
}

const generator chain_generator = {
    "chain",
    "one long path",
    write_chain,
    {
        [SIZE] = {"length", WHOLE, 1e6, 1, MOST, "links in the path"},
        [WIDTH] = {"gap", WHOLE, 1000, 1, MOST, "links from one marked node to the next"},
    }};

/* Half of the nodes have a stated type. Each of the others has a link that implies one. */
static void write_hierarchy(FILE *out, const double *values)
{
    const unsigned depth = (unsigned)values[SIZE];
    const unsigned nodes = (unsigned)values[WIDTH];
    chance dice = {(uint64_t)values[SEED]};
    for (unsigned level = 0; level <= depth; level++) {
        put(out, TRIPLE(PROPERTY, HAS_DOMAIN, CLASS), level, level);
        if (level > 0) {
            put(out, TRIPLE(CLASS, SUBCLASS_OF, CLASS), level, level - 1);
            put(out, TRIPLE(PROPERTY, SUBPROPERTY_OF, PROPERTY), level, level - 1);
        }
    }
    for (unsigned node = 0; node < nodes; node++) {
        const unsigned level = node == 0 ? depth : below(&dice, depth + 1);
        if (node % 2 == 0)
            put(out, TRIPLE(NODE, TYPE, CLASS), node, level);
        else
            put(out, TRIPLE(NODE, PROPERTY, NODE), node, level, below(&dice, nodes));
    }
}

const generator hierarchy_generator = {
    "hierarchy",
    "a deep line of subclasses and one of subproperties, with instances",
    write_hierarchy,
    {
        [SIZE] = {"depth", WHOLE, 200, 1, MOST, "levels below the top class and property"},
        [WIDTH] = {"nodes", WHOLE, 50000, 0, MOST, "instances, spread over the levels"},
        [SEED] = SEED_OPTION,
    }};

/* A ring makes sure that each node reaches all. The chords of a node go to separate stretches of
 * the ring, so that no two are the same. */
static void write_cycles(FILE *out, const double *values)
{
    enum { CLASSES = 100 };
    const unsigned nodes = (unsigned)values[SIZE];
    const unsigned chords = (unsigned)values[WIDTH];
    if (chords > nodes)
        die_with(FAULT_IN_USAGE, "--chords cannot be more than the nodes, %u", nodes);
    chance dice = {(uint64_t)values[SEED]};
    write_link_schema(out, "step");
    put(out, TRIPLE(IRI("chord"), SUBPROPERTY_OF, IRI("link")));
    for (unsigned class = 0; class < CLASSES; ++class)
        put(out, TRIPLE(CLASS, SUBCLASS_OF, CLASS), class, (class + 1) % CLASSES);
    for (unsigned node = 0; node < nodes; node++) {
        put(out, TRIPLE(NODE, TYPE, CLASS), node, node % CLASSES);
        put(out, TRIPLE(NODE, IRI("step"), NODE), node, (node + 1) % nodes);
        for (unsigned i = 0; i < chords; i++) {
            const unsigned stretch = nodes / chords;
            const unsigned to = (node + i * stretch + below(&dice, stretch)) % nodes;
            put(out, TRIPLE(NODE, IRI("chord"), NODE), node, to);
        }
    }
}

const generator cycles_generator = {
    "cycles",
    "a dense graph in which each node reaches all, and a ring of classes",
    write_cycles,
    {
        [SIZE] = {"nodes", WHOLE, 2000, 1, MOST, "nodes in the ring"},
        [WIDTH] = {"chords", WHOLE, 50, 0, MOST, "random links from each node"},
        [SEED] = SEED_OPTION,
    }};

static void write_hubs(FILE *out, const double *values)
{
    enum { MARK_GAP = 10000 };
    const unsigned nodes = (unsigned)values[SIZE];
    chance dice = {(uint64_t)values[SEED]};
    power_law hubs = make_power_law((unsigned)values[WIDTH], 1);
    write_link_schema(out, "to");
    put(out, TRIPLE(IRI("serves"), SUBPROPERTY_OF, IRI("link")));
    put(out, TRIPLE(IRI("to"), HAS_RANGE, IRI("Hub")));
    for (unsigned node = 0; node < nodes; node++) {
        put(out, TRIPLE(NODE, IRI("to"), HUB), node, rank_at(&hubs, hubs.count, fraction(&dice)));
        put(out, TRIPLE(HUB, IRI("serves"), NODE), rank_at(&hubs, hubs.count, fraction(&dice)),
            node);
        if (node % MARK_GAP == 0)
            put(out, TRIPLE(NODE, TYPE, IRI("Marked")), node);
    }
    free_power_law(&hubs);
}

const generator hubs_generator = {
    "hubs",
    "a few nodes that all others link to and from",
    write_hubs,
    {
        [SIZE] = {"nodes", WHOLE, 500000, 1, MOST, "nodes, each with one link in and one out"},
        [WIDTH] = {"hubs", WHOLE, 10, 1, 1e6, "hubs, with degrees by Zipf's law"},
        [SEED] = SEED_OPTION,
    }};

/* The predicates form a tree below :property0. A node's links use separate stretches of them. */
static void write_predicates(FILE *out, const double *values)
{
    enum { BRANCHING = 10, CLASSES = 100, LINKS = 10 };
    const unsigned predicates = (unsigned)values[SIZE];
    const unsigned nodes = (unsigned)values[WIDTH];
    chance dice = {(uint64_t)values[SEED]};
    for (unsigned class = 1; class < CLASSES; ++class)
        put(out, TRIPLE(CLASS, SUBCLASS_OF, CLASS), class, (class - 1) / BRANCHING);
    for (unsigned p = 1; p < predicates; p++) {
        put(out, TRIPLE(PROPERTY, SUBPROPERTY_OF, PROPERTY), p, (p - 1) / BRANCHING);
        put(out, TRIPLE(PROPERTY, HAS_DOMAIN, CLASS), p, below(&dice, CLASSES));
        put(out, TRIPLE(PROPERTY, HAS_RANGE, CLASS), p, below(&dice, CLASSES));
    }
    const unsigned stretch = predicates / LINKS;
    for (unsigned node = 0; node < nodes; node++) {
        for (unsigned i = 0; i < LINKS; i++) {
            const unsigned p = i * stretch + below(&dice, stretch);
            put(out, TRIPLE(NODE, PROPERTY, NODE), node, p, below(&dice, nodes));
        }
    }
}

const generator predicates_generator = {
    "predicates",
    "a random graph with a tree of thousands of predicates",
    write_predicates,
    {
        [SIZE] = {"predicates", WHOLE, 5000, 10, MOST,
                  "predicates, each with a domain and a range"},
        [WIDTH] = {"nodes", WHOLE, 50000, 1, MOST, "nodes, each with ten links"},
        [SEED] = SEED_OPTION,
    }};

/* Single patterns with random paths and ends, against the reference. */
#include "tests/reference/property.h"
#include "tests/reference/random_path.h"
#include "tests/reference/random_query.h"
#include "tests/support/engine.h"

static void nested_expression(ref_random *random, ref_case *test)
{
    ref_random_pattern_query(random, ref_random_path(random, 1 + ref_below(random, 4), true), test);
}

static void property_path(ref_random *random, ref_case *test)
{
    ref_random_pattern_query(random, ref_random_path(random, 1 + ref_below(random, 4), false),
                             test);
}

static void triple_pattern(ref_random *random, ref_case *test)
{
    ref_random_pattern_query(random, NULL, test);
}

static void any_pattern(ref_random *random, ref_case *test)
{
    if (ref_chance(random, 20))
        triple_pattern(random, test);
    else if (ref_chance(random, 50))
        property_path(random, test);
    else
        nested_expression(random, test);
}

/* A set of states takes from one machine word to three, in the path or in a nested test. */
static void long_path(ref_random *random, ref_case *test)
{
    static const ref_op wrappers[] = {REF_INVERSE, REF_ZERO_OR_ONE, REF_ONE_OR_MORE, REF_SELF};
    const bool axes = ref_chance(random, 70);
    const uint32_t steps = 60 + ref_below(random, ref_chance(random, 50) ? 10 : 130);
    ref_node *const path = ref_random_path(random, steps, axes);
    const ref_op op = wrappers[ref_below(random, NSP_COUNT_OF(wrappers))];
    ref_random_pattern_query(random, ref_new(random->pool, (ref_node){.op = op, .first = path}),
                             test);
}

/* Searches that go far and find little make the engine share work between their starts. */
static void wasteful_path(ref_random *random, ref_case *test)
{
    const ref_node any_edge = {.op = REF_NEXT, .inverse = ref_below(random, 2)};
    const ref_node wander = {.op = REF_ALTERNATIVE,
                             .first = ref_new(random->pool, any_edge),
                             .second = ref_random_path(random, 1 + ref_below(random, 2), true)};
    const ref_node far = {.op = REF_ONE_OR_MORE, .first = ref_new(random->pool, wander)};
    const ref_node onward = {.op = REF_SEQUENCE,
                             .first = ref_new(random->pool, far),
                             .second = ref_random_path(random, 1, true)};
    const ref_node path = {.op = REF_SEQUENCE,
                           .first = ref_random_path(random, 1, true),
                           .second = ref_new(random->pool, onward)};
    ref_random_pattern_query(random, ref_new(random->pool, path), test);
}

/* On a ring, so do searches with both ends known. */
static void round_trip(ref_random *random, ref_case *test)
{
    wasteful_path(random, test);
    for (ref_node *element = test->select->first; element; element = element->next)
        if (element->first)
            element->terms.at[OBJECT] = element->terms.at[SUBJECT];
}

/* One pattern is asked for many predicates in turn, each with a translation of its own. */
static void join_on_predicate(ref_random *random, ref_case *test)
{
    ref_node other = {.op = REF_TRIPLE};
    for (size_t place = SUBJECT; place <= OBJECT; place++)
        other.terms.at[place] = ref_make(REF_VARIABLE, place == PREDICATE ? 2 : 3 + place / 2);
    if (ref_chance(random, 50))
        other.terms = (ref_row){{other.terms.at[OBJECT], REF_SP, other.terms.at[PREDICATE]}};
    triple_pattern(random, test);
    other.next = test->select->first;
    test->select->first = ref_new(random->pool, other);
}

/* Joins of types, subproperties and any predicates, which are matched without a search. */
static void typed_join(ref_random *random, ref_case *test)
{
    ref_random_pattern_query(random, NULL, test);
    test->select->first = NULL;
    test->bound = (ref_row){0};
    for (uint32_t count = 1 + ref_below(random, 3); count > 0; count--) {
        ref_node triple = {.op = REF_TRIPLE, .next = test->select->first};
        for (size_t place = SUBJECT; place <= OBJECT; place++)
            triple.terms.at[place] = ref_make(REF_VARIABLE, ref_below(random, 3));
        const ref_row example =
            test->quads.count > 0
                ? test->quads.items[ref_below(random, (uint32_t)test->quads.count)]
                : triple.terms;
        const uint32_t kind = ref_below(random, 10);
        triple.terms.at[PREDICATE] = kind < 6   ? REF_TYPE
                                     : kind < 9 ? ref_random_predicate(random)
                                                : ref_make(REF_VARIABLE, 3);
        if (ref_chance(random, 40))
            triple.terms.at[OBJECT] = kind < 6 || ref_kind_of(example.at[OBJECT]) == REF_BLANK
                                          ? ref_random_class(random)
                                          : example.at[OBJECT];
        else if (ref_chance(random, 10) && ref_kind_of(example.at[SUBJECT]) == REF_IRI)
            triple.terms.at[SUBJECT] = example.at[SUBJECT];
        test->select->first = ref_new(random->pool, triple);
    }
}

static void with_ring(ref_random *random)
{
    random->has_ring = true;
    random->has_hubs = false;
    random->data_triples /= 8;
}

static void with_hubs(ref_random *random)
{
    random->has_ring = false;
    random->has_hubs = true;
    random->properties = 2;
    random->data_triples = 5 * random->individuals;
}

static void with_many_subproperties(ref_random *random)
{
    random->vocabulary = REF_AS_PREDICATES;
    random->properties = 40;
    random->schema_triples = 250;
}

int main(void)
{
    static const ref_property properties[] = {
        {"nested_expressions", nested_expression, .rounds = 4000},
        {"nested_expressions_under_rdfs", nested_expression, .rounds = 4000, .entailment = RDFS},
        {"property_paths", property_path, .rounds = 4000},
        {"property_paths_under_rdfs", property_path, .rounds = 3000, .entailment = RDFS},
        {"triple_patterns", triple_pattern, .rounds = 1000},
        {"triple_patterns_under_rdfs", triple_pattern, .rounds = 4000, .entailment = RDFS},
        {"patterns_under_full_rdfs", any_pattern, .rounds = 1000, .entailment = RDFS_FULL},
        {"long_paths", long_path, .rounds = 200},
        {"long_paths_under_rdfs", long_path, .rounds = 100, .entailment = RDFS},
        {"long_paths_on_middling_graphs", long_path, .rounds = 20, .nodes = 80},
        {"middling_graphs", any_pattern, .rounds = 200, .nodes = 150},
        {"middling_graphs_under_rdfs", any_pattern, .rounds = 100, .entailment = RDFS,
         .nodes = 150},
        {"wasteful_paths", wasteful_path, .rounds = 150, .nodes = 150},
        {"round_trips", round_trip, .rounds = 40, .nodes = 150, .adjust = with_ring},
        {"joins_on_predicates", join_on_predicate, .rounds = 60, .entailment = RDFS, .nodes = 40,
         .adjust = with_many_subproperties},
        {"typed_joins", typed_join, .rounds = 5000, .entailment = RDFS},
        {"typed_joins_under_full_rdfs", typed_join, .rounds = 300, .entailment = RDFS_FULL},
        {"typed_joins_on_middling_graphs", typed_join, .rounds = 200, .entailment = RDFS,
         .nodes = 60},
        {"typed_joins_on_hubs", typed_join, .rounds = 20, .entailment = RDFS, .nodes = 400,
         .adjust = with_hubs},
        {"hubs", any_pattern, .rounds = 40, .nodes = 800, .adjust = with_hubs},
        {"large_graphs", any_pattern, .rounds = 40, .nodes = 3000},
        {"large_graphs_under_rdfs", any_pattern, .rounds = 25, .entailment = RDFS, .nodes = 1500},
    };
    return ref_check_properties(properties, NSP_COUNT_OF(properties));
}

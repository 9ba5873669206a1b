#include "tests/reference/story.h"

#include "tests/reference/database.h"
#include "tests/reference/dataset.h"
#include "tests/reference/operations.h"
#include "tests/reference/random_query.h"
#include "tests/reference/rules.h"

enum { NAMED_GRAPHS = 3, VARIABLES = 3 };

typedef struct {
    ref_random random;
    bool has_graphs, has_reflexive_rules, is_acyclic;
    uint32_t schema_percent; /* of the triples that are inserted and deleted */
    ref_rows spare;          /* triples to insert */
    ref_rows known;          /* the quads that were loaded or inserted so far */
} author;

/* ---- Triples ------------------------------------------------------------------------------- */

static ref_term any_graph(author *a)
{
    if (!a->has_graphs || ref_chance(&a->random, 40))
        return REF_NONE;
    return ref_make(REF_IRI, ref_below(&a->random, NAMED_GRAPHS));
}

static ref_term any_named_graph(author *a)
{
    return ref_make(REF_IRI, ref_below(&a->random, NAMED_GRAPHS));
}

/* One from which it may follow that a class or a property lies below itself. */
static ref_row declaration(ref_random *random)
{
    static const ref_term predicates[] = {REF_TYPE, REF_TYPE, REF_TYPE, REF_TYPE,
                                          REF_SC,   REF_DOM,  REF_RANGE};
    const bool of_class = ref_chance(random, 50);
    const ref_term predicate = predicates[ref_below(random, NSP_COUNT_OF(predicates))];
    const bool about_class = predicate == REF_TYPE ? of_class : predicate == REF_SC;
    return (ref_row){{about_class ? ref_random_class(random) : ref_random_predicate(random),
                      predicate, of_class ? REF_CLASS : REF_PROPERTY}};
}

static ref_rows any_triples(author *a)
{
    const ref_rows drawn = ref_random_graph(&a->random);
    ref_rows triples = {.pool = drawn.pool};
    for (size_t i = 0; i < drawn.count; i++) {
        const ref_term *const at = drawn.items[i].at;
        const bool is_link = at[PREDICATE] == REF_SC || at[PREDICATE] == REF_SP;
        if (!a->is_acyclic || !is_link || at[SUBJECT] < at[OBJECT])
            ref_add(&triples, drawn.items[i]);
        else if (at[SUBJECT] > at[OBJECT] && !ref_is_literal(at[OBJECT]))
            ref_add(&triples, (ref_row){{at[OBJECT], at[PREDICATE], at[SUBJECT]}});
    }
    for (uint32_t i = a->has_reflexive_rules ? 1 + ref_below(&a->random, 3) : 0; i > 0; i--)
        ref_add(&triples, declaration(&a->random));
    return triples;
}

static bool can_be_written(ref_row triple)
{
    return ref_kind_of(triple.at[SUBJECT]) != REF_BLANK &&
           ref_kind_of(triple.at[OBJECT]) != REF_BLANK;
}

static ref_row one_of(author *a, ref_rows triples)
{
    const bool wants_schema = ref_chance(&a->random, a->schema_percent);
    for (int tries = 0; tries < 20 && triples.count > 0; tries++) {
        const ref_row triple = triples.items[ref_below(&a->random, (uint32_t)triples.count)];
        if (can_be_written(triple) && (ref_is_schema(triple) == wants_schema || tries > 10))
            return triple;
    }
    return (ref_row){{ref_absent_iri(&a->random), REF_TYPE, ref_random_class(&a->random)}};
}

/* A triple that is likely to be stored, or to be entailed, or neither. */
static ref_row any_triple(author *a, ref_term graph, uint32_t new_percent)
{
    if (ref_chance(&a->random, new_percent))
        return one_of(a, a->spare);
    const ref_rows known = ref_triples_in(a->known, graph);
    return one_of(a, ref_chance(&a->random, 50) ? known : ref_eight_rule_closure(known));
}

static ref_rows any_quads(author *a, uint32_t new_percent)
{
    ref_rows quads = {.pool = a->random.pool};
    ref_term graph = any_graph(a);
    for (uint32_t i = ref_chance(&a->random, 50) ? 1 : ref_below(&a->random, 5); i > 0; i--) {
        ref_add(&quads, ref_in_graph(any_triple(a, graph, new_percent), graph));
        graph = ref_chance(&a->random, 30) ? any_graph(a) : graph;
    }
    return quads;
}

/* ---- Operations ---------------------------------------------------------------------------- */

static ref_rows with_variables(author *a, ref_rows quads)
{
    static const uint32_t percents[] = {[SUBJECT] = 60, [PREDICATE] = 10, [OBJECT] = 45};
    ref_random *const random = &a->random;
    quads.count = quads.count < 2 ? quads.count : 2;
    for (size_t i = 0; i < quads.count; i++) {
        ref_term *const at = quads.items[i].at;
        for (size_t place = SUBJECT; place <= OBJECT; place++)
            if (ref_chance(random, percents[place]))
                at[place] = ref_make(REF_VARIABLE,
                                     ref_chance(random, 75) ? place : ref_below(random, VARIABLES));
        if (at[GRAPH] != REF_NONE && ref_chance(random, 30))
            at[GRAPH] = ref_make(REF_VARIABLE, GRAPH);
    }
    return quads;
}

static ref_node *any_pattern(author *a, ref_rows template)
{
    if (ref_chance(&a->random, 25)) {
        ref_case query = {.quads.pool = a->random.pool};
        ref_random_query(&a->random, 2, a->has_graphs, &query);
        return query.select->first;
    }
    return ref_pattern_of(ref_chance(&a->random, 50) ? template
                                                     : with_variables(a, any_quads(a, 0)));
}

static void fill_modify(author *a, ref_operation *operation)
{
    ref_random *const random = &a->random;
    const uint32_t parts = ref_below(random, 4);
    if (parts != 0)
        operation->deleted = with_variables(a, any_quads(a, 5));
    if (parts != 1)
        operation->inserted = with_variables(a, any_quads(a, 50));
    operation->where = any_pattern(a, operation->deleted);
    if (!a->has_graphs)
        return;
    operation->graph = any_graph(a);
    for (uint32_t i = ref_chance(random, 20) ? 1 + ref_below(random, 2) : 0; i > 0; i--)
        operation->from.at[i - 1] = any_named_graph(a);
    if (ref_chance(random, 10))
        operation->from_named.at[0] = any_named_graph(a);
}

static void fill_management(author *a, ref_operation *operation)
{
    ref_random *const random = &a->random;
    operation->verb = REF_CREATE + ref_below(random, REF_MOVE - REF_CREATE + 1);
    operation->silent = ref_chance(random, 50);
    operation->source = any_graph(a);
    if ((operation->verb == REF_CLEAR || operation->verb == REF_DROP) && ref_chance(random, 25))
        operation->reach = ref_chance(random, 70) ? REF_NAMED_GRAPHS : REF_ALL_GRAPHS;
    else
        operation->graph = operation->verb == REF_CREATE ? any_named_graph(a) : any_graph(a);
}

static ref_operation *any_operation(author *a)
{
    static const ref_verb verbs[] = {REF_INSERT_DATA, REF_INSERT_DATA, REF_DELETE_DATA,
                                     REF_DELETE_DATA, REF_DELETE_DATA, REF_DELETE_WHERE,
                                     REF_MODIFY,      REF_MODIFY,      REF_MODIFY};
    ref_random *const random = &a->random;
    ref_operation *const operation = ref_allocate(random->pool, sizeof *operation);
    operation->deleted.pool = operation->inserted.pool = random->pool;
    operation->verb = verbs[ref_below(random, NSP_COUNT_OF(verbs))];
    if (a->has_graphs && ref_chance(random, 30)) {
        fill_management(a, operation);
    } else if (operation->verb == REF_INSERT_DATA) {
        operation->inserted = any_quads(a, 60);
    } else if (operation->verb == REF_DELETE_DATA) {
        operation->deleted = any_quads(a, 10);
    } else if (operation->verb == REF_DELETE_WHERE) {
        operation->deleted = with_variables(a, any_quads(a, 5));
    } else if (ref_chance(random, 35)) {
        operation->deleted = any_quads(a, 10);
        operation->inserted = any_quads(a, 40);
    } else {
        fill_modify(a, operation);
        return operation;
    }
    ref_add_all(&a->known, operation->inserted);
    return operation;
}

/* ---- Requests ------------------------------------------------------------------------------ */

static ref_meaning any_meaning(ref_random *random)
{
    ref_meaning meaning = {0};
    if (ref_chance(random, 75))
        meaning.semantics = ref_below(random, NSP_SEMANTICS_AGGRESSIVE + 1);
    if (ref_chance(random, 20))
        meaning.cut = ref_chance(random, 50) ? NSP_CUT_OUT : NSP_CUT_IN;
    if (ref_chance(random, 30))
        meaning.entailment = NSP_ENTAIL_RDFS;
    return meaning;
}

static ref_request *any_request(author *a, ref_meaning usual)
{
    ref_random *const random = &a->random;
    ref_request *const request = ref_allocate(random->pool, sizeof *request);
    request->meaning = ref_chance(random, 75) ? usual : any_meaning(random);
    ref_operation **end = &request->operations;
    for (uint32_t i = ref_chance(random, 65) ? 1 : 2 + ref_below(random, 2); i > 0; i--) {
        *end = any_operation(a);
        end = &(*end)->next;
    }
    request->merges = ref_chance(random, 15);
    request->compacts = ref_chance(random, 15);
    request->reopens = ref_chance(random, 50);
    request->query.quads.pool = random->pool;
    request->query.entailment = ref_chance(random, 70) ? NSP_ENTAIL_RDFS : NSP_ENTAIL_NONE;
    ref_random_query(random, 2, a->has_graphs, &request->query);
    return request;
}

/* Few triples among more classes and properties leave a deletion something to decide. */
static author new_author(ref_pool *pool, uint64_t seed, ref_meaning usual)
{
    author a = {.random = ref_small_world(pool, seed), .known.pool = pool};
    ref_random *const random = &a.random;
    random->classes += ref_below(random, 3);
    random->schema_triples = 1 + ref_below(random, 10);
    random->data_triples = 1 + ref_below(random, 8);
    if (ref_chance(random, 3)) {
        random->neighbourhood = random->individuals = 12;
        random->data_triples = 40;
        random->has_hubs = true;
    }
    random->all_words = usual.entailment == NSP_ENTAIL_RDFS_FULL;
    a.has_graphs = ref_chance(random, usual.semantics == NSP_SEMANTICS_DEFAULT ? 50 : 15);
    a.has_reflexive_rules =
        ref_chance(random, usual.semantics >= NSP_SEMANTICS_CONSERVATIVE ? 60 : 5);
    a.is_acyclic = ref_chance(random, 50);
    a.schema_percent = usual.cut != NSP_CUT_NONE ? 60 : 30 * ref_below(random, 3);
    return a;
}

ref_story ref_random_story(ref_pool *pool, uint64_t seed, ref_meaning usual)
{
    author a = new_author(pool, seed, usual);
    for (uint32_t i = a.has_graphs ? 3 : 1; i > 0; i--) {
        const ref_rows triples = any_triples(&a);
        const ref_term graph = any_graph(&a);
        for (size_t j = 0; j < triples.count; j++)
            ref_add(&a.known, ref_in_graph(triples.items[j], graph));
    }
    a.spare = any_triples(&a);
    ref_story story = {.quads = ref_distinct(a.known), .forced = ref_random_strategies(&a.random)};
    ref_request **end = &story.requests;
    for (uint32_t i = 1 + ref_below(&a.random, 5); i > 0; i--) {
        *end = any_request(&a, usual);
        end = &(*end)->next;
    }
    return story;
}

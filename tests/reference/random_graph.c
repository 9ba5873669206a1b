#include "tests/reference/random_graph.h"

#include <stdlib.h>

#include "tests/reference/rules.h"
#include "tests/support/test.h"

enum { COMMON_PROPERTIES = 4, FEW = 3 };

uint32_t ref_below(ref_random *random, uint32_t bound)
{
    return random_below(&random->seed, bound);
}

bool ref_chance(ref_random *random, uint32_t percent)
{
    return ref_below(random, 100) < percent;
}

ref_random ref_small_world(ref_pool *pool, uint64_t seed)
{
    static const ref_vocabulary_use uses[] = {REF_AS_PREDICATES,    REF_AS_PREDICATES,
                                              REF_AS_PREDICATES,    REF_WITHOUT_FEEDBACK,
                                              REF_WITHOUT_FEEDBACK, REF_ANYWHERE};
    ref_random random = {.pool = pool, .seed = seed};
    random.vocabulary = uses[ref_below(&random, NSP_COUNT_OF(uses))];
    random.properties = 1 + ref_below(&random, COMMON_PROPERTIES);
    random.classes = 1 + ref_below(&random, 4);
    random.neighbourhood = random.individuals = 2 + ref_below(&random, 5);
    random.schema_triples = ref_below(&random, 12);
    random.data_triples = ref_below(&random, 16);
    return random;
}

ref_random ref_large_world(ref_pool *pool, uint64_t seed, uint32_t individuals)
{
    ref_random random = ref_small_world(pool, seed);
    /* Past 255 predicates, one no longer fits in a byte. */
    random.properties = ref_chance(&random, 20) ? 400 : 2 + ref_below(&random, 4);
    random.classes = 3 + ref_below(&random, 10);
    random.individuals = individuals / 2 + ref_below(&random, individuals);
    random.neighbourhood = ref_chance(&random, 30) ? random.individuals : 3 + ref_below(&random, 9);
    random.schema_triples = 2 + ref_below(&random, 14);
    random.data_triples = random.individuals * (2 + ref_below(&random, 5)) / 2;
    random.has_ring = ref_chance(&random, 20);
    random.has_hubs = ref_chance(&random, 30);
    return random;
}

/* ---- Terms --------------------------------------------------------------------------------- */

static ref_term any_keyword(ref_random *random)
{
    if (random->all_words && ref_chance(random, 60))
        return REF_TYPE + ref_below(random, ref_chance(random, 90) ? REF_MEMBER_1 : REF_WORDS - 1);
    return REF_TYPE + ref_below(random, REF_RANGE);
}

static ref_term any_property(ref_random *random)
{
    const bool common = random->properties > UINT8_MAX && ref_chance(random, 70);
    return ref_make(REF_IRI, ref_below(random, common ? COMMON_PROPERTIES : random->properties));
}

ref_term ref_random_class(ref_random *random)
{
    return ref_make(REF_IRI, random->properties + ref_below(random, random->classes));
}

/* Of many individuals, every tenth is a blank node. */
static ref_term individual(const ref_random *random, uint32_t number)
{
    return ref_make(number % 10 == 9 ? REF_BLANK : REF_IRI,
                    random->properties + random->classes + number);
}

static ref_term any_individual(ref_random *random)
{
    return individual(random, ref_below(random, random->individuals));
}

static ref_term any_literal(ref_random *random)
{
    const ref_kind kind = ref_chance(random, 70) ? REF_INTEGER : REF_STRING;
    return ref_make(kind, ref_below(random, FEW + random->individuals / 50));
}

static ref_term any_term(ref_random *random)
{
    switch (ref_below(random, 5)) {
    case 0:
        return any_property(random);
    case 1:
        return ref_random_class(random);
    case 2:
        return any_literal(random);
    case 3:
        return ref_make(REF_BLANK, ref_below(random, 2));
    default:
        return any_individual(random);
    }
}

ref_term ref_absent_iri(const ref_random *random)
{
    return ref_make(REF_IRI, random->properties + random->classes + random->individuals);
}

ref_term ref_random_predicate(ref_random *random)
{
    if (ref_chance(random, 3))
        return ref_absent_iri(random);
    if (ref_chance(random, 15))
        return REF_TYPE;
    return ref_chance(random, 25) ? any_keyword(random) : any_property(random);
}

ref_term ref_random_term(ref_random *random)
{
    if (ref_chance(random, 8))
        return ref_absent_iri(random);
    if (ref_chance(random, 10))
        return any_keyword(random);
    if (random->has_hubs && ref_chance(random, 30))
        return individual(random, ref_below(random, 2));
    return ref_chance(random, 40) ? any_individual(random) : any_term(random);
}

/* ---- Triples ------------------------------------------------------------------------------- */

/* The usual term for a place, or else one that strays there. */
static ref_term or_stray(ref_random *random, ref_term usual, uint32_t keyword_percent)
{
    if (random->vocabulary != REF_AS_PREDICATES && ref_chance(random, keyword_percent))
        return any_keyword(random);
    return ref_chance(random, 15) ? any_term(random) : usual;
}

static ref_row schema_triple(ref_random *random)
{
    static const ref_term keywords[] = {REF_SP, REF_SP, REF_SC, REF_SC, REF_DOM, REF_RANGE};
    ref_row triple = {{[PREDICATE] = keywords[ref_below(random, NSP_COUNT_OF(keywords))]}};
    const ref_term keyword = triple.at[PREDICATE];
    triple.at[SUBJECT] = keyword == REF_SC ? or_stray(random, ref_random_class(random), 5)
                                           : or_stray(random, any_property(random), 30);
    triple.at[OBJECT] = keyword == REF_SP ? or_stray(random, any_property(random), 40)
                                          : or_stray(random, ref_random_class(random), 5);
    /* It is part of the schema after all if this property lies below the keyword. */
    if (random->vocabulary != REF_AS_PREDICATES && ref_chance(random, 15))
        triple.at[PREDICATE] = any_property(random);
    return triple;
}

static ref_row data_triple(ref_random *random)
{
    const uint32_t subject = ref_below(random, random->individuals);
    const uint32_t first = subject - subject % random->neighbourhood;
    const uint32_t object =
        (first + ref_below(random, random->neighbourhood)) % random->individuals;
    ref_row triple = {
        {individual(random, subject), any_property(random), individual(random, object)}};
    if (ref_chance(random, 15))
        triple = (ref_row){{triple.at[SUBJECT], REF_TYPE, ref_random_class(random)}};
    else if (ref_chance(random, 10))
        triple.at[OBJECT] = any_literal(random);
    if (random->has_hubs && ref_chance(random, 30)) {
        const size_t end = ref_chance(random, 50) ? SUBJECT : OBJECT;
        triple.at[end] = individual(random, ref_below(random, 2));
    }
    /* Strays join neighbourhoods, so a large graph has no more of them than a small one. */
    if (ref_below(random, random->data_triples) < 16) {
        triple.at[SUBJECT] = or_stray(random, triple.at[SUBJECT], 3);
        triple.at[OBJECT] = or_stray(random, triple.at[OBJECT], random->all_words ? 15 : 3);
        if (random->all_words && ref_chance(random, 10))
            triple.at[PREDICATE] = any_keyword(random);
    }
    return triple;
}

static ref_rows any_graph(ref_random *random)
{
    ref_rows graph = {.pool = random->pool};
    for (uint32_t i = 0; i < random->schema_triples + random->data_triples; i++) {
        const ref_row triple =
            i < random->schema_triples ? schema_triple(random) : data_triple(random);
        if (!ref_is_literal(triple.at[SUBJECT]))
            ref_add(&graph, triple);
    }
    for (uint32_t i = ref_below(random, 2); random->has_ring && i < random->individuals; i++)
        ref_add(&graph, (ref_row){{individual(random, i), ref_make(REF_IRI, 0),
                                   individual(random, (i + 1) % random->individuals)}});
    return graph;
}

static bool is_acceptable(const ref_random *random, ref_rows graph)
{
    ref_pool scratch = {0};
    graph.pool = &scratch;
    const bool acceptable = random->vocabulary != REF_WITHOUT_FEEDBACK || !ref_feeds_back(graph);
    ref_pool_free(&scratch);
    return acceptable;
}

ref_rows ref_random_graph(ref_random *random)
{
    for (;;) {
        const ref_rows graph = any_graph(random);
        if (is_acceptable(random, graph))
            return graph;
    }
}

/* ---- Rounds -------------------------------------------------------------------------------- */

enum { FEWEST_ROUNDS = 10 };

static uint64_t setting(const char *name, uint64_t otherwise)
{
    const char *const text = getenv(name);
    return text ? strtoull(text, NULL, 10) : otherwise;
}

uint64_t ref_rounds(uint64_t usual)
{
    /* The sanitizers need each path taken, not each case compared, and are many times as slow. */
    const uint64_t fewer = usual / 10 > FEWEST_ROUNDS ? usual / 10 : FEWEST_ROUNDS;
    return (SANITIZED && fewer < usual ? fewer : usual) * setting("NSPARQL_TEST_ROUNDS", 1);
}

uint64_t ref_first_seed(void)
{
    return setting("NSPARQL_TEST_SEED", 0);
}

/* On random graphs, each entailed triple has a proof that the reference accepts and cannot better,
 * and no other triple has one. The environment is heeded as in tests/reference/property.h. */
#include <inttypes.h>
#include <stdlib.h>

#include "tests/reference/database.h"
#include "tests/reference/dataset.h"
#include "tests/reference/detour.h"
#include "tests/reference/print.h"
#include "tests/reference/proof.h"
#include "tests/reference/random_query.h"
#include "tests/reference/rules.h"
#include "tests/support/engine.h"

typedef struct {
    uint64_t seed;
    ref_case test;
    ref_row asked; /* zeroes once all has gone well */
    ref_rows closure, smallest;
    nsp_query *query;
    size_t long_proofs, denials, feedbacks;
} trial;

static void ask(trial *t, ref_row triple)
{
    t->asked = triple = (ref_row){{triple.at[SUBJECT], triple.at[PREDICATE], triple.at[OBJECT]}};
    assert_ok(nsp_reset(t->query));
    assert_ok(ref_bind(t->query, triple));
    const ref_row proved = ref_check_proof(t->query, t->test.quads, t->test.entailment);
    ref_row expected = {0};
    if (ref_contains(t->closure, triple))
        expected = t->smallest.items[ref_lower_bound(t->smallest, triple)];
    for (size_t place = SUBJECT; place <= REF_PROOF_SIZE; place++)
        assert_int_equal(proved.at[place], expected.at[place]);
    t->long_proofs += proved.at[REF_PROOF_SIZE] > 5;
    t->denials += proved.at[REF_PROOF_SIZE] == 0;
    t->asked = (ref_row){0};
}

/* All that follows, legal or not, and beside each a triple that differs in one term. */
static void ask_all(trial *t, ref_random *random)
{
    for (size_t i = 0; i < t->closure.count; i++)
        assert_in_range(ref_lower_bound(t->smallest, t->closure.items[i]), 0,
                        t->smallest.count - 1);
    for (size_t i = 0; i < t->smallest.count; i++) {
        ref_row triple = t->smallest.items[i];
        ask(t, triple);
        const size_t place = ref_below(random, OBJECT + 1);
        triple.at[place] =
            place == PREDICATE ? ref_random_predicate(random) : ref_random_term(random);
        ask(t, triple);
    }
}

static ref_rows some_graph(ref_random *random, nsp_entailment entailment)
{
    random->all_words = entailment == RDFS_FULL;
    if (ref_chance(random, 50))
        random->vocabulary = REF_ANYWHERE;
    return ref_distinct(ref_random_graph(random));
}

static void try_seed(trial *t, nsp_entailment entailment)
{
    ref_pool pool = {0};
    ref_random random = ref_small_world(&pool, t->seed);
    t->test = (ref_case){.quads = some_graph(&random, entailment), .entailment = entailment};
    t->closure = ref_closure(t->test.quads, entailment);
    t->smallest = ref_smallest_proofs(t->test.quads, entailment);
    t->feedbacks += ref_feeds_back(t->test.quads);
    nsp_db *db = NULL;
    assert_ok(nsp_open_memory(&db));
    if (ref_chance(&random, 33)) {
        ref_case route = t->test;
        ref_random_query(&random, 1, false, &route);
        route.quads = t->test.quads;
        route.detour = t->seed + 1;
        ref_take_detour(db, &route, false);
    } else {
        ref_add_quads(db, t->test.quads);
    }
    nsp_options *const options = ref_new_options(entailment, (nsp_forced){0});
    assert_ok(nsp_prepare_why(db, nsp_text_of("?v0 ?v1 ?v2"), options, &t->query));
    if (!pool.undecided)
        ask_all(t, &random);
    nsp_finalize(t->query);
    nsp_options_free(options);
    nsp_close(db);
    ref_pool_free(&pool);
}

static void try_seeds(trial *t, nsp_entailment entailment, uint64_t rounds)
{
    *t = (trial){0};
    /* A short run goes on until it has met a graph that feeds back. */
    for (uint64_t round = 0; round < rounds || (t->feedbacks == 0 && round < 200); round++) {
        t->seed = ref_first_seed() + round;
        try_seed(t, entailment);
    }
    assert_true(t->long_proofs > rounds && t->denials > rounds && t->feedbacks > 0);
}

static void the_six_rules(void **state)
{
    try_seeds(*state, RDFS, ref_rounds(2000));
}

static void the_full_regime(void **state)
{
    try_seeds(*state, RDFS_FULL, ref_rounds(100));
}

static int report_failure(void **state)
{
    const trial *const t = *state;
    if (t->asked.at[SUBJECT] == REF_NONE)
        return 0;
    char *const data = ref_data_text(t->test.quads);
    printf("seed %" PRIu64 ": why '%s %s %s' on\n%s", t->seed,
           ref_syntax(t->asked.at[SUBJECT]).bytes, ref_syntax(t->asked.at[PREDICATE]).bytes,
           ref_syntax(t->asked.at[OBJECT]).bytes, data);
    free(data);
    return 0;
}

int main(void)
{
    static trial t;
    const struct CMUnitTest tests[] = {
        cmocka_unit_test_prestate_setup_teardown(the_six_rules, NULL, report_failure, &t),
        cmocka_unit_test_prestate_setup_teardown(the_full_regime, NULL, report_failure, &t),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}

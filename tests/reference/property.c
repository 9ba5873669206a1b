#include "tests/reference/property.h"

#include <inttypes.h>
#include <stdio.h>
#include <stdlib.h>

#include "tests/reference/database.h"
#include "tests/reference/print.h"
#include "tests/reference/shrink.h"
#include "tests/support/test.h"

static void print_case(const ref_case *test, uint64_t seed)
{
    static const char *const flags[] = {"", " --rdfs", " --rdfs=full"};
    ref_row bound = test->bound;
    char *const data = ref_data_text(test->quads);
    char *const query = ref_query_text(test);
    char *const bindings = ref_solutions_text((ref_rows){.items = &bound, .count = 1});
    printf("NSPARQL_TEST_SEED=%" PRIu64 "%s%s\n%s%s\nnsp_bind:%s", seed, flags[test->entailment],
           test->union_graph ? " --union" : "", data, query, bindings);
    printf("strategies: %#" PRIx32 " on, %#" PRIx32 " off\n", test->forced.on, test->forced.off);
    assert_int_equal(fflush(stdout), 0);
    free(data);
    free(query);
    free(bindings);
}

static ref_verdict run_round(const ref_property *property, uint64_t seed)
{
    ref_pool pool = {0};
    ref_random random = property->nodes > 0 ? ref_large_world(&pool, seed, property->nodes)
                                            : ref_small_world(&pool, seed);
    random.all_words = property->entailment == NSP_ENTAIL_RDFS_FULL;
    if (property->adjust)
        property->adjust(&random);
    ref_case test = {.quads = ref_random_graph(&random), .entailment = property->entailment};
    property->make_query(&random, &test);
    test.forced = ref_random_strategies(&random);
    test.detour = ref_chance(&random, 33) ? random.seed : 0;
    if (getenv("NSPARQL_TEST_TRACE"))
        print_case(&test, seed);
    const ref_verdict verdict = ref_judge(NULL, &test, false);
    if (verdict > REF_AGREE) {
        ref_shrink(&test, verdict);
        print_case(&test, seed);
        (void)ref_judge(NULL, &test, true);
        assert_int_equal(fflush(stdout), 0);
    }
    ref_pool_free(&pool);
    return verdict;
}

static void check_property(void **state)
{
    const ref_property *const property = *state;
    const uint64_t rounds = ref_rounds(property->rounds);
    uint64_t verdicts[REF_AGREE + 1] = {0};
    for (uint64_t round = 0; round < rounds; round++) {
        const ref_verdict verdict = run_round(property, ref_first_seed() + round);
        if (verdict > REF_AGREE)
            fail_msg("the engine departs from the reference on the case above");
        verdicts[verdict]++;
    }
    printf("%" PRIu64 " cases with rows, %" PRIu64 " without, %" PRIu64 " undecided\n",
           verdicts[REF_AGREE], verdicts[REF_AGREE_ON_NOTHING], verdicts[REF_UNDECIDED]);
    assert_true(verdicts[REF_AGREE] >= rounds / 10);
}

int ref_check_properties(const ref_property *properties, size_t count)
{
    int failed = 0;
    for (size_t i = 0; i < count; i++) {
        ref_property property = properties[i];
        const struct CMUnitTest test[] = {
            {.name = property.name, .test_func = check_property, .initial_state = &property}};
        failed += cmocka_run_group_tests_name(property.name, test, NULL, NULL);
    }
    return failed;
}

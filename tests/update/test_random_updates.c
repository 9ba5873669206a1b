/* Random sequences of updates, against the papers' definitions on a closure that is built.
 * tests/reference/property.h describes the settings in the environment. */
#include <inttypes.h>
#include <stdlib.h>

#include "tests/reference/shrink.h"
#include "tests/support/command.h"
#include "tests/support/engine.h"

enum { ROUNDS_FOR_ONE_ON_DISK = 25 };

typedef struct {
    const char *name;
    ref_meaning meaning;
    uint32_t rounds;
} property;

static void print_story(const ref_story *story, uint64_t seed)
{
    printf("NSPARQL_TEST_SEED=%" PRIu64 ", strategies: %#" PRIx32 " on, %#" PRIx32 " off\n", seed,
           story->forced.on, story->forced.off);
    (void)ref_replay(story, &(ref_tally){0}, true);
    assert_int_equal(fflush(stdout), 0);
}

static const char *run_round(const property *p, uint64_t seed, ref_tally *tally)
{
    const ref_meaning meaning = p->meaning;
    ref_pool pool = {0};
    /* Each meaning gets stories of its own. */
    const uint64_t variety = meaning.semantics * 9U + meaning.cut * 3U + meaning.entailment;
    ref_story story = ref_random_story(&pool, seed ^ variety << 48, meaning);
    story.store = p->name;
    story.on_disk = seed % ROUNDS_FOR_ONE_ON_DISK == 0;
    if (getenv("NSPARQL_TEST_TRACE"))
        print_story(&story, seed);
    const char *const fault = ref_replay(&story, tally, false);
    if (fault) {
        ref_shrink_story(&story, fault);
        print_story(&story, seed);
    }
    ref_pool_free(&pool);
    return fault;
}

static void check_property(void **state)
{
    const property *const p = *state;
    const uint64_t rounds = ref_rounds(p->rounds);
    ref_tally tally = {0};
    for (uint64_t round = 0; round < rounds; round++) {
        const char *const fault = run_round(p, ref_first_seed() + round, &tally);
        if (fault)
            fail_msg("in the story above: %s", fault);
    }
    printf("of %" PRIu64 " requests, %" PRIu64 " removed, %" PRIu64 " added, %" PRIu64
           " warned and %" PRIu64 " were refused\n",
           tally.judged, tally.removed, tally.added, tally.warned, tally.refused);
    /* With fewer, the test would show little. */
    assert_true(tally.removed >= rounds / 3 && tally.added >= rounds / 3);
    if (p->meaning.semantics >= NSP_SEMANTICS_CONSERVATIVE)
        assert_true(tally.refused >= rounds / 10);
    else if (ref_settled(p->meaning).semantics != NSP_SEMANTICS_DEFAULT &&
             p->meaning.cut == NSP_CUT_NONE)
        assert_true(tally.warned >= rounds / 30);
}

int main(void)
{
    static property properties[] = {
        {"plain_sparql", {0}, 400},
        {"stored", {.entailment = RDFS}, 200},
        {"keep_effects", {.semantics = NSP_SEMANTICS_KEEP_EFFECTS}, 300},
        {"effects", {.semantics = NSP_SEMANTICS_EFFECTS}, 300},
        {"causes", {.semantics = NSP_SEMANTICS_CAUSES}, 300},
        {"reduced", {.semantics = NSP_SEMANTICS_REDUCED}, 300},
        {"reduced_causes", {.semantics = NSP_SEMANTICS_REDUCED_CAUSES}, 300},
        {"conservative", {.semantics = NSP_SEMANTICS_CONSERVATIVE}, 300},
        {"aggressive", {.semantics = NSP_SEMANTICS_AGGRESSIVE}, 300},
        {"cut_out", {.cut = NSP_CUT_OUT}, 200},
        {"cut_in", {.cut = NSP_CUT_IN}, 200},
        {"causes_with_a_cut", {.semantics = NSP_SEMANTICS_CAUSES, .cut = NSP_CUT_OUT}, 100},
        {"stored_under_full_rdfs", {.entailment = RDFS_FULL}, 20},
        {"keep_effects_under_full_rdfs", {RDFS_FULL, .semantics = NSP_SEMANTICS_KEEP_EFFECTS}, 20},
    };
    struct CMUnitTest tests[NSP_COUNT_OF(properties)];
    for (size_t i = 0; i < NSP_COUNT_OF(properties); i++)
        tests[i] = (struct CMUnitTest){properties[i].name, check_property,
                                       .initial_state = &properties[i]};
    /* As the group's set-up, it would replace each test's state. */
    void *folder = NULL;
    if (scratch_setup(&folder) != 0)
        return EXIT_FAILURE;
    const int failed = cmocka_run_group_tests(tests, NULL, NULL);
    return scratch_teardown(&folder) != 0 ? EXIT_FAILURE : failed;
}

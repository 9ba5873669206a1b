/* The materialised closure, against the rules applied naively. */
#include "index/staging.h"
#include "rdfs/closure.h"
#include "tests/reference/random_graph.h"
#include "tests/reference/rules.h"
#include "tests/support/test.h"

static nsp_snapshot *index_graph(nsp_task *task, ref_rows graph)
{
    nsp_staging staging;
    nsp_snapshot *snapshot = NULL;
    assert_ok(nsp_staging_init(task, NULL, &staging));
    assert_ok(nsp_staging_open_graph(task, &staging, NSP_NO_ID));
    for (size_t i = 0; i < graph.count; i++) {
        ref_text texts[3];
        nsp_term terms[3];
        for (size_t place = SUBJECT; place <= OBJECT; place++)
            terms[place] = ref_to_library(graph.items[i].at[place], &texts[place]);
        assert_ok(nsp_staging_add(task, &staging, &terms[0], &terms[1], &terms[2]));
    }
    assert_ok(nsp_staging_freeze(task, &staging, &snapshot));
    nsp_staging_free(&staging);
    return snapshot;
}

static nsp_status close_graph(nsp_task *task, const nsp_snapshot *snapshot,
                              nsp_triple_vector *closure)
{
    const nsp_terms terms = {.task = task, .stored = &snapshot->dictionary};
    const nsp_graph graph = nsp_snapshot_graph(snapshot, NSP_NO_ID);
    return nsp_rdfs_closure(&terms, &graph, closure);
}

static ref_term decode(const nsp_snapshot *snapshot, nsp_id id, nsp_buffer *scratch)
{
    nsp_term term;
    assert_ok(nsp_dictionary_get(&snapshot->dictionary, id, scratch, &term));
    return ref_from_library(&term);
}

static ref_rows materialise(nsp_task *task, ref_rows graph)
{
    nsp_snapshot *const snapshot = index_graph(task, graph);
    nsp_triple_vector closure = {0};
    nsp_buffer scratch = {.heap = task->heap};
    ref_rows rows = {.pool = graph.pool};
    assert_ok(close_graph(task, snapshot, &closure));
    for (size_t i = 0; i < closure.count; i++)
        ref_add(&rows, (ref_row){{decode(snapshot, closure.items[i].subject, &scratch),
                                  decode(snapshot, closure.items[i].predicate, &scratch),
                                  decode(snapshot, closure.items[i].object, &scratch)}});
    nsp_buffer_free(&scratch);
    NSP_VECTOR_FREE(&closure);
    nsp_snapshot_release(snapshot);
    return ref_sorted(rows);
}

/* Returns whether the reference had an answer. */
static bool check_random_graph(nsp_task *task, ref_random random, uint64_t seed)
{
    const ref_rows graph = ref_random_graph(&random);
    const ref_rows expected = ref_closure(graph, NSP_ENTAIL_RDFS);
    const bool same = random.pool->undecided || ref_equal(materialise(task, graph), expected);
    const bool decided = !random.pool->undecided;
    ref_pool_free(random.pool);
    if (decided && !same)
        fail_msg("the closures differ with NSPARQL_TEST_SEED=%llu", (unsigned long long)seed);
    return decided;
}

static void small_graphs_agree_with_the_rules(void **state)
{
    ref_pool pool = {0};
    for (uint64_t round = 0; round < ref_rounds(10000); round++) {
        const uint64_t seed = ref_first_seed() + round;
        assert_true(check_random_graph(*state, ref_small_world(&pool, seed), seed));
    }
}

static void tangled_schemas_agree_with_the_rules(void **state)
{
    ref_pool pool = {0};
    uint64_t decided = 0;
    for (uint64_t round = 0; round < ref_rounds(100); round++) {
        const uint64_t seed = ref_first_seed() + round;
        ref_random random = ref_large_world(&pool, seed, 60);
        random.classes = 5 + ref_below(&random, 20);
        random.schema_triples = ref_below(&random, 70);
        if (random.vocabulary == REF_WITHOUT_FEEDBACK)
            random.vocabulary = REF_AS_PREDICATES;
        decided += check_random_graph(*state, random, seed);
    }
    assert_true(decided > ref_rounds(100) / 2);
}

static ref_rows class_chain(ref_pool *pool, size_t length)
{
    ref_rows chain = {.pool = pool};
    for (size_t i = 0; i < length; i++)
        ref_add(&chain, (ref_row){{ref_make(REF_IRI, i), REF_SC, ref_make(REF_IRI, i + 1)}});
    return chain;
}

static void a_chain_closes_to_all_its_pairs(void **state)
{
    enum { LENGTH = 2000 };
    ref_pool pool = {0};
    nsp_snapshot *const snapshot = index_graph(*state, class_chain(&pool, LENGTH));
    nsp_triple_vector closure = {0};
    assert_ok(close_graph(*state, snapshot, &closure));
    assert_int_equal(closure.count, LENGTH * (LENGTH + 1) / 2);
    NSP_VECTOR_FREE(&closure);
    nsp_snapshot_release(snapshot);
    ref_pool_free(&pool);
}

static void a_huge_closure_can_be_stopped(void **state)
{
    nsp_task *const task = *state;
    ref_pool pool = {0};
    nsp_snapshot *const snapshot = index_graph(task, class_chain(&pool, 200000));
    nsp_triple_vector closure = {0};
    task->heap->limit = task->heap->used + ((size_t)64 << 20);
    assert_int_equal(close_graph(task, snapshot, &closure), NSP_ERR_NO_MEMORY);
    assert_int_equal(closure.count, 0);
    task->cancelled = true;
    assert_int_equal(close_graph(task, snapshot, &closure), NSP_ERR_CANCELLED);
    NSP_VECTOR_FREE(&closure);
    nsp_snapshot_release(snapshot);
    ref_pool_free(&pool);
}

static void fail_each_allocation(nsp_task *task, const nsp_snapshot *snapshot)
{
    nsp_status status = NSP_ERR_NO_MEMORY;
    for (size_t doomed = 1; status != NSP_OK; doomed++) {
        nsp_triple_vector closure = {0};
        task->heap->fail_after = doomed;
        status = close_graph(task, snapshot, &closure);
        assert_int_equal(status, task->heap->fail_after == 0 ? NSP_ERR_NO_MEMORY : NSP_OK);
        assert_true(status == NSP_OK || closure.count == 0);
        NSP_VECTOR_FREE(&closure);
    }
    task->heap->fail_after = 0;
}

static void every_allocation_may_fail(void **state)
{
    for (uint64_t seed = 0; seed < 50; seed++) {
        ref_pool pool = {0};
        ref_random random = ref_small_world(&pool, seed);
        nsp_snapshot *const snapshot = index_graph(*state, ref_random_graph(&random));
        fail_each_allocation(*state, snapshot);
        nsp_snapshot_release(snapshot);
        ref_pool_free(&pool);
    }
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        task_test(small_graphs_agree_with_the_rules),
        task_test(tangled_schemas_agree_with_the_rules),
        task_test(a_chain_closes_to_all_its_pairs),
        task_test(a_huge_closure_can_be_stopped),
        task_test(every_allocation_may_fail),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}

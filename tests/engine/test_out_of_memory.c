/* Each allocation from a database's heap is made to fail in turn, over many queries. The call must
 * say so, leak nothing, and work when it is tried again. */
#include <stdlib.h>

#include "api/db.h"
#include "api/options.h"
#include "tests/reference/print.h"
#include "tests/reference/random_query.h"
#include "tests/support/engine.h"

static const char *const sample =
    ":p rdfs:subPropertyOf :q . :q rdfs:domain :C . :C rdfs:subClassOf :D ."
    ":a :p :b, [ :p ( 1 \"two\"@en ) ] . :g { :b :p :c }";

static const nsp_options profiled = {.forced.on = 1U << NSP_KEEP_PROFILES};

static size_t points;

static void loading(void **state)
{
    const nsp_text document = nsp_text_of("@prefix : <http://example.org/> . :b :p :d, [] .");
    (void)state;
    bool refused = true;
    for (size_t doomed = 1; refused; doomed++) {
        nsp_db *const db = open_turtle(sample);
        const uint64_t before = triples_in(db);
        db->heap.fail_after = doomed;
        const nsp_status loaded = nsp_load_buffer(db, document, NULL);
        refused = was_refused(&db->heap, loaded == NSP_OK ? nsp_flush(db, &profiled) : loaded);
        assert_int_equal(triples_in(db), before + (loaded == NSP_OK ? 2 : 0));
        assert_int_equal(count_rows(db, RDFS, "SELECT * { :b :q ?y }"), loaded == NSP_OK ? 2 : 0);
        nsp_close(db);
    }
}

static void materializing(void **state)
{
    (void)state;
    nsp_db *const db = open_turtle(sample);
    bool refused = true;
    for (size_t doomed = 1; refused; doomed++) {
        nsp_db *closure = NULL;
        db->heap.fail_after = doomed;
        const nsp_status status = nsp_materialize(db, NULL, &closure);
        refused = was_refused(&db->heap, status);
        if (status == NSP_OK)
            assert_rows(closure, PLAIN, "SELECT * { :a a ?c }", "C, D");
        else
            assert_null(closure);
        nsp_close(closure);
    }
    nsp_close(db);
}

static nsp_status run(nsp_db *db, const char *text, const nsp_options *options, uint64_t *rows)
{
    nsp_query *query = NULL;
    NSP_TRY(nsp_prepare(db, nsp_text_of(text), options, &query));
    nsp_status status = nsp_explain(query, NSP_FORMAT_TEXT, discard, NULL);
    if (status == NSP_OK)
        status = nsp_write(query, NSP_FORMAT_AUTO, discard, NULL);
    *rows = nsp_row_count(query);
    nsp_finalize(query);
    return status;
}

static void sweep_query(nsp_db *db, const nsp_options *options, const char *text)
{
    uint64_t expected = 0;
    /* The thread's first error takes memory that stays with the database. */
    assert_int_equal(run(db, "", options, &expected), NSP_ERR_SYNTAX);
    assert_ok(run(db, text, options, &expected));
    const size_t used = db->heap.used;
    bool refused = true;
    for (size_t doomed = 1; refused; doomed++) {
        uint64_t rows = 0;
        db->heap.fail_after = doomed;
        const nsp_status status = run(db, text, options, &rows);
        refused = was_refused(&db->heap, status);
        points += refused;
        if ((status == NSP_OK && rows != expected) || db->heap.used != used)
            fail_msg("a wrong answer or a leak after allocation %zu of\n%s", doomed, text);
    }
}

static void query_forms(void **state)
{
    static const char *const queries[] = {
        "CONSTRUCT { ?x :r [ :s ?y ] } { ?x :q+ ?y }",
        "DESCRIBE :a",
        "SELECT ?p (GROUP_CONCAT(DISTINCT STR(?y)) AS ?all) (SUM(?y) AS ?sum) { ?x ?p ?y }"
        " GROUP BY ?p HAVING (COUNT(*) > 0) ORDER BY DESC(?all)",
        "SELECT * { ?x ?p ?y FILTER REGEX(STR(?y), \"^t\") BIND(UCASE(?y) AS ?upper) }",
    };
    (void)state;
    nsp_db *const db = open_turtle(sample);
    for (size_t i = 0; i < NSP_COUNT_OF(queries); i++)
        sweep_query(db, &(nsp_options){.entailment = RDFS}, queries[i]);
    nsp_close(db);
}

static void each_strategy_forced(void **state)
{
    static const char *const queries[] = {
        "SELECT * { { ?x a ?c } UNION { ?x a :D } UNION { ?c rdfs:subClassOf [] . ?x a ?c } }",
        "SELECT * { ?x :q ?y . ?y a ?c . ?x a :C, ?c ; :q :b . ?z :q ?y }",
        "SELECT * { { ?x (:q/self::[:q]|^:p)+ ?y } UNION { ?x :p* ?y } UNION { ?x ?p ?y } }",
    };
    const uint32_t usual = 1U << NSP_WORK_IN_BULK | 1U << NSP_BUILD_PRODUCT;
    (void)state;
    nsp_db *const db = open_turtle(sample);
    load_turtle(db, ":b :q :c, :a . :c :p :a ; a :D . rdf:type rdfs:range :Class .");
    assert_ok(nsp_flush(db, &profiled));
    for (uint32_t strategy = 0; strategy < NSP_STRATEGIES; strategy++) {
        const nsp_options options = {
            .entailment = RDFS, .threads = 2, .forced.on = usual | 1U << strategy};
        for (size_t i = 0; i < NSP_COUNT_OF(queries); i++)
            sweep_query(db, &options, queries[i]);
    }
    nsp_close(db);
}

static void random_queries(void **state)
{
    (void)state;
    for (uint64_t round = 0; round < ref_rounds(300); round++) {
        ref_pool pool = {0};
        ref_random random = ref_small_world(&pool, ref_first_seed() + round);
        ref_case test = {.quads = ref_random_graph(&random)};
        ref_random_query(&random, 2, ref_chance(&random, 30), &test);
        char *const data = ref_data_text(test.quads);
        char *const query = ref_query_text(&test);
        nsp_db *const db = open_turtle(data);
        sweep_query(db, &(nsp_options){.entailment = ref_chance(&random, 50) ? RDFS : PLAIN},
                    query);
        nsp_close(db);
        free(query);
        free(data);
        ref_pool_free(&pool);
    }
}

static void a_memory_limit_fails_a_run_and_can_be_lifted(void **state)
{
    (void)state;
    nsp_db *const db = open_turtle(sample);
    nsp_query *const query = prepare_query(db, RDFS, "SELECT * { :a a ?c }");
    allow_memory(db, 1);
    assert_int_equal(nsp_step(query), NSP_ERR_LIMIT);
    assert_int_equal(nsp_error_status(nsp_query_error(query)), NSP_ERR_LIMIT);
    assert_ok(nsp_set_memory_limit(db, 0));
    assert_ok(nsp_reset(query));
    assert_remaining(query, "C, D");
    nsp_finalize(query);
    nsp_close(db);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(loading),
        cmocka_unit_test(materializing),
        cmocka_unit_test(query_forms),
        cmocka_unit_test(each_strategy_forced),
        cmocka_unit_test(random_queries),
        cmocka_unit_test(a_memory_limit_fails_a_run_and_can_be_lifted),
    };
    const int failed = cmocka_run_group_tests(tests, NULL, NULL);
    printf("%zu allocation points swept in queries\n", points);
    return failed;
}

/* What goes into a store comes out, now and in every later version. */
#include <sys/stat.h>

#include "tests/store/stores.h"

/* Each term is looked up by its text too, which a change to the hashes would break. */
static void assert_sample(nsp_db *db)
{
    uint64_t graphs = 0;
    assert_ok(nsp_count(db, NULL, &graphs));
    assert_int_equal(graphs, 3);
    assert_int_equal(triples_in(db), 43);
    assert_rows(db, PLAIN,
                "ASK { :Paris :name 'Paris', 'Париж'@ru, 'Paris'@en-gb, '', 'a\\u0000b' ;"
                ":size 2102650, 105.4, '1789-07-14'^^xsd:date . <urn:isbn:0> :about :Paris }",
                "yes");
    assert_rows(db, PLAIN, "SELECT (SUM(?n) AS ?sum) { :Paris :districts/rdf:rest*/rdf:first ?n }",
                "\"78\"");
    assert_rows(db, PLAIN, "SELECT ?p { ?s ?p 12 }", "first");
    assert_rows(db, PLAIN, "SELECT ?g { GRAPH ?g { } }", "_, empty, timetable");
    assert_rows(
        db, PLAIN,
        "SELECT ?n { GRAPH :timetable { ?boat :serves :Dover } GRAPH ?g { ?boat :name ?n } }",
        "\"Spirit\"");
    assert_rows(db, RDFS, "SELECT * { ?x a :Place }", "Paris");
}

static void the_first_version_opens(void **state)
{
    nsp_db *const db = open_store(SAMPLE_STORE, NSP_STORE_READ);
    assert_ok(nsp_verify(db, NULL));
    assert_sample(db);
    nsp_close(db);
    (void)state;
}

static void the_first_version_can_be_added_to(void **state)
{
    copy_file(SAMPLE_STORE, "old");
    nsp_db *db = open_store("old", NSP_STORE_WRITE);
    load_turtle(db, ":Paris :train :Calais .");
    nsp_close(db);
    db = open_store("old", NSP_STORE_READ);
    assert_sample(db);
    nsp_close(db);
    (void)state;
}

static void a_new_store_keeps_graphs_and_prefixes(void **state)
{
    nsp_db *db = open_store("new", NSP_STORE_CREATE);
    load_file(db, SAMPLE_TEXT);
    nsp_close(db);
    db = open_store("new", NSP_STORE_READ);
    assert_sample(db);
    assert_int_equal(nsp_load_file(db, SAMPLE_TEXT, NULL), NSP_ERR_MISUSE);
    nsp_close(db);
    (void)state;
}

static void a_store_loads_as_its_text_would(void **state)
{
    static const char *const orders[][2] = {{SAMPLE_TEXT, SAMPLE_TEXT},
                                            {SAMPLE_STORE, SAMPLE_TEXT},
                                            {SAMPLE_TEXT, SAMPLE_STORE},
                                            {SAMPLE_STORE, SAMPLE_STORE}};
    for (size_t i = 0; i < NSP_COUNT_OF(orders); i++) {
        nsp_db *db = NULL;
        assert_ok(nsp_open_memory(&db));
        load_file(db, orders[i][0]);
        assert_sample(db);
        load_file(db, orders[i][1]);
        /* The 29 triples with blank nodes come twice. */
        assert_int_equal(triples_in(db), 43 + 29);
        assert_rows(db, PLAIN, "SELECT ?g { GRAPH ?g { } }", "_, _, empty, timetable");
        nsp_close(db);
    }
    (void)state;
}

static int write_wide(FILE *turtle, size_t number)
{
    return fprintf(turtle, ":s%zu :p%zu :s%zu . :g%zu { :s%zu :q %zu }\n", number % 700, number,
                   number * 7 % 700, number % 50, number, number);
}

static void predicates_of_every_width_are_kept(void **state)
{
    static const size_t counts[] = {0, 200, 3000, 70000};
    for (size_t i = 0; i < NSP_COUNT_OF(counts); i++) {
        (void)remove("wide");
        nsp_db *db = open_store("wide", NSP_STORE_CREATE);
        load_generated(db, counts[i], write_wide);
        nsp_close(db);
        db = open_store("wide", NSP_STORE_READ);
        assert_ok(nsp_verify(db, NULL));
        assert_int_equal(count_rows(db, PLAIN, "SELECT DISTINCT ?p { ?s ?p ?o }"), counts[i]);
        assert_int_equal(count_rows(db, PLAIN, "SELECT * { GRAPH ?g { ?s :q ?o } }"), counts[i]);
        nsp_close(db);
    }
    (void)state;
}

static void lubm_takes_at_most_40_bytes_a_triple(void **state)
{
    if (!shared_has("data/lubm-1.nt.gz"))
        skip();
    nsp_db *db = open_store("lubm", NSP_STORE_CREATE);
    load_file(db, SHARED_DIR "/data/lubm-1.nt.gz");
    load_file(db, SHARED_DIR "/data/univ-bench.owl");
    nsp_close(db);
    db = open_store("lubm", NSP_STORE_READ);
    struct stat about;
    size_t held = 0;
    assert_int_equal(stat("lubm", &about), 0);
    assert_in_range(about.st_size, 1, 40 * triples_in(db));
    assert_ok(nsp_memory_used(db, &held, NULL, false));
    assert_in_range(held, 1, 16384);
    assert_int_equal(count_rows(db, RDFS, "SELECT * { ?x a ?c }"), 40050);
    nsp_close(db);
    (void)state;
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        scratch_test(the_first_version_opens),
        scratch_test(the_first_version_can_be_added_to),
        scratch_test(a_new_store_keeps_graphs_and_prefixes),
        scratch_test(a_store_loads_as_its_text_would),
        scratch_test(predicates_of_every_width_are_kept),
        scratch_test(lubm_takes_at_most_40_bytes_a_triple),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}

/* What nsparql.h promises about its calls, apart from the answers themselves. */
#include <string.h>

#include "tests/support/engine.h"

#define IRI(name) nsp_iri("http://example.org/" name)
#define assert_misuse(call) assert_int_equal((call), NSP_ERR_MISUSE)

static int open_db(void **state)
{
    *state = open_turtle(":a :p :b . :b :p :c .");
    return 0;
}

static int close_db(void **state)
{
    nsp_close(*state);
    return 0;
}

static nsp_status count_bytes(void *user, const char *bytes, size_t length)
{
    (void)bytes;
    *(size_t *)user += length;
    return NSP_OK;
}

static nsp_status refuse_bytes(void *user, const char *bytes, size_t length)
{
    (void)user, (void)bytes, (void)length;
    return NSP_ERR_IO;
}

static void assert_counts(nsp_db *db, uint64_t triples, uint64_t named_graphs)
{
    uint64_t counted[2] = {0};
    assert_ok(nsp_count(db, &counted[0], &counted[1]));
    assert_int_equal(counted[0], triples);
    assert_int_equal(counted[1], named_graphs);
}

/* ---- Misuse -------------------------------------------------------------------------------- */

static void a_column_needs_a_row(void **state)
{
    nsp_query *const query = prepare_query(*state, PLAIN, "SELECT ?y { :a :p ?y }");
    nsp_term term;
    assert_string_equal(nsp_column_name(query, 0), "y");
    assert_null(nsp_column_name(query, 1));
    assert_misuse(nsp_column(query, 0, &term));
    assert_int_equal(nsp_step(query), NSP_ROW);
    assert_misuse(nsp_column(query, 1, &term));
    assert_misuse(nsp_column(query, 0, NULL));
    assert_ok(nsp_column(query, 0, &term));
    assert_int_equal(nsp_step(query), NSP_DONE);
    assert_misuse(nsp_column(query, 0, &term));
    nsp_finalize(query);
}

/* ---- Runs ---------------------------------------------------------------------------------- */

static void the_texts_of_a_row_stay_and_end_with_nul(void **state)
{
    load_turtle(*state, ":s :name \"chat\"@FR ; :size 1 .");
    nsp_query *const query =
        prepare_query(*state, PLAIN,
                      "SELECT ?s ?name ?size ?made { ?s :name ?name ; :size ?size"
                      " BIND(IRI(CONCAT(STR(?s), \"2\")) AS ?made) }");
    nsp_term terms[4];
    assert_int_equal(nsp_step(query), NSP_ROW);
    for (size_t i = 0; i < 8; i++)
        assert_ok(nsp_column(query, i % 4, i < 4 ? &terms[i] : &(nsp_term){0}));
    assert_string_equal(terms[0].value.bytes, "http://example.org/s");
    assert_string_equal(terms[0].datatype.bytes, "");
    assert_string_equal(terms[1].value.bytes, "chat");
    assert_string_equal(terms[1].language.bytes, "fr");
    assert_string_equal(terms[2].datatype.bytes, "http://www.w3.org/2001/XMLSchema#integer");
    assert_string_equal(terms[3].value.bytes, "http://example.org/s2");
    nsp_finalize(query);
}

static void the_end_repeats_until_a_reset(void **state)
{
    nsp_query *const query = prepare_query(*state, PLAIN, "SELECT * { ?x :p+ ?y }");
    assert_int_equal(count_remaining(query), 3);
    assert_int_equal(nsp_step(query), NSP_DONE);
    assert_int_equal(nsp_row_count(query), 3);
    assert_ok(nsp_reset(query));
    assert_int_equal(nsp_row_count(query), 0);
    assert_remaining(query, "a b, a c, b c");
    nsp_finalize(query);
}

static void a_run_keeps_the_data_that_it_began_with(void **state)
{
    nsp_query *const query = prepare_query(*state, RDFS, "SELECT * { :a :p+ ?y }");
    assert_int_equal(nsp_step(query), NSP_ROW);
    load_turtle(*state, ":q rdfs:subPropertyOf :p . :c :q :d .");
    assert_ok(nsp_flush(*state, NULL));
    assert_int_equal(count_remaining(query), 1);
    assert_ok(nsp_reset(query));
    assert_remaining(query, "b, c, d");
    nsp_finalize(query);
}

static void a_query_outlives_its_database(void **state)
{
    nsp_query *const query = prepare_query(*state, PLAIN, "SELECT * { :a :p+ ?y }");
    nsp_close(*state);
    *state = NULL;
    assert_remaining(query, "b, c");
    assert_ok(nsp_reset(query));
    assert_remaining(query, "b, c");
    nsp_finalize(query);
}

static void a_binding_is_copied_and_holds_until_lifted(void **state)
{
    nsp_query *const query = prepare_query(*state, PLAIN, "SELECT * { ?x :p+ ?y }");
    char iri[] = "http://example.org/b";
    assert_int_equal(nsp_bind(query, "nowhere", IRI("a")), NSP_ERR_NOT_FOUND);
    assert_ok(nsp_bind(query, "x", nsp_iri(iri)));
    memset(iri, 'x', sizeof iri - 1);
    assert_remaining(query, "b c");
    assert_ok(nsp_reset(query));
    assert_int_equal(nsp_step(query), NSP_ROW);
    assert_misuse(nsp_bind(query, "x", IRI("a")));
    assert_int_equal(nsp_step(query), NSP_DONE);
    assert_ok(nsp_reset(query));
    assert_ok(nsp_bind(query, "x", (nsp_term){0}));
    assert_remaining(query, "a b, a c, b c");
    nsp_finalize(query);
}

static void assert_path(nsp_db *db, const char *from, const char *to, const char *expected)
{
    nsp_query *query = NULL;
    assert_ok(nsp_prepare_path(db, nsp_text_of(":p*"), from, to, NULL, &query));
    assert_int_equal(nsp_query_kind(query), from && to ? NSP_RESULT_BOOLEAN : NSP_RESULT_ROWS);
    assert_remaining(query, expected);
    nsp_finalize(query);
}

static void the_ends_of_a_bare_path_are_written_constants(void **state)
{
    assert_path(*state, NULL, NULL, "a a, a b, a c, b b, b c, c c");
    assert_path(*state, ":b", NULL, "b, c");
    assert_path(*state, NULL, ":z", "z");
    assert_path(*state, ":a", ":c", "yes");
    assert_path(*state, ":c", ":a", "");
}

static void writing_reports_a_wrong_format_and_a_failed_write(void **state)
{
    nsp_query *query = prepare_query(*state, PLAIN, "SELECT * { ?x :p ?y }");
    size_t written = 0;
    assert_misuse(nsp_write(query, NSP_FORMAT_NTRIPLES, count_bytes, &written));
    assert_int_equal(written, 0);
    assert_ok(nsp_reset(query));
    assert_int_equal(nsp_write(query, NSP_FORMAT_TSV, refuse_bytes, NULL), NSP_ERR_IO);
    nsp_finalize(query);
    load_turtle(*state, ":g { :a :p :b }");
    assert_ok(nsp_prepare_dump(*state, NULL, &query));
    assert_misuse(nsp_write(query, NSP_FORMAT_NTRIPLES, count_bytes, &written));
    assert_int_equal(written, 0);
    assert_ok(nsp_reset(query));
    assert_remaining(query, "a p b -, a p b g, b p c -");
    nsp_finalize(query);
}

static void explaining_runs_nothing(void **state)
{
    nsp_query *const query = prepare_query(*state, RDFS, "SELECT * { :a :p+ ?y }");
    size_t written = 0;
    assert_ok(nsp_explain(query, NSP_FORMAT_TEXT, count_bytes, &written));
    assert_true(written > 0);
    assert_int_equal(nsp_step(query), NSP_ROW);
    assert_misuse(nsp_explain(query, NSP_FORMAT_TEXT, count_bytes, &written));
    assert_int_equal(count_remaining(query), 1);
    nsp_finalize(query);
}

static void a_cancel_ends_one_run(void **state)
{
    nsp_query *const query = prepare_query(*state, PLAIN, "SELECT * { :a :p+ ?y }");
    nsp_cancel(query);
    assert_int_equal(nsp_step(query), NSP_ERR_CANCELLED);
    assert_int_equal(nsp_step(query), NSP_ERR_CANCELLED);
    assert_int_equal(nsp_error_status(nsp_query_error(query)), NSP_ERR_CANCELLED);
    assert_ok(nsp_reset(query));
    assert_ok(nsp_error_status(nsp_query_error(query)));
    assert_remaining(query, "b, c");
    nsp_finalize(query);
}

static void a_bad_query_has_a_place(void **state)
{
    nsp_query *query = NULL;
    assert_int_equal(nsp_prepare(*state, nsp_text_of("SELECT *\n{ ?x :p }"), NULL, &query),
                     NSP_ERR_SYNTAX);
    assert_null(query);
    const nsp_error *const error = nsp_db_error(*state);
    assert_int_equal(nsp_error_status(error), NSP_ERR_SYNTAX);
    assert_int_equal(nsp_error_line(error), 2);
    assert_int_equal(nsp_error_column(error), 9);
    assert_non_null(strchr(nsp_error_excerpt(error), '^'));
}

/* ---- Data ---------------------------------------------------------------------------------- */

static nsp_status read_then_fail(void *user, char *buffer, size_t capacity, size_t *length)
{
    nsp_text *const rest = user;
    *length = nsp_min(capacity, rest->length);
    memcpy(buffer, rest->bytes, *length);
    *rest = (nsp_text){rest->bytes + *length, rest->length - *length};
    return *length > 0 ? NSP_OK : NSP_ERR_IO;
}

static void a_failed_load_loses_nothing_and_adds_nothing(void **state)
{
    nsp_text document = nsp_text_of("@prefix new: <http://example.org/> .\n"
                                    "new:c new:p new:d . new:g { new:a new:p new:b }\nnew:d new:p");
    nsp_query *query = NULL;
    assert_ok(nsp_add_triple(*state, IRI("a"), IRI("p"), IRI("e"), NULL));
    assert_int_equal(nsp_load_buffer(*state, document, NULL), NSP_ERR_SYNTAX);
    assert_int_equal(nsp_error_line(nsp_db_error(*state)), 3);
    assert_int_equal(nsp_load_stream(*state, read_then_fail, &document, NULL), NSP_ERR_IO);
    assert_int_equal(nsp_load_file(*state, SOURCE_DIR "/tests/data/missing.ttl", NULL),
                     NSP_ERR_NOT_FOUND);
    assert_counts(*state, 3, 0);
    assert_rows(*state, PLAIN, "SELECT * { :a :p+ ?y }", "b, c, e");
    assert_int_equal(nsp_prepare(*state, nsp_text_of("ASK { new:a ?p ?o }"), NULL, &query),
                     NSP_ERR_SYNTAX);
}

static void an_illegal_triple_is_refused(void **state)
{
    const nsp_term literal = nsp_literal("v", NULL);
    const nsp_term triples[][3] = {
        {literal, IRI("p"), IRI("b")},
        {IRI("a"), nsp_blank("p"), IRI("b")},
        {IRI("a"), IRI("p"), {0}},
        {IRI("a"), IRI("p"), IRI("with space")},
        {IRI("a"), IRI("p"), nsp_literal("\xFF", NULL)},
        {IRI("a"), IRI("p"), nsp_language_literal("v", "no tag")},
    };
    for (size_t i = 0; i < NSP_COUNT_OF(triples); i++)
        assert_int_equal(nsp_add_triple(*state, triples[i][0], triples[i][1], triples[i][2], NULL),
                         NSP_ERR_SYNTAX);
    assert_int_equal(nsp_add_triple(*state, IRI("a"), IRI("p"), IRI("b"), &literal),
                     NSP_ERR_SYNTAX);
    assert_counts(*state, 2, 0);
}

static void a_label_names_the_node_that_queries_return(void **state)
{
    load_turtle(*state, "_:x :q 1 .");
    load_turtle(*state, "_:x :q 2 .");
    nsp_query *const query = prepare_query(*state, PLAIN, "SELECT ?x { ?x :q 2 }");
    nsp_term node;
    assert_int_equal(nsp_step(query), NSP_ROW);
    assert_ok(nsp_column(query, 0, &node));
    assert_ok(nsp_add_triple(*state, node, IRI("r"), IRI("a"), NULL));
    nsp_finalize(query);
    assert_rows(*state, PLAIN, "SELECT ?n { [] :r :a ; :q ?n }", "\"2\"");
}

static void each_graph_has_a_closure_of_its_own(void **state)
{
    nsp_db *closure = NULL;
    nsp_options *options = NULL;
    load_turtle(*state, ":g { :p rdfs:domain :C . :x :p :y }");
    assert_ok(nsp_materialize(*state, NULL, &closure));
    assert_counts(closure, 5, 1);
    assert_rows(closure, PLAIN, "SELECT * { { ?x a :C } UNION { GRAPH ?g { ?x a :C } } }", "x g");
    nsp_close(closure);
    assert_ok(nsp_options_new(&options));
    assert_ok(nsp_options_set_union(options, true));
    assert_ok(nsp_materialize(*state, options, &closure));
    assert_rows(closure, PLAIN, "SELECT * { ?x a :C }", "a, b, x");
    nsp_options_free(options);
    nsp_close(closure);
}

#define db_test(test) cmocka_unit_test_setup_teardown(test, open_db, close_db)

int main(void)
{
    const struct CMUnitTest tests[] = {
        db_test(a_column_needs_a_row),
        db_test(the_texts_of_a_row_stay_and_end_with_nul),
        db_test(the_end_repeats_until_a_reset),
        db_test(a_run_keeps_the_data_that_it_began_with),
        db_test(a_query_outlives_its_database),
        db_test(a_binding_is_copied_and_holds_until_lifted),
        db_test(the_ends_of_a_bare_path_are_written_constants),
        db_test(writing_reports_a_wrong_format_and_a_failed_write),
        db_test(explaining_runs_nothing),
        db_test(a_cancel_ends_one_run),
        db_test(a_bad_query_has_a_place),
        db_test(a_failed_load_loses_nothing_and_adds_nothing),
        db_test(an_illegal_triple_is_refused),
        db_test(a_label_names_the_node_that_queries_return),
        db_test(each_graph_has_a_closure_of_its_own),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}

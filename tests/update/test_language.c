/* SPARQL Update through the C API, where the W3C suite does not reach. */
#include <stdlib.h>
#include <string.h>

#include "api/db.h"
#include "base/text.h"
#include "tests/support/command.h"
#include "tests/support/engine.h"

#define QUADS "SELECT ?s ?p ?o ?g { { ?s ?p ?o } UNION { GRAPH ?g { ?s ?p ?o } } }"
#define GRAPHS "SELECT ?g { GRAPH ?g {} }"

static const nsp_options dry = {.dry_run = true};
static const nsp_options with_files = {.load_files = true};

static void assert_changes(nsp_db *db, const nsp_options *options, const char *text,
                           uint64_t removed, uint64_t added)
{
    uint64_t counts[2] = {0};
    if (nsp_update(db, nsp_text_of(text), options, &counts[0], &counts[1]) != NSP_OK)
        fail_msg("%s: %s", text, nsp_error_message(nsp_db_error(db)));
    assert_int_equal(counts[0], removed);
    assert_int_equal(counts[1], added);
}

static void assert_update_fails(nsp_db *db, const nsp_options *options, const char *text,
                                nsp_status status, const char *message)
{
    uint64_t counts[2] = {1, 1};
    assert_int_equal(nsp_update(db, nsp_text_of(text), options, &counts[0], &counts[1]), status);
    assert_contains(nsp_error_message(nsp_db_error(db)), message);
    assert_int_equal(counts[0] + counts[1], 0);
}

static nsp_query *prepare_update(nsp_db *db, const nsp_options *options, const char *text)
{
    nsp_query *query = NULL;
    assert_ok(nsp_prepare_update(db, nsp_text_of(text), options, &query));
    return query;
}

static void count_warning(void *count, const nsp_error *warning)
{
    (void)warning;
    ++*(size_t *)count;
}

static void an_error_in_the_third_operation_undoes_the_first_two(void **state)
{
    (void)state;
    nsp_db *const db = open_turtle(":a :p :b . :g { :c :p :d }");
    assert_update_fails(db, NULL, "INSERT DATA { :x :p :y };\nDROP GRAPH :g;\n  CLEAR GRAPH :g",
                        NSP_ERR_NOT_FOUND, "no graph <http://example.org/g>");
    assert_int_equal(nsp_error_line(nsp_db_error(db)), 3);
    assert_int_equal(nsp_error_column(nsp_db_error(db)), 3);
    assert_update_fails(db, NULL, "CLEAR ALL; CREATE GRAPH :h; CREATE GRAPH :h", NSP_ERR_EXISTS,
                        "already");
    assert_update_fails(db, NULL, "CLEAR ALL; DROP ALL; INSERT {} WHERE { SERVICE :s {} }",
                        NSP_ERR_UNSUPPORTED, "SERVICE");
    assert_rows(db, PLAIN, QUADS, "a p b -, c p d g");
    assert_rows(db, PLAIN, GRAPHS, "g");
    nsp_close(db);
}

static void each_operation_sees_the_one_before_but_not_itself(void **state)
{
    (void)state;
    nsp_db *const db = open_turtle(":a :p :b . :b :p :a . :b :p :c .");
    assert_changes(db, NULL, "DELETE { ?x :p ?y } INSERT { ?y :p ?x } WHERE { ?x :p ?y }", 1, 1);
    assert_changes(db, NULL,
                   "INSERT DATA { :d :p :c }; INSERT { :d :reaches ?y } WHERE { :d next::p+ ?y };"
                   "DELETE WHERE { ?x :p ?y }",
                   3, 3);
    assert_rows(db, PLAIN, QUADS, "d reaches a -, d reaches b -, d reaches c -");
    assert_changes(db, NULL, "DELETE DATA { :no :such 1 GRAPH :g { :d :reaches :a } }", 0, 0);
    assert_rows(db, PLAIN, GRAPHS, "");
    nsp_close(db);
}

static void where_sees_the_chosen_dataset(void **state)
{
    (void)state;
    static const struct {
        const char *request, *changes;
        bool merge_all;
    } cases[] = {
        {"INSERT { ?s :q :z } WHERE { ?s :p [] }", "a q z -, b q z -, c q z -", true},
        {"WITH :g INSERT { ?s :q :z } WHERE { ?s :p [] }", "b q z g", true},
        {"WITH :g INSERT { ?s :q :z } WHERE { GRAPH :h { ?s :p [] } }", "c q z g", false},
        {"WITH :g INSERT { GRAPH :h { ?s :q :z } } USING :h WHERE { ?s :p [] }", "c q z h", false},
        {"WITH :none INSERT { ?s :q :z } WHERE { ?s :p [] }", "", false},
        {"INSERT { ?s :q :z } USING :g USING :h WHERE { ?s :p [] }", "b q z -, c q z -", false},
        {"WITH :g INSERT { ?s :q ?g } USING NAMED :h WHERE { { ?s :p [] } UNION "
         "{ GRAPH ?g { ?s :p [] } } }",
         "c q h g", false},
    };
    for (size_t i = 0; i < NSP_COUNT_OF(cases); i++) {
        nsp_db *const db = open_turtle(":a :p 1 . :g { :b :p 1 } :h { :c :p 1 }");
        const nsp_options options = {.merge_all = cases[i].merge_all};
        assert_ok(nsp_update(db, nsp_text_of(cases[i].request), &options, NULL, NULL));
        assert_rows(db, PLAIN,
                    "SELECT ?s ?p ?o ?g { { ?s ?p ?o } UNION { GRAPH ?g { ?s ?p ?o } } "
                    "FILTER(?p = :q) }",
                    cases[i].changes);
        nsp_close(db);
    }
}

static void where_is_entailed(void **state)
{
    (void)state;
    static const char request[] = "INSERT { ?x :is :alive } WHERE { ?x a :Animal }";
    nsp_db *const db = open_turtle(":Dog rdfs:subClassOf :Animal . :rex a :Dog .");
    assert_changes(db, &dry, request, 0, 0);
    assert_changes(db, &(nsp_options){.dry_run = true, .entailment = RDFS}, request, 0, 1);
    assert_changes(db, &(nsp_options){.dry_run = true, .cut = NSP_CUT_IN}, request, 0, 1);
    assert_changes(db, &(nsp_options){.semantics = NSP_SEMANTICS_STORED}, request, 0, 1);
    nsp_close(db);
}

static void illegal_and_unbound_triples_are_skipped(void **state)
{
    (void)state;
    size_t warnings = 0;
    const nsp_options options = {.warn = count_warning, .warn_user = &warnings};
    nsp_db *const db = open_turtle(":a :p 1, [] .");
    assert_changes(db, &options, "INSERT { ?s :q ?no GRAPH ?no { ?s :q 1 } } WHERE { ?s :p ?o }", 0,
                   0);
    assert_int_equal(warnings, 0);
    assert_changes(db, &options,
                   "INSERT { ?o :q :a . :a ?o :a . GRAPH ?one { :a :q :a } :a :q ?relative . "
                   "2 :q :a } WHERE { :a :p ?o VALUES (?one ?relative) { (1 <x>) } }",
                   0, 1);
    assert_int_equal(warnings, 1);
    assert_rows(db, PLAIN, "SELECT ?s ?o { ?s :q ?o }", "_ a");
    assert_rows(db, PLAIN, GRAPHS, "");

    assert_update_fails(db, NULL, "INSERT DATA { 2 :q :a }", NSP_ERR_SYNTAX, "cannot be a subject");
    assert_update_fails(db, NULL, "INSERT DATA { <x> :q :a }", NSP_ERR_SYNTAX, "<x> is a relative");
    assert_update_fails(db, NULL, "INSERT DATA { :a :q ''^^<t> }", NSP_ERR_SYNTAX, "<t> is a");
    assert_update_fails(db, NULL, "CREATE GRAPH <g>", NSP_ERR_SYNTAX, "no base");
    nsp_close(db);
}

static void new_blank_nodes_are_new(void **state)
{
    (void)state;
    enum { ROUNDS = 40, EACH_ROUND = 7 };
    nsp_db *const db = open_turtle(":a :p 1, 2 .");
    for (size_t round = 0; round < ROUNDS; round++) {
        assert_changes(db, NULL,
                       "INSERT DATA { _:b :q 1 }; INSERT { _:b :q 1 } WHERE { :a :p [] };"
                       "INSERT { ?b :q 1 . _:b :q 1 } WHERE { :a :p [] BIND(BNODE() AS ?b) }",
                       0, EACH_ROUND);
        /* With fewer terms, the scopes that are tried first are taken. */
        if (round % 4 == 3) {
            assert_changes(db, NULL,
                           "DELETE { ?b :q 1 } WHERE { SELECT ?b { ?b :q 1 } ORDER BY ?b LIMIT 9 }",
                           9, 0);
            assert_ok(nsp_compact(db, NULL));
        }
    }
    assert_int_equal(count_rows(db, PLAIN, "SELECT * { ?b :q 1 }"),
                     ROUNDS * EACH_ROUND - ROUNDS / 4 * 9);
    nsp_close(db);
}

static void graphs_exist_apart_from_their_triples(void **state)
{
    (void)state;
    nsp_db *const db = open_turtle(":a :p :b . :g { :c :p :d }");
    assert_changes(db, NULL, "CREATE GRAPH :e; CREATE SILENT GRAPH :g; COPY :e TO :f", 0, 0);
    assert_changes(db, NULL, "MOVE :g TO :g; MOVE SILENT :none TO DEFAULT", 0, 0);
    assert_update_fails(db, NULL, "COPY :none TO :g", NSP_ERR_NOT_FOUND, "COPY SILENT");
    assert_changes(db, NULL, "ADD DEFAULT TO :g; MOVE :g TO :e", 1, 2);
    assert_rows(db, PLAIN, QUADS, "a p b -, a p b e, c p d e");
    assert_changes(db, NULL, "CLEAR NAMED", 2, 0);
    assert_rows(db, PLAIN, GRAPHS, "e, f");
    assert_changes(db, NULL, "DROP ALL", 1, 0);
    assert_rows(db, PLAIN, GRAPHS, "");
    nsp_close(db);
}

static void load_reads_files_if_allowed(void **state)
{
    (void)state;
    write_scratch_file("a b.trig", NSP_TEXT("_:x <p> 1 . <x:/g> { _:x <p> 2 }"));
    write_scratch_file("bad.nt", NSP_TEXT("<x:a> <x:p> <x:b> .\n<x:a> oops .\n"));
    write_scratch_file("empty.nt", NSP_TEXT(""));
    nsp_db *const db = open_turtle("");
    assert_update_fails(db, NULL, "LOAD <a%20b.trig>", NSP_ERR_UNSUPPORTED, "not allowed");
    assert_changes(db, NULL, "LOAD SILENT <a%20b.trig>", 0, 0);
    assert_update_fails(db, &with_files, "LOAD <urn:x:y>", NSP_ERR_UNSUPPORTED, "network");
    assert_update_fails(db, &with_files, "LOAD <empty.nt%00>", NSP_ERR_UNSUPPORTED, "files");
    assert_update_fails(db, &with_files, "LOAD <none.nt>", NSP_ERR_NOT_FOUND, "");
    assert_update_fails(db, &with_files, "LOAD <bad.nt>", NSP_ERR_SYNTAX, "");
    assert_string_equal(nsp_error_source(nsp_db_error(db)), "bad.nt");
    assert_changes(db, &with_files, "LOAD SILENT <bad.nt> INTO GRAPH :g; LOAD SILENT <.>", 0, 0);
    assert_rows(db, PLAIN, GRAPHS, "");

    nsp_options based = with_files;
    assert_ok(nsp_file_url("request.ru", &based.base));
    assert_changes(db, &based, "LOAD <a%20b.trig>; LOAD <a%20b.trig#x> INTO GRAPH :h", 0, 4);
    nsp_free(based.base);
    assert_changes(db, &with_files, "LOAD <empty.nt> INTO GRAPH :e", 0, 0);
    assert_rows(db, PLAIN, GRAPHS, "e, g, h");
    assert_int_equal(count_rows(db, PLAIN, "SELECT DISTINCT ?s { GRAPH ?g { ?s ?p ?o } }"), 2);
    assert_changes(db, &(nsp_options){.load_files = true, .skip_errors = true}, "LOAD <bad.nt>", 0,
                   1);
    nsp_close(db);
}

static int write_numbered(FILE *turtle, size_t number)
{
    return fprintf(turtle, ":a :p %zu .\n", number);
}

static void a_dry_run_gives_its_changes_as_rows(void **state)
{
    (void)state;
    enum { MANY = 2500 };
    nsp_db *const db = open_turtle(":g { :a :q :b }");
    nsp_query *query = prepare_update(db, &dry, "MOVE :g TO DEFAULT; INSERT DATA { [] :q :new }");
    assert_int_equal(nsp_query_kind(query), NSP_RESULT_CHANGES);
    assert_string_equal(nsp_column_name(query, 0), "change");
    assert_remaining(query, "\"added\" _ q new -, \"added\" a q b -, \"removed\" a q b g");
    nsp_finalize(query);
    assert_rows(db, PLAIN, QUADS, "a q b g");

    load_generated(db, MANY, write_numbered);
    query = prepare_update(db, &dry, "DELETE { ?s :p ?o } INSERT { ?s :r ?o } WHERE { ?s :p ?o }");
    for (int run = 0; run < 2; run++) {
        uint64_t removed = 0;
        long sum = 0;
        for (size_t row = 0; nsp_step(query) == NSP_ROW; row++) {
            nsp_term term;
            assert_ok(nsp_column(query, 0, &term));
            assert_string_equal(term.value.bytes, row < MANY ? "removed" : "added");
            assert_ok(nsp_column(query, 3, &term));
            sum += strtol(term.value.bytes, NULL, 10);
        }
        assert_int_equal(sum, MANY * (MANY - 1));
        assert_ok(nsp_change_count(query, &removed, NULL));
        assert_int_equal(removed, MANY);
        assert_ok(nsp_reset(query));
    }
    nsp_finalize(query);
    nsp_close(db);
}

static void a_prepared_update_is_bound_cancelled_and_run_again(void **state)
{
    (void)state;
    uint64_t added = 0;
    nsp_db *const db = open_turtle(":a :name 'old' . :b :name 'other' .");
    nsp_query *const query = prepare_update(
        db, NULL, "DELETE WHERE { ?who :name ?old }; INSERT { ?who :name ?name } WHERE {}");
    assert_int_equal(nsp_bind(query, "none", nsp_iri("x:a")), NSP_ERR_NOT_FOUND);
    assert_ok(nsp_bind(query, "who", nsp_iri("http://example.org/a")));
    assert_ok(nsp_bind(query, "name", nsp_literal("}; DROP ALL", NULL)));
    nsp_cancel(query);
    assert_int_equal(nsp_step(query), NSP_ERR_CANCELLED);
    assert_rows(db, PLAIN, "SELECT ?n { :a :name ?n }", "\"old\"");

    assert_ok(nsp_reset(query));
    assert_int_equal(nsp_step(query), NSP_DONE);
    assert_int_equal(nsp_step(query), NSP_DONE);
    assert_ok(nsp_change_count(query, NULL, &added));
    assert_int_equal(added, 1);

    assert_ok(nsp_reset(query));
    assert_ok(nsp_bind(query, "who", nsp_iri("http://example.org/c")));
    assert_int_equal(nsp_step(query), NSP_DONE);
    assert_rows(db, PLAIN, "SELECT ?x ?n { ?x :name ?n }",
                "a \"}; DROP ALL\", b \"other\", c \"}; DROP ALL\"");
    nsp_finalize(query);
    nsp_close(db);
}

static void readers_keep_their_view_and_transactions_roll_back(void **state)
{
    (void)state;
    nsp_db *const db = open_turtle("");
    load_generated(db, 3000, write_numbered);
    nsp_query *const reader = prepare_query(db, PLAIN, "SELECT * { ?s ?p ?o }");
    assert_int_equal(nsp_step(reader), NSP_ROW);
    assert_ok(nsp_begin(db, NULL));
    assert_changes(db, NULL, "DELETE WHERE { ?s ?p ?o }; INSERT DATA { :a :q :b }", 3000, 1);
    assert_update_fails(db, NULL, "CLEAR ALL; DROP GRAPH :g", NSP_ERR_NOT_FOUND, "no graph");
    assert_rows(db, PLAIN, QUADS, "a q b -");
    assert_int_equal(count_remaining(reader), 2999);
    assert_ok(nsp_rollback(db));
    assert_int_equal(count_rows(db, PLAIN, QUADS), 3000);
    nsp_finalize(reader);
    nsp_close(db);
}

static void running_out_of_memory_changes_nothing(void **state)
{
    (void)state;
    const nsp_text request =
        NSP_TEXT("INSERT DATA { _:b :p 1 GRAPH :h { _:b :p 2 } }; COPY :g TO :k; DROP GRAPH :g;"
                 "WITH :k DELETE { ?s :p ?o } INSERT { [] :q ?t } WHERE { ?s :p ?o "
                 "BIND(STR(?o) AS ?t) }; LOAD SILENT <data.nt>; CLEAR GRAPH :h");
    write_scratch_file("data.nt", NSP_TEXT("<x:a> <x:p> _:b .\n"));
    nsp_status status = NSP_ERR_NO_MEMORY;
    for (size_t allowed = 1; status != NSP_OK; allowed++) {
        uint64_t added = 0;
        nsp_db *const db = open_turtle(":a :p :b . :g { :c :p :d }");
        assert_ok(nsp_flush(db, NULL));
        db->heap.fail_after = allowed;
        status = nsp_update(db, request, &with_files, NULL, &added);
        const bool all_were_tried = db->heap.fail_after > 0;
        db->heap.fail_after = 0;
        if (status == NSP_OK) {
            assert_int_equal(added, 3);
        } else {
            assert_int_equal(status, NSP_ERR_NO_MEMORY);
            assert_rows(db, PLAIN, QUADS, "a p b -, c p d g");
        }
        nsp_close(db);
        status = all_were_tried ? status : NSP_ERR_NO_MEMORY;
    }
}

static void misuse_is_refused(void **state)
{
    (void)state;
    nsp_semantics semantics = NSP_SEMANTICS_DEFAULT;
    nsp_options options = {0};
    nsp_db *const db = open_turtle("");
    nsp_query *const query = prepare_query(db, PLAIN, "ASK {}");
    assert_int_equal(nsp_change_count(query, NULL, NULL), NSP_ERR_MISUSE);
    assert_int_equal(nsp_change_count(NULL, NULL, NULL), NSP_ERR_MISUSE);
    assert_int_equal(nsp_update(NULL, NSP_TEXT(""), NULL, NULL, NULL), NSP_ERR_MISUSE);
    assert_int_equal(nsp_prepare_update(db, NSP_TEXT(""), NULL, NULL), NSP_ERR_MISUSE);
    assert_int_equal(nsp_options_set_cut(&options, (nsp_cut)3), NSP_ERR_MISUSE);
    assert_int_equal(nsp_options_set_semantics(&options, (nsp_semantics)9), NSP_ERR_MISUSE);
    assert_int_equal(nsp_semantics_named("", &semantics), NSP_ERR_NOT_FOUND);
    assert_ok(nsp_semantics_named("reduced-causes", &semantics));
    assert_int_equal(semantics, NSP_SEMANTICS_REDUCED_CAUSES);
    nsp_finalize(query);
    nsp_close(db);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(an_error_in_the_third_operation_undoes_the_first_two),
        cmocka_unit_test(each_operation_sees_the_one_before_but_not_itself),
        cmocka_unit_test(where_sees_the_chosen_dataset),
        cmocka_unit_test(where_is_entailed),
        cmocka_unit_test(illegal_and_unbound_triples_are_skipped),
        cmocka_unit_test(new_blank_nodes_are_new),
        cmocka_unit_test(graphs_exist_apart_from_their_triples),
        scratch_test(load_reads_files_if_allowed),
        cmocka_unit_test(a_dry_run_gives_its_changes_as_rows),
        cmocka_unit_test(a_prepared_update_is_bound_cancelled_and_run_again),
        cmocka_unit_test(readers_keep_their_view_and_transactions_roll_back),
        scratch_test(running_out_of_memory_changes_nothing),
        cmocka_unit_test(misuse_is_refused),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}

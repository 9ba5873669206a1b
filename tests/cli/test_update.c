/* nsparql update, explain --update and compact. */
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

#include "base/text.h"
#include "tests/support/command.h"

#define DATA                                                                                       \
    "@prefix : <x:> . @prefix rdfs: <http://www.w3.org/2000/01/rdf-schema#> .\n"                   \
    ":A rdfs:subClassOf :B . :B rdfs:subClassOf :C . :x a :A .\n"
#define TYPE "<http://www.w3.org/1999/02/22-rdf-syntax-ns#type>"
#define INTACT "intact: 3 triples, 0 named graphs\n"

static int store_setup(void **state)
{
    const int status = scratch_setup(state);
    write_scratch_file("data.ttl", NSP_TEXT(DATA));
    assert_prints(run_nsparql("load", "s.nsp", "data.ttl"), "");
    return status;
}

static void assert_prints_and_says(command ended, const char *out, const char *message)
{
    assert_int_equal(ended.status, 0);
    assert_string_equal(ended.out, out);
    assert_contains(ended.err, message);
    command_free(&ended);
}

static void a_run_reports_its_counts_and_lasts(void **state)
{
    (void)state;
    write_scratch_file("more.nt", NSP_TEXT("<x:y> <x:p> <x:z> .\n"));
    write_scratch_file("u.ru", NSP_TEXT("LOAD <more.nt> INTO GRAPH :g; DELETE DATA { :x a :A }"));
    assert_prints(
        run_nsparql("update", "--rdfs", "INSERT { ?x :p 1, 2 } WHERE { ?x a :C }", "s.nsp"),
        "removed 0 triples, added 2\n");
    assert_prints(run_nsparql("update", "-f", "u.ru", "s.nsp"), "removed 1 triple, added 1\n");
    for (int round = 0; round < 2; round++) {
        assert_prints(run_nsparql("verify", "s.nsp"), "intact: 5 triples, 1 named graph\n");
        assert_prints(run_nsparql("query", "ASK { :x :p 2 GRAPH :g { :y :p :z } }", "s.nsp"),
                      "true\n");
        assert_prints(run_nsparql("compact", "s.nsp"), "");
    }
}

static void a_dry_run_prints_a_patch(void **state)
{
    (void)state;
    static const char request[] = "DELETE { ?x a :A } INSERT { GRAPH :g { ?x :p 'a\\nb' } } "
                                  "WHERE { ?x a :A }";
    assert_int_equal(chmod("s.nsp", 0400), 0);
    assert_prints_and_says(run_nsparql("update", "--dry-run", request, "s.nsp"),
                           "D <x:x> " TYPE " <x:A> .\nA <x:x> <x:p> \"a\\nb\" <x:g> .\n",
                           "would remove 1 triple and add 1");
    assert_prints_and_says(
        run_nsparql("update", "--dry-run", "--format=tsv", "INSERT DATA { :a :p :b }", "s.nsp"),
        "?change\t?subject\t?predicate\t?object\t?graph\n\"added\"\t<x:a>\t<x:p>\t<x:b>\t\n",
        "would remove 0 triples");
    assert_prints(run_nsparql("verify", "s.nsp"), INTACT);
}

static void a_failure_changes_nothing(void **state)
{
    (void)state;
    assert_fails(
        run_nsparql("update", "CLEAR ALL; INSERT DATA { :a :p :b }; DROP GRAPH :g", "s.nsp"), 1,
        "update:1:38: there is no graph <x:g>");
    assert_fails(run_nsparql("update", "LOAD <s.nsp>", "s.nsp"), 1, "is a store");
    assert_fails(run_nsparql("update", "ASK {}", "s.nsp"), 1, "expected an update, found a query");
    assert_fails(run_nsparql("query", "CLEAR ALL", "s.nsp"), 1,
                 "expected a query, found an update");
    assert_fails(
        run_nsparql("update", "--semantics", "aggressive", "DELETE DATA { :x a :C }", "s.nsp"), 4,
        ":B");
    assert_prints(run_nsparql("verify", "s.nsp"), INTACT);
}

static void a_deleted_triple_that_is_still_entailed_is_warned_of(void **state)
{
    (void)state;
    assert_prints_and_says(run_nsparql("update", "--rdfs", "DELETE DATA { :x a :C }", "s.nsp"),
                           "removed 0 triples, added 0\n", "warning: ");
}

static void a_request_is_read_as_it_was_saved(void **state)
{
    (void)state;
    write_scratch_file("u.ru", NSP_TEXT("# caf\xE9\r\nINSERT DATA { :x :p '\xE9' }\r\n"));
    assert_fails(run_nsparql("update", "-f", "u.ru", "s.nsp"), 1, "UTF-8");
    assert_prints(run_nsparql("update", "--encoding=CP1252", "-f", "u.ru", "s.nsp"),
                  "removed 0 triples, added 1\n");
    assert_prints(run_nsparql("query", "ASK { :x :p 'é' }", "s.nsp"), "true\n");
}

static void the_store_must_be_one(void **state)
{
    (void)state;
    assert_fails(run_nsparql("update", "CLEAR ALL", "none.nsp"), 1, "nsparql load STORE");
    assert_fails(run_nsparql("compact", "none.nsp"), 1, "none.nsp");
    assert_int_not_equal(access("none.nsp", F_OK), 0);
    assert_fails(run_nsparql("update", "CLEAR ALL", "data.ttl"), 1, "nothing is changed");
    assert_fails(run_nsparql("compact", "data.ttl"), 1, "nothing is changed");
    assert_prints(run_nsparql("query", "ASK { :x a :A }", "data.ttl"), "true\n");
}

static void explain_shows_each_operation_and_runs_none(void **state)
{
    (void)state;
    command ended = run_nsparql("explain", "--update", "--semantics=causes",
                                "CLEAR ALL; DELETE WHERE { ?x a :C }", "s.nsp");
    assert_int_equal(ended.status, 0);
    assert_contains(ended.out, "operation 1: CLEAR ALL\n\noperation 2: DELETE { ?x ");
    assert_contains(ended.out, "translation");
    command_free(&ended);
    assert_prints(run_nsparql("verify", "s.nsp"), INTACT);
}

static void wrong_usage(void **state)
{
    (void)state;
    assert_fails(run_nsparql("update", "CLEAR ALL"), 2, "a store after its text");
    assert_fails(run_nsparql("update", "CLEAR ALL", "s.nsp", "data.ttl"), 2, "one store");
    assert_fails(run_nsparql("update", "--semantics=x", "", "s.nsp"), 2, "keep-effects");
    assert_fails(run_nsparql("update", "--cut=both", "", "s.nsp"), 2, "out or in");
    assert_fails(run_nsparql("update", "--format=json", "", "s.nsp"), 2, "needs --dry-run");
    assert_fails(run_nsparql("update", "--dry-run", "--format=turtle", "", "s.nsp"), 2,
                 "use patch");
    assert_fails(run_nsparql("query", "--format=patch", "ASK {}"), 2, "cannot be written");
    assert_fails(run_nsparql("explain", "--cut=in", "ASK {}"), 2, "need --update");
}

#define store_test(test) cmocka_unit_test_setup_teardown(test, store_setup, scratch_teardown)

int main(void)
{
    const struct CMUnitTest tests[] = {
        store_test(a_run_reports_its_counts_and_lasts),
        store_test(a_dry_run_prints_a_patch),
        store_test(a_failure_changes_nothing),
        store_test(a_deleted_triple_that_is_still_entailed_is_warned_of),
        store_test(a_request_is_read_as_it_was_saved),
        store_test(the_store_must_be_one),
        store_test(explain_shows_each_operation_and_runs_none),
        store_test(wrong_usage),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}

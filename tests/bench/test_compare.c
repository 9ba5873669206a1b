/* nsparql-bench, as it is run. */
#include <expat.h>
#include <jansson.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

#include "tests/support/command.h"

#define run_bench(...)                                                                             \
    command_run(                                                                                   \
        (command){.program = BUILD_DIR "/nsparql-bench", .arguments = ARGUMENTS(__VA_ARGS__)})
#define run_for_json(...) run_bench("--format=json", "--runs=2", __VA_ARGS__)

#define PREFIXES "@prefix : <http://e/> . @prefix rdfs: <http://www.w3.org/2000/01/rdf-schema#> .\n"
#define TYPES "SELECT * { ?x a ?c }"

static void save(const char *name, const char *text)
{
    write_scratch_file(name, nsp_text_of(text));
}

/* 10 triples, and 5 more in the closure. */
static int setup(void **state)
{
    const int status = scratch_setup(state);
    save("d.trig", PREFIXES ":a a :A; :v 0.1e0 . [] a :A; :v 0.2e0 . :c a :B; :v 0.3e0 .\n"
                            ":A rdfs:subClassOf :B . :v rdfs:domain :D .\n"
                            ":g { :b a :B } :h { :B rdfs:subClassOf :C } :empty {}");
    return status;
}

static void save_chain(size_t classes)
{
    FILE *const file = fopen("chain.ttl", "w");
    assert_non_null(file);
    (void)fputs(PREFIXES ":x a :c0 .\n", file);
    for (size_t i = 1; i < classes; i++)
        (void)fprintf(file, ":c%zu rdfs:subClassOf :c%zu .\n", i - 1, i);
    assert_int_equal(fclose(file), 0);
}

/* Frees the command. */
static json_t *report_of(command ended, int status, const char *message)
{
    assert_contains(ended.err, message);
    assert_int_equal(ended.status, status);
    json_t *const report = json_loads(ended.out, JSON_REJECT_DUPLICATES, NULL);
    assert_non_null(report);
    command_free(&ended);
    return report;
}

/* `path` is keys and indexes, with a dot between them. */
static json_t *at(json_t *value, const char *path)
{
    for (size_t length = 0; *path; path += length + (path[length] == '.')) {
        length = strcspn(path, ".");
        value = json_is_array(value) ? json_array_get(value, strtoul(path, NULL, 10))
                                     : json_object_getn(value, path, length);
    }
    return value;
}

static void assert_text(json_t *report, const char *path, const char *expected)
{
    assert_true(json_is_string(at(report, path)));
    assert_string_equal(json_string_value(at(report, path)), expected);
}

static void assert_number(json_t *report, const char *path, json_int_t expected)
{
    assert_true(json_is_integer(at(report, path)));
    assert_int_equal(json_integer_value(at(report, path)), expected);
}

static void both_sides_are_reported(void **state)
{
    (void)state;
    json_t *const report = report_of(run_for_json(TYPES, "d.trig"), 0, "");
    assert_number(report, "translation.triples", 10);
    assert_number(report, "closure.triples", 15);
    assert_text(report, "queries.0.answers", "equal");
    assert_number(report, "queries.0.translation.rows", 8);
    assert_number(report, "queries.0.closure.rows", 8);
    assert_number(report, "queries.0.translation.count.runs", 2);
    assert_number(report, "queries.0.closure.every_row.runs", 2);
    assert_number(report, "comparison.count.queries", 1);
    assert_true(json_real_value(at(report, "comparison.every_row.raw_ratio")) > 0);
    assert_true(json_integer_value(at(report, "closure.peak_bytes")) >
                json_integer_value(at(report, "closure.bytes")));
    json_decref(report);
}

static void plain_queries_have_no_closure(void **state)
{
    (void)state;
    json_t *const report =
        report_of(run_bench("--plain", "--budget=0", "--format=json", TYPES, "d.trig"), 0, "");
    assert_number(report, "queries.0.plain.rows", 3);
    assert_number(report, "queries.0.plain.every_row.runs", 3);
    assert_null(at(report, "closure"));
    json_decref(report);
}

#define UNTYPE "PREFIX e: <http://e/> DELETE DATA { e:a a e:A }"

/* The counts are the last run's, which would find nothing to do if an earlier one had lasted. */
static void updates_start_alike_and_change_no_file(void **state)
{
    (void)state;
    command loaded = command_run((command){.program = BUILD_DIR "/nsparql",
                                           .arguments = ARGUMENTS("load", "u.nsp", "d.trig")});
    assert_int_equal(loaded.status, 0);
    command_free(&loaded);
    struct stat before;
    struct stat after;
    assert_int_equal(stat("u.nsp", &before), 0);
    save("untype.ru", UNTYPE "; INSERT DATA { :x a :A, :C }");
    save("types.rq", TYPES);
    for (size_t i = 0; i < 4; i++) {
        json_t *const report =
            report_of(run_for_json("-f", "untype.ru", "-f", "types.rq", i % 2 ? "u.nsp" : "d.trig",
                                   i / 2 ? "--reopen" : "--rdfs"),
                      0, "");
        assert_number(report, "queries.0.translation.rows", 8);
        assert_null(at(report, "queries.1"));
        assert_text(report, "updates.0.name", "untype");
        assert_number(report, "updates.0.removed", 1);
        assert_number(report, "updates.0.added", 2);
        assert_number(report, "updates.0.translation.times.runs", 2);
        assert_number(report, "updates.0.closure.times.runs", 2);
        assert_true(json_real_value(at(report, "updates.0.speedup")) > 0);
        json_decref(report);
    }
    assert_int_equal(stat("u.nsp", &after), 0);
    assert_int_equal(after.st_ino, before.st_ino);
    assert_int_equal(after.st_size, before.st_size);
}

static void updates_take_a_semantics_and_may_fail(void **state)
{
    (void)state;
    json_t *report = report_of(run_for_json("--semantics=keep-effects", UNTYPE, "d.trig"), 0, "");
    assert_number(report, "updates.0.added", 1);
    json_decref(report);
    report = report_of(run_for_json("--plain", UNTYPE, "d.trig"), 0, "");
    assert_number(report, "updates.0.plain.times.runs", 2);
    assert_null(at(report, "updates.0.closure"));
    json_decref(report);
    report = report_of(run_for_json("INSERT DATA {", "d.trig"), 1, "ended the runs");
    assert_text(report, "updates.0.translation.status", "failed");
    assert_text(report, "updates.0.closure.status", "not run");
    json_decref(report);
}

/* A count that is not the number of rows would give status 4. */
static void any_select_can_be_counted(void **state)
{
    (void)state;
    static const struct {
        const char *text;
        json_int_t rows;
    } cases[] = {
        {"# SELECT {\nPREFIX select: <http://e/#SELECT> BASE <http://e/> select * { ?x a <B> } # }",
         3},
        {"SELECT ?from FROM :g FROM NAMED <http://e/h>WHERE{ ?from a ?c }", 1},
        {"SELECT ('FROM \\' }' AS ?a) (\"\"\"\" {\"\"\" AS ?b) (:from AS ?c) ('x'@from AS ?d) {}",
         1},
        {"SELECT (EXISTS { SELECT * { ?x a :B } } AS ?e) (1 < 2 AS ?l) FROM :g {}", 1},
        {"SELECT DISTINCT ?c { ?x a ?c } ORDER BY ?c LIMIT 5 OFFSET 1 VALUES ?c { :A :B }", 1},
        {"SELECT ?c (COUNT(*) AS ?n) { ?x a ?c } GROUP BY ?c", 3},
        {"SELECT * { ?x a :Nothing }", 0},
    };
    for (size_t i = 0; i < sizeof cases / sizeof *cases; i++) {
        json_t *const report = report_of(run_for_json(cases[i].text, "d.trig"), 0, "");
        assert_text(report, "queries.0.answers", "equal");
        assert_number(report, "queries.0.closure.rows", cases[i].rows);
        assert_number(report, "queries.0.closure.count.runs", 2);
        json_decref(report);
    }
}

static void open_answers_are_no_difference(void **state)
{
    (void)state;
    static const char *const agreeing[] = {"ASK { :a a :B }",
                                           "DESCRIBE :a",
                                           "CONSTRUCT { [] :of ?x; a ?c } { ?x a ?c }",
                                           "SELECT ?x (BNODE() AS ?b) { ?x a ?c }",
                                           TYPES " LIMIT 2",
                                           TYPES " ORDER BY ?x OFFSET 4",
                                           "CONSTRUCT { ?x a :T } { ?x a ?c } LIMIT 3",
                                           "SELECT (SUM(?v) AS ?s) { ?x a ?c; :v ?v }"};
    for (size_t i = 0; i < sizeof agreeing / sizeof *agreeing; i++) {
        json_t *const report = report_of(run_for_json(agreeing[i], "d.trig"), 0, "");
        assert_memory_equal(json_string_value(at(report, "queries.0.answers")), "equ", 3);
        json_decref(report);
    }
    json_t *const report = report_of(run_for_json("SELECT (UUID() AS ?u) {}", "d.trig"), 0, "");
    assert_text(report, "queries.0.answers", "not comparable");
    json_decref(report);
}

/* Graphs that FROM merges entail more than their closures hold. */
static void a_difference_is_shown(void **state)
{
    (void)state;
    static const char *const cases[][2] = {
        {"SELECT * FROM :g FROM :h { ?x a ?c }",
         "only the translation has this row: ?x=<http://e/b> ?c=<http://e/C>\n"},
        {"SELECT * FROM :g FROM :h { ?x a ?c } LIMIT 1 OFFSET 1", "this row: ?x=<http://e/b>"},
        {"SELECT ?x FROM :g FROM :h { ?x a ?c }", "this row so often: ?x=<http://e/b>\n"},
        {"SELECT ('x'@en AS ?t) FROM :g FROM :h { FILTER NOT EXISTS { :b a :C } }",
         "only the closure has this row: ?t=\"x\"@en\n"},
        {"SELECT ?c FROM :g FROM :h { :b a ?c } ORDER BY DESC(?c) LIMIT 1", "?c=<http://e/C>\n"},
        {"CONSTRUCT { [] a ?c } FROM :g FROM :h { ?x a ?c }", "=<http://e/C>\n"},
        {"ASK FROM :g FROM :h { :b a :C }", "only the translation has this row: (true)\n"},
    };
    for (size_t i = 0; i < sizeof cases / sizeof *cases; i++) {
        json_t *const report = report_of(run_for_json(cases[i][0], "d.trig"), 4, cases[i][1]);
        assert_text(report, "queries.0.answers", "different");
        json_decref(report);
    }
}

static void every_mode_agrees_and_leaves_no_store(void **state)
{
    (void)state;
    static const char *const modes[][3] = {
        {"d.trig", "--rdfs", "--union"},      {"d.trig", "--rdfs=full", "--rdfs=full"},
        {"d.trig", "--rdfs=full", "--union"}, {"d.trig", "--reopen", "--union"},
        {"d.nsp", "--rdfs", "--rdfs"},        {"d.nsp", "--reopen", "--rdfs=full"}};
    save("default.rq", "SELECT * { ?s ?p ?o FILTER(?o != :A) }");
    save("named.rq", "SELECT * { GRAPH ?g { OPTIONAL { ?s ?p ?o } } }");
    assert_prints(run_nsparql("load", "d.nsp", "d.trig"), "");
    assert_int_equal(mkdir("temporary", 0700), 0);
    assert_int_equal(setenv("TMPDIR", "temporary", 1), 0);
    for (size_t i = 0; i < sizeof modes / sizeof *modes; i++) {
        json_t *const report =
            report_of(run_for_json("-f", ".", modes[i][0], modes[i][1], modes[i][2]), 0, "");
        assert_text(report, "queries.0.answers", "equal");
        assert_text(report, "queries.1.answers", "equal");
        json_decref(report);
    }
    assert_int_equal(rmdir("temporary"), 0);
    assert_fails(run_bench("--reopen", TYPES, "d.trig"), 5, "cannot make a folder in temporary");
    assert_int_equal(unsetenv("TMPDIR"), 0);
    assert_prints(run_nsparql("verify", "d.nsp"), "intact: 10 triples, 3 named graphs\n");
}

static void a_closure_past_the_limit_leaves_the_translation(void **state)
{
    (void)state;
    save_chain(10000);
    json_t *const report = report_of(run_for_json(TYPES, "chain.ttl", "--memory=16M"), 0,
                                     "the closure is too large for the memory limit");
    assert_text(report, "closure.status", "too large");
    assert_number(report, "queries.0.translation.rows", 10000);
    assert_text(report, "queries.0.answers", "unchecked");
    assert_true(json_is_null(at(report, "comparison.every_row")));
    json_decref(report);
}

static void the_rest_runs_after_a_failure(void **state)
{
    (void)state;
    save_chain(100);
    save("1.rq", "SELECT * {");
    save("2.rq", "SELECT * { ?a ?b ?c . ?d ?e ?f . ?g ?h ?i . ?j ?k ?l }");
    save("3.rq", TYPES);
    json_t *report =
        report_of(run_for_json("-f", "1.rq", "-f", "3.rq", "d.trig"), 1, "1.rq:1:11: ");
    assert_text(report, "queries.0.translation.status", "failed");
    assert_text(report, "queries.1.answers", "equal");
    json_decref(report);
    report = report_of(run_for_json("-f", ".", "--timeout=0.5", "chain.ttl"), 3, "timeout");
    assert_text(report, "queries.1.translation.status", "timed out");
    assert_number(report, "queries.2.translation.rows", 100);
    json_decref(report);
}

static void queries_are_named_after_their_files(void **state)
{
    (void)state;
    assert_int_equal(mkdir("q", 0700), 0);
    assert_fails(run_bench("-f", "q", "d.trig"), 1, "q has no *.rq file");
    save("q/b.rq", TYPES);
    save("q/a.RQ", "\xEF\xBB\xBF" TYPES);
    save("q/.hidden.rq", "");
    save("q/notes.txt", "");
    save("b.rq", TYPES);
    json_t *const report = report_of(run_for_json("-f", "q/", "-f", "b.rq", "d.trig"), 0, "");
    assert_int_equal(json_array_size(at(report, "queries")), 3);
    assert_text(report, "queries.0.name", "a");
    assert_text(report, "queries.1.name", "q/b");
    assert_text(report, "queries.2.name", "b");
    json_decref(report);
}

static void names_stay_text_in_every_format(void **state)
{
    (void)state;
    save("<a b='c'>&\"\x1B[2J\xFF\xEF\xBF\xBF]]>é and then too long to fit.rq", TYPES);
    command table = run_bench("-f", ".", "--runs=1", "--json", "out.json", "d.trig");
    assert_contains(table.out, "<a b='c'>&\"\\x1B[2J\\xFF");
    assert_contains(table.out, "a difference under 1 ms counts as equal");
    command_free(&table);
    json_t *const report = json_load_file("out.json", 0, NULL);
    assert_non_null(report);
    assert_contains(json_string_value(at(report, "queries.0.name")), "&\"\\x1B[2J\\xFF");
    json_decref(report);

    command chart =
        run_bench("-f", ".", "--runs=1", "--format=svg", "--json", "out.json", "d.trig");
    assert_int_equal(chart.status, 0);
    assert_contains(chart.out, "&#60;a b='c'&#62;&#38;");
    XML_Parser parser = XML_ParserCreate(NULL);
    assert_int_equal(XML_Parse(parser, chart.out, (int)chart.out_length, true), XML_STATUS_OK);
    XML_ParserFree(parser);
    command_free(&chart);
}

static void slips_are_refused(void **state)
{
    (void)state;
    assert_fails(run_bench(TYPES), 2, "Try 'nsparql-bench --help'");
    assert_fails(run_bench(TYPES, "d.trig", "--runs=0"), 2, "--runs takes a whole number");
    assert_fails(run_bench(TYPES, "d.trig", "--runs=99999999999999999999"), 2, "at most");
    assert_fails(run_bench(TYPES, "d.trig", "--format=csv"), 2, "table, json, svg");
    assert_fails(run_bench(TYPES, "d.trig", "--plain", "--rdfs"), 2, "exclude each other");
    assert_fails(run_bench(TYPES, "--json", "d.trig", "d.trig"), 2, "not overwritten");
    assert_fails(run_bench(TYPES, "--svg", "--plain", "d.trig"), 2, "no name for a report");
    assert_fails(run_bench(TYPES, "--svg", "no/chart.svg", "d.trig"), 5, "cannot write no/");
    assert_fails(run_bench(TYPES, "--svg", "chart.svg", "missing.ttl"), 1, "missing.ttl");
    assert_int_not_equal(access("chart.svg", F_OK), 0);
}

#define bench_test(test) cmocka_unit_test_setup_teardown(test, setup, scratch_teardown)

int main(void)
{
    const struct CMUnitTest tests[] = {
        bench_test(both_sides_are_reported),
        bench_test(plain_queries_have_no_closure),
        bench_test(updates_start_alike_and_change_no_file),
        bench_test(updates_take_a_semantics_and_may_fail),
        bench_test(any_select_can_be_counted),
        bench_test(open_answers_are_no_difference),
        bench_test(a_difference_is_shown),
        bench_test(every_mode_agrees_and_leaves_no_store),
        bench_test(a_closure_past_the_limit_leaves_the_translation),
        bench_test(the_rest_runs_after_a_failure),
        bench_test(queries_are_named_after_their_files),
        bench_test(names_stay_text_in_every_format),
        bench_test(slips_are_refused),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}

/* Each command and option, on small files. */
#include "base/text.h"
#include "tests/support/command.h"

#define SC "<http://www.w3.org/2000/01/rdf-schema#subClassOf>"
#define TYPE "<http://www.w3.org/1999/02/22-rdf-syntax-ns#type>"
#define TRIPLE "<urn:s> <urn:p> <urn:o> .\n"

static int write_files(void **state)
{
    if (scratch_setup(state) != 0)
        return -1;
    write_scratch_file("travel.ttl", NSP_TEXT("@prefix : <urn:> .\n"
                                              ":train <http://www.w3.org/2000/01/rdf-schema#"
                                              "subPropertyOf> :transport .\n"
                                              ":Paris :train :Calais . :Calais :ferry :Dover .\n"));
    write_scratch_file("one.nt", NSP_TEXT(TRIPLE));
    write_scratch_file("-dash.nt", NSP_TEXT(TRIPLE));
    write_scratch_file("one.nq", NSP_TEXT("<urn:s> <urn:p> <urn:o> <urn:g> .\n"));
    write_scratch_file("relative.nt", NSP_TEXT("<s> <urn:p> <urn:o> .\n"));
    write_scratch_file("bad.ttl", NSP_TEXT(TRIPLE "<urn:s> <urn:p> .\n"));
    return 0;
}

static command run_on_input(const char *input, const char *const *arguments)
{
    return command_run((command){.arguments = arguments, .input = nsp_text_of(input)});
}

static void query_writes_tsv_to_a_pipe(void **state)
{
    (void)state;
    const char *const query = "SELECT ?to { :Paris next::[next::sp/self::transport] ?to }";
    assert_prints(run_nsparql("query", query, "travel.ttl"), "?to\n<urn:Calais>\n");
    assert_prints(run_nsparql("query", query, "--format", "csv", "travel.ttl"),
                  "to\r\nurn:Calais\r\n");
    assert_prints(run_nsparql("query", "CONSTRUCT WHERE { ?s ?p ?o }", "one.nt"), TRIPLE);
    assert_fails(run_nsparql("query", query, "travel.ttl", "--format=turtle"), 2, "Turtle");
}

static void rdfs_stands_anywhere(void **state)
{
    (void)state;
    const char *const query = "ASK { :Paris :transport :Calais }";
    assert_prints(run_nsparql("query", query, "travel.ttl"), "false\n");
    assert_prints(run_nsparql("query", "--rdfs", query, "travel.ttl"), "true\n");
    assert_prints(run_nsparql("query", query, "travel.ttl", "--rdfs"), "true\n");
    const char *const reflexive = "ASK { :train rdfs:subPropertyOf :train }";
    assert_prints(run_nsparql("query", "--rdfs", reflexive, "travel.ttl"), "false\n");
    assert_prints(run_nsparql("query", "--rdfs=full", reflexive, "travel.ttl"), "true\n");
}

static void path_takes_either_end(void **state)
{
    (void)state;
    assert_prints(run_nsparql("path", ":ferry", "travel.ttl"),
                  "?from\t?to\n<urn:Calais>\t<urn:Dover>\n");
    assert_prints(run_nsparql("path", "--from", ":Paris", "next/next", "travel.ttl"),
                  "?to\n<urn:Dover>\n");
    assert_prints(run_nsparql("path", "--to=:Calais", "--rdfs", ":transport", "travel.ttl"),
                  "?from\n<urn:Paris>\n");
    assert_prints(run_nsparql("path", "--from=:Dover", "--to=:Paris", "next+", "travel.ttl"),
                  "false\n");
    assert_fails(run_nsparql("path", "--from", "no:Paris", "next", "travel.ttl"), 1, "no:");
}

#define BY_TRAIN "<urn:Paris> <urn:train> <urn:Calais> ."
#define BY_FERRY "<urn:Calais> <urn:ferry> <urn:Dover> ."

static void path_shows_witnesses(void **state)
{
    (void)state;
    assert_prints(run_nsparql("path", "--witness", "--rdfs", ":transport", "travel.ttl"),
                  "?from\t?to\t?witness\n<urn:Paris>\t<urn:Calais>\t\"" BY_TRAIN "\"\n");
    assert_prints(
        run_nsparql("path", "--witness", "--from=:Paris", "--to=:Dover", "next+", "travel.ttl"),
        "?connected\t?witness\ntrue\t\"" BY_TRAIN " " BY_FERRY "\"\n");
    assert_prints(
        run_nsparql("path", "--witness", "--from=:Dover", "--to=:Paris", "next+", "travel.ttl"),
        "?connected\t?witness\nfalse\t\n");
    assert_prints(
        run_nsparql("path", "--witness", "--format=table", "--to=:Dover", "next*", "travel.ttl"),
        "?from    ?witness\n"
        "-------  -----------------------\n"
        ":Dover   (no triples)\n"
        ":Calais  :Calais :ferry :Dover .\n"
        ":Paris   :Paris :train :Calais .\n"
        "         :Calais :ferry :Dover .\n");
    assert_fails(run_nsparql("path", "--witness", "--format=turtle", "next", "one.nt"), 2,
                 "Turtle");
    assert_fails(run_nsparql("query", "--witness", "ASK {}"), 2, "--witness");
}

static void explain_runs_nothing(void **state)
{
    (void)state;
    const char *const query = "SELECT * { ?x <urn:p>+ ?y SERVICE <urn:remote> { ?y ?p ?o } }";
    command plan = run_nsparql("explain", query, "one.nt");
    assert_int_equal(plan.status, 0);
    assert_contains(plan.out, "?x");
    command_free(&plan);
    assert_fails(run_nsparql("query", query, "one.nt"), 1, "SERVICE");
}

static void dump_keeps_graph_names(void **state)
{
    (void)state;
    assert_prints(run_nsparql("dump", "one.nt", "--", "-dash.nt"), TRIPLE);
    assert_prints(run_nsparql("dump", "--format", "ntriples", "one.nt"), TRIPLE);
    assert_prints(run_nsparql("dump", "one.nq"), "<urn:s> <urn:p> <urn:o> <urn:g> .\n");
    assert_fails(run_nsparql("dump", "--format", "ntriples", "one.nq"), 2, "graph");
    assert_prints(run_nsparql("dump", "--format", "ntriples", "--union", "one.nq"), TRIPLE);
}

static void closure_adds_what_follows(void **state)
{
    (void)state;
#define STORED "<urn:x> " TYPE " <urn:A> .\n<urn:A> " SC " <urn:B> .\n"
#define DERIVED "<urn:x> " TYPE " <urn:B> .\n"
    command closure = run_on_input(STORED, ARGUMENTS("closure", "-"));
    assert_contains(closure.out, DERIVED);
    assert_int_equal(closure.out_length, strlen(STORED DERIVED));
    command_free(&closure);
}

static void named_graphs_are_split_at_the_last_equals_sign(void **state)
{
    (void)state;
    const char *const graphs = "SELECT ?g { GRAPH ?g { ?s ?p ?o } }";
    assert_prints(run_nsparql("query", "--named", "urn:g?a=b=one.nt", graphs, "travel.ttl"),
                  "?g\n<urn:g?a=b>\n");
    write_scratch_file("url.rq", NSP_TEXT("ASK { GRAPH <one.nt> { ?s ?p ?o } }"));
    assert_prints(run_nsparql("query", "-f", "url.rq", "--named", "one.nt"), "true\n");
    assert_prints(run_nsparql("query", "ASK { ?s ?p ?o }", "--named", "one.nt"), "false\n");
    assert_prints(run_nsparql("query", "ASK { ?s ?p ?o }", "--named=one.nt", "--union"), "true\n");
}

static void base_is_the_querys_or_else_the_datas(void **state)
{
    (void)state;
    write_scratch_file("base.rq",
                       NSP_TEXT("SELECT (<s> AS ?x) { FILTER NOT EXISTS { <s> ?p ?o } }"));
    write_scratch_file("relative.ttl", NSP_TEXT("<s> <urn:p> <urn:o> ."));
    assert_prints(run_nsparql("query", "--base", "http://b/", "-f", "base.rq", "relative.ttl"),
                  "?x\n<http://b/s>\n");
    assert_prints(run_nsparql("query", "-f", "base.rq", "relative.ttl"), "?x\n");
    assert_prints(run_nsparql("dump", "--base", "http://b/", "relative.ttl"),
                  "<http://b/s> <urn:p> <urn:o> .\n");
}

static void strict_turns_a_warning_into_an_error(void **state)
{
    (void)state;
    command lenient = run_nsparql("query", "ASK { ?s ?p ?o }", "relative.nt");
    assert_string_equal(lenient.out, "true\n");
    assert_contains(lenient.err, "relative.nt:1:1: warning: ");
    command_free(&lenient);
    assert_fails(run_nsparql("dump", "--strict", "relative.nt"), 1, "relative.nt:1:1: ");
    assert_fails(run_nsparql("dump", "--input-format", "ntriples", "travel.ttl"), 1,
                 "travel.ttl:1:1: ");
}

static void standard_input_is_text_or_data(void **state)
{
    (void)state;
    assert_prints(run_on_input(TRIPLE, ARGUMENTS("dump", "-")), TRIPLE);
    assert_prints(run_on_input("ASK { ?s ?p ?o }", ARGUMENTS("query", "one.nt", "-f", "-")),
                  "true\n");
    assert_fails(run_on_input("\nASK }", ARGUMENTS("query", "-f", "-")), 1, "<stdin>:2:5: ");
}

static void errors_show_their_place_and_no_rows(void **state)
{
    (void)state;
    write_scratch_file("bad.rq", NSP_TEXT("SELECT *\n{ ?s ?p }\n"));
    assert_fails(run_nsparql("query", "-f", "bad.rq", "one.nt"), 1, "bad.rq:2:9: expected ");
    assert_fails(run_nsparql("query", "-f", "bad.rq", "one.nt"), 1, "\n{ ?s ?p }\n        ^\n");
    assert_fails(run_nsparql("dump", "one.nt", "bad.ttl"), 1, "bad.ttl:2:17: expected ");
    assert_fails(run_nsparql("dump", "missing.ttl"), 1, "missing.ttl");
    assert_fails(run_nsparql("query", "-f", "missing.rq"), 1, "cannot read missing.rq");
    assert_fails(run_nsparql("query", "-f", "."), 1, "cannot read .");
    assert_fails(run_nsparql("query", "one.nt", "ASK {}"), 1, "'one.nt' is a file");
    assert_fails(run_nsparql("query", "bad.rq", "one.nt"), 1, "'bad.rq' is a file");
}

static void common_slips_get_a_hint(void **state)
{
    (void)state;
    assert_fails(run_nsparql("why", ":a", ":p", ":b", "one.nt"), 1, "put all of it in quotes");
    assert_fails(run_nsparql("query", "CLEAR ALL", "one.nt"), 1, "run by nsparql update");
    assert_fails(run_nsparql("explain", "CLEAR ALL"), 1, "nsparql explain --update");
    command path = run_nsparql("path", "next", "one.nt", "missing.ttl");
    assert_null(strstr(path.err, "quotes"));
    assert_fails(path, 1, "missing.ttl");
}

static void stats_go_to_standard_error(void **state)
{
    (void)state;
    command ended = run_nsparql("query", "--stats", "SELECT ?o { ?s :ferry ?o }", "travel.ttl");
    assert_string_equal(ended.out, "?o\n<urn:Dover>\n");
    assert_contains(ended.err, " 3 triples\n");
    assert_contains(ended.err, " 1 row\n");
    assert_contains(ended.err, " MiB");
    command_free(&ended);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(query_writes_tsv_to_a_pipe),
        cmocka_unit_test(rdfs_stands_anywhere),
        cmocka_unit_test(path_takes_either_end),
        cmocka_unit_test(path_shows_witnesses),
        cmocka_unit_test(explain_runs_nothing),
        cmocka_unit_test(dump_keeps_graph_names),
        cmocka_unit_test(closure_adds_what_follows),
        cmocka_unit_test(named_graphs_are_split_at_the_last_equals_sign),
        cmocka_unit_test(base_is_the_querys_or_else_the_datas),
        cmocka_unit_test(strict_turns_a_warning_into_an_error),
        cmocka_unit_test(standard_input_is_text_or_data),
        cmocka_unit_test(errors_show_their_place_and_no_rows),
        cmocka_unit_test(common_slips_get_a_hint),
        cmocka_unit_test(stats_go_to_standard_error),
    };
    return cmocka_run_group_tests(tests, write_files, scratch_teardown);
}

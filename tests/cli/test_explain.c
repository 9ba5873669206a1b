/* nsparql explain: estimates, measured rows, and drawings. */
#include <stdlib.h>
#include <string.h>

#include "tests/support/command.h"

#define DATA "data.ttl"

static int write_data(void **state)
{
    if (scratch_setup(state) != 0)
        return -1;
    write_scratch_file(DATA, nsp_text_of("@prefix : <http://example.org/> .\n"
                                         ":a :p :b . :b :p :c . :c :p :d . :a :n 1 . :b :n 2 .\n"));
    return 0;
}

/* The rows that are reported on the first line with `stage`. */
static unsigned long rows_of(const char *plan, const char *stage)
{
    assert_contains(plan, stage);
    const char *const line = strstr(plan, stage);
    const char *const figure = line ? strstr(line, "actual: ") : NULL;
    assert_true(figure && figure < strchr(line, '\n'));
    return figure ? strtoul(figure + strlen("actual: "), NULL, 10) : 0;
}

static size_t count_of(const char *text, const char *part)
{
    size_t count = 0;
    for (; (text = strstr(text, part)) != NULL; text++)
        count++;
    return count;
}

static const char query[] = "SELECT DISTINCT ?x { ?x :p+ ?y FILTER(?y != :b) "
                            "OPTIONAL { ?y :n ?n } } ORDER BY ?x LIMIT 2";

static void every_stage_has_an_estimate_and_none_is_run(void **state)
{
    command plan = run_nsparql("explain", query, DATA);
    assert_int_equal(plan.status, 0);
    assert_contains(plan.out, "match ?x :p+ ?y  (rows: about 6)");
    assert_contains(plan.out, "slice first 2  (rows: about 2)");
    assert_int_equal(count_of(plan.out, "(rows: about "), 7);
    assert_int_equal(count_of(plan.out, "actual"), 0);
    command_free(&plan);
    (void)state;
}

static void analysis_counts_the_rows_of_each_stage(void **state)
{
    command plan = run_nsparql("explain", "--analyze", query, DATA);
    assert_int_equal(plan.status, 0);
    assert_int_equal(rows_of(plan.out, "match ?x :p+ ?y"), 6);
    assert_int_equal(rows_of(plan.out, "filter"), 5);
    assert_int_equal(rows_of(plan.out, "match ?y :n ?n"), 0);
    assert_int_equal(rows_of(plan.out, "optional"), 5);
    assert_int_equal(rows_of(plan.out, "distinct"), 3);
    assert_int_equal(rows_of(plan.out, "slice"), 2);
    assert_int_equal(count_of(plan.out, " ms)"), 7);
    assert_contains(plan.out, "planned in ");
    command_free(&plan);

    plan = run_nsparql("explain", "--analyze", "ASK { ?x :none ?y FILTER(?y) }", DATA);
    assert_contains(plan.out, "never run)");
    command_free(&plan);
    (void)state;
}

static void analysis_fails_as_the_query_would(void **state)
{
    static const char endless[] = "SELECT * { ?a ?b ?c . ?d ?e ?f . ?g ?h ?i . ?j ?k ?l . "
                                  "?m ?n ?o . ?p ?q ?r . ?s ?t ?u . ?v ?w ?x . ?A ?B ?C . "
                                  "?D ?E ?F . ?G ?H ?I . ?J ?K ?L . ?M ?N ?O . ?P ?Q ?R . "
                                  "?S ?T ?U . ?V ?W ?X . ?y ?z ?Y . ?a1 ?a2 ?a3 . ?b1 ?b2 ?b3 }";
    assert_fails(run_nsparql("explain", "--analyze", "--timeout", "0.2", endless, DATA), 3,
                 "timeout");
    assert_fails(run_nsparql("explain", "--analyze", "ASK { SERVICE :s { ?a ?b ?c } }", DATA), 1,
                 "SERVICE");
    assert_fails(run_nsparql("explain", "--format", "csv", query, DATA), 2, "text or dot");
    assert_fails(run_nsparql("query", "--format", "dot", query, DATA), 2, "tsv");
    (void)state;
}

static void an_update_is_measured_in_turn_and_changes_nothing(void **state)
{
    const char *const request = "INSERT { ?x :q ?y } WHERE { ?x :p+ ?y }; "
                                "DELETE { ?x :n ?n } WHERE { ?x :q :d ; :n ?n }";
    assert_prints(run_nsparql("load", "store", DATA), "");
    command plan = run_nsparql("explain", "--update", "--analyze", request, "store");
    assert_int_equal(plan.status, 0);
    assert_int_equal(rows_of(plan.out, "match ?x :p+ ?y"), 6);
    assert_int_not_equal(rows_of(plan.out, "match ?x :q :d"), 0);
    assert_contains(plan.out, "would remove 2 triples and add 6\n");
    command_free(&plan);
    assert_prints(run_nsparql("verify", "store"), "intact: 5 triples, 0 named graphs\n");
    (void)state;
}

/* The caller frees the SVG. Graphviz must have no complaint. */
static command render(command drawing)
{
    assert_int_equal(drawing.status, 0);
    const command svg = command_run((command){.program = "/usr/bin/env",
                                              .arguments = ARGUMENTS("dot", "-Tsvg"),
                                              .input = {drawing.out, drawing.out_length}});
    assert_string_equal(svg.err, "");
    assert_int_equal(svg.status, 0);
    command_free(&drawing);
    return svg;
}

static void the_drawing_has_each_stage_and_state(void **state)
{
    command svg = render(run_nsparql("explain", "--format", "dot", "--analyze", query, DATA));
    assert_int_equal(count_of(svg.out, "actual: "), 7);
    /* The stages, the translation, its two states and the total. */
    assert_int_equal(count_of(svg.out, "class=\"node\""), 7 + 1 + 2 + 1);
    assert_int_equal(count_of(svg.out, "class=\"cluster\""), 1);
    command_free(&svg);
    (void)state;
}

static void text_in_a_drawing_stays_text(void **state)
{
    enum { LONG = 40000 };
    command svg =
        render(run_nsparql("explain", "--format", "dot",
                           "SELECT * { ?x ?p '\"]; evil [label=\"\\\\N &lt; <b>\\u0007' }"));
    assert_int_equal(count_of(svg.out, "class=\"node\""), 1);
    assert_contains(svg.out, "\\\\N &amp;lt; &lt;b&gt;\\u0007");
    command_free(&svg);

    static char text[LONG + 1] = "ASK { ?x ?p '";
    for (size_t at = strlen(text); at + 4 < LONG; at += 2)
        memcpy(text + at, "\xC3\xA9' }", 6);
    svg = render(run_nsparql("explain", "--format", "dot", text));
    assert_contains(svg.out, "\xC3\xA9\xE2\x80\xA6");
    command_free(&svg);
    (void)state;
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(every_stage_has_an_estimate_and_none_is_run),
        cmocka_unit_test(analysis_counts_the_rows_of_each_stage),
        cmocka_unit_test(analysis_fails_as_the_query_would),
        cmocka_unit_test(an_update_is_measured_in_turn_and_changes_nothing),
        cmocka_unit_test(the_drawing_has_each_stage_and_state),
        cmocka_unit_test(text_in_a_drawing_stays_text),
    };
    return cmocka_run_group_tests(tests, write_data, scratch_teardown);
}

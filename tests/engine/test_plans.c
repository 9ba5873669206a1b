/* Shortcuts of the planner: that they are taken, and give what the long way gives. */
#include "base/buffer.h"
#include "tests/support/engine.h"

static nsp_status append(void *buffer, const char *bytes, size_t length)
{
    nsp_buffer_add(buffer, (nsp_text){bytes, length});
    return NSP_OK;
}

static bool plan_has(nsp_db *db, const char *text, const char *words)
{
    nsp_heap heap = {0};
    nsp_buffer plan = {.heap = &heap};
    nsp_query *const query = prepare_query(db, PLAIN, text);
    assert_ok(nsp_explain(query, NSP_FORMAT_TEXT, append, &plan));
    const bool found = strstr(nsp_buffer_text(&plan).bytes, words) != NULL;
    nsp_finalize(query);
    nsp_buffer_free(&plan);
    return found;
}

/* Many spellings of few values. The long decimal is a float that its own double is not. */
static int write_value(FILE *turtle, size_t number)
{
    static const char *const values[] = {"1",
                                         "01",
                                         "1.0",
                                         "1e0",
                                         "'1'^^xsd:float",
                                         "'1'^^xsd:byte",
                                         "'1'",
                                         "'1'@en",
                                         "0",
                                         "-0e0",
                                         "0.1",
                                         "'0.1'^^xsd:float",
                                         "1e-1",
                                         "'NaN'^^xsd:double",
                                         "true",
                                         "'1'^^xsd:boolean",
                                         "false",
                                         "16777217",
                                         "16777216",
                                         "'16777216'^^xsd:float",
                                         "1.00000005960464477539062500001",
                                         "'1.00000012'^^xsd:float",
                                         "1.000000059604644775390625e0",
                                         ":one",
                                         "[]",
                                         "'x'^^:unknown",
                                         "'2000-01-01T12:00:00Z'^^xsd:dateTime",
                                         "'2000-01-01T13:00:00.0+01:00'^^xsd:dateTime",
                                         "'2000-01-01Z'^^xsd:date",
                                         "'one'^^xsd:integer"};
    return fprintf(turtle, ":a%zu :p %s . :b%zu :q %s .\n", number,
                   values[number % NSP_COUNT_OF(values)], number,
                   values[number * 7 % (NSP_COUNT_OF(values) - 1)]);
}

static void equated_variables_are_joined_by_hashing(void **state)
{
    static const char *const shapes[] = {
        "?a :p ?x . ?b :q ?y FILTER(%s)",
        "?a :p ?x OPTIONAL { ?b :q ?y FILTER(%s) }",
        "?a :p ?x FILTER NOT EXISTS { ?b :q ?y FILTER(%s) }",
    };
    static const char *const conditions[] = {"?x = ?y", "sameTerm(?y, ?x)",
                                             "STR(?x) = LCASE(STR(?y))", "?x + 1 = 1 + ?y"};
    nsp_db *const db = open_turtle("");
    load_generated(db, 300, write_value);
    for (size_t i = 0; i < 4 * NSP_COUNT_OF(shapes); i++) {
        char queries[2][256];
        for (size_t hidden = 0; hidden < 2; hidden++) {
            char condition[64];
            const char *const hole = strstr(shapes[i / 4], "%s");
            (void)snprintf(condition, sizeof condition, "%s%s", conditions[i % 4],
                           hidden ? " || false" : "");
            (void)snprintf(queries[hidden], sizeof queries[0], "SELECT * { %.*s%s%s }",
                           (int)(hole - shapes[i / 4]), shapes[i / 4], condition, hole + 2);
            assert_int_equal(plan_has(db, queries[hidden], "on equal values"), !hidden);
        }
        assert_int_equal(count_rows(db, PLAIN, queries[0]), count_rows(db, PLAIN, queries[1]));
    }
#define BINDS "SELECT * { ?a :p ?u BIND(-?u AS ?x) ?b :q ?v BIND(-?v AS ?y) FILTER(?x = ?y"
    assert_true(plan_has(db, BINDS ") }", "on equal values"));
    assert_int_equal(count_rows(db, PLAIN, BINDS ") }"),
                     count_rows(db, PLAIN, BINDS "|| false) }"));
    nsp_close(db);
    (void)state;
}

static void a_filtered_constant_is_looked_up_unless_it_has_other_spellings(void **state)
{
    nsp_db *const db = open_turtle(":a :p 1, 'x', :b . :c :p 1.0, 'x'@en .");
    assert_true(plan_has(db, "SELECT ?s { ?s :p ?o FILTER(?o = 'x') }", "values ?o"));
    assert_rows(db, PLAIN, "SELECT ?s { ?s :p ?o FILTER(?o = 'x') }", "a");
    assert_rows(db, PLAIN, "SELECT ?s { ?s :p ?o FILTER(:b = ?o && ?s != :c) }", "a");
    assert_rows(db, PLAIN, "SELECT ?s { ?s :p ?o FILTER(?o = 1) }", "a, c");
    assert_rows(db, PLAIN, "SELECT ?s { ?s :p ?o FILTER sameTerm(?o, 1) }", "a");
    assert_rows(db, PLAIN, "SELECT ?s { ?s :p 1 OPTIONAL { ?s :q ?o } FILTER(?o = :b) }", "");
    assert_rows(db, PLAIN, "SELECT ?s { ?s :p* ?o FILTER(?o = :absent) }", "");
    nsp_close(db);
    (void)state;
}

static int write_link(FILE *turtle, size_t number)
{
    return fprintf(turtle, ":n%zu :next :n%zu .\n", number, number + 1);
}

static void an_unread_end_is_not_enumerated(void **state)
{
    nsp_db *const db = open_turtle(":a :p :b . :b :p :c .");
    assert_true(plan_has(db, "SELECT DISTINCT ?x { ?x :p+ ?y }", "self::"));
    assert_rows(db, PLAIN, "SELECT DISTINCT ?x { ?x :p+ ?y }", "a, b");
    assert_rows(db, PLAIN, "SELECT DISTINCT ?y { ?x :p+ ?y }", "b, c");
    assert_rows(db, PLAIN, "SELECT ?x { ?x :p+ ?y }", "a, a, b");
    assert_rows(db, PLAIN, "SELECT DISTINCT (COUNT(?x) AS ?n) { ?x :p+ ?y }", "\"3\"");
    assert_int_equal(count_rows(db, PLAIN, "SELECT DISTINCT ?x (BNODE() AS ?b) { ?x :p+ ?y }"), 3);
    /* Five billion pairs. */
    load_generated(db, 100000, write_link);
    assert_int_equal(count_rows(db, PLAIN, "SELECT DISTINCT ?x { ?x :next+ ?y }"), 100000);
    nsp_close(db);
    (void)state;
}

static int write_clique(FILE *turtle, size_t number)
{
    return fprintf(turtle, ":n%zu :p :n%zu .\n", number / 20, number % 20);
}

static void repeats_that_nobody_counts_are_not_made(void **state)
{
#define TEN_STEPS ":p/:p/:p/:p/:p/(:p|^:p)/:p/:p/:p/:p"
    nsp_db *const db = open_turtle("");
    load_generated(db, 400, write_clique);
    assert_int_equal(count_rows(db, PLAIN, "SELECT DISTINCT ?y { :n0 " TEN_STEPS " ?y }"), 20);
    assert_rows(db, PLAIN, "ASK { :n0 " TEN_STEPS " ?y FILTER isLiteral(?y) }", "");
    assert_rows(db, PLAIN, "ASK { :z :p*/:q* :z }", "yes");
    assert_rows(db, PLAIN, "ASK { :z :p*/:q*/:r* :z }", "");
    assert_rows(db, PLAIN, "ASK { :z :p*/:q* ?y }", "");
    assert_rows(db, PLAIN, "ASK { :z :p|:q* ?y }", "yes");
    assert_int_equal(count_rows(db, PLAIN, "SELECT DISTINCT (BNODE() AS ?b) { :n0 :p/:p :n1 }"),
                     20);
    nsp_close(db);
    (void)state;
}

static int write_graph(FILE *trig, size_t number)
{
    return fprintf(trig, ":n%zu :p 1 . :g%zu { :n%zu :q 1 }\n", number, number, 3 * number);
}

static void exists_does_not_try_each_row_on_each_graph(void **state)
{
    static const char query[] = "SELECT * { ?s :p 1 FILTER NOT EXISTS { GRAPH ?g { ?s :q ?o } } }";
    nsp_db *const db = open_turtle("");
    load_generated(db, 300, write_graph);
    assert_true(plan_has(db, query, "hash join"));
    assert_int_equal(count_rows(db, PLAIN, query), 200);
#define IN_A_GRAPH(pattern) "SELECT * { ?s :p ?n FILTER EXISTS { GRAPH ?g { " pattern " } } }"
    assert_true(plan_has(db, IN_A_GRAPH("?s :q+ ?o FILTER(?o != ?s)"), "hash join"));
    assert_int_equal(count_rows(db, PLAIN, IN_A_GRAPH("?s :q+ ?o FILTER(?o != ?s)")), 100);
    assert_int_equal(count_rows(db, PLAIN, IN_A_GRAPH("?s :q ?o FILTER(?n = 1)")), 100);
    assert_int_equal(count_rows(db, PLAIN, IN_A_GRAPH("?s :q* ?o")), 300);
    nsp_close(db);
    (void)state;
}

static void a_solution_keeps_its_fresh_value_in_every_join(void **state)
{
#define COUNT_FRESH "SELECT (COUNT(DISTINCT ?u) AS ?n) "
    nsp_db *const db = open_turtle(":a :p 1, 2, 3 ; :q 4 . :b :q 5, 6, 7, 8 .");
    assert_rows(db, PLAIN, COUNT_FRESH "{ ?s :p ?x OPTIONAL { ?s :q ?y BIND(BNODE() AS ?u) } }",
                "\"1\"");
    assert_rows(db, PLAIN, COUNT_FRESH "{ VALUES ?s { :a :a } { ?s ?p ?y BIND(UUID() AS ?u) } }",
                "\"4\"");
    assert_rows(db, PLAIN, COUNT_FRESH "{ ?s :p ?x ; :q ?y BIND(BNODE() AS ?u) }", "\"3\"");
    nsp_close(db);
    (void)state;
}

static void computed_terms_do_not_pile_up(void **state)
{
    nsp_db *const db = open_turtle("");
    load_generated(db, 500, write_link);
    allow_memory(db, MEGABYTES(8));
    nsp_query *const query =
        prepare_query(db, PLAIN,
                      "SELECT ?a ?c ?text { BIND(CONCAT('=', '>') AS ?arrow) ?a :next ?b ."
                      "{ ?c :next ?d } UNION { ?c :next :n1 }"
                      "BIND(CONCAT(STR(?a), ?arrow, STR(?c)) AS ?text) }");
    size_t rows = 0;
    for (; nsp_step(query) == NSP_ROW; rows++) {
        nsp_term terms[3];
        char expected[128];
        for (size_t i = 0; i < 3; i++)
            assert_ok(nsp_column(query, i, &terms[i]));
        (void)snprintf(expected, sizeof expected, "%s=>%s", terms[0].value.bytes,
                       terms[1].value.bytes);
        assert_string_equal(terms[2].value.bytes, expected);
    }
    assert_int_equal(rows, 500 * 501);
    nsp_finalize(query);
    nsp_close(db);
    (void)state;
}

static void sums_and_top_rows_let_go_of_computed_terms(void **state)
{
#define PAIRS "{ ?a :next ?b . ?c :next ?d BIND(CONCAT(STR(?a), STR(?c)) AS ?text) }"
    nsp_db *const db = open_turtle("");
    load_generated(db, 500, write_link);
    assert_rows(db, PLAIN, "SELECT (COUNT(DISTINCT ?text) AS ?n) " PAIRS, "\"250000\"");
    assert_int_equal(count_rows(db, PLAIN, "SELECT ?text " PAIRS " GROUP BY ?text"), 250000);
    assert_rows(db, PLAIN,
                "ASK { { SELECT (MIN(?text) AS ?m) " PAIRS " } "
                "FILTER(?m = CONCAT(STR(:n0), STR(:n0))) }",
                "yes");
    allow_memory(db, MEGABYTES(12));
    assert_rows(db, PLAIN, "SELECT (COUNT(?text) AS ?n) " PAIRS, "\"250000\"");
    assert_rows(db, PLAIN, "SELECT ?a ?c " PAIRS " ORDER BY ?text LIMIT 2", "n0 n0, n0 n1");
    /* Here better rows keep coming. */
    assert_rows(db, PLAIN,
                "SELECT (?text = CONCAT(STR(:n499), STR(?c)) AS ?same) " PAIRS
                " ORDER BY DESC(STRLEN(STR(?a))) DESC(?text) LIMIT 1 OFFSET 3",
                "\"true\"");
    assert_int_equal(count_rows(db, PLAIN, "SELECT * " PAIRS " ORDER BY RAND() LIMIT 50"), 50);
    nsp_close(db);
    (void)state;
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(equated_variables_are_joined_by_hashing),
        cmocka_unit_test(a_filtered_constant_is_looked_up_unless_it_has_other_spellings),
        cmocka_unit_test(an_unread_end_is_not_enumerated),
        cmocka_unit_test(repeats_that_nobody_counts_are_not_made),
        cmocka_unit_test(exists_does_not_try_each_row_on_each_graph),
        cmocka_unit_test(a_solution_keeps_its_fresh_value_in_every_join),
        cmocka_unit_test(computed_terms_do_not_pile_up),
        cmocka_unit_test(sums_and_top_rows_let_go_of_computed_terms),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}

/* Our universities against one from Lehigh's own generator, and our schema against its ontology. */
#include <math.h>
#include <stdlib.h>
#include <string.h>

#include "tests/support/engine.h"
#include "tests/support/generated.h"

#define UB "http://swat.cse.lehigh.edu/onto/univ-bench.owl#"
#define QUERY(text) "PREFIX ub: <" UB "> SELECT " text

/* The figures of both, named by their first column. Universities are shared by all departments. */
#define PER_DEPARTMENT(key, pattern)                                                               \
    QUERY(key " (?n / ?departments AS ?figure) {"                                                  \
              " { SELECT " key " (COUNT(*) AS ?n) { " pattern " } GROUP BY " key " }"              \
              " { SELECT (COUNT(*) AS ?departments) { ?d a ub:Department } } } ORDER BY " key)
#define DEGREE(aggregate, pattern)                                                                 \
    QUERY("?key (" aggregate                                                                       \
          "(?n) AS ?figure) { { SELECT ?key (COUNT(*) AS ?n) { ?x a ?c . " pattern                 \
          " FILTER(?c != ub:University && ?p != rdf:type)"                                         \
          " BIND(CONCAT(STR(?c), ' ', STR(?p)) AS ?key) } GROUP BY ?key ?x } }"                    \
          " GROUP BY ?key ORDER BY ?key")

typedef struct {
    nsp_db *ours, *lehighs;
} pair;

static int open_both(void **state)
{
    static pair both;
    both.ours = open_generated(generate("universities", "--count=2", "--no-schema"));
    both.lehighs = open_turtle("");
    load_file(both.lehighs, SHARED_DIR "/data/lubm-1.nt.gz");
    *state = &both;
    return 0;
}

static int close_both(void **state)
{
    const pair *const both = *state;
    nsp_close(both->ours);
    nsp_close(both->lehighs);
    return 0;
}

typedef struct {
    char text[256];
} cell;

static cell cell_at(nsp_query *query, size_t column)
{
    nsp_term term;
    cell read = {{0}};
    assert_ok(nsp_column(query, column, &term));
    assert_in_range(term.value.length, 1, sizeof read.text - 1);
    memcpy(read.text, term.value.bytes, term.value.length);
    return read;
}

/* The rows must have the same names, and figures that differ by no more than the given share. */
static void compare(pair both, const char *text, double tolerance, size_t fewest_rows)
{
    nsp_query *const ours = prepare_query(both.ours, PLAIN, text);
    nsp_query *const lehighs = prepare_query(both.lehighs, PLAIN, text);
    size_t rows = 0;
    for (; nsp_step(lehighs) == NSP_ROW; rows++) {
        assert_int_equal(nsp_step(ours), NSP_ROW);
        const cell name = cell_at(lehighs, 0);
        const cell our_name = cell_at(ours, 0);
        assert_string_equal(our_name.text, name.text);
        const double expected = strtod(cell_at(lehighs, 1).text, NULL);
        const double found = strtod(cell_at(ours, 1).text, NULL);
        if (fabs(found - expected) > tolerance * expected)
            fail_msg("%s: %.2f, not %.2f, for\n%s", name.text, found, expected, text);
    }
    assert_int_equal(nsp_step(ours), NSP_DONE);
    assert_true(rows >= fewest_rows);
    nsp_finalize(ours);
    nsp_finalize(lehighs);
}

static void departments_have_as_many_of_each_class(void **state)
{
    compare(
        *(pair *)*state,
        PER_DEPARTMENT("?c", "?x a ?c FILTER(?c != ub:University && STRSTARTS(STR(?c), '" UB "'))"),
        0.1, 13);
}

static void departments_have_as_many_of_each_predicate(void **state)
{
    compare(*(pair *)*state, PER_DEPARTMENT("?p", "?x ?p ?y FILTER(STRSTARTS(STR(?p), '" UB "'))"),
            0.1, 16);
}

static void each_class_has_the_same_degrees(void **state)
{
    const pair *const both = *state;
    compare(*both, DEGREE("AVG", "?x ?p ?y FILTER(STRSTARTS(STR(?p), '" UB "'))"), 0.1, 70);
    compare(*both,
            DEGREE("MIN",
                   "?x ?p ?y FILTER(STRSTARTS(STR(?p), '" UB "') && ?p != ub:publicationAuthor)"),
            0, 70);
    compare(*both,
            DEGREE("MAX",
                   "?x ?p ?y FILTER(STRSTARTS(STR(?p), '" UB "') && ?p != ub:publicationAuthor)"),
            0, 70);
    compare(*both, DEGREE("AVG", "?y ?p ?x"), 0.15, 15);
}

static void the_schema_states_what_the_ontology_does(void **state)
{
    (void)state;
    const pair both = {open_generated(generate("universities", "--count=0")), open_turtle("")};
    load_file(both.lehighs, SHARED_DIR "/data/univ-bench.owl");
    compare(both,
            QUERY("(CONCAT(STR(?s), ' ', STR(?p), ' ', STR(?o)) AS ?fact) (1 AS ?figure) {"
                  " VALUES ?p { rdfs:subClassOf rdfs:subPropertyOf rdfs:domain rdfs:range }"
                  " ?s ?p ?o FILTER(isIRI(?o)) } ORDER BY ?fact"),
            0, 80);
    nsp_close(both.ours);
    nsp_close(both.lehighs);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(departments_have_as_many_of_each_class),
        cmocka_unit_test(departments_have_as_many_of_each_predicate),
        cmocka_unit_test(each_class_has_the_same_degrees),
        cmocka_unit_test(the_schema_states_what_the_ontology_does),
    };
    if (!shared_has("data/lubm-1.nt.gz") || !shared_has("data/univ-bench.owl"))
        return TEST_SKIPPED;
    return cmocka_run_group_tests(tests, open_both, close_both);
}

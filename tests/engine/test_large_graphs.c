/* Large graphs, on which a wrong method runs out of stack or of the memory that it is allowed. */
#include "tests/support/engine.h"

enum { MILLION = 1000 * 1000, CLIQUE = 700, CHAIN = 100 * 1000 };

static nsp_db *open_generated(const char *start, size_t count, int (*write)(FILE *, size_t))
{
    nsp_db *const db = open_turtle(start);
    load_generated(db, count, write);
    return db;
}

static int clique_edge(FILE *turtle, size_t n)
{
    return fprintf(turtle, ":n%zu :q :n%zu .\n", n / CLIQUE, n % CLIQUE);
}

static void a_clique_behind_the_answer(void **state)
{
    (void)state;
    nsp_db *const db = open_generated(":a :p :b ; :q :n0 .", (size_t)CLIQUE * CLIQUE, clique_edge);
    allow_memory(db, MEGABYTES(2));
    assert_rows(db, PLAIN, "ASK { :a (:p|!:p)+ :b }", "yes");
    assert_rows(db, PLAIN, "ASK { :a (:p|!:p)+ :a }", "");
    nsp_close(db);
}

static int list_item(FILE *turtle, size_t n)
{
    return fprintf(turtle, "%s %zu %s", n == 0 ? ":s :items (" : "", n,
                   n == MILLION - 1 ? ") ." : "");
}

static void a_list_of_a_million_items(void **state)
{
    (void)state;
    nsp_db *const db = open_generated("", MILLION, list_item);
    allow_memory(db, MEGABYTES(128));
    assert_int_equal(count_rows(db, PLAIN, "SELECT * { :s :items/rdf:rest*/rdf:first ?v }"),
                     MILLION);
    assert_rows(db, PLAIN, "SELECT * { ?s :items/rdf:rest*/rdf:first 999999 }", "s");
    nsp_close(db);
}

static int unrelated_triple(FILE *turtle, size_t n)
{
    return fprintf(turtle, ":n%zu :other :n%zu .\n", n, n + 1);
}

/* The ids of all the nodes alone would take more than is allowed. */
static void zero_steps_do_not_list_the_graph(void **state)
{
    (void)state;
    nsp_db *const db = open_generated(":a :p :b . :b :q :c .", MILLION, unrelated_triple);
    allow_memory(db, MEGABYTES(3));
    assert_rows(db, PLAIN, "SELECT * { ?x :p/:q? ?y }", "a b, a c");
    assert_rows(db, PLAIN, "SELECT * { ?m :q* ?y . :a :p ?m }", "b b, b c");
    assert_rows(db, PLAIN, "SELECT ?m ?y { :a :p ?m . ?m :q* ?y }", "b b, b c");
    nsp_close(db);
}

static int tree_edge(FILE *turtle, size_t n)
{
    return fprintf(turtle, ":n%zu :has :n%zu .\n", n / 4, n + 1);
}

static void a_limit_stops_a_product_of_subtrees(void **state)
{
    (void)state;
    nsp_db *const db = open_generated("", MILLION, tree_edge);
    allow_memory(db, MEGABYTES(32));
    assert_int_equal(
        count_rows(db, PLAIN, "SELECT * { :n0 :has ?m, ?n . ?m :has* ?u . ?n :has* ?v } LIMIT 25"),
        25);
    nsp_close(db);
}

static int subclass_link(FILE *turtle, size_t n)
{
    return fprintf(turtle, ":c%zu rdfs:subClassOf :c%zu .\n", n, n + 1);
}

/* The closure has five billion triples. */
static void a_chain_of_classes(void **state)
{
    (void)state;
    nsp_db *const db = open_generated(":x a :c0 .", CHAIN, subclass_link);
    allow_memory(db, MEGABYTES(16));
    assert_int_equal(count_rows(db, RDFS, "SELECT * { :c0 rdfs:subClassOf ?c }"), CHAIN);
    assert_int_equal(count_rows(db, RDFS, "SELECT * { ?c rdfs:subClassOf :c100000 }"), CHAIN);
    assert_int_equal(count_rows(db, RDFS, "SELECT * { :c0 rdfs:subClassOf+ ?c }"), CHAIN);
    assert_int_equal(count_rows(db, RDFS, "SELECT * { :c0 ?p ?c }"), CHAIN);
    assert_int_equal(count_rows(db, RDFS, "SELECT * { :x a ?c }"), CHAIN + 1);
    assert_int_equal(count_rows(db, RDFS, "SELECT * { ?s ?p ?o } LIMIT 10"), 10);
    assert_rows(db, RDFS, "SELECT * { ?x a :c100000 }", "x");
    nsp_db *closure = NULL;
    assert_int_equal(nsp_materialize(db, NULL, &closure), NSP_ERR_LIMIT);
    assert_null(closure);
    nsp_close(db);
}

/* Looking through each class's superclasses for itself would visit the whole closure. */
static void loops_on_a_chain_of_classes(void **state)
{
    (void)state;
    nsp_db *const db = open_generated(":c1 rdfs:subClassOf :c0 .", CHAIN, subclass_link);
    assert_rows(db, RDFS, "SELECT * { ?c ?p ?c }", "c0 subClassOf, c1 subClassOf");
    nsp_close(db);
}

static int listed_class(FILE *turtle, size_t n)
{
    return fprintf(turtle, ":list :has :c%zu .\n", n);
}

static const char inhabited_classes[] =
    "SELECT * { :list :has ?c FILTER EXISTS { ?x a ?c FILTER(?x != ?c && ?x != :list) } }";

/* Going down from each class for itself would visit the whole closure. */
static void instances_of_each_class_of_a_chain(void **state)
{
    (void)state;
    nsp_db *const db = open_generated(":x a :c99999 .", CHAIN, subclass_link);
    load_generated(db, CHAIN, listed_class);
    assert_rows(db, RDFS, inhabited_classes, "c99999");
    nsp_close(db);
}

static int spoke(FILE *turtle, size_t n)
{
    return fprintf(turtle, ":hub :%s :n%zu ; :r :n%zu .\n", n % 2 ? "p" : "q", n, 2 * n);
}

static void rows_checked_against_the_subproperties_of_a_hub(void **state)
{
    (void)state;
    nsp_db *const db = open_generated(":p rdfs:subPropertyOf :q .", MILLION / 2, spoke);
    assert_int_equal(count_rows(db, RDFS, "SELECT * { ?x :r ?y FILTER EXISTS { ?x :q ?y } }"),
                     MILLION / 4);
    assert_int_equal(count_rows(db, RDFS, "SELECT * { ?x :r ?y ; :q ?y }"), MILLION / 4);
    nsp_close(db);
}

/* Each row wants just the first few pairs. */
static void all_pairs_begun_again_for_each_row(void **state)
{
    (void)state;
    nsp_db *const db = open_generated("", MILLION / 2, unrelated_triple);
    assert_int_equal(count_rows(db, PLAIN,
                                "SELECT * { ?a :other ?b FILTER EXISTS {"
                                " ?x (:other/:other)? ?y FILTER(?x != ?y && ?y != ?a) } }"),
                     MILLION / 2);
    nsp_close(db);
}

static int subproperty_link(FILE *turtle, size_t n)
{
    return fprintf(turtle, ":p%zu rdfs:subPropertyOf :p%zu .\n", n, n + 1);
}

static void a_chain_of_properties(void **state)
{
    (void)state;
    nsp_db *const db =
        open_generated(":x :p0 :y . :p100000 rdfs:range :C .", CHAIN, subproperty_link);
    allow_memory(db, MEGABYTES(16));
    assert_int_equal(count_rows(db, RDFS, "SELECT * { :p0 rdfs:subPropertyOf ?p }"), CHAIN);
    assert_int_equal(count_rows(db, RDFS, "SELECT * { :x ?p :y }"), CHAIN + 1);
    assert_rows(db, RDFS, "SELECT * { ?x :p100000 ?y }", "x y");
    assert_rows(db, RDFS, "SELECT * { ?x a ?c }", "y C");
    nsp_close(db);
}

/* None of these makes the vocabulary feed back into itself, so none may cost a closure. */
static void a_chain_with_the_vocabulary_as_data(void **state)
{
    (void)state;
    nsp_db *const db = open_generated(
        ":kind rdfs:subPropertyOf rdf:type . :under rdfs:subPropertyOf rdfs:subClassOf ."
        "rdf:type rdfs:domain :Thing ; rdfs:subPropertyOf :tag ."
        "rdfs:subClassOf rdfs:subPropertyOf :broader . :x :kind :low . :low :under :c0 .",
        CHAIN, subclass_link);
    allow_memory(db, MEGABYTES(16));
    assert_int_equal(count_rows(db, RDFS, "SELECT * { :low :broader ?c }"), CHAIN + 1);
    assert_int_equal(count_rows(db, RDFS, "SELECT * { :x :tag ?c }"), CHAIN + 3);
    nsp_close(db);
}

/* The values are the numbers below CHAIN, in a scattered order, each with a predicate of its own:
 * more predicates than two bytes can number. */
static int scattered_value(FILE *turtle, size_t n)
{
    const size_t value = n * 7919 % CHAIN;
    return fprintf(turtle, ":n%zu :p%zu %zu .\n", value % 1000, value, value);
}

static void many_predicates_and_computed_terms(void **state)
{
    (void)state;
    nsp_db *const db = open_generated("", CHAIN, scattered_value);
    assert_rows(db, PLAIN, "SELECT * { :n999 :p99999|:p70999|:p0 ?v }", "\"70999\", \"99999\"");
    assert_rows(db, PLAIN, "SELECT * { :n1 edge::70001 ?p }", "p70001");
    assert_rows(db, PLAIN, "SELECT ?p { ?s ?p ?v } ORDER BY DESC(?v) OFFSET 1 LIMIT 2",
                "p99997, p99998");
    assert_rows(db, PLAIN, "SELECT ?p { ?s ?p ?v } ORDER BY ?s (-?v) LIMIT 2", "p98000, p99000");
    assert_rows(db, PLAIN,
                "SELECT ?text { ?s ?p ?v BIND(CONCAT('#', STR(?v)) AS ?text)"
                " FILTER(STRENDS(?text, '54321') || ?text = '#7') }",
                "\"#54321\", \"#7\"");
    assert_int_equal(count_rows(db, PLAIN, "SELECT DISTINCT (FLOOR(?v / 2) AS ?half) { ?s ?p ?v }"),
                     CHAIN / 2);
    nsp_close(db);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_clique_behind_the_answer),
        cmocka_unit_test(a_list_of_a_million_items),
        cmocka_unit_test(zero_steps_do_not_list_the_graph),
        cmocka_unit_test(a_limit_stops_a_product_of_subtrees),
        cmocka_unit_test(a_chain_of_classes),
        cmocka_unit_test(loops_on_a_chain_of_classes),
        cmocka_unit_test(instances_of_each_class_of_a_chain),
        cmocka_unit_test(rows_checked_against_the_subproperties_of_a_hub),
        cmocka_unit_test(all_pairs_begun_again_for_each_row),
        cmocka_unit_test(a_chain_of_properties),
        cmocka_unit_test(a_chain_with_the_vocabulary_as_data),
        cmocka_unit_test(many_predicates_and_computed_terms),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}

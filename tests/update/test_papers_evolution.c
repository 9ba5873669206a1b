/* The examples of Chirkova and Fletcher, "Towards Well-Behaved Schema Evolution". */
#include "tests/support/meanings.h"

static const nsp_options both[] = {{.semantics = NSP_SEMANTICS_CONSERVATIVE},
                                   {.semantics = NSP_SEMANTICS_AGGRESSIVE}};

static void example_1_1_leaves_a_choice(void **state)
{
    (void)state;
    for (size_t i = 0; i < NSP_COUNT_OF(both); i++) {
        nsp_db *const db = open_turtle(":loves" SP ":isFondOf . :jack :loves :jill ;"
                                       ":isFondOf :jill . :jill :detests :jack .");
        change_under(db, both[i], "DELETE DATA { :jill :detests :jack }");
        assert_string_equal(
            nsp_error_excerpt(refuse_under(db, both[i], "DELETE DATA { :jack :isFondOf :jill }")),
            "  { :jack :isFondOf :jill . :loves rdfs:subPropertyOf :isFondOf }\n"
            "  { :jack :isFondOf :jill . :jack :loves :jill }");
        assert_instances(db, PLAIN, "jack isFondOf jill, jack loves jill");
        nsp_close(db);
    }
}

static void examples_3_1_and_3_2_are_one_graph(void **state)
{
    (void)state;
    nsp_db *const db = open_turtle(":a" SP ":b . :b" SP ":c .");
    assert_schema(db, RDFS, "a sp b, a sp c, b sp c");
    assert_int_equal(change_under(db, UNDER(CONSERVATIVE), "INSERT DATA { :a" SP ":c }").added, 1);
    assert_schema(db, RDFS, "a sp b, a sp c, b sp c");
    nsp_close(db);
}

#define EXAMPLE_5_1 ":a a rdfs:Class . rdfs:Class" SC ":myClass . :myClass" SC "rdfs:Class ."

static void example_5_1_goes_with_its_sole_premise(void **state)
{
    (void)state;
    nsp_db *const db = open_turtle(EXAMPLE_5_1);
    change_under(db, UNDER(AGGRESSIVE), "DELETE DATA { :a" SC ":a }");
    assert_instances(db, RDFS, "");
    assert_schema(db, PLAIN, "Class sc myClass, myClass sc Class");
    nsp_close(db);
}

/* The paper calls the triple deterministic, but its closure less the unchase still has
 * `a type myClass`, so Algorithm 6.1 outputs "None". */
static void example_5_1_is_refused_by_algorithm_6_1(void **state)
{
    (void)state;
    nsp_db *const db = open_turtle(EXAMPLE_5_1);
    assert_string_equal(
        nsp_error_excerpt(refuse_under(db, UNDER(CONSERVATIVE), "DELETE DATA { :a" SC ":a }")),
        "  { :a rdf:type rdfs:Class }");
    nsp_close(db);
}

static void example_5_2_has_no_update_graph(void **state)
{
    (void)state;
    for (size_t i = 0; i < NSP_COUNT_OF(both); i++) {
        nsp_db *const db = open_turtle(":a" SP ":b . :b" SP ":c .");
        assert_string_equal(
            nsp_error_excerpt(refuse_under(db, both[i], "DELETE DATA { :a" SP ":c }")),
            "  { :a rdfs:subPropertyOf :b }\n  { :b rdfs:subPropertyOf :c }");
        nsp_close(db);
    }
}

static void example_5_3_tells_the_two_apart(void **state)
{
    (void)state;
    for (size_t i = 0; i < NSP_COUNT_OF(both); i++) {
        nsp_db *const db = open_turtle(":Max a :Dog . :Dog" SC ":Mammal .");
        change_under(db, both[i], "DELETE DATA { :Max a :Dog }");
        assert_instances(db, PLAIN,
                         both[i].semantics == NSP_SEMANTICS_CONSERVATIVE ? "Max type Mammal" : "");
        assert_schema(db, PLAIN, "Dog sc Mammal");
        nsp_close(db);
    }
}

static void theorem_5_1_deleting_what_is_not_entailed_changes_nothing(void **state)
{
    (void)state;
    for (size_t i = 0; i < NSP_COUNT_OF(both); i++) {
        nsp_db *const db = open_turtle(":Max a :Cat . :Dog" SC ":Mammal .");
        const update_report report = change_under(db, both[i], "DELETE DATA { :Max a :Dog }");
        assert_int_equal(report.removed + report.added + report.warning_count, 0);
        nsp_close(db);
    }
}

static void the_reflexive_rules_give_consequences_to_keep(void **state)
{
    (void)state;
    nsp_db *const db = open_turtle(":C a rdfs:Class . :p a rdf:Property . :q a rdf:Property .");
    change_under(db, UNDER(CONSERVATIVE),
                 "DELETE DATA { :C a rdfs:Class . :p a rdf:Property . :q" SP ":q }");
    assert_instances(db, PLAIN, "");
    assert_schema(db, PLAIN, "C sc C, p sp p");
    nsp_close(db);
}

static void examples_a_1_to_a_3_drop_a_table(void **state)
{
    (void)state;
    nsp_db *const db = open_turtle(
        ":author1 :name 'Shimabukuro' ; :age 38 ; :homeTown :Naha ; :genre :poetry ; a :Author ."
        ":author2 :name 'Bulgakov' ; :age 44 ; :genre :fantasy ; a :Author . :Naha a :Town .");
    assert_rows(db, RDFS, "SELECT * { ?a a :Author OPTIONAL { ?a :homeTown ?town } }",
                "author1 Naha, author2 -");
    change_under(db, UNDER(CONSERVATIVE), "DELETE WHERE { ?row a :Author ; ?column ?value }");
    assert_instances(db, RDFS, "Naha type Town");
    nsp_close(db);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(example_1_1_leaves_a_choice),
        cmocka_unit_test(examples_3_1_and_3_2_are_one_graph),
        cmocka_unit_test(example_5_1_goes_with_its_sole_premise),
        cmocka_unit_test(example_5_1_is_refused_by_algorithm_6_1),
        cmocka_unit_test(example_5_2_has_no_update_graph),
        cmocka_unit_test(example_5_3_tells_the_two_apart),
        cmocka_unit_test(theorem_5_1_deleting_what_is_not_entailed_changes_nothing),
        cmocka_unit_test(the_reflexive_rules_give_consequences_to_keep),
        cmocka_unit_test(examples_a_1_to_a_3_drop_a_table),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}

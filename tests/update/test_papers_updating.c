/* The examples of Ahmeti, Calvanese and Polleres, "Updating RDFS ABoxes and TBoxes in SPARQL". */
#include "tests/support/meanings.h"

#define FAMILY                                                                                     \
    ":Father" SC ":Parent . :Mother" SC ":Parent . :hasF" SP ":hasP . :hasM" SP ":hasP ."          \
    ":hasF" RANGE ":Father ;" DOM ":Child . :hasM" RANGE ":Mother ;" DOM ":Child ."                \
    ":hasP" RANGE ":Parent ;" DOM ":Child ."
#define JOE FAMILY ":joe :hasP :jack ; :hasM :jane ."
#define JOE_MATERIALISED                                                                           \
    JOE ":joe a :Child ; :hasP :jane . :jack a :Parent . :jane a :Mother, :Parent ."
#define JOE_CLOSURE                                                                                \
    "jack type Parent, jane type Mother, jane type Parent, joe hasM jane, joe hasP jack, "         \
    "joe hasP jane, joe type Child"
#define EXAMPLE_4 "DELETE { ?X a :Child } INSERT { ?Y a :Mother } WHERE { ?X :hasM ?Y }"
#define EXAMPLE_8                                                                                  \
    "DELETE {} INSERT { :joe :hasM :jane ; :hasF :jack } WHERE {} ;"                               \
    "DELETE { :joe :hasM :jane ; :hasF :jack } INSERT {} WHERE {}"
#define EXAMPLE_9                                                                                  \
    "DELETE {} INSERT { :x a :Father } WHERE {} ; DELETE { :x a :Male } INSERT {} WHERE {}"

static void check(const char *data, nsp_options options, const char *request, const char *stored,
                  const char *closure)
{
    nsp_db *const db = open_turtle(data);
    change_under(db, options, request);
    if (stored)
        assert_instances(db, PLAIN, stored);
    assert_instances(db, RDFS, closure);
    nsp_close(db);
}

static void examples_1_to_3_answer_as_the_materialised_store(void **state)
{
    (void)state;
    nsp_db *const db = open_turtle(JOE);
    assert_rows(db, PLAIN, "SELECT ?Y { :joe :hasP ?Y }", "jack");
    assert_rows(db, RDFS, "SELECT ?Y { :joe :hasP ?Y }", "jack, jane");
    assert_rows(db, PLAIN,
                "SELECT ?Y { { :joe :hasP ?Y } UNION { :joe :hasF ?Y } UNION { :joe :hasM ?Y } }",
                "jack, jane");
    assert_instances(db, RDFS, JOE_CLOSURE);
    nsp_close(db);
}

static void example_4_done_naively_leaves_a_store_of_neither_kind(void **state)
{
    (void)state;
    check(JOE, UNDER(DEFAULT), EXAMPLE_4, "jane type Mother, joe hasM jane, joe hasP jack",
          JOE_CLOSURE);
}

static void example_5_has_no_effect(void **state)
{
    (void)state;
    const nsp_options unable[] = {UNDER(KEEP_EFFECTS), UNDER(EFFECTS), UNDER(STORED)};
    for (size_t i = 0; i < NSP_COUNT_OF(unable); i++) {
        check(JOE, unable[i], EXAMPLE_4, NULL, JOE_CLOSURE);
        check(JOE_MATERIALISED, unable[i], EXAMPLE_4, NULL, JOE_CLOSURE);
    }
    check(JOE, UNDER(REDUCED), EXAMPLE_4, "joe hasM jane, joe hasP jack", JOE_CLOSURE);
}

static void example_6_tells_three_semantics_apart(void **state)
{
    (void)state;
#define CHAIN ":C" SC ":D . :D" SC ":E ."
#define FIRST "INSERT DATA { :x a :C, :D, :E } ; DELETE DATA { :x a :C, :E }"
#define SECOND FIRST "; DELETE DATA { :x a :D }"
    check(CHAIN, UNDER(KEEP_EFFECTS), FIRST, "x type D", "x type D, x type E");
    check(CHAIN, UNDER(EFFECTS), FIRST, "", "");
    check(CHAIN, UNDER(STORED), FIRST, "x type D", "x type D, x type E");
    check(CHAIN, UNDER(KEEP_EFFECTS), SECOND, "x type E", "x type E");
    check(CHAIN, UNDER(EFFECTS), SECOND, "", "");
    check(CHAIN, UNDER(STORED), SECOND, "", "");
}

static void example_7_deletes_the_causes(void **state)
{
    (void)state;
    const char *const closure = "jack type Parent, jane type Mother, jane type Parent";
    check(JOE, UNDER(CAUSES), EXAMPLE_4, "jack type Parent, jane type Mother", closure);
    check(JOE_MATERIALISED, UNDER(CAUSES), EXAMPLE_4, closure, closure);
}

static void example_8_leaves_traces(void **state)
{
    (void)state;
    check(FAMILY, UNDER(CAUSES), EXAMPLE_8,
          "jack type Father, jane type Mother, joe hasP jack, joe hasP jane",
          "jack type Father, jack type Parent, jane type Mother, jane type Parent, joe hasP jack, "
          "joe hasP jane, joe type Child");
    check(FAMILY, UNDER(DEFAULT), EXAMPLE_8, "", "");
}

static void example_9_leaves_the_other_effect(void **state)
{
    (void)state;
    check(":Father" SC ":Person, :Male .", UNDER(CAUSES), EXAMPLE_9, "x type Person",
          "x type Person");
}

static void example_10_keeps_one_triple(void **state)
{
    (void)state;
    check(JOE, UNDER(REDUCED_CAUSES), EXAMPLE_4, "jane type Mother",
          "jane type Mother, jane type Parent");
}

static void example_11_leaves_no_traces(void **state)
{
    (void)state;
    check(FAMILY, UNDER(REDUCED_CAUSES), EXAMPLE_8, "", "");
    check(":Father" SC ":Person, :Male .", UNDER(REDUCED_CAUSES), EXAMPLE_9, "", "");
}

static void footnote_7_keeps_the_first_of_a_cycle(void **state)
{
    (void)state;
    check(":C" SC ":A . :B" SC ":C . :A" SC ":B .", UNDER(REDUCED), "INSERT DATA { :x a :C, :A }",
          "x type A", "x type A, x type B, x type C");
}

static void check_cut(const char *data, nsp_cut cut, const char *request, const char *stored,
                      const char *closure)
{
    nsp_db *const db = open_turtle(data);
    assert_int_equal(change_under(db, (nsp_options){.cut = cut}, request).warning_count, 0);
    assert_schema(db, PLAIN, stored);
    assert_schema(db, RDFS, closure);
    nsp_close(db);
}

static void example_12_is_cut_at_either_end(void **state)
{
    (void)state;
    const char *const diamond =
        ":A" SC ":B . :B" SC ":C, :D . :C" SC ":E . :D" SC ":E . :E" SC ":F .";
    check_cut(diamond, NSP_CUT_OUT, "DELETE DATA { :A" SC ":F }",
              "B sc C, B sc D, C sc E, D sc E, E sc F",
              "B sc C, B sc D, B sc E, B sc F, C sc E, C sc F, D sc E, D sc F, E sc F");
    check_cut(diamond, NSP_CUT_IN, "DELETE DATA { :A" SC ":F }",
              "A sc B, B sc C, B sc D, C sc E, D sc E",
              "A sc B, A sc C, A sc D, A sc E, B sc C, B sc D, B sc E, C sc E, D sc E");
}

static void example_13_cuts_more_inwards(void **state)
{
    (void)state;
    const char *const data = ":A" SP ":B, :C, :D . :B" SP ":C, :D .";
    const char *const request = "DELETE DATA { :A" SP ":C, :D }";
    check_cut(data, NSP_CUT_IN, request, "A sp B", "A sp B");
    check_cut(data, NSP_CUT_OUT, request, "B sp C, B sp D", "B sp C, B sp D");
}

static void proposition_3_a_cut_keeps_the_effects_of_instances(void **state)
{
    (void)state;
    for (nsp_cut cut = NSP_CUT_OUT; cut <= NSP_CUT_IN; cut++)
        check(CHAIN ":x a :C .", (nsp_options){.cut = cut}, "DELETE DATA { :x a :C }", "x type D",
              "x type D, x type E");
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(examples_1_to_3_answer_as_the_materialised_store),
        cmocka_unit_test(example_4_done_naively_leaves_a_store_of_neither_kind),
        cmocka_unit_test(example_5_has_no_effect),
        cmocka_unit_test(example_6_tells_three_semantics_apart),
        cmocka_unit_test(example_7_deletes_the_causes),
        cmocka_unit_test(example_8_leaves_traces),
        cmocka_unit_test(example_9_leaves_the_other_effect),
        cmocka_unit_test(example_10_keeps_one_triple),
        cmocka_unit_test(example_11_leaves_no_traces),
        cmocka_unit_test(footnote_7_keeps_the_first_of_a_cycle),
        cmocka_unit_test(example_12_is_cut_at_either_end),
        cmocka_unit_test(example_13_cuts_more_inwards),
        cmocka_unit_test(proposition_3_a_cut_keeps_the_effects_of_instances),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}

/* Constraints as people write them: the papers' examples, mistakes, and the command. */
#include <stdlib.h>
#include <string.h>

#include "base/text.h"
#include "tests/support/command.h"
#include "tests/support/engine.h"

#define PREFIXES                                                                                   \
    "@prefix owl: <http://www.w3.org/2002/07/owl#> . @prefix rdfc: <urn:nsparql:rdfc#> .\n"
#define OBJECTS_OF(property)                                                                       \
    "[owl:onProperty [owl:inverseOf " property "]; owl:someValuesFrom owl:Thing]"

static nsp_query *prepare_check(nsp_entailment entailment, const char *turtle)
{
    char *const text = malloc(sizeof PREFIXES + strlen(turtle));
    assert_non_null(text);
    (void)stpcpy(stpcpy(text, PREFIXES), turtle);
    nsp_db *const db = open_turtle(text);
    nsp_options *options = NULL;
    nsp_query *query = NULL;
    assert_ok(nsp_options_new(&options));
    assert_ok(nsp_options_set_entailment(options, entailment));
    assert_ok(nsp_prepare_check(db, options, &query));
    nsp_options_free(options);
    nsp_close(db);
    free(text);
    return query;
}

static nsp_status write_to(void *stream, const char *bytes, size_t length)
{
    return fwrite(bytes, 1, length, stream) == length ? NSP_OK : NSP_ERR_IO;
}

/* A second run must say the same. */
static void assert_reports(nsp_entailment entailment, const char *turtle, const char *expected)
{
    nsp_query *const query = prepare_check(entailment, turtle);
    for (int run = 0; run < 2; run++) {
        char *text = NULL;
        size_t length = 0;
        FILE *const out = open_memstream(&text, &length);
        assert_ok(nsp_write(query, NSP_FORMAT_AUTO, write_to, out));
        assert_int_equal(fclose(out), 0);
        assert_string_equal(text, expected);
        assert_ok(nsp_reset(query));
        free(text);
    }
    nsp_finalize(query);
}

static void assert_refuses(const char *turtle, nsp_status status, const char *message)
{
    nsp_query *const query = prepare_check(PLAIN, turtle);
    if (nsp_step(query) != status)
        fail_msg("%s gives: %s", turtle, nsp_error_message(nsp_query_error(query)));
    assert_contains(nsp_error_message(nsp_query_error(query)), message);
    nsp_finalize(query);
}

/* ---- Calvanese et al. ---------------------------------------------------------------------- */

#define BUILDINGS                                                                                  \
    ":Address rdfc:Id (([owl:inverseOf :located_at] :is_in)) . :located_at rdfs:range :Address ."  \
    ":oval :is_in :house; :located_at :av1600 . :blue :is_in :house; :located_at "

static void example_1_has_two_addresses_for_a_building(void **state)
{
    assert_reports(RDFS, BUILDINGS ":av1500 .",
                   "id (^:located_at/:is_in) of :Address: :av1600 and :av1500 share :house\n"
                   "1 violation, in 1 of 1 constraint\n");
    assert_reports(RDFS, BUILDINGS ":av1600 .", "1 constraint holds\n");
    assert_reports(PLAIN, BUILDINGS ":av1500 .", "1 constraint holds\n");
    (void)state;
}

#define FIGURE_2A ":t1 :a 1; :b 1; :c 'c1' . :t2 :a 1; :b 1; :c 'c2' ."
#define FIGURE_2B                                                                                  \
    ":t1 :a 1; :b 20; :c 'c1' . :t2 :a 2; :b 10; :c 'c1' ."                                        \
    ":t3 :a 3; :b 10; :c 'c2' . :t4 :a 1; :b 30; :c 'c2' ."
#define BY_PATHS OBJECTS_OF(":c") " rdfc:Id (([owl:inverseOf :c] :a) ([owl:inverseOf :c] :b)) ."
#define BY_TREE OBJECTS_OF(":c") " rdfc:Id (([owl:inverseOf :c] [rdfc:fork (:a :b)])) ."

static void examples_2_and_3_need_a_tree_for_a_dependency(void **state)
{
    assert_reports(PLAIN, BY_PATHS FIGURE_2B,
                   "id (^:c/:a, ^:c/:b) of objects of :c: \"c1\" and \"c2\" share (1, 10)\n"
                   "1 violation, in 1 of 1 constraint\n");
    assert_reports(PLAIN, BY_TREE FIGURE_2B, "1 constraint holds\n");
    assert_reports(PLAIN, BY_TREE FIGURE_2A,
                   "id (^:c/(:a, :b)) of objects of :c: \"c1\" and \"c2\" share (1, 1)\n"
                   "1 violation, in 1 of 1 constraint\n");
    (void)state;
}

/* ---- Lausen -------------------------------------------------------------------------------- */

#define FIGURE_6                                                                                   \
    ":Employee rdfc:Key :E_Key . :E_Key a rdfc:Key, rdf:Bag; rdf:_1 :E_SSN ."                      \
    ":Project rdfc:Key :P_Key . :P_Key a rdfc:Key, rdf:Bag; rdf:_1 :P_ID ."                        \
    ":inProject rdfc:Key :iP_Key; rdfc:FKey :iP_FKey1, :iP_FKey2 ."                                \
    ":iP_Key a rdfc:Key, rdf:Bag; rdf:_1 :iP_E; rdf:_2 :iP_P ."                                    \
    ":iP_FKey1 a rdfc:FKey, rdf:Bag; rdf:_1 :iP_E; rdfc:ref :E_Key ."                              \
    ":iP_FKey2 a rdfc:FKey, rdf:Bag; rdf:_1 :iP_P; rdfc:Ref :P_Key ."                              \
    ":usedBy rdfc:Key [rdf:_1 :uB_T; rdf:_2 :uB_P];"                                               \
    "  rdfc:FKey [rdf:_1 :uB_E; rdf:_2 :uB_P; rdfc:ref :iP_Key] ."                                 \
    ":e a :Employee; :E_SSN :s111 . :p1 a :Project; :P_ID :P11 . :p2 a :Project; :P_ID :P22 ."     \
    ":i1 a :inProject; :iP_E :s111; :iP_P :P11 . :i2 a :inProject; :iP_E :s111; :iP_P :P22 ."      \
    ":u1 a :usedBy; :uB_T :Sys99; :uB_P :P11; :uB_E :s111 ."

static void the_value_based_mapping_has_relational_keys(void **state)
{
    assert_reports(PLAIN, FIGURE_6 ":u2 a :usedBy; :uB_T :Sys01; :uB_P :P22 .",
                   "7 constraints hold\n");
    assert_reports(PLAIN, FIGURE_6 ":u2 a :usedBy; :uB_T :Sys99; :uB_P :P11; :uB_E :s222 .",
                   "key (:uB_T, :uB_P) of :usedBy: :u1 and :u2 share (:Sys99, :P11)\n"
                   "foreign key (:uB_E, :uB_P) of :usedBy to (:iP_E, :iP_P) of :inProject: "
                   ":u2 has no parent with (:s222, :P11)\n"
                   "2 violations, in 2 of 7 constraints\n");
    (void)state;
}

#define FIGURE_5                                                                                   \
    ":usedBy rdfc:Key (:uB_T (:uB_iP :iP_P :P_ID)); rdfc:Participate (:uB_iP :inProject);"         \
    "  rdfc:SubPChain ((:uB_iP :iP_P :P_ID) :uB_P) ."                                              \
    ":p :P_ID :P11 . :i1 a :inProject; :iP_P :p . :i2 :iP_P :p ."                                  \
    ":u1 a :usedBy; :uB_T :Sys99; :uB_iP :i1; :uB_P :P11 ."

static void the_object_based_mapping_needs_paths(void **state)
{
    assert_reports(PLAIN, FIGURE_5, "3 constraints hold\n");
    assert_reports(PLAIN, FIGURE_5 ":u2 a :usedBy; :uB_T :Sys99; :uB_iP :i2 .",
                   "key (:uB_T, :uB_iP/:iP_P/:P_ID) of :usedBy: :u1 and :u2 share (:Sys99, :P11)\n"
                   "participation of :usedBy by :uB_iP in :inProject: :u2 has no such value\n"
                   "property chain (:uB_iP/:iP_P/:P_ID, :uB_P) of :usedBy: "
                   ":u2 has :P11 for :uB_iP/:iP_P/:P_ID, but not for :uB_P\n"
                   "3 violations, in 3 of 3 constraints\n");
    (void)state;
}

/* ---- Reading ------------------------------------------------------------------------------- */

static void a_constraint_that_is_stated_twice_counts_once(void **state)
{
    assert_reports(PLAIN, ":A owl:disjointWith :B . :B owl:disjointWith :A .",
                   "1 constraint holds\n");
    assert_reports(PLAIN, ":A owl:hasKey (:p :q); rdfc:Key (:p :q) .", "1 constraint holds\n");
    assert_reports(PLAIN, ":A owl:hasKey (:p :q); rdfc:Key (:p (:q :r)) .", "2 constraints hold\n");
    assert_reports(PLAIN, ":a :p :b .", "0 constraints hold\n");
    (void)state;
}

static void constraints_can_be_entailed(void **state)
{
    const char *const turtle =
        ":Single rdfs:subClassOf owl:FunctionalProperty . :p a :Single . :a :p 1, 2 .";
    assert_reports(PLAIN, turtle, "0 constraints hold\n");
    assert_reports(RDFS, turtle,
                   "functional :p: :a has two values: 1 and 2\n"
                   "1 violation, in 1 of 1 constraint\n");
    (void)state;
}

static void the_members_of_a_bag_can_be_entailed(void **state)
{
    const char *const turtle =
        ":then rdfs:subPropertyOf rdf:_2 . :A rdfc:Key [rdf:_1 :p; :then :q] ."
        ":a a :A; :p 1; :q 1 . :b a :A; :p 1; :q 2 .";
    assert_reports(RDFS, turtle, "1 constraint holds\n");
    assert_reports(RDFS_FULL, turtle, "1 constraint holds\n");
    (void)state;
}

static void every_term_is_a_thing(void **state)
{
    assert_reports(
        PLAIN, ":A rdfc:Participate (:p owl:Thing), (:q rdfs:Resource) . :a a :A; :p :b; :q 1 .",
        "2 constraints hold\n");
    assert_reports(PLAIN,
                   "owl:Thing owl:hasKey [rdf:_1 :p; rdfs:label 'one each'] . :a :p 1 . :b :p 1 .",
                   "\"one each\": :a and :b share 1\n1 violation, in 1 of 1 constraint\n");
    (void)state;
}

static void literals_are_members_of_classes(void **state)
{
    assert_reports(PLAIN,
                   ":A rdfc:Participate (:p rdfs:Literal), (:p xsd:string), (:q rdf:langString) ."
                   ":a a :A; :p 'x'; :q 'x'@en .",
                   "3 constraints hold\n");
    assert_reports(RDFS, ":p rdfs:range :A . :A owl:disjointWith rdfs:Literal . :a :p '\\u001B' .",
                   "disjoint classes: \"\\u001B\" is in both :A and rdfs:Literal\n"
                   "1 violation, in 1 of 1 constraint\n");
    (void)state;
}

static void malformed_constraints_are_errors(void **state)
{
    static const char *const cases[][2] = {
        {":A rdfc:key (:p) .", "has no property rdfc:key"},
        {":k a rdfc:PrimaryKey .", "has no class rdfc:PrimaryKey"},
        {":k a rdfc:Key; rdf:_1 :p .", ":k is marked rdfc:Key, but is no class's rdfc:Key"},
        {":f rdf:_1 :p; rdfc:Ref :k .", "but is no class's rdfc:FKey"},
        {":A rdfc:Id [rdf:_1 :p; rdfc:optional true] .", "is marked rdfc:optional"},
        {":A rdfc:Key :p .", "malformed rdfc:Key of :A: expected a list or a bag with members"},
        {":A owl:hasKey () .", "expected a list or a bag with members"},
        {":A rdfc:Key 'p' .", "expected a list or a bag"},
        {":A rdfc:Key ('p') .", "expected a property"},
        {":A rdfc:Key (()) .", "expected a property"},
        {":A rdfc:Key ([]) .", "expected a property"},
        {":A owl:hasKey ((:p :q)) .", "expected a property"},
        {":A rdfc:Key [rdf:_2 :p] .", "no gap and no repeat"},
        {":A rdfc:Key [rdf:_1 :p, :q] .", "no gap and no repeat"},
        {":A rdfc:Key [rdf:_1 :p; rdf:_4294967298 :q] .", "no gap and no repeat"},
        {":A rdfc:Key [rdf:_1 :p; rdf:first :p; rdf:rest ()] .", "both a list and a container"},
        {":A rdfc:Key [rdf:first :p] .", "a list breaks off"},
        {":A rdfc:Key [rdf:first :p; rdf:rest :x] .", "a list breaks off at :x"},
        {":A rdfc:Key [rdf:first :p, :q; rdf:rest ()] .", "more than one rdf:first"},
        {":A rdfc:Key [rdf:first :p; rdf:rest :x] . :x rdf:first :p; rdf:rest :y ."
         ":y rdf:first :p; rdf:rest :x .",
         "runs in a circle"},
        {":A rdfc:Key [rdf:_1 :p; rdfc:optional 'true'] .", "expected true or false"},
        {":A rdfc:FKey (:p) .", "must have one rdfc:Ref"},
        {":A rdfc:FKey [rdf:_1 :p; rdfc:Ref :B] .", "it refers to :B"},
        {":A rdfc:Key :k . :B rdfc:Key :k . :k rdf:_1 :p . :C rdfc:FKey [rdf:_1 :p; rdfc:Ref :k] .",
         "one class's key"},
        {":A rdfc:Key :k; rdfc:FKey [rdf:_1 :p; rdfc:Ref :k] . :k rdf:_1 :p; rdf:_2 :q .",
         "as many members"},
        {":A rdfc:Key :k; rdfc:FKey [rdf:_1 :p; rdfc:Ref :k; rdfc:coerced true] . :k rdf:_1 :p .",
         "needs an rdfc:link"},
        {":A rdfc:Key :k; rdfc:FKey [rdf:_1 :p; rdfc:Ref :k; rdfc:link 1] . :k rdf:_1 :p .",
         "expected a property after rdfc:link"},
        {":A rdfc:Func 1 .", "expected a property"},
        {":A rdfc:Participate (:p) .", "a property and a class"},
        {":A rdfc:Participate (:p 'B') .", "expected a class"},
        {":A rdfc:SubPChain (:p :q :r) .", "two paths"},
        {":A rdfc:Id (([rdfc:fork (:p)] :q)) .", "must be the last step"},
        {":A rdfc:Id ([rdfc:fork (:p); rdfc:test :B]) .", "just one of"},
        {":A rdfc:Id (:f) . :f rdfc:fork (:p :f) .", "is a part of itself"},
        {":A rdfc:Key [rdf:_1 :p; rdf:_02 :q] .", "no gap and no repeat"},
        {":A rdfc:Key [rdf:_1 :p; rdf:li :q] .", "no gap and no repeat"},
        {":A <urn:nsparql:rdfc:Key> (:p) .", "is not in the vocabulary"},
        {":A rdfc:Func [owl:inverseOf :p; rdfc:fork (:q)] .", "is no step of an rdfc:Id"},
        {":A :id ([rdfc:test :B]) .", "is no step of an rdfc:Id"},
        {"[] rdfc:Key (:p) .", "expected a class"},
        {":A owl:disjointWith [owl:someValueFrom owl:Thing] .", "expected a class"},
        {":A owl:disjointWith (:B :C) .", "expected a class"},
        {":p owl:propertyDisjointWith 1 .", "expected a property"},
        {"[] a owl:FunctionalProperty .", "expected a property"},
        {"[] a owl:AllDisjointClasses .", "no owl:members"},
        {"[] a owl:AllDisjointProperties; owl:members (:p) .", "its only member"}};
    for (size_t i = 0; i < NSP_COUNT_OF(cases); i++)
        assert_refuses(cases[i][0], NSP_ERR_SYNTAX, cases[i][1]);
    assert_refuses(":A owl:disjointWith [owl:unionOf (:B :C)] .", NSP_ERR_UNSUPPORTED,
                   "owl:unionOf");
    (void)state;
}

/* Each fork has the next one as its `branches`. */
static void assert_forks_refused(size_t depth, size_t branches, const char *message)
{
    char *text = NULL;
    size_t length = 0;
    FILE *const out = open_memstream(&text, &length);
    assert_true(fputs(":A rdfc:Id (:f0) .", out) >= 0);
    for (size_t i = 0; i < depth; i++)
        for (size_t j = 1; j <= branches; j++)
            assert_true(fprintf(out, ":f%zu rdfc:fork :b%zu . :b%zu rdf:_%zu :f%zu .\n", i, i, i, j,
                                i + 1) > 0);
    assert_int_equal(fclose(out), 0);
    assert_refuses(text, NSP_ERR_LIMIT, message);
    free(text);
}

static void trees_have_limits(void **state)
{
    assert_forks_refused(200, 1, "100 levels");
    assert_forks_refused(60, 2, "100000 steps and branches");
    (void)state;
}

/* ---- Large graphs -------------------------------------------------------------------------- */

enum { MANY = 20000 };

static int write_twin(FILE *turtle, size_t number)
{
    return fprintf(turtle, ":r%zu a :R; :a 1; :b 2; :c %zu .\n", number, number);
}

/* A list of all their pairs would take 1.6 GB. */
static void equal_rows_are_not_paired(void **state)
{
    nsp_db *const db =
        open_turtle(PREFIXES BY_TREE
                    ":R owl:hasKey (:a :b); rdfc:Key (:b :a); rdfc:Func (:a [owl:inverseOf :a]) .");
    nsp_query *query = NULL;
    load_generated(db, MANY, write_twin);
    allow_memory(db, MEGABYTES(16));
    assert_ok(nsp_prepare_check(db, NULL, &query));
    assert_int_equal(count_remaining(query), 3 * (MANY - 1) + MANY);
    nsp_finalize(query);
    nsp_close(db);
    (void)state;
}

/* ---- The command --------------------------------------------------------------------------- */

static void the_command_exits_with_its_answer(void **state)
{
    write_scratch_file("a.trig", NSP_TEXT(PREFIXES "@prefix : <x:> . :p a owl:FunctionalProperty ."
                                                   ":a :p 1 . :g { :a :p 2 }"));
    write_scratch_file("bad.ttl", NSP_TEXT(PREFIXES "<x:A> rdfc:Key 1 ."));
    command ended = run_nsparql("check", "a.trig");
    assert_int_equal(ended.status, 0);
    assert_contains(ended.err, "only the default graph counts");
    command_free(&ended);

    ended = run_nsparql("check", "--union", "--format", "csv", "a.trig");
    assert_int_equal(ended.status, 4);
    assert_string_equal(ended.out,
                        "constraint,kind,witness1,witness2,witness3,message\r\n"
                        "x:p,functional,x:a,1,2,functional :p: :a has two values: 1 and 2\r\n");
    command_free(&ended);

    assert_fails(run_nsparql("check", "bad.ttl"), 1, "malformed rdfc:Key of <x:A>");
    assert_fails(run_nsparql("check", "--format", "dot", "bad.ttl"), 2, "--format takes text");
    assert_fails(run_nsparql("check", "--format", "turtle", "bad.ttl"), 2, "needs --normal-form");
    assert_fails(run_nsparql("check"), 2, "needs a data file");
    (void)state;
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(example_1_has_two_addresses_for_a_building),
        cmocka_unit_test(examples_2_and_3_need_a_tree_for_a_dependency),
        cmocka_unit_test(the_value_based_mapping_has_relational_keys),
        cmocka_unit_test(the_object_based_mapping_needs_paths),
        cmocka_unit_test(a_constraint_that_is_stated_twice_counts_once),
        cmocka_unit_test(constraints_can_be_entailed),
        cmocka_unit_test(the_members_of_a_bag_can_be_entailed),
        cmocka_unit_test(every_term_is_a_thing),
        cmocka_unit_test(literals_are_members_of_classes),
        cmocka_unit_test(malformed_constraints_are_errors),
        cmocka_unit_test(trees_have_limits),
        cmocka_unit_test(equal_rows_are_not_paired),
        scratch_test(the_command_exits_with_its_answer)};
    return cmocka_run_group_tests(tests, NULL, NULL);
}

/* The normal form on written schemas: the examples of Calvanese et al., and what is reported. */
#include <unistd.h>

#include "api/options.h"
#include "tests/relational/normal.h"

#define NORMAL "In normal form.\n"
#define NORMAL_TABLES "In normal form, with tables taken to have no NULLs or repeated rows.\n"
#define AMOUNT_TO "The ids, keys and functionality amount to these fully local constraints:\n"
#define NOT_NORMAL "Not in normal form. These constraints cause redundancy:\n"

static void assert_report(const char *turtle, const char *expected)
{
    const verdict given = judge(open_schema(turtle), NSP_FORMAT_AUTO);
    assert_string_equal(given.report, expected);
    assert_int_equal(given.is_normal, strncmp(expected, "Not", 3) != 0);
}

static bool is_normal(const char *turtle)
{
    return judge(open_schema(turtle), NSP_FORMAT_TEXT).is_normal;
}

/* ---- The paper ----------------------------------------------------------------------------- */

#define ADDRESSES ":Address rdfc:Id ((" BACK(":locatedAt") " :isIn)) ."
#define ADDRESSES_SHOWN "id (^:locatedAt/:isIn) of :Address\n"

#define FIGURE(first, second)                                                                      \
    ":hall :isIn :whiteHouse ; :locatedAt " first " . " first " a :Address ."                      \
    ":office :isIn :whiteHouse ; :locatedAt " second " . " second " a :Address ."

static void examples_1_4_and_5(void **state)
{
    assert_report(ADDRESSES, NOT_NORMAL "  " ADDRESSES_SHOWN);
    assert_report(ADDRESSES FIGURE(":at1500", ":at1600"), NOT_NORMAL "  " ADDRESSES_SHOWN);
    assert_report(ADDRESSES FIGURE(":at1600", ":at1600"), NOT_NORMAL "  " ADDRESSES_SHOWN);
    /* Example 4's remedy: the address is the building's. */
    assert_report(":Address rdfc:Id (" BACK(":locatedAt") ") .",
                  NORMAL AMOUNT_TO "  id (^:locatedAt) of :Address\n");
    (void)state;
}

/* Definition 1 for a column. */
#define COLUMN(i)                                                                                  \
    ":r" #i " a owl:FunctionalProperty ; rdfs:domain :T ; rdfs:range :R" #i " ."                   \
    ":T owl:disjointWith :R" #i " ."
#define THREE_COLUMNS COLUMN(1) COLUMN(2) COLUMN(3)
#define THREE_FUNCTIONAL "  functional :r1\n  functional :r2\n  functional :r3\n"
#define EXAMPLE_3 ":R3 rdfc:Id ((" BACK(":r3") FORK(":r1 :r2") ")) ."

static void example_3(void **state)
{
    assert_report(THREE_COLUMNS COLUMN(4) ":T owl:hasKey (:r1 :r2 :r3 :r4) ." EXAMPLE_3,
                  NOT_NORMAL "  id (^:r3/(:r1, :r2)) of :R3\n");
    assert_true(is_normal(THREE_COLUMNS ":T owl:hasKey (:r1 :r2 :r3) ." EXAMPLE_3));
    (void)state;
}

#define EXAMPLE_6                                                                                  \
    ":R2 rdfc:Id ((" BACK(":r2") TEST(":T")                                                        \
        TEST(SOME(":r3")) " :r1)) ."                                                               \
                          ":R3 rdfc:Id ((" BACK(":r3") TEST(":T") FORK(                            \
                              ":r1 :r2") ")) ."                                                    \
                                         ":T owl:hasKey (:r1 :r2 :r3) ."                           \
                                         ":R1 rdfc:Id (" BACK(":r1") ") . :R2 rdfc:Id (" BACK(     \
                                             ":r2") ") ."                                          \
                                                    ":R3 rdfc:Id (" BACK(":r3") ") ."

/* The paper's second and third results follow from its first. */
static void example_6(void **state)
{
    assert_report(THREE_COLUMNS EXAMPLE_6, NORMAL AMOUNT_TO
                  "  id ([subjects of :r2]/[subjects of :r3]/:r1) of :T\n"
                  "    for id (^:r2/[:T]/[subjects of :r3]/:r1) of :R2\n" THREE_FUNCTIONAL);
    assert_false(is_normal(EXAMPLE_6)); /* it needs the ranges of Definition 1 */
    (void)state;
}

/* Two rows with the same :r1 and :r2 and no :r3 break none of these. */
static void theorem_4_needs_complete_rows(void **state)
{
    const char *const schema = THREE_COLUMNS
        ":T owl:hasKey (:r1 :r2 :r3) ." DEPENDENCY(":r1", ":r2") DEPENDENCY(":r1", ":r3");
    assert_false(is_normal(schema));
    assert_report(text("%s :T rdfc:column :r1, :r2, :r3 .", schema), NORMAL_TABLES AMOUNT_TO
                  "  id (:r1) of :T\n    for id (^:r2/(:r1)) of objects of :r2\n" THREE_FUNCTIONAL);
    (void)state;
}

/* ---- What counts --------------------------------------------------------------------------- */

static void each_kind_of_inclusion_counts(void **state)
{
    static const char *const one_room_each[] = {
        ":isIn rdfs:subPropertyOf :p . :p a owl:InverseFunctionalProperty .",
        ":isIn rdfs:subPropertyOf " BACK(":p") ". :p a owl:FunctionalProperty .",
        BACK(":isIn") " rdfs:subPropertyOf :p . :p a owl:FunctionalProperty .",
        ":isIn rdfs:domain :A . :A rdfs:subClassOf :B . :B owl:hasKey (:isIn) .",
        ":isIn rdfs:range :A . :A rdfc:Func " BACK(":isIn") ".",
        BACK(":isIn") " rdfs:range :A . :A rdfc:Key (:isIn) .",
        SOME(":locatedAt") " rdfs:subClassOf :A . :A owl:hasKey (:isIn) .",
        ":isIn rdfs:domain " SOME(":p") "." SOME(":p") " owl:hasKey (:isIn) ."};
    const char *const schema = ADDRESSES ":locatedAt a owl:FunctionalProperty .";
    assert_false(is_normal(schema));
    for (size_t i = 0; i < NSP_COUNT_OF(one_room_each); i++)
        assert_true(is_normal(text("%s %s", schema, one_room_each[i])));
    (void)state;
}

static void other_expressions_are_passed_over(void **state)
{
    assert_false(is_normal(ADDRESSES ":locatedAt a owl:FunctionalProperty ."
                                     "[ owl:onProperty :isIn ; owl:someValuesFrom :Hut ]"
                                     "    rdfs:subClassOf :A . :A owl:hasKey (:isIn) ."
                                     ":isIn rdfs:subPropertyOf [], 1 ; rdfs:range 2 ."));
    (void)state;
}

static void endless_inclusions_end(void **state)
{
    assert_false(is_normal(
        ADDRESSES ":isIn rdfs:range " SOME(":isIn") "; rdfs:subPropertyOf :p ."
                                                    ":p rdfs:subPropertyOf " BACK(":isIn") "."));
    (void)state;
}

static void what_nothing_can_match_is_normal(void **state)
{
    const char *const nothing =
        "In normal form. No id, key or functionality restricts the graph.\n";
    assert_report("", nothing);
    assert_report(ADDRESSES SOME(":isIn") " owl:disjointWith " SOME(":locatedAt") ".", nothing);
    assert_report(ADDRESSES ":Address owl:disjointWith :Address .", nothing);
    assert_report(ADDRESSES ":isIn rdfs:subPropertyOf :p, :q . :p owl:propertyDisjointWith :q .",
                  nothing);
    assert_report(":A rdfc:Id ((:p :q) " TEST(":B") ") . :A rdfc:Id (()) .", nothing);
    (void)state;
}

static void keys_are_ids_and_single_values(void **state)
{
    assert_report(":A rdfc:Key :k . :k rdf:_1 :p ; rdf:_2 :q ; rdfs:label 'K' ."
                  ":p a owl:FunctionalProperty . :A owl:hasKey (:q :r :p) .",
                  NORMAL AMOUNT_TO "  functional :p\n  \"K\", id (:p, :q) of :A\n"
                                   "  \"K\", id (^:q/[:A]) of objects of :q\n");
    assert_report(":A rdfc:Key ((:p :q)) .", NOT_NORMAL "  key (:p/:q) of :A\n");
    assert_report(":A rdfc:Func (:p :q :r) . :r a owl:FunctionalProperty .",
                  NOT_NORMAL "  exactly one :p/:q/:r of :A\n");
    assert_true(is_normal(":A rdfc:Key ((:p :q)) . :p a owl:InverseFunctionalProperty ."
                          ":q a owl:FunctionalProperty, owl:InverseFunctionalProperty ."));
    assert_true(is_normal(":A rdfc:Key :k ; rdfc:SubPChain ((:p :q) :r) . :k rdf:_1 :p ."
                          ":B rdfc:FKey [ rdf:_1 (:p :q) ; rdfc:Ref :k ] ."));
    (void)state;
}

/* ---- Turtle -------------------------------------------------------------------------------- */

static void assert_reads_back(const char *turtle)
{
    const verdict given = judge(open_schema(turtle), NSP_FORMAT_TURTLE);
    nsp_db *db = NULL;
    assert_ok(nsp_open_memory(&db));
    assert_ok(nsp_load_buffer(db, nsp_text_of(given.report),
                              &(nsp_options){.input_format = NSP_FORMAT_TURTLE, .strict = true}));
    assert_string_equal(judge(db, NSP_FORMAT_TURTLE).report, given.report);
}

static void turtle_reads_back(void **state)
{
    assert_reads_back(ADDRESSES);
    assert_reads_back(":A rdfc:Id [ rdfs:label '\"a\"\\n\\u001B#'@en ; rdf:_1 (:p :q) ] .");
    assert_reads_back(":A rdfc:Key [ rdfs:label 'K' ; rdf:_1 :p ; rdf:_2 " BACK(":q") "] .");
    assert_reads_back(":p a owl:InverseFunctionalProperty . :A rdfc:Id (" FORK(":q :r") ") .");
    assert_reads_back(":A rdfc:Id ((:p " FORK("() (:q " TEST(SOME(":r")) ")") ")) .");
    assert_reads_back(":A owl:hasKey (<x:a%20b>) . @prefix owl: <x:> .");
    (void)state;
}

/* ---- Limits -------------------------------------------------------------------------------- */

enum { WIDTH = 300, DEPENDENCIES = 30 };

/* The first column is the key, and each of the next few determines the one before it. */
static int write_column(FILE *turtle, size_t i)
{
    if (i == 0)
        (void)fputs(SCHEMA_PREFIXES ":T rdfc:Key (:c0) .", turtle);
    else if (i <= DEPENDENCIES)
        (void)fprintf(turtle, DEPENDENCY(":c%zu", ":c%zu"), i - 1, i - 1, i);
    return fprintf(
        turtle, ":T rdfc:column :c%zu . :c%zu a owl:FunctionalProperty ; rdfs:domain :T .", i, i);
}

static nsp_status count_down(void *user, nsp_phase phase, uint64_t done, uint64_t total)
{
    size_t *const polls = user;
    (void)phase, (void)done, (void)total;
    return --*polls > 0 ? NSP_OK : NSP_ERR_CANCELLED;
}

static void a_wide_table_is_little_work_and_can_be_stopped(void **state)
{
    nsp_db *const db = open_turtle("");
    load_generated(db, WIDTH, write_column);
    allow_memory(db, MEGABYTES(2));
    bool answer = false;
    size_t polls = 1000;
    const nsp_options options = {.report = count_down, .report_user = &polls};
    assert_ok(nsp_check_normal_form(db, &options, NSP_FORMAT_TEXT, discard, NULL, &answer));
    assert_true(answer);

    polls = 20;
    assert_int_equal(nsp_check_normal_form(db, &options, NSP_FORMAT_TEXT, NULL, NULL, &answer),
                     NSP_ERR_CANCELLED);
    assert_false(answer);
    allow_memory(db, MEGABYTES(1) / 4);
    assert_int_equal(nsp_check_normal_form(db, NULL, NSP_FORMAT_TEXT, NULL, NULL, &answer),
                     NSP_ERR_LIMIT);
    nsp_close(db);
    (void)state;
}

static int write_class(FILE *turtle, size_t i)
{
    return fprintf(turtle, "%s :C%zu rdfc:Key (:id) .", i == 0 ? SCHEMA_PREFIXES : "", i);
}

static void classes_that_share_a_property_are_not_compared(void **state)
{
    nsp_db *const db = open_turtle("");
    load_generated(db, 2000, write_class);
    size_t polls = 200;
    const nsp_options options = {.report = count_down, .report_user = &polls};
    assert_ok(nsp_check_normal_form(db, &options, NSP_FORMAT_TEXT, discard, NULL, &(bool){0}));
    nsp_close(db);
    (void)state;
}

/* ---- The command --------------------------------------------------------------------------- */

static void write_schema(const char *name, const char *turtle)
{
    write_scratch_file(name, nsp_text_of(text(SCHEMA_PREFIXES "@prefix : <x:> . %s", turtle)));
}

static void assert_says_no(command ended, const char *out)
{
    assert_int_equal(ended.status, 4);
    assert_string_equal(ended.out, out);
    command_free(&ended);
}

static void the_command(void **state)
{
    write_schema("yes.ttl", ":A owl:hasKey (:p) . :a a :A ; :p 1 . :b a :A ; :p 1 .");
    write_schema("no.ttl", ADDRESSES);
    write_schema("no.trig", ":g { " ADDRESSES " }");
    write_schema("bad.ttl", ":A rdfc:Id () .");
    assert_prints(run_nsparql("check", "--normal-form", "yes.ttl"),
                  NORMAL AMOUNT_TO "  id (:p) of :A\n");
    assert_prints(run_nsparql("check", "yes.ttl", "--format", "turtle", "--normal-form"),
                  "# " NORMAL "# " AMOUNT_TO "@prefix : <x:> .\n@prefix owl: <" NSP_OWL "> .\n\n"
                  ":A owl:hasKey (:p) .\n");
    const char *const no = NOT_NORMAL "  " ADDRESSES_SHOWN;
    assert_says_no(run_nsparql("check", "--normal-form", "no.ttl"), no);
    assert_says_no(run_nsparql("check", "--normal-form", "--rdfs=full", "no.ttl"), no);
    assert_says_no(run_nsparql("check", "--normal-form", "--union", "no.trig"), no);
    assert_fails(run_nsparql("check", "--normal-form", "bad.ttl"), 1, "malformed rdfc:Id");
    assert_fails(run_nsparql("check", "--normal-form", "--format=csv", "no.ttl"), 2,
                 "text or turtle");

    int ends[2];
    assert_int_equal(pipe(ends), 0);
    close(ends[0]);
    assert_says_no(command_run((command){.arguments = ARGUMENTS("check", "--normal-form", "no.ttl"),
                                         .output_descriptor = ends[1]}),
                   "");
    close(ends[1]);
    (void)state;
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        sql_test(examples_1_4_and_5),
        sql_test(example_3),
        sql_test(example_6),
        sql_test(theorem_4_needs_complete_rows),
        sql_test(each_kind_of_inclusion_counts),
        sql_test(other_expressions_are_passed_over),
        sql_test(endless_inclusions_end),
        sql_test(what_nothing_can_match_is_normal),
        sql_test(keys_are_ids_and_single_values),
        sql_test(turtle_reads_back),
        sql_test(a_wide_table_is_little_work_and_can_be_stopped),
        sql_test(classes_that_share_a_property_are_not_compared),
        sql_test(the_command),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}

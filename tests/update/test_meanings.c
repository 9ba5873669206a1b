/* What docs/updates.md says beyond the papers: its example, its choices, refusals and warnings. */
#include <string.h>

#include "api/db.h"
#include "tests/support/meanings.h"

#define assert_contains(text, part) assert_non_null(strstr(text, part))

static void check(const char *data, nsp_options options, const char *request, const char *instances,
                  const char *schema)
{
    nsp_db *const db = open_turtle(data);
    change_under(db, options, request);
    assert_instances(db, PLAIN, instances);
    if (schema)
        assert_schema(db, PLAIN, schema);
    nsp_close(db);
}

#define JOE                                                                                        \
    ":hasMother" SP ":hasParent . :hasParent" DOM ":Child . :Child" SC ":Person ."                 \
    ":joe :hasMother :jane ; a :Person ."

static void the_manual_shows_what_each_semantics_does(void **state)
{
    (void)state;
    static const struct {
        const char *without_mother, *without_parent; /* NULL for a refusal */
        size_t warnings;
    } rows[] = {
        [NSP_SEMANTICS_STORED] = {"joe type Person", "joe hasMother jane, joe type Person", 1},
        {"joe hasParent jane, joe type Person", "joe hasMother jane, joe type Person", 1},
        {"", "joe hasMother jane", 1},
        {"joe hasParent jane, joe type Person", "joe type Child, joe type Person", 0},
        {"joe type Person", "joe hasMother jane", 1},
        {"joe type Person", "joe type Person", 0},
        {"joe hasParent jane, joe type Person", NULL, 0},
        {"joe type Person", NULL, 0},
    };
    for (size_t i = NSP_SEMANTICS_STORED; i < NSP_COUNT_OF(rows); i++) {
        const nsp_options options = {.semantics = (nsp_semantics)i};
        check(JOE, options, "DELETE DATA { :joe :hasMother :jane }", rows[i].without_mother, NULL);
        nsp_db *const db = open_turtle(JOE);
        const char *const request = "DELETE DATA { :joe :hasParent :jane }";
        if (rows[i].without_parent) {
            assert_int_equal(change_under(db, options, request).warning_count, rows[i].warnings);
            assert_instances(db, PLAIN, rows[i].without_parent);
        } else {
            assert_string_equal(nsp_error_excerpt(refuse_under(db, options, request)),
                                "  { :hasMother rdfs:subPropertyOf :hasParent }\n"
                                "  { :joe :hasMother :jane }");
        }
        nsp_close(db);
    }
}

/* ---- What is stored ------------------------------------------------------------------------ */

static void a_deleted_link_leaves_the_lowest_of_what_it_gave(void **state)
{
    (void)state;
    const char *const data = ":A" SC ":B . :B" SC ":C . :C" SC ":D . :D" SC ":E ."
                             ":x a :A . :y a :B . :p" RANGE ":B . :x :p :z .";
    check(data, UNDER(KEEP_EFFECTS), "DELETE DATA { :B" SC ":C }",
          "x p z, x type A, y type B, y type C, z type C",
          "A sc B, A sc C, B sc D, C sc D, D sc E, p range B");
    check(data, UNDER(EFFECTS), "DELETE DATA { :B" SC ":C }", "x p z, x type A, y type B",
          "A sc B, C sc D, D sc E, p range B");
}

static void nothing_is_stored_that_an_insertion_entails(void **state)
{
    (void)state;
    check(":A" SC ":C . :B" SC ":C . :x a :A .", UNDER(KEEP_EFFECTS),
          "DELETE { ?x a :A } INSERT { ?x a :B } WHERE { ?x a :A }", "x type B", NULL);
}

static void what_follows_an_illegal_triple_is_kept(void **state)
{
    (void)state;
    check(":name" RANGE ":Text . rdf:type" RANGE ":Kind . :x :name 'a' . :Kind a :Kind .",
          UNDER(KEEP_EFFECTS), "DELETE DATA { :x :name 'a' }", "Kind type Kind, Text type Kind",
          NULL);
    check(":p" SP "[" SP ":q ] . :x :p :y .", UNDER(KEEP_EFFECTS), "DELETE DATA { :x :p :y }",
          "x q y", NULL);
}

static void a_cut_combines_with_other_semantics(void **state)
{
    (void)state;
    const char *const data = ":A" SC ":B . :B" SC ":C, :D . :x a :A .";
    const char *const request = "DELETE DATA { :A" SC ":C }";
    check(data, CUTTING(STORED, OUT), request, "x type A", "B sc C, B sc D");
    check(data, CUTTING(DEFAULT, OUT), request, "x type A, x type B", "A sc D, B sc C, B sc D");
    check(data, CUTTING(AGGRESSIVE, IN), request, "x type A", "A sc B, B sc D");
    check(":kindOf" SP SC ". :A :kindOf :B . :B" SC ":C .", CUTTING(CAUSES, OUT), request, "",
          "B sc C, kindOf sp subClassOf");
}

static void a_schema_insertion_reduces_again(void **state)
{
    (void)state;
    nsp_db *const db = open_turtle(":x a :A, :B, :C ; :p :y ; :q :y .");
    assert_int_equal(change_under(db, UNDER(REDUCED), "INSERT DATA { :B" SC ":C }").removed, 1);
    change_under(db, UNDER(REDUCED), "INSERT DATA { :p" SP ":q }");
    assert_instances(db, PLAIN, "x p y, x type A, x type B");
    change_under(db, UNDER(REDUCED), "INSERT DATA { :q :has :A }");
    change_under(db, UNDER(REDUCED), "INSERT DATA { :has" SP DOM "}");
    assert_instances(db, PLAIN, "q has A, x p y, x type B");
    nsp_close(db);
}

static void each_graph_is_by_itself(void **state)
{
    (void)state;
    nsp_db *const db = open_turtle(":g { :A" SC ":B . :x a :A } :h { :x a :A } :A" SC ":C .");
    change_under(db, UNDER(KEEP_EFFECTS), "DELETE WHERE { GRAPH ?g { ?x a :A } }");
    assert_rows(db, PLAIN, "SELECT * { GRAPH ?g { :x a ?c } }", "g B");
    change_under(db, UNDER(REDUCED), "DELETE DATA { GRAPH :none { :x a :A } }");
    assert_rows(db, PLAIN, "SELECT * { GRAPH ?g {} }", "g, h");
    nsp_close(db);
}

static void a_vocabulary_that_feeds_back_is_followed(void **state)
{
    (void)state;
    const char *const data = "rdf:type" SP SC ". :x a :A . :A a :B .";
    check(data, UNDER(KEEP_EFFECTS), "DELETE DATA { :A a :B }", "x type A",
          "A sc B, type sp subClassOf");
    check(data, UNDER(REDUCED), "INSERT DATA { :x a :B }", "A type B, x type A", NULL);
}

/* ---- Refusals ------------------------------------------------------------------------------ */

static void a_refusal_undoes_the_whole_request(void **state)
{
    (void)state;
    nsp_db *const db = open_turtle(":A" SC ":B . :x a :A . :y a :A . :z a :B .");
    const nsp_error *const error =
        refuse_under(db, UNDER(AGGRESSIVE),
                     "INSERT DATA { :a :b :c } ; DELETE DATA { :z a :B . :x a :B . :y a :B }");
    assert_contains(nsp_error_message(error), "refused to delete :x rdf:type :B");
    assert_contains(nsp_error_message(error), "as would 1 more");
    assert_instances(db, PLAIN, "x type A, y type A, z type B");
    nsp_close(db);
}

static void every_minimal_set_is_shown_if_there_are_few(void **state)
{
    (void)state;
    nsp_db *const db = open_turtle(":A" SC ":B, :C . :B" SC ":D . :C" SC ":D . :x a :A .");
    const char *const choices =
        nsp_error_excerpt(refuse_under(db, UNDER(CONSERVATIVE), "DELETE DATA { :x a :D }"));
    const char *const lines[] = {"  { :x rdf:type :A }\n", "  { :A" SC ":B . :A" SC ":C }",
                                 "  { :B" SC ":D . :A" SC ":C }", "  { :A" SC ":B . :C" SC ":D }",
                                 "  { :B" SC ":D . :C" SC ":D }"};
    size_t length = NSP_COUNT_OF(lines) - 2; /* the other line ends */
    for (size_t i = 0; i < NSP_COUNT_OF(lines); i++) {
        assert_contains(choices, lines[i]);
        length += strlen(lines[i]);
    }
    assert_int_equal(strlen(choices), length);
    assert_ptr_equal(strstr(choices, lines[0]), choices);
    nsp_close(db);
}

static int write_path(FILE *turtle, size_t number)
{
    return fprintf(turtle, ":A" SC ":M%zu . :M%zu" SC ":B .", number, number);
}

static void the_search_for_choices_is_bounded(void **state)
{
    (void)state;
    nsp_db *const db = open_turtle("");
    load_generated(db, 40, write_path);
    const char *const request = "DELETE DATA { :A" SC ":B }";
    assert_contains(nsp_error_excerpt(refuse_under(db, UNDER(AGGRESSIVE), request)),
                    " more }\n  and others");
    load_generated(db, 1000, write_path);
    assert_contains(nsp_error_message(refuse_under(db, UNDER(AGGRESSIVE), request)), "too many");
    nsp_close(db);
}

/* ---- Warnings ------------------------------------------------------------------------------ */

static update_report report_on(const char *data, nsp_options options, const char *request)
{
    nsp_db *const db = open_turtle(data);
    const update_report report = change_under(db, options, request);
    nsp_close(db);
    return report;
}

static void a_warning_names_the_way_out(void **state)
{
    (void)state;
    const char *const data = ":A" SC ":B . :B" SC ":C . :x a :A, :B .";
    const char *const type = "DELETE DATA { :x a :B }";
    assert_string_equal(report_on(data, (nsp_options){.entailment = RDFS}, type).warnings,
                        ":x rdf:type :B is still entailed; --semantics causes also removes what "
                        "entails it\n");
    assert_contains(report_on(data, UNDER(REDUCED), type).warnings, "--semantics reduced-causes");
    assert_contains(report_on(data, UNDER(CAUSES), "DELETE DATA { :A" SC ":C }").warnings,
                    "--cut out or --cut in");
    assert_contains(
        report_on(data, UNDER(CAUSES), "DELETE { :x a :B } INSERT { :x a :A } WHERE {}").warnings,
        "the same operation inserts");
    assert_string_equal(report_on(data, UNDER(DEFAULT), type).warnings, "");
    assert_string_equal(
        report_on(data, UNDER(STORED), "DELETE { :x a :B } INSERT { :x a :B } WHERE {}").warnings,
        "");
}

static void the_full_regime_gets_its_own_warning(void **state)
{
    (void)state;
    const nsp_options full = {.entailment = RDFS_FULL};
    assert_contains(report_on(":x :p :y .", full, "DELETE DATA { :p a rdf:Property }").warnings,
                    "--rdfs=full");
    assert_string_equal(
        report_on(":x :p :y .", full, "DELETE DATA { :p a rdf:Property . :x :p :y }").warnings, "");
}

static int write_instance(FILE *turtle, size_t number)
{
    return fprintf(turtle, ":x%zu a :A .", number);
}

static void many_warnings_are_summed_up(void **state)
{
    (void)state;
    nsp_db *const db = open_turtle(":A" SC ":B .");
    load_generated(db, 100, write_instance);
    const update_report report =
        change_under(db, UNDER(STORED), "DELETE { ?x a :B } WHERE { ?x a ?any }");
    assert_int_equal(report.warning_count, 4);
    assert_contains(report.warnings, "\n100 deleted triples in all are still entailed\n");
    nsp_close(db);
}

static void a_long_term_leaves_room_for_the_advice(void **state)
{
    (void)state;
#define LONG "'\\u001B" TENFOLD(TENFOLD("ééé")) "'"
    const update_report report =
        report_on(":p" SP ":q . :x :p " LONG ".", UNDER(STORED), "DELETE DATA { :x :q " LONG "}");
    assert_contains(report.warnings, "é...é");
    assert_contains(report.warnings, "--semantics causes");
    assert_null(strchr(report.warnings, 0x1B));
}

/* ---- Without memory ------------------------------------------------------------------------ */

static void ignore(void *user, const nsp_error *warning)
{
    (void)user, (void)warning;
}

/* Fails each allocation in turn, until the request ends as it does with all its memory. */
static void sweep(const char *data, nsp_options options)
{
    const nsp_text request =
        nsp_text_of("INSERT DATA { :y a :A, :C } ; DELETE { :x a :A . :A" SC ":C . :x :q :y }"
                    "INSERT { :D" SC ":A } WHERE {}");
    assert_ok(nsp_options_set_warning_handler(&options, ignore, NULL));
    uint64_t expected[2] = {0}, given[2] = {0};
    nsp_db *db = open_turtle(data);
    const nsp_status outcome = nsp_update(db, request, &options, &expected[0], &expected[1]);
    nsp_close(db);
    bool has_failed = true;
    for (size_t doomed = 1; has_failed; doomed++) {
        db = open_turtle(data);
        assert_ok(nsp_flush(db, NULL));
        db->heap.fail_after = doomed;
        nsp_status status = nsp_update(db, request, &options, &given[0], &given[1]);
        has_failed = atomic_exchange(&db->heap.fail_after, 0) == 0;
        if (has_failed && status == NSP_ERR_NO_MEMORY)
            status = nsp_update(db, request, &options, &given[0], &given[1]);
        assert_int_equal(status, outcome);
        assert_memory_equal(given, expected, sizeof given);
        nsp_close(db);
    }
}

static void a_lack_of_memory_changes_no_outcome(void **state)
{
    (void)state;
#define SAMPLE ":A" SC ":B . :B" SC ":C . :p" SP ":q ;" RANGE ":B . :x a :A ; :p :y ."
    for (unsigned i = NSP_SEMANTICS_STORED; i <= NSP_SEMANTICS_AGGRESSIVE; i++)
        sweep(SAMPLE, (nsp_options){.semantics = (nsp_semantics)i, .cut = (nsp_cut)(i % 3)});
    sweep(SAMPLE "rdf:type" SP SC ".", UNDER(CONSERVATIVE));
    sweep(SAMPLE, (nsp_options){.entailment = RDFS_FULL});
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(the_manual_shows_what_each_semantics_does),
        cmocka_unit_test(a_deleted_link_leaves_the_lowest_of_what_it_gave),
        cmocka_unit_test(nothing_is_stored_that_an_insertion_entails),
        cmocka_unit_test(what_follows_an_illegal_triple_is_kept),
        cmocka_unit_test(a_cut_combines_with_other_semantics),
        cmocka_unit_test(a_schema_insertion_reduces_again),
        cmocka_unit_test(each_graph_is_by_itself),
        cmocka_unit_test(a_vocabulary_that_feeds_back_is_followed),
        cmocka_unit_test(a_refusal_undoes_the_whole_request),
        cmocka_unit_test(every_minimal_set_is_shown_if_there_are_few),
        cmocka_unit_test(the_search_for_choices_is_bounded),
        cmocka_unit_test(a_warning_names_the_way_out),
        cmocka_unit_test(the_full_regime_gets_its_own_warning),
        cmocka_unit_test(many_warnings_are_summed_up),
        cmocka_unit_test(a_long_term_leaves_room_for_the_advice),
        cmocka_unit_test(a_lack_of_memory_changes_no_outcome),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}

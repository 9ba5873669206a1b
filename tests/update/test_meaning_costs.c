/* Costs follow the triples affected. They are bounded here by memory and by polls, of which there
 * is one for every few thousand steps. */
#include "tests/support/meanings.h"

enum { MEMBERS = 100000, DEPTH = 30000 };

static nsp_status count_poll(void *user, nsp_phase phase, uint64_t done, uint64_t total)
{
    (void)phase, (void)done, (void)total;
    ++*(size_t *)user;
    return NSP_OK;
}

static update_report change_within(nsp_db *db, nsp_options options, size_t most_polls,
                                   const char *request)
{
    size_t polls = 0;
    assert_ok(nsp_options_set_progress_handler(&options, count_poll, &polls));
    const update_report report = change_under(db, options, request);
    assert_in_range(polls, 0, most_polls);
    return report;
}

static int write_member(FILE *turtle, size_t number)
{
    return fprintf(turtle, ":x%zu a :Member ; :in :hub . :hub :has :x%zu .", number, number);
}

static nsp_db *open_hubs(void)
{
    nsp_db *const db =
        open_turtle(":Member" SC ":Agent . :Agent" SC ":Thing . :in" SP ":near ;" RANGE ":Club ."
                    ":has" DOM ":Owner . rdf:type" RANGE "rdfs:Class . :hub a :Member .");
    load_generated(db, MEMBERS, write_member);
    assert_ok(nsp_flush(db, NULL));
    return db;
}

/* Less memory than one slice of a hub takes. */
static update_report change_cheaply(nsp_db *db, nsp_options options, const char *request)
{
    size_t before = 0, peak = 0;
    assert_ok(nsp_memory_used(db, &before, NULL, true));
    const update_report report = change_within(db, options, 10, request);
    assert_ok(nsp_memory_used(db, NULL, &peak, false));
    assert_in_range(peak - before, 0, MEMBERS * 3);
    return report;
}

static void one_stored_triple_costs_the_same_beside_hubs(void **state)
{
    (void)state;
    static const struct {
        const char *request;
        size_t warnings;
    } steps[] = {
        {"DELETE DATA { :x1 a :Member }", 0},       {"DELETE DATA { :x2 :in :hub }", 0},
        {"DELETE DATA { :hub :has :x3 }", 0},       {"DELETE DATA { :hub a :Member }", 0},
        {"DELETE DATA { :hub a :Club }", 1},        {"DELETE DATA { :hub a :Owner }", 1},
        {"DELETE DATA { :hub a :Thing }", 0},       {"DELETE DATA { :x4 a :Thing }", 1},
        {"DELETE DATA { :x4 :near :hub }", 1},      {"DELETE DATA { :Agent a rdfs:Class }", 1},
        {"INSERT DATA { :Member" SC ":Thing }", 0}, {"DELETE DATA { :Member" SC ":Thing }", 1},
        {"DELETE DATA { :Member" SC ":Agent }", 0}, {"DELETE DATA { :in" RANGE ":Club }", 0},
    };
    nsp_db *const db = open_hubs();
    for (size_t i = 0; i < NSP_COUNT_OF(steps); i++)
        assert_int_equal(change_cheaply(db, UNDER(STORED), steps[i].request).warning_count,
                         steps[i].warnings);
    nsp_close(db);
}

static void an_instance_triple_is_cheap_under_every_semantics(void **state)
{
    (void)state;
    nsp_db *const db = open_hubs();
    change_under(db, UNDER(REDUCED), "INSERT DATA { :a :b :c }");
    assert_int_equal(change_cheaply(db, UNDER(REDUCED), "INSERT DATA { :y :in :hub }").added, 1);
    assert_int_equal(change_cheaply(db, UNDER(REDUCED), "INSERT DATA { :x0 :near :hub }").added, 0);
    for (unsigned i = NSP_SEMANTICS_AGGRESSIVE; i >= NSP_SEMANTICS_STORED; i--) {
        char request[80];
        assert_true(
            snprintf(request, sizeof request, "DELETE DATA { :x%u a :Member ; :in :hub }", i) > 0);
        const nsp_options options = {.semantics = (nsp_semantics)i};
        if (i == NSP_SEMANTICS_REDUCED_CAUSES)
            change_under(db, options, "INSERT DATA { :a :b :d }");
        assert_int_equal(change_cheaply(db, options, request).removed, 2);
    }
    nsp_close(db);
}

static int write_level(FILE *turtle, size_t number)
{
    return fprintf(turtle, ":C%zu" SC ":C%zu . :x%zu a :C%zu ; :name 'n' .", number, number + 1,
                   number, number);
}

/* A quadratic method would take some 50,000 polls. */
static void a_deep_hierarchy_takes_linear_work(void **state)
{
    (void)state;
    nsp_db *const db = open_turtle(":name" DOM ":Named .");
    load_generated(db, DEPTH, write_level);
    assert_int_equal(change_within(db, UNDER(REDUCED), 1000, "INSERT DATA { :x0 a :C30000 }").added,
                     0);
    const update_report kept =
        change_within(db, UNDER(KEEP_EFFECTS), 1000, "DELETE DATA { :C15000" SC ":C15001 }");
    assert_int_equal(kept.added, 3);
    const update_report cut =
        change_within(db, CUTTING(STORED, IN), 1000, "DELETE DATA { :C0" SC ":C30000 }");
    assert_int_equal(cut.removed, 1);
    nsp_close(db);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(one_stored_triple_costs_the_same_beside_hubs),
        cmocka_unit_test(an_instance_triple_is_cheap_under_every_semantics),
        cmocka_unit_test(a_deep_hierarchy_takes_linear_work),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}

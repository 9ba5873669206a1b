/* Known counts on published data, by translation and on the materialised closure. */
#include "tests/support/engine.h"

#define LUBM(pattern)                                                                              \
    "PREFIX ub: <http://swat.cse.lehigh.edu/onto/univ-bench.owl#> "                                \
    "PREFIX department: <http://www.Department0.University0.edu> "                                 \
    "PREFIX university: <http://www.University0.edu> SELECT * { " pattern " }"

typedef struct {
    const char *query;
    size_t rows;
} known_count;

static void check_counts(nsp_db *db, const known_count *counts, size_t count)
{
    nsp_db *closure = NULL;
    assert_ok(nsp_materialize(db, NULL, &closure));
    for (size_t i = 0; i < count; i++) {
        const size_t translated = count_rows(db, RDFS, counts[i].query);
        const size_t materialized = count_rows(closure, PLAIN, counts[i].query);
        if (translated != counts[i].rows || materialized != counts[i].rows)
            fail_msg("%s\n  has %zu rows, not %zu by translation and %zu on the closure",
                     counts[i].query, counts[i].rows, translated, materialized);
    }
    nsp_close(closure);
}

static void lubm(void **state)
{
    static const known_count counts[] = {
        {LUBM("?s ?p ?o"), 126730},
        {LUBM("?x a ub:Person"), 8330},
        {LUBM("?x a ub:Student"), 5916},
        {LUBM("?x a ?c"), 40050},
        /* The benchmark's queries 1, 2, 4, 5, 7, 8 and 9. */
        {LUBM("?x a ub:GraduateStudent ; ub:takesCourse department:\\/GraduateCourse0"), 4},
        {LUBM("?x a ub:GraduateStudent ; ub:memberOf ?d ; ub:undergraduateDegreeFrom ?u ."
              "?d a ub:Department ; ub:subOrganizationOf ?u . ?u a ub:University"),
         0},
        {LUBM("?x a ub:Professor ; ub:worksFor department: ;"
              " ub:name ?name ; ub:emailAddress ?email ; ub:telephone ?phone"),
         34},
        {LUBM("?x a ub:Person ; ub:memberOf department:"), 719},
        {LUBM("?x a ub:Student ; ub:takesCourse ?c . ?c a ub:Course ."
              "department:\\/AssociateProfessor0 ub:teacherOf ?c"),
         59},
        {LUBM("?x a ub:Student ; ub:memberOf ?d ; ub:emailAddress ?email ."
              "?d a ub:Department ; ub:subOrganizationOf university:"),
         5916},
        {LUBM("?x a ub:Student ; ub:advisor ?a ; ub:takesCourse ?c ."
              "?a a ub:Faculty ; ub:teacherOf ?c . ?c a ub:Course"),
         103},
    };
    (void)state;
    nsp_db *const db = open_turtle("");
    load_file(db, SHARED_DIR "/data/lubm-1.nt.gz");
    load_file(db, SHARED_DIR "/data/univ-bench.owl");
    assert_int_equal(count_rows(db, PLAIN, "SELECT * { ?s ?p ?o }"), 100836);
    check_counts(db, counts, NSP_COUNT_OF(counts));
    nsp_close(db);
}

static void vocabularies(void **state)
{
    static const known_count counts[] = {
        {"SELECT * { ?x a ?c }", 247551},
        {"SELECT * { ?x rdfs:subClassOf ?y }", 21714},
        {"SELECT * { ?x rdfs:subPropertyOf ?y }", 5891},
    };
    (void)state;
    nsp_db *const db = open_turtle("");
    load_file(db, SHARED_DIR "/data/vocabularies.nt.gz");
    check_counts(db, counts, NSP_COUNT_OF(counts));
    /* The paper's translation of rdf:type misses some. */
    assert_int_equal(count_rows(db, PLAIN,
                                "SELECT * { ?x (next::type | edge/next::sp*/next::dom"
                                " | node-1/next::sp*/next::range)/next::sc* ?c"
                                " FILTER(!isLiteral(?x)) }"),
                     243721);
    nsp_close(db);
}

int main(void)
{
    const struct CMUnitTest tests[] = {cmocka_unit_test(lubm), cmocka_unit_test(vocabularies)};
    if (!shared_has("data/lubm-1.nt.gz") || !shared_has("data/univ-bench.owl") ||
        !shared_has("data/vocabularies.nt.gz"))
        return TEST_SKIPPED;
    return cmocka_run_group_tests(tests, NULL, NULL);
}

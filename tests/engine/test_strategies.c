/* Graphs large enough for the strategies to be chosen by cost, and for their pieces to fill up.
 * Types are compared with the closure, and all pairs with searches from one start after another. */
#include "api/options.h"
#include "base/hash.h"
#include "tests/support/engine.h"

/* Of some rows: `sum` tells which they are, and `sequence` their order too. */
typedef struct {
    uint64_t rows, sum, sequence;
} digest;

static uint64_t mix(uint64_t hash, uint64_t value)
{
    hash = (hash ^ value) * 0x9E3779B97F4A7C15U;
    return hash ^ hash >> 29;
}

static digest digest_rows(nsp_query *query, uint64_t most)
{
    digest made = {0};
    for (nsp_status status; made.rows < most && (status = nsp_step(query)) != NSP_DONE;) {
        assert_int_equal(status, NSP_ROW);
        uint64_t row = 1;
        for (size_t column = 0; column < nsp_column_count(query); column++) {
            nsp_term term;
            assert_ok(nsp_column(query, column, &term));
            row = mix(row, nsp_hash_bytes(term.value.bytes, term.value.length, 0));
        }
        made = (digest){made.rows + 1, made.sum + row, mix(made.sequence, row)};
    }
    return made;
}

static digest digest_of(nsp_db *db, nsp_options options, const char *text)
{
    nsp_query *const query = prepare_with(db, &options, text);
    const digest made = digest_rows(query, UINT64_MAX);
    nsp_finalize(query);
    return made;
}

static void assert_same_rows(digest given, digest expected, const char *text)
{
    assert_true(expected.rows > 0);
    if (given.rows != expected.rows || given.sum != expected.sum)
        fail_msg("%zu rows differ from the %zu of\n%s", (size_t)given.rows, (size_t)expected.rows,
                 text);
}

/* ---- Types and subproperties --------------------------------------------------------------- */

static const char *const typed_queries[] = {
    "SELECT * { ?x a ?c }",
    "SELECT * { ?x a :C1 }",
    "SELECT * { ?x a :C5 }",
    "SELECT (COUNT(*) AS ?n) { ?x a :C0 }",
    "SELECT * { ?x :p1 ?y . ?y a ?c }",
    "SELECT * { ?x :p0 ?y . ?x a :C2 . ?y a :C1 }",
    "SELECT * { ?x :p2 ?y . ?x a ?c . ?y a ?c }",
    "SELECT * { ?c rdfs:subClassOf :C2 OPTIONAL { ?x a ?c } }",
    "SELECT * { ?x :p1 ?y ; :p0 ?y }",
    "SELECT * { ?x a :C6 . ?y :p0 ?x }",
    "SELECT * { { :n0 ?p ?y } UNION { ?x ?p :n0 } UNION { ?x :p0 :n0 } }",
};

/* By cost, and then with each of some strategies forced on, and off. */
static void compare_with_closure(nsp_db *db)
{
    const uint32_t strategies = 1U << NSP_USE_PROFILES | 1U << NSP_MARK_INSTANCES |
                                1U << NSP_FORGET_CLASSES | 1U << NSP_SCAN_HUBS;
    nsp_db *closure = NULL;
    assert_ok(nsp_materialize(db, NULL, &closure));
    for (size_t i = 0; i < NSP_COUNT_OF(typed_queries); i++) {
        const char *const text = typed_queries[i];
        const digest expected = digest_of(closure, (nsp_options){0}, text);
        assert_same_rows(digest_of(db, (nsp_options){.entailment = RDFS}, text), expected, text);
        for (uint32_t rest = strategies; rest != 0; rest &= rest - 1) {
            const nsp_forced ways[] = {{.on = rest & -rest}, {.off = rest & -rest}};
            for (size_t way = 0; way < NSP_COUNT_OF(ways); way++)
                assert_same_rows(
                    digest_of(db, (nsp_options){.entailment = RDFS, .forced = ways[way]}, text),
                    expected, text);
        }
    }
    nsp_close(closure);
}

enum { CLASSES = 700, PROPERTIES = 40, CROWD = 3000 };

/* Both hierarchies are binary trees. */
static int schema_entry(FILE *turtle, size_t n)
{
    if (fprintf(turtle, ":C%zu rdfs:subClassOf :C%zu .\n", n + 1, n / 2) < 0)
        return -1;
    return n >= PROPERTIES ? 0
                           : fprintf(turtle, ":p%zu rdfs:subPropertyOf :p%zu ; rdfs:%s :C%zu .\n",
                                     n + 1, n / 2, n % 2 ? "domain" : "range", 3 + n * 7 % 50);
}

/* Two thirds are of a few kinds, and the others each of its own. A tenth lead to and from a hub. */
static int crowd_member(FILE *turtle, size_t n)
{
    uint64_t seed = n % 3 > 0 ? n % 4 : n;
    const uint32_t class_ = random_below(&seed, CLASSES);
    const uint32_t property = random_below(&seed, PROPERTIES);
    if (n % 10 == 0 && fprintf(turtle, ":n0 :p%u :n%zu . :n%zu :p1 :n0 ; :p%u :n0 .", property, n,
                               n, property) < 0)
        return -1;
    return fprintf(turtle, ":n%zu a :C%u ; :p%u :m%zu ; :p3 %zu .\n", n, class_, property, n, n);
}

static nsp_db *open_crowd(const char *start)
{
    nsp_db *const db = open_turtle(start);
    load_generated(db, CLASSES, schema_entry);
    load_generated(db, CROWD, crowd_member);
    return db;
}

static void many_misfits_and_a_hub(void **state)
{
    (void)state;
    nsp_db *const db = open_crowd("");
    compare_with_closure(db);
    nsp_close(db);
}

static void many_exceptions(void **state)
{
    (void)state;
    nsp_db *const db = open_crowd("rdf:type rdfs:range :C5 ; rdfs:domain :C9 .");
    compare_with_closure(db);
    const nsp_options searching = {.entailment = RDFS_FULL, .forced.off = 1U << NSP_INFER_BY_TRAIT};
    for (size_t i = 0; i < NSP_COUNT_OF(typed_queries); i++)
        assert_same_rows(digest_of(db, (nsp_options){.entailment = RDFS_FULL}, typed_queries[i]),
                         digest_of(db, searching, typed_queries[i]), typed_queries[i]);
    nsp_close(db);
}

/* The bits of its number are its predicates. */
static int unique_member(FILE *turtle, size_t n)
{
    int status = fprintf(turtle, ":n%zu a :C0", n);
    for (size_t bit = 0; n >> bit != 0 && status >= 0; bit++)
        status = n >> bit & 1 ? fprintf(turtle, "; :p%zu 1", bit) : 0;
    return status < 0 ? status : fprintf(turtle, ".\n");
}

static int twin_member(FILE *turtle, size_t n)
{
    return fprintf(turtle, ":twin%zu a :C0 ; :p%zu 1 .\n", n, n);
}

static void more_profiles_than_can_be_numbered(void **state)
{
    enum { TERMS = 1 << 16 };
    static const nsp_options keeping = {.forced.on = 1U << NSP_KEEP_RARE_PROFILES};
    (void)state;
    nsp_db *const db = open_turtle(":p0 rdfs:domain :C1 . :p15 rdfs:domain :C1 .");
    load_generated(db, TERMS, unique_member);
    load_generated(db, 16, twin_member);
    assert_ok(nsp_flush(db, &keeping));
    assert_int_equal(count_rows(db, RDFS, "SELECT * { ?x a :C1 }"), TERMS / 4 * 3 + 2);
    assert_int_equal(count_rows(db, RDFS, "SELECT * { ?x a ?c }"), TERMS / 4 * 7 + 2 + 16);
    nsp_close(db);
}

enum { DEPTH = 3000 };

static int level(FILE *turtle, size_t n)
{
    return fprintf(turtle, ":C%zu rdfs:subClassOf :C%zu . :n%zu a :C%zu .\n", n + 1, n, n, n);
}

/* The lists of all classes' superclasses would take 18 MB. */
static void all_types_in_a_deep_hierarchy(void **state)
{
    (void)state;
    nsp_db *const db = open_turtle("");
    load_generated(db, DEPTH, level);
    allow_memory(db, MEGABYTES(12));
    assert_rows(db, RDFS, "SELECT (COUNT(*) AS ?n) { ?x a ?c }", "\"4501500\"");
    nsp_close(db);
}

/* ---- All pairs ----------------------------------------------------------------------------- */

static const nsp_options without_product = {.forced.off = 1U << NSP_BUILD_PRODUCT};

static void compare_with_searches(nsp_db *db, const char *text)
{
    const digest alone = digest_of(db, (nsp_options){.threads = 1}, text);
    assert_same_rows(alone, digest_of(db, without_product, text), text);
    assert_int_equal(digest_of(db, (nsp_options){.threads = 2}, text).sequence, alone.sequence);
    assert_int_equal(digest_of(db, (nsp_options){.threads = 5}, text).sequence, alone.sequence);
}

static int branch(FILE *turtle, size_t n)
{
    return fprintf(turtle, ":n%zu :p :n%zu . :n%zu :q :n%zu .\n", n + 1, n / 2, n, n * 7 % 20000);
}

static int open_tree(void **state)
{
    load_generated(*state = open_turtle(""), 20000, branch);
    return 0;
}

static int close_tree(void **state)
{
    nsp_close(*state);
    return 0;
}

static const char ancestors[] = "SELECT * { ?x :p+/:q? ?y }";

static void one_order_on_any_number_of_threads(void **state)
{
    compare_with_searches(*state, "SELECT * { ?x :p* ?y }");
    compare_with_searches(*state, "SELECT DISTINCT * { ?x :q/(:p/self::[:p])+ ?y }");
    compare_with_searches(*state, "SELECT (COUNT(*) AS ?n) { ?x (:p/:p?)+ ?y }");
}

static void a_run_that_is_cut_short(void **state)
{
    static const nsp_options threaded = {.threads = 3};
    const digest whole = digest_of(*state, threaded, ancestors);
    nsp_query *const query = prepare_with(*state, &threaded, ancestors);
    assert_int_equal(digest_rows(query, whole.rows / 2).rows, whole.rows / 2);
    assert_ok(nsp_reset(query));
    assert_int_equal(digest_rows(query, whole.rows / 3).rows, whole.rows / 3);
    nsp_cancel(query);
    nsp_status status = NSP_ROW;
    while (status == NSP_ROW)
        status = nsp_step(query);
    assert_int_equal(status, NSP_ERR_CANCELLED);
    assert_ok(nsp_reset(query));
    assert_int_equal(digest_rows(query, UINT64_MAX).sequence, whole.sequence);
    assert_ok(nsp_reset(query));
    assert_int_equal(digest_rows(query, whole.rows / 2).rows, whole.rows / 2);
    nsp_finalize(query);
    assert_int_equal(digest_of(*state, threaded, "SELECT * { ?x :p+ ?y } LIMIT 99999").rows, 99999);
}

/* Short chains come first and make the windows wide. Then come the terms of a ring. */
static int chain_or_ring(FILE *turtle, size_t n)
{
    enum { CHAINED = 20000, RING = 2500 };
    if (n < CHAINED)
        return fprintf(turtle, ":n%zu :p :n%zu .\n", n, n % 4 == 3 ? n : n + 1);
    return fprintf(turtle, ":r%zu :p :r%zu .\n", n % RING, (n + 1) % RING);
}

static void lanes_that_overflow(void **state)
{
    (void)state;
    nsp_db *const db = open_turtle("");
    load_generated(db, 22500, chain_or_ring);
    compare_with_searches(db, "SELECT (COUNT(*) AS ?n) { ?x :p+ ?y }");
    compare_with_searches(db, "SELECT (COUNT(DISTINCT ?y) AS ?n) { ?x :p+ ?y FILTER(?x = ?y) }");
    nsp_close(db);
}

/* Many answers at the end of one long chain, and many starts on it. */
static int long_way(FILE *turtle, size_t n)
{
    return fprintf(turtle, ":n%zu :p :n%zu . :m%zu :q :end%zu .\n", n, n + 1, n, n);
}

/* On the product to the end, it would take five billion steps. */
static void a_product_that_gives_up(void **state)
{
    static const char text[] = "SELECT DISTINCT * { ?x :p+/:q ?y }";
    (void)state;
    nsp_db *const db = open_turtle(":n100000 :q :end0, :a, :b .");
    load_generated(db, 100000, long_way);
    compare_with_searches(db, text);
    const nsp_options forced = {.threads = 2, .forced.on = 1U << NSP_BUILD_PRODUCT};
    assert_int_equal(digest_of(db, forced, text).rows, 300000);
    nsp_close(db);
}

enum { STAGES = 100, TRACKS = 1000 };

static int track_stage(FILE *turtle, size_t n)
{
    return fprintf(turtle, ":n%zu :p%zu :n%zu .\n", n, n / TRACKS, n + TRACKS);
}

/* A node for each state and each term would take 40 MB. */
static void no_product_for_states_with_terms_of_their_own(void **state)
{
    char text[8 * STAGES] = "SELECT * { ?x (:p0";
    size_t length = sizeof "SELECT * { ?x (:p0" - 1;
    for (size_t i = 1; i < STAGES; i++)
        length += (size_t)snprintf(text + length, sizeof text - length,
                                   i + 1 < STAGES ? "/:p%zu" : "/:p%zu)+ ?y }", i);
    (void)state;
    nsp_db *const db = open_turtle("");
    load_generated(db, (size_t)STAGES * TRACKS, track_stage);
    allow_memory(db, MEGABYTES(16));
    assert_int_equal(digest_of(db, (nsp_options){.forced.on = 1U << NSP_BUILD_PRODUCT}, text).rows,
                     TRACKS);
    nsp_close(db);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(many_misfits_and_a_hub),
        cmocka_unit_test(many_exceptions),
        cmocka_unit_test(more_profiles_than_can_be_numbered),
        cmocka_unit_test(all_types_in_a_deep_hierarchy),
        cmocka_unit_test_setup_teardown(one_order_on_any_number_of_threads, open_tree, close_tree),
        cmocka_unit_test_setup_teardown(a_run_that_is_cut_short, open_tree, close_tree),
        cmocka_unit_test(lanes_that_overflow),
        cmocka_unit_test(a_product_that_gives_up),
        cmocka_unit_test(no_product_for_states_with_terms_of_their_own),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}

/* The constraints and exponents of the paper, measured on what the command writes. */
#include <math.h>
#include <stdlib.h>
#include <string.h>

#include "tests/support/engine.h"
#include "tests/support/generated.h"

#define QUERY(text) "PREFIX : <http://example.org/powergen/> SELECT " text

enum { SEEDS = 4, MOST_LEVELS = 65 };

typedef struct {
    unsigned classes, depth;
    double class_exponent, property_exponent;
    bool is_dag;
    unsigned seed;
} request;

static nsp_db *open_schema(request asked)
{
    char text[5][40];
    (void)snprintf(text[0], sizeof text[0], "--classes=%u", asked.classes);
    (void)snprintf(text[1], sizeof text[1], "--depth=%u", asked.depth);
    (void)snprintf(text[2], sizeof text[2], "--class-exponent=%g", asked.class_exponent);
    (void)snprintf(text[3], sizeof text[3], "--property-exponent=%g", asked.property_exponent);
    (void)snprintf(text[4], sizeof text[4], "--seed=%u", asked.seed);
    return open_generated(generate("powergen", "--instances=0", "--attributes=0", text[0], text[1],
                                   text[2], text[3], text[4], asked.is_dag ? "--dag" : NULL));
}

/* The number at the end of a name, or the value of a count. */
static unsigned number_at(nsp_query *query, size_t column)
{
    nsp_term term;
    assert_ok(nsp_column(query, column, &term));
    unsigned number = 0;
    for (size_t i = 0; i < term.value.length; i++)
        if (term.value.bytes[i] >= '0' && term.value.bytes[i] <= '9')
            number = 10 * number + (unsigned)(term.value.bytes[i] - '0');
    return number;
}

/* The counts in the first column, and zeros after them. */
static unsigned *read_counts(nsp_db *db, const char *text, unsigned room)
{
    unsigned *const counts = calloc(room + 1, sizeof *counts);
    assert_non_null(counts);
    nsp_query *const query = prepare_query(db, PLAIN, text);
    for (unsigned i = 0; i < room && nsp_step(query) == NSP_ROW; i++)
        counts[i] = number_at(query, 0);
    nsp_finalize(query);
    return counts;
}

/* ---- Least squares on a log-log plot, as in the paper -------------------------------------- */

typedef struct {
    double count, x, y, xx, xy, yy;
} plot;

static void add_point(plot *p, double x, double y)
{
    x = log(x);
    y = log(y);
    *p = (plot){p->count + 1, p->x + x, p->y + y, p->xx + x * x, p->xy + x * y, p->yy + y * y};
}

static void assert_line(plot p, double exponent, double tolerance, double least_correlation)
{
    const double xx = p.count * p.xx - p.x * p.x;
    const double xy = p.count * p.xy - p.x * p.y;
    const double yy = p.count * p.yy - p.y * p.y;
    const double fitted = -xy / xx;
    const double correlation = -xy / sqrt(xx * yy);
    if (!(fabs(fitted - exponent) <= tolerance && correlation >= least_correlation))
        fail_msg("the exponent is %.3f, not %.3f, with correlation %.3f", fitted, exponent,
                 correlation);
}

/* ---- The subsumption graph ----------------------------------------------------------------- */

/* The density, in bins of doubling width up to the last that holds a few classes. A bin stands at
 * the geometric mean of its least and greatest number. */
static plot plot_density(const unsigned *descendants, unsigned inner)
{
    plot density = {0};
    for (unsigned low = 1, left = inner;; low *= 2) {
        unsigned count = 0;
        for (; left > 1 && descendants[left - 1] < 2 * low; left--)
            count++;
        if (count < 4 || left == 1)
            return density;
        add_point(&density, sqrt(low * (2.0 * low - 1)), (double)count / low);
    }
}

static void check_descendants(nsp_db *db, request asked, bool fits_exponent)
{
    const unsigned inner = asked.classes / 4;
    unsigned *const descendants =
        read_counts(db,
                    QUERY("(COUNT(*) AS ?n) { ?d rdfs:subClassOf+ ?c } GROUP BY ?c"
                          " ORDER BY xsd:integer(STRAFTER(STR(?c), 'Class'))"),
                    asked.classes);
    assert_int_equal(descendants[0], asked.classes - 1);
    for (unsigned rank = 1; rank < inner; rank++)
        assert_in_range(descendants[rank], 1, descendants[rank - 1]);
    assert_int_equal(descendants[inner], 0);
    if (fits_exponent)
        assert_line(plot_density(descendants, inner), asked.class_exponent, 0.1, 0.99);
    free(descendants);
}

/* Returns the fullest level. */
static unsigned check_levels(nsp_db *db, request asked)
{
    unsigned *const level = calloc(asked.classes, sizeof *level);
    assert_non_null(level);
    nsp_query *const links =
        prepare_query(db, PLAIN,
                      QUERY("?child ?parent { ?child rdfs:subClassOf ?parent }"
                            " ORDER BY xsd:integer(STRAFTER(STR(?parent), 'Class'))"));
    while (nsp_step(links) == NSP_ROW) {
        const unsigned child = number_at(links, 0);
        const unsigned parent = number_at(links, 1);
        assert_in_range(child, parent + 1, asked.classes - 1); /* so there is no cycle */
        if (level[child] <= level[parent])
            level[child] = level[parent] + 1;
    }
    nsp_finalize(links);
    unsigned sizes[MOST_LEVELS] = {0};
    unsigned fullest = 0;
    for (unsigned class = 0; class < asked.classes; class ++) {
        assert_in_range(level[class], class > 0, asked.depth);
        if (++sizes[level[class]] > sizes[fullest])
            fullest = level[class];
    }
    assert_true(sizes[asked.depth] > 0);
    free(level);
    return fullest;
}

static void check_links(nsp_db *db, request asked)
{
    const size_t links = count_rows(db, PLAIN, QUERY("* { ?c rdfs:subClassOf ?d }"));
    if (!asked.is_dag)
        assert_int_equal(links, asked.classes - 1);
    else if (asked.classes >= 300)
        assert_true(links > asked.classes * 1.02);
    assert_rows(db, PLAIN,
                QUERY("* { ?c rdfs:subClassOf/rdfs:subClassOf+ ?d . ?c rdfs:subClassOf ?d }"), "");
}

/* ---- The property graph -------------------------------------------------------------------- */

/* Small degrees are left out of the fit, since rounding makes steps of them. */
static void check_degrees(nsp_db *db, request asked)
{
    unsigned *const degrees = read_counts(
        db,
        QUERY("(COUNT(*) AS ?n) { ?p rdfs:domain|rdfs:range ?c } GROUP BY ?c ORDER BY DESC(?n)"),
        asked.classes);
    plot by_rank = {0};
    unsigned sum = 0;
    for (unsigned rank = 0; degrees[rank] > 0; rank++) {
        sum += degrees[rank];
        if (degrees[rank] > 3)
            add_point(&by_rank, rank + 1, degrees[rank]);
    }
    assert_int_equal(sum, 2 * asked.classes);
    assert_true(degrees[asked.classes / 2 - 1] > 0 && degrees[asked.classes / 2] == 0);
    assert_line(by_rank, asked.property_exponent, 0.03, 0.99);
    free(degrees);
}

static void check_loops_and_repeats(nsp_db *db, request asked)
{
    const size_t loops = count_rows(db, PLAIN, QUERY("* { ?p rdfs:domain ?c ; rdfs:range ?c }"));
    const size_t pairs = count_rows(
        db, PLAIN, QUERY("DISTINCT ?c ?d { ?p rdfs:domain ?c ; rdfs:range ?d FILTER(?c != ?d) }"));
    assert_float_equal((double)loops / asked.classes, 0.126, 0.005);
    assert_float_equal((double)(asked.classes - loops - pairs) / asked.classes, 0.177, 0.005);
}

/* ---- Tests --------------------------------------------------------------------------------- */

static unsigned check_schema(request asked)
{
    nsp_db *const db = open_schema(asked);
    check_descendants(db, asked, true);
    check_links(db, asked);
    check_degrees(db, asked);
    if (asked.property_exponent < 1)
        check_loops_and_repeats(db, asked);
    const unsigned fullest = check_levels(db, asked);
    nsp_close(db);
    return fullest;
}

/* Level 4 is the fullest. A DAG has as many ancestors on shorter paths, so there it may be 3. */
static void the_usual_schemas_meet_every_constraint(void **state)
{
    (void)state;
    for (unsigned i = 0; i < 2 * SEEDS; i++)
        assert_in_range(check_schema((request){1000, 6, 1.7, 0.8, i % 2, i / 2}), 4 - i % 2, 4);
}

static void other_exponents_are_met(void **state)
{
    (void)state;
    for (unsigned i = 0; i < 2 * SEEDS; i++) {
        check_schema((request){2000, 9, 1.54, 0.6, i % 2, i / 2});
        check_schema((request){2000, 7, 2.2, 1.3, i % 2, i / 2});
        check_schema((request){4000, 5, 2.47, 2.18, i % 2, i / 2});
    }
}

static void large_schemas_meet_them_too(void **state)
{
    (void)state;
    check_schema((request){100000, 6, 1.7, 0.8, .is_dag = false});
    check_schema((request){SANITIZED ? 10000 : 100000, 6, 1.7, 0.8, .is_dag = true});
}

static void extreme_requests_keep_the_shape(void **state)
{
    static const request extremes[] = {{8, 2, 1.1, 0},    {9, 2, 4, 4},    {13, 3, 1.1, 1},
                                       {256, 64, 1.1, 4}, {299, 64, 4, 0}, {299, 2, 1.1, 1}};
    (void)state;
    for (unsigned i = 0; i < 2 * SEEDS * NSP_COUNT_OF(extremes); i++) {
        request asked = extremes[i / (2 * SEEDS)];
        asked.is_dag = i % 2;
        asked.seed = i;
        nsp_db *const db = open_schema(asked);
        check_descendants(db, asked, false);
        check_links(db, asked);
        check_levels(db, asked);
        nsp_close(db);
    }
}

static void the_domain_level_has_the_most_properties(void **state)
{
    (void)state;
    nsp_db *const db = open_generated(generate("powergen", "--instances=0", "--domain-level=3"));
    assert_rows(db, PLAIN,
                QUERY("(COUNT(*) AS ?level) { ?c rdfs:subClassOf+ ?ancestor { SELECT ?c"
                      " { ?p rdfs:domain ?c } GROUP BY ?c ORDER BY DESC(COUNT(*)) LIMIT 1 } }"),
                "\"3\"");
    nsp_close(db);
}

static void check_instances(nsp_db *db)
{
    assert_int_equal(count_rows(db, PLAIN, QUERY("* { ?p rdfs:range xsd:string }")), 100);
    assert_in_range(count_rows(db, PLAIN, QUERY("* { ?p rdfs:subPropertyOf ?q }")), 50, 200);
    assert_in_range(count_rows(db, PLAIN, QUERY("* { ?p rdfs:domain ?c . ?x ?p ?y }")), 39000,
                    40000);
    assert_int_equal(count_rows(db, PLAIN, QUERY("* { ?x a/rdfs:subClassOf* :Class0 }")), 8000);
    assert_in_range(count_rows(db, RDFS, QUERY("* { ?x a :Class0 }")), 9000, 10000);
    /* Domains and ranges, those of superproperties too, add nothing to a stated type. */
    assert_rows(db, PLAIN,
                QUERY("* { { ?x ?p [] . ?p rdfs:subPropertyOf*/rdfs:domain ?c } UNION"
                      "    { [] ?p ?x . ?p rdfs:subPropertyOf*/rdfs:range ?c }"
                      " ?x a ?stated FILTER NOT EXISTS { ?stated rdfs:subClassOf* ?c } }"),
                "");
}

static void instances_follow_the_schema_and_answer_the_queries(void **state)
{
    static const char *const seeds[SEEDS] = {"0", "1", "2", "3"};
    (void)state;
    for (unsigned i = 0; i < 2 * SEEDS; i++) {
        nsp_db *const db = open_generated(generate("powergen", "--instances=10000", "--seed",
                                                   seeds[i / 2], i % 2 ? "--dag" : NULL));
        check_instances(db);
        assert_queries_have_answers(db, "powergen");
        nsp_close(db);
    }
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(the_usual_schemas_meet_every_constraint),
        cmocka_unit_test(other_exponents_are_met),
        cmocka_unit_test(large_schemas_meet_them_too),
        cmocka_unit_test(extreme_requests_keep_the_shape),
        cmocka_unit_test(the_domain_level_has_the_most_properties),
        cmocka_unit_test(instances_follow_the_schema_and_answer_the_queries),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}

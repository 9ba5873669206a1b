/* The arithmetic of nsparql-bench, on times that are given. */
#include <math.h>

#include "bench/compare/results.h"
#include "tests/support/test.h"

#define assert_near(actual, expected) assert_true(fabs((actual) - (expected)) < 1e-9)

/* The closure costs 1,000 ms. */
static const results prepared = {.prepared = {{.milliseconds = 500}, {.milliseconds = 1500}}};

static trial timed(double translation, double closure)
{
    trial t = {0};
    t.on[TRANSLATION].times[EVERY_ROW] = (timing){.runs = 1, .median = translation};
    t.on[CLOSURE].times[EVERY_ROW] = (timing){.runs = closure > 0, .median = closure};
    return t;
}

static comparison compared(trial t)
{
    return compare(&prepared, &t, 1, EVERY_ROW);
}

static void quartiles_are_interpolated(void **state)
{
    (void)state;
    timing t = {0};
    summarize((double[]){40, 10, 1000, 20}, 4, &t);
    assert_int_equal(t.runs, 4);
    assert_near(t.least, 10);
    assert_near(t.lower_quartile, 17.5);
    assert_near(t.median, 30);
    assert_near(t.upper_quartile, 280);
    assert_near(t.most, 1000);
    summarize((double[]){7}, 1, &t);
    assert_near(t.lower_quartile, 7);
    assert_near(t.upper_quartile, 7);
}

static void under_a_millisecond_counts_as_equal(void **state)
{
    (void)state;
    const comparison close = compared(timed(1, 0.25));
    assert_near(close.ratio, 1);
    assert_near(close.raw_ratio, 4);
    assert_near(close.payoff, 0);
    assert_near(compared(timed(0.25, 1)).ratio, 1);
    assert_near(compared(timed(1.25, 0.25)).ratio, 5);
}

static void the_closure_pays_off_only_if_it_is_faster(void **state)
{
    (void)state;
    assert_near(compared(timed(5, 2)).payoff, 334);
    assert_near(compared(timed(5000, 2)).payoff, 1);
    assert_near(compared(timed(2, 5)).payoff, 0);
}

static void the_mean_is_of_the_queries_timed_on_both_sides(void **state)
{
    (void)state;
    const trial trials[] = {timed(32, 2), timed(10, 20), timed(0.8, 0.1), timed(99, 0)};
    const comparison mean = compare(&prepared, trials, 4, EVERY_ROW);
    assert_int_equal(mean.queries, 3);
    assert_near(mean.ratio, 2);
    assert_near(mean.raw_ratio, 4);
    assert_near(mean.worst_ratio, 16);
    assert_near(mean.payoff, 150);
    assert_int_equal(compare(&prepared, trials, 4, COUNTING).queries, 0);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(quartiles_are_interpolated),
        cmocka_unit_test(under_a_millisecond_counts_as_equal),
        cmocka_unit_test(the_closure_pays_off_only_if_it_is_faster),
        cmocka_unit_test(the_mean_is_of_the_queries_timed_on_both_sides),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}

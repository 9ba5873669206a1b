/* The aggregate functions. */
#include "tests/expr/calculating.h"

/* The values are the arguments of a COALESCE, which is only there to hold them. */
typedef struct {
    const char *aggregate, *values, *result;
} aggregation;

/* Adds the values to two groups by turns, and gives the result of the second. */
static nsp_status aggregate(desk *self, nsp_accumulator **accumulator, nsp_id *result)
{
    NSP_TRY(desk_start(self));
    NSP_TRY(nsp_accumulator_new(self->calculator, desk_expr(self, 0), accumulator));
    const nsp_expr *const list = desk_expr(self, 1);
    for (size_t i = 0; i < list->argument_count; i++) {
        nsp_id values[2];
        NSP_TRY(desk_evaluate(self, &list->arguments[i], 2, values));
        NSP_TRY(nsp_accumulator_add(*accumulator, (const uint32_t[]){0, 70}, values, 2));
    }
    return nsp_accumulator_result(*accumulator, 70, result);
}

static void check(nsp_task *task, const aggregation *tried)
{
    char list[256];
    (void)snprintf(list, sizeof list, "COALESCE(%s)", tried->values);
    for (size_t failing = 1, left = 0; left == 0; failing++) {
        desk self;
        desk_open(&self, task,
                  (const char *const[]){tried->aggregate, list,
                                        tried->result ? tried->result : "1/0", NULL});
        nsp_accumulator *accumulator = NULL;
        nsp_id result = NSP_NO_ID;
        task->heap->fail_after = failing;
        const nsp_status status = aggregate(&self, &accumulator, &result);
        left = atomic_exchange(&task->heap->fail_after, 0);
        assert_int_equal(status, left > 0 ? NSP_OK : NSP_ERR_NO_MEMORY);
        if (status == NSP_OK && !desk_has(&self, result, &desk_expr(&self, 2)->constant))
            fail_msg("%s of %s", tried->aggregate, tried->values);
        nsp_accumulator_free(accumulator);
        desk_close(&self);
    }
}

static void aggregates_give_their_results(void **state)
{
    /* NULL stands for an error. */
    static const aggregation examples[] = {
        {"COUNT(?x)", "", "0"},
        {"COUNT(?x)", ":a, 1/0, 'b'", "2"},
        {"SUM(?x)", "", "0"},
        {"SUM(?x)", "'01'^^xsd:byte", "1"},
        {"SUM(?x)", "1, 2.2", "3.2"},
        {"SUM(?x)", "2E-1, 0.2", "4.0E-1"},
        {"SUM(?x)", "9223372036854775807, 9223372036854775807, 2", "18446744073709551616"},
        {"SUM(?x)", "1, 'a', 2", NULL},
        {"SUM(?x)", "1/0, 2", NULL},
        {"AVG(?x)", "", "0"},
        {"AVG(?x)", "1, 2, 3", "2.0"},
        {"AVG(?x)", "1, '2'^^xsd:float", "'1.5E0'^^xsd:float"},
        {"AVG(?x)", "1, BNODE()", NULL},
        {"MIN(?x)", "", NULL},
        {"MIN(?x)", "10, 02, 2.5e0", "02"},
        {"MIN(?x)", "1, :a", ":a"},
        {"MIN(?x)", "1, 1/0, 2", NULL},
        {"MAX(?x)", "", NULL},
        {"MAX(?x)", "9, 10, :a", "10"},
        {"MAX(?x)", "9, 1/0, 10", NULL},
        {"SAMPLE(?x)", "", NULL},
        {"SAMPLE(?x)", "1/0, :a, 1/0", ":a"},
        {"GROUP_CONCAT(?x)", "", "''"},
        {"GROUP_CONCAT(?x)", "'a'@en, 'b'@en", "'a b'"},
        {"GROUP_CONCAT(?x; SEPARATOR='|')", "'', 01, :a", "'|01|http://e/a'"},
        {"GROUP_CONCAT(?x)", "'a', BNODE()", NULL},
        {"GROUP_CONCAT(?x)", "1/0, 'a'", NULL},
        {":unknown(DISTINCT ?x)", "1", NULL},
    };
    for (size_t i = 0; i < NSP_COUNT_OF(examples); i++)
        check(*state, &examples[i]);
}

static void rows_are_counted_without_values(void **state)
{
    desk self;
    DESK_OPEN(&self, *state, "COUNT(*)", "5000000001", "2");
    nsp_accumulator *count = NULL;
    assert_ok(desk_start(&self));
    assert_ok(nsp_accumulator_new(self.calculator, desk_expr(&self, 0), &count));
    assert_ok(nsp_accumulator_add(count, NULL, NULL, 2500000000));
    assert_ok(nsp_accumulator_add(count, NULL, NULL, 2500000000));
    assert_ok(nsp_accumulator_add(count, (const uint32_t[]){1, 0, 1}, NULL, 3));
    for (uint32_t group = 0; group < 2; group++) {
        nsp_id result = NSP_NO_ID;
        assert_ok(nsp_accumulator_result(count, group, &result));
        assert_true(desk_has(&self, result, &desk_expr(&self, 1 + group)->constant));
    }
    nsp_accumulator_free(count);
    desk_close(&self);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        task_test(aggregates_give_their_results),
        task_test(rows_are_counted_without_values),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}

/* What a calculator keeps between rows, batches and runs. */
#include "tests/expr/calculating.h"

static nsp_id intern(desk *self, nsp_term term)
{
    nsp_id id = NSP_NO_ID;
    assert_ok(nsp_terms_intern(&self->terms, &term, &id));
    return id;
}

static void blank_nodes_last_for_a_row_of_a_batch(void **state)
{
    desk self;
    DESK_OPEN(&self, *state, "BNODE('a')", "BNODE(LCASE('A'))");
    desk_store(&self, resource(NSP_BLANK, "new_0"));
    desk_store(&self, resource(NSP_BLANK, "new1_0"));
    assert_ok(desk_start(&self));
    nsp_id first[2];
    nsp_id again[2];
    nsp_id later[3];
    assert_ok(desk_evaluate(&self, desk_expr(&self, 0), 2, first));
    assert_ok(nsp_calculator_new_blank(self.calculator, &later[2]));
    assert_ok(desk_evaluate(&self, desk_expr(&self, 1), 2, again));
    nsp_calculator_next_batch(self.calculator);
    assert_ok(desk_evaluate(&self, desk_expr(&self, 0), 2, later));
    assert_memory_equal(first, again, sizeof first);
    const nsp_id all[] = {first[0], first[1], later[0], later[1], later[2]};
    for (size_t i = 0; i < NSP_COUNT_OF(all); i++) {
        assert_int_equal(nsp_terms_kind(&self.terms, all[i]), NSP_BLANK);
        assert_true(all[i] >= nsp_terms_stored_end(&self.terms));
        for (size_t j = 0; j < i; j++)
            assert_int_not_equal(all[i], all[j]);
    }
    desk_close(&self);
}

static void ids_can_be_given_out_anew(void **state)
{
    desk self;
    DESK_OPEN(&self, *state, "?a < ?b", "true", "false");
    assert_ok(desk_start(&self));
    nsp_program *program = NULL;
    assert_ok(nsp_program_new(self.calculator, desk_expr(&self, 0), &program));
    static const char *const numbers[] = {"1", "2", "1"};
    for (size_t round = 0; round < 3; round++) {
        nsp_id a = intern(&self, literal(numbers[round % 2], NSP_XSD "integer"));
        nsp_id b = intern(&self, literal(numbers[round % 2 + 1], NSP_XSD "integer"));
        nsp_id result = NSP_NO_ID;
        desk_bind(&self, "a", &a);
        desk_bind(&self, "b", &b);
        assert_ok(nsp_program_evaluate(program, &(nsp_batch){1, self.columns}, &result));
        assert_true(desk_has(&self, result, &desk_expr(&self, 1 + round % 2)->constant));
        nsp_terms_free(&self.terms);
        nsp_calculator_forget_own_terms(self.calculator);
    }
    desk_close(&self);
}

/* The caches of values and patterns overflow, and each result moves the query's own terms. */
static void many_rows_give_only_their_results(void **state)
{
    desk self;
    DESK_OPEN(&self, *state, "IF(REGEX(STR(?n), CONCAT('^', STR(?n))), STR(?n + ?n - ?n), 0)");
    nsp_id numbers[NSP_BATCH_ROWS];
    nsp_id results[NSP_BATCH_ROWS];
    char texts[NSP_BATCH_ROWS][32];
    for (size_t i = 0; i < NSP_BATCH_ROWS; i++) {
        (void)sprintf(texts[i], "%s%zu", i % 2 ? "99999999999999999999" : "", i);
        numbers[i] = intern(&self, literal(texts[i], NSP_XSD "integer"));
    }
    desk_bind(&self, "n", numbers);
    assert_ok(desk_start(&self));
    for (int pass = 0; pass < 2; pass++) {
        assert_ok(desk_evaluate(&self, desk_expr(&self, 0), NSP_BATCH_ROWS, results));
        for (size_t i = 0; i < NSP_BATCH_ROWS; i++)
            assert_int_equal(results[i], intern(&self, literal(texts[i], "")));
    }
    /* The numbers, their strings and the constant '^': nothing computed on the way. */
    assert_int_equal(nsp_terms_end(&self.terms), 1 + 2 * NSP_BATCH_ROWS + 1);
    desk_close(&self);
}

static void now_is_read_once_for_each_run(void **state)
{
    desk self;
    DESK_OPEN(&self, *state, "NOW()");
    assert_ok(desk_start(&self));
    nsp_id times[NSP_BATCH_ROWS];
    assert_ok(desk_evaluate(&self, desk_expr(&self, 0), NSP_BATCH_ROWS, times));
    assert_int_equal(times[0], times[NSP_BATCH_ROWS - 1]);
    nsp_calculator_restart(self.calculator);
    assert_ok(desk_evaluate(&self, desk_expr(&self, 0), 1, times));
    assert_int_not_equal(times[0], times[1]);
    desk_close(&self);
}

static void collect(void *user, const nsp_error *warning)
{
    nsp_buffer_format(user, "%s\n", warning->message);
}

static void mistakes_get_one_warning(void **state)
{
    nsp_task *const task = *state;
    nsp_buffer warnings = {.heap = task->heap};
    task->warn = collect;
    task->warn_user = &warnings;
    desk self;
    DESK_OPEN(&self, task, "COALESCE(:f(1), REGEX(STRUUID(), '(a'))");
    assert_ok(desk_start(&self));
    nsp_id results[3];
    assert_ok(desk_evaluate(&self, desk_expr(&self, 0), 3, results));
    assert_string_equal(nsp_buffer_text(&warnings).bytes,
                        "unknown function <http://e/f>: calling it gives an error\n"
                        "the regular expression \"(a\" gives an error: a ( is not closed\n");
    nsp_buffer_free(&warnings);
    desk_close(&self);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        task_test(blank_nodes_last_for_a_row_of_a_batch),
        task_test(ids_can_be_given_out_anew),
        task_test(many_rows_give_only_their_results),
        task_test(now_is_read_once_for_each_run),
        task_test(mistakes_get_one_warning),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}

/* Errors, warnings and the limits of a task. */
#include "base/text.h"
#include "base/utf8.h"
#include "tests/support/test.h"

static const nsp_error *fail_in(nsp_task *task, nsp_text document, size_t offset)
{
    const nsp_place place = nsp_place_in("file", document, offset);
    nsp_task_describe(task, NSP_ERR_SYNTAX, &place, "found %.*s", NSP_QUOTED(document));
    return &task->error;
}

static void the_caret_is_under_the_fault(void **state)
{
    /* The fault is at the "!", or else at the end. */
    static const struct {
        const char *document;
        uint64_t line, column;
        const char *excerpt;
    } cases[] = {
        {"", 1, 1, "\n^"},
        {"ab!c\nd", 1, 3, "ab!c\n  ^"},
        {"a\r\nb\rc\n\nd!\r\n", 5, 2, "d!\n ^"},
        {"a\n", 2, 1, "\n^"},
        {"\t\xC3\xA9!", 1, 3, " \xC3\xA9!\n  ^"},
        {"\xE6\x97\xA5!", 1, 2, "\xE6\x97\xA5!\n  ^"},
        {"e\xCC\x81!", 1, 3, "e\xCC\x81!\n ^"},
    };
    for (size_t i = 0; i < NSP_COUNT_OF(cases); i++) {
        const char *const document = cases[i].document;
        const nsp_error *const error =
            fail_in(*state, nsp_text_of(document), strcspn(document, "!"));
        assert_string_equal(nsp_error_source(error), "file");
        assert_int_equal(nsp_error_line(error), cases[i].line);
        assert_int_equal(nsp_error_column(error), cases[i].column);
        assert_string_equal(nsp_error_excerpt(error), cases[i].excerpt);
    }
}

static void a_long_line_is_cut_around_the_fault(void **state)
{
    char line[2000];
    memset(line, 'a', sizeof line);
    line[1000] = '!';
    const nsp_error *const error = fail_in(*state, (nsp_text){line, sizeof line}, 1000);
    const char *const second = strchr(error->excerpt, '\n') + 1;
    assert_int_equal(error->column, 1001);
    assert_memory_equal(error->excerpt, "...", 3);
    assert_memory_equal(second - 4, "...", 3);
    assert_int_equal(strcspn(error->excerpt, "!"), strcspn(second, "^"));
}

static size_t count_controls(const char *string)
{
    size_t controls = 0;
    for (size_t length = 0; *string; string += length) {
        uint32_t c = 0;
        length = nsp_utf8_decode(string, strlen(string), &c);
        assert_int_not_equal(length, 0);
        controls += nsp_is_control(c);
    }
    return controls;
}

static void any_bytes_give_an_error_that_is_safe_to_print(void **state)
{
    uint64_t seed = 6;
    for (int round = 0; round < 2000; round++) {
        char bytes[400];
        const uint32_t length = random_below(&seed, sizeof bytes);
        for (size_t i = 0; i < length; i++)
            bytes[i] = (char)random_below(&seed, 256);
        const nsp_error *const error =
            fail_in(*state, (nsp_text){bytes, length}, random_below(&seed, length + 1));
        assert_int_equal(count_controls(error->message), 0);
        assert_int_equal(count_controls(error->excerpt), 1); /* the line feed before the caret */
    }
}

static void polling_notices_cancellation_and_the_deadline(void **state)
{
    nsp_task *const task = *state;
    task->timeout = 1e6;
    nsp_task_start(task);
    assert_ok(nsp_task_poll(task));
    task->deadline -= 2e6;
    assert_int_equal(nsp_task_poll(task), NSP_ERR_LIMIT);
    nsp_task_start(task);
    assert_ok(nsp_error_status(&task->error));
    task->cancelled = true;
    assert_int_equal(nsp_task_poll(task), NSP_ERR_CANCELLED);
}

static void concluding_keeps_only_a_matching_error(void **state)
{
    nsp_task *const task = *state;
    assert_int_equal(nsp_task_conclude(task, nsp_fail(task, NSP_ERR_IO, "disk")), NSP_ERR_IO);
    assert_string_equal(nsp_error_message(&task->error), "disk");
    assert_int_equal(nsp_task_conclude(task, NSP_ERR_NO_MEMORY), NSP_ERR_NO_MEMORY);
    assert_string_equal(nsp_error_message(&task->error), "out of memory");
}

static void keep_warning(void *kept, const nsp_error *warning)
{
    *(nsp_error *)kept = *warning;
}

static void a_warning_is_no_error(void **state)
{
    nsp_task *const task = *state;
    nsp_error heard = {.status = NSP_ERR_IO};
    nsp_warn(task, NULL, "unheard");
    task->warn = keep_warning;
    task->warn_user = &heard;
    nsp_warn(task, &(nsp_place){.source = "file", .line = 7}, "odd %d", 1);
    assert_ok(heard.status);
    assert_string_equal(heard.message, "odd 1");
    assert_int_equal(heard.line, 7);
    assert_int_equal(heard.column, 0);
    assert_string_equal(task->error.message, "");
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        task_test(the_caret_is_under_the_fault),
        task_test(a_long_line_is_cut_around_the_fault),
        task_test(any_bytes_give_an_error_that_is_safe_to_print),
        task_test(polling_notices_cancellation_and_the_deadline),
        task_test(concluding_keeps_only_a_matching_error),
        task_test(a_warning_is_no_error),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}

/* The W3C suites of the five RDF 1.1 syntaxes. */
#include "tests/formats/reading.h"

#define INDEX "w3c/index/rdf-syntax.json"

static bool passes(nsp_task *task, const json_t *test, nsp_read_settings settings)
{
    char path[4096];
    (void)snprintf(path, sizeof path, "%s/w3c/%s", SHARED_DIR,
                   json_string_value(json_object_get(test, "file")));
    settings.base = nsp_text_of(json_string_value(json_object_get(test, "base")));
    reading read;
    /* Nothing in this one's content says that it is RDF. */
    if (strstr(path, "rdf-element-not-mandatory"))
        settings.source = NULL;
    const nsp_read_sink sink = start_reading(task, &read);
    const nsp_status status = nsp_read_file(task, path, &settings, &sink);

    const json_t *const quads = json_object_get(json_object_get(test, "expected"), "quads");
    term_table expected = {.columns = 4};
    term_table_add_json(&expected, quads);
    const bool passed =
        json_is_true(json_object_get(test, "valid"))
            ? status == NSP_OK && (!quads || term_tables_isomorphic(&read.quads, &expected))
            : status == NSP_ERR_SYNTAX && task->error.line > 0 && task->error.column > 0;
    if (!passed)
        print_error("%s: status %d, %s\n", path, status, task->error.message);
    term_table_free(&expected);
    term_table_free(&read.quads);
    return passed;
}

static void run_suite(nsp_task *task, nsp_read_settings settings, bool valid_only)
{
    json_t *const index = json_load_file(SHARED_DIR "/" INDEX, JSON_ALLOW_NUL, NULL);
    const json_t *const cases = json_object_get(index, "cases");
    assert_int_equal(json_array_size(cases), 992);
    size_t failures = 0;
    for (size_t i = 0; i < json_array_size(cases); i++) {
        const json_t *const test = json_array_get(cases, i);
        if (!valid_only || json_is_true(json_object_get(test, "valid")))
            failures += !passes(task, test, settings);
    }
    json_decref(index);
    assert_int_equal(failures, 0);
}

static void all_cases_pass_under_strict(void **state)
{
    run_suite(*state, (nsp_read_settings){.strict = true}, false);
}

static void valid_cases_read_the_same_under_any_name(void **state)
{
    static const char *const names[] = {"-", "a.nt", "a.nq", "a.ttl", "a.trig", "a.rdf"};
    for (size_t i = 0; i < NSP_COUNT_OF(names); i++)
        run_suite(*state, (nsp_read_settings){.source = names[i]}, true);
}

static void valid_cases_lose_nothing_when_errors_are_skipped(void **state)
{
    run_suite(*state, (nsp_read_settings){.skip_errors = true}, true);
    run_suite(*state, (nsp_read_settings){.source = "-", .skip_errors = true}, true);
}

int main(void)
{
    if (!shared_has(INDEX))
        return TEST_SKIPPED;
    const struct CMUnitTest tests[] = {
        task_test(all_cases_pass_under_strict),
        task_test(valid_cases_read_the_same_under_any_name),
        task_test(valid_cases_lose_nothing_when_errors_are_skipped),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}

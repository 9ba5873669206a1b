/* Every query of the W3C suites is accepted or refused as they say. */
#include <jansson.h>
#include <stdio.h>

#include "tests/parser/parsing.h"

static void read_query(const char *name, nsp_buffer *text)
{
    char chunk[4096];
    (void)snprintf(chunk, sizeof chunk, SHARED_DIR "/w3c/%s", name);
    FILE *const file = fopen(chunk, "rb");
    assert_non_null(file);
    nsp_buffer_clear(text);
    while (file && !feof(file) && !ferror(file))
        nsp_buffer_add(text, (nsp_text){chunk, fread(chunk, 1, sizeof chunk, file)});
    assert_true(file && fclose(file) == 0);
}

/* Replaces a query by its print. */
static nsp_status reprint(nsp_task *task, nsp_buffer *text, nsp_form *form)
{
    const nsp_parse_settings settings = {.base = NSP_TEXT("http://example.org/dir/query"),
                                         .is_builtin = nsp_is_builtin};
    nsp_tree tree;
    NSP_TRY(nsp_parse_query(task, nsp_buffer_text(text), &settings, &tree));
    *form = tree.form;
    nsp_buffer_clear(text);
    nsp_prefixes_free(&tree.prefixes);
    nsp_print_select(text, &tree, &tree.select, print_term);
    nsp_tree_free(&tree);
    return text->status;
}

/* The first reading may renumber the blank nodes; after that the print must not change. */
static bool print_settles(nsp_task *task, nsp_buffer *text)
{
    nsp_form form = NSP_FORM_SELECT;
    nsp_buffer again = {.heap = task->heap};
    bool settles = reprint(task, text, &form) == NSP_OK;
    nsp_buffer_add(&again, nsp_buffer_text(text));
    settles = settles && reprint(task, &again, &form) == NSP_OK &&
              nsp_text_equal(nsp_buffer_text(text), nsp_buffer_text(&again));
    nsp_buffer_free(&again);
    return settles;
}

static bool passes(nsp_task *task, const json_t *test, nsp_buffer *text)
{
    nsp_form form = NSP_FORM_SELECT;
    read_query(json_string_value(json_object_get(test, "file")), text);
    const nsp_status status = reprint(task, text, &form);
    if (json_is_false(json_object_get(test, "valid")))
        return status == NSP_ERR_SYNTAX && task->error.line > 0;
    return status == NSP_OK && (form != NSP_FORM_SELECT || print_settles(task, text));
}

static void run_index(nsp_task *task, const char *path)
{
    json_t *const index = json_load_file(path, JSON_ALLOW_NUL, NULL);
    const json_t *const cases = json_object_get(index, "cases");
    nsp_buffer text = {.heap = task->heap};
    size_t failures = 0;
    assert_true(json_array_size(cases) > 0);
    for (size_t i = 0; i < json_array_size(cases); i++) {
        const json_t *const test = json_array_get(cases, i);
        nsp_error_clear(&task->error);
        if (!passes(task, test, &text)) {
            print_error("%s: %s\n%s\n", json_string_value(json_object_get(test, "id")),
                        task->error.message, task->error.excerpt);
            failures++;
        }
    }
    nsp_buffer_free(&text);
    json_decref(index);
    assert_int_equal(failures, 0);
}

static void query_suite(void **state)
{
    run_index(*state, SHARED_DIR "/w3c/index/query.json");
}

static void entailment_suite(void **state)
{
    run_index(*state, SHARED_DIR "/w3c/index/rdfs.json");
}

int main(void)
{
    if (!shared_has("w3c/index/query.json"))
        return TEST_SKIPPED;
    const struct CMUnitTest tests[] = {task_test(query_suite), task_test(entailment_suite)};
    return cmocka_run_group_tests(tests, NULL, NULL);
}

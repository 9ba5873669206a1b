/* W3C's SPARQL test suites, through the command line.
 * Given an argument, it runs only the cases whose id contains it. */
#include <stdlib.h>
#include <unistd.h>

#include "base/iri.h"
#include "tests/support/command.h"
#include "tests/w3c/compare.h"
#include "tests/w3c/documents.h"

typedef struct {
    nsp_task *task;
    nsp_arena texts;
    nsp_text root; /* the URL of the suites' folder */
    const json_t *entry;
} trial;

static const char *wanted_id = "";

static const json_t *field(const trial *t, const char *name)
{
    return json_object_get(t->entry, name);
}

static const char *string_field(const trial *t, const char *name)
{
    return json_string_value(field(t, name));
}

/* Puts the folder's URL in place of {ROOT}, and escapes the line feeds that the index leaves
 * raw. */
static nsp_text expand(trial *t, nsp_text text)
{
    const nsp_text mark = NSP_TEXT("{ROOT}");
    nsp_buffer out = {.heap = t->task->heap};
    for (size_t at = 0; at < text.length;) {
        const bool marked = nsp_text_starts_with(nsp_text_slice(text, at, text.length), mark);
        if (marked)
            nsp_buffer_add(&out, t->root);
        else if (text.bytes[at] == '\n')
            nsp_buffer_add_string(&out, "\\n");
        else
            nsp_buffer_add_byte(&out, text.bytes[at]);
        at += marked ? mark.length : 1;
    }
    text = nsp_buffer_text(&out);
    assert_ok(nsp_arena_keep_text(&t->texts, &text));
    nsp_buffer_free(&out);
    return text;
}

static command run_query(trial *t, bool with_flags)
{
    NSP_VECTOR(const char *) arguments = {0};
#define ADD(argument) assert_ok(NSP_PUSH(t->task->heap, &arguments, argument))
    const char *const start[] = {"query", "-f", string_field(t, "file"), "--format",
                                 string_field(t, "format")};
    for (size_t i = 0; i < NSP_COUNT_OF(start); i++)
        ADD(start[i]);
    for (size_t i = 0; i < json_array_size(field(t, "flags")); i++)
        ADD(with_flags ? json_string_value(json_array_get(field(t, "flags"), i)) : "--rdfs");
    for (size_t i = 0; i < json_array_size(field(t, "data")); i++)
        ADD(json_string_value(json_array_get(field(t, "data"), i)));
    const char *graph = NULL;
    const json_t *file = NULL;
    json_object_foreach(json_object_get(t->entry, "named"), graph, file)
    {
        char option[1024];
        (void)snprintf(option, sizeof option, "--named=%s=%s", graph, json_string_value(file));
        ADD(expand(t, nsp_text_of(option)).bytes);
    }
    ADD(NULL);
#undef ADD
    const command ended = command_run((command){.arguments = arguments.items});
    NSP_VECTOR_FREE(&arguments);
    return ended;
}

static table expected_table(trial *t)
{
    table expected = table_new(t->task);
    const json_t *const answer = field(t, "expected");
    const json_t *const variables = json_object_get(answer, "vars");
    const json_t *const quads = json_object_get(answer, "quads");
    const json_t *const rows = quads ? quads : json_object_get(answer, "rows");
    if (!rows)
        table_set_boolean(&expected, json_is_true(json_object_get(answer, "boolean")));
    if (quads)
        table_add_triples(&expected, NSP_TEXT(""));
    for (size_t i = 0; i < json_array_size(variables); i++)
        table_add_column(&expected, text_of_json(json_array_get(variables, i)));
    for (size_t row = 0; row < json_array_size(rows); row++) {
        table_add_row(&expected);
        for (size_t column = 0; column < expected.columns.count; column++) {
            const json_t *const cell = json_array_get(json_array_get(rows, row), column);
            assert_true(table_set_turtle(&expected, column, expand(t, text_of_json(cell))));
        }
    }
    return expected;
}

/* "after" gives for each row those that come directly before it. Rows that tie share a rank. */
static const size_t *expected_ranks(trial *t)
{
    const json_t *const after = json_object_get(field(t, "expected"), "after");
    if (!after)
        return NULL;
    size_t *const ranks = NSP_ARENA_NEW(&t->texts, size_t, json_array_size(after));
    for (size_t row = 0; row < json_array_size(after); row++) {
        const json_t *const before = json_array_get(after, row);
        for (size_t i = 0; i < json_array_size(before); i++)
            ranks[row] =
                nsp_max(ranks[row], ranks[json_integer_value(json_array_get(before, i))] + 1);
    }
    return ranks;
}

static bool answer_is_right(trial *t, const command *ended)
{
    table expected = expected_table(t);
    table found = table_new(t->task);
    const char *const id = string_field(t, "id");
    const bool reduced = json_is_true(json_object_get(field(t, "expected"), "lax"));
    const bool readable =
        read_document(&found, string_field(t, "format"), (nsp_text){ended->out, ended->out_length});
    const agreement how =
        readable ? compare_tables(&expected, &found, expected_ranks(t), reduced) : DIFFERENT;
    if (!readable) {
        printf("FAILED %s: malformed output\n%s\n", id, ended->out);
    } else if (how == DIFFERENT) {
        printf("FAILED %s: expected\n", id);
        table_print(&expected);
        printf("  but found\n");
        table_print(&found);
    } else if (how == SAME_NUMBERS) {
        printf("note: %s spells a number in another way\n", id);
    }
    table_free(&expected);
    table_free(&found);
    return how != DIFFERENT;
}

static bool passes(trial *t, bool with_flags)
{
    const bool syntax_only = field(t, "valid") != NULL;
    const int status = json_is_false(field(t, "valid")) ? 1 : 0;
    command ended = syntax_only ? run_nsparql("explain", "-f", string_field(t, "file"))
                                : run_query(t, with_flags);
    bool passed = ended.status == status;
    if (!passed)
        printf("FAILED %s: exit status %d, not %d\n%s", string_field(t, "id"), ended.status, status,
               ended.err);
    else if (!syntax_only)
        passed = answer_is_right(t, &ended);
    command_free(&ended);
    return passed;
}

/* With `six_rules`, only the cases that plain --rdfs can answer, and under that flag. */
static void run_index(nsp_task *task, const char *index, bool six_rules)
{
    json_t *const document = json_load_file(index, JSON_ALLOW_NUL, NULL);
    const json_t *const cases = json_object_get(document, "cases");
    assert_int_not_equal(json_array_size(cases), 0);
    nsp_buffer folder = {.heap = task->heap};
    assert_ok(nsp_iri_of_file(&folder, "."));
    const nsp_text root = {folder.bytes, folder.length - 1}; /* without its last slash */
    size_t run = 0;
    size_t passed = 0;
    for (size_t i = 0; i < json_array_size(cases); i++) {
        trial t = {task, {.heap = task->heap}, root, json_array_get(cases, i)};
        if (strstr(string_field(&t, "id"), wanted_id) &&
            (!six_rules || json_is_true(field(&t, "six_rules")))) {
            run++;
            passed += passes(&t, !six_rules);
        }
        nsp_arena_free(&t.texts);
    }
    printf("%s: %zu of %zu cases pass\n", index, passed, run);
    nsp_buffer_free(&folder);
    json_decref(document);
    assert_int_equal(passed, run);
}

static void queries(void **state)
{
    run_index(*state, "index/query.json", false);
}

static void entailment(void **state)
{
    run_index(*state, "index/rdfs.json", false);
}

static void entailment_by_the_six_rules(void **state)
{
    run_index(*state, "index/rdfs.json", true);
}

/* A runner that lets everything pass would look the same as an engine that is right. */
static void wrong_answers_are_told_from_right_ones(void **state)
{
    static const char right[] = "?x\t?y\n_:a\t1.0\n_:a\t\n_:b\t\n";
    static const size_t ranks[] = {0, 1, 1};
    static const struct {
        const char *tsv;
        agreement verdict;
    } cases[] = {
        {"?y\t?x\n1.0\t_:n\n\t_:m\n\t_:n\n", SAME},
        {"?x\t?y\n_:a\t1.00\n_:a\t\n_:b\t\n", SAME_NUMBERS},
        {"?x\t?y\n_:a\t1\n_:a\t\n_:b\t\n", DIFFERENT},
        {"?x\t?y\n_:a\t10.0\n_:a\t\n_:b\t\n", DIFFERENT},
        {"?x\t?y\n_:a\t\n_:a\t1.0\n_:b\t\n", DIFFERENT},
        {"?x\t?y\n_:a\t1.0\n_:c\t\n_:b\t\n", DIFFERENT},
        {"?x\t?y\n_:a\t1.0\n_:a\t\n", DIFFERENT},
        {"?x\t?z\n_:a\t1.0\n_:a\t\n_:b\t\n", DIFFERENT},
    };
    table expected = table_new(*state);
    assert_true(read_document(&expected, "tsv", nsp_text_of(right)));
    for (size_t i = 0; i < NSP_COUNT_OF(cases); i++) {
        table found = table_new(*state);
        assert_true(read_document(&found, "tsv", nsp_text_of(cases[i].tsv)));
        assert_int_equal(compare_tables(&expected, &found, ranks, false), cases[i].verdict);
        table_free(&found);
    }
    table_free(&expected);
}

int main(int count, char **arguments)
{
    if (!shared_has("w3c/index/query.json") || chdir(SHARED_DIR "/w3c") != 0)
        return TEST_SKIPPED;
    /* For the children: looking for leaks doubles a short run, and the tests in cli/ do it. */
    if (setenv("LSAN_OPTIONS", "detect_leaks=0", 0) != 0)
        return EXIT_FAILURE;
    if (count > 1)
        wanted_id = arguments[1];
    const struct CMUnitTest tests[] = {
        task_test(wrong_answers_are_told_from_right_ones),
        task_test(queries),
        task_test(entailment),
        task_test(entailment_by_the_six_rules),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}

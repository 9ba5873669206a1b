/* Deep, long and broken queries, and a heap that fails. */
#include <pthread.h>

#include "base/limits.h"
#include "tests/parser/parsing.h"

/* AddressSanitizer pads every frame. */
#if SANITIZED
enum { SMALL_STACK = 4096 * 1024 };
#else
enum { SMALL_STACK = 512 * 1024 };
#endif

enum { MANY = 100000 };

/* A query that repeats `open` before its middle and `close` after it. */
typedef struct {
    const char *before, *open, *middle, *close, *after;
    size_t most; /* the repeats that fit */
} pattern;

typedef struct {
    nsp_task *task;
    nsp_buffer text;
    nsp_status status;
} job;

static void *parse_and_print(void *argument)
{
    job *const work = argument;
    const nsp_parse_settings settings = {.is_builtin = nsp_is_builtin};
    nsp_tree tree;
    work->status = nsp_parse_query(work->task, nsp_buffer_text(&work->text), &settings, &tree);
    if (work->status == NSP_OK) {
        nsp_print_select(&work->text, &tree, &tree.select, print_term);
        nsp_tree_free(&tree);
    }
    return NULL;
}

static nsp_status parse_on_a_small_stack(nsp_task *task, const pattern *form, size_t repeats)
{
    job work = {.task = task, .text.heap = task->heap};
    nsp_buffer_add_string(&work.text, form->before);
    for (size_t i = 0; i < repeats; i++)
        nsp_buffer_add_string(&work.text, form->open);
    nsp_buffer_add_string(&work.text, form->middle);
    for (size_t i = 0; i < repeats; i++)
        nsp_buffer_add_string(&work.text, form->close);
    nsp_buffer_add_string(&work.text, form->after);

    pthread_attr_t attributes;
    pthread_t thread;
    assert_int_equal(pthread_attr_init(&attributes), 0);
    assert_int_equal(pthread_attr_setstacksize(&attributes, SMALL_STACK), 0);
    assert_int_equal(pthread_create(&thread, &attributes, parse_and_print, &work), 0);
    assert_int_equal(pthread_join(thread, NULL), 0);
    assert_int_equal(pthread_attr_destroy(&attributes), 0);
    nsp_buffer_free(&work.text);
    return work.status;
}

static void nesting_stops_at_the_limit(void **state)
{
    enum { MOST = NSP_MAX_QUERY_DEPTH };
    static const pattern forms[] = {
        {"ASK ", "{", "", "}", "", MOST},
        {"ASK {", "OPTIONAL {", "", "}", "}", (MOST - 1) / 2},
        {"ASK {", "SELECT * {", "", "}", "}", (MOST - 1) / 2},
        {"ASK {", "FILTER EXISTS {", "", "}", "}", (MOST - 1) / 3},
        {"ASK {", "SELECT * {} ORDER BY EXISTS {", "", "}", "}", (MOST - 1) / 3},
        {"ASK { FILTER ", "(", "1", ")", "}", MOST - 1},
        {"ASK { FILTER ", "STR(", "1", ")", "}", MOST - 2},
        {"ASK { FILTER (", "1||1&&1=1+1*-<f>(", "1", ")", ")}", (MOST - 2) / 7},
        {"ASK { FILTER (", "1+", "1", "", ")}", MOST - 2},
        {"ASK { ?s ", "(", "a", ")", " ?o }", MOST - 1},
        {"ASK { ?s ", "(", "a", ")*", " ?o }", MOST - 2},
        {"ASK { ?s ", "next::[", "a", "]", " ?o }", MOST - 2},
        {"ASK { ?s ", "a/self::[", "a", "]", " ?o }", (MOST - 2) / 2},
        {"ASK { ?s a ", "(", "1", ")", "}", MOST - 1},
        {"ASK { ?s a ", "[ a ", "1", "]", "}", MOST - 1},
    };
    nsp_task *const task = *state;
    for (size_t i = 0; i < NSP_COUNT_OF(forms); i++) {
        const pattern *const form = &forms[i];
        if (parse_on_a_small_stack(task, form, form->most) != NSP_OK ||
            parse_on_a_small_stack(task, form, form->most + 1) != NSP_ERR_LIMIT ||
            parse_on_a_small_stack(task, form, MANY) != NSP_ERR_LIMIT)
            fail_msg("%s%s", form->before, form->open);
        assert_int_equal(task->error.line, 1);
    }
}

static void lists_may_be_of_any_length(void **state)
{
    static const pattern forms[] = {
        {"ASK {", "?s a ?o.", "", "", "}", MANY},
        {"ASK {", "{?s a 1} UNION ", "{}", "", "}", MANY},
        {"ASK {", "OPTIONAL {} {BIND(1 AS ?a)}", "", "", "}", MANY},
        {"ASK { ?s ", "a/", "a", "|a", " ?o }", MANY},
        {"ASK { FILTER (", "1||", "1 IN (1", ",1", "))}", MANY},
        {"ASK { VALUES ?a {", "true-1", "", "'\\u0041'", "}}", MANY},
    };
    for (size_t i = 0; i < NSP_COUNT_OF(forms); i++)
        assert_ok(parse_on_a_small_stack(*state, &forms[i], forms[i].most));
}

static void variables_stop_at_the_limit(void **state)
{
    static const pattern blanks = {"ASK { ?s a ", "[],", "1", "", "}", NSP_MAX_VARIABLES - 1};
    nsp_task *const task = *state;
    assert_ok(parse_on_a_small_stack(task, &blanks, blanks.most));
    assert_int_equal(parse_on_a_small_stack(task, &blanks, blanks.most + 1), NSP_ERR_LIMIT);
    assert_non_null(strstr(task->error.message, "variables"));
}

static const char *const samples[] = {
    "BASE <http://a/> PREFIX p: <b#> SELECT DISTINCT ?s (GROUP_CONCAT(?o; SEPARATOR='\\u00E9') AS "
    "?c) "
    "FROM <g> FROM NAMED p:h { ?s (next::[next-1::sp*/self::p]|!(a|^:q))+ [ :r (1 2.0 _:b) ] ; ?p "
    "?o "
    "OPTIONAL { ?s :p '''é'''@en } MINUS { ?s :q 'b'^^p:t } { GRAPH ?g {} } UNION { SELECT * { ?a "
    "?b ?c "
    "} } SERVICE SILENT :e {} BIND(-?o*2 AS ?d) VALUES (?e ?f) { (1e0 UNDEF) } FILTER(NOT EXISTS { "
    "?s "
    "a ?t } || ?o NOT IN (true, :f(STR(?s)))) } GROUP BY ?s STR(?p) HAVING (:m(DISTINCT ?o) > 1) "
    "ORDER BY DESC(?c) LIMIT 1 OFFSET 2 VALUES ?s { :a }",
    "CONSTRUCT WHERE { ?s :p [], _:b }",
    "DESCRIBE * { ?s ?p ?o }",
};

/* Pads the text so that each allocation in turn is the one that needs a new block of the arena. */
static void every_allocation_may_fail(void **state)
{
    nsp_task *const task = *state;
    nsp_prefixes of_data;
    const nsp_parse_settings settings = test_settings(task, &of_data);
    nsp_buffer text = {.heap = task->heap};
    for (size_t i = 0; i <= NSP_COUNT_OF(samples); i++) {
        const bool is_path = i == NSP_COUNT_OF(samples);
        for (int padding = 0; padding < 4000; padding += 16) {
            nsp_buffer_clear(&text);
            nsp_buffer_format(&text, "%*s%s", padding, "", is_path ? "next::[:p]*" : samples[i]);
            nsp_status status = NSP_ERR_NO_MEMORY;
            for (size_t failing = 1; status != NSP_OK; failing++) {
                const nsp_text query = nsp_buffer_text(&text);
                const size_t used = task->heap->used;
                nsp_tree tree;
                task->heap->fail_after = failing;
                status = is_path ? nsp_parse_path(task, query, "urn:a", "\\u0062", &settings, &tree)
                                 : nsp_parse_query(task, query, &settings, &tree);
                assert_int_equal(status, task->heap->fail_after == 0 ? NSP_ERR_NO_MEMORY : NSP_OK);
                task->heap->fail_after = 0;
                if (status == NSP_OK)
                    nsp_tree_free(&tree);
                assert_int_equal(task->heap->used, used);
            }
        }
    }
    nsp_buffer_free(&text);
    nsp_prefixes_free(&of_data);
}

static void a_query_with_a_piece_cut_out_parses_or_gets_a_place(void **state)
{
    nsp_task *const task = *state;
    const nsp_text whole = nsp_text_of(samples[0]);
    nsp_buffer text = {.heap = task->heap};
    for (size_t start = 0; start < whole.length; start++) {
        for (size_t length = 1; length < 4 * whole.length; length *= 2) {
            const size_t end = nsp_min(start + length, whole.length);
            nsp_buffer_clear(&text);
            nsp_buffer_add(&text, nsp_text_slice(whole, 0, start));
            nsp_buffer_add(&text, nsp_text_slice(whole, end, whole.length));
            nsp_tree tree;
            nsp_error_clear(&task->error);
            const nsp_status status = parse_text(task, nsp_buffer_text(&text), &tree);
            if (status == NSP_OK)
                nsp_tree_free(&tree);
            else
                assert_true(status == NSP_ERR_SYNTAX && task->error.column > 0);
        }
    }
    nsp_buffer_free(&text);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        task_test(nesting_stops_at_the_limit),
        task_test(lists_may_be_of_any_length),
        task_test(variables_stop_at_the_limit),
        task_test(every_allocation_may_fail),
        task_test(a_query_with_a_piece_cut_out_parses_or_gets_a_place),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}

/* W3C's SPARQL 1.1 Update suite: through the command line on a store, and through the C API in
 * memory. */
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include "api/options.h"
#include "tests/support/command.h"
#include "tests/support/isomorphism.h"

enum { CASES = 155, QUAD = 4, LONGEST_PATH = 4096 };

#define STORE "case.nsp"
#define ALL_QUADS "SELECT ?s ?p ?o ?g { { ?s ?p ?o } UNION { GRAPH ?g { ?s ?p ?o } } }"

typedef struct {
    char text[LONGEST_PATH];
} path;

/* One way to drive the engine. `load` and `update` act on what `open` has made. */
typedef struct {
    void (*open)(nsp_db **db);
    void (*load)(nsp_db *db, const char *file, const char *graph);
    bool (*update)(nsp_db *db, const char *file, bool is_syntax_only);
    void (*list)(nsp_db *db, term_table *quads);
} driver;

static path in_suite(const json_t *name)
{
    path whole;
    (void)snprintf(whole.text, sizeof whole.text, SHARED_DIR "/w3c/%s", json_string_value(name));
    return whole;
}

/* ---- The command line ---------------------------------------------------------------------- */

static void create_store(nsp_db **db)
{
    *db = NULL;
    (void)unlink(STORE);
    assert_prints(run_nsparql("load", STORE), "");
}

static void load_store(nsp_db *db, const char *file, const char *graph)
{
    (void)db;
    char named[2 * LONGEST_PATH];
    (void)snprintf(named, sizeof named, "--named=%s=%s", graph ? graph : "", file);
    assert_prints(run_nsparql("load", STORE, graph ? named : file), "");
}

static bool update_store(nsp_db *db, const char *file, bool is_syntax_only)
{
    (void)db;
    command ended = is_syntax_only ? run_nsparql("explain", "--update", "-f", file)
                                   : run_nsparql("update", "-f", file, STORE);
    const int status = ended.status;
    command_free(&ended);
    assert_in_range(status, 0, 1);
    return status == 0;
}

static void list_store(nsp_db *db, term_table *quads)
{
    (void)db;
    command ended = run_nsparql("query", ALL_QUADS, STORE);
    assert_int_equal(ended.status, 0);
    for (const char *at = ended.out + strcspn(ended.out, "\n") + 1; *at;) {
        const size_t length = strcspn(at, "\t\n");
        term_table_add(quads, (nsp_text){at, length});
        at += length + 1;
    }
    command_free(&ended);
}

/* ---- The C API ----------------------------------------------------------------------------- */

static void open_memory(nsp_db **db)
{
    assert_ok(nsp_open_memory(db));
}

static void load_memory(nsp_db *db, const char *file, const char *graph)
{
    assert_ok(nsp_load_file(db, file, &(nsp_options){.graph = (char *)graph}));
}

static bool update_memory(nsp_db *db, const char *file, bool is_syntax_only)
{
    size_t length = 0;
    char *const bytes = read_whole(file, &length);
    const nsp_text text = {bytes, length};
    nsp_options options = {0};
    nsp_query *query = NULL;
    assert_ok(nsp_file_url(file, &options.base));
    const nsp_status status = is_syntax_only ? nsp_prepare_update(db, text, &options, &query)
                                             : nsp_update(db, text, &options, NULL, NULL);
    nsp_finalize(query);
    nsp_free(options.base);
    free(bytes);
    assert_true(!is_syntax_only || status == NSP_OK || nsp_error_line(nsp_db_error(db)) > 0);
    return status == NSP_OK;
}

static void list_memory(nsp_db *db, term_table *quads)
{
    nsp_query *query = NULL;
    assert_ok(nsp_prepare_dump(db, NULL, &query));
    while (nsp_step(query) == NSP_ROW) {
        for (size_t i = 0; i < QUAD; i++) {
            nsp_term term;
            assert_ok(nsp_column(query, i, &term));
            term_table_add_term(quads, &term);
        }
    }
    assert_int_equal(nsp_step(query), NSP_DONE);
    nsp_finalize(query);
}

/* ---- The cases ----------------------------------------------------------------------------- */

/* Puts the suites' URL in place of {ROOT}, which only starts the IRI of a subject. */
static void expand_subjects(const json_t *quads)
{
    static const char mark[] = "<{ROOT}";
    char *root = NULL;
    assert_ok(nsp_file_url(SHARED_DIR "/w3c", &root));
    for (size_t i = 0; i < json_array_size(quads); i++) {
        json_t *const quad = json_array_get(quads, i);
        const char *const subject = json_string_value(json_array_get(quad, 0));
        if (strncmp(subject, mark, strlen(mark)) == 0)
            json_array_set_new(quad, 0, json_sprintf("<%s%s", root, subject + strlen(mark)));
    }
    nsp_free(root);
}

static bool holds_expected(const driver *by, nsp_db *db, const json_t *entry)
{
    term_table expected = {.columns = QUAD};
    term_table found = {.columns = QUAD};
    const json_t *const quads = json_object_get(json_object_get(entry, "expected"), "quads");
    expand_subjects(quads);
    term_table_add_json(&expected, quads);
    by->list(db, &found);
    const bool same = term_tables_isomorphic(&expected, &found);
    if (!same) {
        term_table_print(&expected, "expected");
        term_table_print(&found, "found");
    }
    term_table_free(&expected);
    term_table_free(&found);
    return same;
}

static bool passes(const driver *by, nsp_db *db, const json_t *entry)
{
    const path request = in_suite(json_object_get(entry, "file"));
    const json_t *const valid = json_object_get(entry, "valid");
    if (valid)
        return by->update(db, request.text, true) == json_is_true(valid);
    const json_t *const data = json_object_get(entry, "data");
    for (size_t i = 0; i < json_array_size(data); i++)
        by->load(db, in_suite(json_array_get(data, i)).text, NULL);
    const char *graph = NULL;
    const json_t *file = NULL;
    json_object_foreach(json_object_get(entry, "named"), graph, file)
        by->load(db, in_suite(file).text, graph);
    return by->update(db, request.text, false) && holds_expected(by, db, entry);
}

static void run_suite(const driver *by)
{
    json_t *const index = json_load_file(SHARED_DIR "/w3c/index/update.json", JSON_ALLOW_NUL, NULL);
    const json_t *const cases = json_object_get(index, "cases");
    size_t passed = 0;
    for (size_t i = 0; i < json_array_size(cases); i++) {
        const json_t *const entry = json_array_get(cases, i);
        if (json_object_get(entry, "skip"))
            continue;
        nsp_db *db = NULL;
        by->open(&db);
        if (passes(by, db, entry))
            passed++;
        else
            printf("FAILED %s\n", json_string_value(json_object_get(entry, "id")));
        nsp_close(db);
    }
    json_decref(index);
    assert_int_equal(passed, CASES);
}

static void on_a_store(void **state)
{
    (void)state;
    run_suite(&(driver){create_store, load_store, update_store, list_store});
}

static void in_memory(void **state)
{
    (void)state;
    run_suite(&(driver){open_memory, load_memory, update_memory, list_memory});
}

int main(void)
{
    if (!shared_has("w3c/index/update.json"))
        return TEST_SKIPPED;
    /* For the children: looking for leaks doubles a short run, and the tests in cli/ do it. */
    if (setenv("LSAN_OPTIONS", "detect_leaks=0", 0) != 0)
        return EXIT_FAILURE;
    const struct CMUnitTest tests[] = {cmocka_unit_test(in_memory), scratch_test(on_a_store)};
    return cmocka_run_group_tests(tests, NULL, NULL);
}

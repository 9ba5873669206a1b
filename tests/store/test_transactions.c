/* Changes are all or nothing, and readers and writers do not disturb each other. */
#include <unistd.h>

#include "api/db.h"
#include "tests/store/stores.h"

static uint64_t triples_on_disk(void)
{
    nsp_db *const db = open_store("store", NSP_STORE_READ);
    assert_ok(nsp_verify(db, NULL));
    const uint64_t count = triples_in(db);
    nsp_close(db);
    return count;
}

static void commit_and_rollback(void **state)
{
    nsp_db *db = NULL;
    assert_int_equal(nsp_open_store("store", NSP_STORE_WRITE, &db, NULL), NSP_ERR_NOT_FOUND);
    db = open_store("store", NSP_STORE_CREATE);
    assert_int_equal(nsp_commit(db, NULL), NSP_ERR_MISUSE);
    assert_ok(nsp_begin(db, NULL));
    assert_int_equal(nsp_begin(db, NULL), NSP_ERR_MISUSE);
    load_turtle(db, ":a :p 1 .");
    assert_int_equal(nsp_load_buffer(db, nsp_text_of("<a:a> <a:p> 2, ."), NULL), NSP_ERR_SYNTAX);
    assert_int_not_equal(access("store", F_OK), 0);
    assert_ok(nsp_commit(db, NULL));
    assert_int_equal(triples_on_disk(), 1);

    assert_ok(nsp_begin(db, NULL));
    load_turtle(db, ":a :p 3 .");
    assert_int_equal(triples_in(db), 2);
    assert_ok(nsp_rollback(db));
    assert_int_equal(triples_in(db), 1);

    assert_ok(nsp_begin(db, NULL));
    load_turtle(db, ":a :p 4 .");
    nsp_close(db);
    assert_int_equal(triples_on_disk(), 1);
    assert_int_not_equal(access("store-nsparql-draft", F_OK), 0);
    (void)state;
}

static void a_database_in_memory_rolls_back_too(void **state)
{
    nsp_db *const db = open_turtle(":a :p 1 .");
    assert_ok(nsp_begin(db, NULL));
    load_turtle(db, ":a :p 2 .");
    assert_ok(nsp_rollback(db));
    assert_rows(db, PLAIN, "SELECT ?o { :a :p ?o }", "\"1\"");
    assert_int_equal(nsp_verify(db, NULL), NSP_ERR_MISUSE);
    nsp_close(db);
    (void)state;
}

static void a_reader_keeps_its_view(void **state)
{
    nsp_db *const writer = open_store("store", NSP_STORE_CREATE);
    load_turtle(writer, ":a :p :b, :c .");
    nsp_db *const reader = open_store("store", NSP_STORE_READ);
    nsp_query *const query = prepare_query(reader, PLAIN, "SELECT ?o { ?s ?p ?o } ORDER BY ?o");
    assert_int_equal(nsp_step(query), NSP_ROW);
    load_turtle(writer, ":z :q :y . :a :p :d .");
    assert_remaining(query, "c");
    assert_ok(nsp_reset(query));
    assert_remaining(query, "b, c, d, y");
    nsp_finalize(query);
    assert_int_equal(triples_on_disk(), 4);
    nsp_close(reader);
    nsp_close(writer);
    (void)state;
}

static void count_warning(void *count, const nsp_error *warning)
{
    assert_contains(nsp_error_message(warning), "another writer");
    ++*(int *)count;
}

static void a_second_writer_is_told_that_it_waits(void **state)
{
    nsp_db *const first = open_store("store", NSP_STORE_CREATE);
    nsp_db *const second = open_store("store", NSP_STORE_CREATE);
    nsp_options *options = NULL;
    int warnings = 0;
    assert_ok(nsp_options_new(&options));
    assert_ok(nsp_options_set_timeout(options, 0.05));
    assert_ok(nsp_options_set_warning_handler(options, count_warning, &warnings));
    assert_ok(nsp_begin(first, NULL));
    assert_int_equal(nsp_begin(second, options), NSP_ERR_LIMIT);
    assert_int_equal(warnings, 1);
    load_turtle(first, ":a :p 1 .");
    assert_ok(nsp_commit(first, NULL));
    load_turtle(second, ":a :p 2 .");
    assert_int_equal(triples_on_disk(), 2);
    nsp_options_free(options);
    nsp_close(first);
    nsp_close(second);
    (void)state;
}

enum { WRITERS = 4, LOADS = 5 };

static void *load_blanks(void *failures)
{
    nsp_db *db = NULL;
    *(int *)failures = nsp_open_store("store", NSP_STORE_CREATE, &db, NULL) != NSP_OK;
    for (int i = 0; i < LOADS; i++)
        *(int *)failures += nsp_load_buffer(db, nsp_text_of("_:x <a:p> <a:o> ."), NULL) != NSP_OK;
    nsp_close(db);
    return NULL;
}

static void writers_at_once_lose_nothing(void **state)
{
    pthread_t threads[WRITERS];
    int failures[WRITERS];
    for (size_t i = 0; i < WRITERS; i++)
        assert_int_equal(pthread_create(&threads[i], NULL, load_blanks, &failures[i]), 0);
    for (size_t i = 0; i < WRITERS; i++) {
        assert_int_equal(pthread_join(threads[i], NULL), 0);
        assert_int_equal(failures[i], 0);
    }
    assert_int_equal(triples_on_disk(), WRITERS * LOADS);
    (void)state;
}

static void a_failed_allocation_changes_nothing(void **state)
{
    nsp_db *const db = open_store("store", NSP_STORE_CREATE);
    load_turtle(db, ":a :p 1 .");
    size_t doomed = 1;
    for (;; doomed++) {
        db->heap.fail_after = doomed;
        const nsp_status status = nsp_load_file(db, SAMPLE_STORE, NULL);
        db->heap.fail_after = 0;
        if (status == NSP_OK)
            break;
        assert_int_equal(status, NSP_ERR_NO_MEMORY);
        assert_int_equal(triples_in(db), 1);
        assert_int_equal(triples_on_disk(), 1);
        assert_int_not_equal(access("store-nsparql-draft", F_OK), 0);
    }
    assert_true(doomed > 20);
    assert_int_equal(triples_on_disk(), 44);
    nsp_close(db);
    (void)state;
}

/* Leaves a merge due, and too little memory for it. */
static void add_without_room_to_merge(nsp_db *db)
{
    enum { TRIPLES = 5000, ROOM = 32 * 1024 };
    nsp_heap heap = {0};
    nsp_buffer request = {.heap = &heap};
    nsp_buffer_add_string(&request, "INSERT DATA { <x:a> <x:p> 0");
    for (int i = 1; i < TRIPLES; i++)
        nsp_buffer_format(&request, ", %d", i);
    nsp_buffer_add_string(&request, " }");
    assert_ok(nsp_add_triple(db, nsp_iri("x:a"), nsp_iri("x:p"), nsp_iri("x:b"), NULL));
    assert_ok(update(db, &(nsp_options){.forced.off = 1U << NSP_MERGE_CHANGES},
                     nsp_buffer_text(&request).bytes));
    nsp_buffer_free(&request);
    assert_true(nsp_db_merge_is_due(db, &(nsp_task){0}));

    assert_ok(nsp_set_memory_limit(db, db->heap.used + ROOM));
    assert_ok(nsp_add_triple(db, nsp_iri("x:b"), nsp_iri("x:p"), nsp_iri("x:a"), NULL));
    assert_true(db->heap.limit_hit);
    assert_int_equal(triples_in(db), TRIPLES + 2);
}

static void a_triple_is_added_even_if_a_merge_fails(void **state)
{
    nsp_db *db = NULL;
    assert_ok(nsp_open_memory(&db));
    assert_ok(nsp_flush(db, NULL));
    add_without_room_to_merge(db);
    nsp_close(db);

    db = open_store("store", NSP_STORE_CREATE);
    add_without_room_to_merge(db);
    assert_int_equal(triples_on_disk(), triples_in(db));
    nsp_close(db);
    (void)state;
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        scratch_test(commit_and_rollback),
        scratch_test(a_database_in_memory_rolls_back_too),
        scratch_test(a_reader_keeps_its_view),
        scratch_test(a_second_writer_is_told_that_it_waits),
        scratch_test(writers_at_once_lose_nothing),
        scratch_test(a_failed_allocation_changes_nothing),
        scratch_test(a_triple_is_added_even_if_a_merge_fails),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}

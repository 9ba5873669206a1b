/* The targets keep working between runs of the fuzzers. A broken promise aborts. */
#include "tests/fuzz/seeds.h"
#include "tests/support/test.h"

static void query_seeds_pass(void **state)
{
    (void)state;
    assert_true(fuzz_query_seeds(fuzz_query) > 500);
}

static void reader_seeds_pass(void **state)
{
    (void)state;
    assert_true(fuzz_reader_seeds(fuzz_reader) > 100);
}

static void store_seeds_pass(void **state)
{
    (void)state;
    assert_true(fuzz_store_seeds(fuzz_store) > 100);
}

/* The store's target lets a query fail, so a slip in one would go unseen there. */
static void the_stores_queries_are_valid(void **state)
{
    (void)state;
    nsp_db *const db = fuzz_open_memory();
    assert_ok(nsp_load_buffer(db, nsp_text_of(fuzz_dataset), NULL));
    for (size_t i = 0; fuzz_queries[i]; i++) {
        nsp_query *query = NULL;
        if (nsp_prepare(db, nsp_text_of(fuzz_queries[i]), NULL, &query) != NSP_OK)
            fail_msg("%s: %s", fuzz_queries[i], nsp_error_message(nsp_db_error(db)));
        assert_ok(nsp_write(query, fuzz_format_for(query, i), fuzz_discard, NULL));
        nsp_finalize(query);
    }
    nsp_close(db);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(query_seeds_pass),
        cmocka_unit_test(reader_seeds_pass),
        cmocka_unit_test(store_seeds_pass),
        cmocka_unit_test(the_stores_queries_are_valid),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}

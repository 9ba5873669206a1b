/* Loads that are large enough for threads to share every step. */
#include "base/threads.h"
#include "index/image.h"
#include "tests/store/stores.h"

enum { LINES = 5 * NSP_PIECE_ITEMS };

static const size_t thread_counts[] = {1, 2, 5};

/* N-Triples that is also Turtle, with repeats, and terms that are predicates only later. */
static nsp_text write_document(size_t lines)
{
    char *bytes = NULL;
    size_t length = 0;
    FILE *const out = open_memstream(&bytes, &length);
    assert_non_null(out);
    uint64_t seed = 1;
    for (size_t i = 0; i < lines; i++) {
        const uint32_t near = (uint32_t)i / 2 + random_below(&seed, 2);
        const uint32_t far = random_below(&seed, LINES);
        if (i % 1000 == 999)
            assert_true(fprintf(out, "# %u\n<x:%u> <x:%u> \"\\t%u\" .\n", far, far, near, far) > 0);
        else if (i % 3 == 0)
            assert_true(fprintf(out, "_:%u <x:p%u> \"%u\"@En .\r\n", near, far % 7, far) > 0);
        else
            assert_true(fprintf(out, "<x:%u> <x:q> <x:%u> .\n", near, i % 2 ? far : near) > 0);
    }
    assert_int_equal(fclose(out), 0);
    return (nsp_text){bytes, length};
}

static nsp_options *options_for(size_t threads, nsp_format format)
{
    nsp_options *options = NULL;
    assert_ok(nsp_options_new(&options));
    assert_ok(nsp_options_set_threads(options, threads));
    assert_ok(nsp_options_set_input_format(options, format));
    return options;
}

static char *store_of(nsp_text document, size_t threads, nsp_format format, size_t *length)
{
    nsp_options *const options = options_for(threads, format);
    nsp_db *const db = open_store("s.nsp", NSP_STORE_CREATE);
    assert_ok(nsp_load_buffer(db, document, options));
    nsp_close(db);
    nsp_options_free(options);
    char *const bytes = read_whole("s.nsp", length);
    assert_int_equal(remove("s.nsp"), 0);
    return bytes;
}

static void a_store_is_the_same_on_any_threads(void **state)
{
    (void)state;
    const nsp_text document = write_document(LINES);
    size_t length = 0;
    char *const expected = store_of(document, 1, NSP_FORMAT_TURTLE, &length); /* no fast path */
    for (size_t i = 0; i < NSP_COUNT_OF(thread_counts); i++) {
        size_t actual_length = 0;
        char *const actual = store_of(document, thread_counts[i], NSP_FORMAT_AUTO, &actual_length);
        assert_int_equal(actual_length, length);
        assert_true(memcmp(actual, expected, length) == 0);
        free(actual);
    }
    free(expected);
    free((void *)document.bytes);
}

static void the_memory_limit_holds_in_every_phase(void **state)
{
    (void)state;
    const nsp_text document = write_document(LINES / 5);
    nsp_options *const options = options_for(2, NSP_FORMAT_AUTO);
    nsp_status status = NSP_ERR_LIMIT;
    for (size_t limit = MEGABYTES(1) / 4; status != NSP_OK; limit += limit / 4) {
        nsp_db *db = NULL;
        size_t peak = 0;
        assert_ok(nsp_open_memory(&db));
        assert_ok(nsp_set_memory_limit(db, limit));
        status = nsp_load_buffer(db, document, options);
        status = status == NSP_OK ? nsp_flush(db, options) : status;
        assert_true(status == NSP_OK || status == NSP_ERR_LIMIT);
        assert_ok(nsp_memory_used(db, NULL, &peak, false));
        assert_true(peak <= limit);
        nsp_close(db);
    }
    nsp_options_free(options);
    free((void *)document.bytes);
}

static nsp_triple triple_at(uint32_t number)
{
    uint64_t seed = number;
    return (nsp_triple){1 + random_below(&seed, LINES / 3), 1 + random_below(&seed, 4),
                        1 + number * 11 % (LINES - 1000)};
}

static nsp_status index_triples(nsp_task *task, nsp_image *image)
{
    nsp_triple *const triples = calloc(LINES, sizeof *triples);
    assert_non_null(triples);
    for (uint32_t i = 0; i < LINES; i++)
        triples[i] = triple_at(i % (LINES - 1000));
    const nsp_status status = nsp_image_add_graph(task, image, triples, LINES);
    free(triples);
    return status;
}

static void a_large_image_has_each_triple_in_each_order(void **state)
{
    nsp_task *const task = *state;
    nsp_image image = {0};
    task->threads = 2;
    assert_ok(index_triples(task, &image));
    const nsp_graph graph = nsp_image_first(&image);
    assert_int_equal(nsp_graph_size(&graph), LINES - 1000);
    for (uint32_t i = 0; i < LINES - 1000; i++) {
        const nsp_triple t = triple_at(i);
        const nsp_relation relation = nsp_graph_relation(&graph, t.predicate);
        assert_true(nsp_ids_contain(nsp_graph_targets(&graph, t.subject, t.predicate), t.object));
        assert_true(nsp_graph_between(&graph, t.subject, t.object).count > 0);
        assert_true(nsp_ids_contain(nsp_relation_sources(&relation, t.object), t.subject));
        assert_true(nsp_keys_contain(&relation.subjects, t.subject));
    }
    nsp_release(image.items);
}

static void large_indexing_may_fail_or_be_cancelled(void **state)
{
    nsp_task *const task = *state;
    nsp_image image = {0};
    task->threads = 2;
    task->cancelled = true;
    assert_int_equal(index_triples(task, &image), NSP_ERR_CANCELLED);
    task->cancelled = false;
    nsp_status status = NSP_ERR_NO_MEMORY;
    for (size_t doomed = 1; status == NSP_ERR_NO_MEMORY; doomed++) {
        assert_int_equal(image.count, 0);
        task->heap->fail_after = doomed;
        status = index_triples(task, &image);
    }
    task->heap->fail_after = 0;
    assert_ok(status);
    nsp_release(image.items);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        scratch_test(a_store_is_the_same_on_any_threads),
        cmocka_unit_test(the_memory_limit_holds_in_every_phase),
        task_test(a_large_image_has_each_triple_in_each_order),
        task_test(large_indexing_may_fail_or_be_cancelled),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}

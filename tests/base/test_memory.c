/* The heap, and what grows on it: arenas, vectors and buffers. */
#include <stdalign.h>

#include "base/arena.h"
#include "base/buffer.h"
#include "base/id.h"
#include "base/term.h"
#include "tests/support/test.h"

static nsp_heap *heap_of(void **state)
{
    return ((nsp_task *)*state)->heap;
}

static void the_heap_counts_what_is_held(void **state)
{
    nsp_heap *const heap = heap_of(state);
    char *block = nsp_allocate_zeroed(heap, 100, 10);
    const size_t held = heap->used;
    assert_in_range(held, 1000, 1064);
    assert_int_equal(block[999], 0);
    block[9] = 'x';
    block = nsp_reallocate(heap, block, 5000, 1);
    assert_int_equal(heap->used, held + 4000);
    block = nsp_reallocate(heap, block, 10, 1);
    assert_int_equal(heap->used, held - 990);
    assert_int_equal(heap->peak, held + 4000);
    assert_int_equal(block[9], 'x');
    nsp_release(block);
    nsp_release(NULL);
}

static void sizes_that_overflow_are_refused(void **state)
{
    nsp_heap *const heap = heap_of(state);
    nsp_arena arena = {.heap = heap};
    nsp_buffer buffer = {.heap = heap};
    nsp_id_vector ids = {0};
    static const size_t huge[] = {SIZE_MAX, SIZE_MAX / 2 + 1, SIZE_MAX / 4 + 1, SIZE_MAX / 4};
    for (size_t i = 0; i < NSP_COUNT_OF(huge); i++) {
        assert_null(nsp_allocate(heap, huge[i], 4));
        assert_null(nsp_allocate_zeroed(heap, 4, huge[i]));
        assert_null(nsp_arena_allocate(&arena, huge[i], 4));
        assert_int_equal(NSP_RESERVE(heap, &ids, huge[i]), NSP_ERR_NO_MEMORY);
    }
    assert_false(nsp_buffer_reserve(&buffer, SIZE_MAX));
    assert_false(nsp_buffer_reserve(&buffer, SIZE_MAX - 1));
}

static void the_limit_leaves_a_block_as_it_was(void **state)
{
    nsp_task *const task = *state;
    task->heap->limit = 2000;
    char *const block = nsp_allocate_zeroed(task->heap, 1000, 1);
    const size_t held = task->heap->used;
    assert_null(nsp_allocate(task->heap, 1000, 1));
    assert_null(nsp_reallocate(task->heap, block, 3000, 1));
    assert_int_equal(task->heap->used, held);
    assert_int_equal(block[999], 0);
    assert_int_equal(nsp_task_conclude(task, NSP_ERR_NO_MEMORY), NSP_ERR_LIMIT);
    assert_string_equal(task->error.message, "the memory limit of 2000 bytes was reached");
    nsp_release(block);
}

static void exactly_the_chosen_allocation_fails(void **state)
{
    nsp_heap *const heap = heap_of(state);
    heap->fail_after = 3;
    for (int i = 1; i <= 5; i++) {
        void *const block = nsp_allocate(heap, 0, 1);
        assert_int_equal(block == NULL, i == 3);
        nsp_release(block);
    }
    assert_int_equal(nsp_task_conclude(*state, NSP_ERR_NO_MEMORY), NSP_ERR_NO_MEMORY);
}

static void arena_blocks_are_zeroed_aligned_and_apart(void **state)
{
    enum { BLOCKS = 250 };
    nsp_arena arena = {.heap = heap_of(state)};
    uint64_t seed = 1;
    for (int round = 0; round < 3; round++, nsp_arena_clear(&arena)) {
        unsigned char *blocks[BLOCKS];
        size_t sizes[BLOCKS];
        for (int i = 0; i < BLOCKS; i++) {
            sizes[i] = random_below(&seed, 1U << random_below(&seed, 16));
            blocks[i] = nsp_arena_allocate(&arena, sizes[i], 1);
            assert_int_equal((uintptr_t)blocks[i] % alignof(max_align_t), 0);
            for (size_t at = 0; at < sizes[i]; at++)
                blocks[i][at] += (unsigned char)(i + 1);
        }
        for (int i = 0; i < BLOCKS; i++)
            for (size_t at = 0; at < sizes[i]; at++)
                assert_int_equal(blocks[i][at], i + 1);
    }
    nsp_arena_free(&arena);
}

static void a_kept_term_owns_terminated_text(void **state)
{
    nsp_arena arena = {.heap = heap_of(state)};
    char source[] = "a\0bfr!";
    nsp_term term = {NSP_LITERAL, {source, 3}, {NULL, 0}, {source + 3, 2}};
    assert_ok(nsp_arena_keep_term(&arena, &term));
    memset(source, '?', sizeof source);
    assert_memory_equal(term.value.bytes, "a\0b", 4);
    assert_string_equal(term.datatype.bytes, "");
    assert_string_equal(term.language.bytes, "fr");
    nsp_arena_free(&arena);
}

static void a_vector_survives_each_failure_to_grow(void **state)
{
    nsp_heap *const heap = heap_of(state);
    nsp_id_vector ids = {0};
    for (nsp_id id = 0; id < 5000; id++) {
        if (ids.count == ids.capacity) {
            heap->fail_after = 1;
            assert_int_equal(NSP_PUSH(heap, &ids, id), NSP_ERR_NO_MEMORY);
        }
        assert_ok(NSP_PUSH(heap, &ids, id));
    }
    assert_int_equal(ids.count, 5000);
    for (nsp_id id = 0; id < 5000; id++)
        assert_int_equal(ids.items[id], id);
    NSP_VECTOR_FREE(&ids);
}

static void a_buffer_joins_text_and_remembers_a_failure(void **state)
{
    nsp_buffer buffer = {.heap = heap_of(state)};
    assert_string_equal(nsp_buffer_text(&buffer).bytes, "");
    for (int width = 1; width < 300; width++) {
        nsp_buffer_format(&buffer, "%*d", width, 7);
        nsp_buffer_add_code_point(&buffer, 0x20AC);
        nsp_buffer_add_byte(&buffer, '!');
        assert_string_equal(nsp_buffer_text(&buffer).bytes + width - 1, "7\xE2\x82\xAC!");
        nsp_buffer_free(&buffer);
    }
    buffer.heap->fail_after = 1;
    nsp_buffer_add_string(&buffer, "lost");
    nsp_buffer_add_string(&buffer, "kept");
    assert_int_equal(buffer.status, NSP_ERR_NO_MEMORY);
    nsp_buffer_clear(&buffer);
    assert_ok(buffer.status);
    assert_string_equal(nsp_buffer_text(&buffer).bytes, "");
    nsp_buffer_free(&buffer);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        task_test(the_heap_counts_what_is_held),
        task_test(sizes_that_overflow_are_refused),
        task_test(the_limit_leaves_a_block_as_it_was),
        task_test(exactly_the_chosen_allocation_fails),
        task_test(arena_blocks_are_zeroed_aligned_and_apart),
        task_test(a_kept_term_owns_terminated_text),
        task_test(a_vector_survives_each_failure_to_grow),
        task_test(a_buffer_joins_text_and_remembers_a_failure),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}

#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/mman.h>

#include "base/crew.h"
#include "base/file_write.h"
#include "base/threads.h"
#include "tests/support/test.h"

enum { PIECES = 40 };

typedef struct {
    pthread_t caller;
    atomic_size_t items, elsewhere;
    unsigned visits[PIECES];
} tally;

static void count_piece(void *context, nsp_piece piece)
{
    tally *const t = context;
    t->visits[piece.number] += piece.start == piece.number * NSP_PIECE_ITEMS;
    t->items += piece.end - piece.start;
    t->elsewhere += !pthread_equal(t->caller, pthread_self());
}

static void each_item_is_done_once(void **state)
{
    nsp_task *const task = *state;
    const size_t sizes[] = {0, 1, 2 * NSP_PIECE_ITEMS, PIECES * NSP_PIECE_ITEMS - 1};
    for (task->threads = 0; task->threads < 200; task->threads = 3 * task->threads + 1) {
        for (size_t i = 0; i < NSP_COUNT_OF(sizes); i++) {
            tally t = {.caller = pthread_self()};
            assert_ok(nsp_share(task, sizes[i], count_piece, &t));
            assert_int_equal(t.items, sizes[i]);
            for (size_t piece = 0; piece < PIECES; piece++)
                assert_int_equal(t.visits[piece], piece < nsp_pieces_for(sizes[i]));
            if (task->threads < 2 || nsp_pieces_for(sizes[i]) < PIECES)
                assert_int_equal(t.elsewhere, 0);
        }
    }
}

static void cancelling_stops_between_pieces(void **state)
{
    nsp_task *const task = *state;
    tally t = {.caller = pthread_self()};
    task->cancelled = true;
    assert_int_equal(nsp_share(task, PIECES * NSP_PIECE_ITEMS, count_piece, &t), NSP_ERR_CANCELLED);
    assert_int_equal(t.items, NSP_PIECE_ITEMS);
}

static void square(void *context, size_t piece)
{
    ((size_t *)context)[piece] = piece * piece;
}

static void an_awaited_piece_is_done(void **state)
{
    (void)state;
    for (size_t threads = 1; threads < 6; threads++) {
        size_t squares[PIECES + 3] = {0};
        nsp_crew crew;
        nsp_crew_start(&crew, threads, square, squares);
        for (size_t piece = 0; piece < PIECES; piece++) {
            nsp_crew_offer(&crew, piece + 3);
            nsp_crew_await(&crew, piece);
            assert_int_equal(squares[piece], piece * piece);
        }
        nsp_crew_stop(&crew);
        assert_int_equal(squares[PIECES + 2], 0); /* it was never offered */
    }
}

static void a_file_is_filled_alike_on_any_threads(void **state)
{
    enum { LENGTH = 21 << 20, CUT = 5 << 20, GAP = 100 };
    nsp_task *const task = *state;
    char *const expected = calloc(LENGTH, 1);
    char *const actual = malloc(LENGTH + 1);
    assert_true(expected && actual);
    const nsp_file_part parts[] = {{expected, CUT, 0},
                                   {NULL, 0, CUT},
                                   {expected + CUT + GAP, LENGTH - CUT - 2 * GAP, CUT + GAP}};
    for (size_t i = 0; i < NSP_COUNT_OF(parts); i++)
        for (size_t at = 0; at < parts[i].length; at++)
            expected[parts[i].offset + at] = (char)(1 + at % 101);
    for (task->threads = 1; task->threads <= 3; task->threads += 2) {
        FILE *const file = tmpfile();
        assert_non_null(file);
        assert_ok(nsp_file_fill(task, fileno(file), "f", parts, NSP_COUNT_OF(parts), LENGTH));
        assert_int_equal(task->progress.done, LENGTH);
        assert_int_equal(fread(actual, 1, LENGTH + 1, file), LENGTH);
        assert_true(memcmp(actual, expected, LENGTH) == 0);
        void *const closed = mmap(NULL, 1, PROT_NONE, MAP_SHARED, fileno(file), 0);
        const nsp_file_part unreadable = {closed, 1, LENGTH - 1};
        assert_int_equal(nsp_file_fill(task, fileno(file), "f", &unreadable, 1, LENGTH),
                         NSP_ERR_IO);
        assert_int_equal(munmap(closed, 1), 0);
        assert_int_equal(fclose(file), 0);
        nsp_task_start(task);
    }
    free(expected);
    free(actual);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        task_test(a_file_is_filled_alike_on_any_threads),
        task_test(each_item_is_done_once),
        task_test(cancelling_stops_between_pieces),
        cmocka_unit_test(an_awaited_piece_is_done),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}

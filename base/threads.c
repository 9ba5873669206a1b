#include "base/threads.h"

#include <string.h>

#include "base/crew.h"

enum { FEWEST_PIECES_A_THREAD = 2 };

typedef struct {
    size_t items;
    void (*work)(void *context, nsp_piece piece);
    void *context;
} job;

static void do_piece(const job *j, size_t number)
{
    const size_t start = number * NSP_PIECE_ITEMS;
    j->work(j->context, (nsp_piece){number, start, nsp_min(start + NSP_PIECE_ITEMS, j->items)});
}

/* Each thread has a lane of neighbouring pieces, and turns to other lanes when it is through.
 * Threads that took turns would meet on each new huge page, and each would have one cleared. */
typedef struct {
    const job *job;
    size_t lane_count;
    struct {
        atomic_size_t next;
        size_t end;
    } lanes[NSP_MAX_THREADS];
    atomic_bool is_over;
} division;

/* Returns false if none is left. */
static bool do_next_piece(division *d, size_t own_lane)
{
    for (size_t i = 0; i < d->lane_count; i++) {
        const size_t lane = (own_lane + i) % d->lane_count;
        const size_t number = d->lanes[lane].next++;
        if (number < d->lanes[lane].end) {
            do_piece(d->job, number);
            return true;
        }
    }
    return false;
}

static void help_in_lane(void *context, size_t helper)
{
    division *const d = context;
    while (!d->is_over && do_next_piece(d, 1 + helper)) {
    }
}

static nsp_status share_with_crew(nsp_task *task, size_t threads, const job *j)
{
    const size_t pieces = nsp_pieces_for(j->items);
    division d = {.job = j, .lane_count = nsp_min(threads, NSP_MAX_THREADS)};
    for (size_t lane = 0; lane < d.lane_count; lane++) {
        d.lanes[lane].next = pieces * lane / d.lane_count;
        d.lanes[lane].end = pieces * (lane + 1) / d.lane_count;
    }
    nsp_crew crew;
    nsp_crew_start(&crew, d.lane_count, help_in_lane, &d);
    nsp_crew_offer(&crew, d.lane_count - 1);
    nsp_status status = NSP_OK;
    while (status == NSP_OK && do_next_piece(&d, 0))
        status = nsp_task_poll(task);
    d.is_over = true;
    nsp_crew_stop(&crew);
    return status;
}

nsp_status nsp_share(nsp_task *task, size_t items, void (*work)(void *context, nsp_piece piece),
                     void *context)
{
    const job j = {items, work, context};
    const size_t pieces = nsp_pieces_for(items);
    const size_t threads = nsp_min(task->threads, pieces / FEWEST_PIECES_A_THREAD);
    if (threads > 1)
        return share_with_crew(task, threads, &j);
    for (size_t number = 0; number < pieces; number++) {
        if (number > 0)
            NSP_TRY(nsp_task_poll(task));
        do_piece(&j, number);
    }
    return NSP_OK;
}

typedef struct {
    char *bytes;
    size_t item_size;
    const char *source; /* of a copy */
} array;

static void clear(void *context, nsp_piece piece)
{
    const array *const a = context;
    memset(a->bytes + piece.start * a->item_size, 0, (piece.end - piece.start) * a->item_size);
}

nsp_status nsp_share_clearing(nsp_task *task, void *items, size_t count, size_t size)
{
    return nsp_share(task, count, clear, &(array){items, size, NULL});
}

static void copy(void *context, nsp_piece piece)
{
    const array *const a = context;
    const size_t start = piece.start * a->item_size;
    memcpy(a->bytes + start, a->source + start, (piece.end - piece.start) * a->item_size);
}

nsp_status nsp_share_copying(nsp_task *task, void *to, const void *from, size_t count, size_t size)
{
    return nsp_share(task, count, copy, &(array){to, size, from});
}

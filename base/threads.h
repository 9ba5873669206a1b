/* Work in numbered pieces, shared between the calling thread and helpers.
 *
 * A piece may run on any thread, so it must not touch the task; it may use the heap. The calling
 * thread works too, and does everything if no helper can be started. */
#ifndef NSP_BASE_THREADS_H
#define NSP_BASE_THREADS_H

#include <pthread.h>

#include "base/limits.h"
#include "base/task.h"

enum {
    NSP_MOST_HELPERS = NSP_MAX_THREADS - 1,
    /* Items that take a few nanoseconds each, in a piece: worth a thread, and soon done. */
    NSP_PIECE_ITEMS = 1 << 17
};

/** The items from `start` up to `end`. */
typedef struct {
    size_t number, start, end;
} nsp_piece;

static inline size_t nsp_pieces_for(size_t items)
{
    return items / NSP_PIECE_ITEMS + (items % NSP_PIECE_ITEMS != 0);
}

/** Cuts `items` into pieces, the same for any number of threads, and calls `work` for each.
 *  They come in no set order. Polls the task between them, and fails for no other reason.
 *  A few pieces start no thread. */
nsp_status nsp_share(nsp_task *task, size_t items, void (*work)(void *context, nsp_piece piece),
                     void *context);

/** Zeroes an array in that way, which also shares out its page faults. */
nsp_status nsp_share_clearing(nsp_task *task, void *items, size_t count, size_t size);

/** The same for a copy. */
nsp_status nsp_share_copying(nsp_task *task, void *to, const void *from, size_t count, size_t size);

/* ---- Crews: for pieces that become ready one by one ----------------------------------------- */

typedef struct nsp_crew nsp_crew;

typedef struct {
    nsp_crew *crew;
    pthread_t thread;
    size_t piece; /* in hand, or SIZE_MAX */
} nsp_helper;

/** It must not move while it has helpers. */
struct nsp_crew {
    void (*work)(void *context, size_t piece);
    void *context;
    size_t offered, taken; /* pieces are taken in order */
    bool is_closed, is_dismissed;
    size_t helper_count;
    nsp_helper helpers[NSP_MOST_HELPERS];
    pthread_mutex_t lock; /* this and `changed` exist only if there are helpers */
    pthread_cond_t changed;
};

/** Starts up to `threads` - 1 helpers. */
void nsp_crew_start(nsp_crew *crew, size_t threads, void (*work)(void *context, size_t piece),
                    void *context);

/** Lets work begin on the pieces below `end`. */
void nsp_crew_offer(nsp_crew *crew, size_t end);

/** Says that no more will be offered, so that helpers can end while the last pieces are used. */
void nsp_crew_close(nsp_crew *crew);

/** Works on whatever has been offered until `piece`, which must be among that, is done. */
void nsp_crew_await(nsp_crew *crew, size_t piece);

/** Waits for the pieces in hand, and drops the others. Accepts a zeroed crew. */
void nsp_crew_stop(nsp_crew *crew);

#endif

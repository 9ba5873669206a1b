/* A loop over many items, cut into pieces for the task's threads. A piece is bound by the rules of
 * crew.h. */
#ifndef NSP_BASE_THREADS_H
#define NSP_BASE_THREADS_H

#include "base/task.h"

/** Items that take a few nanoseconds each, in a piece: worth a thread, and soon done. */
enum { NSP_PIECE_ITEMS = 1 << 17 };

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

#endif

/* Helper threads for numbered pieces of work that become ready one by one.
 *
 * A piece may run on any thread, so it must not touch the task; it may use the heap. The calling
 * thread works too, and does everything if no helper can be started. */
#ifndef NSP_BASE_CREW_H
#define NSP_BASE_CREW_H

#include <pthread.h>

#include "base/common.h"
#include "base/limits.h"

enum { NSP_MOST_HELPERS = NSP_MAX_THREADS - 1 };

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

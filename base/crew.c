/* A default mutex or condition that has been initialised cannot fail in these uses. */
#include "base/crew.h"

#include <signal.h>

static void lock(nsp_crew *crew)
{
    if (crew->helper_count > 0)
        (void)pthread_mutex_lock(&crew->lock);
}

static void unlock(nsp_crew *crew)
{
    if (crew->helper_count > 0)
        (void)pthread_mutex_unlock(&crew->lock);
}

static void *help(void *argument)
{
    nsp_helper *const self = argument;
    nsp_crew *const crew = self->crew;
    (void)pthread_mutex_lock(&crew->lock);
    while (!crew->is_dismissed && !(crew->is_closed && crew->taken == crew->offered)) {
        if (crew->taken == crew->offered) {
            (void)pthread_cond_wait(&crew->changed, &crew->lock);
            continue;
        }
        self->piece = crew->taken++;
        (void)pthread_mutex_unlock(&crew->lock);
        crew->work(crew->context, self->piece);
        (void)pthread_mutex_lock(&crew->lock);
        self->piece = SIZE_MAX;
        (void)pthread_cond_broadcast(&crew->changed);
    }
    (void)pthread_mutex_unlock(&crew->lock);
    return NULL;
}

/* Helpers inherit a mask that leaves the host's signals to the host's threads. */
static void start_helpers(nsp_crew *crew, size_t wanted)
{
    static const int faults[] = {SIGBUS, SIGFPE, SIGILL, SIGSEGV};
    sigset_t blocked;
    sigset_t before;
    (void)sigfillset(&blocked);
    for (size_t i = 0; i < NSP_COUNT_OF(faults); i++)
        (void)sigdelset(&blocked, faults[i]);
    if (pthread_sigmask(SIG_BLOCK, &blocked, &before) != 0)
        return;
    for (; crew->helper_count < wanted; crew->helper_count++) {
        nsp_helper *const helper = &crew->helpers[crew->helper_count];
        *helper = (nsp_helper){.crew = crew, .piece = SIZE_MAX};
        if (pthread_create(&helper->thread, NULL, help, helper) != 0)
            break;
    }
    (void)pthread_sigmask(SIG_SETMASK, &before, NULL);
}

void nsp_crew_start(nsp_crew *crew, size_t threads, void (*work)(void *context, size_t piece),
                    void *context)
{
    *crew = (nsp_crew){.work = work, .context = context};
    if (threads < 2 || pthread_mutex_init(&crew->lock, NULL) != 0)
        return;
    if (pthread_cond_init(&crew->changed, NULL) == 0) {
        start_helpers(crew, nsp_min(threads - 1, NSP_MOST_HELPERS));
        if (crew->helper_count > 0)
            return;
        (void)pthread_cond_destroy(&crew->changed);
    }
    (void)pthread_mutex_destroy(&crew->lock);
}

void nsp_crew_offer(nsp_crew *crew, size_t end)
{
    lock(crew);
    crew->offered = end;
    unlock(crew);
    if (crew->helper_count > 0)
        (void)pthread_cond_broadcast(&crew->changed);
}

void nsp_crew_close(nsp_crew *crew)
{
    lock(crew);
    crew->is_closed = true;
    unlock(crew);
}

static bool is_done(const nsp_crew *crew, size_t piece)
{
    bool done = piece < crew->taken;
    for (size_t i = 0; i < crew->helper_count; i++)
        done &= crew->helpers[i].piece != piece;
    return done;
}

/* Does one piece, or waits for a change. Returns false, and does neither, once `piece` is done. */
static bool work_towards(nsp_crew *crew, size_t piece)
{
    lock(crew);
    const bool is_pending = !is_done(crew, piece);
    const size_t next = crew->taken;
    const bool takes = is_pending && next < crew->offered;
    if (takes)
        crew->taken++;
    else if (is_pending)
        (void)pthread_cond_wait(&crew->changed, &crew->lock);
    unlock(crew);
    if (takes)
        crew->work(crew->context, next);
    return is_pending;
}

void nsp_crew_await(nsp_crew *crew, size_t piece)
{
    while (work_towards(crew, piece)) {
    }
}

void nsp_crew_stop(nsp_crew *crew)
{
    if (crew->helper_count == 0)
        return;
    lock(crew);
    crew->is_dismissed = true;
    unlock(crew);
    (void)pthread_cond_broadcast(&crew->changed);
    for (size_t i = 0; i < crew->helper_count; i++)
        (void)pthread_join(crew->helpers[i].thread, NULL);
    (void)pthread_cond_destroy(&crew->changed);
    (void)pthread_mutex_destroy(&crew->lock);
    crew->helper_count = 0;
}

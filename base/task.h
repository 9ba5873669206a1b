/* One piece of work, such as a load or a query: its memory, its limits and its error.
 *
 * A function that fails with NSP_ERR_NO_MEMORY just returns that. Any other failure is first
 * described with nsp_fail, where its cause is known. */
#ifndef NSP_BASE_TASK_H
#define NSP_BASE_TASK_H

#include "base/error.h"
#include "base/heap.h"
#include "base/strategy.h"

/** How far a task has come. `total` is 0 if it is not known. */
typedef struct {
    nsp_phase phase;
    uint64_t done, total;
} nsp_progress;

/** Start with `(nsp_task){.heap = heap}`. */
typedef struct {
    nsp_heap *heap;
    atomic_bool cancelled; /* the one member that other threads may touch */
    double timeout;        /* seconds, or 0 */
    double deadline;
    size_t threads; /* the most that may work at once, the caller's included; 0 counts as 1 */
    nsp_forced forced;
    nsp_warning_fn warn; /* may be NULL */
    void *warn_user;
    nsp_progress_fn report; /* may be NULL; so it is in a task for another thread */
    void *report_user;
    nsp_progress progress; /* what the next poll reports */
    size_t unpolled;       /* steps since nsp_task_spend last polled */
    nsp_error error;
} nsp_task;

/** The time on a clock that never goes back. */
double nsp_seconds_now(void);

/** Clears the error and starts the clock. */
void nsp_task_start(nsp_task *task);

/** Begins a phase, with none of its work done. */
static inline void nsp_task_enter(nsp_task *task, nsp_phase phase, uint64_t total)
{
    task->progress = (nsp_progress){phase, 0, total};
}

/** Reports progress, and fails if the task is cancelled or out of time. A long loop calls this
 *  every few thousand steps: it may read the clock. Only the thread that runs the task may call
 *  it. */
nsp_status nsp_task_poll(nsp_task *task);

/** Counts `steps`, each as much work as a lookup or less, and polls after every few thousand. */
static inline nsp_status nsp_task_spend(nsp_task *task, size_t steps)
{
    task->unpolled += steps;
    if (task->unpolled < 1 << 13)
        return NSP_OK;
    task->unpolled = 0;
    return nsp_task_poll(task);
}

/** Makes the error match `status`, which is on its way to the user, and returns the final status.
 *  This is where a refusal by the memory limit becomes NSP_ERR_LIMIT. */
nsp_status nsp_task_conclude(nsp_task *task, nsp_status status);

void nsp_task_describe(nsp_task *task, nsp_status status, const nsp_place *place,
                       const char *format, ...) NSP_PRINTF(4, 5);

/** Record an error, given as for printf, and yield `status`. They are macros so that static
 *  analysis sees the result. */
#define nsp_fail_at(task, status, place, ...)                                                      \
    (nsp_task_describe(task, status, place, __VA_ARGS__), (status))
#define nsp_fail(task, status, ...) nsp_fail_at(task, status, NULL, __VA_ARGS__)

/** Hands a warning to the host. `place` may be NULL. */
void nsp_warn(nsp_task *task, const nsp_place *place, const char *format, ...) NSP_PRINTF(3, 4);

#endif

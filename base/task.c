#include "base/task.h"

#include <time.h>

double nsp_seconds_now(void)
{
    struct timespec now = {0};
    /* Fails only for a clock that does not exist; time then stands still. */
    (void)clock_gettime(CLOCK_MONOTONIC, &now);
    return (double)now.tv_sec + (double)now.tv_nsec * 1e-9;
}

void nsp_task_start(nsp_task *task)
{
    nsp_error_clear(&task->error);
    task->progress = (nsp_progress){0};
    if (task->timeout > 0)
        task->deadline = nsp_seconds_now() + task->timeout;
}

static bool host_goes_on(const nsp_task *task)
{
    if (!task->report)
        return true;
    const nsp_progress now = task->progress;
    const uint64_t total = now.done <= now.total ? now.total : 0; /* a file may have grown */
    return task->report(task->report_user, now.phase, now.done, total) == NSP_OK;
}

nsp_status nsp_task_poll(nsp_task *task)
{
    if (atomic_load_explicit(&task->cancelled, memory_order_relaxed) || !host_goes_on(task))
        return nsp_fail(task, NSP_ERR_CANCELLED, "cancelled");
    if (task->timeout > 0 && nsp_seconds_now() > task->deadline)
        return nsp_fail(task, NSP_ERR_LIMIT, "the timeout of %g s was reached", task->timeout);
    return NSP_OK;
}

nsp_status nsp_task_conclude(nsp_task *task, nsp_status status)
{
    if (status == NSP_ERR_NO_MEMORY && task->heap->limit_hit && task->heap->limit != 0)
        return nsp_fail(task, NSP_ERR_LIMIT, "the memory limit of %zu bytes was reached",
                        (size_t)task->heap->limit);
    if (status >= NSP_ERR_SYNTAX && task->error.status != status)
        return nsp_fail(task, status, "%s", nsp_status_string(status));
    return status;
}

void nsp_task_describe(nsp_task *task, nsp_status status, const nsp_place *place,
                       const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    nsp_error_set(&task->error, status, place, format, arguments);
    va_end(arguments);
}

void nsp_warn(nsp_task *task, const nsp_place *place, const char *format, ...)
{
    if (!task->warn)
        return;
    nsp_error warning;
    va_list arguments;
    va_start(arguments, format);
    nsp_error_set(&warning, NSP_OK, place, format, arguments);
    va_end(arguments);
    task->warn(task->warn_user, &warning);
}

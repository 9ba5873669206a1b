/* The operations in turn, and what SILENT hides. */
#include <stdio.h>

#include "update/operations.h"

static nsp_status run_operation(nsp_updater *u)
{
    switch (u->operation->kind) {
    case NSP_UPDATE_LOAD:
        return nsp_update_load(u);
    case NSP_UPDATE_CLEAR:
    case NSP_UPDATE_DROP:
        return nsp_update_clear(u);
    case NSP_UPDATE_CREATE:
        return nsp_update_create(u);
    case NSP_UPDATE_ADD:
    case NSP_UPDATE_MOVE:
    case NSP_UPDATE_COPY:
        return nsp_update_transfer(u);
    default:
        return nsp_update_triples(u);
    }
}

/* A limit, or damage to the store, is no fault of one operation. */
static bool silence_hides(nsp_status status)
{
    return status == NSP_ERR_SYNTAX || status == NSP_ERR_NOT_FOUND || status == NSP_ERR_EXISTS ||
           status == NSP_ERR_UNSUPPORTED || status == NSP_ERR_IO;
}

/* Says which operation was refused. */
static void locate_refusal(const nsp_updater *u)
{
    nsp_error *const error = &u->task->error;
    (void)snprintf(error->source, sizeof error->source, "%s", u->request->source);
    error->line = nsp_updater_place(u).line;
}

nsp_status nsp_update_run(nsp_task *task, nsp_editor *editor, const nsp_tree *request,
                          const nsp_update_settings *settings)
{
    nsp_updater u = {.task = task, .editor = editor, .request = request, .settings = settings};
    for (size_t i = 0; i < request->operation_count; i++) {
        u.operation = &request->operations[i];
        nsp_task_enter(task, NSP_PHASE_QUERYING, 0);
        NSP_TRY(nsp_task_poll(task));
        if (settings->analysis)
            nsp_update_outline_operation(request, i, settings->analysis);
        const nsp_status status = run_operation(&u);
        nsp_updater_end_operation(&u);
        if (status == NSP_ERR_REFUSED)
            locate_refusal(&u);
        if (u.operation->silent && silence_hides(status))
            nsp_error_clear(&task->error);
        else
            NSP_TRY(status);
    }
    /* A hidden failure may have been a read that a signal broke off. */
    return nsp_task_poll(task);
}

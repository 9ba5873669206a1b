/* A query's plan, as text or as a drawing. */
#include "api/query.h"

#include "formats/format.h"

static nsp_status check_use(nsp_query *query, nsp_format format, nsp_write_fn write)
{
    nsp_task *const task = &query->task;
    if (!write)
        return nsp_fail(task, NSP_ERR_MISUSE, "the function to write with is NULL");
    if (query->is_running)
        return nsp_fail(task, NSP_ERR_MISUSE, "reset the query before explaining it");
    if (format != NSP_FORMAT_AUTO && format != NSP_FORMAT_TEXT && format != NSP_FORMAT_DOT)
        return nsp_fail(task, NSP_ERR_MISUSE, "a plan cannot be written as %s; use text or dot",
                        nsp_format_title(format));
    if (!query->producer->explain)
        return nsp_fail(task, NSP_ERR_UNSUPPORTED, "this kind of query has no plan to show");
    return NSP_OK;
}

static nsp_status describe(nsp_query *query, bool measures, nsp_format format, nsp_buffer *out)
{
    nsp_outline outline = {.text.heap = out->heap};
    nsp_status status = query->producer->explain(query, measures, &outline);
    nsp_query_drop_plan(query);
    if (status == NSP_OK)
        status = outline.text.status;
    if (status == NSP_OK)
        status = format == NSP_FORMAT_DOT ? nsp_outline_write_dot(&outline, out)
                                          : nsp_outline_write_text(&outline, out);
    nsp_outline_free(&outline);
    return status;
}

static nsp_status explain(nsp_query *query, bool measures, nsp_format format, nsp_write_fn write,
                          void *user)
{
    if (!query)
        return NSP_ERR_MISUSE;
    NSP_TRY(check_use(query, format, write));
    nsp_task *const task = &query->task;
    nsp_task_start(task);
    nsp_buffer text = {.heap = task->heap};
    nsp_status status = describe(query, measures, format, &text);
    if (status == NSP_OK)
        status = write(user, text.bytes, text.length);
    if (status == NSP_ERR_CANCELLED)
        task->cancelled = false;
    nsp_buffer_free(&text);
    return nsp_task_conclude(task, status);
}

nsp_status nsp_explain(nsp_query *query, nsp_format format, nsp_write_fn write, void *user)
{
    return explain(query, false, format, write, user);
}

nsp_status nsp_analyze(nsp_query *query, nsp_format format, nsp_write_fn write, void *user)
{
    return explain(query, true, format, write, user);
}

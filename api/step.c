/* Running a query, a row at a time. */
#include "api/query.h"

void nsp_query_drop_plan(nsp_query *query)
{
    query->producer->drop(query);
    nsp_snapshot_release(query->snapshot);
    query->snapshot = NULL;
    query->sighting = (nsp_sighting){0};
}

nsp_status nsp_query_end(nsp_query *query, nsp_status status)
{
    query->rows_before += query->row;
    query->row = query->rows = 0;
    query->outcome = nsp_task_conclude(&query->task, status);
    /* An update that is past cancelling must not leave that to the next run. */
    if (status == NSP_ERR_CANCELLED || query->kind == NSP_RESULT_CHANGES)
        query->task.cancelled = false;
    if (status != NSP_DONE || !query->producer->rest || !query->producer->rest(query))
        nsp_query_drop_plan(query);
    return query->outcome;
}

nsp_status nsp_query_begin(nsp_query *query)
{
    if (query->is_running)
        return query->outcome == NSP_DONE ? NSP_OK : query->outcome;
    query->is_running = true;
    nsp_task_start(&query->task);
    const nsp_status status = query->producer->start(query);
    return status == NSP_OK ? NSP_OK : nsp_query_end(query, status);
}

static nsp_status next_batch(nsp_query *query)
{
    NSP_TRY(nsp_query_begin(query));
    NSP_TRY(query->outcome);
    size_t rows = 0;
    const nsp_status status = query->producer->next(query, &rows);
    if (status != NSP_OK || rows == 0)
        return nsp_query_end(query, status == NSP_OK ? NSP_DONE : status);
    /* A computed term's id may mean another in the next batch. */
    for (size_t i = 0; i < query->column_count; i++)
        query->columns[i].decoded = NSP_NO_ID;
    query->rows_before += query->rows;
    query->rows = rows;
    query->row = 1;
    return NSP_ROW;
}

nsp_status nsp_step(nsp_query *query)
{
    if (!query)
        return NSP_ERR_MISUSE;
    if (NSP_UNLIKELY(query->row == query->rows))
        return next_batch(query);
    query->row++;
    return NSP_ROW;
}

nsp_status nsp_reset(nsp_query *query)
{
    if (!query)
        return NSP_ERR_MISUSE;
    if (query->is_running && query->outcome == NSP_OK) {
        query->task.cancelled = false;
        (void)nsp_query_end(query, NSP_DONE);
    }
    query->is_running = false;
    query->outcome = NSP_OK;
    query->rows_before = 0;
    nsp_error_clear(&query->task.error);
    return NSP_OK;
}

void nsp_cancel(nsp_query *query)
{
    if (query)
        query->task.cancelled = true;
}

uint64_t nsp_row_count(const nsp_query *query)
{
    return query ? query->rows_before + query->row : 0;
}

const nsp_error *nsp_query_error(const nsp_query *query)
{
    return query ? &query->task.error : nsp_db_error(NULL);
}

/* Running a query, a row at a time. */
#include "api/query.h"

void nsp_query_drop_plan(nsp_query *query)
{
    nsp_run_free(&query->run);
    nsp_prepared_update_drop_rows(&query->update);
    nsp_snapshot_release(query->snapshot);
    query->snapshot = NULL;
}

nsp_status nsp_query_plan(nsp_query *query, bool explains)
{
    nsp_snapshot *current = NULL;
    NSP_TRY(nsp_db_snapshot(query->db, &query->task, &current));
    if (current == query->snapshot && !explains &&
        nsp_snapshot_check(current, query->run.shortfalls) == NSP_OK) {
        nsp_snapshot_release(current);
        return NSP_OK;
    }
    nsp_query_drop_plan(query);
    query->snapshot = current;
    query->settings.given = (nsp_vars){query->given.items, query->given.count};
    return nsp_run_plan(&query->run, &query->task, current, &query->tree, &query->settings,
                        explains);
}

nsp_status nsp_query_end(nsp_query *query, nsp_status status)
{
    query->rows_before += query->row;
    query->row = query->rows = 0;
    query->outcome = nsp_task_conclude(&query->task, status);
    /* An update that is past cancelling must not leave that to the next run. */
    const bool is_update = query->kind == NSP_RESULT_CHANGES;
    if (status == NSP_ERR_CANCELLED || is_update)
        query->task.cancelled = false;
    if (status != NSP_DONE || is_update || !nsp_run_rest(&query->run))
        nsp_query_drop_plan(query);
    return query->outcome;
}

static nsp_status start_query(nsp_query *query)
{
    NSP_TRY(nsp_query_plan(query, false));
    query->terms = &query->run.execution.terms;
    return nsp_run_start(&query->run, query->given_terms.items);
}

nsp_status nsp_query_begin(nsp_query *query)
{
    if (query->is_running)
        return query->outcome == NSP_DONE ? NSP_OK : query->outcome;
    query->is_running = true;
    nsp_task_start(&query->task);
    const nsp_status status =
        query->kind == NSP_RESULT_CHANGES ? nsp_prepared_update_run(query) : start_query(query);
    return status == NSP_OK ? NSP_OK : nsp_query_end(query, status);
}

/* As nsp_prepared_update_next. */
static nsp_status next_solutions(nsp_query *query, size_t *rows)
{
    const nsp_batch *batch = NULL;
    NSP_TRY(nsp_run_next(&query->run, &batch));
    *rows = batch ? batch->rows : 0;
    const nsp_vars variables = query->run.execution.algebra.columns;
    for (size_t i = 0; batch && i < query->column_count; i++)
        query->columns[i].ids = batch->columns[variables.items[i]];
    return NSP_OK;
}

static nsp_status next_batch(nsp_query *query)
{
    NSP_TRY(nsp_query_begin(query));
    NSP_TRY(query->outcome);
    size_t rows = 0;
    const nsp_status status = query->kind == NSP_RESULT_CHANGES
                                  ? nsp_prepared_update_next(query, &rows)
                                  : next_solutions(query, &rows);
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

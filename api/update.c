/* Running a prepared update, and the rows of a dry run. */
#include "api/query.h"

static nsp_status name_kinds(nsp_prepared_update *update)
{
    const nsp_term removed = nsp_literal("removed", NULL);
    const nsp_term added = nsp_literal("added", NULL);
    NSP_TRY(nsp_terms_intern(&update->terms, &removed, &update->kinds[false]));
    return nsp_terms_intern(&update->terms, &added, &update->kinds[true]);
}

static nsp_status take_difference(void *user, nsp_id graph, nsp_triple triple, bool is_added)
{
    nsp_prepared_update *const update = user;
    const nsp_id row[NSP_CHANGE_COLUMNS] = {update->kinds[is_added], triple.subject,
                                            triple.predicate, triple.object, graph};
    for (size_t i = 0; i < NSP_CHANGE_COLUMNS; i++)
        NSP_TRY(NSP_PUSH(update->terms.task->heap, &update->rows[i], row[i]));
    return NSP_OK;
}

static nsp_status list_changes(nsp_query *query, const nsp_snapshot *before, nsp_snapshot *after)
{
    nsp_prepared_update *const update = &query->update;
    query->snapshot = nsp_snapshot_hold(after);
    update->terms = (nsp_terms){.task = &query->task, .stored = &after->dictionary};
    NSP_TRY(name_kinds(update));
    return nsp_list_differences(&query->task, before, after, take_difference, update);
}

/* An nsp_edit_fn. All that can fail is done here, before the commit. */
static nsp_status edit(nsp_editor *editor, nsp_task *task, void *user)
{
    nsp_query *const query = user;
    nsp_prepared_update *const update = &query->update;
    nsp_snapshot *before = NULL;
    nsp_snapshot *after = NULL;
    NSP_TRY(nsp_editor_snapshot(editor, &before));
    nsp_status status = nsp_update_run(task, editor, &query->tree, &update->settings);
    if (status == NSP_OK)
        status = nsp_editor_snapshot(editor, &after);
    if (status == NSP_OK)
        status = nsp_count_differences(task, before, after, &update->removed, &update->added);
    if (status == NSP_OK && update->lists_changes)
        status = list_changes(query, before, after);
    nsp_snapshot_release(before);
    nsp_snapshot_release(after);
    return status;
}

static const nsp_update_settings *with_bindings(nsp_query *query)
{
    nsp_update_settings *const settings = &query->update.settings;
    settings->given = (nsp_vars){query->given.items, query->given.count};
    settings->given_terms = query->given_terms.items;
    return settings;
}

void nsp_prepared_update_init(nsp_prepared_update *update, const nsp_options *options)
{
    const nsp_meaning meaning = {options->entailment, options->semantics, options->cut};
    *update = (nsp_prepared_update){.settings = {.meaning = nsp_meaning_settle(meaning),
                                                 .merge_all = options->merge_all,
                                                 .load_files = options->load_files,
                                                 .strict = options->strict,
                                                 .skip_errors = options->skip_errors},
                                    .is_dry_run = options->dry_run,
                                    .lists_changes = options->dry_run};
}

nsp_status nsp_prepared_update_run(nsp_query *query)
{
    nsp_prepared_update *const update = &query->update;
    (void)with_bindings(query);
    const nsp_status status = nsp_db_edit(query->db, &query->task, update->is_dry_run, edit, query);
    if (status != NSP_OK)
        update->removed = update->added = 0;
    query->terms = &update->terms;
    return status;
}

nsp_status nsp_prepared_update_next(nsp_query *query, size_t *rows)
{
    nsp_prepared_update *const update = &query->update;
    const size_t given = (size_t)query->rows_before + query->rows;
    *rows = nsp_min(update->rows[0].count - given, NSP_BATCH_ROWS);
    /* A request that is committed must not be reported as cancelled. */
    if (*rows == 0)
        return NSP_OK;
    for (size_t i = 0; i < NSP_CHANGE_COLUMNS; i++)
        query->columns[i].ids = update->rows[i].items + given;
    return nsp_task_poll(&query->task);
}

nsp_status nsp_prepared_update_explain(nsp_query *query, nsp_buffer *out)
{
    NSP_TRY(nsp_db_snapshot(query->db, &query->task, &query->snapshot));
    return nsp_update_explain(&query->task, query->snapshot, &query->tree, with_bindings(query),
                              out);
}

void nsp_prepared_update_drop_rows(nsp_prepared_update *update)
{
    for (size_t i = 0; i < NSP_CHANGE_COLUMNS; i++)
        NSP_VECTOR_FREE(&update->rows[i]);
    nsp_terms_free(&update->terms);
}

nsp_status nsp_change_count(const nsp_query *query, uint64_t *removed, uint64_t *added)
{
    const bool has_run = query && query->is_running;
    if (removed)
        *removed = has_run ? query->update.removed : 0;
    if (added)
        *added = has_run ? query->update.added : 0;
    return nsp_query_kind(query) == NSP_RESULT_CHANGES ? NSP_OK : NSP_ERR_MISUSE;
}

nsp_status nsp_update(nsp_db *db, nsp_text text, const nsp_options *options, uint64_t *removed,
                      uint64_t *added)
{
    nsp_query *query = NULL;
    nsp_status status = nsp_prepare_update(db, text, options, &query);
    if (status == NSP_OK) {
        query->update.lists_changes = false;
        query->is_running = true;
        status = nsp_db_conclude(db, &query->task, nsp_prepared_update_run(query));
    }
    (void)nsp_change_count(query, removed, added);
    nsp_finalize(query);
    return status;
}

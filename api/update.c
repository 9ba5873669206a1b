/* A prepared update, and the rows of a dry run. */
#include "api/query.h"

#include <inttypes.h>

#include "update/update.h"

enum { CHANGE_COLUMNS = 5 };

typedef struct {
    nsp_update_settings settings;
    bool is_dry_run, lists_changes;
    uint64_t removed, added;

    /* The listed changes, as columns of these terms. */
    nsp_id_vector rows[CHANGE_COLUMNS];
    nsp_terms terms;
    nsp_id kinds[2]; /* "removed" and "added" */
} prepared_update;

static nsp_status name_kinds(prepared_update *update)
{
    const nsp_term removed = nsp_literal("removed", NULL);
    const nsp_term added = nsp_literal("added", NULL);
    NSP_TRY(nsp_terms_intern(&update->terms, &removed, &update->kinds[false]));
    return nsp_terms_intern(&update->terms, &added, &update->kinds[true]);
}

static nsp_status take_difference(void *user, nsp_id graph, nsp_triple triple, bool is_added)
{
    prepared_update *const update = user;
    const nsp_id row[CHANGE_COLUMNS] = {update->kinds[is_added], triple.subject, triple.predicate,
                                        triple.object, graph};
    for (size_t i = 0; i < CHANGE_COLUMNS; i++)
        NSP_TRY(NSP_PUSH(update->terms.task->heap, &update->rows[i], row[i]));
    return NSP_OK;
}

static nsp_status list_changes(nsp_query *query, const nsp_snapshot *before, nsp_snapshot *after)
{
    prepared_update *const update = query->state;
    query->snapshot = nsp_snapshot_hold(after);
    update->terms = (nsp_terms){.task = &query->task, .stored = &after->dictionary};
    NSP_TRY(name_kinds(update));
    return nsp_list_differences(&query->task, before, after, take_difference, update);
}

/* An nsp_edit_fn. All that can fail is done here, before the commit. */
static nsp_status edit(nsp_editor *editor, nsp_task *task, void *user)
{
    nsp_query *const query = user;
    prepared_update *const update = query->state;
    nsp_snapshot *before = NULL;
    nsp_snapshot *after = NULL;
    NSP_TRY(nsp_editor_snapshot(editor, &before));
    nsp_status status = nsp_update_run(task, editor, &query->tree, &update->settings);
    if (status == NSP_OK)
        status = nsp_editor_snapshot(editor, &after);
    if (status == NSP_OK)
        status = nsp_count_differences(task, before, after, &update->removed, &update->added);
    if (status == NSP_OK && update->lists_changes && !update->settings.analysis)
        status = list_changes(query, before, after);
    nsp_snapshot_release(before);
    nsp_snapshot_release(after);
    return status;
}

static prepared_update *with_bindings(nsp_query *query)
{
    prepared_update *const update = query->state;
    update->settings.given = (nsp_vars){query->given.items, query->given.count};
    update->settings.given_terms = query->given_terms.items;
    return update;
}

/* Runs the whole request. */
static nsp_status start(nsp_query *query)
{
    prepared_update *const update = with_bindings(query);
    const nsp_status status = nsp_db_edit(query->db, &query->task, update->is_dry_run, edit, query);
    if (status != NSP_OK)
        update->removed = update->added = 0;
    query->terms = &update->terms;
    return status;
}

static nsp_status next(nsp_query *query, size_t *rows)
{
    prepared_update *const update = query->state;
    const size_t given = (size_t)query->rows_before + query->rows;
    *rows = nsp_min(update->rows[0].count - given, NSP_BATCH_ROWS);
    /* A request that is committed must not be reported as cancelled. */
    if (*rows == 0)
        return NSP_OK;
    for (size_t i = 0; i < CHANGE_COLUMNS; i++)
        query->columns[i].ids = update->rows[i].items + given;
    return nsp_task_poll(&query->task);
}

static void drop(nsp_query *query)
{
    prepared_update *const update = query->state;
    for (size_t i = 0; i < CHANGE_COLUMNS; i++)
        NSP_VECTOR_FREE(&update->rows[i]);
    nsp_terms_free(&update->terms);
}

/* A dry run, so that each operation is measured on the data that the earlier ones leave. */
static nsp_status analyze(nsp_query *query, nsp_outline *outline)
{
    prepared_update *const update = with_bindings(query);
    update->settings.analysis = outline;
    const nsp_status status = nsp_db_edit(query->db, &query->task, true, edit, query);
    update->settings.analysis = NULL;
    nsp_outline_add(outline, (nsp_outline_entry){.kind = NSP_OUTLINE_HEADING});
    nsp_buffer_format(&outline->text, "would remove %" PRIu64 " triple%s and add %" PRIu64,
                      update->removed, update->removed == 1 ? "" : "s", update->added);
    return status;
}

static nsp_status explain(nsp_query *query, bool measures, nsp_outline *outline)
{
    if (measures)
        return analyze(query, outline);
    NSP_TRY(nsp_db_snapshot(query->db, &query->task, &query->snapshot));
    return nsp_update_explain(&query->task, query->snapshot, &query->tree,
                              &with_bindings(query)->settings, outline);
}

static const nsp_producer changes = {.state_size = sizeof(prepared_update),
                                     .start = start,
                                     .next = next,
                                     .drop = drop,
                                     .explain = explain};

static nsp_status set_up(nsp_query *query, const nsp_recipe *recipe,
                         const nsp_parse_settings *settings, const nsp_options *options)
{
    static const char *const names[CHANGE_COLUMNS] = {"change", "subject", "predicate", "object",
                                                      "graph"};
    const nsp_meaning meaning = {options->entailment, options->semantics, options->cut};
    prepared_update *const update = query->state;
    update->settings = (nsp_update_settings){.meaning = nsp_meaning_settle(meaning),
                                             .merge_all = options->merge_all,
                                             .load_files = options->load_files,
                                             .strict = options->strict,
                                             .skip_errors = options->skip_errors};
    update->is_dry_run = update->lists_changes = options->dry_run;
    NSP_TRY(nsp_parse_update(&query->task, recipe->text, settings, &query->tree));
    return nsp_query_set_columns(query, NSP_RESULT_CHANGES, names, CHANGE_COLUMNS);
}

nsp_status nsp_prepare_update(nsp_db *db, nsp_text text, const nsp_options *options,
                              nsp_query **query)
{
    return nsp_query_new(db, (nsp_recipe){"update", text, NULL, NULL, &changes, set_up}, options,
                         query);
}

nsp_status nsp_change_count(const nsp_query *query, uint64_t *removed, uint64_t *added)
{
    const bool is_update = nsp_query_kind(query) == NSP_RESULT_CHANGES;
    const prepared_update *const run = is_update && query->is_running ? query->state : NULL;
    if (removed)
        *removed = run ? run->removed : 0;
    if (added)
        *added = run ? run->added : 0;
    return is_update ? NSP_OK : NSP_ERR_MISUSE;
}

nsp_status nsp_update(nsp_db *db, nsp_text text, const nsp_options *options, uint64_t *removed,
                      uint64_t *added)
{
    nsp_query *query = NULL;
    nsp_status status = nsp_prepare_update(db, text, options, &query);
    if (status == NSP_OK) {
        prepared_update *const update = query->state;
        update->lists_changes = false;
        query->is_running = true;
        status = nsp_db_conclude(db, &query->task, start(query));
    }
    (void)nsp_change_count(query, removed, added);
    nsp_finalize(query);
    return status;
}

/* Making a query of any kind, and unmaking it. */
#include "api/query.h"

#include "formats/reader.h"

nsp_status nsp_query_set_columns(nsp_query *query, nsp_result_kind kind, const char *const *names,
                                 size_t count)
{
    query->kind = kind;
    query->columns = nsp_allocate_zeroed(query->task.heap, count, sizeof *query->columns);
    if (!query->columns)
        return NSP_ERR_NO_MEMORY;
    query->column_count = count;
    for (size_t i = 0; i < count; i++) {
        nsp_result_column *const column = &query->columns[i];
        column->name = nsp_text_of(names ? names[i] : NULL);
        column->scratch.heap = column->text.heap = query->task.heap;
    }
    return NSP_OK;
}

static nsp_status set_up(nsp_query *query, nsp_recipe recipe, const nsp_options *options)
{
    nsp_task *const task = &query->task;
    query->producer = recipe.producer;
    query->state = nsp_allocate_zeroed(task->heap, 1, recipe.producer->state_size);
    if (!query->state)
        return NSP_ERR_NO_MEMORY;
    nsp_snapshot *snapshot = NULL;
    NSP_TRY(nsp_db_snapshot(query->db, task, &snapshot));
    const nsp_parse_settings settings = {options->source_name ? options->source_name : recipe.name,
                                         nsp_options_text_base(options),
                                         &snapshot->prefixes,
                                         nsp_is_builtin,
                                         nsp_options_prefixes(options),
                                         options->margin};
    nsp_buffer decoded = {.heap = task->heap};
    nsp_status status =
        nsp_decode_text(task, recipe.text, settings.source, options->encoding, &decoded);
    recipe.text = nsp_buffer_text(&decoded);
    if (status == NSP_OK)
        status = recipe.set_up(query, &recipe, &settings, options);
    nsp_buffer_free(&decoded);
    nsp_snapshot_release(snapshot);
    return status;
}

nsp_status nsp_query_new(nsp_db *db, nsp_recipe recipe, const nsp_options *options,
                         nsp_query **query)
{
    if (query)
        *query = NULL;
    if (!db || !query || (!recipe.text.bytes && recipe.text.length > 0))
        return nsp_db_misuse(db, "the text, or the place for the query, is NULL");
    if (!recipe.text.bytes)
        recipe.text = NSP_TEXT("");
    options = nsp_options_or_defaults(options);
    nsp_query *const made = nsp_allocate_zeroed(&db->heap, 1, sizeof *made);
    if (!made)
        return nsp_db_conclude(db, &(nsp_task){.heap = &db->heap}, NSP_ERR_NO_MEMORY);
    made->db = nsp_db_hold(db);
    made->settings.entailment = options->entailment;
    made->settings.merge_all = options->merge_all;
    nsp_options_start_task(options, &db->heap, &made->task);
    const nsp_status status = nsp_db_conclude(db, &made->task, set_up(made, recipe, options));
    if (status == NSP_OK)
        *query = made;
    else
        nsp_finalize(made);
    return status;
}

void nsp_finalize(nsp_query *query)
{
    if (!query)
        return;
    if (query->state)
        nsp_query_drop_plan(query);
    nsp_release(query->state);
    for (size_t i = 0; i < query->column_count; i++) {
        nsp_buffer_free(&query->columns[i].scratch);
        nsp_buffer_free(&query->columns[i].text);
    }
    nsp_release(query->columns);
    for (size_t i = 0; i < query->given_texts.count; i++)
        nsp_buffer_free(&query->given_texts.items[i]);
    NSP_VECTOR_FREE(&query->given_texts);
    NSP_VECTOR_FREE(&query->given_terms);
    NSP_VECTOR_FREE(&query->given);
    nsp_tree_free(&query->tree);
    nsp_db *const db = query->db;
    nsp_release(query);
    nsp_db_release(db);
}

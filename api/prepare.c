/* Making queries, binding their variables, and unmaking them. */
#include "api/query.h"

#include "base/term.h"
#include "formats/reader.h"
#include "parser/parser.h"
#include "parser/variables.h"

typedef struct {
    nsp_text text;
    enum { QUERY, PATH, UPDATE } kind;
    const char *from, *to;
} query_text;

static nsp_status parse_decoded(nsp_query *query, const query_text *source, nsp_text text,
                                const nsp_parse_settings *settings)
{
    if (source->kind == PATH)
        return nsp_parse_path(&query->task, text, source->from, source->to, settings, &query->tree);
    return (source->kind == UPDATE ? nsp_parse_update : nsp_parse_query)(&query->task, text,
                                                                         settings, &query->tree);
}

static nsp_status parse(nsp_query *query, const query_text *source, const nsp_options *options,
                        const nsp_prefixes *prefixes)
{
    static const char *const names[] = {[QUERY] = "query", [PATH] = "path", [UPDATE] = "update"};
    nsp_task *const task = &query->task;
    const char *const name = names[source->kind];
    const nsp_parse_settings settings = {options->source_name ? options->source_name : name,
                                         nsp_text_of(options->base), prefixes, nsp_is_builtin};
    nsp_buffer decoded = {.heap = task->heap};
    nsp_status status =
        nsp_decode_text(task, source->text, settings.source, options->encoding, &decoded);
    if (status == NSP_OK)
        status = parse_decoded(query, source, nsp_buffer_text(&decoded), &settings);
    if (status != NSP_OK)
        query->tree = (nsp_tree){0};
    nsp_buffer_free(&decoded);
    return status;
}

static nsp_status name_columns(nsp_query *query)
{
    static const char *const of_change[NSP_CHANGE_COLUMNS] = {"change", "subject", "predicate",
                                                              "object", "graph"};
    static const nsp_result_kind kinds[] = {[NSP_FORM_SELECT] = NSP_RESULT_ROWS,
                                            [NSP_FORM_ASK] = NSP_RESULT_BOOLEAN,
                                            [NSP_FORM_CONSTRUCT] = NSP_RESULT_TRIPLES,
                                            [NSP_FORM_DESCRIBE] = NSP_RESULT_TRIPLES,
                                            [NSP_FORM_UPDATE] = NSP_RESULT_CHANGES};
    const nsp_tree *const tree = &query->tree;
    const char *const *fixed = NULL;
    size_t count = tree->select.column_count;
    query->kind = kinds[tree->form];
    if (query->kind == NSP_RESULT_CHANGES) {
        fixed = of_change;
        count = NSP_CHANGE_COLUMNS;
    } else if (query->kind == NSP_RESULT_TRIPLES) {
        fixed = of_change + 1;
        count = NSP_POSITIONS;
    }
    query->columns = nsp_allocate_zeroed(query->task.heap, count, sizeof *query->columns);
    if (!query->columns)
        return NSP_ERR_NO_MEMORY;
    query->column_count = count;
    for (size_t i = 0; i < count; i++) {
        nsp_result_column *const column = &query->columns[i];
        column->name =
            fixed ? nsp_text_of(fixed[i]) : tree->variables[tree->select.columns[i].variable].name;
        column->scratch.heap = column->text.heap = query->task.heap;
    }
    return NSP_OK;
}

static nsp_status prepare(nsp_db *db, query_text source, const nsp_options *options,
                          nsp_query **query)
{
    if (query)
        *query = NULL;
    if (!db || !query || (!source.text.bytes && source.text.length > 0))
        return nsp_db_misuse(db, "the text, or the place for the query, is NULL");
    if (!source.text.bytes)
        source.text = NSP_TEXT("");
    options = nsp_options_or_defaults(options);
    nsp_query *const made = nsp_allocate_zeroed(&db->heap, 1, sizeof *made);
    if (!made)
        return nsp_db_conclude(db, &(nsp_task){.heap = &db->heap}, NSP_ERR_NO_MEMORY);
    made->db = nsp_db_hold(db);
    made->settings.entailment = options->entailment;
    made->settings.merge_all = options->merge_all;
    nsp_prepared_update_init(&made->update, options);
    nsp_options_start_task(options, &db->heap, &made->task);

    nsp_snapshot *snapshot = NULL;
    nsp_status status = nsp_db_snapshot(db, &made->task, &snapshot);
    if (status == NSP_OK)
        status = parse(made, &source, options, &snapshot->prefixes);
    nsp_snapshot_release(snapshot);
    if (status == NSP_OK)
        status = name_columns(made);
    status = nsp_db_conclude(db, &made->task, status);
    if (status == NSP_OK)
        *query = made;
    else
        nsp_finalize(made);
    return status;
}

nsp_status nsp_prepare(nsp_db *db, nsp_text text, const nsp_options *options, nsp_query **query)
{
    return prepare(db, (query_text){.text = text}, options, query);
}

nsp_status nsp_prepare_path(nsp_db *db, nsp_text path, const char *from, const char *to,
                            const nsp_options *options, nsp_query **query)
{
    return prepare(db, (query_text){path, PATH, from, to}, options, query);
}

nsp_status nsp_prepare_update(nsp_db *db, nsp_text text, const nsp_options *options,
                              nsp_query **query)
{
    return prepare(db, (query_text){.text = text, .kind = UPDATE}, options, query);
}

#define TRIPLE "?subject ?predicate ?object"

nsp_status nsp_prepare_dump(nsp_db *db, const nsp_options *options, nsp_query **query)
{
    nsp_options plain = *nsp_options_or_defaults(options);
    plain.entailment = NSP_ENTAIL_NONE;
    plain.encoding = NULL;
    const nsp_text text = plain.merge_all ? NSP_TEXT("SELECT " TRIPLE " { " TRIPLE " }")
                                          : NSP_TEXT("SELECT " TRIPLE " ?graph { { " TRIPLE
                                                     " } UNION { GRAPH ?graph { " TRIPLE " } } }");
    const nsp_status status = nsp_prepare(db, text, &plain, query);
    if (query && *query)
        (*query)->kind = plain.merge_all ? NSP_RESULT_TRIPLES : NSP_RESULT_QUADS;
    return status;
}

void nsp_finalize(nsp_query *query)
{
    if (!query)
        return;
    nsp_query_drop_plan(query);
    for (size_t i = 0; i < query->column_count; i++) {
        nsp_buffer_free(&query->columns[i].scratch);
        nsp_buffer_free(&query->columns[i].text);
    }
    nsp_release(query->columns);
    for (size_t i = 0; i < query->given_texts.count; i++)
        nsp_arena_free(&query->given_texts.items[i]);
    NSP_VECTOR_FREE(&query->given_texts);
    NSP_VECTOR_FREE(&query->given_terms);
    NSP_VECTOR_FREE(&query->given);
    nsp_tree_free(&query->tree);
    nsp_db *const db = query->db;
    nsp_release(query);
    nsp_db_release(db);
}

/* ---- Binding ------------------------------------------------------------------------------- */

static void unbind(nsp_query *query, size_t at)
{
    const size_t last = query->given.count - 1;
    nsp_query_drop_plan(query);
    nsp_arena_free(&query->given_texts.items[at]);
    query->given.items[at] = query->given.items[last];
    query->given_terms.items[at] = query->given_terms.items[last];
    query->given_texts.items[at] = query->given_texts.items[last];
    query->given.count = query->given_terms.count = query->given_texts.count = last;
}

static nsp_status add_binding(nsp_query *query, nsp_var variable)
{
    nsp_heap *const heap = query->task.heap;
    NSP_TRY(NSP_RESERVE(heap, &query->given, 1U));
    NSP_TRY(NSP_RESERVE(heap, &query->given_terms, 1U));
    NSP_TRY(NSP_RESERVE(heap, &query->given_texts, 1U));
    nsp_query_drop_plan(query);
    query->given.items[query->given.count++] = variable;
    query->given_texts.items[query->given_texts.count++] = (nsp_arena){.heap = heap};
    query->given_terms.count++;
    return NSP_OK;
}

static nsp_status bind(nsp_query *query, nsp_text name, nsp_term term)
{
    nsp_task *const task = &query->task;
    if (query->is_running)
        return nsp_fail(task, NSP_ERR_MISUSE, "reset the query before binding a variable");
    const nsp_var variable = nsp_variable_named(&query->tree, name);
    if (variable == NSP_NO_VAR)
        return nsp_fail(task, NSP_ERR_NOT_FOUND, "the query has no variable named \"%.*s\"",
                        NSP_QUOTED(name));
    const char *const fault = term.kind == NSP_UNBOUND ? NULL : nsp_term_fault(&term);
    if (fault)
        return nsp_fail(task, NSP_ERR_SYNTAX, "bad term: %s", fault);

    size_t at = 0;
    while (at < query->given.count && query->given.items[at] != variable)
        at++;
    if (term.kind == NSP_UNBOUND) {
        if (at < query->given.count)
            unbind(query, at);
        return NSP_OK;
    }
    nsp_arena texts = {.heap = task->heap};
    nsp_status status = nsp_arena_keep_term(&texts, &term);
    if (status == NSP_OK && at == query->given.count)
        status = add_binding(query, variable);
    nsp_arena_free(status == NSP_OK ? &query->given_texts.items[at] : &texts);
    NSP_TRY(status);
    query->given_texts.items[at] = texts;
    query->given_terms.items[at] = term;
    return NSP_OK;
}

nsp_status nsp_bind(nsp_query *query, const char *variable, nsp_term term)
{
    if (!query)
        return NSP_ERR_MISUSE;
    if (!variable)
        return nsp_fail(&query->task, NSP_ERR_MISUSE, "the variable's name is NULL");
    return nsp_task_conclude(&query->task, bind(query, nsp_text_of(variable), term));
}

/* A query's result as terms or as a document. */
#include "api/query.h"

enum { LOOK_AHEAD = 6 }; /* rows */

nsp_result_kind nsp_query_kind(const nsp_query *query)
{
    return query ? query->kind : NSP_RESULT_ROWS;
}

size_t nsp_column_count(const nsp_query *query)
{
    return query ? query->column_count : 0;
}

const char *nsp_column_name(const nsp_query *query, size_t column)
{
    return column < nsp_column_count(query) ? query->columns[column].name.bytes : NULL;
}

/* Puts a NUL after each text. A literal's are in the dictionary, and have to be copied for that. */
static nsp_status terminate(nsp_result_column *column)
{
    if (column->term.kind == NSP_LITERAL)
        return nsp_keep_term(&column->text, &column->term);
    column->term.value = nsp_buffer_text(&column->scratch);
    return NSP_OK;
}

static nsp_status read_column(nsp_query *query, nsp_result_column *column, bool terminated,
                              nsp_term *term)
{
    const nsp_id id = column->ids ? column->ids[query->row - 1] : NSP_NO_ID;
    if (id == NSP_NO_ID) {
        *term = (nsp_term){NSP_UNBOUND, {"", 0}, {"", 0}, {"", 0}};
        return column->compute ? column->compute(query, term) : NSP_OK;
    }
    if (id != column->decoded) {
        column->decoded = NSP_NO_ID;
        if (query->row + 2 * LOOK_AHEAD < query->rows)
            nsp_dictionary_prefetch(query->terms->stored, column->ids[query->row + LOOK_AHEAD],
                                    column->ids[query->row + 2 * LOOK_AHEAD]);
        NSP_TRY(nsp_terms_get(query->terms, id, &column->scratch, &column->term));
        if (terminated)
            NSP_TRY(terminate(column));
        column->decoded = id;
    }
    *term = column->term;
    return NSP_OK;
}

nsp_status nsp_column(nsp_query *query, size_t column, nsp_term *term)
{
    if (!query)
        return NSP_ERR_MISUSE;
    if (query->row == 0 && query->outcome >= NSP_ERR_SYNTAX)
        return NSP_ERR_MISUSE; /* the run's own error says more */
    if (query->row == 0)
        return nsp_fail(&query->task, NSP_ERR_MISUSE, "there is no current row");
    if (!term || column >= query->column_count)
        return nsp_fail(&query->task, NSP_ERR_MISUSE,
                        "there is no such column, or no place for it");
    const nsp_status status = read_column(query, &query->columns[column], true, term);
    return status == NSP_OK ? NSP_OK : nsp_task_conclude(&query->task, status);
}

/* ---- Documents ----------------------------------------------------------------------------- */

static nsp_status write_rows(nsp_query *query, nsp_writer *writer, nsp_term *row, size_t width)
{
    nsp_status status = NSP_OK;
    while ((status = nsp_step(query)) == NSP_ROW) {
        for (size_t i = 0; i < width; i++)
            NSP_TRY(read_column(query, &query->columns[i], false, &row[i]));
        NSP_TRY(nsp_writer_row(writer, row));
    }
    return status == NSP_DONE ? nsp_writer_finish(writer) : status;
}

static nsp_status write_document(nsp_query *query, nsp_write_settings settings, nsp_text *names,
                                 nsp_term *row)
{
    /* Without named graphs, a format for triples drops nothing. */
    if (settings.kind == NSP_RESULT_QUADS &&
        (settings.format == NSP_FORMAT_NTRIPLES || settings.format == NSP_FORMAT_TURTLE)) {
        NSP_TRY(nsp_query_begin(query));
        if (query->snapshot && nsp_snapshot_named(query->snapshot).count == 0) {
            settings.kind = NSP_RESULT_TRIPLES;
            settings.column_count = NSP_POSITIONS;
        }
    }
    /* A run may add prefixes, and these formats have to know them all. */
    if (settings.kind == NSP_RESULT_TRIPLES &&
        (settings.format == NSP_FORMAT_TURTLE || settings.format == NSP_FORMAT_TRIG))
        NSP_TRY(nsp_query_begin(query));
    for (size_t i = 0; i < settings.column_count; i++)
        names[i] = query->columns[i].name;
    settings.columns = names;
    nsp_writer *writer = NULL;
    NSP_TRY(nsp_writer_new(&query->task, &settings, &writer));
    const nsp_status status = write_rows(query, writer, row, settings.column_count);
    nsp_writer_free(writer);
    return nsp_query_end_if_failed(query, status);
}

nsp_status nsp_write(nsp_query *query, nsp_format format, nsp_write_fn write, void *user)
{
    if (!query)
        return NSP_ERR_MISUSE;
    nsp_task *const task = &query->task;
    if (!write)
        return nsp_fail(task, NSP_ERR_MISUSE, "the function to write with is NULL");
    if (query->producer->present &&
        (format == NSP_FORMAT_AUTO || format == NSP_FORMAT_TEXT || format == NSP_FORMAT_DOT))
        return query->producer->present(query, format, write, user);
    const nsp_write_settings settings = {.format = format,
                                         .kind = query->kind,
                                         .column_count = query->column_count,
                                         .prefixes = &query->tree.prefixes,
                                         .write = write,
                                         .user = user};
    if (query->producer->write)
        return nsp_task_conclude(task, query->producer->write(query, settings));
    nsp_text *const names = nsp_allocate(task->heap, query->column_count, sizeof *names);
    nsp_term *const row = nsp_allocate(task->heap, query->column_count, sizeof *row);
    const nsp_status status =
        names && row ? write_document(query, settings, names, row) : NSP_ERR_NO_MEMORY;
    nsp_release(names);
    nsp_release(row);
    return nsp_task_conclude(task, status);
}

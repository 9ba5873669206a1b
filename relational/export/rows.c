#include "relational/export/rows.h"

#include "relational/export/values.h"

typedef struct {
    nsp_buffer term, room;
    uint64_t balance; /* the fingerprints that were written, less those that were read */
} column_state;

typedef struct {
    nsp_sql *sql;
    nsp_layout *layout;
    size_t place;
    const nsp_sql_table *table;
    const nsp_table_source *source;
    column_state *columns;
    nsp_sql_value *values;
    nsp_buffer scratch;
    nsp_map stored; /* the fingerprints of a column that has changed */
} writer;

static nsp_status fingerprint_cell(writer *w, size_t column, size_t row, nsp_sql_literal *literal,
                                   uint64_t *fingerprint)
{
    nsp_term term;
    NSP_TRY(nsp_terms_get(&w->layout->reader.world->terms, w->source->columns[column].cells[row],
                          &w->columns[column].term, &term));
    *literal = nsp_literal_of_term(&term);
    *fingerprint = nsp_fingerprint(&w->table->columns.items[column], *literal, &w->scratch);
    NSP_TRY(w->scratch.status);
    return nsp_task_spend(w->sql->task, 4);
}

static nsp_status write_row(writer *w, size_t row)
{
    for (size_t i = 0; i < w->table->columns.count; i++) {
        nsp_sql_literal literal;
        uint64_t fingerprint = 0;
        NSP_TRY(fingerprint_cell(w, i, row, &literal, &fingerprint));
        w->columns[i].balance += fingerprint;
        const char *const fault = nsp_value_of(w->sql->dialect, &w->table->columns.items[i],
                                               literal, &w->columns[i].room, &w->values[i]);
        NSP_TRY(w->columns[i].room.status);
        if (fault)
            return nsp_layout_refuse(w->layout, w->place, i, row, fault);
    }
    return nsp_sql_add_row(w->sql, w->values, w->table->columns.count);
}

/* ---- Reading back -------------------------------------------------------------------------- */

static nsp_status take_stored(writer *w, size_t column, size_t suspect)
{
    const nsp_sql_column *const sql = &w->table->columns.items[column];
    column_state *const state = &w->columns[column];
    const nsp_sql_literal literal =
        nsp_literal_of(w->sql->dialect, sql, &w->sql->row.items[column], &state->room);
    const uint64_t fingerprint = nsp_fingerprint(sql, literal, &w->scratch);
    NSP_TRY(state->room.status);
    NSP_TRY(w->scratch.status);
    state->balance -= fingerprint;
    return column == suspect ? nsp_map_put(w->sql->task->heap, &w->stored, fingerprint, 0) : NSP_OK;
}

/* Also keeps the fingerprints of the column `suspect`, unless that is NSP_NO_PLACE. */
static nsp_status read_back(writer *w, size_t suspect)
{
    nsp_sql_add(w->sql, "SELECT * FROM ");
    nsp_sql_add_table(w->sql, w->table);
    NSP_TRY(nsp_sql_query(w->sql));
    for (;;) {
        bool has_row = false;
        NSP_TRY(nsp_sql_next(w->sql, &has_row));
        if (!has_row)
            return NSP_OK;
        for (size_t i = 0; i < nsp_min(w->table->columns.count, w->sql->row.count); i++)
            NSP_TRY(take_stored(w, i, suspect));
    }
}

static nsp_status blame(writer *w, size_t column)
{
    const nsp_sql_column *const sql = &w->table->columns.items[column];
    NSP_TRY(read_back(w, column));
    for (size_t row = 0; row < w->source->rows.count; row++) {
        nsp_sql_literal literal;
        uint64_t fingerprint = 0;
        NSP_TRY(fingerprint_cell(w, column, row, &literal, &fingerprint));
        if (nsp_map_get(&w->stored, fingerprint) != NSP_MAP_ABSENT)
            continue;
        nsp_buffer_clear(&w->scratch);
        nsp_buffer_format(&w->scratch, "the type \"%.*s\" would change a value",
                          NSP_QUOTED(sql->declaration));
        NSP_TRY(w->scratch.status);
        return nsp_layout_refuse(w->layout, w->place, column, row,
                                 nsp_buffer_text(&w->scratch).bytes);
    }
    return nsp_sql_fail(w->sql, NSP_ERR_UNSUPPORTED,
                        "the column \"%.*s\" of \"%.*s\" does not hold what was written to it",
                        NSP_QUOTED(sql->name), NSP_QUOTED(w->table->name));
}

static nsp_status write_and_compare(writer *w)
{
    NSP_TRY(nsp_sql_begin_rows(w->sql, w->table));
    for (size_t row = 0; row < w->source->rows.count; row++)
        NSP_TRY(write_row(w, row));
    NSP_TRY(nsp_sql_end_rows(w->sql));
    NSP_TRY(read_back(w, NSP_NO_PLACE));
    for (size_t i = 0; i < w->table->columns.count; i++)
        if (w->columns[i].balance != 0)
            return blame(w, i);
    return NSP_OK;
}

nsp_status nsp_write_table(nsp_sql *sql, nsp_layout *layout, size_t table)
{
    nsp_heap *const heap = sql->task->heap;
    const size_t width = layout->tables.list.items[table].columns.count;
    writer w = {.sql = sql,
                .layout = layout,
                .place = table,
                .table = &layout->tables.list.items[table],
                .source = &layout->sources[table],
                .columns = nsp_allocate(heap, width, sizeof *w.columns),
                .values = nsp_allocate(heap, width, sizeof *w.values),
                .scratch.heap = heap};
    for (size_t i = 0; w.columns && i < width; i++)
        w.columns[i] = (column_state){.term.heap = heap, .room.heap = heap};
    const nsp_status status = w.columns && w.values ? write_and_compare(&w) : NSP_ERR_NO_MEMORY;
    for (size_t i = 0; w.columns && i < width; i++) {
        nsp_buffer_free(&w.columns[i].term);
        nsp_buffer_free(&w.columns[i].room);
    }
    nsp_release(w.columns);
    nsp_release(w.values);
    nsp_buffer_free(&w.scratch);
    nsp_map_free(&w.stored);
    return status;
}

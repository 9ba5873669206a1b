/* The rows of each table, found by merging its members with each column's triples. */
#include "relational/export/layout.h"
#include "relational/export/values.h"

nsp_status nsp_layout_refuse(nsp_layout *layout, size_t table, size_t column, size_t row,
                             const char *reason)
{
    const nsp_table_source *const source = &layout->sources[table];
    const nsp_id value = source->columns[column].cells[row];
    nsp_wording *const wording = &layout->reader.wording;
    nsp_buffer_clear(&wording->text);
    if (value == NSP_NO_ID)
        NSP_SAY(wording, "% has no %", source->rows.items[row], source->columns[column].property);
    else
        NSP_SAY(wording, "found % as the % of %", value, source->columns[column].property,
                source->rows.items[row]);
    NSP_TRY(wording->text.status);
    return nsp_fail(wording->world->task, NSP_ERR_UNSUPPORTED,
                    "cannot export the column \"%.*s\" of \"%.*s\": %s; %s",
                    NSP_QUOTED(layout->tables.list.items[table].columns.items[column].name),
                    NSP_QUOTED(layout->tables.list.items[table].name), reason,
                    nsp_buffer_text(&wording->text).bytes);
}

static nsp_status note_value(nsp_layout *layout, size_t table, size_t place, size_t row)
{
    nsp_column_source *const column = &layout->sources[table].columns[place];
    nsp_term term;
    NSP_TRY(nsp_terms_get(&layout->reader.world->terms, column->cells[row],
                          &layout->reader.wording.scratch, &term));
    if (term.kind == NSP_BLANK || term.language.length > 0)
        return nsp_layout_refuse(layout, table, place, row,
                                 "SQL has no blank nodes, and no strings with a language");
    const nsp_sql_literal literal = nsp_literal_of_term(&term);
    column->kinds |= 1U << literal.kind;
    column->has_zones |= nsp_has_zone(literal);
    column->has_wide_integers |= nsp_is_wide_integer(literal);
    return NSP_OK;
}

static nsp_status fill_column(nsp_layout *layout, size_t table, size_t place, nsp_arcs *arcs)
{
    const nsp_id_vector *const rows = &layout->sources[table].rows;
    nsp_column_source *const column = &layout->sources[table].columns[place];
    column->cells = NSP_ARENA_NEW(&layout->tables.texts, nsp_id, rows->count);
    if (!column->cells)
        return NSP_ERR_NO_MEMORY;
    NSP_TRY(nsp_world_arcs_from(layout->reader.world, nsp_ids_of(rows),
                                nsp_forwards(column->property), arcs));
    nsp_arc_run run = {0};
    for (size_t row = 0; row < rows->count; row++) {
        run = nsp_arcs_from(arcs, rows->items[row], run.end);
        column->cells[row] = nsp_run_length(run) > 0 ? arcs->items[run.begin].to : NSP_NO_ID;
        if (nsp_run_length(run) > 1)
            return nsp_layout_refuse(layout, table, place, row, "a row has more than one value");
        NSP_TRY(note_value(layout, table, place, row));
        NSP_TRY(nsp_task_spend(layout->reader.world->task, 1));
    }
    return NSP_OK;
}

static nsp_status fill_table(nsp_layout *layout, size_t table, nsp_arcs *arcs)
{
    nsp_table_source *const source = &layout->sources[table];
    NSP_TRY(nsp_world_values(layout->reader.world, source->class_, (nsp_role){NSP_ID_TYPE, true},
                             &source->rows));
    for (size_t i = 0; i < layout->tables.list.items[table].columns.count; i++)
        NSP_TRY(fill_column(layout, table, i, arcs));
    return NSP_OK;
}

nsp_status nsp_layout_fill(nsp_layout *layout)
{
    nsp_arcs arcs = {0};
    nsp_status status = NSP_OK;
    for (size_t i = 0; status == NSP_OK && i < layout->classes.count; i++)
        status = fill_table(layout, i, &arcs);
    NSP_VECTOR_FREE(&arcs);
    return status;
}

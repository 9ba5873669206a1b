#include "relational/export/export.h"

#include "relational/check/check.h"
#include "relational/export/definitions.h"
#include "relational/export/rows.h"
#include "relational/sql/address.h"

static nsp_status lay_out(nsp_layout *layout, nsp_world *world, nsp_dialect target,
                          nsp_constraints *constraints)
{
    NSP_TRY(nsp_constraints_read(world, constraints));
    NSP_TRY(nsp_require_constraints(world, constraints));
    NSP_TRY(nsp_layout_read(layout, world, target));
    NSP_TRY(nsp_layout_add_constraints(layout, constraints));
    NSP_TRY(nsp_layout_fill(layout));
    return nsp_layout_choose_types(layout);
}

static nsp_status write_all(nsp_sql *sql, nsp_layout *layout, const char *database,
                            nsp_export_counts *counts)
{
    NSP_TRY(nsp_layout_count_leftovers(layout, &counts->left_out));
    NSP_TRY(nsp_sql_open(sql, layout->reader.world->task, database, true));
    NSP_TRY(nsp_create_tables(sql, &layout->tables));
    for (size_t i = 0; i < layout->tables.list.count; i++) {
        NSP_TRY(nsp_write_table(sql, layout, i));
        counts->rows += layout->sources[i].rows.count;
    }
    NSP_TRY(nsp_complete_tables(sql, &layout->tables));
    NSP_TRY(nsp_task_poll(sql->task));
    return nsp_sql_commit(sql);
}

nsp_status nsp_export_world(nsp_world *world, const char *database, nsp_export_counts *counts)
{
    nsp_constraints constraints = {0};
    nsp_layout layout = {0};
    nsp_sql sql = {0};
    *counts = (nsp_export_counts){0};
    nsp_status status = lay_out(&layout, world, nsp_address_dialect(database), &constraints);
    if (status == NSP_OK)
        status = write_all(&sql, &layout, database, counts);
    nsp_sql_close(&sql);
    nsp_layout_free(&layout);
    nsp_constraints_free(&constraints);
    return status;
}

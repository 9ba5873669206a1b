/* Exporting the data to a relational database. */
#include "relational/export/export.h"

#include "api/db.h"

static nsp_status export_snapshot(nsp_task *task, nsp_snapshot *snapshot, const char *database,
                                  const nsp_options *options, nsp_export_counts *counts)
{
    nsp_world world;
    nsp_status status =
        nsp_world_open(&world, task, snapshot, options->entailment, options->merge_all);
    if (status == NSP_OK)
        status = nsp_export_world(&world, database, counts);
    nsp_world_close(&world);
    return status;
}

static void give(nsp_export_counts counts, uint64_t *rows, uint64_t *left_out)
{
    if (rows)
        *rows = counts.rows;
    if (left_out)
        *left_out = counts.left_out;
}

nsp_status nsp_export(nsp_db *db, const char *database, const nsp_options *options, uint64_t *rows,
                      uint64_t *left_out)
{
    nsp_export_counts counts = {0};
    give(counts, rows, left_out);
    if (!db || !database)
        return nsp_db_misuse(db, "the database's name is NULL");
    nsp_task task;
    nsp_options_start_task(options, &db->heap, &task);
    nsp_snapshot *snapshot = NULL;
    nsp_status status = nsp_db_snapshot(db, &task, &snapshot);
    if (status == NSP_OK)
        status =
            export_snapshot(&task, snapshot, database, nsp_options_or_defaults(options), &counts);
    nsp_snapshot_release(snapshot);
    if (status == NSP_OK)
        give(counts, rows, left_out);
    return nsp_db_conclude(db, &task, status);
}

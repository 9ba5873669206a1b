/* Whether a graph's schema is in RDF Normal Form. */
#include "relational/normal/normal_form.h"

#include "api/db.h"
#include "relational/normal/report.h"

typedef struct {
    nsp_snapshot *snapshot;
    nsp_world world;
    nsp_constraints constraints;
    nsp_tbox tbox;
    nsp_id_vector culprits;
    nsp_buffer report;
} test;

static nsp_status decide(test *t, nsp_db *db, nsp_task *task, const nsp_options *options)
{
    NSP_TRY(nsp_db_snapshot(db, task, &t->snapshot));
    nsp_task_enter(task, NSP_PHASE_QUERYING, 0);
    NSP_TRY(nsp_world_open(&t->world, task, t->snapshot, options->entailment, options->merge_all));
    NSP_TRY(nsp_constraints_read(&t->world, &t->constraints));
    NSP_TRY(nsp_tbox_read(&t->tbox, &t->world, &t->constraints));
    NSP_TRY(nsp_find_redundancy(&t->tbox, &t->culprits));
    return nsp_task_poll(task);
}

static nsp_status report(test *t, nsp_format format, nsp_write_fn write, void *user)
{
    if (t->culprits.count == 0)
        NSP_TRY(nsp_drop_repeats(&t->tbox));
    NSP_TRY(nsp_report_normal_form(&t->tbox, &t->world, nsp_ids_of(&t->culprits),
                                   format == NSP_FORMAT_TURTLE, &t->report));
    return write(user, t->report.bytes, t->report.length);
}

nsp_status nsp_check_normal_form(nsp_db *db, const nsp_options *options, nsp_format format,
                                 nsp_write_fn write, void *user, bool *is_normal)
{
    if (is_normal)
        *is_normal = false;
    if (!db || !is_normal)
        return nsp_db_misuse(db, "the place for the answer is NULL");
    if (format != NSP_FORMAT_AUTO && format != NSP_FORMAT_TEXT && format != NSP_FORMAT_TURTLE)
        return nsp_db_misuse(db, "a normal form can be written only as text or turtle");
    nsp_task task;
    nsp_options_start_task(options, &db->heap, &task);
    test t = {.report.heap = &db->heap};
    nsp_status status = decide(&t, db, &task, nsp_options_or_defaults(options));
    if (status == NSP_OK && write)
        status = report(&t, format, write, user);
    *is_normal = status == NSP_OK && t.culprits.count == 0;
    nsp_buffer_free(&t.report);
    NSP_VECTOR_FREE(&t.culprits);
    nsp_tbox_free(&t.tbox);
    nsp_constraints_free(&t.constraints);
    nsp_world_close(&t.world);
    nsp_snapshot_release(t.snapshot);
    return nsp_db_conclude(db, &task, status);
}

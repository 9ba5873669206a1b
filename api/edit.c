/* Edits, and merging them into the frozen arrays. */
#include "api/db.h"

/* A merge takes a pass over all the data, so it waits until the changes are a fixed share of it. */
enum { TRIPLES_A_CHANGE = 32, FREE_CHANGES = 4096, TEXT_BYTES_A_CHANGE = 256 };

static nsp_status run_edit(nsp_db *db, nsp_task *task, nsp_edit_fn edit, void *user,
                           nsp_snapshot **edited)
{
    nsp_editor *editor = NULL;
    NSP_TRY(nsp_editor_new(task, db->snapshot, &editor));
    nsp_status status = edit(editor, task, user);
    if (status == NSP_OK)
        status = nsp_editor_snapshot(editor, edited);
    nsp_editor_free(editor);
    return status;
}

nsp_status nsp_db_apply_edit(nsp_db *db, nsp_task *task, bool is_dry_run, nsp_edit_fn edit,
                             void *user)
{
    nsp_snapshot *edited = NULL;
    NSP_TRY(run_edit(db, task, edit, user, &edited));
    if (is_dry_run || nsp_snapshot_changes(edited) == nsp_snapshot_changes(db->snapshot))
        nsp_snapshot_release(edited);
    else
        nsp_db_replace(db, edited);
    return NSP_OK;
}

bool nsp_db_merge_is_due(const nsp_db *db, const nsp_task *task)
{
    const nsp_snapshot *const data = db->snapshot;
    if (!data || !data->revision)
        return false;
    const uint64_t weight = nsp_snapshot_changes(data) + data->cleared_count / 8 +
                            data->later_view.terms.bytes.count / TEXT_BYTES_A_CHANGE;
    return nsp_choose(task->forced, NSP_MERGE_CHANGES,
                      weight > FREE_CHANGES + data->frozen->triple_count / TRIPLES_A_CHANGE);
}

nsp_status nsp_db_merge(nsp_db *db, nsp_task *task)
{
    nsp_snapshot *const changed = db->snapshot;
    if (!changed || !changed->revision)
        return nsp_db_freeze(db, task);
    nsp_status status = nsp_db_thaw(db, task);
    db->snapshot = NULL;
    if (status == NSP_OK)
        status = nsp_db_freeze(db, task);
    if (status == NSP_OK)
        nsp_snapshot_release(changed);
    else
        nsp_db_replace(db, changed);
    return status;
}

void nsp_warn_of_no_merge(nsp_task *task, const char *reason)
{
    nsp_warn(task, NULL, "the changes are kept but not merged, which slows queries down: %s",
             reason ? reason : "there is too little memory");
}

/* The edits hold without a merge, so a lack of memory for it is no reason to lose them. */
static nsp_status merge_if_due(nsp_db *db, nsp_task *task)
{
    const nsp_status status = nsp_db_merge_is_due(db, task) ? nsp_db_merge(db, task) : NSP_OK;
    if (status != NSP_ERR_NO_MEMORY)
        return status;
    nsp_warn_of_no_merge(task, NULL);
    return NSP_OK;
}

typedef struct {
    nsp_edit_fn edit;
    void *user;
} bound_edit;

/* A store merges when it commits. */
static nsp_status edit_and_merge(nsp_db *db, nsp_task *task, void *user)
{
    const bound_edit *const e = user;
    NSP_TRY(nsp_db_freeze(db, task));
    nsp_snapshot *const before = nsp_snapshot_hold(db->snapshot);
    nsp_status status = nsp_db_apply_edit(db, task, false, e->edit, e->user);
    if (status == NSP_OK && !db->path)
        status = merge_if_due(db, task);
    if (status == NSP_OK)
        nsp_snapshot_release(before);
    else
        nsp_db_replace(db, before);
    return status;
}

nsp_status nsp_db_edit(nsp_db *db, nsp_task *task, bool is_dry_run, nsp_edit_fn edit, void *user)
{
    if (!is_dry_run)
        return nsp_db_transact(db, task, edit_and_merge, &(bound_edit){edit, user});
    NSP_TRY(nsp_db_lock(db, task));
    nsp_status status = nsp_db_catch_up(db, task);
    if (status == NSP_OK)
        status = nsp_db_freeze(db, task);
    if (status == NSP_OK)
        status = nsp_db_apply_edit(db, task, true, edit, user);
    nsp_db_unlock(db);
    return status;
}

static nsp_status compact(nsp_db *db, nsp_task *task, void *user)
{
    (void)user;
    return nsp_db_merge(db, task);
}

nsp_status nsp_compact(nsp_db *db, const nsp_options *options)
{
    if (!db)
        return NSP_ERR_MISUSE;
    nsp_task task;
    nsp_options_start_task(options, &db->heap, &task);
    return nsp_db_conclude(db, &task, nsp_db_transact(db, &task, compact, NULL));
}

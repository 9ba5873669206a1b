/* Changes, and making them last. A transaction on a store holds its draft, and so its lock, and
 * starts from what the last writer left. Committing appends its edits to the store's log, or else,
 * after a load or a merge, writes the whole store anew. */
#include <sys/stat.h>

#include "api/db.h"

static void end(nsp_db *db)
{
    nsp_snapshot_release(db->committed);
    db->committed = NULL;
    nsp_replacement_close(&db->draft);
    db->in_transaction = false;
}

static nsp_status begin(nsp_db *db, nsp_task *task)
{
    if (db->in_transaction)
        return nsp_fail(task, NSP_ERR_MISUSE, "a transaction has already begun");
    if (db->path && db->mode == NSP_STORE_READ)
        return nsp_fail(task, NSP_ERR_MISUSE, "the store was opened for reading");
    nsp_status status = db->path ? nsp_replacement_open(task, db->path, &db->draft) : NSP_OK;
    if (status == NSP_OK)
        status = nsp_db_catch_up(db, task);
    if (status == NSP_OK)
        status = nsp_db_freeze(db, task);
    if (status != NSP_OK) {
        end(db);
        return status;
    }
    db->committed = nsp_snapshot_hold(db->snapshot);
    db->in_transaction = true;
    return NSP_OK;
}

static nsp_status roll_back(nsp_db *db, nsp_task *task)
{
    if (!db->in_transaction)
        return nsp_fail(task, NSP_ERR_MISUSE, "no transaction has begun");
    nsp_db_replace(db, nsp_snapshot_hold(db->committed));
    end(db);
    return NSP_OK;
}

static nsp_status rewrite(nsp_db *db, nsp_task *task)
{
    NSP_TRY(nsp_db_merge(db, task));
    /* It may be another store as it lies, whose damage must not get new checksums. */
    NSP_TRY(nsp_store_check(task, db->snapshot));
    NSP_TRY(nsp_store_write(task, db->snapshot, &db->draft));
    NSP_TRY(nsp_replacement_sync(task, &db->draft));
    if (db->position.inode != 0)
        NSP_TRY(nsp_log_give_notice(task, db->path, &db->position));
    NSP_TRY(nsp_replacement_commit(task, &db->draft));
    /* To map the file frees the memory. If that fails now, the next use tries again. */
    nsp_task quiet = {.heap = task->heap};
    db->position = (nsp_store_position){0};
    (void)nsp_store_catch_up(&quiet, db->path, &db->snapshot, &db->position);
    return NSP_OK;
}

static nsp_status append(nsp_db *db, nsp_task *task)
{
    /* Only the first record has to wait for the rename that made the file. */
    if (nsp_log_length(db->position.seal) == 0)
        NSP_TRY(nsp_replacement_sync_name(task, &db->draft));
    return nsp_log_append(task, db->path, db->committed, db->snapshot, &db->position);
}

/* The log needs far less memory and disk than a merge, so it may do where that has failed. */
static nsp_status merge_or_append(nsp_db *db, nsp_task *task)
{
    nsp_snapshot *const edited = nsp_snapshot_hold(db->snapshot);
    const nsp_status status = rewrite(db, task);
    if (db->draft.is_renamed || (status != NSP_ERR_NO_MEMORY && status != NSP_ERR_IO)) {
        nsp_snapshot_release(edited);
        return status;
    }
    const nsp_error cause = task->error;
    nsp_error_clear(&task->error);
    nsp_db_replace(db, edited);
    NSP_TRY(nsp_replacement_clear(task, &db->draft));
    NSP_TRY(append(db, task));
    nsp_warn_of_no_merge(task, status == NSP_ERR_IO ? cause.message : NULL);
    return NSP_OK;
}

/* Each name has a lock of its own, and the others may be meant as backups. */
static bool has_other_names(const char *path)
{
    struct stat about;
    return stat(path, &about) == 0 && about.st_nlink > 1;
}

static nsp_status save(nsp_db *db, nsp_task *task)
{
    NSP_TRY(nsp_db_freeze(db, task));
    if (db->position.inode == 0 || db->snapshot->frozen != db->committed->frozen)
        return rewrite(db, task);
    if (db->snapshot == db->committed)
        return append(db, task);
    if (has_other_names(db->path))
        return rewrite(db, task);
    return nsp_db_merge_is_due(db, task) ? merge_or_append(db, task) : append(db, task);
}

static nsp_status commit(nsp_db *db, nsp_task *task)
{
    if (!db->in_transaction)
        return nsp_fail(task, NSP_ERR_MISUSE, "no transaction has begun");
    const nsp_status status = db->path ? save(db, task) : NSP_OK;
    if (status == NSP_OK)
        end(db);
    else
        (void)roll_back(db, task);
    return status;
}

nsp_status nsp_db_transact(nsp_db *db, nsp_task *task, nsp_change_fn action, void *user)
{
    NSP_TRY(nsp_db_lock(db, task));
    const bool commits = db->path && !db->in_transaction;
    nsp_status status = commits ? begin(db, task) : NSP_OK;
    if (status == NSP_OK) {
        status = action(db, task, user);
        if (commits && status == NSP_OK)
            status = commit(db, task);
        else if (commits)
            (void)roll_back(db, task);
    }
    nsp_db_unlock(db);
    return status;
}

nsp_status nsp_db_call(nsp_db *db, const nsp_options *options,
                       nsp_status (*action)(nsp_db *db, nsp_task *task))
{
    if (!db)
        return NSP_ERR_MISUSE;
    nsp_task task;
    nsp_options_start_task(options, &db->heap, &task);
    nsp_status status = nsp_db_lock(db, &task);
    if (status == NSP_OK) {
        status = action(db, &task);
        nsp_db_unlock(db);
    }
    return nsp_db_conclude(db, &task, status);
}

nsp_status nsp_begin(nsp_db *db, const nsp_options *options)
{
    return nsp_db_call(db, options, begin);
}

nsp_status nsp_commit(nsp_db *db, const nsp_options *options)
{
    return nsp_db_call(db, options, commit);
}

nsp_status nsp_rollback(nsp_db *db)
{
    return nsp_db_call(db, NULL, roll_back);
}

/* Changes, and making them last. A transaction on a store holds its draft, and so its lock, and
 * starts from what the last writer left. Committing writes the whole store anew. */
#include <errno.h>
#include <limits.h>
#include <stdio.h>
#include <stdlib.h>
#include <sys/stat.h>
#include <unistd.h>

#include "api/db.h"

static nsp_status catch_up_with_store(nsp_db *db, nsp_task *task, const char *path)
{
    struct stat about;
    nsp_snapshot *latest = NULL;
    if (stat(path, &about) == 0 || errno != ENOENT || db->mode != NSP_STORE_CREATE)
        NSP_TRY(nsp_store_open(task, path, &latest));
    nsp_db_replace(db, latest);
    db->has_file = latest != NULL;
    return NSP_OK;
}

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
    if (status == NSP_OK && db->path)
        status = catch_up_with_store(db, task, db->path);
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

static nsp_status save(nsp_db *db, nsp_task *task)
{
    NSP_TRY(nsp_db_freeze(db, task));
    if (db->has_file && db->snapshot == db->committed)
        return NSP_OK;
    /* It may be another store as it lies, whose damage must not get new checksums. */
    NSP_TRY(nsp_store_check(task, db->snapshot));
    NSP_TRY(nsp_store_write(task, db->snapshot, &db->draft));
    return nsp_replacement_commit(task, &db->draft);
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

nsp_status nsp_db_change(nsp_db *db, nsp_task *task, nsp_change_fn change, void *user)
{
    NSP_TRY(nsp_db_lock(db, task));
    const bool commits = db->path && !db->in_transaction;
    nsp_status status = commits ? begin(db, task) : NSP_OK;
    if (status == NSP_OK) {
        status = nsp_db_apply(db, task, change, user);
        if (commits && status == NSP_OK)
            status = commit(db, task);
        else if (commits)
            (void)roll_back(db, task);
    }
    (void)pthread_mutex_unlock(&db->data_lock);
    return status;
}

static nsp_status call(nsp_db *db, const nsp_options *options,
                       nsp_status (*action)(nsp_db *db, nsp_task *task))
{
    if (!db)
        return NSP_ERR_MISUSE;
    nsp_task task;
    nsp_options_start_task(options, &db->heap, &task);
    nsp_status status = nsp_db_lock(db, &task);
    if (status == NSP_OK) {
        status = action(db, &task);
        (void)pthread_mutex_unlock(&db->data_lock);
    }
    return nsp_db_conclude(db, &task, status);
}

nsp_status nsp_begin(nsp_db *db, const nsp_options *options)
{
    return call(db, options, begin);
}

nsp_status nsp_commit(nsp_db *db, const nsp_options *options)
{
    return call(db, options, commit);
}

nsp_status nsp_rollback(nsp_db *db)
{
    return call(db, NULL, roll_back);
}

/* ---- Opening and verifying ----------------------------------------------------------------- */

static nsp_status verify(nsp_db *db, nsp_task *task)
{
    if (!db->path)
        return nsp_fail(task, NSP_ERR_MISUSE, "the database is not a store");
    nsp_snapshot *file = NULL;
    NSP_TRY(nsp_store_open(task, db->path, &file));
    const nsp_status status = nsp_store_check(task, file);
    nsp_snapshot_release(file);
    return status;
}

nsp_status nsp_verify(nsp_db *db, const nsp_options *options)
{
    return call(db, options, verify);
}

/* The path is kept whole, lest a change of the working directory make it another file's. */
static nsp_status attach(nsp_db *db, nsp_task *task, const char *path)
{
    char folder[PATH_MAX] = "";
    if (*path != '/' && !getcwd(folder, sizeof folder))
        return nsp_fail_on_file(task, NSP_ERR_IO, path, "find", errno);
    const size_t size = strlen(folder) + strlen(path) + 2;
    db->path = malloc(size);
    if (!db->path)
        return NSP_ERR_NO_MEMORY;
    (void)snprintf(db->path, size, "%s%s%s", folder, *folder && folder[1] ? "/" : "", path);
    return catch_up_with_store(db, task, path);
}

nsp_status nsp_open_store(const char *path, nsp_store_mode mode, nsp_db **db, nsp_error **error)
{
    if (db)
        *db = NULL;
    if (error)
        *error = NULL;
    if (!path || !*path || !db || (unsigned)mode > NSP_STORE_CREATE)
        return NSP_ERR_MISUSE;
    NSP_TRY(nsp_open_memory(db));
    nsp_task task = {.heap = &(*db)->heap};
    (*db)->mode = mode;
    const nsp_status status = nsp_task_conclude(&task, attach(*db, &task, path));
    if (status == NSP_OK)
        return NSP_OK;
    nsp_close(*db);
    *db = NULL;
    if (error && (*error = malloc(sizeof **error)) != NULL)
        **error = task.error;
    return status;
}

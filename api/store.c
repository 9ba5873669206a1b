/* A database on a store: opening it, following its file, and verifying that. */
#include <errno.h>
#include <limits.h>
#include <stdio.h>
#include <stdlib.h>
#include <sys/stat.h>
#include <unistd.h>

#include "api/db.h"
#include "base/file.h"

/* Until its first commit, a store that may be created is empty. */
static bool awaits_file(const nsp_db *db)
{
    struct stat about;
    return db->mode == NSP_STORE_CREATE && stat(db->path, &about) != 0 && errno == ENOENT;
}

nsp_status nsp_db_catch_up(nsp_db *db, nsp_task *task)
{
    if (!db->path || db->in_transaction)
        return NSP_OK;
    if (awaits_file(db)) {
        if (db->position.inode != 0)
            nsp_db_replace(db, NULL);
        db->position = (nsp_store_position){0};
        return NSP_OK;
    }
    return nsp_store_catch_up(task, db->path, &db->snapshot, &db->position);
}

static nsp_status verify(nsp_db *db, nsp_task *task)
{
    if (!db->path)
        return nsp_fail(task, NSP_ERR_MISUSE, "the database is not a store");
    nsp_snapshot *file = NULL;
    nsp_store_position position;
    NSP_TRY(nsp_store_open(task, db->path, &file, &position));
    nsp_status status = nsp_store_check_end(task, file, &position);
    if (status == NSP_OK)
        status = nsp_store_check(task, file);
    nsp_snapshot_release(file);
    return status;
}

nsp_status nsp_verify(nsp_db *db, const nsp_options *options)
{
    return nsp_db_call(db, options, verify);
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
    /* Messages name the file as it was given. */
    return awaits_file(db) ? NSP_OK : nsp_store_open(task, path, &db->snapshot, &db->position);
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
    if (status == NSP_OK) {
        nsp_db_show(*db);
        return NSP_OK;
    }
    nsp_close(*db);
    *db = NULL;
    if (error && (*error = malloc(sizeof **error)) != NULL)
        **error = task.error;
    return status;
}

/* A database: the current snapshot, and what has been added since.
 * An edit makes a new snapshot over the same frozen arrays. Loading thaws the snapshot into a
 * staging, and the next reader freezes that again; so does merging, once the edits are many. */
#ifndef NSP_API_DB_H
#define NSP_API_DB_H

#include "api/options.h"
#include "index/editor.h"
#include "index/staging.h"
#include "index/store.h"

struct nsp_db {
    nsp_heap heap;
    atomic_size_t holders; /* the handle, and each query */

    pthread_mutex_t data_lock;
    nsp_snapshot *snapshot; /* NULL while there is a staging, or nothing at all */
    nsp_staging staging;
    bool has_staging;
    uint64_t documents; /* numbers their blank nodes' scopes */

    bool in_transaction;
    nsp_snapshot *committed; /* what a rollback returns to */
    char *path;              /* of the store, or NULL */
    nsp_store_mode mode;
    nsp_store_position position; /* of the data's last commit; zeros if there is no file */
    nsp_replacement draft;

    /* How things stood when the data lock was last let go, for readers who find it taken. */
    pthread_mutex_t shown_lock;
    nsp_snapshot *shown;
    nsp_store_position shown_position;
    bool shown_may_move;
    _Atomic uint64_t showings; /* counts the changes to those three, and is read without the lock */

    pthread_mutex_t error_lock;
    struct nsp_thread_error *errors;
    bool lost_an_error;
};

nsp_db *nsp_db_hold(nsp_db *db);
void nsp_db_release(nsp_db *db);

/** Holds the current data, which it indexes first if need be. */
nsp_status nsp_db_snapshot(nsp_db *db, nsp_task *task, nsp_snapshot **snapshot);

/** What a reader last found out about a snapshot that it holds. Start with zeros. */
typedef struct {
    uint64_t showing;
    bool is_shown, may_move;
    nsp_store_position position;
} nsp_sighting;

/** True if `held` is surely the current data. While nothing changes, this writes no memory, so that
 *  threads that run small queries do not slow each other. */
bool nsp_db_still_shows(nsp_db *db, const nsp_snapshot *held, nsp_sighting *last);

/** Changes the data: through nsp_db_thaw and the staging, or by nsp_db_replace as its last act. */
typedef nsp_status (*nsp_change_fn)(nsp_db *db, nsp_task *task, void *user);

/** Runs `action` under the data lock, and on a store within a transaction, which it begins and
 *  commits if there is none. An action that fails must leave the database as it was. */
nsp_status nsp_db_transact(nsp_db *db, nsp_task *task, nsp_change_fn action, void *user);

/** The whole of a public function that runs `action` under the data lock. `db` may be NULL. */
nsp_status nsp_db_call(nsp_db *db, const nsp_options *options,
                       nsp_status (*action)(nsp_db *db, nsp_task *task));

/** Changes the data through an editor. */
typedef nsp_status (*nsp_edit_fn)(nsp_editor *editor, nsp_task *task, void *user);

/** Runs `edit` as nsp_db_transact does, and merges the changes when that is due. If it fails, the
 *  database is left as it was. A dry run changes nothing, and needs no right to. */
nsp_status nsp_db_edit(nsp_db *db, nsp_task *task, bool is_dry_run, nsp_edit_fn edit, void *user);

/** Takes the data lock, unless the task must end while another thread holds it. */
nsp_status nsp_db_lock(nsp_db *db, nsp_task *task);
void nsp_db_unlock(nsp_db *db);

/* These need the data lock. */

/** Lets readers have the data as it stands without that lock. Unlocking does so too. */
void nsp_db_show(nsp_db *db);
/** Outside a transaction, reads what other handles have committed to the store. */
nsp_status nsp_db_catch_up(nsp_db *db, nsp_task *task);
/** Runs `edit` on the snapshot, which must exist. If that fails, the database is left as it was. */
nsp_status nsp_db_apply_edit(nsp_db *db, nsp_task *task, bool is_dry_run, nsp_edit_fn edit,
                             void *user);
bool nsp_db_merge_is_due(const nsp_db *db, const nsp_task *task);
/** Makes the snapshot one without changes. If that fails, it stays. */
nsp_status nsp_db_merge(nsp_db *db, nsp_task *task);
/** Runs `change`. If that fails, the database is left as it was. */
nsp_status nsp_db_apply(nsp_db *db, nsp_task *task, nsp_change_fn change, void *user);
/** Makes a staging of the data, unless there is one. The snapshot stays. */
nsp_status nsp_db_thaw(nsp_db *db, nsp_task *task);
/** Makes a snapshot of the staging, unless there is one. */
nsp_status nsp_db_freeze(nsp_db *db, nsp_task *task);

/** Drops all data, and takes over `snapshot`, which may be NULL. */
void nsp_db_replace(nsp_db *db, nsp_snapshot *snapshot);

/** For a merge that has failed, while the changes hold. `reason` is NULL for a lack of memory. */
void nsp_warn_of_no_merge(nsp_task *task, const char *reason);

/** Concludes the task, and makes its error, if any, the calling thread's. */
nsp_status nsp_db_conclude(nsp_db *db, nsp_task *task, nsp_status status);
void nsp_db_free_errors(nsp_db *db);

/** Gives the calling thread NSP_ERR_MISUSE with this message. `db` may be NULL. */
static inline nsp_status nsp_db_misuse(nsp_db *db, const char *message)
{
    if (db) {
        nsp_task task = {.heap = &db->heap};
        (void)nsp_db_conclude(db, &task, nsp_fail(&task, NSP_ERR_MISUSE, "%s", message));
    }
    return NSP_ERR_MISUSE;
}

#endif

/* A default mutex that has been initialised cannot fail to lock or unlock. */
#include "api/db.h"

#include <stdlib.h>
#include <time.h>

const char *nsp_version(void)
{
    return NSP_VERSION;
}

/* ---- Opening and closing ------------------------------------------------------------------- */

nsp_status nsp_open_memory(nsp_db **db)
{
    if (!db)
        return NSP_ERR_MISUSE;
    *db = calloc(1, sizeof **db);
    if (!*db)
        return NSP_ERR_NO_MEMORY;
    pthread_mutex_t *const locks[] = {&(*db)->data_lock, &(*db)->shown_lock, &(*db)->error_lock};
    size_t made = 0;
    while (made < NSP_COUNT_OF(locks) && pthread_mutex_init(locks[made], NULL) == 0)
        made++;
    (*db)->holders = 1;
    if (made == NSP_COUNT_OF(locks))
        return NSP_OK;
    while (made > 0)
        (void)pthread_mutex_destroy(locks[--made]);
    free(*db);
    *db = NULL;
    return NSP_ERR_NO_MEMORY;
}

nsp_db *nsp_db_hold(nsp_db *db)
{
    db->holders++;
    return db;
}

static void drop_staging(nsp_db *db)
{
    if (db->has_staging)
        nsp_staging_free(&db->staging);
    db->has_staging = false;
}

void nsp_db_replace(nsp_db *db, nsp_snapshot *snapshot)
{
    drop_staging(db);
    nsp_snapshot_release(db->snapshot);
    db->snapshot = snapshot;
}

void nsp_db_release(nsp_db *db)
{
    if (--db->holders > 0)
        return;
    nsp_db_replace(db, NULL);
    nsp_snapshot_release(db->shown);
    free(db->path);
    nsp_db_free_errors(db);
    (void)pthread_mutex_destroy(&db->error_lock);
    (void)pthread_mutex_destroy(&db->shown_lock);
    (void)pthread_mutex_destroy(&db->data_lock);
    free(db);
}

void nsp_close(nsp_db *db)
{
    if (db && db->in_transaction)
        (void)nsp_rollback(db);
    if (db)
        nsp_db_release(db);
}

/* ---- The data ------------------------------------------------------------------------------ */

static bool lock_soon(pthread_mutex_t *lock)
{
    enum { SECOND = 1000 * 1000 * 1000, PATIENCE = SECOND / 100 };
    struct timespec now = {0};
    (void)clock_gettime(CLOCK_REALTIME, &now);
    const long later = now.tv_nsec + PATIENCE;
    const struct timespec until = {now.tv_sec + later / SECOND, later % SECOND};
    return pthread_mutex_timedlock(lock, &until) == 0;
}

nsp_status nsp_db_lock(nsp_db *db, nsp_task *task)
{
    if (pthread_mutex_trylock(&db->data_lock) == 0)
        return NSP_OK;
    const nsp_progress before = task->progress;
    nsp_task_enter(task, NSP_PHASE_WAITING, 0);
    while (!lock_soon(&db->data_lock))
        NSP_TRY(nsp_task_poll(task));
    task->progress = before;
    return NSP_OK;
}

void nsp_db_show(nsp_db *db)
{
    const bool may_move = db->path && !db->in_transaction;
    nsp_snapshot *const before = db->shown;
    if (before == db->snapshot && db->shown_may_move == may_move &&
        memcmp(&db->shown_position, &db->position, sizeof db->position) == 0)
        return;
    (void)pthread_mutex_lock(&db->shown_lock);
    db->shown = db->snapshot ? nsp_snapshot_hold(db->snapshot) : NULL;
    db->shown_position = db->position;
    db->shown_may_move = may_move;
    db->showings++;
    (void)pthread_mutex_unlock(&db->shown_lock);
    nsp_snapshot_release(before);
}

void nsp_db_unlock(nsp_db *db)
{
    nsp_db_show(db);
    (void)pthread_mutex_unlock(&db->data_lock);
}

nsp_status nsp_db_thaw(nsp_db *db, nsp_task *task)
{
    if (db->has_staging)
        return NSP_OK;
    if (db->snapshot)
        NSP_TRY(nsp_store_check(task, db->snapshot));
    nsp_task_enter(task, NSP_PHASE_INDEXING, 0);
    NSP_TRY(nsp_staging_init(task, db->snapshot, &db->staging));
    db->has_staging = true;
    return db->snapshot ? nsp_staging_add_graphs(task, &db->staging, db->snapshot) : NSP_OK;
}

nsp_status nsp_db_freeze(nsp_db *db, nsp_task *task)
{
    if (db->snapshot)
        return NSP_OK;
    NSP_TRY(nsp_db_thaw(db, task));
    nsp_task_enter(task, NSP_PHASE_INDEXING, 0);
    nsp_snapshot *frozen = NULL;
    NSP_TRY(nsp_staging_freeze(task, &db->staging, &frozen));
    db->snapshot = frozen;
    drop_staging(db);
    return NSP_OK;
}

bool nsp_db_still_shows(nsp_db *db, const nsp_snapshot *held, nsp_sighting *last)
{
    if (last->showing != db->showings) {
        (void)pthread_mutex_lock(&db->shown_lock);
        *last =
            (nsp_sighting){db->showings, db->shown == held, db->shown_may_move, db->shown_position};
        (void)pthread_mutex_unlock(&db->shown_lock);
    }
    return last->is_shown && !(last->may_move && nsp_store_has_moved(held, &last->position));
}

/* So a reader need not wait for a writer. */
static nsp_snapshot *hold_shown(nsp_db *db, bool *has_moved)
{
    (void)pthread_mutex_lock(&db->shown_lock);
    *has_moved = db->shown_may_move && nsp_store_has_moved(db->shown, &db->shown_position);
    nsp_snapshot *const shown = db->shown && !*has_moved ? nsp_snapshot_hold(db->shown) : NULL;
    (void)pthread_mutex_unlock(&db->shown_lock);
    return shown;
}

/* Takes the data lock, or else gives a snapshot: catching up needs the lock, which a writer may
 * hold for long, and the reader then opens the store for itself. */
static nsp_status lock_or_open(nsp_db *db, nsp_task *task, bool has_moved, nsp_snapshot **snapshot)
{
    if (has_moved && lock_soon(&db->data_lock))
        return NSP_OK;
    if (has_moved && nsp_store_open(task, db->path, snapshot, NULL) == NSP_OK)
        return NSP_OK;
    nsp_error_clear(&task->error);
    return nsp_db_lock(db, task);
}

nsp_status nsp_db_snapshot(nsp_db *db, nsp_task *task, nsp_snapshot **snapshot)
{
    bool has_moved = false;
    *snapshot = hold_shown(db, &has_moved);
    if (*snapshot)
        return NSP_OK;
    const nsp_progress before = task->progress;
    NSP_TRY(lock_or_open(db, task, has_moved, snapshot));
    if (*snapshot)
        return NSP_OK;
    nsp_status status =
        nsp_store_has_moved(db->snapshot, &db->position) ? nsp_db_catch_up(db, task) : NSP_OK;
    if (status == NSP_OK)
        status = nsp_db_freeze(db, task);
    if (status == NSP_OK)
        *snapshot = nsp_snapshot_hold(db->snapshot);
    nsp_db_unlock(db);
    task->progress = before;
    return status;
}

nsp_status nsp_db_apply(nsp_db *db, nsp_task *task, nsp_change_fn change, void *user)
{
    const bool had_staging = db->has_staging;
    const nsp_staging_mark mark = nsp_staging_here(&db->staging);
    const nsp_status status = change(db, task, user);
    if (status == NSP_OK && db->has_staging) {
        nsp_snapshot_release(db->snapshot);
        db->snapshot = NULL;
    } else if (had_staging) {
        nsp_staging_rewind(&db->staging, mark);
    } else {
        drop_staging(db);
    }
    return status;
}

static nsp_status index_and_count(nsp_db *db, const nsp_options *options, uint64_t *triples,
                                  uint64_t *named_graphs)
{
    if (!db)
        return NSP_ERR_MISUSE;
    nsp_task task;
    nsp_options_start_task(options, &db->heap, &task);
    nsp_snapshot *snapshot = NULL;
    nsp_status status = nsp_db_snapshot(db, &task, &snapshot);
    if (snapshot && triples)
        *triples = snapshot->triple_count;
    if (snapshot && named_graphs) {
        const size_t mark = nsp_snapshot_shortfalls(snapshot);
        *named_graphs = nsp_snapshot_named(snapshot).count;
        status = nsp_snapshot_check(snapshot, mark);
    }
    nsp_snapshot_release(snapshot);
    return nsp_db_conclude(db, &task, status);
}

nsp_status nsp_count(nsp_db *db, uint64_t *triples, uint64_t *named_graphs)
{
    return index_and_count(db, NULL, triples, named_graphs);
}

nsp_status nsp_flush(nsp_db *db, const nsp_options *options)
{
    return index_and_count(db, options, NULL, NULL);
}

nsp_status nsp_set_memory_limit(nsp_db *db, size_t bytes)
{
    if (!db)
        return NSP_ERR_MISUSE;
    db->heap.limit = bytes;
    return NSP_OK;
}

nsp_status nsp_memory_used(nsp_db *db, size_t *now, size_t *peak, bool reset_peak)
{
    if (!db)
        return NSP_ERR_MISUSE;
    if (now)
        *now = db->heap.used;
    if (peak)
        *peak = db->heap.peak;
    if (reset_peak)
        db->heap.peak = (size_t)db->heap.used;
    return NSP_OK;
}

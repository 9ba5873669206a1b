/* The last error on a database, of which each thread has its own. */
#include <stdlib.h>

#include "api/db.h"

typedef struct nsp_thread_error {
    struct nsp_thread_error *next;
    pthread_t thread;
    nsp_error error;
} thread_error;

static thread_error *own_error(const nsp_db *db)
{
    thread_error *entry = db->errors;
    while (entry && !pthread_equal(entry->thread, pthread_self()))
        entry = entry->next;
    return entry;
}

nsp_status nsp_db_conclude(nsp_db *db, nsp_task *task, nsp_status status)
{
    status = nsp_task_conclude(task, status);
    if (status == NSP_OK)
        return NSP_OK;
    (void)pthread_mutex_lock(&db->error_lock);
    thread_error *entry = own_error(db);
    /* Not from the heap, whose limit may be the very error. */
    if (!entry && (entry = malloc(sizeof *entry)) != NULL) {
        entry->next = db->errors;
        entry->thread = pthread_self();
        db->errors = entry;
    }
    if (entry)
        entry->error = task->error;
    db->lost_an_error |= !entry;
    (void)pthread_mutex_unlock(&db->error_lock);
    return status;
}

const nsp_error *nsp_db_error(nsp_db *db)
{
    static const nsp_error none = {.status = NSP_OK};
    static const nsp_error no_memory = {.status = NSP_ERR_NO_MEMORY};
    static const nsp_error no_handle = {.status = NSP_ERR_MISUSE};
    if (!db)
        return &no_handle;
    (void)pthread_mutex_lock(&db->error_lock);
    const thread_error *const entry = own_error(db);
    const nsp_error *const fallback = db->lost_an_error ? &no_memory : &none;
    (void)pthread_mutex_unlock(&db->error_lock);
    return entry ? &entry->error : fallback;
}

void nsp_db_free_errors(nsp_db *db)
{
    while (db->errors) {
        thread_error *const next = db->errors->next;
        free(db->errors);
        db->errors = next;
    }
}

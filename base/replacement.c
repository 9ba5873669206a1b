#include "base/replacement.h"

#include <errno.h>
#include <fcntl.h>
#include <libgen.h>
#include <stdio.h>
#include <stdlib.h>
#include <sys/file.h>
#include <sys/stat.h>
#include <time.h>
#include <unistd.h>

#include "base/file.h"

#define DRAFT_SUFFIX "-nsparql-draft"

enum { RETRY_NANOSECONDS = 10 * 1000 * 1000 };

static nsp_status failed_to(nsp_task *task, const nsp_replacement *replacement, const char *action)
{
    const int error = errno;
    nsp_status status = error == ENOENT || error == ENOTDIR ? NSP_ERR_NOT_FOUND : NSP_ERR_IO;
    if (error == ENOMEM)
        status = NSP_ERR_NO_MEMORY;
    return nsp_fail_on_file(task, status, replacement->name, action, error);
}

/* Replacing a link would cut it from its file, so the file itself is meant. */
static nsp_status find_paths(nsp_task *task, nsp_replacement *replacement)
{
    char *const real = realpath(replacement->name, NULL);
    if (!real && errno != ENOENT)
        return failed_to(task, replacement, "find");
    nsp_buffer_add_string(&replacement->path, real ? real : replacement->name);
    free(real);
    nsp_buffer_add(&replacement->draft_path, nsp_buffer_text(&replacement->path));
    nsp_buffer_add_string(&replacement->draft_path, DRAFT_SUFFIX);
    (void)nsp_buffer_text(&replacement->draft_path);
    NSP_TRY(replacement->path.status);
    NSP_TRY(replacement->draft_path.status);
    /* Renaming would get round a file's being read-only. */
    if (faccessat(AT_FDCWD, replacement->path.bytes, W_OK, AT_EACCESS) != 0 && errno != ENOENT)
        return failed_to(task, replacement, "write");
    return NSP_OK;
}

/* flock, unlike fcntl's locks, also keeps out other handles in this process. */
static nsp_status wait_for_lock(nsp_task *task, const nsp_replacement *replacement, bool *warned)
{
    nsp_task_enter(task, NSP_PHASE_WAITING, 0);
    while (flock(replacement->draft, LOCK_EX | LOCK_NB) != 0) {
        if (errno != EWOULDBLOCK && errno != EINTR)
            return failed_to(task, replacement, "lock");
        if (!*warned)
            nsp_warn(task, &(nsp_place){.source = replacement->name},
                     "waiting for another writer to finish");
        *warned = true;
        NSP_TRY(nsp_task_poll(task));
        (void)nanosleep(&(struct timespec){.tv_nsec = RETRY_NANOSECONDS}, NULL);
    }
    return NSP_OK;
}

/* The writer that was waited for has renamed or removed its draft, which is then no lock. */
static nsp_status check_still_draft(nsp_task *task, nsp_replacement *replacement)
{
    struct stat held;
    struct stat named;
    if (fstat(replacement->draft, &held) != 0)
        return failed_to(task, replacement, "lock");
    if (lstat(replacement->draft_path.bytes, &named) != 0)
        return errno == ENOENT ? NSP_OK : failed_to(task, replacement, "lock");
    replacement->is_open = held.st_dev == named.st_dev && held.st_ino == named.st_ino;
    return NSP_OK;
}

static nsp_status take_draft(nsp_task *task, nsp_replacement *replacement)
{
    for (bool warned = false; !replacement->is_open;) {
        replacement->draft =
            open(replacement->draft_path.bytes, O_RDWR | O_CREAT | O_NOFOLLOW | O_CLOEXEC, 0666);
        if (replacement->draft < 0)
            return failed_to(task, replacement, "create a draft of");
        nsp_status status = wait_for_lock(task, replacement, &warned);
        if (status == NSP_OK)
            status = check_still_draft(task, replacement);
        if (!replacement->is_open)
            (void)close(replacement->draft);
        NSP_TRY(status);
    }
    NSP_TRY(nsp_replacement_clear(task, replacement));
    struct stat old;
    if (stat(replacement->path.bytes, &old) != 0)
        return errno == ENOENT ? NSP_OK : failed_to(task, replacement, "open");
    /* Only root may give a file away. For others, keeping the group is the best there is. */
    const bool owned = fchown(replacement->draft, old.st_uid, old.st_gid) == 0 ||
                       fchown(replacement->draft, (uid_t)-1, old.st_gid) == 0;
    const mode_t mode = old.st_mode & (owned ? 0777U : 0707U);
    return fchmod(replacement->draft, mode) == 0 || errno == EPERM
               ? NSP_OK
               : failed_to(task, replacement, "keep the permissions of");
}

nsp_status nsp_replacement_open(nsp_task *task, const char *path, nsp_replacement *replacement)
{
    *replacement =
        (nsp_replacement){.name = path, .path.heap = task->heap, .draft_path.heap = task->heap};
    nsp_status status = find_paths(task, replacement);
    if (status == NSP_OK)
        status = take_draft(task, replacement);
    if (status != NSP_OK)
        nsp_replacement_close(replacement);
    return status;
}

nsp_status nsp_replacement_clear(nsp_task *task, const nsp_replacement *replacement)
{
    return ftruncate(replacement->draft, 0) == 0 ? NSP_OK : failed_to(task, replacement, "write");
}

nsp_status nsp_replacement_sync(nsp_task *task, const nsp_replacement *replacement)
{
    /* Syncing can take long, and after it comes the last chance to stop. */
    return fsync(replacement->draft) == 0 ? nsp_task_poll(task)
                                          : failed_to(task, replacement, "write");
}

static nsp_status open_folder(nsp_task *task, const nsp_replacement *replacement, int *folder)
{
    nsp_buffer scratch = {.heap = task->heap};
    nsp_buffer_add_string(&scratch, replacement->path.bytes);
    NSP_TRY(scratch.status);
    (void)nsp_buffer_text(&scratch);
    *folder = open(dirname(scratch.bytes), O_RDONLY | O_DIRECTORY | O_CLOEXEC);
    const nsp_status status =
        *folder >= 0 ? NSP_OK : failed_to(task, replacement, "open the folder of");
    nsp_buffer_free(&scratch);
    return status;
}

/* Some file systems cannot sync a folder, and need not. */
static bool sync_folder(int folder)
{
    return fsync(folder) == 0 || errno == EINVAL;
}

nsp_status nsp_replacement_sync_name(nsp_task *task, const nsp_replacement *replacement)
{
    int folder = -1;
    NSP_TRY(open_folder(task, replacement, &folder));
    const nsp_status status =
        sync_folder(folder) ? NSP_OK : failed_to(task, replacement, "sync the folder of");
    (void)close(folder);
    return status;
}

nsp_status nsp_replacement_commit(nsp_task *task, nsp_replacement *replacement)
{
    int folder = -1;
    NSP_TRY(open_folder(task, replacement, &folder));
    nsp_status status = NSP_OK;
    replacement->is_renamed = rename(replacement->draft_path.bytes, replacement->path.bytes) == 0;
    if (!replacement->is_renamed)
        status = failed_to(task, replacement, "replace");
    else if (!sync_folder(folder))
        status = failed_to(task, replacement, "be sure of having replaced");
    (void)close(folder);
    return status;
}

void nsp_replacement_close(nsp_replacement *replacement)
{
    /* A failure loses nothing: the draft is synced or unwanted, and the next writer clears it. */
    if (replacement->is_open && !replacement->is_renamed)
        (void)unlink(replacement->draft_path.bytes);
    if (replacement->is_open)
        (void)close(replacement->draft);
    replacement->is_open = false;
    nsp_buffer_free(&replacement->path);
    nsp_buffer_free(&replacement->draft_path);
}

/* The log of changes at the end of a store's file.
 *
 * A commit appends a record and syncs it. Then it writes the log's new length and checksum, its
 * seal, into the header, and syncs again. What lies beyond the sealed length does not count. */
#ifndef NSP_INDEX_STORE_LOG_H
#define NSP_INDEX_STORE_LOG_H

#include <sys/stat.h>

#include "index/snapshot.h"
#include "index/store_format.h"

/** How far a file has been read. A zeroed position is in no file. */
typedef struct {
    uint64_t device, inode;
    nsp_log_seal seal;
    uint64_t chain; /* the checksum of the records so far */
} nsp_store_position;

static inline bool nsp_position_is_in(const nsp_store_position *position, const struct stat *file)
{
    return file->st_dev == position->device && file->st_ino == position->inode;
}

/** Replaces `*snapshot`, which is the file's as of `*position`, by the one that the log now ends
 *  in, and moves the position there. On failure both are as they were. */
nsp_status nsp_log_replay(nsp_task *task, int descriptor, nsp_snapshot **snapshot,
                          nsp_store_position *position);

/** Whether a commit may have come since. It makes no system call. */
bool nsp_store_has_moved(const nsp_snapshot *snapshot, const nsp_store_position *position);

/* The rest is for the writer who holds the file's lock. */

/** Durably appends the changes from `before`, which is the file's as of `*position`, to `after`.
 *  With none it still syncs, since they may be those of a writer who died before it could.
 *  On failure the file holds what it held, unless the message says that this is not sure. */
nsp_status nsp_log_append(nsp_task *task, const char *path, const nsp_snapshot *before,
                          const nsp_snapshot *after, nsp_store_position *position);

/** Tells those who have the file open that another may take its place. It changes no data. */
nsp_status nsp_log_give_notice(nsp_task *task, const char *path,
                               const nsp_store_position *position);

#endif

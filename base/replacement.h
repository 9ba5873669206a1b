/* Replacing a file so that a crash leaves the old or the new. */
#ifndef NSP_BASE_REPLACEMENT_H
#define NSP_BASE_REPLACEMENT_H

#include "base/buffer.h"
#include "base/task.h"

/** The next version of a file, in a draft beside it. The draft is also the lock: whoever holds it
 *  is the file's one writer. One that a crash leaves behind is taken over by the next. */
typedef struct {
    const char *name; /* for messages */
    nsp_buffer path, draft_path;
    int draft;
    bool is_open, is_renamed;
} nsp_replacement;

/** Waits, with a warning, until no other writer is at work. `path` must outlive the replacement. */
nsp_status nsp_replacement_open(nsp_task *task, const char *path, nsp_replacement *replacement);

nsp_status nsp_replacement_clear(nsp_task *task, const nsp_replacement *replacement);
nsp_status nsp_replacement_sync(nsp_task *task, const nsp_replacement *replacement);

/** Puts the synced draft in the file's place, durably and with the file's permissions. If only the
 *  durability fails, `is_renamed` is set. */
nsp_status nsp_replacement_commit(nsp_task *task, nsp_replacement *replacement);

/** Makes durable which file has the name, as an earlier writer may have died before doing. */
nsp_status nsp_replacement_sync_name(nsp_task *task, const nsp_replacement *replacement);

/** Lets the next writer in, and removes a draft that was not committed. Accepts a zeroed one. */
void nsp_replacement_close(nsp_replacement *replacement);

#endif

/* Files: their errors, and replacing one so that a crash leaves the old or the new. */
#ifndef NSP_BASE_FILE_H
#define NSP_BASE_FILE_H

#include "base/buffer.h"
#include "base/task.h"

/** How a store starts. No text does, and a file that was mangled as text no longer does. */
#define NSP_STORE_MAGIC "\x89NSP\r\n\x1A\n"

/** Records "cannot `action` the file", with the reason that the errno value `error` gives. */
void nsp_describe_file_error(nsp_task *task, nsp_status status, const char *path,
                             const char *action, int error);
#define nsp_fail_on_file(task, status, path, action, error)                                        \
    (nsp_describe_file_error(task, status, path, action, error), (status))

/** These move all `length` bytes, and give 0 or an errno value. */
int nsp_file_read_at(int descriptor, void *bytes, size_t length, uint64_t offset);
int nsp_file_write_at(int descriptor, const void *bytes, size_t length, uint64_t offset);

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

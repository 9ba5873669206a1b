/* Reading and writing at a place in a file, and the errors of files. */
#ifndef NSP_BASE_FILE_H
#define NSP_BASE_FILE_H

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

#endif

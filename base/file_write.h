/* Filling a file on many threads. */
#ifndef NSP_BASE_FILE_WRITE_H
#define NSP_BASE_FILE_WRITE_H

#include "base/task.h"

typedef struct {
    const void *bytes;
    size_t length;
    uint64_t offset; /* in the file */
} nsp_file_part;

/** Gives an empty file its `length`, and its parts with zeros between them. The bytes count as the
 *  task's progress. Syncing the file is left to the caller. `name` is for messages. */
nsp_status nsp_file_fill(nsp_task *task, int descriptor, const char *name,
                         const nsp_file_part *parts, size_t count, uint64_t length);

#endif

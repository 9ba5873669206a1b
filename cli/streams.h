/* File descriptors as the library's streams. */
#ifndef CLI_STREAMS_H
#define CLI_STREAMS_H

#include <stdio.h>
#include <string.h>

#include "cli/report.h"

typedef struct {
    int descriptor;
    int failure; /* the errno that ended reading or writing, or 0 */
    bool is_used;
} stream;

static inline bool is_standard_input(const char *file)
{
    return strcmp(file, "-") == 0;
}

/** What messages call `file`. */
static inline const char *input_name(const char *file)
{
    return is_standard_input(file) ? "<stdin>" : file;
}

/** An nsp_read_fn and an nsp_write_fn. `user` is a stream. */
nsp_status stream_read(void *user, char *buffer, size_t capacity, size_t *length);
nsp_status stream_write(void *user, const char *bytes, size_t length);

/** Closes a stream from open_memstream, and reports if any of its text was lost. */
outcome close_text(FILE *out);

/** Reports the errno with which opening or reading `name` failed. */
outcome input_failed(const char *name, int failure);

/** Reports the errno with which writing failed. A reader that has had enough is no failure. */
outcome output_failed(int failure);

#endif

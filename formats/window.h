/* A view that slides over a stream of bytes, and knows the line and column of what it shows.
 * Each stage of reading (decompression, transcoding, parsing) takes its input from one. */
#ifndef NSP_FORMATS_WINDOW_H
#define NSP_FORMATS_WINDOW_H

#include "base/buffer.h"
#include "base/task.h"

enum {
    NSP_WINDOW_STEP = 64 * 1024, /* the least that a fill adds, unless the stream ends */
    NSP_WINDOW_SLACK = 16,       /* the least room that `read` is offered */
    NSP_WINDOW_PADDING = 32      /* the NULs after `end`, so that scanners need no bounds check */
};

typedef struct {
    nsp_task *task;
    const char *source;   /* the name in messages */
    const char *encoding; /* what the bytes were converted from, or "UTF-8" */
    nsp_read_fn read;
    void *user;

    const char *at, *end; /* the unread bytes; the user moves `at` */
    bool ended;           /* nothing follows `end` */

    nsp_buffer buffer;
    size_t counted;        /* lines are counted on demand, and have been up to this offset */
    uint64_t line, column; /* of `counted`; the column is from 0 */
} nsp_window;

/** An nsp_read_fn whose `user` is an nsp_text, which it uses up. */
nsp_status nsp_read_memory(void *user, char *buffer, size_t capacity, size_t *length);

/** Calls `read`, and sees that it keeps to its room. On failure `*length` is 0. */
nsp_status nsp_read_checked(nsp_task *task, nsp_read_fn read, void *user, char *buffer, size_t room,
                            size_t *length);

/** Opens the window on the stream's first bytes. Free it even if this fails. */
nsp_status nsp_window_open(nsp_window *window, nsp_task *task, const char *source, nsp_read_fn read,
                           void *user);

/** Reads on, and polls the task. The unread bytes stay but may move. They at least double, so to
 *  scan them again after every fill takes linear time. */
nsp_status nsp_window_fill(nsp_window *window);

/** Passes over whole `lines` that come next and were read some other way. Returns how many of their
 *  bytes lay beyond the window's end: its source must go on after those. */
size_t nsp_window_jump(nsp_window *window, nsp_text lines, uint64_t line_ends);

/** For the stream's start. The mark then takes no column. */
void nsp_window_skip_byte_order_mark(nsp_window *window);

static inline nsp_text nsp_window_text(const nsp_window *window)
{
    return (nsp_text){window->at, (size_t)(window->end - window->at)};
}

/** The place of a byte in view, good until the next fill. Lines are counted only forwards: a byte
 *  before one that was asked for earlier gets the place of that one. */
nsp_place nsp_window_place(nsp_window *window, const char *byte);

/** The place of the first unread byte. */
static inline nsp_place nsp_window_here(nsp_window *window)
{
    return nsp_window_place(window, window->at);
}

/** Fails with NSP_ERR_SYNTAX, for a byte that is not text in the window's encoding. */
nsp_status nsp_window_refuse_encoding(nsp_window *window, const char *byte);

/** Accepts a zeroed window. */
void nsp_window_free(nsp_window *window);

#endif

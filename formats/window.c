#include "formats/window.h"

#include "base/utf8.h"
#include "formats/scan.h"

/* The bytes that stay in view after they are read: enough for the excerpt in a message. */
enum { HISTORY = 320 };

/* A CRLF counts at its CR. The short sums let the compiler compare a vector at a time. */
static uint64_t count_line_ends(const char *bytes, size_t from, size_t to)
{
    enum { BLOCK = 240 };
    uint64_t count = 0;
    if (from == 0 && to > 0)
        count += nsp_is_line_end(bytes[from++]);
    while (from < to) {
        const size_t stop = nsp_min(from + BLOCK, to);
        uint8_t sum = 0;
        for (; from < stop; from++)
            sum += (uint8_t)((bytes[from] == '\r') |
                             ((bytes[from] == '\n') & (bytes[from - 1] != '\r')));
        count += sum;
    }
    return count;
}

/* The start of the line that holds `offset`, or `limit` if it lies before that. */
static size_t line_start(const char *bytes, size_t limit, size_t offset)
{
    while (offset > limit && !nsp_is_line_end(bytes[offset - 1]))
        offset--;
    return offset;
}

static void count_up_to(nsp_window *window, size_t offset)
{
    if (offset <= window->counted)
        return;
    const char *const bytes = window->buffer.bytes;
    const size_t start = line_start(bytes, window->counted, offset);
    if (start > window->counted)
        window->column = 0;
    window->line += count_line_ends(bytes, window->counted, start);
    window->column += nsp_utf8_count((nsp_text){bytes + start, offset - start});
    window->counted = offset;
}

/* Drops what has been read, but for the history. Returns the new offset of the unread bytes. */
static size_t slide(nsp_window *window)
{
    nsp_buffer *const buffer = &window->buffer;
    const size_t read = buffer->length - nsp_window_text(window).length;
    if (read <= HISTORY)
        return read;
    const size_t dropped = read - HISTORY;
    count_up_to(window, dropped + 1); /* one more, in case the cut falls inside a CRLF */
    window->counted -= dropped;
    buffer->length -= dropped;
    memmove(buffer->bytes, buffer->bytes + dropped, buffer->length);
    return HISTORY;
}

nsp_status nsp_read_memory(void *user, char *buffer, size_t capacity, size_t *length)
{
    nsp_text *const rest = user;
    *length = nsp_min(capacity, rest->length);
    if (*length > 0)
        memcpy(buffer, rest->bytes, *length);
    *rest = nsp_text_slice(*rest, *length, rest->length);
    return NSP_OK;
}

nsp_status nsp_read_checked(nsp_task *task, nsp_read_fn read, void *user, char *buffer, size_t room,
                            size_t *length)
{
    size_t given = 0;
    *length = 0;
    NSP_TRY(read(user, buffer, room, &given));
    if (given > room)
        return nsp_fail(task, NSP_ERR_MISUSE, "the read callback overran its buffer");
    *length = given;
    return NSP_OK;
}

static nsp_status read_up_to(nsp_window *window, size_t goal)
{
    nsp_buffer *const buffer = &window->buffer;
    while (!window->ended && buffer->length < goal) {
        const size_t room = goal + NSP_WINDOW_SLACK - buffer->length;
        size_t length = 0;
        NSP_TRY(nsp_task_poll(window->task));
        NSP_TRY(nsp_read_checked(window->task, window->read, window->user,
                                 buffer->bytes + buffer->length, room, &length));
        buffer->length += length;
        window->ended = length == 0;
    }
    return NSP_OK;
}

nsp_status nsp_window_fill(nsp_window *window)
{
    nsp_buffer *const buffer = &window->buffer;
    const size_t start = slide(window);
    const size_t wanted = nsp_max(buffer->length - start, NSP_WINDOW_STEP);
    if (!nsp_buffer_reserve(buffer, wanted + NSP_WINDOW_SLACK + NSP_WINDOW_PADDING))
        return NSP_ERR_NO_MEMORY;
    const nsp_status status = read_up_to(window, buffer->length + wanted);
    memset(buffer->bytes + buffer->length, 0, NSP_WINDOW_PADDING);
    window->at = buffer->bytes + start;
    window->end = buffer->bytes + buffer->length;
    return status;
}

nsp_status nsp_window_open(nsp_window *window, nsp_task *task, const char *source, nsp_read_fn read,
                           void *user)
{
    const char *const nothing = "";
    *window = (nsp_window){.task = task,
                           .source = source,
                           .encoding = "UTF-8",
                           .read = read,
                           .user = user,
                           .at = nothing,
                           .end = nothing,
                           .buffer.heap = task->heap,
                           .line = 1};
    return nsp_window_fill(window);
}

size_t nsp_window_jump(nsp_window *window, nsp_text lines, uint64_t line_ends)
{
    const size_t in_view = nsp_window_text(window).length;
    if (lines.length <= in_view) {
        window->at += lines.length;
        return 0;
    }
    nsp_buffer *const buffer = &window->buffer;
    const size_t start = buffer->length - in_view;
    count_up_to(window, start);
    window->line += line_ends - count_line_ends(buffer->bytes, start, window->counted);
    window->column = 0;
    buffer->bytes[0] = lines.bytes[lines.length - 1]; /* it may be half of a CRLF */
    buffer->length = window->counted = 1;
    memset(buffer->bytes + 1, 0, NSP_WINDOW_PADDING);
    window->at = window->end = buffer->bytes + 1;
    return lines.length - in_view;
}

void nsp_window_skip_byte_order_mark(nsp_window *window)
{
    const nsp_text mark = NSP_TEXT(NSP_BYTE_ORDER_MARK);
    if (nsp_text_starts_with(nsp_window_text(window), mark)) {
        window->at += mark.length;
        window->counted = mark.length;
    }
}

nsp_place nsp_window_place(nsp_window *window, const char *byte)
{
    const nsp_text all = {window->buffer.bytes, window->buffer.length};
    count_up_to(window, (size_t)(byte - all.bytes));
    const size_t offset = window->counted;
    size_t start = line_start(all.bytes, offset - nsp_min(offset, HISTORY), offset);
    size_t shown = nsp_utf8_count(nsp_text_slice(all, start, offset));
    for (; shown > window->column; start++) /* a byte-order mark is no part of the first line */
        shown -= !nsp_utf8_is_continuation(all.bytes[start]);
    while (start < offset && nsp_utf8_is_continuation(all.bytes[start]))
        start++;
    return (nsp_place){.source = window->source,
                       .line = window->line,
                       .text = nsp_text_slice(all, start, all.length),
                       .offset = offset - start,
                       .columns_before = window->column - shown};
}

nsp_status nsp_window_refuse_encoding(nsp_window *window, const char *byte)
{
    const nsp_place place = nsp_window_place(window, byte);
    return nsp_fail_at(window->task, NSP_ERR_SYNTAX, &place,
                       "these bytes are not %s; name the text's encoding with --encoding, such as "
                       "--encoding latin1",
                       window->encoding);
}

void nsp_window_free(nsp_window *window)
{
    nsp_buffer_free(&window->buffer);
}

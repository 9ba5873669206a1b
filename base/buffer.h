/* Text that grows. A failure to grow is remembered, so a run of appends needs only one check. */
#ifndef NSP_BASE_BUFFER_H
#define NSP_BASE_BUFFER_H

#include <string.h>

#include "base/heap.h"

/** Start with `(nsp_buffer){.heap = heap}`. To drop text from the end, lower `length`. */
typedef struct {
    nsp_heap *heap;
    char *bytes;
    size_t length, capacity;
    nsp_status status; /* NSP_ERR_NO_MEMORY once an append has been lost */
} nsp_buffer;

bool nsp_buffer_grow(nsp_buffer *buffer, size_t extra);

/** Makes room for `extra` bytes and one more after `length`; false if that failed. */
static inline bool nsp_buffer_reserve(nsp_buffer *buffer, size_t extra)
{
    return extra < buffer->capacity - buffer->length || nsp_buffer_grow(buffer, extra);
}

static inline void nsp_buffer_add(nsp_buffer *buffer, nsp_text text)
{
    if (text.length > 0 && nsp_buffer_reserve(buffer, text.length)) {
        memcpy(buffer->bytes + buffer->length, text.bytes, text.length);
        buffer->length += text.length;
    }
}

static inline void nsp_buffer_add_string(nsp_buffer *buffer, const char *string)
{
    nsp_buffer_add(buffer, (nsp_text){string, strlen(string)});
}

static inline void nsp_buffer_add_byte(nsp_buffer *buffer, char byte)
{
    if (nsp_buffer_reserve(buffer, 1))
        buffer->bytes[buffer->length++] = byte;
}

void nsp_buffer_add_code_point(nsp_buffer *buffer, uint32_t code_point);
/** Two capital digits for each byte. */
void nsp_buffer_add_hex(nsp_buffer *buffer, nsp_text bytes);
void nsp_buffer_format(nsp_buffer *buffer, const char *format, ...) NSP_PRINTF(2, 3);

/** The contents, followed by a NUL; good until the next append. */
static inline nsp_text nsp_buffer_text(nsp_buffer *buffer)
{
    if (!buffer->bytes)
        return (nsp_text){"", 0};
    buffer->bytes[buffer->length] = '\0';
    return (nsp_text){buffer->bytes, buffer->length};
}

/** Empties the buffer, forgets its failure and keeps its memory. */
static inline void nsp_buffer_clear(nsp_buffer *buffer)
{
    buffer->length = 0;
    buffer->status = NSP_OK;
}

void nsp_buffer_free(nsp_buffer *buffer);

#endif

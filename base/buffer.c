#include "base/buffer.h"

#include <stdarg.h>
#include <stdio.h>

#include "base/utf8.h"
#include "base/vector.h"

enum { SMALLEST_GROWTH = 64 };

bool nsp_buffer_grow(nsp_buffer *buffer, size_t extra)
{
    if (extra < SIZE_MAX &&
        nsp_vector_grow(buffer->heap, &buffer->bytes, &buffer->capacity, buffer->length,
                        nsp_max(extra + 1, SMALLEST_GROWTH), 1) == NSP_OK)
        return true;
    buffer->status = NSP_ERR_NO_MEMORY;
    return false;
}

void nsp_buffer_add_code_point(nsp_buffer *buffer, uint32_t code_point)
{
    if (nsp_buffer_reserve(buffer, NSP_UTF8_MAX))
        buffer->length += nsp_utf8_encode(code_point, buffer->bytes + buffer->length);
}

void nsp_buffer_add_hex(nsp_buffer *buffer, nsp_text bytes)
{
    static const char digits[] = "0123456789ABCDEF";
    for (size_t i = 0; i < bytes.length; i++) {
        const unsigned char byte = (unsigned char)bytes.bytes[i];
        const char pair[] = {digits[byte >> 4], digits[byte & 15]};
        nsp_buffer_add(buffer, (nsp_text){pair, sizeof pair});
    }
}

void nsp_buffer_format(nsp_buffer *buffer, const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    const int length = vsnprintf(NULL, 0, format, arguments);
    va_end(arguments);
    if (length < 0) {
        buffer->status = NSP_ERR_NO_MEMORY;
    } else if (nsp_buffer_reserve(buffer, (size_t)length)) {
        va_start(arguments, format);
        (void)vsnprintf(buffer->bytes + buffer->length, (size_t)length + 1, format, arguments);
        va_end(arguments);
        buffer->length += (size_t)length;
    }
}

void nsp_buffer_free(nsp_buffer *buffer)
{
    nsp_release(buffer->bytes);
    *buffer = (nsp_buffer){.heap = buffer->heap};
}

#include "formats/escapes.h"

void nsp_add_unescaped(nsp_buffer *out, nsp_text text)
{
    const char *at = text.bytes;
    const char *const end = at + text.length;
    for (const char *backslash; (backslash = memchr(at, '\\', (size_t)(end - at))) != NULL;) {
        nsp_buffer_add(out, (nsp_text){at, (size_t)(backslash - at)});
        uint32_t value = 0;
        const size_t length = nsp_read_escaped_character(backslash, &value);
        if (length > 0)
            nsp_buffer_add_code_point(out, value);
        else if (nsp_is_letter(backslash[1]))
            nsp_buffer_add_byte(out, nsp_character_named(backslash[1]));
        else
            nsp_buffer_add_byte(out, backslash[1]);
        at = backslash + nsp_max(length, 2);
    }
    nsp_buffer_add(out, (nsp_text){at, (size_t)(end - at)});
}

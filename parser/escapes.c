#include "parser/escapes.h"

#include "base/text.h"
#include "base/utf8.h"

/* The length of the escape at `at`, or 0 if there is no sound one. */
static size_t read_escape(const char *at, uint32_t *code_point)
{
    if (at[0] != '\\' || (at[1] != 'u' && at[1] != 'U'))
        return 0;
    const size_t length = at[1] == 'u' ? 6 : 10;
    for (size_t i = 2; i < length; i++) {
        const int digit = nsp_hex_value(at[i]);
        if (digit < 0)
            return 0;
        *code_point = *code_point << 4 | (uint32_t)digit;
    }
    return nsp_is_scalar_value(*code_point) ? length : 0;
}

/* Moves both offsets over an escape, two backslashes or a byte, and writes what that yields. */
static void step(nsp_unescaped *text, char *out)
{
    const char *const at = text->written.bytes + text->written_at;
    uint32_t code_point = 0;
    const size_t escape = read_escape(at, &code_point);
    if (escape > 0) {
        text->written_at += escape;
        text->plain_at += nsp_utf8_encode(code_point, out);
        return;
    }
    const size_t length = at[0] == '\\' && at[1] == '\\' ? 2 : 1;
    memcpy(out, at, length);
    text->written_at += length;
    text->plain_at += length;
}

nsp_status nsp_unescape_query(nsp_arena *arena, nsp_text written, nsp_unescaped *text)
{
    *text = (nsp_unescaped){.written = written, .plain = written};
    if (!memchr(written.bytes, '\\', written.length))
        return NSP_OK;
    /* An escape is longer than its character, so the text can only shrink. */
    char *const plain = NSP_ARENA_NEW(arena, char, written.length + 1);
    if (!plain)
        return NSP_ERR_NO_MEMORY;
    while (text->written_at < written.length)
        step(text, plain + text->plain_at);
    *text = (nsp_unescaped){.written = written, .plain = {plain, text->plain_at}};
    return NSP_OK;
}

size_t nsp_written_offset(nsp_unescaped *text, size_t plain_offset)
{
    if (text->plain.length == text->written.length)
        return plain_offset;
    char unused[NSP_UTF8_MAX];
    while (text->plain_at < plain_offset)
        step(text, unused);
    return text->written_at;
}

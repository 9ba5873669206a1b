/* The escapes of IRIs and strings. The text must be padded as a window pads it. */
#ifndef NSP_FORMATS_ESCAPES_H
#define NSP_FORMATS_ESCAPES_H

#include "base/buffer.h"
#include "base/terminals.h"

enum { NSP_SHORT_ESCAPE = 6, NSP_LONG_ESCAPE = 10, NSP_PAIR_OF_ESCAPES = 2 * NSP_SHORT_ESCAPE };

/** Takes no branch: whether a digit is a letter is a toss-up. */
static inline bool nsp_read_four_hex_digits(const char *at, uint32_t *value)
{
    static const uint8_t plus_one[256] = {
        ['0'] = 1, 2,  3,  4,  5,  6,          7,  8,  9,  10, ['A'] = 11,
        12,        13, 14, 15, 16, ['a'] = 11, 12, 13, 14, 15, 16};
    uint32_t four = 0;
    for (size_t i = 0; i < 4; i++)
        four = four << 4 | (plus_one[(unsigned char)at[i]] - 1U);
    *value = *value << 16 | four;
    return four <= 0xFFFF;
}

/** UCHAR. Returns its length, or 0. */
static inline size_t nsp_read_numeric_escape(const char *at, uint32_t *value)
{
    *value = 0;
    if (at[0] != '\\' || (at[1] != 'u' && at[1] != 'U') || !nsp_read_four_hex_digits(at + 2, value))
        return 0;
    if (at[1] == 'u')
        return NSP_SHORT_ESCAPE;
    return nsp_read_four_hex_digits(at + NSP_SHORT_ESCAPE, value) ? NSP_LONG_ESCAPE : 0;
}

/** As nsp_read_numeric_escape, but two escapes that make a surrogate pair are one character. */
static inline size_t nsp_read_escaped_character(const char *at, uint32_t *value)
{
    const size_t length = nsp_read_numeric_escape(at, value);
    uint32_t low = 0;
    if (length != NSP_SHORT_ESCAPE || (*value & 0xFC00) != 0xD800 ||
        nsp_read_numeric_escape(at + length, &low) != NSP_SHORT_ESCAPE || (low & 0xFC00) != 0xDC00)
        return length;
    *value = 0x10000 + ((*value & 0x3FF) << 10 | (low & 0x3FF));
    return NSP_PAIR_OF_ESCAPES;
}

/** Appends the text of a token that the lexer has found good, with its escapes decoded. */
void nsp_add_unescaped(nsp_buffer *out, nsp_text text);

#endif

/* The escapes of IRIs and strings. The text must be padded as a window pads it. */
#ifndef NSP_FORMATS_ESCAPES_H
#define NSP_FORMATS_ESCAPES_H

#include "base/common.h"

enum { NSP_SHORT_ESCAPE = 6, NSP_LONG_ESCAPE = 10 };

/** Takes no branch: whether a digit is a letter is a toss-up. */
static inline bool nsp_read_four_hex_digits(const char *at, uint32_t *value)
{
    bool are_digits = true;
    for (size_t i = 0; i < 4; i++) {
        const uint32_t c = (unsigned char)at[i];
        are_digits &= (c - '0' < 10) | ((c | 0x20) - 'a' < 6);
        *value = *value << 4 | ((c & 0xF) + 9 * (c >> 6));
    }
    return are_digits;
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

/** ECHAR: what a backslash and `c` stand for, or NUL. */
static inline char nsp_character_named(char c)
{
    static const char named[256] = {['t'] = '\t', ['b'] = '\b', ['n'] = '\n',  ['r'] = '\r',
                                    ['f'] = '\f', ['"'] = '"',  ['\''] = '\'', ['\\'] = '\\'};
    return named[(unsigned char)c];
}

#endif

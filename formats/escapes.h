/* The escapes of IRIs and strings. The text must be padded as a window pads it. */
#ifndef NSP_FORMATS_ESCAPES_H
#define NSP_FORMATS_ESCAPES_H

#include "base/common.h"

enum { NSP_SHORT_ESCAPE = 6, NSP_LONG_ESCAPE = 10 };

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

/** ECHAR: what a backslash and `c` stand for, or NUL. */
static inline char nsp_character_named(char c)
{
    static const char named[256] = {['t'] = '\t', ['b'] = '\b', ['n'] = '\n',  ['r'] = '\r',
                                    ['f'] = '\f', ['"'] = '"',  ['\''] = '\'', ['\\'] = '\\'};
    return named[(unsigned char)c];
}

#endif

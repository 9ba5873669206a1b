/* Borrowed text, and ASCII classes that do not depend on the host's locale. */
#ifndef NSP_BASE_TEXT_H
#define NSP_BASE_TEXT_H

#include <string.h>

#include "base/common.h"

/** The text of a string literal. */
#define NSP_TEXT(literal) ((nsp_text){"" literal, sizeof(literal) - 1})

/** The arguments for a "%.*s" in a message, which cuts long text short. */
#define NSP_QUOTED(text) (int)nsp_min((text).length, 200), ((text).length ? (text).bytes : "")

static inline bool nsp_text_starts_with(nsp_text text, nsp_text start)
{
    return start.length <= text.length &&
           (start.length == 0 || memcmp(text.bytes, start.bytes, start.length) == 0);
}

static inline bool nsp_text_equal(nsp_text a, nsp_text b)
{
    return a.length == b.length && nsp_text_starts_with(a, b);
}

/** Orders by bytes, which for UTF-8 is by code points. */
static inline int nsp_text_compare(nsp_text a, nsp_text b)
{
    const size_t shared = nsp_min(a.length, b.length);
    const int order = shared > 0 ? memcmp(a.bytes, b.bytes, shared) : 0;
    return order != 0 ? order : (a.length > b.length) - (a.length < b.length);
}

/** The bytes from `start` up to `end`. */
static inline nsp_text nsp_text_slice(nsp_text text, size_t start, size_t end)
{
    return (nsp_text){start > 0 ? text.bytes + start : text.bytes, end - start};
}

static inline bool nsp_is_digit(int c)
{
    return c >= '0' && c <= '9';
}

static inline bool nsp_is_letter(int c)
{
    return (c >= 'a' && c <= 'z') || (c >= 'A' && c <= 'Z');
}

static inline char nsp_to_lower(char c)
{
    return (char)(c >= 'A' && c <= 'Z' ? c - 'A' + 'a' : c);
}

/** The value of a hexadecimal digit, or -1. */
static inline int nsp_hex_value(int c)
{
    if (nsp_is_digit(c))
        return c - '0';
    const int lower = c | 0x20;
    return nsp_is_letter(c) && lower <= 'f' ? lower - 'a' + 10 : -1;
}

static inline bool nsp_text_equal_ignoring_case(nsp_text a, nsp_text b)
{
    if (a.length != b.length)
        return false;
    for (size_t i = 0; i < a.length; i++)
        if (nsp_to_lower(a.bytes[i]) != nsp_to_lower(b.bytes[i]))
            return false;
    return true;
}

static inline bool nsp_text_starts_with_ignoring_case(nsp_text text, nsp_text start)
{
    return start.length <= text.length &&
           nsp_text_equal_ignoring_case(nsp_text_slice(text, 0, start.length), start);
}

static inline bool nsp_text_ends_with_ignoring_case(nsp_text text, nsp_text end)
{
    return end.length <= text.length &&
           nsp_text_equal_ignoring_case(nsp_text_slice(text, text.length - end.length, text.length),
                                        end);
}

#endif

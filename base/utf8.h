/* UTF-8, and the classes of characters that Turtle and SPARQL share. */
#ifndef NSP_BASE_UTF8_H
#define NSP_BASE_UTF8_H

#include "base/common.h"

enum { NSP_UTF8_MAX = 4 };

#define NSP_BYTE_ORDER_MARK "\xEF\xBB\xBF"

/** Decodes one character and returns its length. Returns 0 if there is none, or it is cut short,
 *  overlong, a surrogate or past U+10FFFF. */
size_t nsp_utf8_decode(const char *bytes, size_t available, uint32_t *code_point);

/** Writes a scalar value, and returns its length. */
static inline size_t nsp_utf8_encode(uint32_t code_point, char bytes[NSP_UTF8_MAX])
{
    static const unsigned char lead_bits[] = {0, 0, 0xC0, 0xE0, 0xF0};
    const size_t length = code_point < 0x80      ? 1
                          : code_point < 0x800   ? 2
                          : code_point < 0x10000 ? 3
                                                 : 4;
    for (size_t i = length - 1; i > 0; i--, code_point >>= 6)
        bytes[i] = (char)(0x80 | (code_point & 0x3F));
    bytes[0] = (char)(lead_bits[length] | code_point);
    return length;
}

/** The length of the longest valid start of `text`. */
size_t nsp_utf8_valid_length(nsp_text text);

/** The number of characters in valid text. */
size_t nsp_utf8_count(nsp_text text);

static inline bool nsp_utf8_is_continuation(char byte)
{
    return ((unsigned char)byte & 0xC0) == 0x80;
}

static inline bool nsp_is_scalar_value(uint32_t code_point)
{
    return code_point < 0xD800 || (code_point > 0xDFFF && code_point <= 0x10FFFF);
}

/** Whether a terminal may act on the character: C0, DEL, C1, and those that reorder text. */
bool nsp_is_control(uint32_t code_point);

/** PN_CHARS_BASE. */
bool nsp_is_name_start(uint32_t code_point);

/** PN_CHARS. */
bool nsp_is_name_char(uint32_t code_point);

#endif

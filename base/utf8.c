#include "base/utf8.h"

#include <string.h>

#include "base/text.h"

size_t nsp_utf8_decode(const char *bytes, size_t available, uint32_t *code_point)
{
    static const uint32_t smallest[] = {0, 0, 0x80, 0x800, 0x10000};
    if (available == 0)
        return 0;
    const unsigned char lead = (unsigned char)bytes[0];
    if (lead < 0x80) {
        *code_point = lead;
        return 1;
    }
    const size_t length = lead >= 0xF0 ? 4 : lead >= 0xE0 ? 3 : 2;
    if (lead < 0xC2 || lead > 0xF4 || length > available)
        return 0;
    uint32_t value = lead & (0x7FU >> length);
    for (size_t i = 1; i < length; i++) {
        if (!nsp_utf8_is_continuation(bytes[i]))
            return 0;
        value = value << 6 | ((unsigned char)bytes[i] & 0x3FU);
    }
    if (value < smallest[length] || !nsp_is_scalar_value(value))
        return 0;
    *code_point = value;
    return length;
}

static bool eight_are_ascii(const char *bytes)
{
    uint64_t word = 0;
    memcpy(&word, bytes, sizeof word);
    return (word & 0x8080808080808080U) == 0;
}

size_t nsp_utf8_valid_length(nsp_text text)
{
    size_t at = 0;
    while (at < text.length) {
        uint32_t code_point = 0;
        const size_t left = text.length - at;
        const size_t length = left >= 8 && eight_are_ascii(text.bytes + at)
                                  ? 8
                                  : nsp_utf8_decode(text.bytes + at, left, &code_point);
        if (length == 0)
            break;
        at += length;
    }
    return at;
}

size_t nsp_utf8_count(nsp_text text)
{
    size_t count = 0;
    for (size_t i = 0; i < text.length; i++)
        count += !nsp_utf8_is_continuation(text.bytes[i]);
    return count;
}

static bool within(uint32_t code_point, uint32_t first, uint32_t last)
{
    return code_point >= first && code_point <= last;
}

bool nsp_is_control(uint32_t code_point)
{
    return code_point < 0x20 || within(code_point, 0x7F, 0x9F) ||
           within(code_point, 0x2028, 0x202E) || within(code_point, 0x2066, 0x2069);
}

bool nsp_is_name_start(uint32_t code_point)
{
    static const uint32_t ranges[][2] = {
        {0xC0, 0xD6},     {0xD8, 0xF6},     {0xF8, 0x2FF},    {0x370, 0x37D},
        {0x37F, 0x1FFF},  {0x200C, 0x200D}, {0x2070, 0x218F}, {0x2C00, 0x2FEF},
        {0x3001, 0xD7FF}, {0xF900, 0xFDCF}, {0xFDF0, 0xFFFD}, {0x10000, 0xEFFFF},
    };
    if (code_point < 0x80)
        return nsp_is_letter((int)code_point);
    for (size_t i = 0; i < NSP_COUNT_OF(ranges); i++)
        if (within(code_point, ranges[i][0], ranges[i][1]))
            return true;
    return false;
}

bool nsp_is_name_char(uint32_t code_point)
{
    return nsp_is_name_start(code_point) || within(code_point, '0', '9') || code_point == '_' ||
           code_point == '-' || code_point == 0xB7 || within(code_point, 0x300, 0x36F) ||
           within(code_point, 0x203F, 0x2040);
}

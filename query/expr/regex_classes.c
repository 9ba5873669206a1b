/* XPath's named sets of characters, as the members of a PCRE2 class. */
#include <unictype.h>

#include "base/text.h"
#include "base/utf8.h"
#include "query/expr/regex_syntax.h"

enum { LAST_CHARACTER = 0x10FFFF, FIRST_SURROGATE = 0xD800, LAST_SURROGATE = 0xDFFF };

typedef struct {
    uint32_t first, last;
} range;

static const range spaces[] = {{'\t', '\n'}, {'\r', '\r'}, {' ', ' '}};

/* XML's NameStartChar and NameChar. */
static const range name_starts[] = {
    {':', ':'},       {'A', 'Z'},       {'_', '_'},       {'a', 'z'},
    {0xC0, 0xD6},     {0xD8, 0xF6},     {0xF8, 0x2FF},    {0x370, 0x37D},
    {0x37F, 0x1FFF},  {0x200C, 0x200D}, {0x2070, 0x218F}, {0x2C00, 0x2FEF},
    {0x3001, 0xD7FF}, {0xF900, 0xFDCF}, {0xFDF0, 0xFFFD}, {0x10000, 0xEFFFF}};
static const range name_parts[] = {
    {'-', '.'},       {'0', ':'},       {'A', 'Z'},        {'_', '_'},       {'a', 'z'},
    {0xB7, 0xB7},     {0xC0, 0xD6},     {0xD8, 0xF6},      {0xF8, 0x37D},    {0x37F, 0x1FFF},
    {0x200C, 0x200D}, {0x203F, 0x2040}, {0x2070, 0x218F},  {0x2C00, 0x2FEF}, {0x3001, 0xD7FF},
    {0xF900, 0xFDCF}, {0xFDF0, 0xFFFD}, {0x10000, 0xEFFFF}};

/* PCRE2 refuses a range that starts or ends with a surrogate. */
static void add_range(nsp_buffer *out, uint32_t first, uint32_t last)
{
    first = nsp_is_scalar_value(first) ? first : LAST_SURROGATE + 1;
    last = nsp_is_scalar_value(last) ? last : FIRST_SURROGATE - 1;
    if (first <= last)
        nsp_buffer_format(out, "\\x{%x}-\\x{%x}", first, last);
    else
        nsp_buffer_add_string(out, "\\p{Cs}"); /* matches nothing, and keeps the class valid */
}

static bool add_ranges(nsp_buffer *out, const range *sorted, size_t count, bool negated)
{
    uint32_t next = 0;
    for (size_t i = 0; i < count; i++) {
        if (!negated)
            add_range(out, sorted[i].first, sorted[i].last);
        else if (next < sorted[i].first)
            add_range(out, next, sorted[i].first - 1);
        next = sorted[i].last + 1;
    }
    if (negated && next <= LAST_CHARACTER)
        add_range(out, next, LAST_CHARACTER);
    return true;
}

bool nsp_regex_add_shorthand(nsp_buffer *out, uint32_t letter)
{
    const bool negated = letter < 'a';
    switch (letter | 0x20) {
    case 's':
        return add_ranges(out, spaces, NSP_COUNT_OF(spaces), negated);
    case 'i':
        return add_ranges(out, name_starts, NSP_COUNT_OF(name_starts), negated);
    case 'c':
        return add_ranges(out, name_parts, NSP_COUNT_OF(name_parts), negated);
    case 'd':
        return nsp_regex_add_property(out, NSP_TEXT("Nd"), negated);
    case 'w':
        nsp_buffer_add_string(out, negated ? "\\p{P}\\p{Z}\\p{C}" : "\\p{L}\\p{M}\\p{N}\\p{S}");
        return true;
    default:
        return false;
    }
}

/* A block goes by its Unicode name without the spaces. */
static bool names_block(nsp_text name, const char *spaced)
{
    size_t at = 0;
    for (; *spaced; spaced++)
        if (*spaced != ' ' && (at == name.length || name.bytes[at++] != *spaced))
            return false;
    return at == name.length;
}

static bool add_block(nsp_buffer *out, nsp_text name, bool negated)
{
    /* XML Schema keeps three names that Unicode has since changed. */
    static const range private_use[] = {{0xE000, 0xF8FF}, {0xF0000, LAST_CHARACTER}};
    if (names_block(name, "Private Use"))
        return add_ranges(out, private_use, NSP_COUNT_OF(private_use), negated);
    if (names_block(name, "Greek"))
        name = NSP_TEXT("GreekandCoptic");
    if (names_block(name, "Combining Marks for Symbols"))
        name = NSP_TEXT("CombiningDiacriticalMarksforSymbols");

    const uc_block_t *blocks = NULL;
    size_t count = 0;
    uc_all_blocks(&blocks, &count);
    for (size_t i = 0; i < count; i++)
        if (names_block(name, blocks[i].name))
            return add_ranges(out, &(range){blocks[i].start, blocks[i].end}, 1, negated);
    return false;
}

static bool is_category(nsp_text name)
{
    /* Each major class, followed by its minor ones. */
    static const char *const classes[] = {"Lultmo", "Mnce",  "Ndlo", "Pcdseifo",
                                          "Zslp",   "Smcko", "Ccfon"};
    for (size_t i = 0; name.length > 0 && i < NSP_COUNT_OF(classes); i++)
        if (name.bytes[0] == classes[i][0])
            return name.length == 1 || (name.length == 2 && nsp_is_letter(name.bytes[1]) &&
                                        strchr(classes[i] + 1, name.bytes[1]));
    return false;
}

bool nsp_regex_add_property(nsp_buffer *out, nsp_text name, bool negated)
{
    if (nsp_text_starts_with(name, NSP_TEXT("Is")))
        return add_block(out, nsp_text_slice(name, 2, name.length), negated);
    if (!is_category(name))
        return false;
    nsp_buffer_format(out, "\\%c{%.*s}", negated ? 'P' : 'p', NSP_QUOTED(name));
    return true;
}

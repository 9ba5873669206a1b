/* Functions on strings. Positions and lengths count code points. */
#include <math.h>
#include <unicase.h>

#include "base/iri.h"
#include "base/utf8.h"
#include "query/expr/function.h"
#include "query/expr/number.h"

static nsp_value length(nsp_calculator *calculator, nsp_formula *call)
{
    (void)calculator;
    return nsp_integer_value((int64_t)nsp_utf8_count(nsp_argument(call, 0)->text));
}

/* The offset after `count` characters from `offset` on, or the end of the text. */
static size_t skip_characters(nsp_text text, size_t offset, double count)
{
    if (count >= (double)text.length)
        return text.length;
    for (size_t left = (size_t)count; left > 0 && offset < text.length; left--)
        for (offset++; offset < text.length && nsp_utf8_is_continuation(text.bytes[offset]);)
            offset++;
    return offset;
}

static double position_in(const nsp_formula *call, size_t argument)
{
    return nsp_round_half_up(nsp_number_floating(nsp_argument(call, argument), NSP_VALUE_DOUBLE));
}

static nsp_value substring(nsp_calculator *calculator, nsp_formula *call)
{
    (void)calculator;
    const nsp_value *const source = nsp_argument(call, 0);
    const double from = position_in(call, 1);
    const double to = call->count > 2 ? from + position_in(call, 2) : INFINITY;
    const double first = from < 1 ? 1 : from;
    if (!(first < to)) /* also for NaN */
        return nsp_string_like(source, NSP_TEXT(""));
    const size_t start = skip_characters(source->text, 0, first - 1);
    const size_t end = skip_characters(source->text, start, to - first);
    return nsp_string_like(source, nsp_text_slice(source->text, start, end));
}

static bool is_ascii(nsp_text text)
{
    unsigned char all = 0;
    for (size_t i = 0; i < text.length; i++)
        all |= (unsigned char)text.bytes[i];
    return all < 0x80;
}

static void add_ascii_in_case(nsp_buffer *out, nsp_text text, bool upper)
{
    for (size_t i = 0; i < text.length; i++) {
        const char c = nsp_to_lower(text.bytes[i]);
        nsp_buffer_add_byte(out, (char)(upper && nsp_is_letter(c) ? c - 'a' + 'A' : c));
    }
}

static void add_in_case(nsp_buffer *out, nsp_text text, bool upper)
{
    /* No mapping more than triples the bytes. With this much room libunistring allocates none. */
    size_t room = 0;
    if (__builtin_mul_overflow(text.length + NSP_UTF8_MAX, 3, &room) ||
        !nsp_buffer_reserve(out, room) ||
        !(upper ? u8_toupper : u8_tolower)((const uint8_t *)text.bytes, text.length, NULL, NULL,
                                           (uint8_t *)out->bytes + out->length, &room))
        out->status = NSP_ERR_NO_MEMORY;
    else
        out->length += room;
}

static nsp_value change_case(nsp_calculator *calculator, nsp_formula *call)
{
    const nsp_value *const source = nsp_argument(call, 0);
    if (is_ascii(source->text))
        add_ascii_in_case(&calculator->builder, source->text, call->function->variant);
    else
        add_in_case(&calculator->builder, source->text, call->function->variant);
    return nsp_value_build_like(calculator, source);
}

typedef enum { STARTS, ENDS, CONTAINS, BEFORE, AFTER } search_kind;

/* Looks for the second string in the first, which must have its language if it has one. */
static nsp_value search(nsp_calculator *calculator, nsp_formula *call)
{
    (void)calculator;
    const search_kind kind = (search_kind)call->function->variant;
    const nsp_value *const source = nsp_argument(call, 0);
    const nsp_value *const sought = nsp_argument(call, 1);
    if (sought->kind == NSP_VALUE_TAGGED && !nsp_text_equal(source->tag, sought->tag))
        return NSP_ERROR_VALUE;
    const nsp_text text = source->text;
    const nsp_text part = sought->text;
    if (kind == STARTS || kind == ENDS) {
        const size_t start = kind == STARTS ? 0 : text.length - nsp_min(part.length, text.length);
        return nsp_boolean_value(
            nsp_text_starts_with(nsp_text_slice(text, start, text.length), part));
    }
    const char *const found = memmem(text.bytes, text.length, part.bytes, part.length);
    if (kind == CONTAINS)
        return nsp_boolean_value(found != NULL);
    if (!found)
        return nsp_text_value(NSP_VALUE_STRING, NSP_TEXT(""));
    const size_t at = (size_t)(found - text.bytes);
    return nsp_string_like(source, kind == BEFORE
                                       ? nsp_text_slice(text, 0, at)
                                       : nsp_text_slice(text, at + part.length, text.length));
}

static nsp_value encode_for_uri(nsp_calculator *calculator, nsp_formula *call)
{
    const nsp_text text = nsp_argument(call, 0)->text;
    for (size_t i = 0; i < text.length; i++) {
        if (nsp_iri_is_unreserved(text.bytes[i]))
            nsp_buffer_add_byte(&calculator->builder, text.bytes[i]);
        else
            nsp_iri_add_escape(&calculator->builder, text.bytes[i]);
    }
    return nsp_value_build(calculator, NSP_VALUE_STRING);
}

static nsp_value concat(nsp_calculator *calculator, nsp_formula *call)
{
    bool one_language = call->count > 0;
    for (size_t i = 0; i < call->count; i++) {
        nsp_buffer_add(&calculator->builder, nsp_argument(call, i)->text);
        one_language &= nsp_text_equal(nsp_argument(call, i)->tag, nsp_argument(call, 0)->tag);
    }
    return one_language ? nsp_value_build_like(calculator, nsp_argument(call, 0))
                        : nsp_value_build(calculator, NSP_VALUE_STRING);
}

/* Basic filtering, as in RFC 4647. */
static nsp_value lang_matches(nsp_calculator *calculator, nsp_formula *call)
{
    (void)calculator;
    nsp_text tag = nsp_argument(call, 0)->text;
    const nsp_text range = nsp_argument(call, 1)->text;
    if (nsp_text_equal(range, NSP_TEXT("*")))
        return nsp_boolean_value(tag.length > 0);
    if (tag.length > range.length && tag.bytes[range.length] == '-')
        tag.length = range.length;
    return nsp_boolean_value(nsp_text_equal_ignoring_case(tag, range));
}

const nsp_function nsp_string_functions[] = {
    {"STRLEN", 1, 1, length, .takes = {NSP_STRINGS}},
    {"SUBSTR", 2, 3, substring, .takes = {NSP_STRINGS, NSP_NUMBERS}},
    {"UCASE", 1, 1, change_case, .takes = {NSP_STRINGS}, .variant = true},
    {"LCASE", 1, 1, change_case, .takes = {NSP_STRINGS}, .variant = false},
    {"STRSTARTS", 2, 2, search, .takes = {NSP_STRINGS}, .variant = STARTS},
    {"STRENDS", 2, 2, search, .takes = {NSP_STRINGS}, .variant = ENDS},
    {"CONTAINS", 2, 2, search, .takes = {NSP_STRINGS}, .variant = CONTAINS},
    {"STRBEFORE", 2, 2, search, .takes = {NSP_STRINGS}, .variant = BEFORE},
    {"STRAFTER", 2, 2, search, .takes = {NSP_STRINGS}, .variant = AFTER},
    {"ENCODE_FOR_URI", 1, 1, encode_for_uri, .takes = {NSP_STRINGS}},
    {"CONCAT", 0, SIZE_MAX, concat, .takes = {NSP_STRINGS}},
    {"LANGMATCHES", 2, 2, lang_matches, .takes = {NSP_VALUE_STRING}},
    {0},
};

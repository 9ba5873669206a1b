#include "query/expr/decimal.h"

#include "query/expr/digit_run.h"

static const int64_t powers_of_ten[NSP_NARROW_DIGITS + 1] = {1,
                                                             10,
                                                             100,
                                                             1000,
                                                             10000,
                                                             100000,
                                                             1000000,
                                                             10000000,
                                                             100000000,
                                                             1000000000,
                                                             10000000000,
                                                             100000000000,
                                                             1000000000000,
                                                             10000000000000,
                                                             100000000000000,
                                                             1000000000000000,
                                                             10000000000000000,
                                                             100000000000000000,
                                                             1000000000000000000};

static nsp_digits trimmed(bool negative, nsp_text whole, nsp_text fraction)
{
    while (whole.length > 0 && whole.bytes[0] == '0')
        whole = nsp_text_slice(whole, 1, whole.length);
    fraction = nsp_without_last_zeros(fraction);
    return (nsp_digits){negative && whole.length + fraction.length > 0, whole, fraction};
}

bool nsp_digits_parse(nsp_text text, nsp_digits *numeral)
{
    const bool negative = nsp_take_byte(&text, '-');
    if (!negative)
        (void)nsp_take_byte(&text, '+');
    const nsp_text whole = nsp_take_digit_run(&text);
    (void)nsp_take_byte(&text, '.');
    const nsp_text fraction = nsp_take_digit_run(&text);
    *numeral = trimmed(negative, whole, fraction);
    return text.length == 0 && whole.length + fraction.length > 0;
}

bool nsp_decimal_parse(nsp_text text, nsp_decimal *decimal)
{
    nsp_digits numeral;
    if (!nsp_digits_parse(text, &numeral))
        return false;
    if (numeral.whole.length + numeral.fraction.length > NSP_NARROW_DIGITS) {
        *decimal = (nsp_decimal){.is_wide = true, .wide = text};
        return true;
    }
    const int64_t units =
        nsp_append_digit_run(nsp_append_digit_run(0, numeral.whole), numeral.fraction);
    *decimal = nsp_decimal_of(numeral.negative ? -units : units);
    decimal->scale = (int)numeral.fraction.length;
    return true;
}

nsp_digits nsp_decimal_digits(const nsp_decimal *decimal, nsp_narrow_room *room)
{
    if (decimal->is_wide) {
        nsp_digits numeral;
        (void)nsp_digits_parse(decimal->wide, &numeral);
        return numeral;
    }
    *room = (nsp_narrow_room){0};
    char *const point = room->bytes + sizeof room->bytes - NSP_NARROW_DIGITS;
    uint64_t rest = decimal->units < 0 ? -(uint64_t)decimal->units : (uint64_t)decimal->units;
    for (int place = decimal->scale; place > 0; place--, rest /= 10)
        point[place - 1] = (char)('0' + rest % 10);
    size_t whole = 0;
    for (; rest > 0; rest /= 10)
        *(point - ++whole) = (char)('0' + rest % 10);
    return trimmed(decimal->units < 0, (nsp_text){point - whole, whole},
                   (nsp_text){point, (size_t)decimal->scale});
}

/* Gives both numbers in units of the finer scale, if those fit in a word. */
static bool align(const nsp_decimal *a, const nsp_decimal *b, int64_t *x, int64_t *y, int *scale)
{
    if (a->is_wide || b->is_wide)
        return false;
    *scale = a->scale > b->scale ? a->scale : b->scale;
    return !__builtin_mul_overflow(a->units, powers_of_ten[*scale - a->scale], x) &&
           !__builtin_mul_overflow(b->units, powers_of_ten[*scale - b->scale], y);
}

void nsp_digits_spell(nsp_buffer *out, nsp_digits numeral)
{
    if (numeral.negative)
        nsp_buffer_add_byte(out, '-');
    nsp_buffer_add(out, numeral.whole.length > 0 ? numeral.whole : NSP_TEXT("0"));
    if (numeral.fraction.length > 0)
        nsp_buffer_add_byte(out, '.');
    nsp_buffer_add(out, numeral.fraction);
}

static int compare_magnitudes(const nsp_digits *a, const nsp_digits *b)
{
    if (a->whole.length != b->whole.length)
        return a->whole.length < b->whole.length ? -1 : 1;
    int order = nsp_text_compare(a->whole, b->whole);
    if (order == 0)
        order = nsp_text_compare(a->fraction, b->fraction);
    return (order > 0) - (order < 0);
}

int nsp_decimal_compare(const nsp_decimal *a, const nsp_decimal *b)
{
    int64_t x = 0;
    int64_t y = 0;
    int scale = 0;
    if (align(a, b, &x, &y, &scale))
        return (x > y) - (x < y);
    nsp_narrow_room rooms[2];
    const nsp_digits first = nsp_decimal_digits(a, &rooms[0]);
    const nsp_digits second = nsp_decimal_digits(b, &rooms[1]);
    const int order = first.negative == second.negative ? compare_magnitudes(&first, &second) : 1;
    return first.negative ? -order : order;
}

nsp_decimal nsp_decimal_truncate(const nsp_decimal *decimal)
{
    if (!decimal->is_wide)
        return nsp_decimal_of(decimal->units / powers_of_ten[decimal->scale]);
    const nsp_text text = decimal->wide;
    const char *const point = memchr(text.bytes, '.', text.length);
    if (!point)
        return *decimal;
    nsp_decimal whole = nsp_decimal_of(0); /* stays so if no digit comes before the point */
    (void)nsp_decimal_parse(nsp_text_slice(text, 0, (size_t)(point - text.bytes)), &whole);
    return whole;
}

/* Long division, for a quotient that soon ends. */
static bool divide_narrow(int64_t x, int64_t y, nsp_decimal *result)
{
    if (y == 0 || x == INT64_MIN)
        return false;
    for (result->scale = 0; x % y != 0; result->scale++)
        if (result->scale == 4 || __builtin_mul_overflow(x, 10, &x))
            return false;
    result->units = x / y;
    return true;
}

static bool calculate_narrow(nsp_arithmetic operation, const nsp_decimal *a, const nsp_decimal *b,
                             nsp_decimal *result)
{
    int64_t x = 0;
    int64_t y = 0;
    *result = nsp_decimal_of(0);
    if (!align(a, b, &x, &y, &result->scale))
        return false;
    switch (operation) {
    case NSP_ADD:
        return !__builtin_add_overflow(x, y, &result->units);
    case NSP_SUBTRACT:
        return !__builtin_sub_overflow(x, y, &result->units);
    case NSP_MULTIPLY:
        result->scale = a->scale + b->scale;
        return result->scale <= NSP_NARROW_DIGITS &&
               !__builtin_mul_overflow(a->units, b->units, &result->units);
    default:
        return divide_narrow(x, y, result);
    }
}

bool nsp_decimal_calculate(nsp_arithmetic operation, const nsp_decimal *a, const nsp_decimal *b,
                           nsp_wide_room *room, nsp_decimal *result)
{
    if (calculate_narrow(operation, a, b, result))
        return true;
    nsp_narrow_room rooms[2];
    const nsp_digits first = nsp_decimal_digits(a, &rooms[0]);
    const nsp_digits second = nsp_decimal_digits(b, &rooms[1]);
    return nsp_digits_calculate(operation, &first, &second, room, result);
}

/* The C library converts correctly, but its decimal point follows the locale. So strtod is only
 * given digits and an exponent, and only those are taken from printf. */
#include "query/expr/floating.h"

#include <float.h>
#include <math.h>
#include <stdio.h>
#include <stdlib.h>

#include "query/expr/digit_run.h"

enum {
    DECISIVE_DIGITS = 800, /* of the later ones, it only matters whether any is not zero */
    EXPONENT_ROOM = 24
};

/* Far past any double, even for a text that is all zeros before its first digit. */
#define HUGE_EXPONENT 1000000000000000000LL

/* Where the units and the power of ten are both exact, one operation rounds correctly. */
static bool scale_exactly(int64_t units, long long exponent, bool single, double *number)
{
    const int64_t most = (int64_t)1 << (single ? FLT_MANT_DIG : DBL_MANT_DIG);
    if (units > most || units < -most || llabs(exponent) > (single ? 10 : 22))
        return false;
    double power = 1;
    for (long long left = llabs(exponent); left > 0; left--)
        power *= 10;
    const double product = exponent < 0 ? (double)units / power : (double)units * power;
    *number = single ? (float)product : product;
    return true;
}

/* The digits times a power of ten. There are EXPONENT_ROOM bytes to spare after them. */
static double scaled(char *digits, size_t count, long long exponent, bool single)
{
    double number = 0;
    if (count <= NSP_NARROW_DIGITS &&
        scale_exactly(nsp_append_digit_run(0, (nsp_text){digits, count}), exponent, single,
                      &number))
        return number;
    (void)snprintf(digits + count, EXPONENT_ROOM, "e%lld", exponent);
    return single ? strtof(digits, NULL) : strtod(digits, NULL);
}

static double magnitude_of(const nsp_digits *numeral, long long exponent, bool single)
{
    char digits[DECISIVE_DIGITS + 1 + EXPONENT_ROOM];
    size_t count = 0;
    bool dropped = false;
    const nsp_text parts[] = {numeral->whole, numeral->fraction};
    for (size_t part = 0; part < NSP_COUNT_OF(parts); part++) {
        for (size_t i = 0; i < parts[part].length; i++) {
            const char digit = parts[part].bytes[i];
            if (count == DECISIVE_DIGITS) {
                dropped |= digit != '0';
                exponent++;
            } else if (count > 0 || digit != '0') {
                digits[count++] = digit;
            }
        }
    }
    if (dropped)
        digits[count++] = '1';
    exponent -= dropped + (long long)numeral->fraction.length;
    return count > 0 ? scaled(digits, count, exponent, single) : 0;
}

static bool parse_exponent(nsp_text text, long long *exponent)
{
    nsp_decimal parsed;
    if (!nsp_decimal_parse(text, &parsed) || memchr(text.bytes, '.', text.length))
        return false;
    if (parsed.is_wide)
        *exponent = text.bytes[0] == '-' ? -HUGE_EXPONENT : HUGE_EXPONENT;
    else
        *exponent = parsed.units;
    return true;
}

bool nsp_floating_parse(nsp_text text, bool single, double *number)
{
    const bool negative = nsp_text_starts_with(text, NSP_TEXT("-"));
    const bool has_sign = negative || nsp_text_starts_with(text, NSP_TEXT("+"));
    size_t mark = 0;
    while (mark < text.length && nsp_to_lower(text.bytes[mark]) != 'e')
        mark++;
    nsp_digits numeral;
    long long exponent = 0;
    if (nsp_digits_parse(nsp_text_slice(text, 0, mark), &numeral) &&
        (mark == text.length ||
         parse_exponent(nsp_text_slice(text, mark + 1, text.length), &exponent)))
        *number = magnitude_of(&numeral, exponent, single);
    else if (nsp_text_equal(nsp_text_slice(text, has_sign, text.length), NSP_TEXT("INF")))
        *number = INFINITY;
    else if (nsp_text_equal(text, NSP_TEXT("NaN")))
        *number = NAN;
    else
        return false;
    *number = negative ? -*number : *number;
    return true;
}

double nsp_floating_of(const nsp_decimal *decimal, bool single)
{
    double number = 0;
    if (!decimal->is_wide && scale_exactly(decimal->units, -decimal->scale, single, &number))
        return number;
    nsp_narrow_room room;
    const nsp_digits numeral = nsp_decimal_digits(decimal, &room);
    const double magnitude = magnitude_of(&numeral, 0, single);
    return numeral.negative ? -magnitude : magnitude;
}

/* A magnitude in scientific notation: the point comes after the first digit. */
typedef struct {
    char digits[DBL_DECIMAL_DIG + EXPONENT_ROOM];
    int count, exponent;
} scientific;

static scientific round_to(double magnitude, int count)
{
    char printed[64];
    (void)snprintf(printed, sizeof printed, "%.*e", count - 1, magnitude);
    const char *const mark = strrchr(printed, 'e');
    scientific made = {{printed[0]}, count, (int)strtol(mark + 1, NULL, 10)};
    memcpy(made.digits + 1, mark - (count - 1), (size_t)count - 1);
    return made;
}

#ifdef __SIZEOF_INT128__
__extension__ typedef unsigned __int128 wide;

/* Rounds mantissa * 2^twos to `places` decimal places, where that fits 128 bits. Gives 0 if the
 * result would read back as another double, and UINT64_MAX if it cannot tell. */
static uint64_t round_exactly(uint64_t mantissa, int twos, int places)
{
    const int shift = -(twos + places);
    if (places < 0 || places > 27 || shift < 1 || shift > 120)
        return UINT64_MAX;
    uint64_t gap = 1; /* to the next double */
    for (int i = 0; i < places; i++)
        gap *= 5;
    const wide exact = (wide)mantissa * gap;
    const wide units = (exact + ((wide)1 << (shift - 1)) - 1 + (exact >> shift & 1)) >> shift;
    const wide rounded = units << shift;
    /* Below a power of two, the doubles are twice as dense. */
    const bool is_power = (mantissa & (mantissa - 1)) == 0;
    const wide error = rounded >= exact ? rounded - exact : (exact - rounded) << is_power;
    return 2 * error < gap ? (uint64_t)units : 0;
}

/* What the C library would give for a double of everyday size, in a tenth of its time. */
static bool shortest_exactly(double magnitude, scientific *made)
{
    if (magnitude < 1e-10 || magnitude >= 1e15)
        return false;
    int twos = 0;
    const uint64_t mantissa = (uint64_t)(frexp(magnitude, &twos) * 0x1p53);
    /* If this is one too high, the digits that are tried first are only one fewer. */
    int places = DBL_DIG - 1 - (int)floor(log10(magnitude) + 1e-9);
    uint64_t units = 0;
    while ((units = round_exactly(mantissa, twos - DBL_MANT_DIG, places)) == 0)
        places++;
    if (units == UINT64_MAX)
        return false;
    for (; units % 10 == 0; units /= 10)
        places--;
    made->count = 0;
    for (uint64_t rest = units; rest > 0; rest /= 10)
        made->count++;
    for (int i = made->count; i-- > 0; units /= 10)
        made->digits[i] = (char)('0' + units % 10);
    made->exponent = made->count - 1 - places;
    return true;
}
#else
#define shortest_exactly(magnitude, made) false
#endif

static scientific shortest(double magnitude, bool single)
{
    scientific made = {"0", 1, 0};
    if (magnitude == 0 || (!single && shortest_exactly(magnitude, &made)))
        return made;
    /* In a normal number this many digits are always kept, so fewer need not be tried. */
    const int kept = single ? FLT_DIG : DBL_DIG;
    made = round_to(magnitude, magnitude >= (single ? FLT_MIN : DBL_MIN) ? kept : 1);
    while (made.count < DBL_DECIMAL_DIG &&
           scaled(made.digits, (size_t)made.count, made.exponent - made.count + 1, single) !=
               magnitude)
        made = round_to(magnitude, made.count + 1);
    while (made.count > 1 && made.digits[made.count - 1] == '0')
        made.count--;
    return made;
}

nsp_text nsp_floating_spell(double number, bool single, nsp_floating_room *room)
{
    if (isnan(number))
        return NSP_TEXT("NaN");
    if (isinf(number))
        return number < 0 ? NSP_TEXT("-INF") : NSP_TEXT("INF");
    const scientific made = shortest(fabs(number), single);
    char *at = room->bytes;
    if (signbit(number))
        *at++ = '-';
    *at++ = made.digits[0];
    *at++ = '.';
    for (int i = 1; i < made.count || i == 1; i++)
        *at++ = (char)(i < made.count ? made.digits[i] : '0');
    *at++ = 'E';
    if (made.exponent < 0)
        *at++ = '-';
    for (int power = 100; power > 0; power /= 10)
        if (abs(made.exponent) >= power || power == 1)
            *at++ = (char)('0' + abs(made.exponent) / power % 10);
    *at = '\0';
    return (nsp_text){room->bytes, (size_t)(at - room->bytes)};
}

/* Writes a number that is not whole, without an exponent, and returns the length. */
static size_t spell_fractional(double number, bool single, char *out)
{
    const scientific made = shortest(fabs(number), single);
    size_t length = 0;
    out[length++] = number < 0 ? '-' : '+';
    for (int i = made.exponent < 0 ? made.exponent : 0; i < made.count; i++) {
        out[length++] = (char)(i < 0 ? '0' : made.digits[i]);
        if (i == made.exponent)
            out[length++] = '.';
    }
    return length;
}

nsp_decimal nsp_floating_to_decimal(double number, bool single, nsp_floating_room *room)
{
    const bool whole = number == trunc(number);
    if (whole && fabs(number) < 1e18)
        return nsp_decimal_of((int64_t)number);
    const size_t length = whole ? (size_t)snprintf(room->bytes, sizeof room->bytes, "%.0f", number)
                                : spell_fractional(number, single, room->bytes);
    nsp_decimal decimal = nsp_decimal_of(0);
    (void)nsp_decimal_parse((nsp_text){room->bytes, length}, &decimal);
    return decimal;
}

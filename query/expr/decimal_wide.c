/* Decimal arithmetic past a machine word. It keeps to GMP's low-level functions, on the stack:
 * the others allocate for themselves, and abort when that fails. */
#include <gmp.h>

#include "query/expr/decimal.h"

enum {
    CHUNK_DIGITS = GMP_NUMB_BITS >= 64 ? 19 : 9, /* as many as always fit in a limb */
    /* The longest is a dividend, shifted by the places of the divisor and of the quotient. */
    MAX_LIMBS = 3 * NSP_DECIMAL_DIGITS / CHUNK_DIGITS + 4
};

typedef struct {
    mp_size_t size; /* the top limb is not zero; zero has no limb */
    mp_limb_t limbs[MAX_LIMBS];
} natural;

static mp_limb_t power_of_ten(size_t exponent)
{
    mp_limb_t power = 1;
    while (exponent-- > 0)
        power *= 10;
    return power;
}

static void set_size(natural *n, mp_size_t at_most)
{
    n->size = at_most;
    while (n->size > 0 && n->limbs[n->size - 1] == 0)
        n->size--;
}

static void multiply_and_add(natural *n, mp_limb_t factor, mp_limb_t addend)
{
    n->limbs[n->size] = 0;
    (void)mpn_mul_1(n->limbs, n->limbs, n->size + 1, factor);
    (void)mpn_add_1(n->limbs, n->limbs, n->size + 1, addend);
    set_size(n, n->size + 1);
}

/* Appends `count` digits: those of `digits`, then zeros. */
static void append_digits(natural *n, nsp_text digits, size_t count)
{
    for (size_t start = 0; start < count; start += CHUNK_DIGITS) {
        const size_t end = nsp_min(start + CHUNK_DIGITS, count);
        mp_limb_t chunk = 0;
        for (size_t i = start; i < end; i++)
            chunk = 10 * chunk + (i < digits.length ? (mp_limb_t)(digits.bytes[i] - '0') : 0);
        multiply_and_add(n, power_of_ten(end - start), chunk);
    }
}

/* The magnitude times ten to the power of `places`, which must leave no fraction. */
static void load(natural *n, const nsp_digits *numeral, size_t places)
{
    n->size = 0;
    append_digits(n, numeral->whole, numeral->whole.length);
    append_digits(n, numeral->fraction, places);
}

/* The reverse of `load`. It uses `n` up. */
static bool store(natural *n, bool negative, size_t places, nsp_wide_room *room,
                  nsp_decimal *result)
{
    char digits[(MAX_LIMBS + 1) * (CHUNK_DIGITS + 1)];
    const size_t point = sizeof digits - places;
    size_t start = sizeof digits;
    while (n->size > 0 || start >= point) {
        mp_limb_t chunk = mpn_divrem_1(n->limbs, 0, n->limbs, n->size, power_of_ten(CHUNK_DIGITS));
        set_size(n, n->size);
        for (int i = 0; i < CHUNK_DIGITS; i++, chunk /= 10)
            digits[--start] = (char)('0' + chunk % 10);
    }
    size_t end = sizeof digits;
    while (start < point && digits[start] == '0')
        start++;
    while (end > point && digits[end - 1] == '0')
        end--;
    if (end - start > NSP_DECIMAL_DIGITS)
        return false;

    room->bytes[0] = negative ? '-' : '0';
    memcpy(room->bytes + 1, digits + start, point - start);
    room->bytes[1 + point - start] = '.';
    memcpy(room->bytes + 2 + point - start, digits + point, end - point);
    *result = nsp_decimal_of(0);
    return start == end || nsp_decimal_parse((nsp_text){room->bytes, end - start + 2}, result);
}

static int compare(const natural *a, const natural *b)
{
    if (a->size != b->size)
        return a->size < b->size ? -1 : 1;
    return mpn_cmp(a->limbs, b->limbs, a->size);
}

static bool add(const nsp_digits *a, const nsp_digits *b, bool b_negative, nsp_wide_room *room,
                nsp_decimal *result)
{
    const size_t places = nsp_max(a->fraction.length, b->fraction.length);
    natural x;
    natural y;
    load(&x, a, places);
    load(&y, b, places);
    const bool a_leads = compare(&x, &y) >= 0;
    natural *const large = a_leads ? &x : &y;
    const natural *const small = a_leads ? &y : &x;
    const mp_size_t size = large->size + 1;
    large->limbs[large->size] = 0;
    if (a->negative == b_negative)
        (void)mpn_add(large->limbs, large->limbs, size, small->limbs, small->size);
    else
        (void)mpn_sub(large->limbs, large->limbs, size, small->limbs, small->size);
    set_size(large, size);
    return store(large, a_leads ? a->negative : b_negative, places, room, result);
}

static bool multiply(const nsp_digits *a, const nsp_digits *b, nsp_wide_room *room,
                     nsp_decimal *result)
{
    natural x;
    natural y;
    natural product;
    load(&x, a, a->fraction.length);
    load(&y, b, b->fraction.length);
    const natural *const large = x.size >= y.size ? &x : &y;
    const natural *const small = x.size >= y.size ? &y : &x;
    product.size = 0;
    if (small->size > 0) {
        (void)mpn_mul(product.limbs, large->limbs, large->size, small->limbs, small->size);
        set_size(&product, x.size + y.size);
    }
    return store(&product, a->negative != b->negative, a->fraction.length + b->fraction.length,
                 room, result);
}

/* The quotient to so many places, rounded half away from zero. Tells whether it is exact. */
static bool divide_to(const nsp_digits *a, const nsp_digits *b, size_t places, natural *quotient)
{
    const size_t shift = nsp_max(a->fraction.length, b->fraction.length + places);
    natural rest;
    natural divisor;
    load(&rest, a, shift);
    load(&divisor, b, shift - places);
    quotient->size = 0;
    if (rest.size >= divisor.size) {
        mpn_tdiv_qr(quotient->limbs, rest.limbs, 0, rest.limbs, rest.size, divisor.limbs,
                    divisor.size);
        set_size(quotient, rest.size - divisor.size + 1);
        set_size(&rest, divisor.size);
    }
    multiply_and_add(&rest, 2, 0);
    if (compare(&rest, &divisor) >= 0)
        multiply_and_add(quotient, 1, 1);
    return rest.size == 0;
}

/* The least power of ten above the magnitude. */
static long exponent_of(const nsp_digits *numeral)
{
    size_t zeros = 0;
    while (zeros < numeral->fraction.length && numeral->fraction.bytes[zeros] == '0')
        zeros++;
    return numeral->whole.length > 0 ? (long)numeral->whole.length : -(long)zeros;
}

static size_t digit_count(const nsp_digits *numeral)
{
    return numeral->whole.length + numeral->fraction.length;
}

static bool divide(const nsp_digits *a, const nsp_digits *b, nsp_wide_room *room,
                   nsp_decimal *result)
{
    if (digit_count(b) == 0)
        return false;
    const long significant = NSP_QUOTIENT_DIGITS - (exponent_of(a) - exponent_of(b));
    const size_t rounded =
        significant > NSP_QUOTIENT_PLACES ? (size_t)significant : NSP_QUOTIENT_PLACES;
    /* A quotient that ends takes at most one more place for each bit of the divisor. */
    size_t places = nsp_min(a->fraction.length + 4 * digit_count(b), NSP_DECIMAL_DIGITS);
    natural quotient;
    if ((places <= rounded && rounded <= NSP_DECIMAL_DIGITS) ||
        !divide_to(a, b, places, &quotient)) {
        if (rounded > NSP_DECIMAL_DIGITS)
            return false;
        places = rounded;
        (void)divide_to(a, b, places, &quotient);
    }
    return store(&quotient, a->negative != b->negative, places, room, result);
}

bool nsp_digits_calculate(nsp_arithmetic operation, const nsp_digits *a, const nsp_digits *b,
                          nsp_wide_room *room, nsp_decimal *result)
{
    if (digit_count(a) > NSP_DECIMAL_DIGITS || digit_count(b) > NSP_DECIMAL_DIGITS)
        return false;
    if (operation == NSP_MULTIPLY)
        return multiply(a, b, room, result);
    if (operation == NSP_DIVIDE)
        return divide(a, b, room, result);
    return add(a, b, b->negative != (operation == NSP_SUBTRACT), room, result);
}

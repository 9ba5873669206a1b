#include "query/expr/number.h"

#include <math.h>

#include "query/expr/floating.h"

/* `exact` may lie on the caller's stack. */
static nsp_value exact_value(nsp_calculator *calculator, nsp_value_kind kind, nsp_decimal exact)
{
    if (exact.is_wide &&
        !nsp_calculator_check(calculator, nsp_arena_keep_text(&calculator->scratch, &exact.wide)))
        return NSP_ERROR_VALUE;
    return (nsp_value){.kind = kind, .exact = exact};
}

double nsp_number_floating(const nsp_value *number, nsp_value_kind kind)
{
    if (number->kind & NSP_EXACT_NUMBERS)
        return nsp_floating_of(&number->exact, kind == NSP_VALUE_FLOAT);
    return kind == NSP_VALUE_FLOAT ? (float)number->floating : number->floating;
}

/* This serves floats too: a double is wide enough that rounding twice changes nothing. */
static double calculate_floating(nsp_arithmetic operation, double a, double b)
{
    switch (operation) {
    case NSP_ADD:
        return a + b;
    case NSP_SUBTRACT:
        return a - b;
    case NSP_MULTIPLY:
        return a * b;
    default:
        return a / b;
    }
}

nsp_value nsp_number_calculate(nsp_calculator *calculator, nsp_arithmetic operation,
                               const nsp_value *a, const nsp_value *b)
{
    if (!(a->kind & NSP_NUMBERS) || !(b->kind & NSP_NUMBERS))
        return NSP_ERROR_VALUE;
    const nsp_value_kind kind = nsp_promoted_kind(a, b);
    if (!(kind & NSP_EXACT_NUMBERS))
        return nsp_floating_value(kind, calculate_floating(operation, nsp_number_floating(a, kind),
                                                           nsp_number_floating(b, kind)));
    nsp_wide_room room;
    nsp_decimal result;
    if (!nsp_decimal_calculate(operation, &a->exact, &b->exact, &room, &result))
        return NSP_ERROR_VALUE;
    return exact_value(calculator, operation == NSP_DIVIDE ? NSP_VALUE_DECIMAL : kind, result);
}

nsp_value nsp_number_convert(nsp_calculator *calculator, const nsp_value *number,
                             nsp_value_kind kind)
{
    if (!(kind & NSP_EXACT_NUMBERS))
        return nsp_floating_value(kind, nsp_number_floating(number, kind));
    const bool is_exact = number->kind & NSP_EXACT_NUMBERS;
    if (!is_exact && !isfinite(number->floating))
        return NSP_ERROR_VALUE;
    nsp_floating_room room;
    const nsp_decimal exact =
        is_exact
            ? number->exact
            : nsp_floating_to_decimal(number->floating, number->kind == NSP_VALUE_FLOAT, &room);
    return exact_value(calculator, kind,
                       kind == NSP_VALUE_INTEGER ? nsp_decimal_truncate(&exact) : exact);
}

double nsp_round_half_up(double number)
{
    /* Adding a half first would be inexact. */
    const double below = floor(number);
    return copysign(number - below >= 0.5 ? below + 1 : below, number);
}

static void spell_exact(nsp_buffer *out, const nsp_decimal *exact, bool needs_point)
{
    nsp_narrow_room room;
    const nsp_digits numeral = nsp_decimal_digits(exact, &room);
    nsp_digits_spell(out, numeral);
    if (needs_point && numeral.fraction.length == 0)
        nsp_buffer_add_string(out, ".0");
}

void nsp_number_spell(nsp_buffer *out, const nsp_value *number)
{
    nsp_floating_room room;
    if (number->kind & NSP_EXACT_NUMBERS)
        spell_exact(out, &number->exact, number->kind == NSP_VALUE_DECIMAL);
    else
        nsp_buffer_add(
            out, nsp_floating_spell(number->floating, number->kind == NSP_VALUE_FLOAT, &room));
}

void nsp_number_spell_plainly(nsp_buffer *out, const nsp_value *number)
{
    if (number->kind & NSP_EXACT_NUMBERS) {
        spell_exact(out, &number->exact, false);
        return;
    }
    const bool single = number->kind == NSP_VALUE_FLOAT;
    const double magnitude = fabs(number->floating);
    if (magnitude == 0) {
        nsp_buffer_add_string(out, signbit(number->floating) ? "-0" : "0");
    } else if (magnitude >= (single ? 1e-6F : 1e-6) && magnitude < 1e6) {
        nsp_floating_room room;
        const nsp_decimal exact = nsp_floating_to_decimal(number->floating, single, &room);
        spell_exact(out, &exact, false);
    } else {
        nsp_number_spell(out, number);
    }
}

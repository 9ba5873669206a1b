/* The arithmetic operators and the functions on numbers. */
#include <math.h>

#include "query/expr/function.h"
#include "query/expr/number.h"

static nsp_value with_sign(nsp_calculator *calculator, const nsp_value *number, bool negated)
{
    if (!(number->kind & NSP_EXACT_NUMBERS))
        return nsp_floating_value(number->kind, negated ? -number->floating : number->floating);
    const nsp_value zero = nsp_integer_value(0);
    return nsp_number_calculate(calculator, negated ? NSP_SUBTRACT : NSP_ADD, &zero, number);
}

static nsp_value calculate(nsp_calculator *calculator, nsp_formula *call)
{
    const nsp_arithmetic operation = (nsp_arithmetic)call->function->variant;
    if (call->count == 1)
        return with_sign(calculator, nsp_argument(call, 0), operation == NSP_SUBTRACT);
    return nsp_number_calculate(calculator, operation, nsp_argument(call, 0),
                                nsp_argument(call, 1));
}

static nsp_value absolute(nsp_calculator *calculator, nsp_formula *call)
{
    const nsp_value *const number = nsp_argument(call, 0);
    const nsp_decimal zero = nsp_decimal_of(0);
    const bool negative = number->kind & NSP_EXACT_NUMBERS
                              ? nsp_decimal_compare(&number->exact, &zero) < 0
                              : signbit(number->floating) != 0;
    return with_sign(calculator, number, negative);
}

enum { DOWN = -1, NEAREST, UP };

/* The first whole number from `number` on, going DOWN or UP. */
static nsp_value round_towards(nsp_calculator *calculator, const nsp_value *number, int direction)
{
    const nsp_value whole = {.kind = number->kind, .exact = nsp_decimal_truncate(&number->exact)};
    const bool falls_short = nsp_decimal_compare(&number->exact, &whole.exact) == direction;
    const nsp_value step = nsp_integer_value(falls_short ? direction : 0);
    return nsp_number_calculate(calculator, NSP_ADD, &whole, &step);
}

static nsp_value round_decimal(nsp_calculator *calculator, nsp_value number, int direction)
{
    const nsp_value half = {.kind = NSP_VALUE_DECIMAL, .exact = {.units = 5, .scale = 1}};
    if (direction == NEAREST)
        number = nsp_number_calculate(calculator, NSP_ADD, &number, &half);
    if (number.kind != NSP_VALUE_ERROR)
        number = round_towards(calculator, &number, direction == UP ? UP : DOWN);
    if (number.kind == NSP_VALUE_ERROR)
        return number;
    nsp_number_spell_plainly(&calculator->builder, &number);
    number.text = nsp_value_build(calculator, number.kind).text;
    return number;
}

static nsp_value round_number(nsp_calculator *calculator, nsp_formula *call)
{
    const nsp_value *const number = nsp_argument(call, 0);
    const int direction = call->function->variant;
    if (number->kind == NSP_VALUE_INTEGER)
        return with_sign(calculator, number, false);
    if (number->kind == NSP_VALUE_DECIMAL)
        return round_decimal(calculator, *number, direction);
    if (direction == NEAREST)
        return nsp_floating_value(number->kind, nsp_round_half_up(number->floating));
    return nsp_floating_value(number->kind,
                              direction == UP ? ceil(number->floating) : floor(number->floating));
}

const nsp_function nsp_arithmetic_functions[] = {
    {"+", 1, 2, calculate, .takes = {NSP_NUMBERS}, .variant = NSP_ADD},
    {"-", 1, 2, calculate, .takes = {NSP_NUMBERS}, .variant = NSP_SUBTRACT},
    {"*", 2, 2, calculate, .takes = {NSP_NUMBERS}, .variant = NSP_MULTIPLY},
    {"/", 2, 2, calculate, .takes = {NSP_NUMBERS}, .variant = NSP_DIVIDE},
    {"ABS", 1, 1, absolute, .takes = {NSP_NUMBERS}},
    {"CEIL", 1, 1, round_number, .takes = {NSP_NUMBERS}, .variant = UP},
    {"FLOOR", 1, 1, round_number, .takes = {NSP_NUMBERS}, .variant = DOWN},
    {"ROUND", 1, 1, round_number, .takes = {NSP_NUMBERS}, .variant = NEAREST},
    {0},
};

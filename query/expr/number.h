/* Values of the four numeric types, with XPath's promotion from one to the next. */
#ifndef NSP_QUERY_EXPR_NUMBER_H
#define NSP_QUERY_EXPR_NUMBER_H

#include "query/expr/calculator.h"

/** Dividing integers gives a decimal. */
nsp_value nsp_number_calculate(nsp_calculator *calculator, nsp_arithmetic operation,
                               const nsp_value *a, const nsp_value *b);

/** Converts to a numeric kind; towards zero for an integer. An error if there is no such value. */
nsp_value nsp_number_convert(nsp_calculator *calculator, const nsp_value *number,
                             nsp_value_kind kind);

/** The nearest float or double, as `kind` says. */
double nsp_number_floating(const nsp_value *number, nsp_value_kind kind);

/** The nearest whole number, or the greater of two. */
double nsp_round_half_up(double number);

/** Appends the canonical form. A decimal's always has a point. */
void nsp_number_spell(nsp_buffer *out, const nsp_value *number);

/** Appends what XPath casts to a string: no needless point, and an exponent only for extremes. */
void nsp_number_spell_plainly(nsp_buffer *out, const nsp_value *number);

static inline nsp_value_kind nsp_promoted_kind(const nsp_value *a, const nsp_value *b)
{
    return a->kind > b->kind ? a->kind : b->kind;
}

#endif

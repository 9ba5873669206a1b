#include "query/expr/compare.h"

#include <math.h>

#include "query/expr/floating.h"
#include "query/expr/number.h"

enum { FARTHEST_ZONE_SECONDS = 14 * 3600 };

static nsp_comparison comparison_of(int order)
{
    if (order == 0)
        return NSP_EQUAL;
    return order < 0 ? NSP_LESS : NSP_GREATER;
}

static nsp_comparison compare_numbers(const nsp_value *a, const nsp_value *b)
{
    const nsp_value_kind kind = nsp_promoted_kind(a, b);
    if (kind & NSP_EXACT_NUMBERS)
        return comparison_of(nsp_decimal_compare(&a->exact, &b->exact));
    const double x = nsp_number_floating(a, kind);
    const double y = nsp_number_floating(b, kind);
    return isunordered(x, y) ? NSP_UNORDERED : comparison_of((x > y) - (x < y));
}

static int order_moments(const nsp_value *a, const nsp_value *b)
{
    if (a->moment.seconds != b->moment.seconds)
        return a->moment.seconds < b->moment.seconds ? -1 : 1;
    return nsp_text_compare(nsp_moment_fraction(a->text), nsp_moment_fraction(b->text));
}

/* SPARQL defines no order of dates. XML Schema's leaves it open where a missing zone matters. */
static bool zone_would_decide(const nsp_moment *a, const nsp_moment *b)
{
    return a->has_zone != b->has_zone && a->seconds <= b->seconds + FARTHEST_ZONE_SECONDS &&
           b->seconds <= a->seconds + FARTHEST_ZONE_SECONDS;
}

nsp_comparison nsp_value_compare(const nsp_value *a, const nsp_value *b)
{
    if ((a->kind & NSP_NUMBERS) && (b->kind & NSP_NUMBERS))
        return compare_numbers(a, b);
    if (a->kind != b->kind)
        return NSP_INCOMPARABLE;
    if (a->kind == NSP_VALUE_STRING)
        return comparison_of(nsp_text_compare(a->text, b->text));
    if (a->kind == NSP_VALUE_BOOLEAN)
        return comparison_of(a->boolean - b->boolean);
    if (a->kind == NSP_VALUE_DATE_TIME ||
        (a->kind == NSP_VALUE_DATE && !zone_would_decide(&a->moment, &b->moment)))
        return comparison_of(order_moments(a, b));
    return NSP_INCOMPARABLE;
}

nsp_truth nsp_value_same(nsp_calculator *calculator, nsp_value *a, nsp_value *b)
{
    if (a->kind == NSP_VALUE_ERROR || b->kind == NSP_VALUE_ERROR)
        return NSP_NEITHER;
    if (a->kind != b->kind)
        return NSP_FALSE;
    if (a->id != NSP_NO_ID && b->id != NSP_NO_ID)
        return nsp_truth_of(a->id == b->id);
    if (!nsp_value_spell(calculator, a) || !nsp_value_spell(calculator, b))
        return NSP_NEITHER;
    const nsp_term first = nsp_value_term(a);
    const nsp_term second = nsp_value_term(b);
    return nsp_truth_of(nsp_term_equal(&first, &second));
}

nsp_truth nsp_value_equal(nsp_calculator *calculator, nsp_value *a, nsp_value *b)
{
    const unsigned kinds = a->kind | b->kind;
    const nsp_comparison comparison = nsp_value_compare(a, b);
    if (comparison != NSP_INCOMPARABLE)
        return nsp_truth_of(comparison == NSP_EQUAL);
    if (kinds == NSP_VALUE_DATE)
        return NSP_NEITHER;
    /* A literal that cannot be read might have the value of any other without a language. */
    const nsp_truth same = nsp_value_same(calculator, a, b);
    const bool open =
        (kinds & NSP_UNREADABLE) && !(kinds & (NSP_VALUE_BLANK | NSP_VALUE_IRI | NSP_VALUE_TAGGED));
    return same == NSP_FALSE && open ? NSP_NEITHER : same;
}

/* Numbers are promoted at most to a double, but may meet at a float, which is the coarser. */
static uint32_t number_key(const nsp_value *number)
{
    const float rounded = (float)nsp_number_floating(number, NSP_VALUE_DOUBLE);
    if (number->kind != NSP_VALUE_DOUBLE && nsp_number_floating(number, NSP_VALUE_FLOAT) != rounded)
        return NSP_NO_ID; /* rounding twice has led elsewhere than rounding once */
    uint32_t bits = 0;
    memcpy(&bits, &rounded, sizeof bits);
    return rounded == 0 ? 1 : bits;
}

nsp_status nsp_calculator_equality_key(nsp_calculator *calculator, nsp_id id, uint32_t *key)
{
    nsp_value value;
    nsp_value_load(calculator, id, &value);
    if (value.kind & NSP_NUMBERS)
        *key = number_key(&value);
    else if (value.kind & NSP_MOMENTS)
        *key = (uint32_t)value.moment.seconds << 1 | 1;
    else
        *key = value.kind == NSP_VALUE_BOOLEAN ? value.boolean + 1U : id;
    return nsp_calculator_end_row(calculator);
}

nsp_tier nsp_value_tier(const nsp_value *value)
{
    static const unsigned members[NSP_TIERS] = {
        [NSP_TIER_BLANK] = NSP_VALUE_BLANK,    [NSP_TIER_IRI] = NSP_VALUE_IRI,
        [NSP_TIER_NUMBER] = NSP_NUMBERS,       [NSP_TIER_BOOLEAN] = NSP_VALUE_BOOLEAN,
        [NSP_TIER_MOMENT] = NSP_MOMENTS,       [NSP_TIER_STRING] = NSP_STRINGS,
        [NSP_TIER_UNREADABLE] = NSP_UNREADABLE};
    for (int tier = 0; tier < NSP_TIERS; tier++)
        if (value->kind & members[tier])
            return (nsp_tier)tier;
    return NSP_TIER_UNBOUND;
}

/* Promotion would make equality intransitive: many decimals round to one double. Among them, the
 * double takes the place of the decimal that it is cast to. NaN comes first. */
static int order_mixed(const nsp_decimal *exact, double floating)
{
    if (!isfinite(floating))
        return floating > 0 ? -1 : 1;
    const double rounded = nsp_floating_of(exact, false);
    if (rounded != floating)
        return rounded < floating ? -1 : 1;
    nsp_floating_room room;
    const nsp_decimal cast = nsp_floating_to_decimal(floating, false, &room);
    return nsp_decimal_compare(exact, &cast);
}

static int order_numbers(const nsp_value *a, const nsp_value *b)
{
    if (a->kind & NSP_EXACT_NUMBERS)
        return b->kind & NSP_EXACT_NUMBERS ? nsp_decimal_compare(&a->exact, &b->exact)
                                           : order_mixed(&a->exact, b->floating);
    if (b->kind & NSP_EXACT_NUMBERS)
        return -order_mixed(&b->exact, a->floating);
    if (isunordered(a->floating, b->floating))
        return !isnan(a->floating) - !isnan(b->floating);
    return (a->floating > b->floating) - (a->floating < b->floating);
}

int nsp_value_order(const nsp_value *a, const nsp_value *b)
{
    if (a->kind != b->kind && nsp_value_tier(a) != nsp_value_tier(b))
        return nsp_value_tier(a) < nsp_value_tier(b) ? -1 : 1;
    if (a->kind & NSP_NUMBERS)
        return order_numbers(a, b);
    if (a->kind & NSP_MOMENTS)
        return order_moments(a, b);
    if (a->kind == NSP_VALUE_BOOLEAN)
        return a->boolean - b->boolean;
    const int order = nsp_text_compare(a->text, b->text);
    return order != 0 ? order : nsp_text_compare(a->tag, b->tag);
}

nsp_status nsp_calculator_compare(nsp_calculator *calculator, nsp_id a, nsp_id b, int *order)
{
    *order = 0;
    if (a == b)
        return NSP_OK;
    nsp_value first;
    nsp_value second;
    nsp_value_load(calculator, a, &first);
    nsp_value_load(calculator, b, &second);
    (void)nsp_value_spell(calculator, &first);
    (void)nsp_value_spell(calculator, &second);
    *order = nsp_value_order(&first, &second);
    return nsp_calculator_end_row(calculator);
}

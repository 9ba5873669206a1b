/* How values compare: for the operators, and for ORDER BY. */
#ifndef NSP_QUERY_EXPR_COMPARE_H
#define NSP_QUERY_EXPR_COMPARE_H

#include "query/expr/calculator.h"

/** A bit each, so that an operator is a set of them. */
typedef enum {
    NSP_INCOMPARABLE = 0, /* a type error */
    NSP_LESS = 1 << 0,
    NSP_EQUAL = 1 << 1,
    NSP_GREATER = 1 << 2,
    NSP_UNORDERED = 1 << 3 /* one is NaN */
} nsp_comparison;

/** As < and > see it. */
nsp_comparison nsp_value_compare(const nsp_value *a, const nsp_value *b);

/** The = operator. */
nsp_truth nsp_value_equal(nsp_calculator *calculator, nsp_value *a, nsp_value *b);

/** sameTerm. */
nsp_truth nsp_value_same(nsp_calculator *calculator, nsp_value *a, nsp_value *b);

/** ORDER BY sorts by these first. */
typedef enum {
    NSP_TIER_UNBOUND,
    NSP_TIER_BLANK,
    NSP_TIER_IRI,
    NSP_TIER_NUMBER,
    NSP_TIER_BOOLEAN,
    NSP_TIER_MOMENT,
    NSP_TIER_STRING,
    NSP_TIER_UNREADABLE,
    NSP_TIERS
} nsp_tier;

nsp_tier nsp_value_tier(const nsp_value *value);

/** ORDER BY's order, for values that have been spelled. It agrees with < wherever that is true. */
int nsp_value_order(const nsp_value *a, const nsp_value *b);

#endif

#include "tests/reference/operators.h"

#include <string.h>

ref_term ref_boolean(bool value)
{
    return ref_make(REF_BOOLEAN, value);
}

bool ref_holds(ref_term term)
{
    return ref_is_literal(term) && (ref_kind_of(term) == REF_STRING || ref_number(term) != 0);
}

static bool is_false(ref_term term)
{
    return ref_is_literal(term) && !ref_holds(term);
}

static ref_term negation(ref_term term)
{
    return ref_is_literal(term) ? ref_boolean(!ref_holds(term)) : REF_NONE;
}

static ref_term disjunction(ref_term a, ref_term b)
{
    if (ref_holds(a) || ref_holds(b))
        return ref_boolean(true);
    return is_false(a) && is_false(b) ? ref_boolean(false) : REF_NONE;
}

static bool are_unlike_literals(ref_term a, ref_term b)
{
    return ref_is_literal(a) && ref_is_literal(b) && ref_kind_of(a) != ref_kind_of(b);
}

/* Between literals of different types, an engine may give an error or know that they differ. */
static ref_term equality(ref_pool *pool, ref_term a, ref_term b)
{
    pool->undecided |= are_unlike_literals(a, b);
    return ref_boolean(a == b);
}

static ref_term apply_strict(ref_pool *pool, ref_op op, ref_term a, ref_term b)
{
    const bool alike = ref_is_literal(a) && ref_kind_of(a) == ref_kind_of(b);
    switch (op) {
    case REF_SAME_TERM:
        return ref_boolean(a == b);
    case REF_EQUAL:
        return equality(pool, a, b);
    case REF_NOT_EQUAL:
        return negation(equality(pool, a, b));
    case REF_LESS:
        return alike ? ref_boolean(ref_order_terms(a, b) < 0) : REF_NONE;
    default:
        return alike && ref_kind_of(a) == REF_INTEGER
                   ? ref_make(REF_INTEGER, (size_t)ref_number(a) + ref_number(b))
                   : REF_NONE;
    }
}

ref_term ref_apply(ref_pool *pool, ref_op op, ref_term a, ref_term b)
{
    switch (op) {
    case REF_IS_IRI:
        return a == REF_NONE ? REF_NONE : ref_boolean(ref_is_iri(a));
    case REF_IS_LITERAL:
        return a == REF_NONE ? REF_NONE : ref_boolean(ref_is_literal(a));
    case REF_NOT:
        return negation(a);
    case REF_AND:
        return negation(disjunction(negation(a), negation(b)));
    case REF_OR:
        return disjunction(a, b);
    case REF_COALESCE:
        return a != REF_NONE ? a : b;
    default:
        return a == REF_NONE || b == REF_NONE ? REF_NONE : apply_strict(pool, op, a, b);
    }
}

static int rank(ref_term term)
{
    if (term == REF_NONE)
        return 0;
    if (ref_kind_of(term) == REF_BLANK)
        return 1;
    return ref_is_iri(term) ? 2 : (int)ref_kind_of(term);
}

int ref_order_terms(ref_term a, ref_term b)
{
    if (a == b || rank(a) != rank(b))
        return rank(a) - rank(b);
    if (ref_kind_of(a) == REF_INTEGER)
        return a < b ? -1 : 1;
    ref_text texts[2];
    return strcmp(ref_to_library(a, &texts[0]).value.bytes,
                  ref_to_library(b, &texts[1]).value.bytes);
}

bool ref_order_is_defined(ref_term a, ref_term b)
{
    return !are_unlike_literals(a, b) &&
           (ref_kind_of(a) != REF_BLANK || ref_kind_of(b) != REF_BLANK);
}

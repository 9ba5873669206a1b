/* SPARQL's operators on terms, where REF_NONE is an error. */
#ifndef TESTS_REFERENCE_OPERATORS_H
#define TESTS_REFERENCE_OPERATORS_H

#include "tests/reference/tree.h"

ref_term ref_boolean(bool value);

/** Whether the effective boolean value is true. */
bool ref_holds(ref_term term);

/** Applies an operator from REF_IS_IRI to REF_COALESCE. One that is unary ignores `b`. */
ref_term ref_apply(ref_pool *pool, ref_op op, ref_term a, ref_term b);

/** A total order that extends that of ORDER BY. */
int ref_order_terms(ref_term a, ref_term b);

/** Whether the Recommendation says which of two different terms comes first. */
bool ref_order_is_defined(ref_term a, ref_term b);

#endif

/* Whole queries, evaluated bottom-up as in section 18 of the SPARQL 1.1 Recommendation. */
#ifndef TESTS_REFERENCE_ALGEBRA_H
#define TESTS_REFERENCE_ALGEBRA_H

#include "tests/reference/modifiers.h"

/** The answer, in `pool`. That of ASK is one empty solution or none. */
ref_answer ref_evaluate(ref_pool *pool, const ref_case *test);

#endif

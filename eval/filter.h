/* Tests, ready to be put to the terms of one graph.
 *
 * A nested test is answered in two ways at once. Probes search forward from the terms asked about.
 * A sweep searches backward from everywhere, and settles all terms. The sweep may spend a multiple
 * of what the probes have spent, so a test costs little when few terms are asked about, and never
 * more than O(|G|·|e|). Each distinct test is worked on once, however often it occurs. */
#ifndef NSP_EVAL_FILTER_H
#define NSP_EVAL_FILTER_H

#include "eval/evaluator.h"

typedef struct {
    nsp_test test;
    nsp_nested *nested;
    nsp_word *const *solution; /* of a nested test: who passes, or NULL until that is known */
} nsp_filter;

nsp_status nsp_filter_init(nsp_evaluator *evaluator, nsp_test test, nsp_filter *filter);

/** The slow part of nsp_passes. */
bool nsp_nested_passes(nsp_nested *nested, nsp_id term);

/** On a failure, gives false and sets the evaluator's `test_status`. */
static inline bool nsp_passes(const nsp_evaluator *evaluator, const nsp_filter *filter, nsp_id term)
{
    switch (filter->test.kind) {
    case NSP_TEST_ANY:
        return true;
    case NSP_TEST_AMONG:
        return nsp_ids_contain(filter->test.terms, term);
    case NSP_TEST_EXCEPT:
        return !nsp_ids_contain(filter->test.terms, term);
    case NSP_TEST_IRI:
        return nsp_terms_kind(evaluator->terms, term) == NSP_IRI;
    case NSP_TEST_RESOURCE:
        return !nsp_terms_is_literal(evaluator->terms, term);
    case NSP_TEST_NESTED:
        break;
    }
    if (NSP_UNLIKELY(term >= evaluator->marks->end))
        return false;
    return *filter->solution ? nsp_bit_test(*filter->solution, term)
                             : nsp_nested_passes(filter->nested, term);
}

/** The terms that pass, in ascending order. They last as long as the evaluator.
 *  The test must be NSP_TEST_AMONG, or NSP_TEST_NESTED, which is then settled for all terms. */
nsp_status nsp_filter_members(const nsp_filter *filter, nsp_ids *members);

#endif

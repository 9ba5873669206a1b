/* Equality, order and membership. Ids settle equality unless both terms are literals. */
#include "base/sort.h"
#include "query/expr/compare.h"
#include "query/expr/function.h"

static nsp_truth equal(nsp_calculator *calculator, nsp_formula *call)
{
    nsp_formula *const operands = call->operands;
    const nsp_id a = nsp_formula_id(calculator, &operands[0]);
    const nsp_id b = nsp_formula_id(calculator, &operands[1]);
    const bool wanted = call->function->variant;
    if (a != NSP_NO_ID && b != NSP_NO_ID &&
        !(nsp_terms_is_literal(calculator->terms, a) && nsp_terms_is_literal(calculator->terms, b)))
        return nsp_truth_of((a == b) == wanted);
    const nsp_truth truth =
        nsp_value_equal(calculator, nsp_formula_evaluate(calculator, &operands[0]),
                        nsp_formula_evaluate(calculator, &operands[1]));
    return wanted ? truth : nsp_truth_not(truth);
}

static nsp_truth same_term(nsp_calculator *calculator, nsp_formula *call)
{
    nsp_formula *const operands = call->operands;
    const nsp_id a = nsp_formula_id(calculator, &operands[0]);
    const nsp_id b = nsp_formula_id(calculator, &operands[1]);
    if (a != NSP_NO_ID && b != NSP_NO_ID)
        return nsp_truth_of(a == b);
    return nsp_value_same(calculator, nsp_formula_evaluate(calculator, &operands[0]),
                          nsp_formula_evaluate(calculator, &operands[1]));
}

/* The variant is the set of comparisons that make it true. */
static nsp_truth ordered(nsp_calculator *calculator, nsp_formula *call)
{
    const nsp_comparison comparison =
        nsp_value_compare(nsp_formula_evaluate(calculator, &call->operands[0]),
                          nsp_formula_evaluate(calculator, &call->operands[1]));
    if (comparison == NSP_INCOMPARABLE)
        return NSP_NEITHER;
    return nsp_truth_of(((int)comparison & call->function->variant) != 0);
}

/* A list of constants that are each equal only to themselves becomes a sorted set of ids. */
static nsp_status prepare_list(nsp_calculator *calculator, nsp_formula *call)
{
    size_t count = call->count - 1;
    const nsp_formula *const list = call->operands + 1;
    for (size_t i = 0; i < count; i++)
        if (list[i].kind != NSP_FORMULA_CONSTANT ||
            !(list[i].value.kind & (NSP_VALUE_IRI | NSP_STRINGS)))
            return NSP_OK;
    nsp_id *const ids = NSP_ARENA_NEW(&calculator->programs, nsp_id, count);
    if (!ids)
        return NSP_ERR_NO_MEMORY;
    for (size_t i = 0; i < count; i++)
        ids[i] = list[i].value.id;
    NSP_TRY(nsp_sort_distinct(calculator->task, ids, &count));
    call->prepared = (nsp_ids){ids, count};
    return NSP_OK;
}

static nsp_truth in_list(nsp_calculator *calculator, nsp_formula *call)
{
    const nsp_id id = nsp_formula_id(calculator, call->operands);
    if (call->prepared.count > 0 && id != NSP_NO_ID &&
        !(nsp_terms_is_literal(calculator->terms, id) &&
          (nsp_formula_evaluate(calculator, call->operands)->kind & NSP_UNREADABLE)))
        return nsp_truth_of(nsp_ids_contain(call->prepared, id));
    nsp_value *const tested = nsp_formula_evaluate(calculator, call->operands);
    nsp_truth result = NSP_FALSE;
    for (size_t i = 1; i < call->count && result != NSP_TRUE; i++) {
        const nsp_truth truth = nsp_value_equal(
            calculator, tested, nsp_formula_evaluate(calculator, &call->operands[i]));
        result = truth == NSP_FALSE ? result : truth;
    }
    (void)nsp_calculator_spend(calculator, call->count * NSP_WORK_PER_STEP);
    return result;
}

const nsp_function nsp_comparison_functions[] = {
    {"=", 2, 2, .test = equal, .variant = true},
    {"!=", 2, 2, .test = equal, .variant = false},
    {"<", 2, 2, .test = ordered, .variant = NSP_LESS},
    {"<=", 2, 2, .test = ordered, .variant = NSP_LESS | NSP_EQUAL},
    {">", 2, 2, .test = ordered, .variant = NSP_GREATER},
    {">=", 2, 2, .test = ordered, .variant = NSP_GREATER | NSP_EQUAL},
    {"SAMETERM", 2, 2, .test = same_term},
    {"IN", 1, SIZE_MAX, .test = in_list, .prepare = prepare_list},
    {0},
};

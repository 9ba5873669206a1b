/* The logical operators, and the forms that look at errors or skip operands. */
#include "query/expr/function.h"

/* || and &&. The variant is the truth that settles the result, even beside an error. */
static nsp_truth connect(nsp_calculator *calculator, nsp_formula *call)
{
    const nsp_truth decisive = (nsp_truth)call->function->variant;
    nsp_truth result = nsp_truth_not(decisive);
    for (size_t i = 0; i < call->count; i++) {
        const nsp_truth truth = nsp_formula_test(calculator, &call->operands[i]);
        if (truth == decisive)
            return truth;
        if (truth == NSP_NEITHER)
            result = truth;
    }
    return result;
}

static nsp_truth negate(nsp_calculator *calculator, nsp_formula *call)
{
    return nsp_truth_not(nsp_formula_test(calculator, call->operands));
}

static nsp_truth bound(nsp_calculator *calculator, nsp_formula *call)
{
    return nsp_truth_of(nsp_formula_id(calculator, call->operands) != NSP_NO_ID);
}

static nsp_value if_then_else(nsp_calculator *calculator, nsp_formula *call)
{
    const nsp_truth condition = nsp_formula_test(calculator, call->operands);
    if (condition == NSP_NEITHER)
        return NSP_ERROR_VALUE;
    return *nsp_formula_evaluate(calculator, &call->operands[condition == NSP_TRUE ? 1 : 2]);
}

static nsp_value coalesce(nsp_calculator *calculator, nsp_formula *call)
{
    for (size_t i = 0; i < call->count; i++)
        if (nsp_formula_evaluate(calculator, &call->operands[i])->kind != NSP_VALUE_ERROR)
            return *nsp_argument(call, i);
    return NSP_ERROR_VALUE;
}

const nsp_function nsp_logic_functions[] = {
    {"||", 2, SIZE_MAX, .test = connect, .variant = NSP_TRUE},
    {"&&", 2, SIZE_MAX, .test = connect, .variant = NSP_FALSE},
    {"!", 1, 1, .test = negate},
    {"BOUND", 1, 1, .test = bound},
    {"IF", 3, 3, .apply = if_then_else},
    {"COALESCE", 0, SIZE_MAX, .apply = coalesce},
    {0},
};

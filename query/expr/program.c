/* Compiles expressions to formulas, and evaluates those row by row. Both recurse as deep as the
 * syntax tree, which NSP_MAX_QUERY_DEPTH bounds. */
#include "query/expr/function.h"

struct nsp_program {
    nsp_calculator *calculator;
    nsp_formula root;
};

/* Makes `formula` a constant with the value that it has now. */
static void freeze(nsp_calculator *calculator, nsp_formula *formula)
{
    nsp_value *const value = &formula->value;
    if (nsp_value_spell(calculator, value))
        (void)nsp_calculator_check(calculator, nsp_value_keep(&calculator->programs, value));
    if (calculator->status == NSP_OK)
        formula->kind = NSP_FORMULA_CONSTANT;
}

static nsp_status compile_constant(nsp_calculator *calculator, const nsp_term *term,
                                   nsp_formula *formula)
{
    nsp_id id = NSP_NO_ID;
    NSP_TRY(nsp_terms_intern(calculator->terms, term, &id));
    nsp_value_load(calculator, id, &formula->value);
    freeze(calculator, formula);
    return nsp_calculator_end_row(calculator);
}

static nsp_status compile(nsp_calculator *calculator, const nsp_expr *expr, nsp_formula *formula);

static nsp_status compile_call(nsp_calculator *calculator, const nsp_expr *expr,
                               nsp_formula *formula)
{
    const nsp_function *function = nsp_function_find(expr->name);
    /* Without a base, a relative IRI can be spelled like a keyword. */
    if (function && expr->kind == NSP_EXPR_FUNCTION && !strchr(function->name, ':'))
        function = NULL;
    if (!function)
        nsp_calculator_warn_unknown(calculator, expr);
    formula->function = function;
    formula->count = expr->argument_count;
    formula->operands = NSP_ARENA_NEW(&calculator->programs, nsp_formula, formula->count);
    if (!formula->operands)
        return NSP_ERR_NO_MEMORY;
    bool varies = false;
    for (size_t i = 0; i < formula->count; i++) {
        NSP_TRY(compile(calculator, &expr->arguments[i], &formula->operands[i]));
        const nsp_formula_kind kind = formula->operands[i].kind;
        varies |= kind == NSP_FORMULA_VARIABLE || kind == NSP_FORMULA_CALL;
    }
    if (!function || formula->count < function->fewest || formula->count > function->most)
        return NSP_OK; /* it stays the constant error that a zeroed formula is */
    formula->kind = varies || function->varies ? NSP_FORMULA_CALL : NSP_FORMULA_CONSTANT_CALL;
    return function->prepare ? function->prepare(calculator, formula) : NSP_OK;
}

static nsp_status compile(nsp_calculator *calculator, const nsp_expr *expr, nsp_formula *formula)
{
    if (expr->kind == NSP_EXPR_CONSTANT)
        return compile_constant(calculator, &expr->constant, formula);
    if (expr->kind == NSP_EXPR_BUILTIN || expr->kind == NSP_EXPR_FUNCTION)
        return compile_call(calculator, expr, formula);
    formula->kind = NSP_FORMULA_VARIABLE;
    formula->variable = expr->variable;
    return NSP_OK;
}

nsp_status nsp_program_new(nsp_calculator *calculator, const nsp_expr *expr, nsp_program **program)
{
    *program = NSP_ARENA_NEW(&calculator->programs, nsp_program, 1);
    if (!*program)
        return NSP_ERR_NO_MEMORY;
    (*program)->calculator = calculator;
    return compile(calculator, expr, &(*program)->root);
}

/* Tells whether the function takes them all. */
static bool evaluate_arguments(nsp_calculator *calculator, nsp_formula *call)
{
    const unsigned *const takes = call->function->takes;
    size_t work = NSP_WORK_PER_STEP;
    for (size_t i = 0; i < call->count; i++) {
        const nsp_value *const argument = nsp_formula_evaluate(calculator, &call->operands[i]);
        if (!(argument->kind & takes[i > 0 && takes[1] != 0]))
            return false;
        work += argument->text.length;
    }
    return nsp_calculator_spend(calculator, work);
}

static nsp_value evaluate_call(nsp_calculator *calculator, nsp_formula *call)
{
    const nsp_function *const function = call->function;
    if (function->test) {
        const nsp_truth truth = function->test(calculator, call);
        return truth == NSP_NEITHER ? NSP_ERROR_VALUE : nsp_boolean_value(truth == NSP_TRUE);
    }
    if (function->takes[0] != 0 && !evaluate_arguments(calculator, call))
        return NSP_ERROR_VALUE;
    return function->apply(calculator, call);
}

nsp_value *nsp_formula_evaluate(nsp_calculator *calculator, nsp_formula *formula)
{
    if (formula->kind == NSP_FORMULA_VARIABLE) {
        nsp_value_load(calculator, nsp_formula_id(calculator, formula), &formula->value);
    } else if (formula->kind != NSP_FORMULA_CONSTANT) {
        formula->value = evaluate_call(calculator, formula);
        if (formula->kind == NSP_FORMULA_CONSTANT_CALL)
            freeze(calculator, formula);
    }
    return &formula->value;
}

nsp_status nsp_program_filter(nsp_program *program, const nsp_batch *batch, uint32_t *rows,
                              size_t *count)
{
    nsp_calculator *const calculator = program->calculator;
    size_t kept = 0;
    *count = 0;
    calculator->batch = batch;
    for (size_t row = 0; row < batch->rows; row++) {
        calculator->row = row;
        rows[kept] = (uint32_t)row;
        kept += nsp_formula_test(calculator, &program->root) == NSP_TRUE;
        NSP_TRY(nsp_calculator_end_row(calculator));
    }
    *count = kept;
    return NSP_OK;
}

nsp_status nsp_program_evaluate(nsp_program *program, const nsp_batch *batch, nsp_id *results)
{
    nsp_calculator *const calculator = program->calculator;
    nsp_formula *const root = &program->root;
    calculator->batch = batch;
    for (size_t row = 0; row < batch->rows; row++) {
        calculator->row = row;
        const nsp_id known = nsp_formula_id(calculator, root);
        results[row] = known != NSP_NO_ID
                           ? known
                           : nsp_value_intern(calculator, nsp_formula_evaluate(calculator, root));
        NSP_TRY(nsp_calculator_end_row(calculator));
    }
    return NSP_OK;
}

/* Operators, built-ins and casts, and the compiled expressions that call them.
 *
 * Each file in functions/ holds one family and its table. A new function is one more row there. */
#ifndef NSP_QUERY_EXPR_FUNCTION_H
#define NSP_QUERY_EXPR_FUNCTION_H

#include "query/expr/calculator.h"

typedef struct nsp_formula nsp_formula;

enum { NSP_TYPED_ARGUMENTS = 2 };

/** Has either `apply` or `test`. */
typedef struct {
    const char *name; /* a keyword, an operator or an IRI */
    size_t fewest, most;
    nsp_value (*apply)(nsp_calculator *calculator, nsp_formula *call);
    /* The kinds that `apply` takes as its first argument, and as each later one if those differ.
     * It is only called with such arguments. If none is named, it evaluates its operands itself. */
    unsigned takes[NSP_TYPED_ARGUMENTS];
    /* Gives a boolean. It evaluates its operands itself, and can often do with their ids. */
    nsp_truth (*test)(nsp_calculator *calculator, nsp_formula *call);
    int variant; /* tells apart the rows that share their code */
    bool varies; /* the same arguments may give another result */
    nsp_status (*prepare)(nsp_calculator *calculator, nsp_formula *call); /* may be NULL */
} nsp_function;

/** The families. Each table ends with a row that has no name. */
extern const nsp_function nsp_arithmetic_functions[], nsp_cast_functions[],
    nsp_comparison_functions[], nsp_date_functions[], nsp_hash_functions[], nsp_logic_functions[],
    nsp_random_functions[], nsp_regex_functions[], nsp_string_functions[], nsp_term_functions[];

/** All of those, and then NULL. */
extern const nsp_function *const nsp_function_families[];

/** NULL if there is none. */
const nsp_function *nsp_function_find(nsp_text name);

typedef enum {
    NSP_FORMULA_CONSTANT,
    NSP_FORMULA_VARIABLE,
    NSP_FORMULA_CALL,
    NSP_FORMULA_CONSTANT_CALL /* becomes a constant when it is first evaluated */
} nsp_formula_kind;

/** A node of a compiled expression. */
struct nsp_formula {
    nsp_formula_kind kind;
    nsp_var variable;
    const nsp_function *function;
    nsp_formula *operands;
    size_t count;
    nsp_ids prepared; /* for the function's own use */
    nsp_value value;  /* the latest result */
};

/** The value in the calculator's current row. It lies in `formula`. */
nsp_value *nsp_formula_evaluate(nsp_calculator *calculator, nsp_formula *formula);

/** The effective boolean value in the current row. */
static inline nsp_truth nsp_formula_test(nsp_calculator *calculator, nsp_formula *formula)
{
    if (formula->kind == NSP_FORMULA_CALL && formula->function->test)
        return formula->function->test(calculator, formula);
    return nsp_value_truth(nsp_formula_evaluate(calculator, formula));
}

/** The id of the value if that is known without evaluating, else NSP_NO_ID. */
static inline nsp_id nsp_formula_id(const nsp_calculator *calculator, const nsp_formula *formula)
{
    if (formula->kind == NSP_FORMULA_VARIABLE)
        return nsp_batch_get(calculator->batch, formula->variable, calculator->row);
    return formula->kind == NSP_FORMULA_CONSTANT ? formula->value.id : NSP_NO_ID;
}

/** An argument that has been evaluated. */
static inline nsp_value *nsp_argument(const nsp_formula *call, size_t position)
{
    return &call->operands[position].value;
}

#endif

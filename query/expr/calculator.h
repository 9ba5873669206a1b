/* The inside of a calculator: the way from ids to values and back, and memory for one row.
 *
 * A failure is remembered in the calculator, and the function that met it gives an error value. So
 * functions simply return values, and the status is looked at once for each row. */
#ifndef NSP_QUERY_EXPR_CALCULATOR_H
#define NSP_QUERY_EXPR_CALCULATOR_H

#include "query/expr/expr.h"
#include "query/expr/fresh.h"
#include "query/expr/value.h"

/** Work between two polls of the task. One unit is about the cost of reading a byte. */
enum { NSP_WORK_PER_POLL = 1 << 18, NSP_WORK_PER_STEP = 32 };

struct nsp_calculator {
    nsp_terms *terms;
    nsp_task *task;
    const nsp_tree *tree;
    nsp_arena programs;

    nsp_status status; /* the first failure since the last nsp_calculator_end_row */
    size_t work;
    const nsp_batch *batch;
    size_t row;
    nsp_arena scratch;  /* the texts made for this row */
    nsp_buffer builder; /* one text in the making; empty between uses */

    /* Parsed literals, each in the slot that the low bits of its id name. */
    nsp_value *cache;
    size_t cache_slots, cache_evictions;
    bool cache_has_own;

    nsp_id booleans[2]; /* of false and true, once they are needed */
    struct nsp_regex_cache *regexes;
    nsp_fresh fresh;
};

/** Remembers `status` if it is a failure, and tells whether all is still well. */
static inline bool nsp_calculator_check(nsp_calculator *calculator, nsp_status status)
{
    if (NSP_UNLIKELY(status != NSP_OK) && calculator->status == NSP_OK)
        calculator->status = status;
    return calculator->status == NSP_OK;
}

/** Counts work, polls the task now and then, and tells whether to go on. */
static inline bool nsp_calculator_spend(nsp_calculator *calculator, size_t work)
{
    calculator->work += work;
    if (calculator->work < NSP_WORK_PER_POLL)
        return calculator->status == NSP_OK;
    calculator->work = 0;
    return calculator->status == NSP_OK &&
           nsp_calculator_check(calculator, nsp_task_poll(calculator->task));
}

/** Ends the life of the row's values, and hands over the failure if there was one. */
static inline nsp_status nsp_calculator_end_row(nsp_calculator *calculator)
{
    if (calculator->scratch.used > 0)
        nsp_arena_clear(&calculator->scratch);
    (void)nsp_calculator_spend(calculator, NSP_WORK_PER_STEP);
    const nsp_status status = calculator->status;
    calculator->status = NSP_OK;
    return status;
}

/** Warns that the function or aggregate that `call` names is unknown. */
void nsp_calculator_warn_unknown(nsp_calculator *calculator, const nsp_expr *call);

/** The value of a term, good until the row ends or a term is interned. */
void nsp_value_load(nsp_calculator *calculator, nsp_id id, nsp_value *value);

/** Fills in `text` if it is missing. False for an error value and after a failure. */
bool nsp_value_spell(nsp_calculator *calculator, nsp_value *value);

/** The id of a value, made if need be. Other values of the row are no longer good afterwards. */
nsp_id nsp_value_intern(nsp_calculator *calculator, const nsp_value *value);

/** A value whose text is what the builder holds. That is moved to the row's memory. */
nsp_value nsp_value_build(nsp_calculator *calculator, nsp_value_kind kind);

/** The same, for a string with the language of `model`. */
nsp_value nsp_value_build_like(nsp_calculator *calculator, const nsp_value *model);

/** The same, for a literal of this datatype. An error if the text is not one of its forms. */
nsp_value nsp_value_build_typed(nsp_calculator *calculator, nsp_text datatype);

#endif

/* The aggregate functions. Each keeps a state for every group, which starts zeroed. */
#include "query/expr/compare.h"
#include "query/expr/number.h"

typedef struct {
    const char *name;
    size_t state_size;
    /* NULL for COUNT. A failure is returned, or left in the calculator. */
    nsp_status (*add)(const nsp_accumulator *self, void *state, nsp_id value);
    nsp_id (*result)(const nsp_accumulator *self, void *state);
    void (*release)(void *state); /* may be NULL */
} aggregate_function;

struct nsp_accumulator {
    nsp_calculator *calculator;
    const aggregate_function *function; /* NULL if it is unknown */
    nsp_text separator;
    NSP_VECTOR(char) states;
};

/* ---- COUNT --------------------------------------------------------------------------------- */

/* COUNT is too cheap for a call in each row. */
static void count_rows(int64_t *counts, const uint32_t *groups, const nsp_id *values, size_t count)
{
    if (!groups && !values) {
        *counts += (int64_t)count;
        return;
    }
    for (size_t i = 0; i < count; i++)
        counts[groups ? groups[i] : 0] += !values || values[i] != NSP_NO_ID;
}

static nsp_id count_result(const nsp_accumulator *self, void *state)
{
    const nsp_value count = nsp_integer_value(*(int64_t *)state);
    return nsp_value_intern(self->calculator, &count);
}

/* ---- SUM and AVG --------------------------------------------------------------------------- */

typedef struct {
    int64_t count;
    nsp_value total;
    char *digits; /* those of a wide total */
} sum_state;

static nsp_value total_of(const sum_state *sum)
{
    return sum->count > 0 ? sum->total : nsp_integer_value(0);
}

static nsp_status sum_add(const nsp_accumulator *self, void *state, nsp_id value)
{
    sum_state *const sum = state;
    const nsp_value before = total_of(sum);
    nsp_value addend;
    nsp_value_load(self->calculator, value, &addend);
    nsp_value total = nsp_number_calculate(self->calculator, NSP_ADD, &before, &addend);
    if (nsp_value_is_wide(&total)) {
        nsp_text *const wide = &total.exact.wide;
        char *const digits =
            nsp_reallocate(self->calculator->task->heap, sum->digits, wide->length, 1);
        if (!digits)
            return NSP_ERR_NO_MEMORY;
        wide->bytes = sum->digits = memcpy(digits, wide->bytes, wide->length);
    }
    sum->total = total;
    sum->count++;
    return NSP_OK;
}

static nsp_id sum_result(const nsp_accumulator *self, void *state)
{
    const nsp_value total = total_of(state);
    return nsp_value_intern(self->calculator, &total);
}

static nsp_id average_result(const nsp_accumulator *self, void *state)
{
    const sum_state *const sum = state;
    const nsp_value count = nsp_integer_value(sum->count);
    const nsp_value average =
        sum->count > 0 ? nsp_number_calculate(self->calculator, NSP_DIVIDE, &sum->total, &count)
                       : count;
    return nsp_value_intern(self->calculator, &average);
}

static void sum_release(void *state)
{
    nsp_release(((sum_state *)state)->digits);
}

/* ---- MIN, MAX and SAMPLE ------------------------------------------------------------------- */

typedef struct {
    nsp_id id;
    bool started;
} choice_state;

/* An error among the values makes the result one, as it does for SUM. */
static nsp_status choose(const nsp_accumulator *self, choice_state *choice, nsp_id value,
                         bool greatest)
{
    int order = 0;
    if (choice->started && choice->id == NSP_NO_ID)
        return NSP_OK;
    if (choice->started)
        NSP_TRY(nsp_calculator_compare(self->calculator, value, choice->id, &order));
    if (!choice->started || value == NSP_NO_ID || (greatest ? order > 0 : order < 0))
        *choice = (choice_state){value, true};
    return NSP_OK;
}

static nsp_status min_add(const nsp_accumulator *self, void *state, nsp_id value)
{
    return choose(self, state, value, false);
}

static nsp_status max_add(const nsp_accumulator *self, void *state, nsp_id value)
{
    return choose(self, state, value, true);
}

static nsp_status sample_add(const nsp_accumulator *self, void *state, nsp_id value)
{
    (void)self;
    choice_state *const choice = state;
    if (choice->id == NSP_NO_ID)
        choice->id = value;
    return NSP_OK;
}

static nsp_id choice_result(const nsp_accumulator *self, void *state)
{
    (void)self;
    return ((choice_state *)state)->id;
}

/* ---- GROUP_CONCAT -------------------------------------------------------------------------- */

typedef struct {
    nsp_buffer text;
    bool started, spoiled;
} concat_state;

static nsp_status concat_add(const nsp_accumulator *self, void *state, nsp_id value)
{
    concat_state *const concat = state;
    nsp_value part;
    nsp_value_load(self->calculator, value, &part);
    concat->spoiled |= part.kind == NSP_VALUE_BLANK || !nsp_value_spell(self->calculator, &part);
    if (concat->spoiled)
        return NSP_OK;
    concat->text.heap = self->calculator->task->heap;
    if (concat->started)
        nsp_buffer_add(&concat->text, self->separator);
    nsp_buffer_add(&concat->text, part.text);
    concat->started = true;
    (void)nsp_calculator_spend(self->calculator, self->separator.length + part.text.length);
    return concat->text.status;
}

static nsp_id concat_result(const nsp_accumulator *self, void *state)
{
    concat_state *const concat = state;
    const nsp_value text = nsp_text_value(NSP_VALUE_STRING, nsp_buffer_text(&concat->text));
    return concat->spoiled ? NSP_NO_ID : nsp_value_intern(self->calculator, &text);
}

static void concat_release(void *state)
{
    nsp_buffer_free(&((concat_state *)state)->text);
}

/* ---- Groups -------------------------------------------------------------------------------- */

static const aggregate_function functions[] = {
    {"COUNT", sizeof(int64_t), NULL, count_result, NULL},
    {"SUM", sizeof(sum_state), sum_add, sum_result, sum_release},
    {"AVG", sizeof(sum_state), sum_add, average_result, sum_release},
    {"MIN", sizeof(choice_state), min_add, choice_result, NULL},
    {"MAX", sizeof(choice_state), max_add, choice_result, NULL},
    {"SAMPLE", sizeof(choice_state), sample_add, choice_result, NULL},
    {"GROUP_CONCAT", sizeof(concat_state), concat_add, concat_result, concat_release},
};

nsp_status nsp_accumulator_new(nsp_calculator *calculator, const nsp_expr *aggregate,
                               nsp_accumulator **accumulator)
{
    nsp_accumulator *const self = nsp_allocate(calculator->task->heap, 1, sizeof *self);
    *accumulator = self;
    if (!self)
        return NSP_ERR_NO_MEMORY;
    *self = (nsp_accumulator){.calculator = calculator, .separator = aggregate->separator};
    for (size_t i = 0; i < NSP_COUNT_OF(functions); i++)
        if (nsp_text_equal(aggregate->name, nsp_text_of(functions[i].name)))
            self->function = &functions[i];
    if (!self->function)
        nsp_calculator_warn_unknown(calculator, aggregate);
    return NSP_OK;
}

/* Makes states for the groups up to `last`. */
static nsp_status reach(nsp_accumulator *self, uint32_t last)
{
    size_t size = 0;
    if (__builtin_mul_overflow((uint64_t)last + 1, self->function->state_size, &size))
        return NSP_ERR_NO_MEMORY;
    if (size <= self->states.count)
        return NSP_OK;
    const size_t extra = size - self->states.count;
    NSP_TRY(NSP_RESERVE(self->calculator->task->heap, &self->states, extra));
    memset(self->states.items + self->states.count, 0, extra);
    self->states.count = size;
    return NSP_OK;
}

static void *state_of(const nsp_accumulator *self, uint32_t group)
{
    return self->states.items + group * self->function->state_size;
}

nsp_status nsp_accumulator_add(nsp_accumulator *accumulator, const uint32_t *groups,
                               const nsp_id *values, size_t count)
{
    const aggregate_function *const function = accumulator->function;
    if (!function)
        return NSP_OK;
    uint32_t last = 0;
    for (size_t i = 0; groups && i < count; i++)
        last = groups[i] > last ? groups[i] : last;
    NSP_TRY(reach(accumulator, last));
    if (!function->add) {
        count_rows(state_of(accumulator, 0), groups, values, count);
        return NSP_OK;
    }
    for (size_t i = 0; i < count; i++) {
        void *const state = state_of(accumulator, groups ? groups[i] : 0);
        (void)nsp_calculator_check(accumulator->calculator,
                                   function->add(accumulator, state, values[i]));
        NSP_TRY(nsp_calculator_end_row(accumulator->calculator));
    }
    return NSP_OK;
}

bool nsp_accumulator_keeps_ids(const nsp_accumulator *accumulator)
{
    return accumulator->function && accumulator->function->result == choice_result;
}

nsp_status nsp_accumulator_result(nsp_accumulator *accumulator, uint32_t group, nsp_id *result)
{
    *result = NSP_NO_ID;
    if (!accumulator->function)
        return NSP_OK;
    NSP_TRY(reach(accumulator, group));
    *result = accumulator->function->result(accumulator, state_of(accumulator, group));
    return nsp_calculator_end_row(accumulator->calculator);
}

void nsp_accumulator_free(nsp_accumulator *accumulator)
{
    if (!accumulator)
        return;
    const aggregate_function *const function = accumulator->function;
    if (function && function->release)
        for (size_t at = 0; at < accumulator->states.count; at += function->state_size)
            function->release(accumulator->states.items + at);
    NSP_VECTOR_FREE(&accumulator->states);
    nsp_release(accumulator);
}

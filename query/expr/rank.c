/* Ranks terms in ORDER BY's order. Radix sorts split the distinct terms into ever smaller runs, by
 * 64-bit keys that never contradict that order. Only the terms within a run are compared. */
#include <math.h>

#include "base/sort.h"
#include "index/key_set.h"
#include "query/expr/compare.h"
#include "query/expr/number.h"

/* The numbers in a term's record. */
enum { KEY_LOW, KEY_HIGH, TERM, TERM_WIDTH };

enum { SHORT_RUN = 128, MOST_SPLITS = 12 };

typedef struct {
    nsp_calculator *calculator;
    nsp_arena texts;
    nsp_value *values; /* of the distinct terms */
    size_t count;
    uint32_t *records; /* one for each value */
    uint32_t *sorted;  /* room for the terms of one run */
    uint32_t *ranks;   /* by position in `values` */
    uint32_t next_rank;
} ranking;

static nsp_status sort_by_key(nsp_task *task, uint32_t *records, size_t count)
{
    uint32_t *const spare = nsp_allocate(task->heap, count, TERM_WIDTH * sizeof *spare);
    nsp_status status = spare ? NSP_OK : NSP_ERR_NO_MEMORY;
    for (size_t key = KEY_LOW; key <= KEY_HIGH && status == NSP_OK; key++)
        status = nsp_sort_records(task, records, spare, count, TERM_WIDTH, key);
    nsp_release(spare);
    return status;
}

static nsp_status load_value(ranking *self, nsp_id id)
{
    nsp_calculator *const calculator = self->calculator;
    nsp_value *const value = &self->values[self->count++];
    nsp_value_load(calculator, id, value);
    if (!value->text.bytes && nsp_value_spell(calculator, value))
        (void)nsp_calculator_check(calculator, nsp_value_keep(&self->texts, value));
    return nsp_calculator_end_row(calculator);
}

/* Loads the terms in the order of their ids, which reads the dictionary from front to back, and
 * replaces each id by the position of its value. */
static nsp_status number_terms(ranking *self, nsp_id *ids, size_t count)
{
    nsp_keys distinct;
    NSP_TRY(nsp_keys_collect(self->calculator->task, &self->texts, &(nsp_ids){ids, count}, 1,
                             &distinct));
    self->values = nsp_allocate(self->texts.heap, distinct.count, sizeof *self->values);
    if (!self->values)
        return NSP_ERR_NO_MEMORY;
    for (size_t i = 0; i < distinct.count; i++)
        NSP_TRY(load_value(self, distinct.items[i]));
    for (size_t i = 0; i < count; i++)
        ids[i] = (uint32_t)nsp_keys_find(&distinct, ids[i]);
    return NSP_OK;
}

static const uint64_t TOP_BIT = (uint64_t)1 << 63;

static uint64_t number_key(const nsp_value *value)
{
    const double number = nsp_number_floating(value, NSP_VALUE_DOUBLE);
    if (isnan(number))
        return 0;
    const double magnitude = fabs(number);
    uint64_t bits = 0;
    memcpy(&bits, &magnitude, sizeof bits);
    return number < 0 ? TOP_BIT - bits : TOP_BIT + bits;
}

/* `shared` is the length of the start that all texts of the run have in common. */
static uint64_t key_of(const nsp_value *value, size_t shared)
{
    if (value->kind & NSP_NUMBERS)
        return number_key(value);
    if (value->kind & NSP_MOMENTS)
        return (uint64_t)value->moment.seconds + TOP_BIT;
    if (value->kind == NSP_VALUE_BOOLEAN)
        return value->boolean;
    uint64_t key = 0;
    for (size_t i = shared; i < shared + sizeof key; i++)
        key = key << 8 | (i < value->text.length ? (unsigned char)value->text.bytes[i] : 0U);
    return key;
}

static nsp_text shared_start(nsp_text a, nsp_text b)
{
    size_t length = nsp_text_starts_with(b, a) ? a.length : 0;
    while (length < a.length && length < b.length && a.bytes[length] == b.bytes[length])
        length++;
    return nsp_text_slice(a, 0, length);
}

static const nsp_value *value_of(const ranking *self, const uint32_t *records, size_t position)
{
    return &self->values[records[position * TERM_WIDTH + TERM]];
}

static void set_keys(const ranking *self, uint32_t *records, size_t count)
{
    nsp_text shared = value_of(self, records, 0)->text;
    for (size_t i = 1; i < count && shared.length > 0; i++)
        shared = shared_start(shared, value_of(self, records, i)->text);
    for (size_t i = 0; i < count; i++) {
        const uint64_t key = key_of(value_of(self, records, i), shared.length);
        records[i * TERM_WIDTH + KEY_LOW] = (uint32_t)key;
        records[i * TERM_WIDTH + KEY_HIGH] = (uint32_t)(key >> 32);
    }
}

static int compare_values(void *context, uint32_t a, uint32_t b)
{
    const nsp_value *const values = context;
    return nsp_value_order(&values[a], &values[b]);
}

static nsp_status rank_by_comparing(ranking *self, const uint32_t *records, size_t count)
{
    uint32_t *const run = self->sorted;
    for (size_t i = 0; i < count; i++)
        run[i] = records[i * TERM_WIDTH + TERM];
    NSP_TRY(nsp_sort(self->calculator->task, run, count, compare_values, self->values));
    for (size_t i = 0; i < count; i++) {
        const bool ties = i > 0 && compare_values(self->values, run[i - 1], run[i]) == 0;
        self->ranks[run[i]] = ties ? self->ranks[run[i - 1]] : self->next_rank++;
    }
    return nsp_calculator_end_row(self->calculator);
}

/* Ranks records that have their keys. It recurses at most MOST_SPLITS deep. */
static nsp_status rank_by_keys(ranking *self, uint32_t *records, size_t count, int splits)
{
    NSP_TRY(sort_by_key(self->calculator->task, records, count));
    for (size_t start = 0, end = 1; start < count; start = end++) {
        uint32_t *const run = &records[start * TERM_WIDTH];
        while (end < count && records[end * TERM_WIDTH + KEY_LOW] == run[KEY_LOW] &&
               records[end * TERM_WIDTH + KEY_HIGH] == run[KEY_HIGH])
            end++;
        const size_t length = end - start;
        if (length <= SHORT_RUN || splits == MOST_SPLITS || (splits > 0 && length == count)) {
            NSP_TRY(rank_by_comparing(self, run, length));
        } else {
            set_keys(self, run, length);
            NSP_TRY(rank_by_keys(self, run, length, splits + 1));
        }
    }
    return NSP_OK;
}

static nsp_status rank_values(ranking *self)
{
    nsp_heap *const heap = self->texts.heap;
    self->records = nsp_allocate(heap, self->count, TERM_WIDTH * sizeof *self->records);
    self->sorted = nsp_allocate(heap, self->count, sizeof *self->sorted);
    self->ranks = nsp_allocate(heap, self->count, sizeof *self->ranks);
    if (!self->records || !self->sorted || !self->ranks)
        return NSP_ERR_NO_MEMORY;
    for (size_t i = 0; i < self->count; i++) {
        uint32_t *const record = &self->records[i * TERM_WIDTH];
        record[KEY_LOW] = nsp_value_tier(&self->values[i]);
        record[KEY_HIGH] = 0;
        record[TERM] = (uint32_t)i;
    }
    return rank_by_keys(self, self->records, self->count, 0);
}

nsp_status nsp_calculator_rank(nsp_calculator *calculator, nsp_id *ids, size_t count)
{
    if (count == 0)
        return NSP_OK;
    if (count > UINT32_MAX)
        return nsp_fail(calculator->task, NSP_ERR_LIMIT, "there are too many rows to sort");
    ranking self = {.calculator = calculator, .texts.heap = calculator->task->heap};
    nsp_status status = number_terms(&self, ids, count);
    if (status == NSP_OK)
        status = rank_values(&self);
    for (size_t i = 0; status == NSP_OK && i < count; i++)
        ids[i] = self.ranks[ids[i]];
    nsp_release(self.ranks);
    nsp_release(self.sorted);
    nsp_release(self.records);
    nsp_release(self.values);
    nsp_arena_free(&self.texts);
    return status;
}

/* EXISTS, and MINUS where it comes to the same.
 *
 * Rows that agree on all that the pattern reads share one verdict. The others are tried a batch at
 * a time; if that yields many matches for each, one at a time, stopping at the first.
 *
 * EXISTS puts a row's values in place of the variables, so the pattern means something else for
 * each choice of which are bound. It is planned for each that occurs, when it first does. */
#include "base/term.h"
#include "query/row_set.h"
#include "query/stages/feed.h"
#include "query/stages/stages.h"

enum { REMEMBERED_ROWS = 1 << 16, FAIR_MATCHES_PER_ROW = 8 };

#define NO_GENERATION UINT64_MAX

/* The pattern, as planned for rows that bind just these of the optional variables. */
typedef struct variant {
    nsp_set bound;
    nsp_pipeline *pipeline;
    struct variant *older;
} variant;

typedef struct {
    nsp_stage stage;
    nsp_feed feed;
    nsp_exists_use use;
    nsp_id truth[2];

    nsp_site site;
    nsp_op *pattern;
    nsp_plan_fn plan;
    nsp_vars optional; /* the substituted variables that some rows leave unbound */
    variant *variants;
    nsp_branch *last_branch;
    bool one_at_a_time;

    nsp_row_set seen;
    NSP_VECTOR(bool) verdicts; /* by the number in `seen` */
    uint64_t generation;       /* of the graph that they hold for */
    const nsp_id **keys;
    uint32_t *numbers, *pending;
} exists_stage;

/* ---- Planning ------------------------------------------------------------------------------ */

static nsp_status add_variant(exists_stage *self, nsp_set bound)
{
    nsp_execution *const execution = self->stage.execution;
    const nsp_var row_variable = execution->algebra.row_variable;
    variant *const added = NSP_ARENA_NEW(&execution->arena, variant, 1);
    if (!added)
        return NSP_ERR_NO_MEMORY;
    nsp_site inside;
    NSP_TRY(nsp_feed_add_branch(&self->feed, &self->site, &self->last_branch, &inside));
    if (self->stage.op->kind == NSP_OP_EXISTS) {
        inside.substituted = inside.certain = nsp_set_union(execution->sets, inside.certain, bound);
        inside.maybe = nsp_set_with(execution->sets, inside.certain, row_variable);
    }
    inside.repeats_are_moot = true;
    if (self->feed.passed.count == 0)
        inside.rows = 1;
    const nsp_set live = nsp_set_of_one(execution->sets, row_variable);
    NSP_TRY(self->plan(&inside, self->pattern, live));
    NSP_TRY(execution->sets->status);
    nsp_execution_pin_terms(execution);
    *added = (variant){bound, inside.pipeline, self->variants};
    self->variants = added;
    return NSP_OK;
}

static bool fits(const exists_stage *self, const variant *v, size_t row)
{
    for (size_t i = 0; i < self->optional.count; i++) {
        const nsp_var variable = self->optional.items[i];
        if (nsp_bit_test(v->bound, variable) !=
            (nsp_batch_get(self->stage.in, variable, row) != NSP_NO_ID))
            return false;
    }
    return true;
}

static nsp_status variant_for(exists_stage *self, size_t row, const variant **found)
{
    for (*found = self->variants; *found; *found = (*found)->older)
        if (fits(self, *found, row))
            return NSP_OK;
    nsp_sets *const sets = self->stage.execution->sets;
    nsp_word *const bound = nsp_set_new(sets);
    for (size_t i = 0; i < self->optional.count; i++)
        if (nsp_batch_get(self->stage.in, self->optional.items[i], row) != NSP_NO_ID)
            nsp_bit_set(bound, self->optional.items[i]);
    NSP_TRY(add_variant(self, bound));
    *found = self->variants;
    return NSP_OK;
}

/* ---- Running ------------------------------------------------------------------------------- */

/* Marks the rows that have a match. Gives up, and says so, if there are too many matches. */
static nsp_status try_rows(exists_stage *self, nsp_pipeline *pipeline, const uint32_t *rows,
                           size_t count, bool *settled)
{
    nsp_feed_some(&self->feed, rows, count);
    NSP_TRY(nsp_pipeline_start(pipeline, &self->feed.batch));
    size_t found = 0;
    *settled = true;
    for (size_t matches = 0; found < count;) {
        const nsp_batch *batch = NULL;
        *settled = matches <= FAIR_MATCHES_PER_ROW * count;
        if (*settled)
            NSP_TRY(nsp_pipeline_next(pipeline, &batch));
        if (!batch)
            break;
        const uint32_t *const parents = nsp_feed_numbers(&self->feed, batch);
        for (size_t i = 0; i < batch->rows; i++) {
            bool *const verdict = &self->verdicts.items[self->numbers[parents[i]]];
            found += !*verdict;
            *verdict = true;
        }
        matches += batch->rows;
    }
    return NSP_OK;
}

static nsp_status settle(exists_stage *self, nsp_pipeline *pipeline, const uint32_t *rows,
                         size_t count)
{
    bool settled = false;
    if (!self->one_at_a_time)
        NSP_TRY(try_rows(self, pipeline, rows, count, &settled));
    self->one_at_a_time = !settled;
    for (size_t i = 0; self->one_at_a_time && i < count; i++)
        if (!self->verdicts.items[self->numbers[rows[i]]])
            NSP_TRY(try_rows(self, pipeline, &rows[i], 1, &settled));
    return NSP_OK;
}

static void rest(nsp_stage *stage)
{
    exists_stage *const self = (exists_stage *)stage;
    nsp_row_set_free(&self->seen);
    NSP_VECTOR_FREE(&self->verdicts);
}

/* Numbers the input's rows, and lists in `pending` those that have no verdict yet. */
static nsp_status find_pending(exists_stage *self, size_t *count)
{
    nsp_stage *const stage = &self->stage;
    nsp_execution *const execution = stage->execution;
    /* The ids of computed terms may be given out anew, so verdicts on them do not last. */
    if (self->seen.count > REMEMBERED_ROWS || self->generation != stage->graph->generation ||
        nsp_terms_end(&execution->terms) > execution->pinned_end)
        rest(stage);
    self->generation = stage->graph->generation;
    for (size_t i = 0; i < self->feed.passed.count; i++)
        self->keys[i] = stage->in->columns[self->feed.passed.items[i]];
    NSP_TRY(nsp_row_set_add(&self->seen, self->keys, stage->in->rows, self->numbers));
    for (size_t row = 0; row < stage->in->rows; row++) {
        if (self->numbers[row] == self->verdicts.count) {
            NSP_TRY(NSP_PUSH(execution->task->heap, &self->verdicts, false));
            self->pending[(*count)++] = (uint32_t)row;
        }
    }
    if (nsp_terms_end(&execution->terms) > execution->pinned_end)
        self->generation = NO_GENERATION;
    return NSP_OK;
}

static nsp_status judge(exists_stage *self)
{
    uint32_t *const chosen = self->stage.selection;
    size_t pending = 0;
    NSP_TRY(find_pending(self, &pending));
    while (pending > 0) {
        const variant *v = NULL;
        NSP_TRY(variant_for(self, self->pending[0], &v));
        size_t count = 0;
        size_t left = 0;
        for (size_t i = 0; i < pending; i++) {
            const uint32_t row = self->pending[i];
            *(fits(self, v, row) ? &chosen[count++] : &self->pending[left++]) = row;
        }
        pending = left;
        NSP_TRY(settle(self, v->pipeline, chosen, count));
    }
    return NSP_OK;
}

static nsp_status next(nsp_stage *stage)
{
    exists_stage *const self = (exists_stage *)stage;
    NSP_TRY(judge(self));
    stage->done = true;
    stage->parents = self->use == NSP_EXISTS_MARK ? NULL : stage->selection;
    nsp_id *const marks = stage->makes.count > 0 ? nsp_stage_column(stage, 0) : NULL;
    for (size_t row = 0; row < stage->in->rows; row++) {
        const bool exists = self->verdicts.items[self->numbers[row]];
        if (marks)
            marks[row] = self->truth[exists];
        stage->selection[stage->out.rows] = (uint32_t)row;
        stage->out.rows += self->use == NSP_EXISTS_MARK || exists == (self->use == NSP_EXISTS_KEEP);
    }
    return NSP_OK;
}

static const nsp_stage_class classes[] = {
    [NSP_EXISTS_MARK] = {"test for", sizeof(exists_stage), NULL, next, rest},
    [NSP_EXISTS_KEEP] = {"keep where there is", sizeof(exists_stage), NULL, next, rest},
    [NSP_EXISTS_DROP] = {"drop where there is", sizeof(exists_stage), NULL, next, rest},
};

static nsp_status intern_truth(exists_stage *self)
{
    const nsp_text spellings[] = {NSP_TEXT("false"), NSP_TEXT("true")};
    for (size_t i = 0; i < 2; i++) {
        const nsp_term term = {NSP_LITERAL, spellings[i], NSP_TEXT(NSP_XSD "boolean"), {0}};
        NSP_TRY(nsp_terms_intern(&self->stage.execution->terms, &term, &self->truth[i]));
    }
    return NSP_OK;
}

nsp_status nsp_add_exists(const nsp_site *site, nsp_op *op, nsp_exists_use use, nsp_set live,
                          nsp_plan_fn plan)
{
    nsp_execution *const execution = site->execution;
    nsp_sets *const sets = execution->sets;
    const nsp_set makes = use == NSP_EXISTS_MARK ? nsp_set_of_one(sets, op->variable) : sets->empty;
    nsp_stage *stage = NULL;
    NSP_TRY(nsp_stage_add(site, &classes[use], op, makes, live, &stage));
    exists_stage *const self = (exists_stage *)stage;
    /* The right side of a MINUS sees of the left only what it joins on. */
    const nsp_set joined = nsp_set_union(sets, op->parts->scope, site->substituted);
    NSP_TRY(nsp_feed_init(&self->feed, stage, site,
                          op->kind == NSP_OP_EXISTS ? op->mentions
                                                    : nsp_set_common(sets, op->mentions, joined)));
    self->use = use;
    self->site = *site;
    self->pattern = op->parts;
    self->plan = plan;
    self->seen = (nsp_row_set){.heap = execution->task->heap, .width = self->feed.passed.count};
    self->keys = NSP_ARENA_NEW(&execution->arena, const nsp_id *, self->feed.passed.count);
    self->numbers = nsp_new_columns(execution, 1);
    self->pending = nsp_new_columns(execution, 1);
    if (!self->keys || !self->numbers || !self->pending)
        return NSP_ERR_NO_MEMORY;
    if (use == NSP_EXISTS_MARK)
        NSP_TRY(intern_truth(self));

    const nsp_set optional =
        op->kind == NSP_OP_EXISTS
            ? nsp_set_without(sets, nsp_set_of(sets, self->feed.passed), site->certain)
            : sets->empty;
    self->optional = nsp_set_list(sets, optional);
    return add_variant(self, optional);
}

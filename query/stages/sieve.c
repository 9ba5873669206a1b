/* DISTINCT, OFFSET and LIMIT: they let some rows through, in order and at once. */
#include "query/row_set.h"
#include "query/stages/modifier.h"

typedef struct {
    nsp_modifier modifier;
    nsp_row_set seen;
    const nsp_id **keys;
    uint32_t *fresh;
} distinct_stage;

static void forget_rows(nsp_stage *stage)
{
    nsp_row_set_free(&((distinct_stage *)stage)->seen);
}

static nsp_status next_distinct(nsp_stage *stage)
{
    distinct_stage *const self = (distinct_stage *)stage;
    const nsp_batch *batch = NULL;
    NSP_TRY(nsp_modifier_pull(stage, &batch));
    stage->done = !batch;
    if (!batch)
        return NSP_OK;
    for (size_t i = 0; i < self->seen.width; i++)
        self->keys[i] = batch->columns[stage->op->variables.items[i]];
    stage->out.rows = batch->rows;
    NSP_TRY(nsp_row_set_add_new(&self->seen, self->keys, &stage->out.rows, self->fresh));
    nsp_execution_pin_terms(stage->execution);
    for (size_t i = 0; i < stage->makes.count; i++) {
        const nsp_var variable = stage->makes.items[i];
        stage->out.columns[variable] = nsp_gather(
            nsp_stage_column(stage, i), batch->columns[variable], self->fresh, stage->out.rows);
    }
    return NSP_OK;
}

static const nsp_stage_class distinct_class = {"distinct", sizeof(distinct_stage),
                                               nsp_modifier_start, next_distinct, forget_rows};

nsp_status nsp_add_distinct(const nsp_site *site, nsp_op *op, nsp_set live, nsp_plan_fn plan)
{
    nsp_execution *const execution = site->execution;
    nsp_stage *stage = NULL;
    NSP_TRY(nsp_modifier_add(site, &distinct_class, op, nsp_set_of(execution->sets, op->variables),
                             live, plan, &stage));
    distinct_stage *const self = (distinct_stage *)stage;
    self->seen = (nsp_row_set){.heap = execution->task->heap, .width = op->variables.count};
    self->keys = NSP_ARENA_NEW(&execution->arena, const nsp_id *, op->variables.count);
    self->fresh = nsp_new_columns(execution, 1);
    return self->keys && self->fresh ? NSP_OK : NSP_ERR_NO_MEMORY;
}

typedef struct {
    nsp_modifier modifier;
    uint64_t skipped, given;
} slice_stage;

static void forget_counts(nsp_stage *stage)
{
    slice_stage *const self = (slice_stage *)stage;
    self->skipped = self->given = 0;
}

static nsp_status next_slice(nsp_stage *stage)
{
    slice_stage *const self = (slice_stage *)stage;
    const uint64_t to_skip = stage->op->offset - self->skipped;
    const uint64_t to_give = stage->op->limit - self->given;
    const nsp_batch *batch = NULL;
    if (to_give > 0)
        NSP_TRY(nsp_modifier_pull(stage, &batch));
    stage->done = !batch;
    if (!batch)
        return NSP_OK;
    const size_t first = to_skip < batch->rows ? (size_t)to_skip : batch->rows;
    stage->out.rows = to_give < batch->rows - first ? (size_t)to_give : batch->rows - first;
    for (size_t i = 0; i < stage->makes.count; i++) {
        nsp_id *const column = batch->columns[stage->makes.items[i]];
        stage->out.columns[stage->makes.items[i]] = column ? column + first : NULL;
    }
    self->skipped += first;
    self->given += stage->out.rows;
    return NSP_OK;
}

static const nsp_stage_class slice_class = {"slice", sizeof(slice_stage), nsp_modifier_start,
                                            next_slice, forget_counts};

nsp_status nsp_add_slice(const nsp_site *site, nsp_op *op, nsp_set live, nsp_plan_fn plan)
{
    nsp_stage *stage = NULL;
    return nsp_modifier_add(site, &slice_class, op, site->execution->sets->empty, live, plan,
                            &stage);
}

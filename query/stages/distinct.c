/* DISTINCT, which lets each new row through at once, and so keeps the order. */
#include "query/row_set.h"
#include "query/stages/modifier.h"

typedef struct {
    nsp_modifier modifier;
    nsp_row_set seen;
    const nsp_id **keys;
    uint32_t *fresh;
} distinct_stage;

static void rest(nsp_stage *stage)
{
    nsp_row_set_free(&((distinct_stage *)stage)->seen);
}

static nsp_status next(nsp_stage *stage)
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
                                               nsp_modifier_start, next, rest};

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

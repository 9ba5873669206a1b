/* OFFSET and LIMIT. */
#include "query/stages/modifier.h"

typedef struct {
    nsp_modifier modifier;
    uint64_t skipped, emitted;
} slice_stage;

static void rest(nsp_stage *stage)
{
    slice_stage *const self = (slice_stage *)stage;
    self->skipped = self->emitted = 0;
}

static nsp_status next(nsp_stage *stage)
{
    slice_stage *const self = (slice_stage *)stage;
    const uint64_t to_skip = stage->op->offset - self->skipped;
    const uint64_t to_emit = stage->op->limit - self->emitted;
    const nsp_batch *batch = NULL;
    if (to_emit > 0)
        NSP_TRY(nsp_modifier_pull(stage, &batch));
    stage->done = !batch;
    if (!batch)
        return NSP_OK;
    const size_t first = to_skip < batch->rows ? (size_t)to_skip : batch->rows;
    stage->out.rows = to_emit < batch->rows - first ? (size_t)to_emit : batch->rows - first;
    for (size_t i = 0; i < stage->makes.count; i++) {
        nsp_id *const column = batch->columns[stage->makes.items[i]];
        stage->out.columns[stage->makes.items[i]] = column ? column + first : NULL;
    }
    self->skipped += first;
    self->emitted += stage->out.rows;
    return NSP_OK;
}

static const nsp_stage_class slice_class = {"slice", sizeof(slice_stage), nsp_modifier_start, next,
                                            rest};

nsp_status nsp_add_slice(const nsp_site *site, nsp_op *op, nsp_set live, nsp_plan_fn plan)
{
    nsp_stage *stage = NULL;
    return nsp_modifier_add(site, &slice_class, op, site->execution->sets->empty, live, plan,
                            &stage);
}

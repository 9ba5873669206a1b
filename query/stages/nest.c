/* UNION, subqueries and OPTIONAL: branches that each get the whole input, one after the other. */
#include "query/stages/feed.h"
#include "query/stages/stages.h"

typedef struct {
    nsp_stage stage;
    nsp_feed feed;
    nsp_branch *running;
    bool *matched; /* of OPTIONAL: for each row of the input */
} nest_stage;

static nsp_status start(nsp_stage *stage)
{
    nest_stage *const self = (nest_stage *)stage;
    if (self->matched)
        memset(self->matched, 0, stage->in->rows * sizeof *self->matched);
    nsp_feed_all(&self->feed);
    self->running = stage->branches;
    return nsp_pipeline_start(&self->running->pipeline, &self->feed.batch);
}

static void give_unmatched(nest_stage *self)
{
    nsp_stage *const stage = &self->stage;
    size_t count = 0;
    for (size_t row = 0; row < stage->in->rows; row++) {
        stage->selection[count] = (uint32_t)row;
        count += !self->matched[row];
    }
    stage->out.rows = count;
    stage->parents = stage->selection;
    for (size_t i = 0; i < stage->makes.count; i++) {
        const nsp_var variable = stage->makes.items[i];
        stage->out.columns[variable] = nsp_gather(
            nsp_stage_column(stage, i), stage->in->columns[variable], stage->selection, count);
    }
}

static nsp_status next(nsp_stage *stage)
{
    nest_stage *const self = (nest_stage *)stage;
    const nsp_batch *batch = NULL;
    NSP_TRY(nsp_pipeline_next(&self->running->pipeline, &batch));
    if (batch) {
        nsp_feed_adopt(&self->feed, batch);
        for (size_t row = 0; self->matched && row < batch->rows; row++)
            self->matched[nsp_feed_numbers(&self->feed, batch)[row]] = true;
        return NSP_OK;
    }
    self->running = self->running->next;
    if (self->running)
        return nsp_pipeline_start(&self->running->pipeline, &self->feed.batch);
    stage->done = true;
    if (self->matched)
        give_unmatched(self);
    return NSP_OK;
}

static const nsp_stage_class union_class = {"union", sizeof(nest_stage), start, next, NULL};
static const nsp_stage_class project_class = {"project", sizeof(nest_stage), start, next, NULL};
static const nsp_stage_class optional_class = {"optional", sizeof(nest_stage), start, next, NULL};

nsp_status nsp_add_nest(const nsp_site *site, nsp_op *op, nsp_set live, nsp_plan_fn plan)
{
    const bool optional = op->kind == NSP_OP_OPTIONAL;
    const nsp_stage_class *const plain = op->kind == NSP_OP_UNION ? &union_class : &project_class;
    nsp_stage *stage = NULL;
    NSP_TRY(nsp_stage_add(site, optional ? &optional_class : plain, op, op->scope, live, &stage));
    nest_stage *const self = (nest_stage *)stage;
    NSP_TRY(nsp_feed_init(&self->feed, stage, site, op->mentions));
    if (optional) {
        self->matched = NSP_ARENA_NEW(&site->execution->arena, bool, site->execution->batch_rows);
        if (!self->matched)
            return NSP_ERR_NO_MEMORY;
    }
    const nsp_set wanted = nsp_feed_live(&self->feed, optional);
    nsp_branch *last = NULL;
    for (size_t i = 0; i < op->part_count; i++) {
        nsp_site inside;
        NSP_TRY(nsp_feed_add_branch(&self->feed, site, &last, &inside));
        NSP_TRY(plan(&inside, &op->parts[i], wanted));
    }
    return NSP_OK;
}

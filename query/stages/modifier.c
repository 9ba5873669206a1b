#include "query/stages/modifier.h"

nsp_status nsp_modifier_add(const nsp_site *site, const nsp_stage_class *class_, nsp_op *op,
                            nsp_set reads, nsp_set live, nsp_plan_fn plan, nsp_stage **stage)
{
    nsp_sets *const sets = site->execution->sets;
    NSP_TRY(nsp_stage_add(site, class_, op, op->scope, live, stage));
    (*stage)->parents = (*stage)->selection;
    nsp_feed *const feed = &((nsp_modifier *)*stage)->feed;
    NSP_TRY(nsp_feed_init(feed, *stage, site, op->mentions));
    nsp_branch *last = NULL;
    nsp_site inside;
    NSP_TRY(nsp_feed_add_branch(feed, site, &last, &inside));
    const bool wants_one = op->kind == NSP_OP_SLICE && op->offset == 0 && op->limit == 1;
    if (op->kind != NSP_OP_ORDER)
        inside.repeats_are_moot = op->kind == NSP_OP_DISTINCT || wants_one;
    return plan(&inside, op->parts, nsp_set_union(sets, reads, nsp_set_of(sets, (*stage)->makes)));
}

nsp_status nsp_modifier_start(nsp_stage *stage)
{
    nsp_feed *const feed = &((nsp_modifier *)stage)->feed;
    if (stage->class_->rest)
        stage->class_->rest(stage);
    nsp_feed_all(feed);
    return nsp_pipeline_start(&stage->branches->pipeline, &feed->batch);
}

nsp_status nsp_modifier_drain(nsp_stage *stage,
                              nsp_status (*take)(nsp_stage *stage, const nsp_batch *batch))
{
    stage->drains_branches = true;
    NSP_TRY(nsp_modifier_start(stage));
    for (;;) {
        const nsp_batch *batch = NULL;
        NSP_TRY(nsp_modifier_pull(stage, &batch));
        if (!batch)
            return NSP_OK;
        NSP_TRY(take(stage, batch));
    }
}

/* What the stages share that act on a whole sequence of solutions. Their input is one row, and the
 * sequence comes from their one branch. */
#ifndef NSP_QUERY_STAGES_MODIFIER_H
#define NSP_QUERY_STAGES_MODIFIER_H

#include "query/stages/feed.h"
#include "query/stages/stages.h"

/** The first member of each such stage. */
typedef struct {
    nsp_stage stage;
    nsp_feed feed;
} nsp_modifier;

/** Appends the stage, and plans the operation's part to give what the stage `reads` or passes
 *  on. */
nsp_status nsp_modifier_add(const nsp_site *site, const nsp_stage_class *class_, nsp_op *op,
                            nsp_set reads, nsp_set live, nsp_plan_fn plan, nsp_stage **stage);

/** Puts the stage to rest, and starts its branch. */
nsp_status nsp_modifier_start(nsp_stage *stage);

static inline nsp_status nsp_modifier_pull(nsp_stage *stage, const nsp_batch **batch)
{
    return nsp_pipeline_next(&stage->branches->pipeline, batch);
}

/** Starts, and hands all of the branch's output to `take`, which pins the terms if it keeps ids. */
nsp_status nsp_modifier_drain(nsp_stage *stage,
                              nsp_status (*take)(nsp_stage *stage, const nsp_batch *batch));

#endif

/* FILTER and BIND. */
#include "query/stages/stages.h"

typedef struct {
    nsp_stage stage;
    nsp_program *program;
    nsp_id *results;
} compute_stage;

static nsp_status next_filtered(nsp_stage *stage)
{
    const compute_stage *const self = (compute_stage *)stage;
    stage->done = true;
    NSP_TRY(nsp_program_filter(self->program, stage->in, stage->selection, &stage->out.rows));
    stage->parents = stage->out.rows == stage->in->rows ? NULL : stage->selection;
    return NSP_OK;
}

/* Within EXISTS the variable may have a value already, with which the result has to agree. */
static void join_with_bound(nsp_stage *stage, nsp_id *results, const nsp_id *bound)
{
    size_t kept = 0;
    for (size_t row = 0; row < stage->in->rows; row++) {
        const nsp_id result = results[row];
        stage->selection[kept] = (uint32_t)row;
        results[kept] = result != NSP_NO_ID ? result : bound[row];
        kept += result == NSP_NO_ID || bound[row] == NSP_NO_ID || result == bound[row];
    }
    stage->out.rows = kept;
    stage->parents = stage->selection;
}

static nsp_status next_bound(nsp_stage *stage)
{
    const compute_stage *const self = (compute_stage *)stage;
    stage->done = true;
    stage->out.rows = stage->in->rows;
    stage->parents = NULL;
    NSP_TRY(nsp_program_evaluate(self->program, stage->in, self->results));
    const nsp_id *const bound = stage->in->columns[stage->op->variable];
    if (bound)
        join_with_bound(stage, self->results, bound);
    return NSP_OK;
}

static const nsp_stage_class filter_class = {"filter", sizeof(compute_stage), NULL, next_filtered,
                                             NULL};
static const nsp_stage_class bind_class = {"bind", sizeof(compute_stage), NULL, next_bound, NULL};

nsp_status nsp_add_filter(const nsp_site *site, const nsp_op *op, nsp_set live)
{
    nsp_stage *stage = NULL;
    NSP_TRY(nsp_stage_add(site, &filter_class, op, op->scope, live, &stage));
    return nsp_program_new(site->execution->calculator, op->expr,
                           &((compute_stage *)stage)->program);
}

nsp_status nsp_add_bind(const nsp_site *site, const nsp_op *op, nsp_set live)
{
    nsp_stage *stage = NULL;
    NSP_TRY(nsp_stage_add(site, &bind_class, op, op->scope, live, &stage));
    compute_stage *const self = (compute_stage *)stage;
    self->results =
        stage->makes.count > 0 ? nsp_stage_column(stage, 0) : nsp_new_columns(site->execution, 1);
    return self->results ? nsp_program_new(site->execution->calculator, op->expr, &self->program)
                         : NSP_ERR_NO_MEMORY;
}

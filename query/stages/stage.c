#include "query/stages/stage.h"

enum { FIRST_LIMIT = 16, LIMIT_GROWTH = 4 };

static void release(void *object)
{
    nsp_stage *const stage = object;
    if (stage->class_->rest)
        stage->class_->rest(stage);
}

nsp_status nsp_stage_add(const nsp_site *site, const nsp_stage_class *class_, const nsp_op *op,
                         nsp_set makes, nsp_set live, nsp_stage **stage)
{
    nsp_execution *const execution = site->execution;
    nsp_sets *const sets = execution->sets;
    nsp_pipeline *const pipeline = site->pipeline;
    NSP_TRY(nsp_task_spend(execution->task, sets->variable_count));
    nsp_stage *const added = nsp_arena_allocate_owner(&execution->arena, class_->size, release);
    if (!added)
        return NSP_ERR_NO_MEMORY;
    const nsp_set made = nsp_set_without(sets, nsp_set_common(sets, makes, live), site->certain);
    const nsp_set carried = nsp_set_without(sets, nsp_set_common(sets, site->maybe, live), made);
    *added = (nsp_stage){
        .class_ = class_,
        .execution = execution,
        .op = op,
        .graph = site->graph,
        .before = pipeline->last,
        .bound = site->certain,
        .expected_rows = -1,
        .out.columns = NSP_ARENA_NEW(&execution->arena, nsp_id *, sets->variable_count),
        .makes = nsp_set_list(sets, made),
        .carries = nsp_set_list(sets, carried),
    };
    added->made = nsp_new_columns(execution, added->makes.count);
    added->carried = nsp_new_columns(execution, added->carries.count);
    added->selection = nsp_new_columns(execution, 1);
    if (!added->out.columns || !added->made || !added->carried || !added->selection)
        return NSP_ERR_NO_MEMORY;
    NSP_TRY(sets->status);
    *(pipeline->last ? &pipeline->last->after : &pipeline->first) = added;
    *stage = pipeline->last = added;
    return NSP_PUSH(execution->task->heap, &execution->stages, added);
}

static nsp_status measure(nsp_stage *stage, nsp_status (*work)(nsp_stage *stage))
{
    const double began = nsp_seconds_now();
    const nsp_status status = work(stage);
    stage->measured.seconds += nsp_seconds_now() - began;
    return status;
}

static nsp_status perform(nsp_stage *stage, nsp_status (*work)(nsp_stage *stage))
{
    return NSP_UNLIKELY(stage->execution->purpose == NSP_TO_MEASURE) ? measure(stage, work)
                                                                     : work(stage);
}

static nsp_status start(nsp_stage *stage, const nsp_batch *in)
{
    stage->in = in;
    stage->done = false;
    stage->limit = nsp_min(nsp_max(FIRST_LIMIT, 2 * in->rows), stage->execution->batch_rows);
    stage->terms_end = nsp_terms_end(&stage->execution->terms);
    stage->measured.starts++;
    return stage->class_->start ? perform(stage, stage->class_->start) : NSP_OK;
}

static void carry(nsp_stage *stage)
{
    for (size_t i = 0; i < stage->carries.count; i++) {
        const nsp_var variable = stage->carries.items[i];
        nsp_id *const column = stage->in->columns[variable];
        stage->out.columns[variable] =
            stage->parents ? nsp_gather(stage->carried + i * stage->execution->batch_rows, column,
                                        stage->parents, stage->out.rows)
                           : column;
    }
}

static nsp_status advance(nsp_stage *stage)
{
    nsp_execution *const execution = stage->execution;
    /* All that came of the last output has been used up. Branches may still hold newer terms. */
    if (!stage->branches || stage->drains_branches)
        NSP_TRY(nsp_execution_drop_terms(execution, stage->terms_end));
    stage->out.rows = 0;
    NSP_TRY(perform(stage, stage->class_->next));
    stage->measured.rows += stage->out.rows;
    stage->limit = nsp_min(LIMIT_GROWTH * stage->limit, execution->batch_rows);
    if (stage->out.rows > 0)
        carry(stage);
    if (stage->parents)
        nsp_calculator_next_batch(execution->calculator);
    return nsp_task_spend(execution->task, stage->out.rows + FIRST_LIMIT);
}

nsp_status nsp_pipeline_start(nsp_pipeline *pipeline, const nsp_batch *in)
{
    pipeline->current = pipeline->first;
    pipeline->untouched = pipeline->first ? NULL : in;
    return pipeline->first ? start(pipeline->first, in) : NSP_OK;
}

nsp_status nsp_pipeline_next(nsp_pipeline *pipeline, const nsp_batch **out)
{
    *out = pipeline->untouched;
    pipeline->untouched = NULL;
    for (nsp_stage *stage = NULL; !*out && (stage = pipeline->current) != NULL;) {
        if (stage->done) {
            pipeline->current = stage->before;
            continue;
        }
        NSP_TRY(advance(stage));
        if (stage->out.rows == 0)
            continue;
        if (stage->after) {
            pipeline->current = stage->after;
            NSP_TRY(start(stage->after, &stage->out));
        } else {
            *out = &stage->out;
        }
    }
    return NSP_OK;
}

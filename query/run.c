#include "query/run.h"

#include "index/revision.h"
#include "query/plan.h"

enum { LEFTOVER_TERMS = 4096 };

nsp_status nsp_run_plan(nsp_run *run, nsp_task *task, nsp_snapshot *snapshot, const nsp_tree *tree,
                        const nsp_query_settings *settings, nsp_purpose purpose)
{
    nsp_execution *const execution = &run->execution;
    const double began = purpose == NSP_TO_MEASURE ? nsp_seconds_now() : 0;
    run->pipeline = (nsp_pipeline){0};
    run->has_run = false;
    if (snapshot->revision)
        nsp_revision_count_run(snapshot->revision);
    run->shortfalls = nsp_snapshot_shortfalls(snapshot);
    NSP_TRY(nsp_execution_init(execution, task, snapshot, tree, settings));
    execution->purpose = purpose;
    nsp_sets *const sets = execution->sets;
    run->unit = (nsp_batch){1, NSP_ARENA_NEW(&execution->arena, nsp_id *, sets->variable_count)};
    if (!run->unit.columns)
        return NSP_ERR_NO_MEMORY;
    nsp_site site = nsp_first_site(execution, &run->pipeline, NULL);
    NSP_TRY(nsp_execution_new_graph(execution, NSP_NO_ID, &site.graph));
    NSP_TRY(nsp_plan_join(&site, &execution->algebra.root,
                          nsp_set_of(sets, execution->algebra.columns)));
    run->planned_end = nsp_terms_end(&execution->terms);
    run->planning_seconds = purpose == NSP_TO_MEASURE ? nsp_seconds_now() - began : 0;
    return nsp_run_check(run);
}

nsp_status nsp_run_start(nsp_run *run, const nsp_term *given)
{
    nsp_execution *const execution = &run->execution;
    const nsp_algebra *const algebra = &execution->algebra;
    if (algebra->service) {
        const nsp_tree *const tree = execution->tree;
        const nsp_place place = nsp_tree_place(tree, algebra->service->offset);
        return nsp_fail_at(execution->task, NSP_ERR_UNSUPPORTED, &place,
                           "SERVICE is not supported: a query never reads the network");
    }
    for (size_t i = 0; i < algebra->given_count; i++)
        NSP_TRY(nsp_terms_intern(&execution->terms, &given[i], &algebra->given[i]));
    nsp_execution_pin_terms(execution);
    if (run->has_run && execution->dataset.snapshot->revision)
        nsp_revision_count_run(execution->dataset.snapshot->revision);
    run->has_run = true;
    nsp_calculator_restart(execution->calculator);
    return nsp_pipeline_start(&run->pipeline, &run->unit);
}

static void rest_stages(const nsp_execution *execution)
{
    for (size_t i = 0; i < execution->stages.count; i++) {
        nsp_stage *const stage = execution->stages.items[i];
        if (stage->class_->rest)
            stage->class_->rest(stage);
    }
}

nsp_status nsp_run_again(nsp_run *run, const nsp_id *given)
{
    const nsp_algebra *const algebra = &run->execution.algebra;
    rest_stages(&run->execution);
    for (size_t i = 0; i < algebra->given_count; i++)
        algebra->given[i] = given[i];
    return nsp_pipeline_start(&run->pipeline, &run->unit);
}

nsp_status nsp_run_next(nsp_run *run, const nsp_batch **batch)
{
    NSP_TRY(nsp_task_poll(run->execution.task));
    NSP_TRY(nsp_pipeline_next(&run->pipeline, batch));
    return nsp_run_check(run);
}

bool nsp_run_rest(nsp_run *run)
{
    nsp_execution *const execution = &run->execution;
    rest_stages(execution);
    /* DESCRIBE makes its matchers anew in each run. */
    for (size_t i = 0; i < execution->graphs.count; i++) {
        nsp_active_graph *const graph = execution->graphs.items[i];
        if (graph->view.remembers || execution->tree->form == NSP_FORM_DESCRIBE)
            nsp_active_graph_close(graph);
    }
    return nsp_terms_end(&execution->terms) - run->planned_end < LEFTOVER_TERMS;
}

void nsp_run_free(nsp_run *run)
{
    nsp_execution_free(&run->execution);
}

#include "query/execution.h"

enum {
    /* A plan has about a stage for each operation, and each up to a column for each variable. */
    PLAN_CELLS = 1 << 22,
    FEWEST_BATCH_ROWS = 4,
    WORTH_DROPPING = 1 << 14
};

nsp_status nsp_execution_init(nsp_execution *execution, nsp_task *task, nsp_snapshot *snapshot,
                              const nsp_tree *tree, const nsp_query_settings *settings)
{
    *execution = (nsp_execution){.task = task,
                                 .tree = tree,
                                 .arena.heap = task->heap,
                                 .terms = {.task = task, .stored = &snapshot->dictionary},
                                 .sets = &execution->algebra.sets};
    nsp_terms *const terms = &execution->terms;
    NSP_TRY(nsp_regime_init(&execution->regime, terms, settings->entailment));
    NSP_TRY(nsp_dataset_open(&execution->dataset, snapshot, terms, tree, settings->merge_all));
    NSP_TRY(nsp_calculator_new(terms, tree, &execution->calculator));
    NSP_TRY(
        nsp_algebra_build(&execution->arena, terms, tree, settings->given, &execution->algebra));
    const size_t variables = execution->sets->variable_count;
    execution->batch_rows =
        nsp_max(FEWEST_BATCH_ROWS,
                nsp_min(NSP_BATCH_ROWS, PLAN_CELLS / variables / execution->algebra.op_count));
    return NSP_OK;
}

void nsp_execution_free(nsp_execution *execution)
{
    nsp_arena_free(&execution->arena);
    NSP_VECTOR_FREE(&execution->stages);
    NSP_VECTOR_FREE(&execution->graphs);
    nsp_calculator_free(execution->calculator);
    execution->calculator = NULL;
    nsp_dataset_free(&execution->dataset);
    nsp_regime_free(&execution->regime);
    nsp_terms_free(&execution->terms);
}

static void close_graph(void *active)
{
    nsp_active_graph_close(active);
}

nsp_status nsp_execution_new_graph(nsp_execution *execution, nsp_id name, nsp_active_graph **active)
{
    *active = nsp_arena_allocate_owner(&execution->arena, sizeof **active, close_graph);
    if (!*active)
        return NSP_ERR_NO_MEMORY;
    (*active)->dataset = &execution->dataset;
    (*active)->regime = &execution->regime;
    (*active)->name = name;
    return NSP_PUSH(execution->task->heap, &execution->graphs, *active);
}

nsp_status nsp_execution_drop_terms(nsp_execution *execution, nsp_id end)
{
    nsp_terms *const terms = &execution->terms;
    const size_t kept_end = nsp_max(end, execution->pinned_end);
    const size_t kept = kept_end - nsp_terms_stored_end(terms);
    if (nsp_terms_end(terms) < kept_end + kept + WORTH_DROPPING)
        return NSP_OK;
    nsp_calculator_forget_own_terms(execution->calculator);
    return nsp_terms_truncate(terms, (nsp_id)kept_end);
}

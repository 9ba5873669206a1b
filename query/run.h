/* A query, planned for one snapshot and run any number of times. */
#ifndef NSP_QUERY_RUN_H
#define NSP_QUERY_RUN_H

#include "query/stages/stage.h"

/** It must not move. A zeroed one can be freed. */
typedef struct {
    nsp_execution execution;
    nsp_pipeline pipeline;
    nsp_batch unit;    /* one row that binds nothing */
    size_t shortfalls; /* of the snapshot, before the plan read it */
    bool has_run;
    double planning_seconds; /* if it is measured */
    nsp_id planned_end;      /* of the terms that the plan refers to */
} nsp_run;

/** `snapshot` and `tree` must outlive the run. After a failure it must still be freed. */
nsp_status nsp_run_plan(nsp_run *run, nsp_task *task, nsp_snapshot *snapshot, const nsp_tree *tree,
                        const nsp_query_settings *settings, nsp_purpose purpose);

/** `given` has a term for each of the settings' given variables. */
nsp_status nsp_run_start(nsp_run *run, const nsp_term *given);

/** Starts a run that is going on afresh, with other ids for the given variables. What its views
 *  have learnt about the graph stays. */
nsp_status nsp_run_again(nsp_run *run, const nsp_id *given);

/** Fails if what has been read since the plan was made cannot be relied on. */
static inline nsp_status nsp_run_check(const nsp_run *run)
{
    return nsp_snapshot_check(run->execution.dataset.snapshot, run->shortfalls);
}

/** As nsp_pipeline_next. The result's columns are `execution.algebra.columns`. */
nsp_status nsp_run_next(nsp_run *run, const nsp_batch **batch);

/** Ends a run that has not failed: no answer or memo survives it. Returns false if the plan has
 *  gathered so many terms that it is better made anew. */
bool nsp_run_rest(nsp_run *run);

void nsp_run_free(nsp_run *run);

#endif

/* Stages, and the pipelines that they form.
 *
 * A stage takes a batch and extends its rows: each row that comes out has a parent among those that
 * went in. A stage writes only the variables that it binds. The pipeline copies over the others
 * that are still needed, and drives the stages in a loop, so that its length costs no stack. */
#ifndef NSP_QUERY_STAGES_STAGE_H
#define NSP_QUERY_STAGES_STAGE_H

#include "query/execution.h"

/** A zeroed pipeline is empty, and gives back the batch that it is started with. */
typedef struct {
    nsp_stage *first, *last;
    nsp_stage *current;         /* the one to ask next, if any */
    const nsp_batch *untouched; /* the input of an empty pipeline, until it is given back */
} nsp_pipeline;

/** What is known of the rows at a point in a pipeline. */
typedef struct {
    nsp_execution *execution;
    nsp_pipeline *pipeline;
    nsp_active_graph *graph;
    nsp_set certain, maybe; /* bound in every row; in some */
    nsp_set substituted;    /* by an EXISTS around: these are constants, visible in every scope */
    bool has_one_row_at_most;
    double rows;           /* expected */
    bool repeats_are_moot; /* what follows cares whether a row comes, not how often */
} nsp_site;

/** The site of the one row that binds nothing. */
static inline nsp_site nsp_first_site(nsp_execution *execution, nsp_pipeline *pipeline,
                                      nsp_active_graph *graph)
{
    const nsp_set none = execution->sets->empty;
    return (nsp_site){execution, pipeline, graph, none, none, none, .has_one_row_at_most = true,
                      .rows = 1};
}

typedef struct {
    const char *name;
    size_t size;
    /** Drops any work on earlier input, and begins on `in`. May be NULL. */
    nsp_status (*start)(nsp_stage *stage);
    /** Sets `out.rows`, which may be 0, `parents` and the columns of `makes`; and `done` if no more
     *  rows follow from this input. */
    nsp_status (*next)(nsp_stage *stage);
    /** Forgets all that a run has gathered, and frees it. May be NULL. */
    void (*rest)(nsp_stage *stage);
} nsp_stage_class;

/** A pipeline that a stage drives. */
typedef struct nsp_branch {
    nsp_pipeline pipeline;
    struct nsp_branch *next;
} nsp_branch;

/** The first member of each kind of stage. */
struct nsp_stage {
    const nsp_stage_class *class_;
    nsp_execution *execution;
    const nsp_op *op;
    nsp_active_graph *graph;
    nsp_stage *before, *after;
    nsp_branch *branches;
    bool drains_branches; /* they are never left in the middle of their output */
    nsp_set bound;        /* in every row of the input */
    double expected_rows; /* for explaining; negative if there is no estimate */

    struct {
        uint64_t starts, rows;
        double seconds; /* with those of its branches */
    } measured;

    const nsp_batch *in;
    nsp_batch out;
    const uint32_t *parents; /* for each row of `out`, its row in `in`; NULL if that is the same */
    size_t limit;            /* rows worth making now: few at first, since few may be wanted */
    bool done;
    nsp_id terms_end; /* when it was started */

    nsp_vars makes, carries;
    nsp_id *made, *carried; /* a column for each of those */
    uint32_t *selection;    /* room for a batch's parents; at first, all are row 0 */
};

/** Appends a zeroed stage that binds the variables of `makes` that are `live` after it. */
nsp_status nsp_stage_add(const nsp_site *site, const nsp_stage_class *class_, const nsp_op *op,
                         nsp_set makes, nsp_set live, nsp_stage **stage);

/** Room for `count` columns, end to end, or NULL. */
static inline nsp_id *nsp_new_columns(nsp_execution *execution, size_t count)
{
    return NSP_ARENA_NEW(&execution->arena, nsp_id, count * execution->batch_rows);
}

/** The stage's own column for the variable at `index` in `makes`, which it puts into `out`. */
static inline nsp_id *nsp_stage_column(nsp_stage *stage, size_t index)
{
    nsp_id *const column = stage->made + index * stage->execution->batch_rows;
    return stage->out.columns[stage->makes.items[index]] = column;
}

/** The same by variable; NULL if the stage does not make it. */
static inline nsp_id *nsp_stage_column_for(nsp_stage *stage, nsp_var variable)
{
    const nsp_ids makes = {stage->makes.items, stage->makes.count};
    return nsp_ids_contain(makes, variable)
               ? nsp_stage_column(stage, nsp_ids_lower_bound(makes, variable))
               : NULL;
}

/** Copies the chosen rows of a column into `to`, and returns that; NULL for a NULL column. */
static inline nsp_id *nsp_gather(nsp_id *to, const nsp_id *column, const uint32_t *rows,
                                 size_t count)
{
    for (size_t i = 0; column && i < count; i++)
        to[i] = column[rows[i]];
    return column ? to : NULL;
}

/** `in` must stay as it is until the pipeline has ended or is started again. */
nsp_status nsp_pipeline_start(nsp_pipeline *pipeline, const nsp_batch *in);

/** The next batch, which is not empty and is good until the next call; NULL after the last. */
nsp_status nsp_pipeline_next(nsp_pipeline *pipeline, const nsp_batch **out);

#endif

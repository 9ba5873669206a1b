/* What the planner and the stages of one query share. */
#ifndef NSP_QUERY_EXECUTION_H
#define NSP_QUERY_EXECUTION_H

#include "query/active_graph.h"
#include "query/algebra.h"
#include "query/expr/expr.h"

typedef struct nsp_stage nsp_stage;

/** What a plan is made for. */
typedef enum {
    NSP_TO_ANSWER,
    NSP_TO_EXPLAIN, /* it gets estimates even where it has no choice to make */
    NSP_TO_MEASURE  /* that too, and its stages count their rows and time */
} nsp_purpose;

/** It must not move. A zeroed one can be freed. */
typedef struct {
    nsp_task *task;
    const nsp_tree *tree;
    nsp_arena arena;
    nsp_terms terms;
    nsp_id pinned_end; /* the terms below it may be referred to from anywhere */
    nsp_regime regime;
    nsp_dataset dataset;
    nsp_calculator *calculator;
    nsp_algebra algebra;
    nsp_sets *sets;
    size_t batch_rows; /* less than NSP_BATCH_ROWS if the query is very large */
    nsp_purpose purpose;
    NSP_VECTOR(nsp_stage *) stages;
    NSP_VECTOR(nsp_active_graph *) graphs;
} nsp_execution;

typedef struct {
    nsp_entailment entailment;
    bool merge_all; /* the default graph is the union of all */
    nsp_vars given; /* the variables whose values come from the host */
} nsp_query_settings;

/** `snapshot` and `tree` must outlive the execution. After a failure it must still be freed. */
nsp_status nsp_execution_init(nsp_execution *execution, nsp_task *task, nsp_snapshot *snapshot,
                              const nsp_tree *tree, const nsp_query_settings *settings);

void nsp_execution_free(nsp_execution *execution);

/** `name` is a graph of the dataset, or NSP_NO_ID. */
nsp_status nsp_execution_new_graph(nsp_execution *execution, nsp_id name,
                                   nsp_active_graph **active);

/** Says that the terms made so far are kept somewhere other than in a batch. */
static inline void nsp_execution_pin_terms(nsp_execution *execution)
{
    execution->pinned_end = nsp_terms_end(&execution->terms);
}

/** Says that no batch refers to the terms from `end` on. Once they are many, they are dropped,
 *  which lets a query compute terms for ever in constant memory. */
nsp_status nsp_execution_drop_terms(nsp_execution *execution, nsp_id end);

#endif

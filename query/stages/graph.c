/* GRAPH with a variable: the branch runs once for each graph, on the rows that name it or none. */
#include "base/sort.h"
#include "query/estimate.h"
#include "query/stages/feed.h"
#include "query/stages/stages.h"

typedef struct {
    nsp_id name;
    uint32_t row;
} named_row;

typedef struct {
    nsp_stage stage;
    nsp_feed feed;
    nsp_active_graph *inner;
    nsp_id *names;     /* the variable's column, as the branch gets it */
    named_row *rows;   /* the input, sorted by name; then as much spare room */
    size_t unnamed;    /* how many of them leave the variable unbound */
    size_t next_row;   /* the first that names a graph still to come */
    size_t next_graph; /* in the dataset */
    bool running;
} graph_stage;

static nsp_status start(nsp_stage *stage)
{
    graph_stage *const self = (graph_stage *)stage;
    const size_t count = stage->in->rows;
    self->unnamed = 0;
    for (size_t row = 0; row < count; row++) {
        const nsp_id name = nsp_batch_get(stage->in, stage->op->graph_name.variable, row);
        self->rows[row] = (named_row){name, (uint32_t)row};
        self->unnamed += name == NSP_NO_ID;
    }
    self->next_row = self->unnamed;
    self->next_graph = 0;
    self->running = false;
    return nsp_sort_records(stage->execution->task, (uint32_t *)self->rows,
                            (uint32_t *)(self->rows + count), count, 2, 0);
}

/* The next graph that may have rows to run on, or NSP_NO_ID. */
static nsp_id next_name(graph_stage *self)
{
    const nsp_ids named = nsp_dataset_named(&self->stage.execution->dataset);
    if (self->unnamed > 0)
        return self->next_graph < named.count ? named.items[self->next_graph++] : NSP_NO_ID;
    for (; self->next_row < self->stage.in->rows; self->next_row++)
        if (nsp_ids_contain(named, self->rows[self->next_row].name))
            return self->rows[self->next_row].name;
    return NSP_NO_ID;
}

static nsp_status run_on(graph_stage *self, nsp_id name)
{
    nsp_stage *const stage = &self->stage;
    size_t count = 0;
    for (; count < self->unnamed; count++)
        stage->selection[count] = self->rows[count].row;
    for (; self->next_row < stage->in->rows && self->rows[self->next_row].name <= name;
         self->next_row++)
        if (self->rows[self->next_row].name == name)
            stage->selection[count++] = self->rows[self->next_row].row;
    nsp_feed_some(&self->feed, stage->selection, count);
    for (size_t row = 0; row < count; row++)
        self->names[row] = name;
    self->feed.batch.columns[stage->op->graph_name.variable] = self->names;
    nsp_active_graph_select(self->inner, name);
    NSP_TRY(nsp_execution_drop_terms(stage->execution, stage->terms_end));
    return nsp_pipeline_start(&stage->branches->pipeline, &self->feed.batch);
}

static nsp_status next(nsp_stage *stage)
{
    graph_stage *const self = (graph_stage *)stage;
    if (!self->running) {
        const nsp_id name = next_name(self);
        stage->done = name == NSP_NO_ID;
        if (stage->done)
            return NSP_OK;
        NSP_TRY(run_on(self, name));
    }
    const nsp_batch *batch = NULL;
    NSP_TRY(nsp_pipeline_next(&stage->branches->pipeline, &batch));
    self->running = batch != NULL;
    if (batch)
        nsp_feed_adopt(&self->feed, batch);
    return NSP_OK;
}

static const nsp_stage_class graph_class = {"graph", sizeof(graph_stage), start, next, NULL};

nsp_status nsp_add_graph(const nsp_site *site, nsp_op *op, nsp_set live, nsp_plan_fn plan)
{
    nsp_execution *const execution = site->execution;
    nsp_stage *stage = NULL;
    NSP_TRY(nsp_stage_add(site, &graph_class, op, op->scope, live, &stage));
    graph_stage *const self = (graph_stage *)stage;
    NSP_TRY(nsp_feed_init(&self->feed, stage, site, op->mentions));
    NSP_TRY(nsp_execution_new_graph(execution, nsp_typical_graph(execution), &self->inner));
    self->names = nsp_new_columns(execution, 1);
    self->rows = NSP_ARENA_NEW(&execution->arena, named_row, 2 * execution->batch_rows);
    if (!self->names || !self->rows)
        return NSP_ERR_NO_MEMORY;

    nsp_branch *last = NULL;
    nsp_site inside;
    NSP_TRY(nsp_feed_add_branch(&self->feed, site, &last, &inside));
    inside.graph = self->inner;
    inside.certain = nsp_set_with(execution->sets, inside.certain, op->graph_name.variable);
    inside.maybe = nsp_set_with(execution->sets, inside.maybe, op->graph_name.variable);
    return plan(&inside, op->parts, nsp_feed_live(&self->feed, false));
}

/* GROUP BY and the aggregates, by hashing. Without keys there is one group, even of no rows. */
#include "query/row_set.h"
#include "query/stages/modifier.h"

typedef struct {
    nsp_accumulator *accumulator;
    nsp_row_set seen; /* for DISTINCT: a group's number, and the arguments */
} running_aggregate;

typedef struct {
    nsp_modifier modifier;
    nsp_row_set groups;
    running_aggregate *aggregates;
    const nsp_id **columns;
    uint32_t *row_groups; /* the number of each row's group */
    /* For DISTINCT: the rows that are no repeats, with their groups and values. */
    uint32_t *fresh, *fresh_groups;
    nsp_id *fresh_values;
    const nsp_id *unbound; /* a column of errors */
    size_t emitted;
} aggregate_stage;

static void rest(nsp_stage *stage)
{
    aggregate_stage *const self = (aggregate_stage *)stage;
    nsp_row_set_free(&self->groups);
    for (size_t i = 0; self->aggregates && i < stage->op->aggregate_count; i++) {
        nsp_accumulator_free(self->aggregates[i].accumulator);
        self->aggregates[i].accumulator = NULL;
        nsp_row_set_free(&self->aggregates[i].seen);
    }
    self->emitted = 0;
}

static nsp_status find_accumulator(aggregate_stage *self, size_t index, nsp_accumulator **found)
{
    const nsp_stage *const stage = &self->modifier.stage;
    nsp_accumulator **const kept = &self->aggregates[index].accumulator;
    if (!*kept)
        NSP_TRY(nsp_accumulator_new(stage->execution->calculator, stage->op->aggregates[index].call,
                                    kept));
    *found = *kept;
    return NSP_OK;
}

static nsp_status accumulate(aggregate_stage *self, size_t index, const nsp_batch *batch,
                             const uint32_t *groups)
{
    const nsp_aggregate *const aggregate = &self->modifier.stage.op->aggregates[index];
    const nsp_id *values = NULL;
    size_t count = batch->rows;
    if (aggregate->call->argument_count > 0) {
        values = batch->columns[aggregate->arguments.items[0]];
        values = values ? values : self->unbound;
    }
    if (aggregate->call->distinct) {
        self->columns[0] = groups;
        for (size_t i = 0; i < aggregate->arguments.count; i++)
            self->columns[i + 1] = batch->columns[aggregate->arguments.items[i]];
        NSP_TRY(
            nsp_row_set_add_new(&self->aggregates[index].seen, self->columns, &count, self->fresh));
        groups = nsp_gather(self->fresh_groups, groups, self->fresh, count);
        values = nsp_gather(self->fresh_values, values, self->fresh, count);
    }
    nsp_accumulator *accumulator = NULL;
    NSP_TRY(find_accumulator(self, index, &accumulator));
    if (count > 0 && (aggregate->call->distinct || nsp_accumulator_keeps_ids(accumulator)))
        nsp_execution_pin_terms(self->modifier.stage.execution);
    return nsp_accumulator_add(accumulator, groups, values, count);
}

static nsp_status take(nsp_stage *stage, const nsp_batch *batch)
{
    aggregate_stage *const self = (aggregate_stage *)stage;
    const nsp_vars keys = stage->op->variables;
    for (size_t i = 0; i < keys.count; i++)
        self->columns[i] = batch->columns[keys.items[i]];
    const size_t known_groups = self->groups.count;
    if (keys.count > 0)
        NSP_TRY(nsp_row_set_add(&self->groups, self->columns, batch->rows, self->row_groups));
    if (self->groups.count > known_groups)
        nsp_execution_pin_terms(stage->execution);
    for (size_t i = 0; i < stage->op->aggregate_count; i++)
        NSP_TRY(accumulate(self, i, batch, keys.count > 0 ? self->row_groups : NULL));
    return NSP_OK;
}

static nsp_status start(nsp_stage *stage)
{
    return nsp_modifier_drain(stage, take);
}

static nsp_status next(nsp_stage *stage)
{
    aggregate_stage *const self = (aggregate_stage *)stage;
    const nsp_op *const op = stage->op;
    const size_t width = op->variables.count;
    const size_t group_count = width > 0 ? self->groups.count : 1;
    const size_t rows = nsp_min(stage->limit, group_count - self->emitted);
    for (size_t i = 0; i < width; i++) {
        nsp_id *const column = nsp_stage_column_for(stage, op->variables.items[i]);
        for (size_t row = 0; column && row < rows; row++)
            column[row] = self->groups.cells.items[(self->emitted + row) * width + i];
    }
    for (size_t i = 0; i < op->aggregate_count; i++) {
        nsp_id *const column = nsp_stage_column_for(stage, op->aggregates[i].call->variable);
        nsp_accumulator *accumulator = NULL;
        NSP_TRY(find_accumulator(self, i, &accumulator));
        for (size_t row = 0; column && row < rows; row++)
            NSP_TRY(
                nsp_accumulator_result(accumulator, (uint32_t)(self->emitted + row), &column[row]));
    }
    stage->out.rows = rows;
    self->emitted += rows;
    stage->done = self->emitted == group_count;
    return NSP_OK;
}

static const nsp_stage_class aggregate_class = {"group", sizeof(aggregate_stage), start, next,
                                                rest};

nsp_status nsp_add_aggregate(const nsp_site *site, nsp_op *op, nsp_set live, nsp_plan_fn plan)
{
    nsp_execution *const execution = site->execution;
    nsp_heap *const heap = execution->task->heap;
    nsp_word *const reads =
        nsp_set_copy(execution->sets, nsp_set_of(execution->sets, op->variables));
    size_t widest = op->variables.count;
    for (size_t i = 0; i < op->aggregate_count; i++) {
        const nsp_vars arguments = op->aggregates[i].arguments;
        for (size_t a = 0; a < arguments.count; a++)
            nsp_bit_set(reads, arguments.items[a]);
        widest = nsp_max(widest, arguments.count + 1);
    }
    nsp_stage *stage = NULL;
    NSP_TRY(nsp_modifier_add(site, &aggregate_class, op, reads, live, plan, &stage));

    aggregate_stage *const self = (aggregate_stage *)stage;
    self->groups = (nsp_row_set){.heap = heap, .width = op->variables.count};
    self->aggregates = NSP_ARENA_NEW(&execution->arena, running_aggregate, op->aggregate_count);
    self->columns = NSP_ARENA_NEW(&execution->arena, const nsp_id *, widest);
    self->row_groups = nsp_new_columns(execution, 5);
    if (!self->aggregates || !self->columns || !self->row_groups)
        return NSP_ERR_NO_MEMORY;
    self->fresh = self->row_groups + execution->batch_rows;
    self->fresh_groups = self->fresh + execution->batch_rows;
    self->fresh_values = self->fresh_groups + execution->batch_rows;
    self->unbound = self->fresh_values + execution->batch_rows;
    for (size_t i = 0; i < op->aggregate_count; i++)
        self->aggregates[i].seen =
            (nsp_row_set){.heap = heap, .width = op->aggregates[i].arguments.count + 1};
    return NSP_OK;
}

/* Hash joins and MINUS: an operation is evaluated on its own, into a table that rows look up.
 * The table is filled again only if the graph changes, or a value that EXISTS has substituted. */
#include "query/row_table.h"
#include "query/stages/feed.h"
#include "query/stages/stages.h"

typedef struct {
    nsp_stage stage;
    nsp_feed feed;
    nsp_var *variables;   /* of the table's columns */
    size_t *made_columns; /* where the table has each variable of `makes` */
    /* With an equation, the table's first column has the keys of its inner side. */
    nsp_program *outer, *inner;
    bool outer_may_wait; /* an error there is a variable that is bound later */
    nsp_id *outer_keys, *inner_keys;
    nsp_row_table table;
    bool is_filled;
    uint64_t generation; /* of the graph that it was filled from */
    nsp_id *parameters;  /* the substituted values that it was filled for */

    size_t row;
    bool row_is_open;
    nsp_id *key;
    nsp_table_lookup lookup;
} table_stage;

static void rest(nsp_stage *stage)
{
    table_stage *const self = (table_stage *)stage;
    nsp_row_table_free(&self->table);
    self->is_filled = false;
}

static nsp_status find_keys(const table_stage *self, bool outer, const nsp_batch *batch)
{
    nsp_id *const keys = outer ? self->outer_keys : self->inner_keys;
    NSP_TRY(nsp_program_evaluate(outer ? self->outer : self->inner, batch, keys));
    for (size_t row = 0; row < batch->rows; row++) {
        if (keys[row] != NSP_NO_ID)
            NSP_TRY(nsp_calculator_equality_key(self->stage.execution->calculator, keys[row],
                                                &keys[row]));
        else if (!outer || !self->outer_may_wait)
            keys[row] = UINT32_MAX - outer; /* an error equals nothing, not even another */
    }
    /* A key may be the id of a term that was just computed. */
    nsp_execution_pin_terms(self->stage.execution);
    return NSP_OK;
}

static nsp_status append(table_stage *self, const nsp_batch *batch)
{
    nsp_row_table *const table = &self->table;
    NSP_TRY(NSP_RESERVE(table->task->heap, &table->cells, batch->rows * table->width));
    if (self->inner)
        NSP_TRY(find_keys(self, false, batch));
    for (size_t row = 0; row < batch->rows; row++)
        for (size_t c = 0; c < table->width; c++)
            table->cells.items[table->cells.count++] =
                c == 0 && self->inner ? self->inner_keys[row]
                                      : nsp_batch_get(batch, self->variables[c], row);
    table->row_count += batch->rows;
    nsp_execution_pin_terms(self->stage.execution);
    return NSP_OK;
}

static nsp_status fill_for_row(table_stage *self)
{
    nsp_stage *const stage = &self->stage;
    bool is_good = self->is_filled && self->generation == stage->graph->generation;
    for (size_t i = 0; i < self->feed.passed.count; i++) {
        const nsp_id value = nsp_batch_get(stage->in, self->feed.passed.items[i], self->row);
        is_good &= self->parameters[i] == value;
        self->parameters[i] = value;
    }
    if (is_good)
        return NSP_OK;

    rest(stage);
    nsp_execution_pin_terms(stage->execution);
    nsp_feed_some(&self->feed, &(uint32_t){(uint32_t)self->row}, 1);
    nsp_pipeline *const pipeline = &stage->branches->pipeline;
    NSP_TRY(nsp_pipeline_start(pipeline, &self->feed.batch));
    for (;;) {
        const nsp_batch *batch = NULL;
        NSP_TRY(nsp_pipeline_next(pipeline, &batch));
        if (!batch)
            break;
        NSP_TRY(append(self, batch));
    }
    self->is_filled = true;
    self->generation = stage->graph->generation;
    return NSP_OK;
}

static nsp_status open_row(table_stage *self)
{
    NSP_TRY(fill_for_row(self));
    for (size_t c = 0; c < self->table.key_width; c++)
        self->key[c] = c == 0 && self->outer
                           ? self->outer_keys[self->row]
                           : nsp_batch_get(self->stage.in, self->variables[c], self->row);
    return nsp_table_lookup_start(&self->table, &self->lookup);
}

static nsp_status start(nsp_stage *stage)
{
    table_stage *const self = (table_stage *)stage;
    self->row = 0;
    self->row_is_open = false;
    return self->outer ? find_keys(self, true, stage->in) : NSP_OK;
}

static nsp_status next_joined(nsp_stage *stage)
{
    table_stage *const self = (table_stage *)stage;
    const size_t length = stage->execution->batch_rows;
    while (self->row < stage->in->rows && stage->out.rows < stage->limit) {
        if (!self->row_is_open)
            NSP_TRY(open_row(self));
        const nsp_id *const match = nsp_table_lookup_next(&self->table, &self->lookup);
        self->row_is_open = match != NULL;
        if (!match) {
            self->row++;
            continue;
        }
        for (size_t i = 0; i < stage->makes.count; i++) {
            const size_t c = self->made_columns[i];
            stage->made[i * length + stage->out.rows] =
                match[c] == NSP_NO_ID && c < self->table.key_width ? self->key[c] : match[c];
        }
        stage->selection[stage->out.rows++] = (uint32_t)self->row;
    }
    stage->done = self->row == stage->in->rows;
    return NSP_OK;
}

static nsp_status next_subtracted(nsp_stage *stage)
{
    table_stage *const self = (table_stage *)stage;
    for (; self->row < stage->in->rows; self->row++) {
        NSP_TRY(open_row(self));
        if (!nsp_table_lookup_next(&self->table, &self->lookup))
            stage->selection[stage->out.rows++] = (uint32_t)self->row;
    }
    stage->done = true;
    return NSP_OK;
}

static const nsp_stage_class join_class = {"hash join with", sizeof(table_stage), start,
                                           next_joined, rest};
static const nsp_stage_class equated_class = {"hash join on equal values with", sizeof(table_stage),
                                              start, next_joined, rest};
static const nsp_stage_class minus_class = {"hash minus", sizeof(table_stage), start,
                                            next_subtracted, rest};

/* The keys come first, then what else the stage makes. */
static nsp_status lay_out(table_stage *self, nsp_set key_set)
{
    nsp_stage *const stage = &self->stage;
    nsp_arena *const arena = &stage->execution->arena;
    const nsp_vars keys = nsp_set_list(stage->execution->sets, key_set);
    const size_t first = self->outer != NULL;
    const size_t key_width = first + keys.count;
    self->variables = NSP_ARENA_NEW(arena, nsp_var, key_width + stage->makes.count);
    self->made_columns = NSP_ARENA_NEW(arena, size_t, stage->makes.count);
    self->parameters = NSP_ARENA_NEW(arena, nsp_id, self->feed.passed.count);
    self->lookup.key = self->key = NSP_ARENA_NEW(arena, nsp_id, key_width);
    if (!self->variables || !self->made_columns || !self->parameters || !self->key)
        return NSP_ERR_NO_MEMORY;
    size_t width = first;
    for (; width < key_width; width++)
        self->variables[width] = keys.items[width - first];
    for (size_t i = 0; i < stage->makes.count; i++) {
        const nsp_var variable = stage->makes.items[i];
        const size_t c =
            nsp_bit_test(key_set, variable)
                ? first + nsp_ids_lower_bound((nsp_ids){keys.items, keys.count}, variable)
                : width++;
        self->variables[c] = variable;
        self->made_columns[i] = c;
        (void)nsp_stage_column(stage, i);
    }
    self->table =
        (nsp_row_table){.task = stage->execution->task, .key_width = key_width, .width = width};
    return stage->execution->sets->status;
}

static nsp_status compile(table_stage *self, nsp_equation equation)
{
    nsp_execution *const execution = self->stage.execution;
    self->outer_may_wait = equation.outer->kind == NSP_EXPR_VARIABLE;
    self->outer_keys = nsp_new_columns(execution, 1);
    self->inner_keys = nsp_new_columns(execution, 1);
    if (!self->outer_keys || !self->inner_keys)
        return NSP_ERR_NO_MEMORY;
    NSP_TRY(nsp_program_new(execution->calculator, equation.outer, &self->outer));
    return nsp_program_new(execution->calculator, equation.inner, &self->inner);
}

nsp_status nsp_add_equated_table(const nsp_site *site, nsp_op *op, nsp_equation equation,
                                 nsp_set live, nsp_plan_fn plan)
{
    nsp_sets *const sets = site->execution->sets;
    const bool subtracts = op->kind == NSP_OP_MINUS;
    nsp_op *const source = subtracts ? op->parts : op;
    const nsp_stage_class *const joins = equation.outer ? &equated_class : &join_class;
    nsp_stage *stage = NULL;
    NSP_TRY(nsp_stage_add(site, subtracts ? &minus_class : joins, op, op->scope, live, &stage));
    table_stage *const self = (table_stage *)stage;
    stage->parents = stage->selection;
    stage->drains_branches = true;
    if (equation.outer)
        NSP_TRY(compile(self, equation));
    self->lookup.must_overlap = subtracts;
    NSP_TRY(nsp_feed_init(&self->feed, stage, site,
                          nsp_set_common(sets, op->mentions, site->substituted)));
    const nsp_set shared = nsp_set_common(sets, source->scope, site->maybe);
    NSP_TRY(lay_out(self, nsp_set_without(sets, shared, site->substituted)));

    nsp_branch *last = NULL;
    nsp_site inside;
    NSP_TRY(nsp_feed_add_branch(&self->feed, site, &last, &inside));
    inside.has_one_row_at_most = true;
    inside.rows = 1;
    inside.repeats_are_moot |= subtracts;
    const size_t first = self->outer != NULL;
    const nsp_set stored =
        nsp_set_of(sets, (nsp_vars){self->variables + first, self->table.width - first});
    return plan(&inside, source, nsp_set_union(sets, stored, equation.reads));
}

nsp_status nsp_add_table(const nsp_site *site, nsp_op *op, nsp_set live, nsp_plan_fn plan)
{
    return nsp_add_equated_table(site, op, (nsp_equation){.reads = site->execution->sets->empty},
                                 live, plan);
}

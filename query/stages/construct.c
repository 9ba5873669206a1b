/* CONSTRUCT: the templates filled in for each solution. Only legal triples come out, each once. */
#include "query/row_set.h"
#include "query/stages/modifier.h"

/* A variable, a constant, or else the blank node of that number. */
typedef struct {
    nsp_slot slot;
    size_t blank;
} template_term;

typedef struct {
    nsp_modifier modifier;
    template_term *terms; /* three for each template */
    nsp_id *blanks;       /* those of the current solution */
    size_t blank_count;
    const nsp_batch *batch;
    size_t row, template;
    nsp_row_set seen;
    uint32_t *fresh;
} construct_stage;

static void rest(nsp_stage *stage)
{
    construct_stage *const self = (construct_stage *)stage;
    nsp_row_set_free(&self->seen);
    self->batch = NULL;
}

static nsp_status instantiate(construct_stage *self, nsp_id *const columns[NSP_POSITIONS])
{
    nsp_stage *const stage = &self->modifier.stage;
    nsp_execution *const execution = stage->execution;
    for (size_t i = 0; self->template == 0 && i < self->blank_count; i++)
        NSP_TRY(nsp_calculator_new_blank(execution->calculator, &self->blanks[i]));
    nsp_key triple;
    bool complete = true;
    for (size_t i = 0; i < NSP_POSITIONS; i++) {
        const template_term *const term = &self->terms[self->template * NSP_POSITIONS + i];
        if (term->slot.variable != NSP_NO_VAR)
            triple.at[i] = nsp_batch_get(self->batch, term->slot.variable, self->row);
        else
            triple.at[i] = term->slot.constant ? term->slot.constant : self->blanks[term->blank];
        columns[i][stage->out.rows] = triple.at[i];
        complete &= triple.at[i] != NSP_NO_ID;
    }
    stage->out.rows += complete &&
                       !nsp_terms_is_literal(&execution->terms, triple.at[NSP_SUBJECT]) &&
                       nsp_terms_kind(&execution->terms, triple.at[NSP_PREDICATE]) == NSP_IRI;
    return NSP_OK;
}

static nsp_status next(nsp_stage *stage)
{
    construct_stage *const self = (construct_stage *)stage;
    const size_t template_count = stage->execution->tree->template_count;
    if (template_count > 0 && (!self->batch || self->row == self->batch->rows)) {
        NSP_TRY(nsp_modifier_pull(stage, &self->batch));
        self->row = self->template = 0;
    }
    stage->done = !self->batch;
    if (!self->batch)
        return NSP_OK;

    nsp_id *const columns[] = {nsp_stage_column(stage, 0), nsp_stage_column(stage, 1),
                               nsp_stage_column(stage, 2)};
    while (self->row < self->batch->rows && stage->out.rows < stage->limit) {
        NSP_TRY(instantiate(self, columns));
        if (++self->template == template_count) {
            self->template = 0;
            self->row++;
        }
    }
    nsp_execution_pin_terms(stage->execution);
    NSP_TRY(nsp_row_set_add_new(&self->seen, (const nsp_id *const *)columns, &stage->out.rows,
                                self->fresh));
    for (size_t i = 0; i < NSP_POSITIONS; i++)
        (void)nsp_gather(columns[i], columns[i], self->fresh, stage->out.rows);
    return NSP_OK;
}

static const nsp_stage_class construct_class = {"construct", sizeof(construct_stage),
                                                nsp_modifier_start, next, rest};

static nsp_status compile_term(construct_stage *self, const nsp_node *node, nsp_dictionary *labels,
                               template_term *term)
{
    nsp_execution *const execution = self->modifier.stage.execution;
    if (node->variable != NSP_NO_VAR || node->term.kind != NSP_BLANK)
        return nsp_slot_of(&execution->terms, node, &term->slot);
    term->slot.variable = NSP_NO_VAR;
    nsp_id number = NSP_NO_ID;
    NSP_TRY(nsp_dictionary_add(execution->task, labels, &node->term, &number));
    term->blank = number - 1;
    self->blank_count = nsp_max(self->blank_count, number);
    return NSP_OK;
}

nsp_status nsp_add_construct(const nsp_site *site, nsp_op *op, nsp_set live, nsp_plan_fn plan)
{
    nsp_execution *const execution = site->execution;
    const nsp_tree *const tree = execution->tree;
    nsp_stage *stage = NULL;
    NSP_TRY(nsp_modifier_add(site, &construct_class, op, op->parts->scope, live, plan, &stage));
    construct_stage *const self = (construct_stage *)stage;
    self->seen = (nsp_row_set){.heap = execution->task->heap, .width = NSP_POSITIONS};
    const size_t term_count = NSP_POSITIONS * tree->template_count;
    self->terms = NSP_ARENA_NEW(&execution->arena, template_term, term_count);
    self->blanks = NSP_ARENA_NEW(&execution->arena, nsp_id, term_count);
    self->fresh = nsp_new_columns(execution, 1);

    nsp_dictionary labels = {0};
    nsp_status status = self->terms && self->blanks && self->fresh ? NSP_OK : NSP_ERR_NO_MEMORY;
    for (size_t i = 0; i < term_count && status == NSP_OK; i++) {
        const nsp_triple_pattern *const t = &tree->templates[i / NSP_POSITIONS];
        const nsp_node *const nodes[] = {&t->subject, &t->predicate, &t->object};
        status = compile_term(self, nodes[i % NSP_POSITIONS], &labels, &self->terms[i]);
    }
    nsp_dictionary_free(&labels);
    return status;
}

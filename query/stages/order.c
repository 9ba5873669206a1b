/* ORDER BY. Each key's terms are ranked once, and the rows then sorted by radix on the ranks.
 * With a limit, the rows are cut back to it whenever they have grown well past. */
#include "base/sort.h"
#include "query/stages/modifier.h"

enum { SLACK_ROWS = 4096 };

typedef struct {
    uint32_t rank, row;
} ranked_row;

typedef struct {
    nsp_modifier modifier;
    size_t width; /* the keys, then what the stage makes */
    nsp_id_vector cells;
    size_t row_count;
    /* With a limit, the cells have ids of these, so that the query can drop what it computes. */
    nsp_terms copies;
    size_t best_count; /* the first rows are sorted, and a row must beat the last of them */
    ranked_row *sorted;
    size_t emitted;
} order_stage;

static void rest(nsp_stage *stage)
{
    order_stage *const self = (order_stage *)stage;
    NSP_VECTOR_FREE(&self->cells);
    nsp_terms_free(&self->copies);
    nsp_release(self->sorted);
    self->sorted = NULL;
    self->row_count = self->best_count = self->emitted = 0;
}

/* `spare` is as large as `sorted`. */
static nsp_status sort_by_key(order_stage *self, size_t key, uint32_t *spare)
{
    const nsp_stage *const stage = &self->modifier.stage;
    for (size_t row = 0; row < self->row_count; row++)
        spare[row] = self->cells.items[row * self->width + key];
    NSP_TRY(nsp_calculator_rank(stage->execution->calculator, spare, self->row_count));
    const uint32_t flip = stage->op->descending[key] ? UINT32_MAX : 0;
    for (size_t i = 0; i < self->row_count; i++)
        self->sorted[i].rank = spare[self->sorted[i].row] ^ flip;
    return nsp_sort_records(stage->execution->task, (uint32_t *)self->sorted, spare,
                            self->row_count, 2, 0);
}

static nsp_status sort(order_stage *self)
{
    const nsp_stage *const stage = &self->modifier.stage;
    nsp_heap *const heap = stage->execution->task->heap;
    if (stage->op->limit != NSP_NO_LIMIT)
        NSP_TRY(nsp_terms_carry_over(&self->copies, &stage->execution->terms, self->cells.items,
                                     self->cells.count));
    nsp_terms_free(&self->copies);
    nsp_release(self->sorted);
    self->sorted = nsp_allocate(heap, self->row_count, sizeof *self->sorted);
    uint32_t *const spare = nsp_allocate(heap, self->row_count, sizeof *self->sorted);
    nsp_status status =
        self->sorted && spare && self->row_count <= UINT32_MAX ? NSP_OK : NSP_ERR_NO_MEMORY;
    for (size_t row = 0; status == NSP_OK && row < self->row_count; row++)
        self->sorted[row].row = (uint32_t)row;
    for (size_t key = stage->op->variables.count; status == NSP_OK && key-- > 0;)
        status = sort_by_key(self, key, spare);
    nsp_release(spare);
    return status;
}

static nsp_status cut_back(order_stage *self, size_t limit)
{
    NSP_TRY(sort(self));
    nsp_id_vector kept = {0};
    NSP_TRY(NSP_RESERVE(self->modifier.stage.execution->task->heap, &kept, limit * self->width));
    for (size_t i = 0; kept.items && i < limit; i++) {
        const nsp_id *const row = &self->cells.items[self->sorted[i].row * self->width];
        for (size_t c = 0; c < self->width; c++)
            kept.items[kept.count++] = row[c];
    }
    NSP_VECTOR_FREE(&self->cells);
    self->cells = kept;
    self->row_count = self->best_count = limit;
    return nsp_terms_carry_over(&self->modifier.stage.execution->terms, &self->copies, kept.items,
                                kept.count);
}

static nsp_status take(nsp_stage *stage, const nsp_batch *batch)
{
    order_stage *const self = (order_stage *)stage;
    const nsp_op *const op = stage->op;
    nsp_id_vector *const cells = &self->cells;
    NSP_TRY(NSP_RESERVE(stage->execution->task->heap, cells, batch->rows * self->width));
    nsp_terms *const terms = &stage->execution->terms;
    const size_t first_new = cells->count;
    nsp_id cutoff = self->best_count ? cells->items[(self->best_count - 1) * self->width] : 0;
    NSP_TRY(nsp_terms_carry_over(&self->copies, terms, &cutoff, 1));
    for (size_t row = 0; row < batch->rows; row++) {
        int order = 0;
        if (self->best_count > 0)
            NSP_TRY(nsp_calculator_compare(stage->execution->calculator,
                                           nsp_batch_get(batch, op->variables.items[0], row),
                                           cutoff, &order));
        if (op->descending[0] ? order < 0 : order > 0)
            continue;
        for (size_t i = 0; i < op->variables.count; i++)
            cells->items[cells->count++] = nsp_batch_get(batch, op->variables.items[i], row);
        for (size_t i = 0; i < stage->makes.count; i++)
            cells->items[cells->count++] = nsp_batch_get(batch, stage->makes.items[i], row);
        self->row_count++;
    }
    if (op->limit == NSP_NO_LIMIT)
        nsp_execution_pin_terms(stage->execution);
    else
        NSP_TRY(nsp_terms_carry_over(terms, &self->copies, cells->items + first_new,
                                     cells->count - first_new));
    return self->row_count > SLACK_ROWS && (self->row_count - SLACK_ROWS) / 2 > op->limit
               ? cut_back(self, (size_t)op->limit)
               : NSP_OK;
}

static nsp_status start(nsp_stage *stage)
{
    NSP_TRY(nsp_modifier_drain(stage, take));
    NSP_TRY(sort((order_stage *)stage));
    nsp_execution_pin_terms(stage->execution);
    return NSP_OK;
}

static nsp_status next(nsp_stage *stage)
{
    order_stage *const self = (order_stage *)stage;
    stage->out.rows = nsp_min(stage->limit, self->row_count - self->emitted);
    for (size_t i = 0; i < stage->makes.count; i++) {
        nsp_id *const column = nsp_stage_column(stage, i);
        const size_t c = stage->op->variables.count + i;
        for (size_t row = 0; row < stage->out.rows; row++)
            column[row] =
                self->cells.items[self->sorted[self->emitted + row].row * self->width + c];
    }
    self->emitted += stage->out.rows;
    stage->done = self->emitted == self->row_count;
    return NSP_OK;
}

static const nsp_stage_class order_class = {"order by", sizeof(order_stage), start, next, rest};

nsp_status nsp_add_order(const nsp_site *site, nsp_op *op, nsp_set live, nsp_plan_fn plan)
{
    nsp_stage *stage = NULL;
    NSP_TRY(nsp_modifier_add(site, &order_class, op,
                             nsp_set_of(site->execution->sets, op->variables), live, plan, &stage));
    order_stage *const self = (order_stage *)stage;
    self->width = op->variables.count + stage->makes.count;
    self->copies =
        (nsp_terms){.task = site->execution->task, .stored = site->execution->terms.stored};
    return NSP_OK;
}

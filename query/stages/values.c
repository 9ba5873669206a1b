/* The rows of a VALUES clause that are compatible with the one row of the input. */
#include "query/stages/stages.h"

typedef struct {
    nsp_stage stage;
    size_t row;
} values_stage;

static nsp_status start(nsp_stage *stage)
{
    ((values_stage *)stage)->row = 0;
    return NSP_OK;
}

static nsp_status next(nsp_stage *stage)
{
    values_stage *const self = (values_stage *)stage;
    const nsp_op *const op = stage->op;
    for (; self->row < op->row_count && stage->out.rows < stage->limit; self->row++) {
        bool compatible = true;
        for (size_t c = 0; c < op->variables.count; c++) {
            const nsp_var variable = op->variables.items[c];
            const nsp_id value = op->ids[self->row * op->variables.count + c];
            const nsp_id bound = nsp_batch_get(stage->in, variable, 0);
            compatible &= value == NSP_NO_ID || bound == NSP_NO_ID || value == bound;
            nsp_id *const column = nsp_stage_column_for(stage, variable);
            if (column)
                column[stage->out.rows] = value != NSP_NO_ID ? value : bound;
        }
        stage->out.rows += compatible;
    }
    stage->done = self->row == op->row_count;
    return NSP_OK;
}

static const nsp_stage_class values_class = {"values", sizeof(values_stage), start, next, NULL};

nsp_status nsp_add_values(const nsp_site *site, const nsp_op *op, nsp_set live)
{
    nsp_stage *stage = NULL;
    NSP_TRY(nsp_stage_add(site, &values_class, op, op->scope, live, &stage));
    stage->parents = stage->selection;
    return NSP_OK;
}

#include "relational/check/value_table.h"

#include "query/batch.h"

bool nsp_value_row_has(const nsp_value_table *table, size_t row, nsp_id value)
{
    for (size_t column = 0; column < table->width; column++)
        if (nsp_value_at(table, row, column) == value)
            return true;
    return false;
}

typedef struct {
    nsp_value_table *table;
    nsp_checker *checker;
    bool notes;
    nsp_arcs reached; /* from the number of a row to how far its path has come */
    nsp_id_vector ends;
} filling;

/* Two values show that a term has too many, and more would multiply. */
static void keep_two_each(nsp_arcs *arcs)
{
    size_t kept = 0;
    for (size_t i = 0; i < arcs->count; i++)
        if (kept < 2 || arcs->items[kept - 2].from != arcs->items[i].from)
            arcs->items[kept++] = arcs->items[i];
    arcs->count = kept;
}

static nsp_status drop_forked_rows(filling *work, uint32_t column)
{
    const nsp_ids terms = work->table->terms;
    nsp_arcs *const reached = &work->reached;
    size_t kept = 0;
    for (nsp_arc_run run = {0}; run.end < reached->count;) {
        run = nsp_arcs_run_at(reached, run.end);
        const nsp_arc *const first = &reached->items[run.begin];
        if (nsp_run_length(run) == 1) {
            reached->items[kept++] = *first;
            continue;
        }
        work->table->cells[column * terms.count + first->from] = NSP_MANY_VALUES;
        const nsp_violation violation = {
            .kind = NSP_TWO_VALUES,
            .witnesses = {terms.items[first->from], first[0].to, first[1].to},
            .branches = {column}};
        if (work->notes)
            NSP_TRY(nsp_note(work->checker, violation));
    }
    reached->count = kept;
    return NSP_OK;
}

static nsp_status fill_column(filling *work, const nsp_id_tree *path, uint32_t column)
{
    nsp_checker *const checker = work->checker;
    const nsp_ids terms = work->table->terms;
    nsp_arcs *const reached = &work->reached;
    reached->count = 0;
    NSP_TRY(NSP_RESERVE(checker->task->heap, reached, terms.count));
    for (uint32_t row = 0; row < terms.count; row++)
        reached->items[reached->count++] = (nsp_arc){row, terms.items[row]};
    for (size_t i = 0; i < path->step_count; i++) {
        NSP_TRY(nsp_arcs_ends(checker->task, reached, &work->ends));
        NSP_TRY(nsp_world_arcs_from(checker->world, nsp_ids_of(&work->ends),
                                    path->steps[i].what.role, &checker->arcs));
        keep_two_each(&checker->arcs);
        NSP_TRY(nsp_arcs_compose(checker->task, reached, &checker->arcs));
        NSP_TRY(drop_forked_rows(work, column));
    }
    for (size_t i = 0; i < reached->count; i++)
        work->table->cells[column * terms.count + reached->items[i].from] = reached->items[i].to;
    return NSP_OK;
}

nsp_status nsp_value_table_fill(nsp_value_table *table, nsp_checker *checker, nsp_ids terms,
                                const nsp_id_tree *paths, bool notes)
{
    nsp_heap *const heap = checker->task->heap;
    const size_t width = paths->branch_count;
    *table = (nsp_value_table){terms, width,
                               nsp_allocate_zeroed(heap, terms.count, width * sizeof(nsp_id)),
                               nsp_allocate(heap, terms.count, sizeof *table->numbers),
                               nsp_allocate(heap, width, sizeof *table->columns)};
    nsp_status status =
        table->cells && table->numbers && table->columns ? NSP_OK : NSP_ERR_NO_MEMORY;
    filling work = {.table = table, .checker = checker, .notes = notes};
    for (uint32_t column = 0; status == NSP_OK && column < width; column++)
        status = fill_column(&work, &paths->branches[column], column);
    NSP_VECTOR_FREE(&work.reached);
    NSP_VECTOR_FREE(&work.ends);
    return status;
}

nsp_status nsp_value_table_number(nsp_value_table *table, nsp_task *task,
                                  const nsp_value_table *model, size_t model_row, nsp_row_set *set)
{
    const size_t count = table->terms.count;
    for (size_t row = 0; row < count; row += NSP_BATCH_ROWS) {
        const size_t rows = nsp_min(count - row, NSP_BATCH_ROWS);
        for (size_t column = 0; column < table->width; column++) {
            const bool counts = !model || nsp_value_at(model, model_row, column) != NSP_NO_ID;
            table->columns[column] = counts ? &table->cells[column * count + row] : NULL;
        }
        NSP_TRY(nsp_row_set_add(set, table->columns, rows, &table->numbers[row]));
        NSP_TRY(nsp_task_spend(task, rows));
    }
    return NSP_OK;
}

nsp_status nsp_value_table_owners(const nsp_value_table *table, nsp_heap *heap,
                                  nsp_id_vector *owners)
{
    owners->count = 0;
    for (size_t row = 0; row < table->terms.count; row++)
        if (table->numbers[row] == owners->count)
            NSP_TRY(NSP_PUSH(heap, owners, table->terms.items[row]));
    return NSP_OK;
}

nsp_status nsp_note_with_row(nsp_checker *checker, nsp_violation violation,
                             const nsp_value_table *table, size_t row)
{
    nsp_id_vector *const values = &checker->found->values;
    violation.first_value = values->count;
    violation.value_count = table->width;
    for (size_t column = 0; column < table->width; column++)
        NSP_TRY(NSP_PUSH(checker->task->heap, values, nsp_value_at(table, row, column)));
    return nsp_note(checker, violation);
}

void nsp_value_table_free(nsp_value_table *table)
{
    nsp_release(table->cells);
    nsp_release(table->numbers);
    nsp_release(table->columns);
}

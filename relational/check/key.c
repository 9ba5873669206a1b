/* Lausen's functionality and keys, relational and general. */
#include "relational/check/value_table.h"

static nsp_status read_values(nsp_checker *checker, nsp_value_table *table)
{
    const nsp_constraint *const constraint = checker->constraint;
    NSP_TRY(nsp_value_table_fill(table, checker, checker->holders, &constraint->tree, true));
    for (uint32_t column = 0; !constraint->is_optional && column < table->width; column++)
        for (size_t row = 0; row < table->terms.count; row++)
            if (nsp_value_at(table, row, column) == NSP_NO_ID)
                NSP_TRY(nsp_note(checker, (nsp_violation){.kind = NSP_NO_VALUE,
                                                          .witnesses = {table->terms.items[row]},
                                                          .branches = {column}}));
    return NSP_OK;
}

nsp_status nsp_check_total(nsp_checker *checker)
{
    nsp_value_table table = {0};
    const nsp_status status = read_values(checker, &table);
    nsp_value_table_free(&table);
    return status;
}

static nsp_status note_repeats(nsp_checker *checker, nsp_value_table *table, nsp_row_set *set)
{
    nsp_id_vector *const owners = &checker->members;
    NSP_TRY(nsp_value_table_number(table, checker->task, NULL, 0, set));
    NSP_TRY(nsp_value_table_owners(table, checker->task->heap, owners));
    for (size_t row = 0; row < table->terms.count; row++) {
        const nsp_violation violation = {
            .kind = NSP_NOT_UNIQUE,
            .witnesses = {owners->items[table->numbers[row]], table->terms.items[row]}};
        if (violation.witnesses[0] != violation.witnesses[1] &&
            !nsp_value_row_has(table, row, NSP_NO_ID) &&
            !nsp_value_row_has(table, row, NSP_MANY_VALUES))
            NSP_TRY(nsp_note_with_row(checker, violation, table, row));
    }
    return NSP_OK;
}

nsp_status nsp_check_key(nsp_checker *checker)
{
    nsp_value_table table = {0};
    nsp_row_set set = {.heap = checker->task->heap,
                       .width = checker->constraint->tree.branch_count};
    nsp_status status = read_values(checker, &table);
    if (status == NSP_OK)
        status = note_repeats(checker, &table, &set);
    nsp_row_set_free(&set);
    nsp_value_table_free(&table);
    return status;
}

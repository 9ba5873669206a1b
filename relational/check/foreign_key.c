/* Lausen's foreign keys. A child needs a parent that agrees with the values that it has, so there
 * is a pass over both tables for each set of columns in which some child has values. SQL's foreign
 * keys are optional, and need one pass. */
#include "base/bits.h"
#include "relational/check/value_table.h"

typedef struct {
    nsp_checker *checker;
    nsp_value_table children, parents;
    nsp_row_set keys;
    nsp_id_vector owners; /* of each number that parents have, the first of them */
    nsp_word *is_done;    /* for each child */
    nsp_arc_run links;    /* of the child last looked at, in the checker's arcs */
} matching;

static bool is_parent(const matching *work, nsp_id term, uint32_t number)
{
    /* The usual case needs no search. */
    if (number < work->owners.count && work->owners.items[number] == term)
        return true;
    const nsp_ids parents = work->parents.terms;
    const size_t row = nsp_ids_lower_bound(parents, term);
    return row < parents.count && parents.items[row] == term &&
           (work->checker->constraint->is_coerced || work->parents.numbers[row] == number);
}

static nsp_status match_child(matching *work, size_t child)
{
    nsp_checker *const checker = work->checker;
    nsp_violation violation = {.kind = NSP_NO_PARENT,
                               .witnesses = {work->children.terms.items[child]}};
    work->links = nsp_arcs_from(&checker->arcs, violation.witnesses[0], work->links.begin);
    const uint32_t number = work->children.numbers[child];
    for (size_t i = work->links.begin; i < work->links.end; i++)
        if (is_parent(work, checker->arcs.items[i].to, number))
            return NSP_OK;
    if (number < work->owners.count) {
        if (nsp_run_length(work->links) == 0)
            return NSP_OK;
        violation.kind = NSP_WRONG_LINK;
        violation.witnesses[1] = checker->arcs.items[work->links.begin].to;
    }
    return nsp_note_with_row(checker, violation, &work->children, child);
}

static bool have_same_gaps(const nsp_value_table *table, size_t row, size_t other)
{
    for (size_t column = 0; column < table->width; column++)
        if ((nsp_value_at(table, row, column) == NSP_NO_ID) !=
            (nsp_value_at(table, other, column) == NSP_NO_ID))
            return false;
    return true;
}

static nsp_status match_those_like(matching *work, size_t model)
{
    nsp_task *const task = work->checker->task;
    nsp_value_table *const children = &work->children;
    nsp_row_set_free(&work->keys);
    NSP_TRY(nsp_value_table_number(&work->parents, task, children, model, &work->keys));
    NSP_TRY(nsp_value_table_owners(&work->parents, task->heap, &work->owners));
    NSP_TRY(nsp_value_table_number(children, task, children, model, &work->keys));
    work->links = (nsp_arc_run){0};
    for (size_t child = model; child < children->terms.count; child++) {
        NSP_TRY(nsp_task_spend(task, 1));
        if (have_same_gaps(children, model, child) && nsp_bit_claim(work->is_done, child))
            NSP_TRY(match_child(work, child));
    }
    return NSP_OK;
}

static nsp_status match_all(matching *work)
{
    nsp_checker *const checker = work->checker;
    const nsp_constraint *const constraint = checker->constraint;
    const nsp_ids children = nsp_ids_of(&checker->holders);
    NSP_TRY(nsp_facts_members(checker->facts, constraint->key->holder, &checker->members));
    NSP_TRY(nsp_value_table_fill(&work->parents, checker, nsp_ids_of(&checker->members),
                                 &constraint->key->tree, false));
    NSP_TRY(nsp_value_table_fill(&work->children, checker, children, &constraint->tree, true));
    NSP_TRY(nsp_facts_arcs(checker->facts, nsp_forwards(constraint->link), &checker->arcs));
    for (size_t child = 0; child < children.count; child++)
        if (nsp_value_row_has(&work->children, child, NSP_MANY_VALUES) ||
            (constraint->is_optional && nsp_value_row_has(&work->children, child, NSP_NO_ID)))
            nsp_bit_set(work->is_done, child);
    for (size_t child = 0; child < children.count; child++)
        if (!nsp_bit_test(work->is_done, child))
            NSP_TRY(match_those_like(work, child));
    return NSP_OK;
}

nsp_status nsp_check_foreign_key(nsp_checker *checker)
{
    nsp_heap *const heap = checker->task->heap;
    matching work = {.checker = checker,
                     .keys = {.heap = heap, .width = checker->constraint->tree.branch_count},
                     .is_done = nsp_allocate_zeroed(heap, nsp_words_for(checker->holders.count),
                                                    sizeof *work.is_done)};
    const nsp_status status = work.is_done ? match_all(&work) : NSP_ERR_NO_MEMORY;
    nsp_release(work.is_done);
    NSP_VECTOR_FREE(&work.owners);
    nsp_row_set_free(&work.keys);
    nsp_value_table_free(&work.children);
    nsp_value_table_free(&work.parents);
    return status;
}

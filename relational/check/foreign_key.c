/* Lausen's foreign keys. A child needs a parent that agrees with the values that it has, so there
 * is a pass over both tables for each set of columns in which some child has values. SQL's foreign
 * keys are optional, and need one pass. */
#include "base/bits.h"
#include "base/sort.h"
#include "relational/check/value_table.h"

enum { PARENTS_PER_CHILD = 16 }; /* beyond which they are searched for, rather than all read */

typedef struct {
    nsp_checker *checker;
    nsp_value_table children, parents;
    nsp_id_vector candidates; /* for parents, if not all of the class are taken */
    nsp_row_set keys;
    nsp_id_vector owners; /* of each number that parents have, the first of them */
    nsp_word *is_done;    /* for each child */
    nsp_arc_run links;    /* of the child last looked at, in the checker's arcs */
} matching;

/* ---- Matching ------------------------------------------------------------------------------ */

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

/* ---- Finding the parents ------------------------------------------------------------------- */

/* Adds the terms from which a path of the key leads to a value that a child has for it. */
static nsp_status add_candidates(matching *work, size_t column)
{
    nsp_checker *const checker = work->checker;
    const nsp_id_tree *const path = &checker->constraint->key->tree.branches[column];
    nsp_id_vector *const terms = &checker->members;
    terms->count = 0;
    for (size_t child = 0; child < checker->holders.count; child++) {
        const nsp_id value = nsp_value_at(&work->children, child, column);
        if (value != NSP_NO_ID && value != NSP_MANY_VALUES)
            NSP_TRY(NSP_PUSH(checker->task->heap, terms, value));
    }
    NSP_TRY(nsp_sort_distinct(checker->task, terms->items, &terms->count));
    for (size_t i = path->step_count; i > 0; i--) {
        const nsp_role back = nsp_role_inverse(path->steps[i - 1].what.role);
        NSP_TRY(nsp_world_arcs_from(checker->world, nsp_ids_of(terms), back, &checker->arcs));
        NSP_TRY(nsp_arcs_ends(checker->task, &checker->arcs, terms));
    }
    return nsp_ids_append(checker->task->heap, &work->candidates, nsp_ids_of(terms));
}

static nsp_status read_links(nsp_checker *checker)
{
    return nsp_world_arcs_from(checker->world, checker->holders,
                               nsp_forwards(checker->constraint->link), &checker->arcs);
}

/* Keeps the parents that share a value or a link with a child, and one for a child without any. */
static nsp_status narrow_parents(matching *work, nsp_ids *parents)
{
    nsp_checker *const checker = work->checker;
    nsp_id_vector *const candidates = &work->candidates;
    NSP_TRY(read_links(checker));
    NSP_TRY(nsp_arcs_ends(checker->task, &checker->arcs, candidates));
    NSP_TRY(NSP_PUSH(checker->task->heap, candidates, parents->items[0]));
    for (size_t column = 0; column < work->children.width; column++)
        NSP_TRY(add_candidates(work, column));
    NSP_TRY(nsp_sort_distinct(checker->task, candidates->items, &candidates->count));
    nsp_ids_filter(candidates, *parents, true);
    *parents = nsp_ids_of(candidates);
    return NSP_OK;
}

static nsp_status read_tables(matching *work)
{
    nsp_checker *const checker = work->checker;
    const nsp_constraint *const key = checker->constraint->key;
    nsp_ids parents;
    NSP_TRY(nsp_value_table_fill(&work->children, checker, checker->holders,
                                 &checker->constraint->tree, true));
    NSP_TRY(nsp_world_recall(checker->world, key->holder, &parents));
    if (nsp_choose(checker->task->forced, NSP_NARROW_PARENTS,
                   parents.count / PARENTS_PER_CHILD > checker->holders.count) &&
        parents.count > 0)
        NSP_TRY(narrow_parents(work, &parents));
    NSP_TRY(nsp_value_table_fill(&work->parents, checker, parents, &key->tree, false));
    return read_links(checker);
}

/* ---- The whole ----------------------------------------------------------------------------- */

/* Sets aside the children that need no parent, or can have none. */
static nsp_status set_aside(matching *work)
{
    nsp_checker *const checker = work->checker;
    for (size_t child = 0; child < checker->holders.count; child++) {
        const bool is_exempt = checker->constraint->is_optional &&
                               nsp_value_row_has(&work->children, child, NSP_NO_ID);
        if (!is_exempt && !nsp_value_row_has(&work->children, child, NSP_MANY_VALUES))
            continue;
        nsp_bit_set(work->is_done, child);
        work->links = nsp_arcs_from(&checker->arcs, checker->holders.items[child], work->links.end);
        if (is_exempt && nsp_run_length(work->links) > 0) {
            const nsp_arc link = checker->arcs.items[work->links.begin];
            NSP_TRY(nsp_note(checker, (nsp_violation){.kind = NSP_IDLE_LINK,
                                                      .witnesses = {link.from, link.to}}));
        }
    }
    return NSP_OK;
}

static nsp_status match_all(matching *work)
{
    NSP_TRY(read_tables(work));
    NSP_TRY(set_aside(work));
    for (size_t child = 0; child < work->children.terms.count; child++)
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
    NSP_VECTOR_FREE(&work.candidates);
    nsp_row_set_free(&work.keys);
    nsp_value_table_free(&work.children);
    nsp_value_table_free(&work.parents);
    return status;
}

#include "tests/reference/modifiers.h"

#include "tests/reference/operators.h"

static ref_row restricted(ref_row solution, const ref_row *variables)
{
    ref_row kept = {0};
    for (size_t i = 0; i < ref_length(variables); i++)
        kept.at[ref_number(variables->at[i])] = solution.at[ref_number(variables->at[i])];
    return kept;
}

static ref_row projected(const ref_node *select, ref_row solution)
{
    ref_row columns = select->terms;
    columns.at[ref_length(&columns)] = select->modifiers.count_as;
    return ref_length(&columns) == 0 ? solution : restricted(solution, &columns);
}

/* ---- Groups -------------------------------------------------------------------------------- */

static size_t count_group(const ref_node *select, ref_rows solutions, ref_row key)
{
    const ref_term counted = select->modifiers.counted;
    ref_rows members = {.pool = solutions.pool};
    for (size_t i = 0; i < solutions.count && ref_spend(solutions.pool, 1); i++) {
        const ref_row solution = solutions.items[i];
        const ref_row own_key = restricted(solution, &select->terms);
        if (ref_compare(&own_key, &key) != 0)
            continue;
        if (counted == REF_NONE)
            ref_add(&members, solution);
        else if (solution.at[ref_number(counted)] != REF_NONE)
            ref_add(&members, (ref_row){{solution.at[ref_number(counted)]}});
    }
    return select->modifiers.count_distinct ? ref_distinct(members).count : members.count;
}

ref_rows ref_aggregate(const ref_node *select, ref_rows solutions)
{
    if (select->modifiers.count_as == REF_NONE)
        return solutions;
    ref_rows groups = {.pool = solutions.pool};
    if (ref_length(&select->terms) == 0)
        ref_add(&groups, (ref_row){0});
    for (size_t i = 0; i < solutions.count; i++)
        ref_add(&groups, restricted(solutions.items[i], &select->terms));
    groups = ref_distinct(groups);
    for (size_t i = 0; i < groups.count; i++)
        groups.items[i].at[ref_number(select->modifiers.count_as)] =
            ref_make(REF_INTEGER, count_group(select, solutions, groups.items[i]));
    return groups;
}

/* ---- Order --------------------------------------------------------------------------------- */

/* The position of the first key of ORDER BY on which they differ, or the number of keys. */
static size_t deciding_key(const ref_row *keys, const ref_row *a, const ref_row *b)
{
    size_t key = 0;
    while (key < ref_length(keys) &&
           a->at[ref_number(keys->at[key])] == b->at[ref_number(keys->at[key])])
        key++;
    return key;
}

static int by_keys(const void *context, const ref_row *a, const ref_row *b)
{
    const ref_modifiers *const modifiers = context;
    const size_t key = deciding_key(&modifiers->order, a, b);
    if (key == ref_length(&modifiers->order))
        return 0;
    const uint32_t variable = ref_number(modifiers->order.at[key]);
    const int order = ref_order_terms(a->at[variable], b->at[variable]);
    return modifiers->descending >> key & 1 ? -order : order;
}

/* Whether every order that the keys allow looks the same after the projection. */
static bool is_the_only_order(const ref_node *select, ref_rows sorted)
{
    const ref_row *const keys = &select->modifiers.order;
    for (size_t i = 1; i < sorted.count; i++) {
        const ref_row *const a = &sorted.items[i - 1];
        const ref_row *const b = &sorted.items[i];
        const size_t key = deciding_key(keys, a, b);
        const ref_row shown[] = {projected(select, *a), projected(select, *b)};
        if (key == ref_length(keys) ? ref_compare(&shown[0], &shown[1]) != 0
                                    : !ref_order_is_defined(a->at[ref_number(keys->at[key])],
                                                            b->at[ref_number(keys->at[key])]))
            return false;
    }
    return true;
}

static ref_rows first_occurrences(ref_rows rows)
{
    const ref_rows set = ref_distinct(rows);
    bool *const seen = ref_allocate(rows.pool, set.count + 1);
    ref_rows firsts = {.pool = rows.pool};
    for (size_t i = 0; i < rows.count; i++) {
        const size_t at = ref_lower_bound(set, rows.items[i]);
        if (!seen[at])
            ref_add(&firsts, rows.items[i]);
        seen[at] = true;
    }
    return firsts;
}

ref_answer ref_modify(const ref_node *select, ref_rows solutions)
{
    const ref_modifiers *const modifiers = &select->modifiers;
    ref_rows rows = ref_sorted_by(solutions, by_keys, modifiers);
    const bool ordered = is_the_only_order(select, rows);
    for (size_t i = 0; i < rows.count; i++)
        rows.items[i] = projected(select, rows.items[i]);
    if (modifiers->distinct)
        rows = first_occurrences(rows);
    ref_rows slice = {.pool = rows.pool};
    for (size_t i = modifiers->offset; i < rows.count && slice.count < modifiers->limit; i++)
        ref_add(&slice, rows.items[i]);
    return (ref_answer){ordered ? slice : rows, slice.count, ordered};
}

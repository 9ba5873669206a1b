#include "index/traits.h"

#include "base/sort.h"

static nsp_status add_kind(nsp_task *task, nsp_trait_lists *lists, nsp_traits own)
{
    nsp_id_vector *const traits = &lists->traits;
    const size_t start = traits->count;
    NSP_TRY(NSP_RESERVE(task->heap, traits, own.count + 1));
    for (size_t i = 0; i < own.count; i++)
        if (i == 0 || nsp_label_at(own.ids, i) != nsp_label_at(own.ids, i - 1))
            traits->items[traits->count++] = nsp_label_at(own.ids, i);
    size_t distinct = traits->count - start;
    NSP_TRY(nsp_sort_distinct(task, traits->items + start, &distinct));
    traits->count = start + distinct;
    return NSP_PUSH(task->heap, &lists->starts, (uint32_t)traits->count);
}

nsp_status nsp_trait_lists_add(nsp_task *task, nsp_trait_lists *lists,
                               const nsp_traits traits[NSP_TRAIT_KINDS])
{
    if (lists->starts.count == 0)
        NSP_TRY(NSP_PUSH(task->heap, &lists->starts, 0));
    for (size_t kind = 0; kind < NSP_TRAIT_KINDS; kind++)
        NSP_TRY(add_kind(task, lists, traits[kind]));
    return NSP_OK;
}

uint32_t *nsp_trait_lists_write(const nsp_trait_lists *lists, uint32_t *words)
{
    memcpy(words, lists->starts.items, lists->starts.count * sizeof *words);
    words += lists->starts.count;
    memcpy(words, lists->traits.items, lists->traits.count * sizeof *words);
    return words + lists->traits.count;
}

void nsp_trait_lists_free(nsp_trait_lists *lists)
{
    NSP_VECTOR_FREE(&lists->starts);
    NSP_VECTOR_FREE(&lists->traits);
}

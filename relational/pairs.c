#include "relational/pairs.h"

#include "base/sort.h"

static uint64_t rank_of(nsp_pair pair)
{
    return (uint64_t)pair.from << 32 | pair.to;
}

static bool is_sorted(const nsp_pairs *pairs)
{
    for (size_t i = 1; i < pairs->count; i++)
        if (rank_of(pairs->items[i - 1]) > rank_of(pairs->items[i]))
            return false;
    return true;
}

nsp_status nsp_pairs_settle(nsp_task *task, nsp_pairs *pairs)
{
    if (!is_sorted(pairs))
        NSP_TRY(NSP_SORT_VECTOR(task, pairs, 0, 2));
    size_t kept = 0;
    for (size_t i = 0; i < pairs->count; i++)
        if (kept == 0 || rank_of(pairs->items[kept - 1]) != rank_of(pairs->items[i]))
            pairs->items[kept++] = pairs->items[i];
    pairs->count = kept;
    return nsp_task_spend(task, kept + 1);
}

nsp_status nsp_pairs_invert(nsp_task *task, nsp_pairs *pairs)
{
    for (size_t i = 0; i < pairs->count; i++)
        pairs->items[i] = (nsp_pair){pairs->items[i].to, pairs->items[i].from};
    /* The sort is stable, and the second halves are in order already. */
    return is_sorted(pairs) ? NSP_OK : NSP_SORT_VECTOR(task, pairs, 0, 1);
}

static nsp_status join(nsp_task *task, const nsp_pairs *inverted, const nsp_pairs *next,
                       nsp_pairs *joined)
{
    nsp_pair_run run = {0};
    for (size_t i = 0; i < inverted->count; i++) {
        run = nsp_pairs_from(next, inverted->items[i].from, run.begin);
        NSP_TRY(NSP_RESERVE(task->heap, joined, nsp_run_length(run)));
        for (size_t j = run.begin; j < run.end; j++)
            joined->items[joined->count++] = (nsp_pair){inverted->items[i].to, next->items[j].to};
        NSP_TRY(nsp_task_spend(task, 1 + nsp_run_length(run)));
    }
    return nsp_pairs_settle(task, joined);
}

nsp_status nsp_pairs_compose(nsp_task *task, nsp_pairs *pairs, const nsp_pairs *next)
{
    NSP_TRY(nsp_pairs_invert(task, pairs));
    nsp_pairs inverted = *pairs;
    *pairs = (nsp_pairs){0};
    const nsp_status status = join(task, &inverted, next, pairs);
    NSP_VECTOR_FREE(&inverted);
    return status;
}

/* Drops the ids below `id` from the set, and tells whether it then starts with that. */
static bool advance_to(nsp_ids *set, nsp_id id)
{
    size_t reach = 1;
    while (reach < set->count && set->items[reach - 1] < id)
        reach *= 2;
    (void)nsp_ids_take(set,
                       nsp_ids_lower_bound((nsp_ids){set->items, nsp_min(reach, set->count)}, id));
    return set->count > 0 && set->items[0] == id;
}

void nsp_pairs_keep_from(nsp_pairs *pairs, nsp_ids set)
{
    size_t kept = 0;
    for (size_t i = 0; i < pairs->count; i++)
        if (advance_to(&set, pairs->items[i].from))
            pairs->items[kept++] = pairs->items[i];
    pairs->count = kept;
}

void nsp_ids_filter(nsp_id_vector *ids, nsp_ids set, bool is_wanted)
{
    size_t kept = 0;
    for (size_t i = 0; i < ids->count; i++)
        if (advance_to(&set, ids->items[i]) == is_wanted)
            ids->items[kept++] = ids->items[i];
    ids->count = kept;
}

nsp_status nsp_pairs_starts(nsp_heap *heap, const nsp_pairs *pairs, nsp_id_vector *starts)
{
    starts->count = 0;
    for (size_t i = 0; i < pairs->count; i = nsp_pairs_run_at(pairs, i).end)
        NSP_TRY(NSP_PUSH(heap, starts, pairs->items[i].from));
    return NSP_OK;
}

nsp_pair_run nsp_pairs_from(const nsp_pairs *pairs, nsp_id from, size_t hint)
{
    size_t low = hint;
    size_t high = hint;
    for (size_t stride = 1; high < pairs->count && pairs->items[high].from < from; stride *= 2) {
        low = high + 1;
        high = nsp_min(high + stride, pairs->count);
    }
    while (low < high) {
        const size_t middle = low + (high - low) / 2;
        if (pairs->items[middle].from < from)
            low = middle + 1;
        else
            high = middle;
    }
    return low < pairs->count && pairs->items[low].from == from ? nsp_pairs_run_at(pairs, low)
                                                                : (nsp_pair_run){low, low};
}

#include "relational/arcs.h"

#include "base/sort.h"

static bool is_sorted(const nsp_arcs *arcs)
{
    for (size_t i = 1; i < arcs->count; i++)
        if (nsp_arc_rank(arcs->items[i - 1]) > nsp_arc_rank(arcs->items[i]))
            return false;
    return true;
}

nsp_status nsp_arcs_settle(nsp_task *task, nsp_arcs *arcs)
{
    if (!is_sorted(arcs))
        NSP_TRY(NSP_SORT_VECTOR(task, arcs, 0, 2));
    size_t kept = 0;
    for (size_t i = 0; i < arcs->count; i++)
        if (kept == 0 || nsp_arc_rank(arcs->items[kept - 1]) != nsp_arc_rank(arcs->items[i]))
            arcs->items[kept++] = arcs->items[i];
    arcs->count = kept;
    return nsp_task_spend(task, kept + 1);
}

nsp_status nsp_arcs_invert(nsp_task *task, nsp_arcs *arcs)
{
    for (size_t i = 0; i < arcs->count; i++)
        arcs->items[i] = (nsp_arc){arcs->items[i].to, arcs->items[i].from};
    /* The sort is stable, and the second halves are in order already. */
    return is_sorted(arcs) ? NSP_OK : NSP_SORT_VECTOR(task, arcs, 0, 1);
}

static nsp_status join(nsp_task *task, const nsp_arcs *inverted, const nsp_arcs *next,
                       nsp_arcs *joined)
{
    nsp_arc_run run = {0};
    for (size_t i = 0; i < inverted->count; i++) {
        run = nsp_arcs_from(next, inverted->items[i].from, run.begin);
        NSP_TRY(NSP_RESERVE(task->heap, joined, nsp_run_length(run)));
        for (size_t j = run.begin; j < run.end; j++)
            joined->items[joined->count++] = (nsp_arc){inverted->items[i].to, next->items[j].to};
        NSP_TRY(nsp_task_spend(task, 1 + nsp_run_length(run)));
    }
    return nsp_arcs_settle(task, joined);
}

nsp_status nsp_arcs_compose(nsp_task *task, nsp_arcs *arcs, const nsp_arcs *next)
{
    NSP_TRY(nsp_arcs_invert(task, arcs));
    nsp_arcs inverted = *arcs;
    *arcs = (nsp_arcs){0};
    const nsp_status status = join(task, &inverted, next, arcs);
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

void nsp_arcs_keep_from(nsp_arcs *arcs, nsp_ids set)
{
    size_t kept = 0;
    for (size_t i = 0; i < arcs->count; i++)
        if (advance_to(&set, arcs->items[i].from))
            arcs->items[kept++] = arcs->items[i];
    arcs->count = kept;
}

void nsp_ids_filter(nsp_id_vector *ids, nsp_ids set, bool is_wanted)
{
    size_t kept = 0;
    for (size_t i = 0; i < ids->count; i++)
        if (advance_to(&set, ids->items[i]) == is_wanted)
            ids->items[kept++] = ids->items[i];
    ids->count = kept;
}

nsp_status nsp_arcs_ends(nsp_task *task, const nsp_arcs *arcs, nsp_id_vector *ends)
{
    ends->count = 0;
    NSP_TRY(NSP_RESERVE(task->heap, ends, arcs->count));
    for (size_t i = 0; i < arcs->count; i++)
        ends->items[ends->count++] = arcs->items[i].to;
    return nsp_sort_distinct(task, ends->items, &ends->count);
}

nsp_arc_run nsp_arcs_from(const nsp_arcs *arcs, nsp_id from, size_t hint)
{
    size_t low = hint;
    size_t high = hint;
    for (size_t stride = 1; high < arcs->count && arcs->items[high].from < from; stride *= 2) {
        low = high + 1;
        high = nsp_min(high + stride, arcs->count);
    }
    while (low < high) {
        const size_t middle = low + (high - low) / 2;
        if (arcs->items[middle].from < from)
            low = middle + 1;
        else
            high = middle;
    }
    return low < arcs->count && arcs->items[low].from == from ? nsp_arcs_run_at(arcs, low)
                                                              : (nsp_arc_run){low, low};
}

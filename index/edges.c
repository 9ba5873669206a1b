#include "index/edges.h"

/* The position of the first of `count` sorted labels that is not below `id`. */
static size_t labels_lower_bound(nsp_labels labels, size_t count, uint64_t id)
{
    size_t low = 0;
    for (size_t left = count; left > 1; left -= left / 2)
        low += nsp_label_at(labels, low + left / 2 - 1) < id ? left / 2 : 0;
    return low + (count > 0 && nsp_label_at(labels, low) < id);
}

nsp_ids nsp_edges_search(nsp_edges edges, nsp_id predicate)
{
    const size_t start = labels_lower_bound(edges.predicates, edges.count, predicate);
    const size_t end = labels_lower_bound(edges.predicates, edges.count, (uint64_t)predicate + 1);
    return (nsp_ids){edges.ends + start, end > start ? end - start : 0};
}

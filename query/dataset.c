#include "query/dataset.h"

#include "base/sort.h"
#include "base/text.h"

/* Appends the ids of `names`, sorted and each once; with `loaded_only`, only those of graphs. */
static nsp_status choose(nsp_dataset *dataset, nsp_terms *terms, const nsp_term *names,
                         size_t count, bool loaded_only)
{
    nsp_id_vector *const chosen = &dataset->chosen;
    chosen->count = 0;
    for (size_t i = 0; i < count; i++) {
        nsp_id name = NSP_NO_ID;
        NSP_TRY(nsp_terms_intern(terms, &names[i], &name));
        const bool loaded = nsp_snapshot_has_graph(dataset->snapshot, name);
        if (!loaded)
            nsp_warn(terms->task, NULL, "the graph <%.*s> is not loaded, and counts as empty",
                     NSP_QUOTED(names[i].value));
        if (loaded || !loaded_only)
            NSP_TRY(NSP_PUSH(terms->task->heap, chosen, name));
    }
    return nsp_sort_distinct(terms->task, chosen->items, &chosen->count);
}

nsp_status nsp_dataset_open(nsp_dataset *dataset, nsp_snapshot *snapshot, nsp_terms *terms,
                            const nsp_tree *tree, bool merge_all)
{
    *dataset = (nsp_dataset){.snapshot = snapshot,
                             .default_graph = nsp_snapshot_graph(snapshot, NSP_NO_ID)};
    if (tree->with.kind != NSP_UNBOUND) {
        nsp_id name = NSP_NO_ID;
        NSP_TRY(nsp_terms_intern(terms, &tree->with, &name));
        dataset->default_graph = nsp_dataset_graph(dataset, name);
        return NSP_OK;
    }
    if (tree->from_count == 0 && tree->from_named_count == 0)
        return merge_all ? nsp_snapshot_union(terms->task, snapshot, &dataset->default_graph)
                         : NSP_OK;

    NSP_TRY(choose(dataset, terms, tree->from, tree->from_count, true));
    NSP_TRY(nsp_snapshot_union_of(terms->task, snapshot, nsp_ids_of(&dataset->chosen),
                                  &dataset->merged, &dataset->default_graph));
    NSP_TRY(choose(dataset, terms, tree->from_named, tree->from_named_count, false));
    dataset->has_chosen = true;
    return NSP_OK;
}

nsp_ids nsp_dataset_named(const nsp_dataset *dataset)
{
    return dataset->has_chosen ? nsp_ids_of(&dataset->chosen)
                               : nsp_snapshot_named(dataset->snapshot);
}

bool nsp_dataset_has_named(const nsp_dataset *dataset, nsp_id name)
{
    return dataset->has_chosen
               ? nsp_ids_contain(nsp_ids_of(&dataset->chosen), name)
               : name != NSP_NO_ID && nsp_snapshot_has_graph(dataset->snapshot, name);
}

nsp_graph nsp_dataset_graph(const nsp_dataset *dataset, nsp_id name)
{
    if (name == NSP_NO_ID)
        return dataset->default_graph;
    return nsp_snapshot_graph(dataset->snapshot, name);
}

void nsp_dataset_free(nsp_dataset *dataset)
{
    NSP_VECTOR_FREE(&dataset->chosen);
    NSP_VECTOR_FREE(&dataset->merged);
}

#include "index/snapshot.h"

#include <sys/mman.h>

#include "index/profiling.h"

nsp_status nsp_snapshot_new(nsp_heap *heap, nsp_snapshot **snapshot)
{
    nsp_snapshot *const made = nsp_allocate_zeroed(heap, 1, sizeof *made);
    if (!made || pthread_mutex_init(&made->union_lock, NULL) != 0) {
        nsp_release(made);
        return NSP_ERR_NO_MEMORY;
    }
    made->holders = 1;
    made->prefixes.texts.heap = heap;
    *snapshot = made;
    return NSP_OK;
}

nsp_snapshot *nsp_snapshot_hold(nsp_snapshot *snapshot)
{
    snapshot->holders++;
    return snapshot;
}

void nsp_snapshot_release(nsp_snapshot *snapshot)
{
    if (!snapshot || --snapshot->holders > 0)
        return;
    if (snapshot->mapping) {
        (void)munmap(snapshot->mapping, snapshot->mapping_size);
    } else {
        nsp_dictionary_free(&snapshot->dictionary);
        nsp_release(snapshot->image.items);
        nsp_release(snapshot->names.items);
        nsp_release(snapshot->offsets.items);
    }
    nsp_prefixes_free(&snapshot->prefixes);
    nsp_release(snapshot->union_image.items);
    pthread_mutex_destroy(&snapshot->union_lock);
    nsp_release(snapshot);
}

nsp_graph nsp_snapshot_graph(const nsp_snapshot *snapshot, nsp_id name)
{
    const size_t at = nsp_ids_lower_bound(nsp_ids_of(&snapshot->names), name);
    const size_t length = snapshot->image.count;
    const bool fits = at < snapshot->names.count && snapshot->offsets.items[at] < length;
    const size_t offset = fits ? (size_t)snapshot->offsets.items[at] : length;
    return nsp_image_view(snapshot->image.items + offset, length - offset);
}

/* Finds the one graph among `names` that has triples, if there is just one. */
static bool find_sole_graph(const nsp_snapshot *snapshot, nsp_ids names, nsp_graph *sole)
{
    size_t found = 0;
    for (size_t i = 0; i < names.count && found < 2; i++) {
        const nsp_graph graph = nsp_snapshot_graph(snapshot, names.items[i]);
        if (nsp_graph_size(&graph) > 0) {
            *sole = graph;
            found++;
        }
    }
    return found == 1;
}

nsp_status nsp_snapshot_merge(nsp_task *task, const nsp_snapshot *snapshot, nsp_ids names,
                              nsp_image *image, nsp_graph *merged)
{
    if (find_sole_graph(snapshot, names, merged))
        return NSP_OK;
    nsp_triple_vector triples = {0};
    nsp_status status = NSP_OK;
    for (size_t i = 0; i < names.count && status == NSP_OK; i++) {
        const nsp_graph graph = nsp_snapshot_graph(snapshot, names.items[i]);
        status = nsp_graph_list(task->heap, &graph, &triples);
    }
    if (status == NSP_OK)
        status = nsp_image_add_graph(task, image, triples.items, triples.count);
    if (status == NSP_OK)
        status = nsp_image_add_profiles(task, image, 0, snapshot->dictionary.first_literal);
    if (status == NSP_OK)
        *merged = nsp_image_first(image);
    else
        image->count = 0;
    nsp_release(triples.items);
    return status;
}

nsp_status nsp_snapshot_union(nsp_task *task, nsp_snapshot *snapshot, nsp_graph *merged)
{
    nsp_status status = NSP_OK;
    pthread_mutex_lock(&snapshot->union_lock);
    if (snapshot->union_image.count > 0)
        *merged = nsp_image_first(&snapshot->union_image);
    else
        status = nsp_snapshot_merge(task, snapshot, nsp_ids_of(&snapshot->names),
                                    &snapshot->union_image, merged);
    pthread_mutex_unlock(&snapshot->union_lock);
    return status;
}

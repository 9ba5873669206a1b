/* Several graphs of a snapshot as one. */
#include "index/profiling.h"
#include "index/snapshot.h"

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

/* An image's profiles take every id below their end for a resource. One that a change has brought
 * lies beyond the literals, so a union that has one goes without profiles. */
static bool has_late_resource(const nsp_dictionary *dictionary, nsp_ids terms)
{
    for (size_t i = terms.count; i > 0 && terms.items[i - 1] >= nsp_table_end(&dictionary->terms);
         i--)
        if (!nsp_dictionary_is_literal(dictionary, terms.items[i - 1]))
            return true;
    return false;
}

static nsp_status add_profiles(nsp_task *task, const nsp_dictionary *dictionary, nsp_image *image)
{
    const nsp_graph graph = nsp_image_first(image);
    if (has_late_resource(dictionary, nsp_graph_subjects(&graph)) ||
        has_late_resource(dictionary, nsp_graph_objects(&graph)))
        return NSP_OK;
    return nsp_image_add_profiles(task, image, 0, dictionary->first_literal);
}

nsp_status nsp_snapshot_union_of(nsp_task *task, const nsp_snapshot *snapshot, nsp_ids names,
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
        status = add_profiles(task, &snapshot->dictionary, image);
    if (status == NSP_OK)
        *merged = nsp_image_first(image);
    else
        image->count = 0;
    nsp_release(triples.items);
    return status;
}

nsp_status nsp_snapshot_union(nsp_task *task, nsp_snapshot *snapshot, nsp_graph *merged)
{
    const size_t mark = nsp_snapshot_shortfalls(snapshot);
    nsp_status status = NSP_OK;
    pthread_mutex_lock(&snapshot->union_lock);
    const bool is_new = snapshot->union_image.count == 0;
    if (!is_new)
        *merged = nsp_image_first(&snapshot->union_image);
    else
        status = nsp_snapshot_union_of(task, snapshot, nsp_snapshot_names(snapshot),
                                       &snapshot->union_image, merged);
    if (status == NSP_OK && is_new && (status = nsp_snapshot_check(snapshot, mark)) != NSP_OK)
        snapshot->union_image.count = 0;
    pthread_mutex_unlock(&snapshot->union_lock);
    return status;
}

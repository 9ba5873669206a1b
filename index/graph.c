#include "index/graph.h"

#include "index/revision.h"

nsp_edges nsp_graph_between(const nsp_graph *graph, nsp_id subject, nsp_id object)
{
    /* Any change to these triples touches both ends, and a hub's edges are dear to patch. */
    const nsp_edges edges = nsp_may_be_patched(&graph->patch, subject, NSP_NO_ID, true)
                                ? nsp_graph_in(graph, object)
                                : nsp_adjacency_of(&graph->osp, object);
    const size_t start = nsp_ids_lower_bound((nsp_ids){edges.ends, edges.count}, subject);
    size_t end = start;
    while (end < edges.count && edges.ends[end] == subject)
        end++;
    return nsp_edges_slice(edges, start, end);
}

static bool precedes(nsp_relation_entry a, nsp_relation_entry b)
{
    return a.objects <= b.objects && a.object_blocks <= b.object_blocks &&
           a.subjects <= b.subjects && a.subject_blocks <= b.subject_blocks;
}

nsp_relation nsp_frozen_relation(const nsp_graph *graph, nsp_id predicate)
{
    const size_t at = nsp_keys_find(&graph->pos.predicates, predicate);
    const nsp_relation none = {.starts = graph->pos.starts, .ends = graph->pos.ends};
    if (at == NSP_NO_POSITION)
        return none;
    const nsp_relation_entry from = graph->pos.entries[at];
    const nsp_relation_entry to = graph->pos.entries[at + 1];
    if (!precedes(from, to) || !precedes(to, graph->pos.entries[graph->pos.predicates.count]))
        return none;
    return (nsp_relation){
        .triple_count = nsp_min(graph->pos.starts[to.objects] - graph->pos.starts[from.objects],
                                graph->triple_count),
        .subjects = nsp_keys_view(graph->pos.subjects + from.subjects, to.subjects - from.subjects,
                                  graph->pos.subject_blocks + from.subject_blocks,
                                  to.subject_blocks - from.subject_blocks),
        .objects = nsp_keys_view(graph->pos.objects + from.objects, to.objects - from.objects,
                                 graph->pos.object_blocks + from.object_blocks,
                                 to.object_blocks - from.object_blocks),
        .starts = graph->pos.starts + from.objects,
        .ends = graph->pos.ends,
        .end_count = graph->triple_count,
    };
}

nsp_status nsp_graph_list(nsp_heap *heap, const nsp_graph *graph, nsp_triple_vector *triples)
{
    NSP_TRY(NSP_RESERVE(heap, triples, nsp_graph_size(graph)));
    const size_t end = triples->count + nsp_graph_size(graph);
    const nsp_revision *const revision = graph->patch.revision;
    const size_t mark = revision ? revision->shortfalls : 0;
    const nsp_ids subjects = nsp_graph_subjects(graph);
    for (size_t i = 0; i < subjects.count; i++) {
        const nsp_edges out = nsp_graph_out(graph, subjects.items[i]);
        for (size_t j = 0; j < out.count && triples->count < end; j++)
            triples->items[triples->count++] =
                (nsp_triple){subjects.items[i], nsp_label_at(out.predicates, j), out.ends[j]};
    }
    return revision && revision->shortfalls != mark ? NSP_ERR_NO_MEMORY : NSP_OK;
}

/* One key's slice of a graph that has a patch. Each costs its length, once for a version. */
#include "index/edits.h"

enum { PADDING_BYTES = NSP_SLICE_PADDING * sizeof(nsp_id) };

/* The ends come first, then the labels, then padding. */
typedef struct {
    nsp_edges edges;
    nsp_id ends[];
} made_edges;

static nsp_triple key_at(nsp_id term, bool outgoing)
{
    return outgoing ? (nsp_triple){.subject = term} : (nsp_triple){.object = term};
}

static void put_label(made_edges *made, uint8_t *labels, nsp_id label)
{
    const size_t width = made->edges.predicates.width;
    uint8_t *const place = labels + made->edges.count * width;
    if (width == 1)
        *place = (uint8_t)label;
    else if (width == 2)
        *(uint16_t *)(void *)place = (uint16_t)label;
    else
        *(uint32_t *)(void *)place = label;
}

static void copy_edges(made_edges *made, uint8_t *labels, nsp_edges from)
{
    const size_t width = made->edges.predicates.width;
    memcpy(made->ends + made->edges.count, from.ends, from.count * sizeof(nsp_id));
    if (from.predicates.width == width) {
        memcpy(labels + made->edges.count * width, from.predicates.bytes, from.count * width);
        made->edges.count += from.count;
        return;
    }
    for (size_t i = 0; i < from.count; i++, made->edges.count++)
        put_label(made, labels, nsp_label_at(from.predicates, i));
}

static size_t count_before(nsp_edges edges, uint64_t order, bool outgoing)
{
    size_t low = 0;
    for (size_t high = edges.count; low < high;) {
        const size_t middle = low + (high - low) / 2;
        if (nsp_edge_order(edges, middle, outgoing) < order)
            low = middle + 1;
        else
            high = middle;
    }
    return low;
}

static made_edges *merge_edges(nsp_heap *heap, nsp_edges frozen, const nsp_edits *edits,
                               bool outgoing)
{
    size_t width = frozen.predicates.width;
    for (size_t i = 0; i < edits->count; i++)
        width = nsp_max(width,
                        nsp_label_width(outgoing ? edits->items[i].first : edits->items[i].second));
    const size_t most = frozen.count + edits->count;
    made_edges *const made =
        nsp_allocate(heap, most + (sizeof *made + PADDING_BYTES) / 4, sizeof(nsp_id) + width);
    if (!made)
        return NULL;
    uint8_t *const labels = (uint8_t *)(made->ends + most);
    made->edges = (nsp_edges){{labels, width}, made->ends, 0};
    for (size_t i = 0; i < edits->count; i++) {
        const nsp_edit edit = edits->items[i];
        const uint64_t order = (uint64_t)edit.first << 32 | edit.second;
        const size_t before = count_before(frozen, order, outgoing);
        const bool is_frozen =
            before < frozen.count && nsp_edge_order(frozen, before, outgoing) == order;
        copy_edges(made, labels, nsp_edges_slice(frozen, 0, before));
        frozen = nsp_edges_slice(frozen, before + is_frozen, frozen.count);
        put_label(made, labels, outgoing ? edit.first : edit.second);
        made->ends[made->edges.count] = outgoing ? edit.second : edit.first;
        made->edges.count += edit.is_added;
    }
    copy_edges(made, labels, frozen);
    memset(labels + made->edges.count * width, 0, PADDING_BYTES);
    return made;
}

nsp_edges nsp_patched_edges(const nsp_graph *graph, nsp_id term, bool outgoing)
{
    const nsp_patch *const patch = &graph->patch;
    const nsp_chain chain = outgoing ? NSP_BY_SUBJECT : NSP_BY_OBJECT;
    const nsp_made_kind kind = outgoing ? NSP_MADE_OUT : NSP_MADE_IN;
    const uint32_t latest = nsp_patch_find(patch, chain, key_at(term, outgoing));
    const made_edges *made = latest ? nsp_revision_find(patch->revision, latest, kind) : NULL;
    if (made)
        return made->edges;
    const nsp_edges frozen = nsp_adjacency_of(outgoing ? &graph->spo : &graph->osp, term);
    if (latest == 0)
        return frozen;
    nsp_edits edits = {0};
    made = nsp_revision_keep(patch->revision, latest, kind,
                             nsp_patch_edits(patch, chain, latest, &edits) == NSP_OK
                                 ? merge_edges(patch->revision->heap, frozen, &edits, outgoing)
                                 : NULL);
    NSP_VECTOR_FREE(&edits);
    return made ? made->edges : nsp_edges_slice(frozen, 0, 0);
}

/* ---- POS ----------------------------------------------------------------------------------- */

nsp_ids nsp_patched_sources(const nsp_relation *relation, nsp_id object)
{
    const nsp_patch *const patch = relation->patch;
    const nsp_chain chain = NSP_BY_PREDICATE_AND_OBJECT;
    const uint32_t latest =
        nsp_patch_find(patch, chain, (nsp_triple){0, relation->predicate, object});
    if (latest == 0)
        return nsp_frozen_sources(relation, object);
    const nsp_edited_ids *made = nsp_revision_find(patch->revision, latest, NSP_MADE_SOURCES);
    if (!made) {
        nsp_edits edits = {0};
        made = nsp_revision_keep(
            patch->revision, latest, NSP_MADE_SOURCES,
            nsp_patch_edits(patch, chain, latest, &edits) == NSP_OK
                ? nsp_edit_ids(patch->revision->heap, nsp_frozen_sources(relation, object), &edits)
                : NULL);
        NSP_VECTOR_FREE(&edits);
    }
    return made ? (nsp_ids){made->items, made->count} : (nsp_ids){relation->ends, 0};
}

/* ---- Lengths, which take no slice ---------------------------------------------------------- */

static size_t length_after(const nsp_patch *patch, size_t frozen, nsp_chain chain, nsp_triple key)
{
    const uint32_t latest = nsp_patch_find(patch, chain, key);
    return nsp_add_balance(frozen, nsp_patch_entry(patch, latest)->links[chain].balance);
}

size_t nsp_patched_degree(const nsp_graph *graph, nsp_id term, bool outgoing)
{
    return length_after(&graph->patch,
                        nsp_adjacency_of(outgoing ? &graph->spo : &graph->osp, term).count,
                        outgoing ? NSP_BY_SUBJECT : NSP_BY_OBJECT, key_at(term, outgoing));
}

size_t nsp_relation_count_sources(const nsp_relation *relation, nsp_id object)
{
    const size_t frozen = nsp_frozen_sources(relation, object).count;
    return relation->patch &&
                   nsp_may_be_patched(relation->patch, object, relation->predicate, false)
               ? length_after(relation->patch, frozen, NSP_BY_PREDICATE_AND_OBJECT,
                              (nsp_triple){0, relation->predicate, object})
               : frozen;
}

#include "index/bulk.h"

#define PATCHED UINT32_MAX /* in place of a position */

/* One level of keys, and the patch over it, if any. */
typedef struct {
    const nsp_keys *keys;
    const uint32_t *starts;
    const nsp_patch *patch;
    nsp_filter_key filter_key;
} level;

NSP_SPECIALISED size_t find_by_blocks(const level *l, bool is_patched, nsp_ids ids,
                                      uint32_t *positions, uint32_t *owners)
{
    const nsp_keys own = *l->keys; /* no store can change a copy */
    const nsp_patch patch = is_patched ? *l->patch : (nsp_patch){0};
    const nsp_filter_key filter_key = l->filter_key;
    size_t count = 0;
    for (size_t i = 0; i < ids.count; i++) {
        const uint32_t offset = ids.items[i] - own.first;
        const uint32_t inside = offset / NSP_KEY_BLOCK_IDS < own.block_count;
        const nsp_key_block block = own.blocks[offset / NSP_KEY_BLOCK_IDS & -inside];
        const uint32_t up_to_it = block.present << (~offset % NSP_KEY_BLOCK_IDS);
        const uint32_t position = block.before + (uint32_t)__builtin_popcount(up_to_it) - 1;
        const uint32_t is_touched = is_patched && nsp_filter_has(&patch, filter_key, ids.items[i]);
        positions[count] = position | -is_touched;
        owners[count] = (uint32_t)i;
        count +=
            (up_to_it >> (NSP_KEY_BLOCK_IDS - 1) & inside & (position < own.count)) | is_touched;
    }
    for (size_t i = 0; i < count; i++)
        __builtin_prefetch(
            &l->starts[is_patched ? nsp_min(positions[i], own.count) : positions[i]]);
    return count;
}

/* Lists the positions of those `ids` that are keys, and asks for their entries in `starts`. */
static size_t find_all(const level *l, nsp_ids ids, uint32_t *positions, uint32_t *owners)
{
    if (l->keys->block_count > 0)
        return l->patch ? find_by_blocks(l, true, ids, positions, owners)
                        : find_by_blocks(l, false, ids, positions, owners);
    size_t count = 0;
    for (size_t i = 0; i < ids.count; i++) {
        const size_t at = nsp_keys_find(l->keys, ids.items[i]);
        const bool is_touched = l->patch && nsp_filter_has(l->patch, l->filter_key, ids.items[i]);
        positions[count] = is_touched ? PATCHED : (uint32_t)at;
        owners[count] = (uint32_t)i;
        count += at != NSP_NO_POSITION || is_touched;
    }
    return count;
}

/* The same in SPO or OSP, for the edges by `predicate`, or by any for NSP_NO_ID. */
static size_t locate(const nsp_graph *graph, nsp_ids terms, nsp_id predicate, bool outgoing,
                     uint32_t *positions, uint32_t *owners)
{
    const nsp_adjacency *const adjacency = outgoing ? &graph->spo : &graph->osp;
    const level l = {&adjacency->keys, adjacency->starts,
                     graph->patch.revision ? &graph->patch : NULL,
                     nsp_filter_key_of(graph->patch.name, predicate, outgoing)};
    const size_t present = find_all(&l, terms, positions, owners);
    for (size_t i = 0; i < present; i++) {
        const size_t start = nsp_min(
            adjacency->starts[nsp_min(positions[i], adjacency->keys.count)], adjacency->edge_count);
        __builtin_prefetch(adjacency->predicates.bytes + start * adjacency->predicates.width);
        __builtin_prefetch(adjacency->ends + start);
    }
    return present;
}

static inline nsp_edges edges_at(const nsp_graph *graph, uint32_t position, const nsp_id *term,
                                 bool outgoing)
{
    return NSP_UNLIKELY(position == PATCHED)
               ? nsp_patched_edges(graph, *term, outgoing)
               : nsp_adjacency_at(outgoing ? &graph->spo : &graph->osp, position);
}

void nsp_bulk_find_edges(const nsp_graph *graph, nsp_ids terms, bool outgoing,
                         nsp_bulk_edges *found)
{
    uint32_t positions[NSP_BULK_TERMS] = {0};
    found->count = locate(graph, terms, NSP_NO_ID, outgoing, positions, found->owners);
    for (size_t i = 0; i < found->count; i++)
        found->edges[i] = edges_at(graph, positions[i], &terms.items[found->owners[i]], outgoing);
}

void nsp_bulk_expect(const nsp_graph *graph, nsp_ids terms)
{
    uint32_t positions[NSP_BULK_TERMS] = {0};
    uint32_t owners[NSP_BULK_TERMS];
    (void)locate(graph, terms, NSP_NO_ID, true, positions, owners);
    (void)locate(graph, terms, NSP_NO_ID, false, positions, owners);
}

void nsp_bulk_targets(const nsp_graph *graph, nsp_ids subjects, nsp_id predicate, nsp_bulk *found)
{
    uint32_t positions[NSP_BULK_TERMS] = {0};
    const size_t present = locate(graph, subjects, predicate, true, positions, found->owners);
    size_t count = 0;
    for (size_t i = 0; i < present; i++) {
        const uint32_t owner = found->owners[i];
        const nsp_ids ends =
            nsp_edges_with(edges_at(graph, positions[i], &subjects.items[owner], true), predicate);
        found->slices[count] = ends;
        found->owners[count] = owner;
        count += ends.count > 0;
    }
    found->count = count;
}

void nsp_bulk_sources(const nsp_relation *relation, nsp_ids objects, nsp_bulk *found)
{
    uint32_t positions[NSP_BULK_TERMS] = {0};
    const nsp_patch *const patch = relation->patch;
    const level l = {&relation->objects, relation->starts, patch,
                     patch ? nsp_filter_key_of(patch->name, relation->predicate, false) : 0};
    const size_t present = find_all(&l, objects, positions, found->owners);
    for (size_t i = 0; i < present; i++) {
        found->slices[i] = NSP_UNLIKELY(positions[i] == PATCHED)
                               ? nsp_patched_sources(relation, objects.items[found->owners[i]])
                               : nsp_relation_sources_at(relation, positions[i]);
        __builtin_prefetch(found->slices[i].items);
    }
    found->count = present;
}

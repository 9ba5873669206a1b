#include "index/bulk.h"

/* Lists the positions of those `ids` that are keys, and asks for their entries in `starts`. */
static size_t find_all(const nsp_keys *keys, const uint32_t *starts, nsp_ids ids,
                       uint32_t *positions, uint32_t *owners)
{
    size_t count = 0;
    if (keys->block_count == 0) {
        for (size_t i = 0; i < ids.count; i++) {
            const size_t at = nsp_keys_find(keys, ids.items[i]);
            positions[count] = (uint32_t)at;
            owners[count] = (uint32_t)i;
            count += at != NSP_NO_POSITION;
        }
        return count;
    }
    const nsp_keys own = *keys; /* no store can change a copy */
    for (size_t i = 0; i < ids.count; i++) {
        const uint32_t offset = ids.items[i] - own.first;
        const uint32_t inside = offset / NSP_KEY_BLOCK_IDS < own.block_count;
        const nsp_key_block block = own.blocks[offset / NSP_KEY_BLOCK_IDS & -inside];
        const uint32_t up_to_it = block.present << (~offset % NSP_KEY_BLOCK_IDS);
        positions[count] = block.before + (uint32_t)__builtin_popcount(up_to_it) - 1;
        owners[count] = (uint32_t)i;
        count += up_to_it >> (NSP_KEY_BLOCK_IDS - 1) & inside & (positions[count] < own.count);
    }
    for (size_t i = 0; i < count; i++)
        __builtin_prefetch(&starts[positions[i]]);
    return count;
}

size_t nsp_bulk_locate(const nsp_adjacency *adjacency, nsp_ids terms, uint32_t *positions,
                       uint32_t *owners)
{
    const size_t present = find_all(&adjacency->keys, adjacency->starts, terms, positions, owners);
    for (size_t i = 0; i < present; i++) {
        const size_t start = nsp_min(adjacency->starts[positions[i]], adjacency->edge_count);
        __builtin_prefetch(adjacency->predicates.bytes + start * adjacency->predicates.width);
        __builtin_prefetch(adjacency->ends + start);
    }
    return present;
}

void nsp_bulk_expect(const nsp_graph *graph, nsp_ids terms)
{
    uint32_t positions[NSP_BULK_TERMS];
    uint32_t owners[NSP_BULK_TERMS];
    (void)nsp_bulk_locate(&graph->spo, terms, positions, owners);
    (void)nsp_bulk_locate(&graph->osp, terms, positions, owners);
}

void nsp_bulk_targets(const nsp_graph *graph, nsp_ids subjects, nsp_id predicate, nsp_bulk *found)
{
    const nsp_adjacency *const spo = &graph->spo;
    uint32_t positions[NSP_BULK_TERMS];
    const size_t present = nsp_bulk_locate(spo, subjects, positions, found->owners);
    size_t count = 0;
    for (size_t i = 0; i < present; i++) {
        const nsp_ids ends = nsp_edges_with(nsp_adjacency_at(spo, positions[i]), predicate);
        found->slices[count] = ends;
        found->owners[count] = found->owners[i];
        count += ends.count > 0;
    }
    found->count = count;
}

void nsp_bulk_sources(const nsp_relation *relation, nsp_ids objects, nsp_bulk *found)
{
    uint32_t positions[NSP_BULK_TERMS];
    const size_t count =
        find_all(&relation->objects, relation->starts, objects, positions, found->owners);
    for (size_t i = 0; i < count; i++) {
        found->slices[i] = nsp_relation_sources_at(relation, positions[i]);
        __builtin_prefetch(found->slices[i].items);
    }
    found->count = count;
}

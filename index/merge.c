#include "index/merge.h"

typedef struct {
    nsp_arena *arena;
    const nsp_graph *graph;
    nsp_ids predicates;
    bool turned;
} merger;

static nsp_ids keys_of(const merger *m, size_t index)
{
    const nsp_relation relation = nsp_graph_relation(m->graph, m->predicates.items[index]);
    return nsp_keys_ids(m->turned ? &relation.subjects : &relation.objects);
}

static nsp_status merge_keys(const merger *m, nsp_keys *merged)
{
    nsp_id first = UINT32_MAX;
    nsp_id last = 0;
    size_t most = 0;
    for (size_t p = 0; p < m->predicates.count; p++) {
        const nsp_ids keys = keys_of(m, p);
        first = (nsp_id)nsp_min(first, keys.items[0]);
        last = (nsp_id)nsp_max(last, keys.items[keys.count - 1]);
        most += keys.count;
    }
    const uint32_t block_count = (last - first) / NSP_KEY_BLOCK_IDS + 1;
    nsp_key_block *const blocks = NSP_ARENA_NEW(m->arena, nsp_key_block, block_count);
    nsp_id *const items = NSP_ARENA_NEW(m->arena, nsp_id, most);
    if (!blocks || !items)
        return NSP_ERR_NO_MEMORY;
    for (size_t p = 0; p < m->predicates.count; p++) {
        const nsp_ids keys = keys_of(m, p);
        for (size_t i = 0; i < keys.count; i++) {
            const uint32_t offset = keys.items[i] - first;
            blocks[offset / NSP_KEY_BLOCK_IDS].present |= 1U << offset % NSP_KEY_BLOCK_IDS;
        }
    }
    uint32_t count = 0;
    for (uint32_t b = 0; b < block_count; b++) {
        blocks[b].before = count;
        for (uint32_t rest = blocks[b].present; rest != 0; rest &= rest - 1)
            items[count++] = first + b * NSP_KEY_BLOCK_IDS + (uint32_t)__builtin_ctz(rest);
    }
    *merged = nsp_keys_view(items, count, blocks, block_count);
    return NSP_OK;
}

/* One pass of a counting sort: it counts each key's triples, or with `ends` puts them in place. */
NSP_SPECIALISED void distribute(const merger *m, const nsp_keys *keys, uint32_t *starts,
                                nsp_id *ends)
{
    for (size_t p = 0; p < m->predicates.count; p++) {
        const nsp_relation relation = nsp_graph_relation(m->graph, m->predicates.items[p]);
        const uint32_t end = relation.starts[relation.objects.count];
        for (uint32_t at = relation.starts[0], o = 0; at < end; at++) {
            o += at == relation.starts[o + 1];
            const nsp_id subject = relation.ends[at];
            const nsp_id object = relation.objects.items[o];
            uint32_t *const start = &starts[nsp_keys_find(keys, m->turned ? subject : object)];
            if (ends)
                ends[--*start] = m->turned ? object : subject;
            else
                ++*start;
        }
    }
}

nsp_status nsp_relation_merge(nsp_arena *arena, const nsp_graph *graph, nsp_ids predicates,
                              bool turned, nsp_relation *merged)
{
    const merger m = {arena, graph, predicates, turned};
    nsp_keys keys;
    NSP_TRY(merge_keys(&m, &keys));
    uint32_t *const starts = NSP_ARENA_NEW(arena, uint32_t, (size_t)keys.count + 1);
    if (!starts)
        return NSP_ERR_NO_MEMORY;
    distribute(&m, &keys, starts, NULL);
    for (size_t i = 0; i < keys.count; i++)
        starts[i + 1] += starts[i];
    const size_t count = starts[keys.count];
    nsp_id *const ends = NSP_ARENA_NEW(arena, nsp_id, count + NSP_SLICE_PADDING);
    if (!ends)
        return NSP_ERR_NO_MEMORY;
    distribute(&m, &keys, starts, ends);
    *merged =
        (nsp_relation){.triple_count = count, .objects = keys, .starts = starts, .ends = ends};
    return NSP_OK;
}

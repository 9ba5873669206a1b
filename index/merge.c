#include "index/merge.h"

#include "index/key_set.h"

typedef struct {
    nsp_arena *arena;
    const nsp_graph *graph;
    nsp_ids predicates;
    bool turned;
} merger;

static nsp_status merge_keys(nsp_task *task, const merger *m, nsp_keys *merged)
{
    nsp_ids *const runs = NSP_ARENA_NEW(m->arena, nsp_ids, m->predicates.count);
    if (!runs)
        return NSP_ERR_NO_MEMORY;
    for (size_t p = 0; p < m->predicates.count; p++) {
        const nsp_relation relation = nsp_graph_relation(m->graph, m->predicates.items[p]);
        runs[p] = nsp_keys_ids(m->turned ? &relation.subjects : &relation.objects);
    }
    return nsp_keys_collect(task, m->arena, runs, m->predicates.count, merged);
}

/* One pass of a counting sort: it counts each key's triples, or with `ends` puts them in place. */
NSP_SPECIALISED void distribute(const merger *m, const nsp_keys *keys, uint32_t *starts,
                                nsp_id *ends)
{
    size_t room = nsp_graph_size(m->graph);
    for (size_t p = 0; p < m->predicates.count; p++) {
        const nsp_relation relation = nsp_graph_relation(m->graph, m->predicates.items[p]);
        /* Only damage makes slices overlap, or leaves a subject out of the summary. */
        for (size_t o = 0; o < relation.objects.count; o++) {
            const nsp_id object = relation.objects.items[o];
            const nsp_ids subjects = nsp_relation_sources_at(&relation, o);
            for (size_t i = 0; i < subjects.count && room > 0; i++, room--) {
                const size_t at = nsp_keys_find(keys, m->turned ? subjects.items[i] : object);
                if (at != NSP_NO_POSITION && ends)
                    ends[--starts[at]] = m->turned ? object : subjects.items[i];
                else if (at != NSP_NO_POSITION)
                    starts[at]++;
            }
        }
    }
}

nsp_status nsp_relation_merge(nsp_task *task, nsp_arena *arena, const nsp_graph *graph,
                              nsp_ids predicates, bool turned, nsp_relation *merged)
{
    const merger m = {arena, graph, predicates, turned};
    nsp_keys keys;
    NSP_TRY(merge_keys(task, &m, &keys));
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
    *merged = (nsp_relation){.triple_count = count,
                             .objects = keys,
                             .starts = starts,
                             .ends = ends,
                             .end_count = (uint32_t)count};
    return NSP_OK;
}

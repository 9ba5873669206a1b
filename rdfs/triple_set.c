#include "rdfs/triple_set.h"

/* Sets `*key` to the key under which the triple is, or belongs. */
static uint32_t probe(const nsp_triple_set *set, nsp_triple triple, uint64_t *key)
{
    *key = nsp_hash_number(nsp_hash_number(0, triple.predicate),
                           (uint64_t)triple.subject << 32 | triple.object);
    for (;; *key = nsp_map_next_key(*key)) {
        const uint32_t at = nsp_map_get(&set->positions, *key);
        if (at == NSP_MAP_ABSENT || nsp_same_triple(set->list.items[at], triple))
            return at;
    }
}

uint32_t nsp_triple_set_find(const nsp_triple_set *set, nsp_triple triple)
{
    uint64_t key = 0;
    return probe(set, triple, &key);
}

nsp_status nsp_triple_set_place(nsp_task *task, nsp_triple_set *set, nsp_triple triple,
                                uint32_t *position)
{
    uint64_t key = 0;
    *position = probe(set, triple, &key);
    if (*position == NSP_MAP_ABSENT) {
        *position = (uint32_t)set->list.count;
        NSP_TRY(NSP_PUSH(task->heap, &set->list, triple));
        NSP_TRY(nsp_map_put(task->heap, &set->positions, key, set->list.count - 1));
    }
    return nsp_task_spend(task, 1);
}

nsp_status nsp_triple_set_add_all(nsp_task *task, nsp_triple_set *set,
                                  const nsp_triple_vector *triples)
{
    for (size_t i = 0; i < triples->count; i++)
        NSP_TRY(nsp_triple_set_add(task, set, triples->items[i]));
    return NSP_OK;
}

void nsp_triple_set_clear(nsp_triple_set *set)
{
    nsp_map_clear(&set->positions);
    set->list.count = 0;
}

void nsp_triple_set_free(nsp_triple_set *set)
{
    NSP_VECTOR_FREE(&set->list);
    nsp_map_free(&set->positions);
}

/* A set of triples that keeps their order, so that it is its own work list. */
#ifndef NSP_RDFS_TRIPLE_SET_H
#define NSP_RDFS_TRIPLE_SET_H

#include "base/map.h"
#include "index/image.h"

/** A zeroed set is empty. */
typedef struct {
    nsp_triple_vector list;
    nsp_map positions;
} nsp_triple_set;

static inline bool nsp_same_triple(nsp_triple a, nsp_triple b)
{
    return a.subject == b.subject && a.predicate == b.predicate && a.object == b.object;
}

/** The triple's position in the list, or NSP_MAP_ABSENT. */
uint32_t nsp_triple_set_find(const nsp_triple_set *set, nsp_triple triple);

static inline bool nsp_triple_set_has(const nsp_triple_set *set, nsp_triple triple)
{
    return set->list.count > 0 && nsp_triple_set_find(set, triple) != NSP_MAP_ABSENT;
}

/** Gives the triple's position, after appending it if it is new. This and the next two poll the
 *  task. */
nsp_status nsp_triple_set_place(nsp_task *task, nsp_triple_set *set, nsp_triple triple,
                                uint32_t *position);

static inline nsp_status nsp_triple_set_add(nsp_task *task, nsp_triple_set *set, nsp_triple triple)
{
    return nsp_triple_set_place(task, set, triple, &(uint32_t){0});
}

nsp_status nsp_triple_set_add_all(nsp_task *task, nsp_triple_set *set,
                                  const nsp_triple_vector *triples);

/** Takes time in proportion to what the set holds, however large it once was. */
void nsp_triple_set_clear(nsp_triple_set *set);

/** Leaves the set empty. */
void nsp_triple_set_free(nsp_triple_set *set);

#endif

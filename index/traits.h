/* The traits of a term or of a profile, in one shape. */
#ifndef NSP_INDEX_TRAITS_H
#define NSP_INDEX_TRAITS_H

#include "base/task.h"
#include "index/graph.h"

/** Those of one kind. A term's may repeat. */
typedef struct {
    nsp_labels ids;
    size_t count;
} nsp_traits;

static inline nsp_traits nsp_traits_from(nsp_ids ids)
{
    return (nsp_traits){{(const uint8_t *)ids.items, sizeof(nsp_id)}, ids.count};
}

static inline void nsp_traits_of_term(const nsp_graph *graph, nsp_id term,
                                      nsp_traits traits[NSP_TRAIT_KINDS])
{
    const nsp_edges out = nsp_graph_out(graph, term);
    const nsp_edges in = nsp_graph_in(graph, term);
    traits[NSP_TRAIT_SUBJECT_OF] = (nsp_traits){out.predicates, out.count};
    traits[NSP_TRAIT_OBJECT_OF] = (nsp_traits){in.predicates, in.count};
    traits[NSP_TRAIT_STATED_TYPE] = nsp_traits_from(nsp_edges_with(out, NSP_ID_TYPE));
}

static inline void nsp_traits_of_profile(const nsp_profiles *profiles, size_t number,
                                         nsp_traits traits[NSP_TRAIT_KINDS])
{
    for (nsp_trait_kind kind = NSP_TRAIT_SUBJECT_OF; kind <= NSP_TRAIT_STATED_TYPE; kind++)
        traits[kind] = nsp_traits_from(nsp_profile_traits(profiles, number, kind));
}

/** The traits of one profile after another, as an image has them. Zeroed lists are empty. */
typedef struct {
    nsp_id_vector starts, traits;
} nsp_trait_lists;

nsp_status nsp_trait_lists_add(nsp_task *task, nsp_trait_lists *lists,
                               const nsp_traits traits[NSP_TRAIT_KINDS]);

/** Writes the starts and then the traits, and returns where they end. There must be a profile. */
uint32_t *nsp_trait_lists_write(const nsp_trait_lists *lists, uint32_t *words);

void nsp_trait_lists_free(nsp_trait_lists *lists);

#endif

/* A graph as queries see it: the union of a few indexed graphs that share no triple. */
#ifndef NSP_INDEX_LAYERS_H
#define NSP_INDEX_LAYERS_H

#include "index/graph.h"

enum { NSP_MAX_LAYERS = 2 };

typedef struct {
    nsp_graph graphs[NSP_MAX_LAYERS];
    size_t count;
} nsp_layers;

static inline bool nsp_layers_have_node(const nsp_layers *layers, nsp_id id)
{
    for (size_t i = 0; i < layers->count; i++)
        if (nsp_graph_has_node(&layers->graphs[i], id))
            return true;
    return false;
}

static inline bool nsp_layers_have_predicate(const nsp_layers *layers, nsp_id id)
{
    for (size_t i = 0; i < layers->count; i++)
        if (nsp_graph_has_predicate(&layers->graphs[i], id))
            return true;
    return false;
}

/** The one layer that has any of `predicates`, or the first if none has; NULL if several have. */
static inline const nsp_graph *nsp_layers_home_of(const nsp_layers *layers, nsp_ids predicates)
{
    const nsp_graph *home = NULL;
    for (const nsp_graph *graph = layers->graphs; graph < layers->graphs + layers->count; graph++)
        for (size_t i = 0; i < predicates.count && home != graph; i++) {
            if (!nsp_graph_has_predicate(graph, predicates.items[i]))
                continue;
            if (home)
                return NULL;
            home = graph;
        }
    return home ? home : layers->graphs;
}

#endif

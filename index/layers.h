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

#endif

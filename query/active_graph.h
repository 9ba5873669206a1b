/* The graph of a dataset that patterns are matched in, with a view that opens on first use. */
#ifndef NSP_QUERY_ACTIVE_GRAPH_H
#define NSP_QUERY_ACTIVE_GRAPH_H

#include "query/dataset.h"
#include "rdfs/view.h"

/** Start with `dataset`, `regime` and `name`. It must not move. */
typedef struct {
    const nsp_dataset *dataset;
    nsp_regime *regime;
    nsp_id name;
    bool is_open;
    nsp_view view;
    uint64_t generation; /* rises when the view closes, which frees all that was made for it */
} nsp_active_graph;

/** Makes another graph of the dataset the active one. */
void nsp_active_graph_select(nsp_active_graph *active, nsp_id name);

nsp_status nsp_active_graph_view(nsp_active_graph *active, nsp_view **view);

void nsp_active_graph_close(nsp_active_graph *active);

#endif

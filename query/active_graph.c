#include "query/active_graph.h"

void nsp_active_graph_select(nsp_active_graph *active, nsp_id name)
{
    if (active->name != name)
        nsp_active_graph_close(active);
    active->name = name;
}

nsp_status nsp_active_graph_view(nsp_active_graph *active, nsp_view **view)
{
    *view = &active->view;
    if (!active->is_open) {
        const nsp_graph graph = nsp_dataset_graph(active->dataset, active->name);
        NSP_TRY(nsp_view_open(&active->view, active->regime, &graph));
        active->is_open = true;
    }
    return NSP_OK;
}

void nsp_active_graph_close(nsp_active_graph *active)
{
    nsp_view_close(&active->view);
    active->is_open = false;
    active->generation++;
}

/* One graph as a query sees it under its regime. */
#ifndef NSP_RDFS_VIEW_H
#define NSP_RDFS_VIEW_H

#include "rdfs/regime.h"
#include "rdfs/types_source.h"

typedef struct {
    nsp_evaluator evaluator;
    bool translates; /* patterns are rewritten against `schema`, rather than matched as they are */
    bool falls_back; /* the schema feeds back into itself, and the one layer is the closure */
    bool remembers;  /* it has memory that grows with the data, so an idle query closes it */
    nsp_schema schema;
    nsp_type_cache types;
    nsp_image image; /* of the layer that is not stored, if any */
} nsp_view;

/** `view` is zeroed or closed, and must not move. After a failure it must still be closed. */
nsp_status nsp_view_open(nsp_view *view, nsp_regime *regime, const nsp_graph *graph);

/** Accepts a zeroed view. */
void nsp_view_close(nsp_view *view);

#endif

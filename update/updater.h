/* The state of one request as it runs, and what its kinds of operation share. */
#ifndef NSP_UPDATE_UPDATER_H
#define NSP_UPDATE_UPDATER_H

#include "parser/operation.h"
#include "query/expr/fresh.h"
#include "update/update.h"

typedef struct {
    nsp_task *task;
    nsp_editor *editor;
    const nsp_tree *request;
    const nsp_update_settings *settings;
    bool has_warned; /* of a triple that RDF does not allow */

    /* The rest is of the current operation. */
    const nsp_operation *operation;
    nsp_snapshot *before;                 /* the data at its start; NULL until that is needed */
    nsp_blank_scope scope;                /* of its new blank nodes; empty until that is needed */
    NSP_VECTOR(nsp_graph_change) changes; /* collected, and not yet applied */
    nsp_map change_of;                    /* by graph */
} nsp_updater;

/** Finding it takes time in proportion to the request. */
static inline nsp_place nsp_updater_place(const nsp_updater *u)
{
    return nsp_tree_place(u->request, u->operation->offset);
}

/** Records an error at the current operation, given as for printf, and yields `status`. */
#define nsp_updater_fail(u, status, ...) (nsp_updater_describe(u, status, __VA_ARGS__), (status))
void nsp_updater_describe(const nsp_updater *u, nsp_status status, const char *format, ...)
    NSP_PRINTF(3, 4);

/** Sets `u->before`. Call it before the operation changes anything. */
nsp_status nsp_updater_hold_before(nsp_updater *u);

/** Sets `u->scope`, which no label of the data has. */
nsp_status nsp_updater_choose_scope(nsp_updater *u);

/** Fails unless a constant of the request is fit to be stored. */
nsp_status nsp_updater_check(const nsp_updater *u, const nsp_term *constant);

/** The id of a graph that is to be written to; NSP_NO_ID for the default graph. */
nsp_status nsp_updater_target(nsp_updater *u, const nsp_graph_ref *graph, nsp_id *id);

/** The change that is being collected for `graph`; good until the next call. */
nsp_status nsp_updater_change(nsp_updater *u, nsp_id graph, nsp_graph_change **change);

/** Applies the collected changes, under the request's meaning. */
nsp_status nsp_updater_apply(nsp_updater *u);

/** Frees all that is of the current operation. */
void nsp_updater_end_operation(nsp_updater *u);

#endif

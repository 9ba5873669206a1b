/* The WHERE clause of an operation, as a query on one snapshot. */
#ifndef NSP_UPDATE_WHERE_H
#define NSP_UPDATE_WHERE_H

#include "query/run.h"
#include "update/update.h"

/** It must not move. A zeroed one can be freed. */
typedef struct {
    nsp_run run;
    NSP_VECTOR(nsp_var) given; /* those of the request's given variables that it has */
    NSP_VECTOR(nsp_term) given_terms;
} nsp_where;

/** Plans `query`, one of the request's, in the zeroed `where`. After a failure that must still be
 *  freed. */
nsp_status nsp_where_plan(nsp_where *where, nsp_task *task, nsp_snapshot *snapshot,
                          const nsp_tree *request, const nsp_tree *query,
                          const nsp_update_settings *settings, nsp_purpose purpose);

void nsp_where_free(nsp_where *where);

#endif

/* The kinds of operation. Each runs the updater's current one. */
#ifndef NSP_UPDATE_OPERATIONS_H
#define NSP_UPDATE_OPERATIONS_H

#include "update/updater.h"

/** INSERT DATA, DELETE DATA and DELETE/INSERT. */
nsp_status nsp_update_triples(nsp_updater *u);

/* If one of these fails for a cause that SILENT hides, it has changed no graph. */

nsp_status nsp_update_load(nsp_updater *u);

/** CLEAR and DROP. */
nsp_status nsp_update_clear(nsp_updater *u);

nsp_status nsp_update_create(nsp_updater *u);

/** ADD, MOVE and COPY. */
nsp_status nsp_update_transfer(nsp_updater *u);

#endif

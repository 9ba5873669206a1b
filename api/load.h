/* Loading triples that come from no document. */
#ifndef NSP_API_LOAD_H
#define NSP_API_LOAD_H

#include "api/db.h"

typedef struct {
    nsp_staging *staging;    /* with the right graph open */
    const char *blank_scope; /* what labels must start with, before a `_` */
    nsp_prefixes *prefixes;
} nsp_load_target;

typedef nsp_status (*nsp_supply_fn)(nsp_task *task, const nsp_load_target *target, void *user);

/** As nsp_load_stream. */
nsp_status nsp_load_from(nsp_db *db, nsp_supply_fn supply, void *user, const nsp_options *options);

#endif

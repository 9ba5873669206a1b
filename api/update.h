/* What a prepared query has and does if it is an update. */
#ifndef NSP_API_UPDATE_H
#define NSP_API_UPDATE_H

#include "api/options.h"
#include "index/terms.h"
#include "update/update.h"

enum { NSP_CHANGE_COLUMNS = 5 };

typedef struct {
    nsp_update_settings settings;
    bool is_dry_run, lists_changes;
    uint64_t removed, added;

    /* The listed changes, as columns of these terms. */
    nsp_id_vector rows[NSP_CHANGE_COLUMNS];
    nsp_terms terms;
    nsp_id kinds[2]; /* "removed" and "added" */
} nsp_prepared_update;

void nsp_prepared_update_init(nsp_prepared_update *update, const nsp_options *options);

/** Runs the whole request. */
nsp_status nsp_prepared_update_run(nsp_query *query);

/** Points the query's columns at the next `*rows` changes, which are 0 at the end. */
nsp_status nsp_prepared_update_next(nsp_query *query, size_t *rows);

nsp_status nsp_prepared_update_explain(nsp_query *query, nsp_buffer *out);

/** Accepts a zeroed update. */
void nsp_prepared_update_drop_rows(nsp_prepared_update *update);

#endif

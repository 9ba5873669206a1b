/* A prepared query. It is planned at its first step, and again when the data has changed or other
 * variables are bound. */
#ifndef NSP_API_QUERY_H
#define NSP_API_QUERY_H

#include "api/db.h"
#include "api/update.h"
#include "query/run.h"

/** A column of the result, with the term that was last read from it. */
typedef struct {
    nsp_text name;
    const nsp_id *ids; /* of the current batch; NULL if all are unbound */
    nsp_id decoded;
    nsp_term term;
    nsp_buffer scratch, text;
} nsp_result_column;

struct nsp_query {
    size_t row, rows;     /* the current row's place in its batch, from 1; the batch's size */
    uint64_t rows_before; /* in earlier batches */
    bool is_running;
    nsp_status outcome; /* NSP_OK until the run has ended */

    nsp_db *db;
    nsp_task task;
    nsp_tree tree;
    nsp_query_settings settings;
    nsp_result_kind kind;
    nsp_result_column *columns;
    size_t column_count;

    NSP_VECTOR(nsp_var) given;
    NSP_VECTOR(nsp_term) given_terms;
    NSP_VECTOR(nsp_arena) given_texts;

    nsp_snapshot *snapshot; /* that the plan is for; NULL if there is no plan */
    nsp_run run;
    nsp_prepared_update update; /* in place of the run, for NSP_RESULT_CHANGES */
    const nsp_terms *terms;     /* that the columns' ids refer to */
};

/** Makes sure that there is a plan for the current data. */
nsp_status nsp_query_plan(nsp_query *query, bool explains);

void nsp_query_drop_plan(nsp_query *query);

/** Starts a run, unless one is going on. A failure ends it. */
nsp_status nsp_query_begin(nsp_query *query);

/** Ends the run with `status`, and returns the status that the user gets. */
nsp_status nsp_query_end(nsp_query *query, nsp_status status);

#endif

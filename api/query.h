/* A prepared query: a text, its bindings, and a producer of rows. */
#ifndef NSP_API_QUERY_H
#define NSP_API_QUERY_H

#include "api/db.h"
#include "formats/outline.h"
#include "formats/writer.h"
#include "parser/parser.h"
#include "query/execution.h"

/** Where a kind of query gets its rows. It keeps what it needs in the query's `state`. */
typedef struct {
    size_t state_size; /* zeroed at first */
    /** Begins a run, and sets the query's `terms`. */
    nsp_status (*start)(nsp_query *query);
    /** Points the columns at the next `*rows` rows, which are 0 at the end. */
    nsp_status (*next)(nsp_query *query, size_t *rows);
    /** Ends a run that has not failed. Returns true if what is left can serve the next run, and
     *  need not be dropped. May be NULL. */
    bool (*rest)(nsp_query *query);
    /** Frees what runs and plans have put into the state. May be called again and again. */
    void (*drop)(nsp_query *query);
    /** Describes the plan, after running it if it `measures`. NULL if there is none. */
    nsp_status (*explain)(nsp_query *query, bool measures, nsp_outline *outline);
    /** Does the work of nsp_write. NULL if the rows are written as they are. */
    nsp_status (*write)(nsp_query *query, nsp_write_settings settings);
    /** Does it for the formats that are not rows: text, which is then the default, and drawings.
     *  NULL if there are none. */
    nsp_status (*present)(nsp_query *query, nsp_format format, nsp_write_fn write, void *user);
} nsp_producer;

/** A column of the result, with the term that was last read from it. */
typedef struct {
    nsp_text name;
    const nsp_id *ids; /* of the current batch; NULL if all are unbound */
    nsp_status (*compute)(nsp_query *query, nsp_term *term); /* in place of ids, or NULL */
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
    NSP_VECTOR(nsp_buffer) given_texts;

    const nsp_producer *producer;
    void *state;
    nsp_snapshot *snapshot; /* that the producer reads, or NULL; released when that is dropped */
    nsp_sighting sighting;  /* of that snapshot */
    const nsp_terms *terms; /* that the columns' ids refer to */
};

/** What a query is made from. */
typedef struct nsp_recipe {
    const char *name; /* for messages, unless the options give one */
    nsp_text text;
    const char *from, *to; /* the ends of a path; for an import, `from` is the database */
    const nsp_producer *producer;
    /** Parses `text`, by now in UTF-8, into the query's tree, and calls nsp_query_set_columns. */
    nsp_status (*set_up)(nsp_query *query, const struct nsp_recipe *recipe,
                         const nsp_parse_settings *settings, const nsp_options *options);
} nsp_recipe;

/** As nsp_prepare. */
nsp_status nsp_query_new(nsp_db *db, nsp_recipe recipe, const nsp_options *options,
                         nsp_query **query);

/** `names` must be static; if it is NULL, the caller names the columns. */
nsp_status nsp_query_set_columns(nsp_query *query, nsp_result_kind kind, const char *const *names,
                                 size_t count);

/** Copies the term's texts into `texts`, each with a NUL after it, and points it at them. If that
 *  fails, the bytes that were there stay. */
nsp_status nsp_keep_term(nsp_buffer *texts, nsp_term *term);

/** Has the producer drop all that it holds, and releases the snapshot. */
void nsp_query_drop_plan(nsp_query *query);

/** Starts a run, unless one is going on. A failure ends it. */
nsp_status nsp_query_begin(nsp_query *query);

/** Ends the run with `status`, and returns the status that the user gets. */
nsp_status nsp_query_end(nsp_query *query, nsp_status status);

/** After writing rows: ends the run with a failure that is not the run's own. */
static inline nsp_status nsp_query_end_if_failed(nsp_query *query, nsp_status status)
{
    return status != NSP_OK && query->outcome == NSP_OK ? nsp_query_end(query, status) : status;
}

#endif

/* Queries and dumps. Each is planned at its first step, and again when the data has
 * changed or other variables are bound. */
#include "api/solutions.h"

#include "query/explain.h"

nsp_status nsp_solutions_plan(nsp_query *query, nsp_vars given, nsp_purpose purpose)
{
    nsp_run *const run = query->state;
    const bool may_serve = query->snapshot && purpose == NSP_TO_ANSWER &&
                           nsp_snapshot_check(query->snapshot, run->shortfalls) == NSP_OK;
    if (may_serve && nsp_db_still_shows(query->db, query->snapshot, &query->sighting))
        return NSP_OK;
    nsp_snapshot *current = NULL;
    NSP_TRY(nsp_db_snapshot(query->db, &query->task, &current));
    if (may_serve && current == query->snapshot) {
        nsp_snapshot_release(current);
        return NSP_OK;
    }
    nsp_query_drop_plan(query);
    query->snapshot = current;
    query->settings.given = given;
    return nsp_run_plan(run, &query->task, current, &query->tree, &query->settings, purpose);
}

static nsp_status start(nsp_query *query)
{
    nsp_run *const run = query->state;
    NSP_TRY(nsp_solutions_plan(query, nsp_query_given(query), NSP_TO_ANSWER));
    query->terms = &run->execution.terms;
    return nsp_run_start(run, query->given_terms.items);
}

static nsp_status next(nsp_query *query, size_t *rows)
{
    nsp_run *const run = query->state;
    const nsp_batch *batch = NULL;
    NSP_TRY(nsp_run_next(run, &batch));
    *rows = batch ? batch->rows : 0;
    const nsp_vars variables = run->execution.algebra.columns;
    for (size_t i = 0; batch && i < query->column_count; i++)
        query->columns[i].ids = batch->columns[variables.items[i]];
    return NSP_OK;
}

static bool rest(nsp_query *query)
{
    return nsp_run_rest(query->state);
}

static void drop(nsp_query *query)
{
    nsp_run_free(query->state);
}

static nsp_status explain(nsp_query *query, bool measures, nsp_outline *outline)
{
    nsp_run *const run = query->state;
    NSP_TRY(nsp_solutions_plan(query, nsp_query_given(query),
                               measures ? NSP_TO_MEASURE : NSP_TO_EXPLAIN));
    if (measures) {
        NSP_TRY(nsp_run_start(run, query->given_terms.items));
        const nsp_batch *batch = NULL;
        do
            NSP_TRY(nsp_run_next(run, &batch));
        while (batch);
    }
    return nsp_run_explain(run, outline);
}

const nsp_producer nsp_solutions = {.state_size = sizeof(nsp_run),
                                    .start = start,
                                    .next = next,
                                    .rest = rest,
                                    .drop = drop,
                                    .explain = explain};

/* ---- Preparing ----------------------------------------------------------------------------- */

nsp_status nsp_solutions_name_columns(nsp_query *query, const char *last)
{
    static const char *const of_triple[NSP_POSITIONS] = {"subject", "predicate", "object"};
    const nsp_tree *const tree = &query->tree;
    if (tree->form == NSP_FORM_CONSTRUCT || tree->form == NSP_FORM_DESCRIBE)
        return nsp_query_set_columns(query, NSP_RESULT_TRIPLES, of_triple, NSP_POSITIONS);
    const nsp_result_kind kind = tree->form == NSP_FORM_ASK ? NSP_RESULT_BOOLEAN : NSP_RESULT_ROWS;
    const size_t count = tree->select.column_count;
    NSP_TRY(nsp_query_set_columns(query, kind, NULL, count + (last != NULL)));
    for (size_t i = 0; i < count; i++)
        query->columns[i].name = tree->variables[tree->select.columns[i].variable].name;
    if (last)
        query->columns[count].name = nsp_text_of(last);
    return NSP_OK;
}

static nsp_status set_up_query(nsp_query *query, const nsp_recipe *recipe,
                               const nsp_parse_settings *settings, const nsp_options *options)
{
    (void)options;
    NSP_TRY(nsp_parse_query(&query->task, recipe->text, settings, &query->tree));
    return nsp_solutions_name_columns(query, NULL);
}

nsp_status nsp_prepare(nsp_db *db, nsp_text text, const nsp_options *options, nsp_query **query)
{
    return nsp_query_new(db, (nsp_recipe){"query", text, NULL, NULL, &nsp_solutions, set_up_query},
                         options, query);
}

#define TRIPLE "?subject ?predicate ?object"

nsp_status nsp_prepare_dump(nsp_db *db, const nsp_options *options, nsp_query **query)
{
    nsp_options plain = *nsp_options_or_defaults(options);
    plain.entailment = NSP_ENTAIL_NONE;
    plain.encoding = NULL;
    const nsp_text text = plain.merge_all ? NSP_TEXT("SELECT " TRIPLE " { " TRIPLE " }")
                                          : NSP_TEXT("SELECT " TRIPLE " ?graph { { " TRIPLE
                                                     " } UNION { GRAPH ?graph { " TRIPLE " } } }");
    const nsp_status status = nsp_prepare(db, text, &plain, query);
    if (query && *query)
        (*query)->kind = plain.merge_all ? NSP_RESULT_TRIPLES : NSP_RESULT_QUADS;
    return status;
}

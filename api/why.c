/* A query for the proof of a triple, with a row for each step. */
#include <stdio.h>

#include "api/query.h"
#include "base/term.h"
#include "rdfs/proof/printer.h"

enum { STEP, RULE, SUBJECT, PREDICATE, OBJECT, PREMISES, GRAPH = PREMISES + NSP_MOST_PREMISES };
enum { COLUMNS = GRAPH + 1, BATCH_ROWS = 64 };

typedef struct {
    nsp_claim claim;
    nsp_inquiry inquiry;
    nsp_id batch[COLUMNS][BATCH_ROWS];
} why_state;

/* ---- Finding the proof --------------------------------------------------------------------- */

static nsp_status resolve(nsp_query *query, const nsp_claim_part *part, nsp_id *id)
{
    nsp_terms *const terms = &((why_state *)query->state)->inquiry.terms;
    const nsp_var variable = part->node.variable;
    if (variable == NSP_NO_VAR)
        return nsp_terms_intern(terms, &part->node.term, id);
    for (size_t i = 0; i < query->given.count; i++)
        if (query->given.items[i] == variable)
            return nsp_terms_intern(terms, &query->given_terms.items[i], id);
    const nsp_tree *const tree = &query->tree;
    const nsp_place place = nsp_place_in(tree->source, tree->text, part->offset);
    return nsp_fail_at(
        &query->task, NSP_ERR_SYNTAX, &place,
        "expected a term, found the unbound variable ?%.*s: a proof is of one triple",
        NSP_QUOTED(tree->variables[variable].name));
}

static nsp_status start(nsp_query *query)
{
    why_state *const state = query->state;
    nsp_inquiry *const inquiry = &state->inquiry;
    nsp_query_drop_plan(query);
    NSP_TRY(nsp_db_snapshot(query->db, &query->task, &query->snapshot));
    NSP_TRY(nsp_task_poll(&query->task));
    const bool is_full = query->settings.entailment == NSP_ENTAIL_RDFS_FULL;
    *inquiry =
        (nsp_inquiry){.snapshot = query->snapshot,
                      .terms = {.task = &query->task, .stored = &query->snapshot->dictionary},
                      .entailment = is_full ? NSP_ENTAIL_RDFS_FULL : NSP_ENTAIL_RDFS,
                      .merge_all = query->settings.merge_all};
    query->terms = &inquiry->terms;
    NSP_TRY(resolve(query, &state->claim.graph, &inquiry->graph_name));
    NSP_TRY(resolve(query, &state->claim.subject, &inquiry->triple.subject));
    NSP_TRY(resolve(query, &state->claim.predicate, &inquiry->triple.predicate));
    NSP_TRY(resolve(query, &state->claim.object, &inquiry->triple.object));
    return nsp_inquiry_answer(inquiry);
}

/* The proof can still be written after its last row. */
static bool rest(nsp_query *query)
{
    (void)query;
    return true;
}

static void drop(nsp_query *query)
{
    nsp_inquiry_free(&((why_state *)query->state)->inquiry);
}

/* ---- Rows ---------------------------------------------------------------------------------- */

static nsp_status number_step(nsp_terms *terms, size_t position, nsp_id *id)
{
    char digits[sizeof "18446744073709551615"];
    (void)snprintf(digits, sizeof digits, "%zu", position + 1);
    const nsp_term number = nsp_literal(digits, NSP_XSD "integer");
    return nsp_terms_intern(terms, &number, id);
}

static nsp_status fill_row(why_state *state, size_t position, size_t row)
{
    nsp_terms *const terms = &state->inquiry.terms;
    const nsp_proof_step *const step = &state->inquiry.proof.items[position];
    const nsp_term rule = nsp_literal(step->rule->name, NULL);
    nsp_id ids[COLUMNS] = {[SUBJECT] = step->triple.subject,
                           [PREDICATE] = step->triple.predicate,
                           [OBJECT] = step->triple.object,
                           [GRAPH] = step->graph};
    NSP_TRY(number_step(terms, position, &ids[STEP]));
    NSP_TRY(nsp_terms_intern(terms, &rule, &ids[RULE]));
    for (size_t i = 0; i < step->rule->premise_count; i++)
        NSP_TRY(number_step(terms, step->premises[i], &ids[PREMISES + i]));
    for (size_t i = 0; i < COLUMNS; i++)
        state->batch[i][row] = ids[i];
    return NSP_OK;
}

static nsp_status next(nsp_query *query, size_t *rows)
{
    why_state *const state = query->state;
    const size_t given = (size_t)query->rows_before + query->rows;
    *rows = nsp_min(state->inquiry.proof.count - given, BATCH_ROWS);
    for (size_t row = 0; row < *rows; row++)
        NSP_TRY(fill_row(state, given + row, row));
    for (size_t i = 0; i < COLUMNS; i++)
        query->columns[i].ids = state->batch[i];
    return nsp_task_poll(&query->task);
}

/* ---- The interface ------------------------------------------------------------------------- */

/* Writes the whole proof, whatever rows have been read. */
static nsp_status present(nsp_query *query, nsp_format format, nsp_write_fn write, void *user)
{
    const nsp_inquiry *const inquiry = &((why_state *)query->state)->inquiry;
    NSP_TRY(nsp_query_begin(query));
    const nsp_status status =
        nsp_inquiry_write(inquiry, &query->tree.prefixes, format, write, user);
    if (status != NSP_OK)
        return nsp_query_end(query, status);
    query->row = 0;
    query->rows_before = inquiry->proof.count;
    (void)nsp_query_end(query, NSP_DONE);
    return NSP_OK;
}

static nsp_status set_up(nsp_query *query, const nsp_recipe *recipe,
                         const nsp_parse_settings *settings, const nsp_options *options)
{
    static const char *const names[COLUMNS] = {"step",   "rule",     "subject",  "predicate",
                                               "object", "premise1", "premise2", "graph"};
    (void)options;
    NSP_TRY(nsp_parse_claim(&query->task, recipe->text, settings, &query->tree,
                            &((why_state *)query->state)->claim));
    return nsp_query_set_columns(query, NSP_RESULT_PROOF, names, COLUMNS);
}

nsp_status nsp_prepare_why(nsp_db *db, nsp_text triple, const nsp_options *options,
                           nsp_query **query)
{
    static const nsp_producer producer = {.state_size = sizeof(why_state),
                                          .start = start,
                                          .next = next,
                                          .rest = rest,
                                          .drop = drop,
                                          .present = present};
    const nsp_recipe recipe = {
        .name = "triple", .text = triple, .producer = &producer, .set_up = set_up};
    return nsp_query_new(db, recipe, options, query);
}

/* A query for the violations of a graph's constraints. It checks one constraint at a time. */
#include <inttypes.h>

#include "api/query.h"
#include "relational/check/check.h"

enum { CONSTRAINT, KIND, WITNESSES, MESSAGE = WITNESSES + NSP_MOST_WITNESSES, COLUMNS };
enum { BATCH_ROWS = 256, FLUSH_SIZE = 1 << 15 };

typedef struct {
    nsp_world world;
    nsp_constraints constraints;
    nsp_wording wording;
    nsp_violations found;         /* of the last constraint that was checked */
    size_t batch_start;           /* in those */
    size_t stated, done, refuted; /* constraints; the counts outlast the run */
    nsp_id batch[MESSAGE][BATCH_ROWS];
} check_state;

static nsp_status start(nsp_query *query)
{
    check_state *const state = query->state;
    nsp_query_drop_plan(query);
    state->batch_start = state->done = state->refuted = 0;
    NSP_TRY(nsp_db_snapshot(query->db, &query->task, &query->snapshot));
    NSP_TRY(nsp_world_open(&state->world, &query->task, query->snapshot, query->settings.entailment,
                           query->settings.merge_all));
    query->terms = &state->world.terms;
    NSP_TRY(nsp_constraints_read(&state->world, &state->constraints));
    state->stated = state->constraints.list.count;
    if (state->stated == 0)
        nsp_warn(&query->task, NULL, "the graph states no constraints");
    return nsp_wording_init(&state->wording, &state->world);
}

static void drop(nsp_query *query)
{
    check_state *const state = query->state;
    nsp_violations_free(&state->found);
    nsp_wording_free(&state->wording);
    nsp_constraints_free(&state->constraints);
    nsp_world_close(&state->world);
}

/* ---- Rows ---------------------------------------------------------------------------------- */

static nsp_status fill_batch(check_state *state, size_t rows)
{
    const nsp_constraint *const constraint = state->constraints.list.items[state->done - 1];
    const nsp_term kind = nsp_literal(nsp_constraint_kind_name(constraint->kind), NULL);
    nsp_id kind_id = NSP_NO_ID;
    NSP_TRY(nsp_terms_intern(&state->world.terms, &kind, &kind_id));
    for (size_t row = 0; row < rows; row++) {
        const nsp_violation *const violation = &state->found.list.items[state->batch_start + row];
        state->batch[CONSTRAINT][row] = constraint->node;
        state->batch[KIND][row] = kind_id;
        for (size_t i = 0; i < NSP_MOST_WITNESSES; i++)
            state->batch[WITNESSES + i][row] = violation->witnesses[i];
    }
    return NSP_OK;
}

static nsp_status next(nsp_query *query, size_t *rows)
{
    check_state *const state = query->state;
    state->batch_start += query->rows;
    while (state->batch_start == state->found.list.count && state->done < state->stated) {
        NSP_TRY(
            nsp_check(&state->world, state->constraints.list.items[state->done++], &state->found));
        state->refuted += state->found.list.count > 0;
        state->batch_start = 0;
    }
    *rows = nsp_min(state->found.list.count - state->batch_start, BATCH_ROWS);
    if (*rows > 0)
        NSP_TRY(fill_batch(state, *rows));
    return nsp_task_poll(&query->task);
}

static nsp_status compute_message(nsp_query *query, nsp_term *term)
{
    check_state *const state = query->state;
    nsp_buffer_clear(&state->wording.text);
    nsp_word_violation(&state->wording, state->constraints.list.items[state->done - 1],
                       &state->found, state->batch_start + query->row - 1);
    term->kind = NSP_LITERAL;
    term->value = nsp_buffer_text(&state->wording.text);
    return state->wording.text.status;
}

/* ---- Text ---------------------------------------------------------------------------------- */

static void sum_up(const nsp_query *query, nsp_buffer *out)
{
    const check_state *const state = query->state;
    const uint64_t violations = nsp_row_count(query);
    if (violations == 0)
        nsp_buffer_format(out, "%zu %s\n", state->stated,
                          state->stated == 1 ? "constraint holds" : "constraints hold");
    else
        nsp_buffer_format(out, "%" PRIu64 " violation%s, in %zu of %zu constraint%s\n", violations,
                          violations == 1 ? "" : "s", state->refuted, state->stated,
                          state->stated == 1 ? "" : "s");
}

static nsp_status flush(nsp_buffer *out, nsp_write_fn write, void *user)
{
    NSP_TRY(out->status);
    const size_t length = out->length;
    out->length = 0;
    return write(user, out->bytes, length);
}

static nsp_status write_lines(nsp_query *query, nsp_buffer *out, nsp_write_fn write, void *user)
{
    nsp_status status = NSP_OK;
    while ((status = nsp_step(query)) == NSP_ROW) {
        nsp_term message;
        NSP_TRY(compute_message(query, &message));
        nsp_buffer_add(out, message.value);
        nsp_buffer_add_byte(out, '\n');
        if (out->length >= FLUSH_SIZE)
            NSP_TRY(flush(out, write, user));
    }
    if (status != NSP_DONE)
        return status;
    sum_up(query, out);
    return flush(out, write, user);
}

static nsp_status present(nsp_query *query, nsp_format format, nsp_write_fn write, void *user)
{
    if (format == NSP_FORMAT_DOT)
        return nsp_fail(&query->task, NSP_ERR_MISUSE, "violations have no drawing");
    nsp_buffer out = {.heap = query->task.heap};
    const nsp_status status = write_lines(query, &out, write, user);
    nsp_buffer_free(&out);
    return nsp_task_conclude(&query->task, nsp_query_end_if_failed(query, status));
}

/* ---- The interface ------------------------------------------------------------------------- */

static nsp_status set_up(nsp_query *query, const nsp_recipe *recipe,
                         const nsp_parse_settings *settings, const nsp_options *options)
{
    static const char *const names[COLUMNS] = {"constraint", "kind",     "witness1",
                                               "witness2",   "witness3", "message"};
    (void)recipe;
    (void)options;
    check_state *const state = query->state;
    query->tree.prefixes.texts.heap = query->task.heap;
    NSP_TRY(nsp_prefixes_add_all(&query->tree.prefixes, settings->prefixes));
    NSP_TRY(nsp_query_set_columns(query, NSP_RESULT_ROWS, names, COLUMNS));
    for (size_t i = 0; i < MESSAGE; i++)
        query->columns[i].ids = state->batch[i];
    query->columns[MESSAGE].compute = compute_message;
    return NSP_OK;
}

nsp_status nsp_prepare_check(nsp_db *db, const nsp_options *options, nsp_query **query)
{
    static const nsp_producer producer = {.state_size = sizeof(check_state),
                                          .start = start,
                                          .next = next,
                                          .drop = drop,
                                          .present = present};
    return nsp_query_new(db, (nsp_recipe){.name = "check", .producer = &producer, .set_up = set_up},
                         options, query);
}

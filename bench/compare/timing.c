#include "bench/compare/timing.h"

#include <inttypes.h>
#include <stdlib.h>

#include "cli/interrupt.h"

typedef struct {
    nsp_query *query; /* NULL if it could not be prepared */
    nsp_status status;
    uint64_t rows;
} run;

static run execute(nsp_db *db, const query_text *text, const nsp_options *options, way timed)
{
    run r = {0};
    r.status = nsp_prepare(db, (nsp_text){text->bytes, text->length}, options, &r.query);
    if (r.status != NSP_OK)
        return r;
    nsp_query *const query = r.query;
    nsp_status status = nsp_step(query);
    nsp_term count;
    if (timed == COUNTING && status == NSP_ROW && nsp_column(query, 0, &count) == NSP_OK)
        r.rows = strtoull(count.value.bytes, NULL, 10);
    while (status == NSP_ROW)
        status = nsp_step(query);
    r.status = status;
    if (timed == EVERY_ROW)
        r.rows = nsp_row_count(query);
    return r;
}

static outcome report_failure(const stopwatch *w, side which, way timed, run r, nsp_db *db)
{
    if (interrupt_reason())
        return LIMIT_HIT;
    const outcome result =
        check_error(r.status, r.query ? nsp_query_error(r.query) : nsp_db_error(db));
    if (r.query || timed == COUNTING)
        say("%s: that ended the runs of the %s side (%s)", w->t->name,
            side_name(w->both->all, which), way_name(timed));
    return result;
}

static outcome check_rows(const stopwatch *w, side which, way timed, uint64_t rows)
{
    const uint64_t before = w->t->on[which].rows;
    const unsigned may_vary = w->t->shape.counting.bytes ? CHOOSES : CHOOSES | SLICES;
    if (rows == before || (w->t->shape.features & may_vary) || w->t->answers == DIFFERENT)
        return DONE;
    w->t->answers = DIFFERENT;
    return fail(ANSWER_IS_NO, "%s: the %s side gave %" PRIu64 " rows, and then %" PRIu64 " (%s)",
                w->t->name, side_name(w->both->all, which), before, rows, way_name(timed));
}

static outcome time_once(const stopwatch *w, side which, way timed)
{
    measurement *const m = &w->t->on[which];
    nsp_db *const db = turn_to(w->both, which);
    const query_text *const text = timed == COUNTING ? &w->t->shape.counting : &w->t->text;
    size_t before = 0;
    size_t peak = 0;
    (void)nsp_memory_used(db, &before, NULL, true);

    const double start = seconds_now();
    const run r = execute(db, text, w->both->work->asked->querying, timed);
    take_time(w, which, timed, start);

    m->ended = ending_of(w->both, r.status, start);
    (void)nsp_memory_used(db, NULL, &peak, false);
    if (peak > before + m->peak_bytes)
        m->peak_bytes = peak - before;
    if (w->round == 0 && timed == EVERY_ROW)
        m->rows = r.rows;
    const outcome result = m->ended == SUCCEEDED ? check_rows(w, which, timed, r.rows)
                                                 : report_failure(w, which, timed, r, db);
    if (!r.query && which == TRANSLATION && m->ended == FAILED)
        w->t->on[CLOSURE].ended = NOT_RUN; /* it would be refused in the same words */
    nsp_finalize(r.query);
    return result;
}

/* The sides take turns, and turns to go first, so that noise and warm caches favour neither. */
static outcome time_round(stopwatch *w)
{
    for (way timed = EVERY_ROW; is_timed_by(w->t, timed); timed++) {
        for (size_t turn = 0; turn < SIDES; turn++) {
            const side which = (side)((turn + w->round) % SIDES);
            if (w->t->on[which].ended != SUCCEEDED)
                continue;
            if (w->both->all->reopens)
                TRY(reopen(w->both, which));
            w->result = worse(w->result, time_once(w, which, timed));
            if (interrupt_reason())
                return LIMIT_HIT;
            /* Each warning has now been heard once. */
            (void)nsp_options_set_warning_handler(w->both->work->asked->querying, NULL, NULL);
        }
    }
    return DONE;
}

outcome time_query(sides *both, effort spent, trial *t)
{
    t->on[TRANSLATION].ended = SUCCEEDED;
    t->on[CLOSURE].ended = both->closure ? SUCCEEDED : NOT_RUN;
    return time_rounds(both, t, spent, time_round);
}

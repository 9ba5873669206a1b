#include "bench/compare/timing.h"

#include <inttypes.h>
#include <stdlib.h>

#include "cli/interrupt.h"
#include "cli/loading.h"

typedef struct {
    sides *both;
    trial *t;
    way ways;        /* that apply to the query */
    double *samples; /* for each side and way: the first run, and then room for `most` more */
    size_t most;
    outcome result;
} stopwatch;

typedef struct {
    nsp_query *query; /* NULL if it could not be prepared */
    nsp_status status;
    uint64_t rows;
} run;

static double *samples_of(const stopwatch *w, side which, way timed)
{
    return w->samples + (which * WAYS + timed) * (1 + w->most);
}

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

static outcome time_once(const stopwatch *w, side which, way timed, size_t round)
{
    measurement *const m = &w->t->on[which];
    nsp_db *const db = turn_to(w->both, which);
    const query_text *const text = timed == COUNTING ? &w->t->shape.counting : &w->t->text;
    size_t before = 0;
    size_t peak = 0;
    (void)nsp_memory_used(db, &before, NULL, true);

    const double start = seconds_now();
    const run r = execute(db, text, w->both->work->asked->querying, timed);
    samples_of(w, which, timed)[round] = (seconds_now() - start) * 1e3;

    m->ended = ending_of(w->both, r.status, start);
    (void)nsp_memory_used(db, NULL, &peak, false);
    if (peak > before + m->peak_bytes)
        m->peak_bytes = peak - before;
    if (round == 0 && timed == EVERY_ROW)
        m->rows = r.rows;
    const outcome result = m->ended == SUCCEEDED ? check_rows(w, which, timed, r.rows)
                                                 : report_failure(w, which, timed, r, db);
    if (!r.query && which == TRANSLATION && m->ended == FAILED)
        w->t->on[CLOSURE].ended = NOT_RUN; /* it would be refused in the same words */
    nsp_finalize(r.query);
    return result;
}

/* The sides take turns, and turns to go first, so that noise and warm caches favour neither. */
static outcome time_round(stopwatch *w, size_t round)
{
    for (way timed = EVERY_ROW; timed < w->ways; timed++) {
        for (size_t turn = 0; turn < SIDES; turn++) {
            const side which = (side)((turn + round) % SIDES);
            if (w->t->on[which].ended != SUCCEEDED)
                continue;
            if (w->both->all->reopens)
                TRY(reopen(w->both, which));
            w->result = worse(w->result, time_once(w, which, timed, round));
            if (interrupt_reason())
                return LIMIT_HIT;
            /* Each warning has now been heard once. */
            (void)nsp_options_set_warning_handler(w->both->work->asked->querying, NULL, NULL);
        }
    }
    return DONE;
}

static outcome time_rounds(stopwatch *w, effort spent)
{
    const double deadline = seconds_now() + spent.budget;
    size_t runs = 0;
    TRY(time_round(w, 0));
    while (wants_more(spent, runs, deadline))
        TRY(time_round(w, ++runs));
    for (side which = TRANSLATION; which < SIDES; which++) {
        measurement *const m = &w->t->on[which];
        for (way timed = EVERY_ROW; timed < w->ways && m->ended == SUCCEEDED; timed++) {
            double *const samples = samples_of(w, which, timed);
            m->times[timed].first = samples[0];
            summarize(samples + 1, runs, &m->times[timed]);
        }
    }
    return w->result;
}

outcome begin_trial(const request *asked, const trial *t)
{
    if (t->file)
        TRY(set_text_source(asked, t->file));
    TRY(check_status(nsp_options_set_timeout(asked->querying, asked->timeout)));
    return check_status(nsp_options_set_warning_handler(asked->querying, report_warning, NULL));
}

outcome time_query(sides *both, effort spent, trial *t)
{
    stopwatch w = {.both = both,
                   .t = t,
                   .ways = t->shape.counting.bytes ? UPDATING : COUNTING,
                   .most = most_runs(spent)};
    TRY(begin_trial(both->work->asked, t));
    w.samples = calloc(1 + w.most, sizeof(double[SIDES][WAYS]));
    if (!w.samples)
        return out_of_memory();
    t->on[TRANSLATION].ended = SUCCEEDED;
    t->on[CLOSURE].ended = both->closure ? SUCCEEDED : NOT_RUN;
    const outcome result = time_rounds(&w, spent);
    free(w.samples);
    return result;
}

/* Each run is a transaction on a database in memory, and is rolled back. */
#include "bench/compare/updating.h"

#include <stdlib.h>

#include "cli/interrupt.h"

#define SPARE_TRIPLE "{ <urn:nsparql-bench:s> <urn:nsparql-bench:p> <urn:nsparql-bench:o> }"

typedef struct {
    sides *both;
    trial *t;
    double *samples[SIDES]; /* the first run, and then the others */
} stopwatch;

static void ignore_warning(void *user, const nsp_error *warning)
{
    (void)user, (void)warning;
}

/* Pays for what only a first change does, and leaves the triples as they were, but for reducing
 * them. After a rollback, a first change copies those that are pending. */
static outcome break_in(sides *both)
{
    static const char *const texts[] = {"INSERT DATA " SPARE_TRIPLE, "DELETE DATA " SPARE_TRIPLE};
    nsp_options *const options = both->work->asked->querying;
    nsp_db *const db = turn_to(both, TRANSLATION);
    TRY(check_status(nsp_options_set_timeout(options, 0)));
    for (size_t i = 0; i < sizeof texts / sizeof *texts; i++)
        TRY(check_database(both->work, nsp_update(db, nsp_text_of(texts[i]), options, NULL, NULL)));
    return check_status(nsp_options_set_timeout(options, both->work->asked->timeout));
}

static outcome time_change(const stopwatch *w, size_t round)
{
    session *const work = w->both->work;
    trial *const t = w->t;
    const double start = seconds_now();
    const nsp_status status = nsp_update(work->db, (nsp_text){t->text.bytes, t->text.length},
                                         work->asked->querying, &t->removed, &t->added);
    w->samples[TRANSLATION][round] = (seconds_now() - start) * 1e3;
    t->on[TRANSLATION].ended = ending_of(w->both, status, start);
    /* Each warning has now been heard once. Looking for it is still part of the work. */
    (void)nsp_options_set_warning_handler(work->asked->querying, ignore_warning, NULL);
    return check_database(work, status);
}

/* That the closure exceeds a limit is no failure. */
static outcome time_closure(const stopwatch *w, size_t round)
{
    const double start = seconds_now();
    const nsp_status status = materialize(w->both);
    w->samples[CLOSURE][round] = (seconds_now() - start) * 1e3;
    w->t->on[CLOSURE].ended = ending_of(w->both, status, start);
    nsp_close(w->both->closure);
    w->both->closure = NULL;
    return w->t->on[CLOSURE].ended == FAILED ? check_database(w->both->work, status) : DONE;
}

static outcome time_both(const stopwatch *w, size_t round)
{
    TRY(break_in(w->both));
    TRY(time_change(w, round));
    return w->t->on[CLOSURE].ended == SUCCEEDED ? time_closure(w, round) : DONE;
}

static outcome time_round(const stopwatch *w, size_t round)
{
    session *const work = w->both->work;
    if (w->both->all->reopens) {
        TRY(detach_from_store(w->both));
        TRY(break_in(w->both));
    }
    TRY(check_database(work, nsp_begin(work->db, work->asked->loading)));
    const outcome result = time_both(w, round);
    TRY(check_database(work, nsp_rollback(work->db)));
    return interrupt_reason() ? LIMIT_HIT : result;
}

static outcome time_rounds(const stopwatch *w, effort spent)
{
    const double deadline = seconds_now() + spent.budget;
    size_t runs = 0;
    TRY(time_round(w, 0));
    while (wants_more(spent, runs, deadline))
        TRY(time_round(w, ++runs));
    for (side which = TRANSLATION; which < SIDES; which++) {
        measurement *const m = &w->t->on[which];
        if (m->ended == SUCCEEDED) {
            m->times[UPDATING].first = w->samples[which][0];
            summarize(w->samples[which] + 1, runs, &m->times[UPDATING]);
        }
    }
    return DONE;
}

static outcome time_update(sides *both, effort spent, trial *t)
{
    const size_t room = 1 + most_runs(spent);
    TRY(begin_trial(both->work->asked, t));
    double *const samples = calloc(room, sizeof(double[SIDES]));
    if (!samples)
        return out_of_memory();
    t->on[CLOSURE].ended = sides_timed(both->all) == SIDES ? SUCCEEDED : NOT_RUN;
    const outcome result = time_rounds(&(stopwatch){both, t, {samples, samples + room}}, spent);
    free(samples);
    for (side which = TRANSLATION; which < SIDES; which++)
        if (t->on[which].ended == SUCCEEDED && t->on[which].times[UPDATING].runs == 0)
            t->on[which].ended = NOT_RUN;
    if (result != DONE && !interrupt_reason())
        say("%s: that ended the runs of the update", t->name);
    return result;
}

outcome time_updates(sides *both, effort spent)
{
    nsp_close(both->closure);
    both->closure = NULL;
    TRY(check_status(nsp_options_set_load_files(both->work->asked->querying, true)));
    TRY(detach_from_store(both));
    TRY(break_in(both));
    outcome result = DONE;
    for (size_t i = 0; i < both->all->trial_count && !interrupt_reason(); i++)
        if (both->all->trials[i].shape.is_update)
            result = worse(result, time_update(both, spent, &both->all->trials[i]));
    end_phase(both->work, "updates", 0, NULL);
    return result;
}

/* Each run is a transaction on a database in memory, and is rolled back. */
#include "bench/compare/updating.h"

#include "cli/interrupt.h"

#define SPARE_TRIPLE "{ <urn:nsparql-bench:s> <urn:nsparql-bench:p> <urn:nsparql-bench:o> }"

static void ignore_warning(void *user, const nsp_error *warning)
{
    (void)user, (void)warning;
}

/* Pays for what only a first change does, and leaves the triples as they were, but for reducing
 * them. After a rollback, a first change copies those that are pending. */
static outcome warm_up(sides *both)
{
    static const char *const texts[] = {"INSERT DATA " SPARE_TRIPLE, "DELETE DATA " SPARE_TRIPLE};
    nsp_options *const options = both->work->asked->querying;
    nsp_db *const db = turn_to(both, TRANSLATION);
    TRY(check_status(nsp_options_set_timeout(options, 0)));
    for (size_t i = 0; i < sizeof texts / sizeof *texts; i++)
        TRY(check_database(both->work, nsp_update(db, nsp_text_of(texts[i]), options, NULL, NULL)));
    return check_status(nsp_options_set_timeout(options, both->work->asked->timeout));
}

static outcome time_change(const stopwatch *w)
{
    session *const work = w->both->work;
    trial *const t = w->t;
    const double start = seconds_now();
    const nsp_status status = nsp_update(work->db, (nsp_text){t->text.bytes, t->text.length},
                                         work->asked->querying, &t->removed, &t->added);
    take_time(w, TRANSLATION, UPDATING, start);
    t->on[TRANSLATION].ended = ending_of(w->both, status, start);
    /* Each warning has now been heard once. Looking for it is still part of the work. */
    (void)nsp_options_set_warning_handler(work->asked->querying, ignore_warning, NULL);
    return check_database(work, status);
}

/* That the closure exceeds a limit is no failure. */
static outcome time_closure(const stopwatch *w)
{
    const double start = seconds_now();
    const nsp_status status = materialize(w->both);
    take_time(w, CLOSURE, UPDATING, start);
    w->t->on[CLOSURE].ended = ending_of(w->both, status, start);
    nsp_close(w->both->closure);
    w->both->closure = NULL;
    return w->t->on[CLOSURE].ended == FAILED ? check_database(w->both->work, status) : DONE;
}

static outcome time_both(const stopwatch *w)
{
    TRY(warm_up(w->both));
    TRY(time_change(w));
    return w->t->on[CLOSURE].ended == SUCCEEDED ? time_closure(w) : DONE;
}

static outcome time_round(stopwatch *w)
{
    session *const work = w->both->work;
    if (w->both->all->reopens) {
        TRY(detach_from_store(w->both));
        TRY(warm_up(w->both));
    }
    TRY(check_database(work, nsp_begin(work->db, work->asked->loading)));
    const outcome result = time_both(w);
    TRY(check_database(work, nsp_rollback(work->db)));
    return interrupt_reason() ? LIMIT_HIT : result;
}

static outcome time_update(sides *both, effort spent, trial *t)
{
    t->on[CLOSURE].ended = sides_timed(both->all) == SIDES ? SUCCEEDED : NOT_RUN;
    const outcome result = time_rounds(both, t, spent, time_round);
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
    TRY(warm_up(both));
    outcome result = DONE;
    for (size_t i = 0; i < both->all->trial_count && !interrupt_reason(); i++)
        if (both->all->trials[i].shape.is_update)
            result = worse(result, time_update(both, spent, &both->all->trials[i]));
    end_phase(both->work, "updates", 0, NULL);
    return result;
}

#include "bench/compare/rounds.h"

#include <stdlib.h>

#include "cli/loading.h"

enum { FEWEST_RUNS = 3, MOST_RUNS = 100 };

static size_t most_runs(effort spent)
{
    return spent.runs > 0 ? spent.runs : MOST_RUNS;
}

static bool wants_more(effort spent, size_t runs, double deadline)
{
    return runs < most_runs(spent) &&
           (spent.runs > 0 || runs < FEWEST_RUNS || seconds_now() < deadline);
}

static double *samples_of(const stopwatch *w, side which, way timed)
{
    return w->samples + (which * WAYS + timed) * w->room;
}

void take_time(const stopwatch *w, side which, way timed, double start)
{
    const double milliseconds = (seconds_now() - start) * 1e3;
    samples_of(w, which, timed)[w->round] = milliseconds;
}

static void sum_up(const stopwatch *w, side which)
{
    measurement *const m = &w->t->on[which];
    for (way timed = EVERY_ROW; timed < WAYS && m->ended == SUCCEEDED; timed++) {
        if (!is_timed_by(w->t, timed))
            continue;
        double *const samples = samples_of(w, which, timed);
        m->times[timed].first = samples[0];
        summarize(samples + 1, w->round, &m->times[timed]);
    }
}

static outcome set_options(const request *asked, const trial *t)
{
    if (t->file)
        TRY(set_text_source(asked, t->file));
    TRY(check_status(nsp_options_set_timeout(asked->querying, asked->timeout)));
    return check_status(nsp_options_set_warning_handler(asked->querying, report_warning, NULL));
}

static outcome run_rounds(stopwatch *w, effort spent, outcome (*time_round)(stopwatch *w))
{
    TRY(set_options(w->both->work->asked, w->t));
    w->samples = calloc(w->room, sizeof(double[SIDES][WAYS]));
    if (!w->samples)
        return out_of_memory();
    const double deadline = seconds_now() + spent.budget;
    TRY(time_round(w));
    while (wants_more(spent, w->round, deadline)) {
        w->round++;
        TRY(time_round(w));
    }
    sum_up(w, TRANSLATION);
    sum_up(w, CLOSURE);
    return w->result;
}

outcome time_rounds(sides *both, trial *t, effort spent, outcome (*time_round)(stopwatch *w))
{
    stopwatch w = {.both = both, .t = t, .room = 1 + most_runs(spent)};
    const outcome result = run_rounds(&w, spent, time_round);
    free(w.samples);
    const way first = t->shape.is_update ? UPDATING : EVERY_ROW;
    for (side which = TRANSLATION; which < SIDES; which++)
        if (t->on[which].ended == SUCCEEDED && t->on[which].times[first].runs == 0)
            t->on[which].ended = NOT_RUN;
    return result;
}

/* The results as plain text. */
#include <inttypes.h>

#include "bench/compare/output.h"
#include "cli/printable.h"

enum { NARROWEST_NAME = 14, WIDEST_NAME = 40, SIDE_WIDTH = 25 };

static void put_preparation(FILE *out, const results *all, side which)
{
    const preparation *const p = &all->prepared[which];
    put(out, "%-14s", side_name(all, which));
    if (p->ended == SUCCEEDED)
        put(out, "%12s ms %12" PRIu64 " %12s %12s\n", rounded(p->milliseconds).text, p->triples,
            as_size(p->bytes).text, as_size(peak_bytes_of(all, which)).text);
    else if (p->ended == TOO_LARGE)
        put(out, "    too large for the memory limit of %s\n", as_size(all->memory_limit).text);
    else
        put(out, "    %s\n", ending_name(p->ended));
}

/* A name that is too long gets a line to itself. */
static void put_name(FILE *out, const char *name, int width)
{
    const size_t columns = printable_columns(name, SIZE_MAX, NULL);
    if (columns > (size_t)width)
        put(out, "%s\n%*s", name, width, "");
    else
        put(out, "%s%*s", name, width - (int)columns, "");
}

static void put_times(FILE *out, const measurement *m, way timed)
{
    const timing *const t = &m->times[timed];
    if (t->runs == 0) {
        put(out, "%*s", SIDE_WIDTH, ending_name(m->ended));
        return;
    }
    put(out, " %9s %4.0f%% %8s", rounded(t->median).text,
        100 * (t->upper_quartile - t->lower_quartile) / t->median, rounded(t->first).text);
}

static void put_comparison(FILE *out, comparison c)
{
    if (c.queries == 0)
        put(out, " %7s %9s", "-", "-");
    else if (c.payoff > 0)
        put(out, " %7.2f %9.0f", c.ratio, c.payoff);
    else
        put(out, " %7.2f %9s", c.ratio, "never");
}

static void put_trial(FILE *out, const results *all, const trial *t, way timed, int width)
{
    const measurement *const answered =
        &t->on[t->on[TRANSLATION].ended == SUCCEEDED ? TRANSLATION : CLOSURE];
    put_name(out, t->name, width);
    if (answered->ended == SUCCEEDED)
        put(out, " %10" PRIu64, answered->rows);
    else
        put(out, " %10s", "-");
    for (side which = TRANSLATION; which < sides_timed(all); which++)
        put_times(out, &t->on[which], timed);
    if (sides_timed(all) == SIDES) {
        put_comparison(out, compare(all, t, 1, timed));
        if (timed == EVERY_ROW)
            put(out, "  %s", verdict_name(t->answers));
    }
    put(out, "\n");
}

static void put_heading(FILE *out, const results *all, way timed, int width)
{
    const bool compares = sides_timed(all) == SIDES;
    put(out, "\n%*s", width + 11, "");
    for (side which = TRANSLATION; which < sides_timed(all); which++)
        put(out, "%*s, ms", SIDE_WIDTH - 4, side_name(all, which));
    put(out, "%s\n%-*s %10s", compares ? "          pays off" : "", width, way_name(timed), "rows");
    for (side which = TRANSLATION; which < sides_timed(all); which++)
        put(out, " %9s %5s %8s", "median", "IQR", "first");
    if (compares)
        put(out, " %7s %9s%s", "ratio", "after", timed == EVERY_ROW ? "  answers" : "");
    put(out, "\n");
}

static void put_trials(FILE *out, const results *all, way timed)
{
    const int width = name_columns(all, NARROWEST_NAME, WIDEST_NAME);
    size_t shown = 0;
    for (const trial *t = all->trials; t < all->trials + all->trial_count; t++) {
        if (!is_timed_by(t, timed))
            continue;
        if (shown++ == 0)
            put_heading(out, all, timed, width);
        put_trial(out, all, t, timed, width);
    }
    const comparison mean = compare(all, all->trials, all->trial_count, timed);
    if (mean.queries > 1) {
        put(out, "%-*s", width + 11 + SIDES * SIDE_WIDTH, "geometric mean");
        put_comparison(out, mean);
        put(out, "\n");
    }
}

static void put_update(FILE *out, const results *all, const trial *t, int width)
{
    put_name(out, t->name, width);
    if (t->on[TRANSLATION].ended == SUCCEEDED)
        put(out, " %9" PRIu64 " %9" PRIu64, t->removed, t->added);
    else
        put(out, " %9s %9s", "-", "-");
    for (side which = TRANSLATION; which < sides_timed(all); which++)
        put_times(out, &t->on[which], UPDATING);
    if (speedup_of(t) > 0)
        put(out, " %9s", rounded(speedup_of(t)).text);
    put(out, "\n");
}

static void put_updates(FILE *out, const results *all)
{
    const int width = name_columns(all, NARROWEST_NAME, WIDEST_NAME);
    const bool compares = sides_timed(all) == SIDES;
    put(out, "\n%*s%s\n%-*s %9s %9s", width + 20 + SIDE_WIDTH, "updating, ms",
        compares ? "          recomputing, ms" : "", width, way_name(UPDATING), "removed", "added");
    for (side which = TRANSLATION; which < sides_timed(all); which++)
        put(out, " %9s %5s %8s", "median", "IQR", "first");
    put(out, "%s\n", compares ? "  speed-up" : "");
    for (const trial *t = all->trials; t < all->trials + all->trial_count; t++)
        if (t->shape.is_update)
            put_update(out, all, t, width);
}

outcome write_table(FILE *out, const results *all)
{
    put(out, "%29s %12s %12s %12s\n", "preparation", "triples", "size", "peak memory");
    for (side which = TRANSLATION; which < side_count(all); which++)
        put_preparation(out, all, which);
    for (way timed = EVERY_ROW; timed < UPDATING; timed++)
        put_trials(out, all, timed);
    const size_t updates = update_count(all);
    if (updates > 0)
        put_updates(out, all);
    put(out, "\nIQR is the spread of the middle half of the runs, as a share of the median.\n");
    if (all->reopens)
        put(out, "Each run was on a newly opened store.\n");
    if (updates > 0)
        put(out, "Each update was made in memory, on the data as given, and then undone.\n");
    if (sides_timed(all) == SIDES && updates < all->trial_count)
        put(out,
            "The ratio is translation over closure; a difference under %g ms counts as equal, "
            "ratio 1.\nThe closure pays off after as many queries as save the time that it took "
            "to build.\n",
            EQUAL_UNDER_MS);
    return DONE;
}

/* The results as an SVG chart: a row for each query, and a panel for each way of timing it.
 * Times are dots, since a bar has no start on a logarithmic scale. */
#include <math.h>

#include "bench/compare/output.h"
#include "cli/printable.h"

enum { MARGIN = 16, TOP = 100, ROW = 24, PLOT = 280, RATIO = 64, GAP = 28, FOOT = 70 };
enum { NARROWEST_NAME = 8, WIDEST_NAME = 32, COLUMN = 8 /* a little more than a character */ };

typedef struct {
    FILE *out;
    const results *all;
    way first, end;      /* the ways that have a panel */
    int left, bottom;    /* of the first panel */
    int lowest, decades; /* the scale starts at 10 to the power of `lowest` */
} chart;

static void put_escaped(FILE *out, const char *text, size_t length)
{
    for (size_t i = 0; i < length && text[i]; i++)
        put(out, text[i] == '<' || text[i] == '>' || text[i] == '&' ? "&#%d;" : "%c", text[i]);
}

static void choose_scale(chart *c)
{
    double least = INFINITY;
    double most = 0;
    for (const trial *t = c->all->trials; t < c->all->trials + c->all->trial_count; t++) {
        for (size_t i = 0; i < (size_t)SIDES * WAYS; i++) {
            const timing *const times = &t->on[i / WAYS].times[i % WAYS];
            if (times->runs > 0 && times->lower_quartile > 0) {
                least = fmin(least, times->lower_quartile);
                most = fmax(most, times->upper_quartile);
            }
        }
    }
    c->lowest = most > 0 ? (int)floor(log10(least)) : 0;
    c->decades = most > 0 ? (int)floor(log10(most)) + 1 - c->lowest : 1;
}

static int panel_left(const chart *c, way timed)
{
    return c->left + (int)(timed - c->first) * (PLOT + RATIO + GAP);
}

static double place_of(const chart *c, way timed, double milliseconds)
{
    return panel_left(c, timed) + PLOT * fmax(0, log10(milliseconds) - c->lowest) / c->decades;
}

/* The shapes differ, for those who cannot tell the colours apart. */
static void put_mark(FILE *out, side which, double x, int y)
{
    if (which == TRANSLATION)
        put(out, "<circle cx='%.1f' cy='%d' r='4' fill='#0072b2'/>\n", x, y);
    else
        put(out, "<path d='M%.1f %dl5 5-5 5-5-5z' fill='#d55e00'/>\n", x, y - 5);
}

static void put_legend(const chart *c, side which)
{
    const preparation *const p = &c->all->prepared[which];
    const int y = 44 + 18 * (int)which;
    put_mark(c->out, which, MARGIN + 5, y - 4);
    put(c->out, "<text x='%d' y='%d'>%s: ", MARGIN + 16, y, side_name(c->all, which));
    if (p->ended == SUCCEEDED)
        put(c->out, "%.0f triples in %s, prepared in %s ms, %s at the peak", (double)p->triples,
            as_size(p->bytes).text, rounded(p->milliseconds).text,
            as_size(peak_bytes_of(c->all, which)).text);
    else
        put(c->out, "%s", ending_name(p->ended));
    put(c->out, "</text>\n");
}

static void put_name(const chart *c, const char *name, int y)
{
    size_t fitting = 0;
    printable_columns(name, WIDEST_NAME, &fitting);
    if (name[fitting])
        printable_columns(name, WIDEST_NAME - 1, &fitting);
    put(c->out, "<text x='%d' y='%d' font-family='monospace'><title>", MARGIN, y + 4);
    put_escaped(c->out, name, SIZE_MAX);
    put(c->out, "</title>");
    put_escaped(c->out, name, fitting);
    put(c->out, "%s</text>\n", name[fitting] ? "&#8230;" : "");
}

static void put_scale(const chart *c, way timed)
{
    const int labelled = 1 + c->decades / 7;
    put(c->out, "<text x='%d' y='%d' font-weight='bold'>%s</text>\n", panel_left(c, timed), TOP - 8,
        way_name(timed));
    for (int decade = 0; decade <= c->decades; decade++) {
        const double milliseconds = pow(10, c->lowest + decade);
        const double x = place_of(c, timed, milliseconds);
        put(c->out, "<path d='M%.1f %dV%d' stroke='#ccc'/>\n", x, TOP, c->bottom + 4);
        if (decade % labelled == 0)
            put(c->out, "<text x='%.1f' y='%d' text-anchor='middle'>%g</text>\n", x, c->bottom + 18,
                milliseconds);
    }
}

static void put_note(const chart *c, way timed, int y, const char *text)
{
    put(c->out, "<text x='%d' y='%d' text-anchor='end'>%s</text>\n",
        panel_left(c, timed) + PLOT + RATIO, y, text);
}

static void put_ratio(const chart *c, way timed, int y, comparison compared)
{
    figure f;
    (void)snprintf(f.text, sizeof f.text, "%.2f", compared.ratio);
    if (compared.queries > 0)
        put_note(c, timed, y, f.text);
}

static void put_times(const chart *c, const trial *t, way timed, int middle)
{
    for (side which = TRANSLATION; which < SIDES; which++) {
        const timing *const times = &t->on[which].times[timed];
        const int y = middle + (sides_timed(c->all) == SIDES ? 8 * (int)which - 4 : 0);
        if (times->runs == 0)
            continue;
        put(c->out, "<path d='M%.1f %dH%.1f' stroke='#222'/>\n",
            place_of(c, timed, times->lower_quartile), y,
            place_of(c, timed, times->upper_quartile));
        put_mark(c->out, which, place_of(c, timed, times->median), y);
    }
    if (timed == UPDATING && speedup_of(t) > 0) {
        put_note(c, timed, middle + 4, rounded(speedup_of(t)).text);
        return;
    }
    const ending ended = t->on[t->on[TRANSLATION].ended == SUCCEEDED ? CLOSURE : TRANSLATION].ended;
    if (t->answers == DIFFERENT)
        put_note(c, timed, middle + 4, verdict_name(t->answers));
    else if (ended != SUCCEEDED && ended != NOT_RUN)
        put_note(c, timed, middle + 4, ending_name(ended));
    else
        put_ratio(c, timed, middle + 4, compare(c->all, t, 1, timed));
}

static void put_panel(const chart *c, way timed)
{
    const comparison mean = compare(c->all, c->all->trials, c->all->trial_count, timed);
    put_scale(c, timed);
    for (size_t i = 0; i < c->all->trial_count; i++)
        if (c->all->trials[i].shape.is_update == (timed == UPDATING))
            put_times(c, &c->all->trials[i], timed, TOP + ROW * (int)i + ROW / 2);
    if (mean.queries == 0)
        return;
    if (timed == UPDATING) {
        put_note(c, timed, TOP - 8, "speed-up");
        put_note(c, timed, c->bottom + 36, "the closure is recomputed after each update");
        return;
    }
    figure f;
    (void)snprintf(f.text, sizeof f.text, "geometric mean %.2f", mean.ratio);
    put_note(c, timed, TOP - 8, "ratio");
    put_note(c, timed, c->bottom + 36, f.text);
}

/* Its own background makes it legible on any page. The legend needs two panels' width. */
static void put_frame(const chart *c)
{
    const int width = panel_left(c, c->end > c->first + 1 ? c->end : c->first + 2) - GAP + MARGIN;
    const int height = c->bottom + FOOT;
    put(c->out,
        "<svg xmlns='http://www.w3.org/2000/svg' width='%d' height='%d' viewBox='0 0 %d %d' "
        "font-family='sans-serif' font-size='12' fill='#222'>\n"
        "<rect width='100%%' height='100%%' rx='6' fill='#fff'/>\n"
        "<text x='%d' y='24' font-size='15' font-weight='bold'>Milliseconds for each %s%s"
        "</text>\n",
        width, height, width, height, MARGIN, c->end == WAYS ? "request" : "query",
        c->all->reopens ? ", on a newly opened store" : "");
    for (size_t i = 0; i < c->all->trial_count; i += 2)
        put(c->out, "<rect y='%d' width='100%%' height='%d' fill='#f2f4f6'/>\n", TOP + ROW * (int)i,
            ROW);
    put(c->out,
        "<text x='%d' y='%d' font-size='11' fill='#555'>Medians and quartiles, on a "
        "logarithmic scale.",
        MARGIN, height - 12);
    if (sides_timed(c->all) == SIDES && c->first == EVERY_ROW)
        put(c->out,
            " The ratio is translation over closure; a difference under %g ms counts as equal.",
            EQUAL_UNDER_MS);
    put(c->out, "</text>\n");
}

outcome write_chart(FILE *out, const results *all)
{
    chart c = {.out = out, .all = all, .bottom = TOP + ROW * (int)all->trial_count};
    c.first = update_count(all) == all->trial_count ? UPDATING : EVERY_ROW;
    c.end = update_count(all) > 0 ? WAYS : UPDATING;
    c.left = 2 * MARGIN + COLUMN * name_columns(all, NARROWEST_NAME, WIDEST_NAME);
    choose_scale(&c);
    put_frame(&c);
    for (side which = TRANSLATION; which < side_count(all); which++)
        put_legend(&c, which);
    for (size_t i = 0; i < all->trial_count; i++)
        put_name(&c, all->trials[i].name, TOP + ROW * (int)i + ROW / 2);
    for (way timed = c.first; timed < c.end; timed++)
        put_panel(&c, timed);
    put(out, "</svg>\n");
    return DONE;
}

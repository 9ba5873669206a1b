#include "bench/compare/results.h"

#include <math.h>
#include <stdlib.h>

comparison compare(const results *all, const trial *trials, size_t count, way timed)
{
    comparison sum = {0};
    double saved = 0;
    for (const trial *t = trials; t < trials + count; t++) {
        const timing *const translated = &t->on[TRANSLATION].times[timed];
        const timing *const closed = &t->on[CLOSURE].times[timed];
        if (translated->runs == 0 || closed->runs == 0)
            continue;
        const double difference = translated->median - closed->median;
        const double raw_ratio = translated->median / closed->median;
        const bool is_equal = fabs(difference) < EQUAL_UNDER_MS;
        const double ratio = is_equal ? 1 : raw_ratio;
        sum.queries++;
        sum.ratio += log(ratio);
        sum.raw_ratio += log(raw_ratio);
        sum.worst_ratio = fmax(sum.worst_ratio, ratio);
        saved += is_equal ? 0 : difference;
    }
    if (sum.queries == 0)
        return sum;
    const double queries = (double)sum.queries;
    const double cost =
        all->prepared[CLOSURE].milliseconds - all->prepared[TRANSLATION].milliseconds;
    sum.ratio = exp(sum.ratio / queries);
    sum.raw_ratio = exp(sum.raw_ratio / queries);
    sum.payoff = saved > 0 ? fmax(1, ceil(cost * queries / saved)) : 0;
    return sum;
}

static int by_value(const void *left, const void *right)
{
    const double a = *(const double *)left;
    const double b = *(const double *)right;
    return (a > b) - (a < b);
}

static double quantile(const double *sorted, size_t count, double share)
{
    const double place = share * (double)(count - 1);
    const double below = sorted[(size_t)place];
    return below + (place - floor(place)) * (sorted[(size_t)ceil(place)] - below);
}

void summarize(double *samples, size_t count, timing *summary)
{
    qsort(samples, count, sizeof *samples, by_value);
    summary->runs = count;
    summary->least = samples[0];
    summary->lower_quartile = quantile(samples, count, 0.25);
    summary->median = quantile(samples, count, 0.5);
    summary->upper_quartile = quantile(samples, count, 0.75);
    summary->most = samples[count - 1];
}

size_t peak_bytes_of(const results *all, side which)
{
    size_t peak = all->prepared[which].peak_bytes;
    for (size_t i = 0; i < all->trial_count; i++) {
        const size_t held = all->prepared[which].bytes + all->trials[i].on[which].peak_bytes;
        peak = held > peak ? held : peak;
    }
    return peak;
}

size_t update_count(const results *all)
{
    size_t count = 0;
    for (size_t i = 0; i < all->trial_count; i++)
        count += all->trials[i].shape.is_update;
    return count;
}

double speedup_of(const trial *t)
{
    const timing *const updating = &t->on[TRANSLATION].times[UPDATING];
    const timing *const recomputing = &t->on[CLOSURE].times[UPDATING];
    return updating->runs > 0 && recomputing->runs > 0 ? recomputing->median / updating->median : 0;
}

const char *side_name(const results *all, side which)
{
    if (all->entailment == NSP_ENTAIL_NONE)
        return "plain";
    return which == CLOSURE ? "closure" : "translation";
}

const char *way_name(way timed)
{
    static const char *const names[] = {
        [EVERY_ROW] = "every row", [COUNTING] = "COUNT(*)", [UPDATING] = "update"};
    return names[timed];
}

const char *ending_name(ending ended)
{
    static const char *const names[] = {[NOT_RUN] = "not run",
                                        [SUCCEEDED] = "ok",
                                        [TOO_LARGE] = "too large",
                                        [TIMED_OUT] = "timed out",
                                        [FAILED] = "failed"};
    return names[ended];
}

const char *verdict_name(verdict answers)
{
    static const char *const names[] = {[UNCHECKED] = "unchecked",
                                        [EQUAL] = "equal",
                                        [EQUIVALENT] = "equivalent",
                                        [NOT_COMPARABLE] = "not comparable",
                                        [DIFFERENT] = "different"};
    return names[answers];
}

#include "eval/estimate.h"

#include <math.h>

#include "eval/search.h"
#include "eval/starts.h"

enum { CONSTANT_BUDGET = 512, SAMPLES = 8, SAMPLE_BUDGET = 96, STRIDE = 16 };

/* The answers from `start`: counted if the search ends within its budget. Otherwise they lie
 * between what has come into sight and `ceiling`, and the geometric mean is the safest guess. */
static nsp_status count_from(nsp_search *search, nsp_id start, size_t budget, double ceiling,
                             double *count)
{
    nsp_search_undo(search);
    NSP_TRY(nsp_search_add(search, start));
    NSP_TRY(nsp_search_advance_by(search, budget, STRIDE));
    *count = (double)nsp_search_ends(search).count;
    if (nsp_search_is_over(search))
        return NSP_OK;
    size_t backlog = 0;
    bool leads_on = search->first_waiting != NULL;
    for (size_t i = 0; i < search->backlog.count; i++) {
        const nsp_backlog *const run = &search->backlog.items[i];
        backlog += run->terms.count;
        for (size_t m = 0; m < run->to->move_count; m++)
            leads_on |= run->to->moves[m].step->kind != NSP_STEP_SELF;
    }
    /* Long runs that are still to come dwarf whatever else the search may find. */
    const double in_sight = *count + (double)backlog + 1;
    const bool is_open = leads_on && backlog <= budget;
    *count = fmin(ceiling, is_open ? sqrt(in_sight * fmax(in_sight, ceiling)) : in_sight);
    return NSP_OK;
}

static nsp_id start_at(const nsp_starts *starts, size_t position)
{
    const nsp_ids *run = starts->runs.items;
    for (; position >= run->count; run++)
        position -= run->count;
    return run->items[position];
}

static nsp_status sample(nsp_search *search, const nsp_starts *starts, double ceiling, double *mean)
{
    const size_t samples = nsp_min(SAMPLES, starts->count);
    *mean = 0;
    for (size_t i = 0; i < samples; i++) {
        double count = 0;
        NSP_TRY(count_from(search, start_at(starts, (2 * i + 1) * starts->count / (2 * samples)),
                           SAMPLE_BUDGET, ceiling, &count));
        *mean += count / (double)samples;
    }
    /* That every sample came up empty shows only that answers are rare. */
    if (samples < starts->count)
        *mean = fmax(*mean, 0.5 / SAMPLES);
    return NSP_OK;
}

static nsp_status estimate(nsp_evaluator *evaluator, const nsp_nre *nre, nsp_ends ends,
                           nsp_starts starts[2], nsp_pattern_size *size)
{
    NSP_TRY(nsp_starts_find(evaluator, nre, false, &starts[0]));
    NSP_TRY(nsp_starts_find(evaluator, nre, true, &starts[1]));
    *size = (nsp_pattern_size){1, {(double)starts[0].count, 1, (double)starts[1].count}};
    const nsp_id constant = ends.from != NSP_NO_ID ? ends.from : ends.to;
    if (constant != NSP_NO_ID &&
        (!nsp_evaluator_has_term(evaluator, constant) || (ends.from && ends.to)))
        return NSP_OK;

    /* Where starts are many, each has few answers, and a sample says more. */
    const bool inverse =
        constant != NSP_NO_ID ? ends.from == NSP_NO_ID : starts[1].count > starts[0].count;
    const double ceiling = (double)starts[!inverse].count;
    nsp_search *search = NULL;
    NSP_TRY(nsp_search_for(evaluator, nre, inverse, &search));
    search->fan.is_rough = true;
    if (constant != NSP_NO_ID) {
        NSP_TRY(count_from(search, constant, CONSTANT_BUDGET, ceiling, &size->rows));
    } else {
        NSP_TRY(sample(search, &starts[inverse], ceiling, &size->rows));
        size->rows *= (double)starts[inverse].count;
    }
    nsp_search_release(search);
    for (size_t position = 0; position < NSP_POSITIONS; position++)
        size->distinct[position] = fmin(size->distinct[position], size->rows);
    return NSP_OK;
}

nsp_status nsp_estimate_path(nsp_evaluator *evaluator, const nsp_nre *nre, nsp_ends ends,
                             nsp_pattern_size *size)
{
    nsp_starts starts[2] = {{.is_rough = true}, {.is_rough = true}};
    const nsp_status status = estimate(evaluator, nre, ends, starts, size);
    nsp_starts_free(&starts[0]);
    nsp_starts_free(&starts[1]);
    return status;
}

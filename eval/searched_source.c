/* The source that searches along a path. */
#include "eval/estimate.h"
#include "eval/sources.h"

typedef struct {
    nsp_source source;
    nsp_evaluator *evaluator;
    const nsp_nre *nre;
    nsp_ends ends;
    nsp_pairs *pairs;
} searched_source;

static nsp_status open(nsp_source *source, nsp_key pattern)
{
    return nsp_pairs_open(((searched_source *)source)->pairs, pattern);
}

static nsp_status fill(nsp_source *source, nsp_matches *matches)
{
    return nsp_pairs_fill(((searched_source *)source)->pairs, matches);
}

static nsp_status forecast(nsp_source *source, nsp_forecast *forecast)
{
    const searched_source *const self = (searched_source *)source;
    nsp_pattern_size size;
    NSP_TRY(nsp_estimate_path(self->evaluator, self->nre, self->ends, &size));
    *forecast =
        (nsp_forecast){size, size.rows * NSP_SEARCH_ROW, NSP_SEARCH_LOOKUP, self->ends.written > 0};
    return NSP_OK;
}

static nsp_status sift(nsp_source *source, nsp_candidates rows, nsp_kept_rows *kept)
{
    if (rows.subjects && rows.objects)
        return nsp_sift_each(source, rows, kept);
    return nsp_pairs_sift(((searched_source *)source)->pairs,
                          (nsp_ids){rows.subjects ? rows.subjects : rows.objects, rows.count},
                          kept->places, &kept->count);
}

static void rest(nsp_source *source)
{
    nsp_pairs_rest(((searched_source *)source)->pairs);
}

nsp_status nsp_searched_source(nsp_evaluator *evaluator, const nsp_route *route, nsp_ends ends,
                               nsp_source **source)
{
    static const nsp_source_class searched = {open, fill, forecast, .sift = sift, .rest = rest};
    searched_source *const made = NSP_ARENA_NEW(&evaluator->arena, searched_source, 1);
    if (!made)
        return NSP_ERR_NO_MEMORY;
    *made = (searched_source){
        {&searched, {{ends.from, NSP_NO_ID, ends.to}}}, evaluator, route->nre, ends, NULL};
    *source = &made->source;
    return nsp_pairs_new(evaluator, route, ends, &made->pairs);
}

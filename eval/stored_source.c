/* The source that reads the index as it is. */
#include "eval/sources.h"

typedef struct {
    nsp_source source;
    nsp_scan scan;
    const nsp_graph *graph; /* the one layer that may have the predicate */
} stored_source;

static nsp_status open(nsp_source *source, nsp_key pattern)
{
    if (source->constants.at[NSP_PREDICATE] != NSP_NO_ID)
        pattern.at[NSP_PREDICATE] = source->constants.at[NSP_PREDICATE];
    nsp_scan_open(&((stored_source *)source)->scan, pattern);
    return NSP_OK;
}

static nsp_status fill(nsp_source *source, nsp_matches *matches)
{
    nsp_scan_fill(&((stored_source *)source)->scan, matches);
    return NSP_OK;
}

static nsp_status forecast(nsp_source *source, nsp_forecast *forecast)
{
    const nsp_pattern_size size =
        nsp_scan_size(((stored_source *)source)->scan.layers, source->constants);
    *forecast = (nsp_forecast){size, size.rows, NSP_SCAN_LOOKUP, false};
    return NSP_OK;
}

static nsp_status look_up(nsp_source *source, nsp_position known, nsp_ids terms, nsp_bulk *found,
                          size_t *taken)
{
    const nsp_graph *const graph = ((stored_source *)source)->graph;
    const nsp_id predicate = source->constants.at[NSP_PREDICATE];
    if (known == NSP_SUBJECT) {
        nsp_bulk_targets(graph, terms, predicate, found);
    } else {
        const nsp_relation relation = nsp_graph_lookups(graph, predicate);
        nsp_bulk_sources(&relation, terms, found);
    }
    *taken = terms.count;
    return NSP_OK;
}

static nsp_status sift(nsp_source *source, nsp_candidates rows, nsp_kept_rows *kept)
{
    if (!rows.subjects)
        return nsp_sift_each(source, rows, kept);
    const nsp_key constants = source->constants;
    size_t count = 0;
    for (size_t start = 0; start < rows.count; start += NSP_BULK_TERMS) {
        nsp_bulk found;
        const nsp_ids terms = {rows.subjects + start, nsp_min(rows.count - start, NSP_BULK_TERMS)};
        nsp_bulk_targets(((stored_source *)source)->graph, terms, constants.at[NSP_PREDICATE],
                         &found);
        for (size_t i = 0; i < found.count; i++) {
            const uint32_t row = kept->places[count] = (uint32_t)start + found.owners[i];
            count += nsp_ids_contain(found.slices[i],
                                     rows.objects ? rows.objects[row] : constants.at[NSP_OBJECT]);
        }
    }
    kept->count = count;
    return NSP_OK;
}

nsp_status nsp_stored_source(nsp_evaluator *evaluator, nsp_key constants, nsp_source **source)
{
    static const nsp_source_class in_one_layer = {open,    fill, forecast,
                                                  look_up, sift, .gains_by_marking = true};
    static const nsp_source_class in_any_layers = {open, fill, forecast, .sift = nsp_sift_each,
                                                   .gains_by_marking = true};
    stored_source *const made = NSP_ARENA_NEW(&evaluator->arena, stored_source, 1);
    if (!made)
        return NSP_ERR_NO_MEMORY;
    made->scan.layers = &evaluator->layers;
    made->graph =
        nsp_layers_home_of(&evaluator->layers, (nsp_ids){&constants.at[NSP_PREDICATE], 1});
    made->source = (nsp_source){made->graph ? &in_one_layer : &in_any_layers, constants};
    *source = &made->source;
    return NSP_OK;
}

#include "rdfs/matcher.h"

#include "eval/estimate.h"

enum {
    BUSY_PREDICATES = 16, /* how many may hold on to the memory of their searches */
    MARKS_A_LOOKUP = 8    /* the terms that can be put in a bit set in the time of one lookup */
};

/* How the triples of one predicate, or the pairs of a path, are found. */
typedef struct {
    nsp_pairs *pairs; /* NULL if they are the stored triples of `link` */
    nsp_id link;
} source;

struct nsp_matcher {
    nsp_view *view;
    nsp_triple_shape shape;
    nsp_route route; /* of a path, or of a constant predicate that is translated */
    source fixed;
    nsp_scan scan;
    size_t sifted;     /* rows that have been looked up against a constant end */
    source by_marking; /* what takes over from that, once they are many */

    /* For a variable predicate under entailment: */
    nsp_entailed *entailed;
    NSP_VECTOR(source) sources;
    nsp_map source_numbers;

    nsp_pairs *open_pairs;
    bool entailed_is_open;
};

static void release(void *object)
{
    nsp_matcher *const matcher = object;
    NSP_VECTOR_FREE(&matcher->sources);
    nsp_map_free(&matcher->source_numbers);
}

static nsp_ends ends_of(const nsp_triple_shape *shape)
{
    return (nsp_ends){shape->constants.at[NSP_SUBJECT], shape->constants.at[NSP_OBJECT],
                      shape->same_ends, shape->written_ends};
}

static nsp_status search_route(nsp_matcher *matcher, const nsp_route *route, source *found)
{
    return nsp_pairs_new(&matcher->view->evaluator, route, ends_of(&matcher->shape), &found->pairs);
}

/* Where one end is not read, the path need only start at the other: that is a nested test. */
static nsp_status reduce_to_test(nsp_matcher *matcher)
{
    nsp_nre_pool *const pool = &matcher->view->evaluator.pool;
    const nsp_nre *const nre = matcher->route.nre;
    matcher->route.nre = nsp_nre_self(
        pool,
        nsp_test_nested(matcher->shape.unread[NSP_OBJECT] ? nre : nsp_nre_inverse(pool, nre)));
    return pool->status;
}

nsp_status nsp_matcher_new(nsp_view *view, nsp_terms *terms, const nsp_triple_shape *shape,
                           nsp_matcher **matcher)
{
    nsp_matcher *const made =
        nsp_arena_allocate_owner(&view->evaluator.arena, sizeof *made, release);
    if (!made)
        return NSP_ERR_NO_MEMORY;
    made->view = view;
    made->shape = *shape;
    made->scan.layers = &view->evaluator.layers;
    *matcher = made;

    const nsp_id predicate = shape->constants.at[NSP_PREDICATE];
    if (shape->path)
        NSP_TRY(nsp_translate_path(view, terms, shape->path, &made->route));
    else if (view->translates && predicate != NSP_NO_ID)
        NSP_TRY(nsp_translate_predicate(view, predicate, &made->route));
    else
        return NSP_OK;
    if (made->route.outsiders.count == 0 && made->route.written_ends == NSP_NEVER)
        made->fixed.link = nsp_nre_link(made->route.nre);
    if (made->fixed.link != NSP_NO_ID)
        return NSP_OK;
    if (shape->unread[NSP_SUBJECT] || shape->unread[NSP_OBJECT])
        NSP_TRY(reduce_to_test(made));
    return search_route(made, &made->route, &made->fixed);
}

static nsp_status find_source(nsp_matcher *matcher, nsp_id predicate, source *found)
{
    const uint32_t number = nsp_map_get(&matcher->source_numbers, predicate);
    if (number != NSP_MAP_ABSENT) {
        *found = matcher->sources.items[number];
        return NSP_OK;
    }
    nsp_route route;
    NSP_TRY(nsp_translate_predicate(matcher->view, predicate, &route));
    *found = (source){.link = predicate};
    if (!nsp_evaluator_has_term(&matcher->view->evaluator, predicate))
        return NSP_OK;
    if (nsp_nre_link(route.nre) != predicate && route.nre->kind != NSP_NRE_NOTHING)
        NSP_TRY(search_route(matcher, &route, found));
    nsp_heap *const heap = matcher->view->evaluator.task->heap;
    NSP_TRY(NSP_PUSH(heap, &matcher->sources, *found));
    return nsp_map_put(heap, &matcher->source_numbers, predicate, matcher->sources.count - 1);
}

static nsp_status open_entailed(nsp_matcher *matcher, nsp_key pattern)
{
    if (!matcher->entailed)
        NSP_TRY(
            nsp_entailed_new(&matcher->view->schema, matcher->shape.same_ends, &matcher->entailed));
    return nsp_entailed_open(matcher->entailed, pattern.at[NSP_SUBJECT], pattern.at[NSP_OBJECT]);
}

nsp_status nsp_matcher_open(nsp_matcher *matcher, nsp_key pattern)
{
    source chosen = matcher->fixed;
    if (!matcher->route.nre && matcher->view->translates) {
        matcher->entailed_is_open = pattern.at[NSP_PREDICATE] == NSP_NO_ID;
        if (matcher->entailed_is_open)
            return open_entailed(matcher, pattern);
        NSP_TRY(find_source(matcher, pattern.at[NSP_PREDICATE], &chosen));
        if (matcher->open_pairs && matcher->open_pairs != chosen.pairs &&
            matcher->sources.count > BUSY_PREDICATES)
            nsp_pairs_rest(matcher->open_pairs);
    }
    matcher->open_pairs = chosen.pairs;
    if (chosen.pairs)
        return nsp_pairs_open(chosen.pairs, pattern);
    if (chosen.link != NSP_NO_ID)
        pattern.at[NSP_PREDICATE] = chosen.link;
    nsp_scan_open(&matcher->scan, pattern);
    return NSP_OK;
}

nsp_status nsp_matcher_fill(nsp_matcher *matcher, nsp_matches *matches)
{
    if (matcher->entailed_is_open)
        return nsp_entailed_fill(matcher->entailed, matches);
    if (matcher->open_pairs)
        return nsp_pairs_fill(matcher->open_pairs, matches);
    nsp_scan_fill(&matcher->scan, matches);
    return NSP_OK;
}

/* ---- Many rows at once --------------------------------------------------------------------- */

static nsp_id link_of(const nsp_matcher *matcher)
{
    return matcher->route.nre ? matcher->fixed.link : matcher->shape.constants.at[NSP_PREDICATE];
}

bool nsp_matcher_is_stored(const nsp_matcher *matcher)
{
    return !matcher->fixed.pairs && matcher->view->evaluator.layers.count == 1;
}

void nsp_matcher_look_up(const nsp_matcher *matcher, nsp_position known, nsp_ids terms,
                         nsp_bulk *found)
{
    const nsp_graph *const graph = matcher->view->evaluator.layers.graphs;
    if (known == NSP_SUBJECT) {
        nsp_bulk_targets(graph, terms, link_of(matcher), found);
    } else {
        const nsp_relation relation = nsp_graph_relation(graph, link_of(matcher));
        nsp_bulk_sources(&relation, terms, found);
    }
}

/* Looks up `terms`, and keeps those that lead to their row of `others`, or else to `constant`. */
static size_t sift_stored(const nsp_matcher *matcher, nsp_position known, nsp_ids terms,
                          const nsp_id *others, nsp_id constant, uint32_t *rows)
{
    size_t kept = 0;
    for (size_t start = 0; start < terms.count; start += NSP_BULK_TERMS) {
        nsp_bulk found;
        nsp_matcher_look_up(
            matcher, known,
            (nsp_ids){terms.items + start, nsp_min(terms.count - start, NSP_BULK_TERMS)}, &found);
        for (size_t i = 0; i < found.count; i++) {
            const uint32_t row = rows[kept] = (uint32_t)start + found.owners[i];
            kept += nsp_ids_contain(found.slices[i], others ? others[row] : constant);
        }
    }
    return kept;
}

/* Changes over to a bit set of the constant's neighbours once the lookups would have paid for
 * it. */
static nsp_status consider_marking(nsp_matcher *matcher, size_t rows)
{
    nsp_evaluator *const evaluator = &matcher->view->evaluator;
    nsp_key pattern = matcher->shape.constants;
    pattern.at[NSP_PREDICATE] = link_of(matcher);
    matcher->sifted += rows;
    const double price = nsp_scan_size(&evaluator->layers, pattern).rows +
                         (double)(evaluator->marks->words + MARKS_A_LOOKUP * NSP_BULK_TERMS);
    if (nsp_matcher_is_stored(matcher) && (double)(MARKS_A_LOOKUP * matcher->sifted) < price)
        return NSP_OK;
    nsp_route route = matcher->route;
    if (!route.nre)
        NSP_TRY(nsp_translate_predicate(matcher->view, link_of(matcher), &route));
    return search_route(matcher, &route, &matcher->by_marking);
}

nsp_status nsp_matcher_sift(nsp_matcher *matcher, const nsp_id *subjects, const nsp_id *objects,
                            size_t count, uint32_t *rows, size_t *kept)
{
    const nsp_ids terms = {subjects ? subjects : objects, count};
    if (matcher->fixed.pairs)
        return nsp_pairs_sift(matcher->fixed.pairs, terms, false, rows, kept);
    if (!(subjects && objects) && !matcher->by_marking.pairs)
        NSP_TRY(consider_marking(matcher, count));
    if (matcher->by_marking.pairs)
        return nsp_pairs_sift(matcher->by_marking.pairs, terms, nsp_matcher_is_stored(matcher),
                              rows, kept);
    *kept =
        sift_stored(matcher, subjects ? NSP_SUBJECT : NSP_OBJECT, terms, subjects ? objects : NULL,
                    matcher->shape.constants.at[subjects ? NSP_OBJECT : NSP_SUBJECT], rows);
    return NSP_OK;
}

/* ---- For the planner ----------------------------------------------------------------------- */

nsp_status nsp_matcher_size(nsp_matcher *matcher, nsp_pattern_size *size)
{
    nsp_evaluator *const evaluator = &matcher->view->evaluator;
    if (matcher->fixed.pairs)
        return nsp_estimate_path(evaluator, matcher->route.nre, ends_of(&matcher->shape), size);
    nsp_key pattern = matcher->shape.constants;
    if (matcher->fixed.link != NSP_NO_ID)
        pattern.at[NSP_PREDICATE] = matcher->fixed.link;
    *size = nsp_scan_size(&evaluator->layers, pattern);
    if (!matcher->route.nre && matcher->view->translates)
        size->rows = 2 * size->rows + 1;
    return NSP_OK;
}

const nsp_nre *nsp_matcher_expression(const nsp_matcher *matcher)
{
    return matcher->route.nre;
}

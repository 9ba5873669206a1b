#include "rdfs/matcher.h"

#include "eval/sources.h"
#include "index/key_set.h"
#include "rdfs/entailed_source.h"

enum {
    BUSY_PREDICATES = 16, /* how many may hold on to the memory of their searches */
    MARKS_PER_LOOKUP = 8, /* the terms that can be put in a bit set in the time of one lookup */
    PIECE = 512
};

struct nsp_matcher {
    nsp_view *view;
    nsp_triple_shape shape;
    nsp_route route;   /* of a path, or of a constant predicate that is translated */
    nsp_source *fixed; /* under entailment, for a variable predicate that has no value */
    nsp_source *open;

    size_t sifted;        /* rows that have been looked up against a constant end */
    size_t marking_price; /* 0 until it is known */
    nsp_word *marked;     /* the constant's matches, which take over once those rows are many */

    /* For a variable predicate under entailment, a source for each of its values: */
    NSP_VECTOR(nsp_source *) sources;
    nsp_map source_numbers;
};

static void release(void *object)
{
    nsp_matcher *const matcher = object;
    nsp_release(matcher->marked);
    NSP_VECTOR_FREE(&matcher->sources);
    nsp_map_free(&matcher->source_numbers);
}

/* ---- Choosing the source ------------------------------------------------------------------- */

/* The predicates of an expression that is one step along any of them, or none. */
static nsp_ids links_of(const nsp_route *route)
{
    const nsp_nre *const nre = route->nre;
    const bool is_links = nre->kind == NSP_NRE_STEP && nre->axis == NSP_AXIS_NEXT &&
                          nre->test.kind == NSP_TEST_AMONG && route->outsiders.count == 0 &&
                          route->ends_needed == NSP_MORE_THAN_BOTH_ENDS;
    return is_links ? nre->test.terms : (nsp_ids){0};
}

/* Where one end is not read, the path need only start at the other: that is a nested test. */
static nsp_status reduce_to_test(const nsp_matcher *matcher, nsp_route *route)
{
    nsp_nre_pool *const pool = &matcher->view->evaluator.pool;
    const bool is_forward = matcher->shape.unread[NSP_OBJECT];
    route->nre = nsp_nre_self(
        pool, nsp_test_nested(is_forward ? route->nre : nsp_nre_inverse(pool, route->nre)));
    return pool->status;
}

/* `given` is the value of a variable predicate, which the matches must show; or NSP_NO_ID. */
static nsp_status choose_source(const nsp_matcher *matcher, nsp_id given, nsp_route *route,
                                nsp_source **source)
{
    nsp_view *const view = matcher->view;
    nsp_evaluator *const evaluator = &view->evaluator;
    const nsp_forced forced = evaluator->task->forced;
    const nsp_triple_shape *const shape = &matcher->shape;
    nsp_key constants = shape->constants;
    const nsp_ids links = links_of(route);
    if (links.count == 1 && (given == NSP_NO_ID || given == links.items[0])) {
        constants.at[NSP_PREDICATE] = links.items[0];
        return nsp_stored_source(evaluator, constants, source);
    }
    const bool is_test =
        route == &matcher->route && (shape->unread[NSP_SUBJECT] || shape->unread[NSP_OBJECT]);
    if (is_test)
        NSP_TRY(reduce_to_test(matcher, route));
    const nsp_graph *const home = nsp_layers_home_of(&evaluator->layers, links);
    if (links.count > 0 && home && !is_test && nsp_choose(forced, NSP_MERGE_LINKS, true))
        return nsp_links_source(evaluator, home, links, constants, source);

    view->remembers = true;
    const nsp_ends ends = {constants.at[NSP_SUBJECT], constants.at[NSP_OBJECT], shape->same_ends,
                           shape->written_ends};
    NSP_TRY(nsp_searched_source(evaluator, route, ends, source));
    const bool is_type = view->translates && route->nre == view->schema.derived[NSP_ID_TYPE] &&
                         route->outsiders.count == 0 &&
                         route->ends_needed == NSP_MORE_THAN_BOTH_ENDS;
    return is_type ? nsp_prefer_types_source(&view->schema, &view->types, source) : NSP_OK;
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
    *matcher = made;

    const nsp_id predicate = shape->constants.at[NSP_PREDICATE];
    view->remembers |= view->translates && !shape->path && predicate == NSP_NO_ID;
    if (shape->path)
        NSP_TRY(nsp_translate_path(view, terms, shape->path, &made->route));
    else if (!view->translates)
        return nsp_stored_source(&view->evaluator, shape->constants, &made->fixed);
    else if (predicate == NSP_NO_ID)
        return nsp_entailed_source(view, shape->constants, shape->same_ends, &made->fixed);
    else
        NSP_TRY(nsp_translate_predicate(view, predicate, &made->route));
    return choose_source(made, NSP_NO_ID, &made->route, &made->fixed);
}

static nsp_status find_source(nsp_matcher *matcher, nsp_id predicate, nsp_source **found)
{
    nsp_evaluator *const evaluator = &matcher->view->evaluator;
    /* All the terms that are not in the graph share one source, which matches nothing. */
    predicate = nsp_evaluator_has_term(evaluator, predicate) ? predicate : NSP_NO_ID;
    const uint32_t number = nsp_map_get(&matcher->source_numbers, predicate);
    if (number != NSP_MAP_ABSENT) {
        *found = matcher->sources.items[number];
        return NSP_OK;
    }
    nsp_route route;
    NSP_TRY(nsp_translate_predicate(matcher->view, predicate, &route));
    if (route.nre->kind == NSP_NRE_NOTHING && predicate != NSP_NO_ID)
        return find_source(matcher, NSP_NO_ID, found);
    NSP_TRY(choose_source(matcher, predicate, &route, found));
    NSP_TRY(NSP_PUSH(evaluator->task->heap, &matcher->sources, *found));
    return nsp_map_put(evaluator->task->heap, &matcher->source_numbers, predicate,
                       matcher->sources.count - 1);
}

/* ---- One pattern at a time ----------------------------------------------------------------- */

nsp_status nsp_matcher_open(nsp_matcher *matcher, nsp_key pattern)
{
    nsp_source *const before = matcher->open;
    matcher->open = matcher->fixed;
    if (matcher->route.nre && pattern.at[NSP_SUBJECT] == NSP_NO_ID &&
        pattern.at[NSP_OBJECT] == NSP_NO_ID)
        matcher->view->remembers = true;
    if (!matcher->route.nre && matcher->view->translates && pattern.at[NSP_PREDICATE] != NSP_NO_ID)
        NSP_TRY(find_source(matcher, pattern.at[NSP_PREDICATE], &matcher->open));
    if (matcher->sources.count > BUSY_PREDICATES && before != matcher->open && before->class_->rest)
        before->class_->rest(before);
    return matcher->open->class_->open(matcher->open, pattern);
}

nsp_status nsp_matcher_fill(nsp_matcher *matcher, nsp_matches *matches)
{
    return matcher->open->class_->fill(matcher->open, matches);
}

/* ---- Many rows at once --------------------------------------------------------------------- */

nsp_status nsp_matcher_look_up(nsp_matcher *matcher, nsp_position known, nsp_ids terms,
                               nsp_bulk *found, size_t *taken)
{
    nsp_source *const source = matcher->fixed;
    *taken = 0;
    return source->class_->look_up ? source->class_->look_up(source, known, terms, found, taken)
                                   : NSP_OK;
}

static nsp_status mark_matches(nsp_matcher *matcher, nsp_position free_end)
{
    nsp_evaluator *const evaluator = &matcher->view->evaluator;
    const nsp_id end = evaluator->marks->end;
    matcher->view->remembers = true;
    nsp_word *const bits = matcher->marked =
        nsp_allocate_zeroed(evaluator->task->heap, nsp_words_for(end), sizeof *bits);
    if (!bits)
        return NSP_ERR_NO_MEMORY;
    nsp_id ids[PIECE];
    nsp_matches piece = {.capacity = PIECE};
    piece.columns[free_end] = ids;
    NSP_TRY(nsp_matcher_open(matcher, matcher->shape.constants));
    do {
        piece.count = 0;
        NSP_TRY(nsp_matcher_fill(matcher, &piece));
        nsp_ids_mark((nsp_ids){ids, piece.count}, end, bits);
        NSP_TRY(nsp_evaluator_spend(evaluator, piece.count));
    } while (nsp_matches_full(&piece));
    return NSP_OK;
}

/* Changes over to the bit set once the lookups would have paid for it. */
static nsp_status consider_marking(nsp_matcher *matcher, nsp_candidates rows)
{
    const nsp_evaluator *const evaluator = &matcher->view->evaluator;
    if (matcher->marking_price == 0) {
        nsp_forecast forecast;
        NSP_TRY(nsp_matcher_forecast(matcher, &forecast));
        matcher->marking_price = (size_t)forecast.cost + evaluator->marks->words / 4 + PIECE;
    }
    matcher->sifted += rows.count;
    return nsp_choose(evaluator->task->forced, NSP_MARK_MATCHES,
                      MARKS_PER_LOOKUP * matcher->sifted >= matcher->marking_price)
               ? mark_matches(matcher, rows.subjects ? NSP_SUBJECT : NSP_OBJECT)
               : NSP_OK;
}

nsp_status nsp_matcher_sift(nsp_matcher *matcher, nsp_candidates rows, nsp_kept_rows *kept)
{
    nsp_source *const source = matcher->fixed;
    if (!matcher->marked && source->class_->gains_by_marking && !(rows.subjects && rows.objects))
        NSP_TRY(consider_marking(matcher, rows));
    kept->count = 0;
    if (!matcher->marked)
        return source->class_->sift(source, rows, kept);
    const nsp_id *const terms = rows.subjects ? rows.subjects : rows.objects;
    const nsp_id end = matcher->view->evaluator.marks->end;
    size_t count = 0;
    for (size_t i = 0; i < rows.count; i++) {
        kept->places[count] = (uint32_t)i;
        count += nsp_bit_test(matcher->marked, nsp_min(terms[i], end));
    }
    kept->count = count;
    return NSP_OK;
}

/* ---- For the planner ----------------------------------------------------------------------- */

nsp_status nsp_matcher_forecast(nsp_matcher *matcher, nsp_forecast *forecast)
{
    return matcher->fixed->class_->forecast(matcher->fixed, forecast);
}

const nsp_nre *nsp_matcher_expression(const nsp_matcher *matcher)
{
    return matcher->route.nre;
}

#include "eval/pairs.h"

#include <math.h>

#include "eval/all_pairs.h"
#include "eval/walk.h"

/* A product is built once the searches have cost this share of it, and promise to cost more. */
enum { PRODUCT_DEPOSIT = 32, SMALLEST_PRODUCT = 1024 };

struct nsp_pairs {
    nsp_evaluator *evaluator;
    nsp_route route;
    nsp_ends ends;
    nsp_walk walks[2]; /* forward and inverse; made when first needed */
    nsp_filter reaches_constant;

    nsp_match_run run;
    nsp_id single;
    nsp_walk *walking; /* the walk that has more answers from its start, if any */

    /* With neither end known: */
    bool has_starts, inverse, enumerating;
    nsp_starts starts;
    size_t run_at, term_at, outsider_at;
    nsp_marks started;
    size_t earlier_work;  /* of the search, before this opening */
    size_t product_price; /* 0 until it is known; SIZE_MAX if a product is of no use */
    nsp_product product;
    nsp_id_vector product_starts;
    nsp_all_pairs *all_pairs; /* NULL unless that has taken over */
};

static void stop_all_pairs(nsp_pairs *pairs)
{
    nsp_all_pairs_free(pairs->all_pairs);
    pairs->all_pairs = NULL;
}

static void release(void *object)
{
    nsp_pairs *const pairs = object;
    stop_all_pairs(pairs);
    nsp_product_free(&pairs->product);
    NSP_VECTOR_FREE(&pairs->product_starts);
    nsp_starts_free(&pairs->starts);
    nsp_marks_release(pairs->evaluator->marks, &pairs->started);
}

nsp_status nsp_pairs_new(nsp_evaluator *evaluator, const nsp_route *route, nsp_ends ends,
                         nsp_pairs **pairs)
{
    *pairs = nsp_arena_allocate_owner(&evaluator->arena, sizeof **pairs, release);
    if (!*pairs)
        return NSP_ERR_NO_MEMORY;
    **pairs = (nsp_pairs){.evaluator = evaluator, .route = *route, .ends = ends};
    return NSP_OK;
}

void nsp_pairs_rest(nsp_pairs *pairs)
{
    stop_all_pairs(pairs);
    nsp_walk_rest(&pairs->walks[0]);
    nsp_walk_rest(&pairs->walks[1]);
    nsp_marks_release(pairs->evaluator->marks, &pairs->started);
}

static bool can_be_end(const nsp_pairs *pairs, nsp_id term)
{
    return pairs->route.nodes_only ? nsp_layers_have_node(&pairs->evaluator->layers, term)
                                   : nsp_evaluator_has_term(pairs->evaluator, term);
}

static nsp_status find_walk(nsp_pairs *pairs, bool inverse, nsp_walk **walk)
{
    *walk = &pairs->walks[inverse];
    return (*walk)->search ? NSP_OK
                           : nsp_walk_init(pairs->evaluator, pairs->route.nre, inverse, *walk);
}

static void give_single(nsp_pairs *pairs, nsp_id from, nsp_id to)
{
    pairs->run.shared.at[NSP_SUBJECT] = from;
    pairs->run.varying = NSP_OBJECT;
    pairs->single = to;
    pairs->run.ids = (nsp_ids){&pairs->single, 1};
}

static nsp_status start_at(nsp_pairs *pairs, nsp_id term, bool inverse)
{
    pairs->run.shared.at[inverse ? NSP_OBJECT : NSP_SUBJECT] = term;
    pairs->run.varying = inverse ? NSP_SUBJECT : NSP_OBJECT;
    NSP_TRY(find_walk(pairs, inverse, &pairs->walking));
    return nsp_walk_start(pairs->walking, term);
}

/* With one end constant, the path is a nested test on the other, and is memoised like any. */
static nsp_status prepare_test(nsp_pairs *pairs)
{
    if (pairs->reaches_constant.test.kind != NSP_TEST_ANY)
        return NSP_OK;
    nsp_nre_pool *const pool = &pairs->evaluator->pool;
    const bool inverse = pairs->ends.from != NSP_NO_ID;
    const nsp_nre *const towards = NSP_SEQUENCE(
        pool, inverse ? nsp_nre_inverse(pool, pairs->route.nre) : pairs->route.nre,
        nsp_nre_self(pool, nsp_test_term(pool, inverse ? pairs->ends.from : pairs->ends.to)));
    NSP_TRY(pool->status);
    return nsp_filter_init(pairs->evaluator, nsp_test_nested(towards), &pairs->reaches_constant);
}

static bool matches_itself_outside(const nsp_pairs *pairs, nsp_id term)
{
    return pairs->ends.written >= pairs->route.ends_needed ||
           nsp_ids_contain(pairs->route.outsiders, term);
}

nsp_status nsp_pairs_sift(nsp_pairs *pairs, nsp_ids terms, uint32_t *places, size_t *count)
{
    const nsp_id constant = pairs->ends.from != NSP_NO_ID ? pairs->ends.from : pairs->ends.to;
    nsp_filter filter = {.test = {NSP_TEST_AMONG, {&constant, 0}, NULL}};
    if (can_be_end(pairs, constant)) {
        NSP_TRY(prepare_test(pairs));
        filter = pairs->reaches_constant;
    } else {
        filter.test.terms.count = matches_itself_outside(pairs, constant);
    }
    /* A sweep finds only terms of the graph, but a probe must not start from any other. */
    const bool may_probe = filter.test.kind == NSP_TEST_NESTED && !*filter.solution;
    size_t kept = 0;
    for (size_t i = 0; i < terms.count; i++) {
        places[kept] = (uint32_t)i;
        kept += (!may_probe || can_be_end(pairs, terms.items[i])) &&
                nsp_passes(pairs->evaluator, &filter, terms.items[i]);
    }
    *count = kept;
    return pairs->evaluator->test_status;
}

static nsp_status check(nsp_pairs *pairs, nsp_id from, nsp_id to)
{
    bool connected = false;
    if ((pairs->ends.from == NSP_NO_ID) != (pairs->ends.to == NSP_NO_ID)) {
        uint32_t place = 0;
        size_t count = 0;
        NSP_TRY(nsp_pairs_sift(pairs, (nsp_ids){pairs->ends.to == NSP_NO_ID ? &to : &from, 1},
                               &place, &count));
        connected = count > 0;
    } else {
        nsp_walk *walk = NULL;
        NSP_TRY(find_walk(pairs, false, &walk));
        NSP_TRY(nsp_walk_connects(walk, from, to, &connected));
    }
    if (connected)
        give_single(pairs, from, to);
    return NSP_OK;
}

/* Starts from the end with fewer candidates: longer searches, in tighter loops. */
static nsp_status choose_starts(nsp_pairs *pairs)
{
    nsp_starts other = {0};
    nsp_status status = nsp_starts_find(pairs->evaluator, pairs->route.nre, false, &pairs->starts);
    if (status == NSP_OK)
        status = nsp_starts_find(pairs->evaluator, pairs->route.nre, true, &other);
    pairs->inverse = other.count < pairs->starts.count;
    nsp_starts_free(pairs->inverse ? &pairs->starts : &other);
    if (pairs->inverse)
        pairs->starts = other;
    pairs->has_starts = true;
    return status;
}

nsp_status nsp_pairs_open(nsp_pairs *pairs, nsp_key pattern)
{
    const nsp_id from = pattern.at[NSP_SUBJECT];
    const nsp_id to = pattern.at[NSP_OBJECT];
    pairs->run = (nsp_match_run){.shared = pattern};
    pairs->walking = NULL;
    if (pairs->all_pairs)
        stop_all_pairs(pairs);
    pairs->enumerating = from == NSP_NO_ID && to == NSP_NO_ID;
    if (pairs->enumerating) {
        pairs->run_at = pairs->term_at = pairs->outsider_at = 0;
        nsp_marks_truncate(&pairs->started, 0);
        if (!pairs->has_starts)
            NSP_TRY(choose_starts(pairs));
        const nsp_search *const search = pairs->walks[pairs->inverse].search;
        pairs->earlier_work = search ? search->work : 0;
        return NSP_OK;
    }

    const nsp_id known = from != NSP_NO_ID ? from : to;
    if (!can_be_end(pairs, known)) {
        if ((to == NSP_NO_ID || to == known) && matches_itself_outside(pairs, known))
            give_single(pairs, known, known);
        return NSP_OK;
    }
    if (from == NSP_NO_ID || to == NSP_NO_ID)
        return start_at(pairs, known, from == NSP_NO_ID);
    return can_be_end(pairs, to) ? check(pairs, from, to) : NSP_OK;
}

static nsp_status next_start(nsp_pairs *pairs)
{
    const nsp_runs *const runs = &pairs->starts.runs;
    if (pairs->run_at == runs->count) {
        const nsp_ids outsiders = pairs->route.outsiders;
        pairs->enumerating = pairs->outsider_at < outsiders.count;
        if (pairs->enumerating) {
            const nsp_id term = outsiders.items[pairs->outsider_at++];
            give_single(pairs, term, term);
        }
        return NSP_OK;
    }
    const nsp_id term = runs->items[pairs->run_at].items[pairs->term_at++];
    if (pairs->term_at == runs->items[pairs->run_at].count) {
        pairs->run_at++;
        pairs->term_at = 0;
    }
    if (nsp_marks_have(&pairs->started, term) || !can_be_end(pairs, term))
        return NSP_OK;
    NSP_TRY(nsp_marks_add(pairs->evaluator->marks, &pairs->started, (nsp_ids){&term, 1}));
    return pairs->ends.same ? check(pairs, term, term) : start_at(pairs, term, pairs->inverse);
}

static nsp_status find_product_starts(nsp_pairs *pairs)
{
    nsp_id_vector *const starts = &pairs->product_starts;
    NSP_TRY(nsp_product_starts(pairs->evaluator->task->heap, &pairs->product, starts));
    size_t kept = 0;
    for (size_t i = 0; i < starts->count; i++) {
        const nsp_id term = pairs->product.terms.items[starts->items[kept] = starts->items[i]];
        kept += !nsp_marks_have(&pairs->started, term) &&
                (!pairs->product.has_other_terms || can_be_end(pairs, term));
    }
    starts->count = kept;
    return NSP_OK;
}

static nsp_status consider_product(nsp_pairs *pairs, const nsp_matches *matches)
{
    const nsp_walk *const walk = &pairs->walks[pairs->inverse];
    const nsp_search *const search = walk->search;
    if (!search || walk->components || pairs->ends.same ||
        pairs->run_at == pairs->starts.runs.count)
        return NSP_OK;
    if (pairs->product_price == 0)
        pairs->product_price = nsp_product_price(search, &pairs->starts);
    const size_t price = pairs->product_price;
    const size_t done = pairs->started.count + 1;
    const size_t work = search->work - pairs->earlier_work;
    const double to_come =
        (double)work * (double)(pairs->starts.count - nsp_min(done, pairs->starts.count));
    const bool pays =
        work > price / PRODUCT_DEPOSIT + SMALLEST_PRODUCT && to_come > (double)price * (double)done;
    if (price == SIZE_MAX || !nsp_choose(pairs->evaluator->task->forced, NSP_BUILD_PRODUCT, pays))
        return NSP_OK;
    if (!pairs->product.targets)
        NSP_TRY(nsp_product_build(search, &pairs->starts, price, &pairs->product));
    if (!pairs->product.targets) {
        pairs->product_price = SIZE_MAX;
        return NSP_OK;
    }
    NSP_TRY(find_product_starts(pairs));
    const nsp_all_pairs_plan plan = {
        .product = &pairs->product,
        .starts = nsp_ids_of(&pairs->product_starts),
        .expected_work = (size_t)fmin(to_come / (double)done, INT32_MAX),
        .ends_are_read = matches->columns[pairs->inverse ? NSP_SUBJECT : NSP_OBJECT] != NULL,
        .allowed_waste = NSP_SHARING_COST * search->size};
    return nsp_all_pairs_new(pairs->evaluator, plan, &pairs->all_pairs);
}

/* If the product's searches prove wasteful, the starts that remain go back to the walk. */
static nsp_status next_of_all_pairs(nsp_pairs *pairs)
{
    nsp_id *const start = &pairs->run.shared.at[pairs->inverse ? NSP_OBJECT : NSP_SUBJECT];
    pairs->run.varying = pairs->inverse ? NSP_SUBJECT : NSP_OBJECT;
    NSP_TRY(nsp_all_pairs_next(pairs->all_pairs, start, &pairs->run.ids));
    if (pairs->run.ids.count > 0)
        return NSP_OK;
    if (nsp_all_pairs_gave_up(pairs->all_pairs)) {
        pairs->product_price = SIZE_MAX;
        NSP_TRY(nsp_all_pairs_list_done(pairs->all_pairs, &pairs->started));
    } else {
        pairs->run_at = pairs->starts.runs.count;
    }
    stop_all_pairs(pairs);
    if (pairs->product_price == SIZE_MAX)
        nsp_product_free(&pairs->product);
    return NSP_OK;
}

nsp_status nsp_pairs_fill(nsp_pairs *pairs, nsp_matches *matches)
{
    for (;;) {
        nsp_matches_take(matches, &pairs->run);
        if (nsp_matches_full(matches))
            return NSP_OK;
        if (pairs->walking) {
            NSP_TRY(nsp_walk_next(pairs->walking, &pairs->run.ids));
            if (pairs->run.ids.count == 0)
                pairs->walking = NULL;
        } else if (pairs->all_pairs) {
            NSP_TRY(next_of_all_pairs(pairs));
        } else if (pairs->enumerating) {
            NSP_TRY(consider_product(pairs, matches));
            if (!pairs->all_pairs)
                NSP_TRY(next_start(pairs));
        } else {
            return NSP_OK;
        }
    }
}

#include "eval/product.h"

#include "base/threads.h"
#include "index/key_set.h"

enum { MOST_ITEMS = INT32_MAX, MOST_OVERRUN = 8 };

typedef struct {
    uint32_t from, to;
} edge;

/* The triples of one predicate under one transition, and where their edges go. */
typedef struct {
    nsp_relation relation;
    nsp_transition transition;
    size_t start, end;
} bundle;

typedef struct {
    nsp_evaluator *evaluator;
    const nsp_automaton *automaton;
    nsp_product *product;
    uint32_t lender; /* the state whose nodes the start borrows, or the start itself */
    NSP_VECTOR(nsp_keys) term_sets;
    NSP_VECTOR(bundle) bundles;
    size_t triples;
    NSP_VECTOR(edge) edges;
} builder;

static const nsp_nre *leaf_of(const nsp_evaluator *evaluator, nsp_transition transition)
{
    return nsp_label_leaf(&evaluator->pool, transition.label);
}

static size_t first_transition(const nsp_automaton *automaton, uint32_t state)
{
    size_t at = 0;
    while (at < automaton->transition_count && automaton->transitions[at].from < state)
        at++;
    return at;
}

/* As in `p+`, where the start moves as the accepting state does, and need not have edges too. */
static uint32_t find_lender(const nsp_automaton *automaton)
{
    const nsp_transition *const all = automaton->transitions;
    const size_t own = first_transition(automaton, automaton->start);
    const size_t other = first_transition(automaton, automaton->accept);
    const size_t count = first_transition(automaton, automaton->start + 1) - own;
    bool fits = first_transition(automaton, automaton->accept + 1) - other == count;
    for (size_t i = 0; fits && i < count; i++)
        fits = all[own + i].label == all[other + i].label && all[own + i].to == all[other + i].to;
    for (size_t i = 0; fits && i < automaton->transition_count; i++)
        fits = all[i].to != automaton->start;
    return fits ? automaton->accept : automaton->start;
}

size_t nsp_product_price(const nsp_search *search, const nsp_starts *starts)
{
    const nsp_automaton *const automaton = &search->automaton;
    size_t tests = 0;
    for (size_t i = 0; i < automaton->transition_count; i++) {
        const nsp_nre *const leaf = leaf_of(search->evaluator, automaton->transitions[i]);
        if (leaf->kind != NSP_NRE_STEP || (leaf->axis != NSP_AXIS_NEXT && !nsp_nre_is_self(leaf)))
            return SIZE_MAX;
        tests += nsp_nre_is_self(leaf);
    }
    const double terms =
        (double)nsp_min(search->evaluator->marks->end, starts->count + 2 * search->size);
    const double most = terms * (double)(automaton->state_count + tests) + (double)search->size;
    const size_t states = automaton->state_count - (find_lender(automaton) != automaton->start);
    return most < MOST_ITEMS ? search->evaluator->marks->words + search->size +
                                   (states + tests) *
                                       nsp_max(starts->count, search->size / automaton->state_count)
                             : SIZE_MAX;
}

static uint32_t first_node(const builder *b, uint32_t state)
{
    const uint32_t start = b->automaton->start;
    if (b->lender != start) {
        state = state == start ? b->lender : state;
        state -= state > start;
    }
    return state * b->product->terms.count;
}

/* Only damage makes a term of a triple miss among the terms. It then stands for the first. */
static uint32_t position_of(const nsp_keys *terms, nsp_id term)
{
    const size_t at = nsp_keys_find(terms, term);
    return at != NSP_NO_POSITION ? (uint32_t)at : 0;
}

static nsp_status add_bundle(builder *b, nsp_transition transition, const nsp_relation *relation)
{
    nsp_heap *const heap = b->evaluator->task->heap;
    const size_t start = b->triples;
    b->triples += nsp_relation_all_sources(relation).count;
    NSP_TRY(NSP_PUSH(heap, &b->bundles, (bundle){*relation, transition, start, b->triples}));
    NSP_TRY(NSP_PUSH(heap, &b->term_sets, relation->subjects));
    return NSP_PUSH(heap, &b->term_sets, relation->objects);
}

/* Makes the edges of the bundle's triples from `start` up to `end`. */
static void convert(const builder *b, const bundle *from, size_t start, size_t end)
{
    const nsp_keys terms = b->product->terms;
    const bool inverse = nsp_label_is_inverse(from->transition.label);
    const edge first = {first_node(b, from->transition.from), first_node(b, from->transition.to)};
    const nsp_id *const subjects = nsp_relation_all_sources(&from->relation).items;
    const nsp_ids objects = nsp_keys_ids(&from->relation.objects);
    const uint32_t *const starts = from->relation.starts;
    edge *const edges = b->edges.items + from->start;
    size_t at = nsp_ids_lower_bound((nsp_ids){starts + 1, objects.count - 1},
                                    starts[0] + (uint32_t)start + 1);
    for (size_t i = start; i < end; i++) {
        const uint32_t subject = position_of(&terms, subjects[i]);
        const uint32_t object = position_of(&terms, objects.items[at]);
        edges[i] = (edge){first.from + (inverse ? object : subject),
                          first.to + (inverse ? subject : object)};
        /* Most objects have few subjects, so a branch here would be mispredicted. */
        at += (starts[at + 1] - starts[0] == i + 1) & (at + 1 < objects.count);
    }
}

static void convert_piece(void *context, nsp_piece piece)
{
    const builder *const b = context;
    for (size_t i = 0; i < b->bundles.count; i++) {
        const bundle *const from = &b->bundles.items[i];
        const size_t start = nsp_max(from->start, piece.start);
        const size_t end = nsp_min(from->end, piece.end);
        if (start < end)
            convert(b, from, start - from->start, end - from->start);
    }
}

static bool is_skipped(const builder *b, nsp_transition transition)
{
    return transition.from == b->automaton->start && b->lender != transition.from;
}

static nsp_status find_bundles(builder *b)
{
    for (size_t t = 0; t < b->automaton->transition_count; t++) {
        const nsp_transition transition = b->automaton->transitions[t];
        nsp_step_list *steps = NULL;
        NSP_TRY(nsp_steps_of(b->evaluator, transition.label, &steps));
        for (size_t s = 0; s < steps->count && !is_skipped(b, transition); s++)
            for (size_t i = 0; i < steps->items[s].predicates.count; i++) {
                const nsp_relation relation =
                    nsp_graph_relation(steps->items[s].graph, steps->items[s].predicates.items[i]);
                NSP_TRY(add_bundle(b, transition, &relation));
            }
    }
    return NSP_OK;
}

static nsp_status add_tests(builder *b)
{
    const nsp_ids terms = nsp_keys_ids(&b->product->terms);
    for (size_t t = 0; t < b->automaton->transition_count; t++) {
        const nsp_transition transition = b->automaton->transitions[t];
        const nsp_nre *const leaf = leaf_of(b->evaluator, transition);
        if (!nsp_nre_is_self(leaf) || is_skipped(b, transition))
            continue;
        nsp_filter filter;
        NSP_TRY(nsp_filter_init(b->evaluator, leaf->test, &filter));
        NSP_TRY(NSP_RESERVE(b->evaluator->task->heap, &b->edges, terms.count));
        for (uint32_t at = 0; at < terms.count; at++) {
            b->edges.items[b->edges.count] =
                (edge){first_node(b, transition.from) + at, first_node(b, transition.to) + at};
            b->edges.count += nsp_passes(b->evaluator, &filter, terms.items[at]);
        }
        NSP_TRY(nsp_evaluator_spend(b->evaluator, terms.count));
    }
    return NSP_OK;
}

static nsp_status sort_edges(builder *b)
{
    nsp_heap *const heap = b->evaluator->task->heap;
    nsp_product *const product = b->product;
    const edge *const edges = b->edges.items;
    const size_t count = b->edges.count;
    uint32_t *const first = product->first_edges =
        nsp_allocate_cleared(heap, (size_t)product->node_count + 1, sizeof *first);
    uint32_t *const targets = product->targets =
        nsp_allocate(heap, count + NSP_SLICE_PADDING, sizeof *targets);
    if (!first || !targets)
        return NSP_ERR_NO_MEMORY;
    memset(targets + count, 0, NSP_SLICE_PADDING * sizeof *targets);
    for (size_t i = 0; i < count; i++)
        first[edges[i].from]++;
    uint32_t sum = 0;
    for (size_t node = 0; node <= product->node_count; node++)
        first[node] = sum += first[node];
    for (size_t i = count; i-- > 0;)
        targets[--first[edges[i].from]] = edges[i].to;
    return nsp_evaluator_spend(b->evaluator, count + product->node_count);
}

static bool may_stand_still(const builder *b)
{
    bool may = b->automaton->start == b->automaton->accept;
    for (size_t i = 0; i < b->automaton->transition_count; i++)
        may |= nsp_nre_is_self(leaf_of(b->evaluator, b->automaton->transitions[i]));
    return may;
}

static nsp_status build(builder *b, const nsp_starts *starts, size_t price)
{
    const nsp_automaton *const automaton = b->automaton;
    nsp_product *const product = b->product;
    nsp_task *const task = b->evaluator->task;
    NSP_TRY(find_bundles(b));
    product->has_other_terms = may_stand_still(b);
    for (size_t i = 0; product->has_other_terms && i < starts->runs.count; i++)
        NSP_TRY(
            NSP_PUSH(task->heap, &b->term_sets, nsp_keys_without_blocks(starts->runs.items[i])));
    NSP_TRY(nsp_keys_unite(task, &b->evaluator->arena, b->term_sets.items, b->term_sets.count,
                           b->evaluator->marks->end, &product->terms));
    product->start_is_borrowed = b->lender != automaton->start;
    const uint64_t nodes =
        (uint64_t)(automaton->state_count - product->start_is_borrowed) * product->terms.count;
    if (nodes / MOST_OVERRUN > price || nodes > MOST_ITEMS)
        return NSP_OK;
    product->node_count = (uint32_t)nodes;
    product->start = first_node(b, automaton->start);
    product->accept = first_node(b, automaton->accept);
    NSP_TRY(NSP_RESERVE(task->heap, &b->edges, b->triples + 1));
    NSP_TRY(nsp_share(task, b->triples, convert_piece, b));
    b->edges.count = b->triples;
    NSP_TRY(add_tests(b));
    return sort_edges(b);
}

nsp_status nsp_product_build(const nsp_search *search, const nsp_starts *starts, size_t price,
                             nsp_product *product)
{
    builder b = {search->evaluator, &search->automaton, product,
                 .lender = find_lender(&search->automaton)};
    const nsp_status status = build(&b, starts, price);
    NSP_VECTOR_FREE(&b.term_sets);
    NSP_VECTOR_FREE(&b.bundles);
    NSP_VECTOR_FREE(&b.edges);
    return status;
}

void nsp_product_free(nsp_product *product)
{
    nsp_release(product->first_edges);
    nsp_release(product->targets);
    *product = (nsp_product){0};
}

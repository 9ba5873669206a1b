#include "eval/step.h"

#include "eval/starts.h"
#include "index/merge.h"

enum {
    SCAN_RATIO = 16, /* this many edges are scanned in the time of one lookup */
    FIXED_PRICE = 64 /* of an index, in units of work */
};

/* ---- Binding ------------------------------------------------------------------------------- */

static nsp_status find_predicates(nsp_evaluator *evaluator, nsp_bound_step *step)
{
    const nsp_test *const test = &step->filter.test;
    const nsp_ids candidates =
        test->kind == NSP_TEST_AMONG ? test->terms : nsp_graph_predicates(step->graph);
    nsp_id *const passed = NSP_ARENA_NEW(&evaluator->arena, nsp_id, candidates.count);
    if (!passed)
        return NSP_ERR_NO_MEMORY;
    step->predicates = (nsp_ids){passed, 0};
    step->size = 0;
    for (size_t i = 0; i < candidates.count; i++) {
        const nsp_id predicate = candidates.items[i];
        if (predicate < evaluator->marks->end && nsp_graph_has_predicate(step->graph, predicate) &&
            nsp_passes(evaluator, &step->filter, predicate)) {
            passed[step->predicates.count++] = predicate;
            step->predicate_end = (nsp_id)nsp_max(step->predicate_end, predicate + 1);
            step->size += nsp_graph_glance(step->graph, predicate).triple_count;
        }
    }
    NSP_TRY(nsp_evaluator_spend(evaluator, candidates.count));
    if (step->predicates.count == 1) {
        step->kind = step->kind == NSP_STEP_NEXT ? NSP_STEP_FORWARD : NSP_STEP_BACKWARD;
        step->term = passed[0];
        step->relation = nsp_graph_lookups(step->graph, step->term);
    }
    if (step->predicates.count <= 1)
        return NSP_OK;

    nsp_word *const bits =
        NSP_ARENA_NEW(&evaluator->arena, nsp_word, nsp_words_for(step->predicate_end));
    for (size_t i = 0; bits && i < step->predicates.count; i++)
        nsp_bit_set(bits, passed[i]);
    step->predicate_bits = bits;
    return bits ? NSP_OK : NSP_ERR_NO_MEMORY;
}

static nsp_step_kind kind_of(const nsp_nre *leaf, bool inverse)
{
    static const nsp_step_kind by_axis[][2] = {
        [NSP_AXIS_SELF] = {NSP_STEP_SELF, NSP_STEP_SELF},
        [NSP_AXIS_NEXT] = {NSP_STEP_NEXT, NSP_STEP_NEXT_INVERSE},
        [NSP_AXIS_EDGE] = {NSP_STEP_EDGE, NSP_STEP_EDGE_INVERSE},
        [NSP_AXIS_NODE] = {NSP_STEP_NODE, NSP_STEP_NODE_INVERSE},
    };
    if (leaf->kind == NSP_NRE_JUMP)
        return inverse ? NSP_STEP_JUMP_INVERSE : NSP_STEP_JUMP;
    return by_axis[leaf->axis][inverse];
}

static nsp_status bind(nsp_evaluator *evaluator, const nsp_nre *leaf, bool inverse,
                       nsp_step_list **steps)
{
    const bool reads_triples = leaf->kind == NSP_NRE_STEP && leaf->axis != NSP_AXIS_SELF;
    const size_t layers = reads_triples ? evaluator->layers.count : 1;
    nsp_step_list *const list =
        nsp_arena_allocate(&evaluator->arena, 1, sizeof *list + layers * sizeof list->items[0]);
    if (!list)
        return NSP_ERR_NO_MEMORY;
    for (size_t i = 0; i < layers; i++) {
        const nsp_graph *const graph = &evaluator->layers.graphs[i];
        nsp_bound_step *const step = &list->items[list->count];
        *step = (nsp_bound_step){.kind = kind_of(leaf, inverse),
                                 .graph = graph,
                                 .term = leaf->target,
                                 .size = reads_triples ? nsp_graph_size(graph) : 0};
        NSP_TRY(nsp_filter_init(evaluator, leaf->test, &step->filter));
        if (reads_triples && leaf->axis == NSP_AXIS_NEXT)
            NSP_TRY(find_predicates(evaluator, step));
        list->count += step->size > 0 || !reads_triples;
    }
    *steps = list;
    return NSP_OK;
}

nsp_status nsp_steps_of(nsp_evaluator *evaluator, nsp_label label, nsp_step_list **steps)
{
    const nsp_nre *const leaf = nsp_label_leaf(&evaluator->pool, label);
    const bool inverse = nsp_label_is_inverse(label);
    const nsp_memo *const memo = nsp_evaluator_memo(evaluator, leaf);
    if (!memo)
        return NSP_ERR_NO_MEMORY;
    *steps = memo->steps[inverse];
    if (!*steps) {
        NSP_TRY(bind(evaluator, leaf, inverse, steps));
        evaluator->memos.items[leaf->number].steps[inverse] = *steps;
    }
    return NSP_OK;
}

nsp_status nsp_step_consider_index(nsp_evaluator *evaluator, nsp_bound_step *step, size_t work)
{
    const bool is_single = step->kind == NSP_STEP_FORWARD;
    if (!is_single && step->kind != NSP_STEP_NEXT && step->kind != NSP_STEP_NEXT_INVERSE)
        return NSP_OK;
    /* With one predicate there is little to gain, and a single search never gains it. */
    const size_t price = is_single ? 8 * step->size : step->size / 2;
    step->work += work;
    if (!nsp_choose(evaluator->task->forced, NSP_INDEX_STEP, step->work > price + FIXED_PRICE))
        return NSP_OK;
    NSP_TRY(nsp_relation_merge(evaluator->task, &evaluator->arena, step->graph, step->predicates,
                               step->kind != NSP_STEP_NEXT_INVERSE, &step->relation));
    step->kind = NSP_STEP_BACKWARD;
    return NSP_OK;
}

/* ---- Taking a step ------------------------------------------------------------------------- */

typedef struct {
    nsp_evaluator *evaluator;
    nsp_heap *heap;
    const nsp_bound_step *step;
    nsp_fan *fan;
} fanning;

static bool passes(const fanning *f, nsp_id term)
{
    return nsp_passes(f->evaluator, &f->step->filter, term);
}

static nsp_status add_run(const fanning *f, nsp_ids run)
{
    f->fan->work++;
    return run.count > 0 ? NSP_PUSH(f->heap, &f->fan->runs, run) : NSP_OK;
}

static nsp_ids neighbours(const nsp_graph *graph, nsp_id term, nsp_id predicate, bool inverse)
{
    if (!inverse)
        return nsp_graph_targets(graph, term, predicate);
    const nsp_relation relation = nsp_graph_glance(graph, predicate);
    return nsp_relation_sources(&relation, term);
}

/* next and next-1: to the other ends of the edges whose predicates pass. */
static nsp_status along(const fanning *f, nsp_id term, bool inverse)
{
    const nsp_bound_step *const step = f->step;
    const bool takes_all = step->filter.test.kind == NSP_TEST_ANY;
    if (!takes_all &&
        nsp_graph_degree(step->graph, term, !inverse) > SCAN_RATIO * step->predicates.count) {
        for (size_t i = 0; i < step->predicates.count; i++)
            NSP_TRY(add_run(f, neighbours(step->graph, term, step->predicates.items[i], inverse)));
        return NSP_OK;
    }
    const nsp_edges edges = nsp_graph_edges(step->graph, term, !inverse);
    if (takes_all)
        return add_run(f, (nsp_ids){edges.ends, edges.count});
    nsp_id_vector *const singles = &f->fan->singles;
    NSP_TRY(NSP_RESERVE(f->heap, singles, edges.count));
    for (size_t i = 0; i < edges.count; i++) {
        singles->items[singles->count] = edges.ends[i];
        singles->count += nsp_step_takes(step, nsp_label_at(edges.predicates, i));
    }
    f->fan->work += edges.count;
    return NSP_OK;
}

/* edge and node-1: to the predicates of the edges whose other ends pass. */
static nsp_status onto_predicates(const fanning *f, nsp_edges edges)
{
    nsp_id latest = NSP_NO_ID;
    for (size_t i = 0; i < edges.count; i++) {
        const nsp_id predicate = nsp_label_at(edges.predicates, i);
        if (predicate != latest && passes(f, edges.ends[i])) {
            NSP_TRY(NSP_PUSH(f->heap, &f->fan->singles, predicate));
            latest = predicate;
        }
    }
    f->fan->work += edges.count;
    return NSP_OK;
}

/* edge-1 and node: to the subjects or objects of a predicate, where the other end passes. */
static nsp_status off_predicate(const fanning *f, nsp_id predicate, bool to_subjects)
{
    const nsp_test *const test = &f->step->filter.test;
    const bool is_rough = f->fan->is_rough && test->kind == NSP_TEST_ANY;
    const nsp_relation relation =
        (is_rough ? nsp_graph_glance : nsp_graph_relation)(f->step->graph, predicate);
    if (test->kind == NSP_TEST_ANY) {
        f->fan->keys = to_subjects ? relation.subjects : relation.objects;
        return add_run(f, nsp_keys_ids(&f->fan->keys));
    }
    nsp_ids others = nsp_keys_ids(to_subjects ? &relation.objects : &relation.subjects);
    if (test->kind == NSP_TEST_AMONG && test->terms.count < others.count)
        others = test->terms;
    for (size_t i = 0; i < others.count; i++) {
        const nsp_id other = others.items[i];
        if (passes(f, other))
            NSP_TRY(add_run(f, to_subjects ? nsp_relation_sources(&relation, other)
                                           : nsp_graph_targets(f->step->graph, other, predicate)));
    }
    f->fan->work += others.count;
    return NSP_OK;
}

static nsp_status add_passing(const fanning *f, nsp_ids terms)
{
    if (f->step->filter.test.kind == NSP_TEST_ANY)
        return add_run(f, terms);
    for (size_t i = 0; i < terms.count; i++)
        if (passes(f, terms.items[i]))
            NSP_TRY(NSP_PUSH(f->heap, &f->fan->singles, terms.items[i]));
    f->fan->work += terms.count;
    return NSP_OK;
}

static nsp_status jump_back(const fanning *f)
{
    const nsp_filter *const filter = &f->step->filter;
    if (filter->test.kind == NSP_TEST_AMONG || filter->test.kind == NSP_TEST_NESTED) {
        nsp_ids members;
        NSP_TRY(nsp_filter_members(filter, &members));
        return add_run(f, members);
    }
    nsp_starts all = {0};
    nsp_status status = nsp_starts_add_all_terms(f->evaluator, &all);
    for (size_t i = 0; i < all.runs.count && status == NSP_OK; i++)
        status = add_passing(f, all.runs.items[i]);
    nsp_starts_free(&all);
    return status;
}

nsp_status nsp_step_fan(nsp_evaluator *evaluator, const nsp_bound_step *step, nsp_id term,
                        nsp_fan *fan)
{
    const fanning f = {evaluator, evaluator->task->heap, step, fan};
    fan->singles.count = fan->runs.count = fan->keys.block_count = 0;
    fan->work = 1;
    switch (step->kind) {
    case NSP_STEP_FORWARD:
        return add_run(&f, nsp_graph_targets(step->graph, term, step->term));
    case NSP_STEP_BACKWARD:
        return add_run(&f, nsp_relation_sources(&step->relation, term));
    case NSP_STEP_NEXT:
    case NSP_STEP_NEXT_INVERSE:
        return along(&f, term, step->kind == NSP_STEP_NEXT_INVERSE);
    case NSP_STEP_EDGE:
        return onto_predicates(&f, nsp_graph_out(step->graph, term));
    case NSP_STEP_NODE_INVERSE:
        return onto_predicates(&f, nsp_graph_in(step->graph, term));
    case NSP_STEP_EDGE_INVERSE:
    case NSP_STEP_NODE:
        return off_predicate(&f, term, step->kind == NSP_STEP_EDGE_INVERSE);
    case NSP_STEP_SELF:
        return passes(&f, term) ? NSP_PUSH(f.heap, &fan->singles, term) : NSP_OK;
    case NSP_STEP_JUMP:
        return passes(&f, term) ? NSP_PUSH(f.heap, &fan->singles, step->term) : NSP_OK;
    case NSP_STEP_JUMP_INVERSE:
        break;
    }
    return term == step->term ? jump_back(&f) : NSP_OK;
}

void nsp_fan_free(nsp_fan *fan)
{
    NSP_VECTOR_FREE(&fan->singles);
    NSP_VECTOR_FREE(&fan->runs);
}

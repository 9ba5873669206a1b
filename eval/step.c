#include "eval/step.h"

#include "index/merge.h"

/* What an index of a step's own triples costs, in units of work. */
enum {
    FIXED_PRICE = 64,
    SINGLE_PRICE = 8 /* for each triple, where the step has just one predicate */
};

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
    const size_t price = is_single ? SINGLE_PRICE * step->size : step->size / 2;
    step->work += work;
    if (!nsp_choose(evaluator->task->forced, NSP_INDEX_STEP, step->work > price + FIXED_PRICE))
        return NSP_OK;
    NSP_TRY(nsp_relation_merge(evaluator->task, &evaluator->arena, step->graph, step->predicates,
                               step->kind != NSP_STEP_NEXT_INVERSE, &step->relation));
    step->kind = NSP_STEP_BACKWARD;
    return NSP_OK;
}

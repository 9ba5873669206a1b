#include "eval/fan.h"

#include "eval/starts.h"

enum { SCAN_RATIO = 16 }; /* this many edges are scanned in the time of one lookup */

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

#include "eval/starts.h"

typedef struct {
    nsp_evaluator *evaluator;
    nsp_starts *starts;
} finder;

static nsp_ids terms_at(const nsp_starts *starts, const nsp_graph *graph, nsp_position position)
{
    return (starts->is_rough && graph->triple_count > 0 ? nsp_frozen_terms
                                                        : nsp_graph_terms)(graph, position);
}

static nsp_ids ends_of(const finder *f, const nsp_graph *graph, nsp_id predicate, bool objects)
{
    nsp_relation relation = nsp_graph_glance(graph, predicate);
    if (relation.patch && (!f->starts->is_rough || relation.objects.count == 0))
        relation = nsp_graph_relation(graph, predicate);
    return nsp_keys_ids(objects ? &relation.objects : &relation.subjects);
}

static nsp_status add(const nsp_evaluator *evaluator, nsp_starts *starts, nsp_ids run)
{
    starts->count += run.count;
    return run.count > 0 ? NSP_PUSH(evaluator->task->heap, &starts->runs, run) : NSP_OK;
}

static nsp_status add_ends_of_predicates(const finder *f, const nsp_bound_step *step, bool objects)
{
    if (step->filter.test.kind == NSP_TEST_ANY)
        return add(f->evaluator, f->starts,
                   terms_at(f->starts, step->graph, objects ? NSP_OBJECT : NSP_SUBJECT));
    for (size_t i = 0; i < step->predicates.count; i++)
        NSP_TRY(add(f->evaluator, f->starts,
                    ends_of(f, step->graph, step->predicates.items[i], objects)));
    return NSP_OK;
}

static nsp_status add_neighbours_of_tested(const finder *f, const nsp_bound_step *step,
                                           bool objects)
{
    const nsp_test *const test = &step->filter.test;
    if (test->kind != NSP_TEST_AMONG)
        return add(f->evaluator, f->starts,
                   terms_at(f->starts, step->graph, objects ? NSP_OBJECT : NSP_SUBJECT));
    for (size_t i = 0; i < test->terms.count; i++) {
        const nsp_edges edges =
            (objects ? nsp_graph_out : nsp_graph_in)(step->graph, test->terms.items[i]);
        NSP_TRY(add(f->evaluator, f->starts, (nsp_ids){edges.ends, edges.count}));
    }
    return NSP_OK;
}

static nsp_status find(const finder *f, const nsp_nre *nre, bool inverse, bool *open);

static nsp_status find_in_test(const finder *f, const nsp_test *test, bool *open)
{
    if (test->kind == NSP_TEST_NESTED)
        return find(f, test->nested, false, open);
    *open = test->kind != NSP_TEST_AMONG;
    return *open ? NSP_OK : add(f->evaluator, f->starts, test->terms);
}

static nsp_status find_in_step(const finder *f, const nsp_bound_step *step, bool *open)
{
    switch (step->kind) {
    case NSP_STEP_FORWARD:
        return add(f->evaluator, f->starts, ends_of(f, step->graph, step->term, false));
    case NSP_STEP_BACKWARD:
        return add(f->evaluator, f->starts,
                   step->relation.patch ? ends_of(f, step->graph, step->term, true)
                                        : nsp_keys_ids(&step->relation.objects));
    case NSP_STEP_NEXT:
    case NSP_STEP_NEXT_INVERSE:
        return add_ends_of_predicates(f, step, step->kind == NSP_STEP_NEXT_INVERSE);
    case NSP_STEP_EDGE:
    case NSP_STEP_NODE_INVERSE:
        return add_neighbours_of_tested(f, step, step->kind == NSP_STEP_NODE_INVERSE);
    case NSP_STEP_EDGE_INVERSE:
    case NSP_STEP_NODE:
        return add(f->evaluator, f->starts, nsp_graph_predicates(step->graph));
    case NSP_STEP_SELF:
        return find_in_test(f, &step->filter.test, open);
    case NSP_STEP_JUMP: {
        bool any_term = false;
        NSP_TRY(find_in_test(f, &step->filter.test, &any_term));
        return any_term ? nsp_starts_add_all_terms(f->evaluator, f->starts) : NSP_OK;
    }
    case NSP_STEP_JUMP_INVERSE:
        break;
    }
    return add(f->evaluator, f->starts, (nsp_ids){&step->term, 1});
}

/* Sets `*open` if a match may also begin and end at one term that has not been added. */
static nsp_status find(const finder *f, const nsp_nre *nre, bool inverse, bool *open)
{
    *open = false;
    if (nre->kind == NSP_NRE_STEP || nre->kind == NSP_NRE_JUMP) {
        nsp_step_list *steps = NULL;
        NSP_TRY(nsp_steps_of(f->evaluator, nsp_label_of(nre, inverse), &steps));
        for (size_t i = 0; i < steps->count; i++)
            NSP_TRY(find_in_step(f, &steps->items[i], open));
        return NSP_OK;
    }
    for (size_t i = 0; i < nre->part_count; i++) {
        bool part_open = false;
        NSP_TRY(find(f, nre->parts[inverse ? nre->part_count - 1 - i : i],
                     inverse != (nre->kind == NSP_NRE_INVERSE), &part_open));
        *open = part_open || (*open && nre->kind != NSP_NRE_SEQUENCE) || nre->nullable;
        if (nre->kind == NSP_NRE_SEQUENCE && !part_open)
            break;
    }
    return NSP_OK;
}

static size_t count_all_terms(const nsp_layers *layers)
{
    size_t count = 0;
    for (size_t i = 0; i < layers->count; i++)
        for (nsp_position position = NSP_SUBJECT; position <= NSP_OBJECT; position++)
            count += nsp_frozen_terms(&layers->graphs[i], position).count +
                     nsp_add_balance(0, layers->graphs[i].patch.balance);
    return count;
}

nsp_status nsp_starts_find(nsp_evaluator *evaluator, const nsp_nre *nre, bool inverse,
                           nsp_starts *starts)
{
    bool open = nre->nullable;
    if (!open)
        NSP_TRY(find(&(finder){evaluator, starts}, nre, inverse, &open));
    /* Slices may repeat once for each level of nesting, and must not make that quadratic. */
    if (!open && starts->count <= count_all_terms(&evaluator->layers))
        return NSP_OK;
    starts->runs.count = starts->count = 0;
    return nsp_starts_add_all_terms(evaluator, starts);
}

nsp_status nsp_starts_add_all_terms(const nsp_evaluator *evaluator, nsp_starts *starts)
{
    for (size_t i = 0; i < evaluator->layers.count; i++) {
        const nsp_graph *const graph = &evaluator->layers.graphs[i];
        NSP_TRY(add(evaluator, starts, terms_at(starts, graph, NSP_SUBJECT)));
        NSP_TRY(add(evaluator, starts, terms_at(starts, graph, NSP_OBJECT)));
        NSP_TRY(add(evaluator, starts, nsp_graph_predicates(graph)));
    }
    const nsp_id *const implied = &evaluator->implied_predicate;
    return add(evaluator, starts, (nsp_ids){implied, *implied != NSP_NO_ID});
}

void nsp_starts_free(nsp_starts *starts)
{
    NSP_VECTOR_FREE(&starts->runs);
    starts->count = 0;
}

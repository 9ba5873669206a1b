/* A suspect is hidden, and stays so if it can still be proved. Triples that entail each other have
 * one subject, unless the vocabulary is used as data. So only within a subject does the order
 * decide which stays, and only there is text compared. */
#include "update/rdfs/reduce.h"

#include "base/sort.h"
#include "base/text.h"

typedef struct {
    nsp_moment now;
    nsp_task *task;
    nsp_triple_vector redundant; /* of one subject: each could go, though perhaps not all */
    NSP_VECTOR(uint32_t) order;
    nsp_buffer texts[2];
    nsp_status text_status;
    nsp_triple_set affected;
    nsp_triple_vector suspects;
} reducer;

static nsp_status begin(reducer *r, const nsp_target *target)
{
    nsp_heap *const heap = target->task->heap;
    *r = (reducer){.task = target->task, .texts = {{.heap = heap}, {.heap = heap}}};
    return nsp_moment_begin(&r->now, target);
}

static nsp_status end(reducer *r, nsp_status status)
{
    NSP_VECTOR_FREE(&r->redundant);
    NSP_VECTOR_FREE(&r->order);
    nsp_buffer_free(&r->texts[0]);
    nsp_buffer_free(&r->texts[1]);
    nsp_triple_set_free(&r->affected);
    NSP_VECTOR_FREE(&r->suspects);
    return nsp_moment_end(&r->now, status);
}

/* ---- One subject --------------------------------------------------------------------------- */

static int compare_terms(reducer *r, nsp_id a, nsp_id b)
{
    const nsp_dictionary *const dictionary = &r->now.snapshot->dictionary;
    nsp_term first, second;
    if (r->text_status == NSP_OK)
        r->text_status = nsp_dictionary_get(dictionary, a, &r->texts[0], &first);
    if (r->text_status == NSP_OK)
        r->text_status = nsp_dictionary_get(dictionary, b, &r->texts[1], &second);
    return r->text_status == NSP_OK ? nsp_text_compare(first.value, second.value) : 0;
}

static int compare_redundant(void *context, uint32_t a, uint32_t b)
{
    reducer *const r = context;
    const nsp_triple first = r->redundant.items[a], second = r->redundant.items[b];
    return first.predicate != second.predicate ? compare_terms(r, first.predicate, second.predicate)
                                               : compare_terms(r, first.object, second.object);
}

/* Leaves the triple hidden. */
static nsp_status decide_without(reducer *r, nsp_triple triple, bool *holds)
{
    NSP_TRY(nsp_facts_hide(&r->now.decider.facts, triple));
    return nsp_decide(&r->now.decider, triple, holds);
}

static nsp_status examine(reducer *r, nsp_triple triple)
{
    bool holds = false;
    NSP_TRY(decide_without(r, triple, &holds));
    NSP_TRY(nsp_facts_reveal_last(&r->now.decider.facts));
    return holds ? NSP_PUSH(r->task->heap, &r->redundant, triple) : NSP_OK;
}

static nsp_status remove_redundant(reducer *r)
{
    if (r->redundant.count == 0)
        return NSP_OK;
    r->order.count = 0;
    for (uint32_t i = 0; i < r->redundant.count; i++)
        NSP_TRY(NSP_PUSH(r->task->heap, &r->order, i));
    NSP_TRY(nsp_sort(r->task, r->order.items, r->order.count, compare_redundant, r));
    NSP_TRY(r->text_status);
    const nsp_target *const target = r->now.target;
    for (size_t i = r->order.count; i-- > 0;) {
        const nsp_triple triple = r->redundant.items[r->order.items[i]];
        bool holds = false;
        NSP_TRY(decide_without(r, triple, &holds));
        NSP_TRY(holds ? nsp_editor_remove(target->editor, target->graph, triple)
                      : nsp_facts_reveal_last(&r->now.decider.facts));
    }
    r->redundant.count = 0;
    return NSP_OK;
}

/* ---- Which triples to suspect -------------------------------------------------------------- */

static nsp_status reduce_among(reducer *r, nsp_triple_vector *suspects)
{
    if (suspects->count == 0)
        return NSP_OK;
    nsp_triple *const spare = nsp_allocate(r->task->heap, suspects->count, sizeof *spare);
    const nsp_status sorted = spare ? nsp_sort_records(r->task, &suspects->items->subject,
                                                       &spare->subject, suspects->count, 3, 0)
                                    : NSP_ERR_NO_MEMORY;
    nsp_release(spare);
    NSP_TRY(sorted);
    for (size_t i = 0; i < suspects->count; i++) {
        NSP_TRY(examine(r, suspects->items[i]));
        if (i + 1 == suspects->count ||
            suspects->items[i + 1].subject != suspects->items[i].subject)
            NSP_TRY(remove_redundant(r));
    }
    return NSP_OK;
}

/* The predicates of instance triples that a rule can conclude. */
static nsp_status find_derivable(reducer *r, nsp_id_vector *derivable)
{
    const nsp_facts *const facts = &r->now.decider.facts;
    const nsp_ids predicates = nsp_graph_predicates(&facts->graph);
    for (size_t i = 0; i < predicates.count; i++) {
        const nsp_id predicate = predicates.items[i];
        r->suspects.count = 0;
        NSP_TRY(nsp_facts_links(facts, (nsp_triple){NSP_ANY, NSP_ID_SUBPROPERTY, predicate},
                                &r->suspects));
        if (predicate == NSP_ID_TYPE ||
            (r->suspects.count > 0 && !nsp_is_schema_predicate(predicate)))
            NSP_TRY(NSP_PUSH(r->task->heap, derivable, predicate));
    }
    return NSP_OK;
}

static nsp_status reduce_subjects(reducer *r, nsp_ids derivable)
{
    const nsp_graph *const graph = &r->now.decider.facts.graph;
    const nsp_ids subjects = nsp_graph_subjects(graph);
    for (size_t at = 0; at < subjects.count; at++) {
        const nsp_edges edges = nsp_graph_out(graph, subjects.items[at]);
        for (size_t i = 0; i < edges.count; i++) {
            const nsp_id predicate = nsp_label_at(edges.predicates, i);
            if (nsp_ids_contain(derivable, predicate))
                NSP_TRY(examine(r, (nsp_triple){subjects.items[at], predicate, edges.ends[i]}));
        }
        NSP_TRY(remove_redundant(r));
        NSP_TRY(nsp_task_spend(r->task, edges.count + 1));
    }
    return NSP_OK;
}

static nsp_status reduce_all(reducer *r)
{
    /* A pass reads every slice anyway, and finds a triple sooner there. */
    nsp_moment_detach(&r->now);
    nsp_id_vector derivable = {0};
    nsp_status status = find_derivable(r, &derivable);
    if (status == NSP_OK)
        status = reduce_subjects(r, nsp_ids_of(&derivable));
    NSP_VECTOR_FREE(&derivable);
    return status;
}

/* What transitivity gives leads to new instance triples only through a superproperty. */
static nsp_status choose_rules(reducer *r, unsigned *rules)
{
    for (nsp_id word = NSP_ID_SUBCLASS; word <= NSP_ID_SUBPROPERTY; word++)
        NSP_TRY(nsp_facts_links(&r->now.decider.facts,
                                (nsp_triple){word, NSP_ID_SUBPROPERTY, NSP_ANY}, &r->suspects));
    *rules = r->suspects.count > 0 ? NSP_RULES_COMPLETE : NSP_RULES_BUT_TRANSITIVITY;
    r->suspects.count = 0;
    return NSP_OK;
}

/* A triple has become redundant only if it is new, or has a proof that uses a new one. */
static nsp_status reduce_after(reducer *r, const nsp_triple_vector *added)
{
    unsigned rules = 0;
    NSP_TRY(choose_rules(r, &rules));
    NSP_TRY(nsp_triple_set_add_all(r->task, &r->affected, added));
    for (size_t i = 0; i < r->affected.list.count; i++) {
        const nsp_triple triple = r->affected.list.items[i];
        NSP_TRY(nsp_lineage_consequences(&r->now.lineage, triple, rules));
        NSP_TRY(nsp_triple_set_add_all(r->task, &r->affected, &r->now.lineage.found));
        if (!nsp_is_schema_predicate(triple.predicate) && nsp_moment_stores(&r->now, triple))
            NSP_TRY(NSP_PUSH(r->task->heap, &r->suspects, triple));
    }
    return reduce_among(r, &r->suspects);
}

nsp_status nsp_reduce_among(const nsp_target *target, nsp_triple_vector *suspects)
{
    reducer r;
    const nsp_status status = begin(&r, target);
    return end(&r, status == NSP_OK ? reduce_among(&r, suspects) : status);
}

nsp_status nsp_reduce_after(const nsp_target *target, const nsp_triple_vector *added)
{
    reducer r;
    const nsp_status status = begin(&r, target);
    return end(&r, status == NSP_OK ? reduce_after(&r, added) : status);
}

nsp_status nsp_reduce_all(const nsp_target *target)
{
    reducer r;
    const nsp_status status = begin(&r, target);
    return end(&r, status == NSP_OK ? reduce_all(&r) : status);
}

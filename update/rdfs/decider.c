/* The general method is a search backwards from the triple, until a pattern has a stored match.
 * For a type, that visits all that lies below the class. So a term with few triples is searched
 * forwards from its traits instead, and what each trait leads to is remembered for other terms. */
#include "update/rdfs/decider.h"

/* No term has this id. In a trait, it stands for the term that has the trait. */
#define SELF ((nsp_id)UINT32_MAX - 1)

#define NOT_REACHED SIZE_MAX

enum { MOST_TRAITS = 128, MOST_REMEMBERED = 1 << 20 };

static nsp_status reach(nsp_decider *decider, nsp_triple pattern, nsp_arrival arrival)
{
    nsp_task *const task = decider->facts.task;
    NSP_TRY(nsp_triple_set_add(task, &decider->reached, pattern));
    return decider->reached.list.count > decider->arrivals.count
               ? NSP_PUSH(task->heap, &decider->arrivals, arrival)
               : NSP_OK;
}

static nsp_status start_search(nsp_decider *decider, nsp_triple pattern)
{
    nsp_triple_set_clear(&decider->reached);
    decider->arrivals.count = 0;
    return reach(decider, pattern, (nsp_arrival){0});
}

static nsp_status reach_inferred(nsp_decider *decider, size_t from)
{
    for (size_t i = 0; i < decider->inferences.list.count; i++) {
        const nsp_inference step = decider->inferences.list.items[i];
        NSP_TRY(reach(decider, step.triple, (nsp_arrival){(uint32_t)from, step.rule, step.link}));
    }
    return NSP_OK;
}

/* ---- Backwards ----------------------------------------------------------------------------- */

/* Finds the position of the first pattern that has a stored match. */
static nsp_status search_backwards(nsp_decider *decider, nsp_triple triple, size_t *end)
{
    *end = NOT_REACHED;
    NSP_TRY(start_search(decider, triple));
    for (size_t at = 0; at < decider->reached.list.count; at++) {
        const nsp_triple goal = decider->reached.list.items[at];
        bool is_stored = false;
        NSP_TRY(nsp_facts_have(&decider->facts, goal, &is_stored));
        if (is_stored) {
            *end = at;
            return NSP_OK;
        }
        NSP_TRY(
            nsp_infer_backwards(&decider->facts, goal, NSP_RULES_COMPLETE, &decider->inferences));
        NSP_TRY(reach_inferred(decider, at));
    }
    return NSP_OK;
}

static bool is_below_schema_predicate(const nsp_facts *facts, nsp_id predicate)
{
    for (nsp_id word = NSP_ID_SUBCLASS; word <= NSP_ID_RANGE; word++)
        if (predicate != word && nsp_facts_count_as(facts, predicate, word))
            return true;
    return false;
}

nsp_status nsp_find_support(nsp_decider *decider, nsp_triple triple, nsp_triple_vector *support)
{
    const nsp_facts *const facts = &decider->facts;
    size_t end = NOT_REACHED;
    NSP_TRY(search_backwards(decider, triple, &end));
    if (end == NOT_REACHED)
        return NSP_OK;
    bool needs_grounds = facts->feeds_back;
    for (size_t at = end; at != 0; at = decider->arrivals.items[at].from) {
        const nsp_arrival arrival = decider->arrivals.items[at];
        if (arrival.rule == NSP_RULE_REFLEXIVE)
            continue;
        NSP_TRY(nsp_facts_match(facts, arrival.link, 1, support));
        needs_grounds |= is_below_schema_predicate(facts, arrival.link.predicate);
    }
    NSP_TRY(nsp_facts_match(facts, decider->reached.list.items[end], 1, support));
    for (size_t i = 0; needs_grounds && i < facts->grounds.count; i++)
        NSP_TRY(NSP_PUSH(facts->task->heap, support, facts->grounds.items[i]));
    return NSP_OK;
}

/* ---- Forwards from traits ------------------------------------------------------------------ */

static nsp_triple trait_key(nsp_triple trait, nsp_id class_)
{
    return (nsp_triple){trait.subject == SELF ? trait.object : SELF, trait.predicate, class_};
}

/* Finds the position of the first trait that is known to lead to the class. */
static nsp_status search_forwards(nsp_decider *decider, nsp_triple start, nsp_id class_,
                                  size_t *end)
{
    *end = NOT_REACHED;
    NSP_TRY(start_search(decider, start));
    for (size_t at = 0; at < decider->reached.list.count; at++) {
        const nsp_triple trait = decider->reached.list.items[at];
        if ((trait.subject != SELF && trait.object != SELF) ||
            nsp_triple_set_has(&decider->misleading, trait_key(trait, class_)))
            continue;
        if (nsp_same_triple(trait, (nsp_triple){SELF, NSP_ID_TYPE, class_}) ||
            nsp_triple_set_has(&decider->leading, trait_key(trait, class_))) {
            *end = at;
            return NSP_OK;
        }
        NSP_TRY(nsp_infer_forwards(&decider->facts, trait, NSP_RULES_BUT_TRANSITIVITY,
                                   &decider->inferences));
        NSP_TRY(reach_inferred(decider, at));
    }
    return NSP_OK;
}

static nsp_status remember(nsp_decider *decider, nsp_id class_, size_t end)
{
    nsp_task *const task = decider->facts.task;
    const nsp_triple_vector *const traits = &decider->reached.list;
    for (size_t at = 0; end == NOT_REACHED && at < traits->count; at++)
        if (traits->items[at].subject == SELF || traits->items[at].object == SELF)
            NSP_TRY(nsp_triple_set_add(task, &decider->misleading,
                                       trait_key(traits->items[at], class_)));
    for (size_t at = end; at != NOT_REACHED;
         at = at == 0 ? NOT_REACHED : decider->arrivals.items[at].from)
        NSP_TRY(nsp_triple_set_add(task, &decider->leading, trait_key(traits->items[at], class_)));
    return NSP_OK;
}

static nsp_status leads_to(nsp_decider *decider, nsp_triple trait, nsp_id class_, bool *leads)
{
    const nsp_triple key = trait_key(trait, class_);
    *leads = !nsp_triple_set_has(&decider->misleading, key);
    if (!*leads || nsp_triple_set_has(&decider->leading, key))
        return NSP_OK;
    size_t end = NOT_REACHED;
    NSP_TRY(search_forwards(decider, trait, class_, &end));
    *leads = end != NOT_REACHED;
    return remember(decider, class_, end);
}

static void forget_if_due(nsp_decider *decider)
{
    if (decider->traits_version == decider->facts.version &&
        decider->leading.list.count + decider->misleading.list.count < MOST_REMEMBERED)
        return;
    nsp_triple_set_clear(&decider->leading);
    nsp_triple_set_clear(&decider->misleading);
    decider->traits_version = decider->facts.version;
}

static nsp_status decide_by_traits(nsp_decider *decider, nsp_id term, nsp_id class_, bool *holds)
{
    const nsp_facts *const facts = &decider->facts;
    const nsp_edges out = nsp_graph_out(&facts->graph, term);
    const nsp_edges in = nsp_graph_in(&facts->graph, term);
    forget_if_due(decider);
    /* Few traits lead there, and the hidden triples may be many: look at those last. */
    for (size_t i = 0; i < out.count && !*holds; i++) {
        const nsp_id predicate = nsp_label_at(out.predicates, i);
        const nsp_id object =
            nsp_facts_count_as(facts, predicate, NSP_ID_TYPE) ? out.ends[i] : NSP_ANY;
        NSP_TRY(leads_to(decider, (nsp_triple){SELF, predicate, object}, class_, holds));
        *holds = *holds && !nsp_facts_is_hidden(facts, (nsp_triple){term, predicate, out.ends[i]});
    }
    for (size_t i = 0; i < in.count && !*holds; i++) {
        const nsp_id predicate = nsp_label_at(in.predicates, i);
        NSP_TRY(leads_to(decider, (nsp_triple){NSP_ANY, predicate, SELF}, class_, holds));
        *holds = *holds && !nsp_facts_is_hidden(facts, (nsp_triple){in.ends[i], predicate, term});
    }
    return nsp_task_spend(facts->task, out.count + in.count + 1);
}

/* A class may get a type from the instances that a link gives it, which are no trait of its own. */
static bool traits_suffice(const nsp_facts *facts, nsp_id term)
{
    if (facts->feeds_back ||
        nsp_graph_degree(&facts->graph, term, true) + nsp_graph_degree(&facts->graph, term, false) >
            MOST_TRAITS)
        return false;
    const nsp_edges in = nsp_graph_in(&facts->graph, term);
    for (size_t i = 0; i < in.count; i++)
        if (nsp_facts_may_link(facts, nsp_label_at(in.predicates, i)))
            return false;
    return true;
}

nsp_status nsp_decide(nsp_decider *decider, nsp_triple triple, bool *holds)
{
    *holds = false;
    if (triple.predicate == NSP_ID_TYPE && traits_suffice(&decider->facts, triple.subject))
        return decide_by_traits(decider, triple.subject, triple.object, holds);
    size_t end = NOT_REACHED;
    NSP_TRY(search_backwards(decider, triple, &end));
    *holds = end != NOT_REACHED;
    return NSP_OK;
}

void nsp_decider_free(nsp_decider *decider)
{
    nsp_facts_free(&decider->facts);
    nsp_inferences_free(&decider->inferences);
    nsp_triple_set_free(&decider->reached);
    NSP_VECTOR_FREE(&decider->arrivals);
    nsp_triple_set_free(&decider->leading);
    nsp_triple_set_free(&decider->misleading);
}

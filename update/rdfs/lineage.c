/* A pattern is first rewritten into all the goals whose matches lead to it. Their stored matches
 * are then followed forwards, for as long as they meet a goal. */
#include "update/rdfs/lineage.h"

static nsp_task *task_of(const nsp_lineage *lineage)
{
    return lineage->decider->facts.task;
}

static nsp_status find_goals(nsp_lineage *lineage, nsp_triple pattern)
{
    nsp_triple_set *const goals = &lineage->goals;
    nsp_triple_set_clear(goals);
    NSP_TRY(nsp_triple_set_add(task_of(lineage), goals, pattern));
    for (size_t at = 0; at < goals->list.count; at++) {
        NSP_TRY(nsp_infer_backwards(&lineage->decider->facts, goals->list.items[at],
                                    NSP_RULES_BUT_TRANSITIVITY, &lineage->inferences));
        NSP_TRY(nsp_inferences_collect(task_of(lineage), &lineage->inferences, goals));
    }
    return NSP_OK;
}

static nsp_status meet_stored(nsp_lineage *lineage, nsp_triple goal)
{
    /* No goal has the middle of a path between two given ends. */
    if (nsp_is_transitive(goal.predicate) && goal.subject != NSP_ANY && goal.object != NSP_ANY) {
        bool holds = false;
        NSP_TRY(nsp_decide(lineage->decider, goal, &holds));
        return holds ? nsp_triple_set_add(task_of(lineage), &lineage->met, goal) : NSP_OK;
    }
    lineage->stored.count = 0;
    NSP_TRY(nsp_facts_match(&lineage->decider->facts, goal, SIZE_MAX, &lineage->stored));
    return nsp_triple_set_add_all(task_of(lineage), &lineage->met, &lineage->stored);
}

static bool is_goal(const nsp_lineage *lineage, nsp_id subject, nsp_id predicate, nsp_id object)
{
    return nsp_triple_set_has(&lineage->goals, (nsp_triple){subject, predicate, object});
}

static bool wants_any_object(const nsp_lineage *lineage, nsp_triple triple)
{
    return is_goal(lineage, triple.subject, triple.predicate, NSP_ANY) ||
           is_goal(lineage, NSP_ANY, triple.predicate, NSP_ANY);
}

static bool wants_any_subject(const nsp_lineage *lineage, nsp_triple triple)
{
    return is_goal(lineage, NSP_ANY, triple.predicate, triple.object);
}

static nsp_status meet_conclusions(nsp_lineage *lineage, nsp_triple premise)
{
    unsigned rules = NSP_RULES_BUT_TRANSITIVITY;
    if (nsp_is_transitive(premise.predicate))
        rules |= (wants_any_object(lineage, premise) ? NSP_RULE_LINK_AFTER : 0U) |
                 (wants_any_subject(lineage, premise) ? NSP_RULE_LINK_BEFORE : 0U);
    NSP_TRY(nsp_infer_forwards(&lineage->decider->facts, premise, rules, &lineage->inferences));
    for (size_t i = 0; i < lineage->inferences.list.count; i++) {
        const nsp_triple triple = lineage->inferences.list.items[i].triple;
        if (nsp_triple_set_has(&lineage->goals, triple) || wants_any_subject(lineage, triple) ||
            wants_any_object(lineage, triple))
            NSP_TRY(nsp_triple_set_add(task_of(lineage), &lineage->met, triple));
    }
    return NSP_OK;
}

/* Unless it is NSP_NO_ID, `top_class` is above every class that is met, and the types on the way
 * to it are not wanted. */
static nsp_status meet_goals(nsp_lineage *lineage, nsp_id top_class)
{
    nsp_triple_set_clear(&lineage->met);
    for (size_t i = 0; i < lineage->goals.list.count; i++)
        NSP_TRY(meet_stored(lineage, lineage->goals.list.items[i]));
    for (size_t i = 0; i < lineage->met.list.count; i++) {
        const nsp_triple triple = lineage->met.list.items[i];
        if (top_class != NSP_NO_ID && triple.predicate == NSP_ID_TYPE)
            NSP_TRY(nsp_triple_set_add(task_of(lineage), &lineage->met,
                                       (nsp_triple){triple.subject, NSP_ID_TYPE, top_class}));
        else
            NSP_TRY(meet_conclusions(lineage, triple));
    }
    return NSP_OK;
}

nsp_status nsp_lineage_causes(nsp_lineage *lineage, nsp_triple triple)
{
    NSP_TRY(find_goals(lineage, triple));
    NSP_TRY(meet_goals(lineage, NSP_NO_ID));
    lineage->found.count = 0;
    for (size_t i = 0; i < lineage->met.list.count; i++)
        NSP_TRY(NSP_PUSH(task_of(lineage)->heap, &lineage->found, lineage->met.list.items[i]));
    return NSP_OK;
}

static nsp_status list_matches(nsp_lineage *lineage, nsp_triple pattern, nsp_triple_vector *matches)
{
    NSP_TRY(find_goals(lineage, pattern));
    const bool lists_instances = pattern.predicate == NSP_ID_TYPE && pattern.subject == NSP_ANY &&
                                 !is_goal(lineage, NSP_ANY, NSP_ID_TYPE, NSP_ANY);
    NSP_TRY(meet_goals(lineage, lists_instances ? pattern.object : NSP_NO_ID));
    matches->count = 0;
    for (size_t i = 0; i < lineage->met.list.count; i++) {
        const nsp_triple triple = lineage->met.list.items[i];
        if (triple.predicate == pattern.predicate &&
            (pattern.subject == NSP_ANY || triple.subject == pattern.subject) &&
            (pattern.object == NSP_ANY || triple.object == pattern.object))
            NSP_TRY(NSP_PUSH(task_of(lineage)->heap, matches, triple));
    }
    return NSP_OK;
}

nsp_status nsp_lineage_matches(nsp_lineage *lineage, nsp_triple pattern)
{
    return list_matches(lineage, pattern, &lineage->found);
}

/* ---- Consequences -------------------------------------------------------------------------- */

static nsp_triple conclude(nsp_triple link, nsp_triple premise)
{
    if (link.predicate == NSP_ID_SUBPROPERTY)
        return (nsp_triple){premise.subject, link.object, premise.object};
    return (nsp_triple){link.predicate == NSP_ID_RANGE ? premise.object : premise.subject,
                        NSP_ID_TYPE, link.object};
}

static nsp_status follow_link(nsp_lineage *lineage, nsp_triple link, unsigned rules)
{
    nsp_heap *const heap = task_of(lineage)->heap;
    nsp_triple_vector *const premises = &lineage->premises;
    const nsp_triple below = link.predicate == NSP_ID_SUBCLASS
                                 ? (nsp_triple){NSP_ANY, NSP_ID_TYPE, link.subject}
                                 : (nsp_triple){NSP_ANY, link.subject, NSP_ANY};
    NSP_TRY(list_matches(lineage, below, premises));
    for (size_t i = 0; i < premises->count; i++)
        NSP_TRY(NSP_PUSH(heap, &lineage->found, conclude(link, premises->items[i])));
    if (!nsp_is_transitive(link.predicate) || !(rules & NSP_RULE_LINK_BEFORE))
        return NSP_OK;
    NSP_TRY(list_matches(lineage, (nsp_triple){link.object, link.predicate, NSP_ANY}, premises));
    for (size_t i = 0; i < premises->count; i++)
        NSP_TRY(NSP_PUSH(heap, &lineage->found,
                         (nsp_triple){link.subject, link.predicate, premises->items[i].object}));
    return NSP_OK;
}

nsp_status nsp_lineage_consequences(nsp_lineage *lineage, nsp_triple triple, unsigned rules)
{
    const nsp_facts *const facts = &lineage->decider->facts;
    lineage->found.count = 0;
    NSP_TRY(nsp_infer_forwards(facts, triple, rules, &lineage->inferences));
    for (size_t i = 0; i < lineage->inferences.list.count; i++)
        NSP_TRY(NSP_PUSH(task_of(lineage)->heap, &lineage->found,
                         lineage->inferences.list.items[i].triple));
    if (!nsp_is_schema_predicate(triple.predicate))
        return NSP_OK;
    lineage->stored.count = 0;
    NSP_TRY(nsp_facts_links(facts, triple, &lineage->stored));
    return lineage->stored.count > 0 ? follow_link(lineage, triple, rules) : NSP_OK;
}

void nsp_lineage_free(nsp_lineage *lineage)
{
    NSP_VECTOR_FREE(&lineage->found);
    nsp_inferences_free(&lineage->inferences);
    nsp_triple_set_free(&lineage->goals);
    nsp_triple_set_free(&lineage->met);
    NSP_VECTOR_FREE(&lineage->stored);
    NSP_VECTOR_FREE(&lineage->premises);
}

#include "update/rdfs/facts.h"

#include "rdfs/closure.h"

/* ---- Matching ------------------------------------------------------------------------------ */

static bool has(const nsp_facts *facts, const nsp_graph *graph, nsp_triple triple)
{
    return facts->editor && graph == &facts->graph
               ? nsp_editor_has(facts->editor, facts->name, triple)
               : nsp_graph_has(graph, triple.subject, triple.predicate, triple.object);
}

bool nsp_facts_is_stored(const nsp_facts *facts, nsp_triple triple)
{
    return has(facts, &facts->graph, triple) && !nsp_facts_is_hidden(facts, triple);
}

typedef struct {
    const nsp_facts *facts;
    const nsp_graph *graph;
    size_t wanted;
    nsp_triple_vector *found; /* NULL to count alone */
} matching;

static nsp_status offer(matching *m, nsp_triple triple)
{
    nsp_task *const task = m->facts->task;
    if (m->graph == &m->facts->closure || !nsp_facts_is_hidden(m->facts, triple)) {
        m->wanted--;
        if (m->found)
            NSP_TRY(NSP_PUSH(task->heap, m->found, triple));
    }
    return nsp_task_spend(task, 1);
}

static nsp_status offer_subjects(matching *m, nsp_ids subjects, nsp_id predicate, nsp_id object)
{
    for (size_t i = 0; i < subjects.count && m->wanted > 0; i++)
        NSP_TRY(offer(m, (nsp_triple){subjects.items[i], predicate, object}));
    return NSP_OK;
}

static nsp_status match(matching *m, nsp_triple pattern)
{
    const nsp_id predicate = pattern.predicate;
    if (pattern.subject != NSP_ANY && pattern.object != NSP_ANY)
        return has(m->facts, m->graph, pattern) ? offer(m, pattern) : NSP_OK;
    if (pattern.subject != NSP_ANY) {
        const nsp_ids objects = nsp_graph_targets(m->graph, pattern.subject, predicate);
        for (size_t i = 0; i < objects.count && m->wanted > 0; i++)
            NSP_TRY(offer(m, (nsp_triple){pattern.subject, predicate, objects.items[i]}));
        return NSP_OK;
    }
    if (pattern.object != NSP_ANY) {
        const nsp_relation relation = nsp_graph_glance(m->graph, predicate);
        return offer_subjects(m, nsp_relation_sources(&relation, pattern.object), predicate,
                              pattern.object);
    }
    const nsp_relation relation = nsp_graph_relation(m->graph, predicate);
    const nsp_ids objects = nsp_keys_ids(&relation.objects);
    for (size_t i = 0; i < objects.count && m->wanted > 0; i++)
        NSP_TRY(
            offer_subjects(m, nsp_relation_sources_at(&relation, i), predicate, objects.items[i]));
    return NSP_OK;
}

nsp_status nsp_facts_match(const nsp_facts *facts, nsp_triple pattern, size_t limit,
                           nsp_triple_vector *found)
{
    return match(&(matching){facts, &facts->graph, limit, found}, pattern);
}

/* Most answers need no slice, which for a changed hub would have to be put together. */
static bool surely_have(const nsp_facts *facts, nsp_triple pattern)
{
    enum { MOST_TRIED = 8 };
    if (pattern.subject == NSP_ANY) {
        const nsp_relation relation = nsp_graph_glance(&facts->graph, pattern.predicate);
        const size_t count = pattern.object == NSP_ANY
                                 ? relation.triple_count
                                 : nsp_relation_count_sources(&relation, pattern.object);
        return count > facts->hidden.list.count + 1;
    }
    if (pattern.object != NSP_ANY || !facts->editor)
        return false;
    const nsp_ids objects = nsp_frozen_targets(&facts->graph, pattern.subject, pattern.predicate);
    const size_t stride = objects.count / MOST_TRIED + 1;
    for (size_t i = 0; i < objects.count; i += stride)
        if (nsp_facts_is_stored(facts,
                                (nsp_triple){pattern.subject, pattern.predicate, objects.items[i]}))
            return true;
    return false;
}

nsp_status nsp_facts_have(const nsp_facts *facts, nsp_triple pattern, bool *have)
{
    matching m = {facts, &facts->graph, surely_have(facts, pattern) ? 0 : 1, NULL};
    if (m.wanted > 0)
        NSP_TRY(match(&m, pattern));
    *have = m.wanted == 0;
    return NSP_OK;
}

nsp_status nsp_facts_links(const nsp_facts *facts, nsp_triple pattern, nsp_triple_vector *found)
{
    if (facts->feeds_back)
        return match(&(matching){facts, &facts->closure, SIZE_MAX, found}, pattern);
    const nsp_id_vector *const below = &facts->below[pattern.predicate];
    for (size_t i = 0; i < below->count; i++) {
        pattern.predicate = below->items[i];
        NSP_TRY(nsp_facts_match(facts, pattern, SIZE_MAX, found));
    }
    return NSP_OK;
}

/* ---- Where the vocabulary feeds back ------------------------------------------------------- */

static nsp_status list_shown(const nsp_facts *facts, nsp_triple_vector *triples)
{
    NSP_TRY(nsp_graph_list(facts->task->heap, &facts->graph, triples));
    size_t kept = 0;
    for (size_t i = 0; i < triples->count; i++)
        if (!nsp_facts_is_hidden(facts, triples->items[i]))
            triples->items[kept++] = triples->items[i];
    triples->count = kept;
    return NSP_OK;
}

static nsp_status index_as_closure(nsp_facts *facts, nsp_triple_vector *triples)
{
    facts->closure_image.count = 0;
    NSP_TRY(
        nsp_image_add_graph(facts->task, &facts->closure_image, triples->items, triples->count));
    facts->closure = nsp_image_first(&facts->closure_image);
    triples->count = 0;
    return NSP_OK;
}

static nsp_status add_loops(const nsp_facts *facts, nsp_id class_, nsp_id predicate,
                            nsp_triple_vector *triples)
{
    const nsp_relation types = nsp_graph_relation(&facts->closure, NSP_ID_TYPE);
    const nsp_ids terms = nsp_relation_sources(&types, class_);
    for (size_t i = 0; i < terms.count; i++)
        if (!nsp_graph_has(&facts->closure, terms.items[i], predicate, terms.items[i]))
            NSP_TRY(NSP_PUSH(facts->task->heap, triples,
                             (nsp_triple){terms.items[i], predicate, terms.items[i]}));
    return NSP_OK;
}

static nsp_status build_closure(nsp_facts *facts, nsp_triple_vector *triples)
{
    NSP_TRY(list_shown(facts, triples));
    for (;;) {
        NSP_TRY(index_as_closure(facts, triples));
        NSP_TRY(nsp_rdfs_generalised_closure(facts->task, &facts->closure, triples));
        NSP_TRY(index_as_closure(facts, triples));
        NSP_TRY(add_loops(facts, facts->reflexive.class_, NSP_ID_SUBCLASS, triples));
        NSP_TRY(add_loops(facts, facts->reflexive.property, NSP_ID_SUBPROPERTY, triples));
        if (triples->count == 0)
            return NSP_OK;
        NSP_TRY(nsp_graph_list(facts->task->heap, &facts->closure, triples));
    }
}

/* ---- Settling ------------------------------------------------------------------------------ */

bool nsp_facts_count_as(const nsp_facts *facts, nsp_id predicate, nsp_id word)
{
    return predicate == word ||
           nsp_triple_set_has(&facts->memberships,
                              (nsp_triple){predicate, NSP_ID_SUBPROPERTY, word});
}

static nsp_status put_below(nsp_facts *facts, nsp_triple link, nsp_id word)
{
    nsp_task *const task = facts->task;
    if (nsp_facts_count_as(facts, link.subject, word))
        return NSP_OK;
    NSP_TRY(nsp_triple_set_add(task, &facts->memberships,
                               (nsp_triple){link.subject, NSP_ID_SUBPROPERTY, word}));
    NSP_TRY(NSP_PUSH(task->heap, &facts->grounds, link));
    return NSP_PUSH(task->heap, &facts->below[word], link.subject);
}

/* What is found below sp gives more links to look along, so that takes rounds. */
static nsp_status find_below(nsp_facts *facts, nsp_id word, nsp_triple_vector *links)
{
    nsp_id_vector *const below = &facts->below[word];
    below->count = 0;
    NSP_TRY(NSP_PUSH(facts->task->heap, below, word));
    for (size_t known = 0; known != below->count;) {
        known = below->count;
        for (size_t i = 0; i < below->count; i++) {
            links->count = 0;
            NSP_TRY(nsp_facts_links(
                facts, (nsp_triple){NSP_ANY, NSP_ID_SUBPROPERTY, below->items[i]}, links));
            for (size_t j = 0; j < links->count; j++)
                NSP_TRY(put_below(facts, links->items[j], word));
        }
    }
    return NSP_OK;
}

static nsp_status settle(nsp_facts *facts, nsp_triple_vector *scratch)
{
    static const nsp_id words[] = {NSP_ID_SUBPROPERTY, NSP_ID_SUBCLASS, NSP_ID_TYPE, NSP_ID_DOMAIN,
                                   NSP_ID_RANGE};
    bool feeds_back = false;
    for (size_t i = 0; i < NSP_COUNT_OF(words); i++) {
        NSP_TRY(find_below(facts, words[i], scratch));
        for (nsp_id derived = NSP_ID_TYPE; derived <= NSP_ID_SUBPROPERTY; derived++)
            feeds_back |= derived != words[i] && nsp_facts_count_as(facts, derived, words[i]);
    }
    facts->feeds_back = feeds_back;
    scratch->count = 0;
    return feeds_back ? build_closure(facts, scratch) : NSP_OK;
}

nsp_status nsp_facts_settle(nsp_facts *facts)
{
    facts->version++;
    facts->feeds_back = false;
    facts->grounds.count = 0;
    nsp_triple_set_clear(&facts->memberships);
    nsp_triple_vector scratch = {0};
    const nsp_status status = settle(facts, &scratch);
    NSP_VECTOR_FREE(&scratch);
    return status;
}

/* ---- Hiding -------------------------------------------------------------------------------- */

bool nsp_facts_may_link(const nsp_facts *facts, nsp_id predicate)
{
    for (nsp_id word = NSP_ID_SUBCLASS; word <= NSP_ID_RANGE; word++)
        if (nsp_facts_count_as(facts, predicate, word))
            return true;
    return facts->feeds_back;
}

nsp_status nsp_facts_hide(nsp_facts *facts, nsp_triple triple)
{
    if (facts->last_hidden.predicate != NSP_NO_ID)
        NSP_TRY(nsp_triple_set_add(facts->task, &facts->hidden, facts->last_hidden));
    facts->last_hidden = triple;
    facts->last_hidden_is_link = nsp_facts_may_link(facts, triple.predicate);
    return facts->last_hidden_is_link ? nsp_facts_settle(facts) : NSP_OK;
}

nsp_status nsp_facts_reveal_last(nsp_facts *facts)
{
    facts->last_hidden = (nsp_triple){0};
    return facts->last_hidden_is_link ? nsp_facts_settle(facts) : NSP_OK;
}

nsp_status nsp_facts_hide_only(nsp_facts *facts, const nsp_triple *triples, size_t count)
{
    facts->last_hidden = (nsp_triple){0};
    nsp_triple_set_clear(&facts->hidden);
    for (size_t i = 0; i < count; i++)
        NSP_TRY(nsp_triple_set_add(facts->task, &facts->hidden, triples[i]));
    return nsp_facts_settle(facts);
}

void nsp_facts_free(nsp_facts *facts)
{
    nsp_triple_set_free(&facts->hidden);
    for (size_t i = 0; i < NSP_COUNT_OF(facts->below); i++)
        NSP_VECTOR_FREE(&facts->below[i]);
    nsp_triple_set_free(&facts->memberships);
    NSP_VECTOR_FREE(&facts->grounds);
    NSP_VECTOR_FREE(&facts->closure_image);
}

#include "update/rdfs/rules.h"

/* No term has this id. In a template, it is replaced by the open end of a link. */
#define LINKED ((nsp_id)UINT32_MAX)

typedef struct {
    const nsp_facts *facts;
    unsigned rules;
    nsp_inferences *found;
} inferring;

static nsp_id fill(nsp_id term, nsp_id linked)
{
    return term == LINKED ? linked : term;
}

/* Instantiates `template` for each link that matches, where LINKED matches any term. */
static nsp_status along(const inferring *in, nsp_rule rule, nsp_triple link, nsp_triple template)
{
    if (!(in->rules & rule))
        return NSP_OK;
    nsp_triple_vector *const links = &in->found->links;
    links->count = 0;
    const nsp_triple pattern = {fill(link.subject, NSP_ANY), link.predicate,
                                fill(link.object, NSP_ANY)};
    NSP_TRY(nsp_facts_links(in->facts, pattern, links));
    for (size_t i = 0; i < links->count; i++) {
        const nsp_triple found = links->items[i];
        const nsp_id end = link.subject == LINKED ? found.subject : found.object;
        const nsp_triple triple = {fill(template.subject, end), fill(template.predicate, end),
                                   fill(template.object, end)};
        NSP_TRY(NSP_PUSH(in->facts->task->heap, &in->found->list,
                         (nsp_inference){triple, found, rule}));
    }
    return NSP_OK;
}

static nsp_status reflect(const inferring *in, nsp_triple triple)
{
    if (!(in->rules & NSP_RULE_REFLEXIVE))
        return NSP_OK;
    return NSP_PUSH(in->facts->task->heap, &in->found->list,
                    (nsp_inference){.triple = triple, .rule = NSP_RULE_REFLEXIVE});
}

nsp_status nsp_infer_forwards(const nsp_facts *facts, nsp_triple premise, unsigned rules,
                              nsp_inferences *found)
{
    const inferring in = {facts, rules, found};
    const nsp_id s = premise.subject, p = premise.predicate, o = premise.object;
    found->list.count = 0;
    NSP_TRY(along(&in, NSP_RULE_SUBPROPERTY, (nsp_triple){p, NSP_ID_SUBPROPERTY, LINKED},
                  (nsp_triple){s, LINKED, o}));
    NSP_TRY(along(&in, NSP_RULE_DOMAIN, (nsp_triple){p, NSP_ID_DOMAIN, LINKED},
                  (nsp_triple){s, NSP_ID_TYPE, LINKED}));
    NSP_TRY(along(&in, NSP_RULE_RANGE, (nsp_triple){p, NSP_ID_RANGE, LINKED},
                  (nsp_triple){o, NSP_ID_TYPE, LINKED}));
    if (p == NSP_ID_TYPE && o != NSP_ANY) {
        if (o == facts->reflexive.class_)
            NSP_TRY(reflect(&in, (nsp_triple){s, NSP_ID_SUBCLASS, s}));
        if (o == facts->reflexive.property)
            NSP_TRY(reflect(&in, (nsp_triple){s, NSP_ID_SUBPROPERTY, s}));
        return along(&in, NSP_RULE_SUBCLASS, (nsp_triple){o, NSP_ID_SUBCLASS, LINKED},
                     (nsp_triple){s, NSP_ID_TYPE, LINKED});
    }
    if (!nsp_is_transitive(p) || s == NSP_ANY || o == NSP_ANY)
        return NSP_OK;
    NSP_TRY(
        along(&in, NSP_RULE_LINK_BEFORE, (nsp_triple){LINKED, p, s}, (nsp_triple){LINKED, p, o}));
    return along(&in, NSP_RULE_LINK_AFTER, (nsp_triple){o, p, LINKED}, (nsp_triple){s, p, LINKED});
}

nsp_status nsp_infer_backwards(const nsp_facts *facts, nsp_triple goal, unsigned rules,
                               nsp_inferences *found)
{
    const inferring in = {facts, rules, found};
    const nsp_id s = goal.subject, p = goal.predicate, o = goal.object;
    found->list.count = 0;
    NSP_TRY(along(&in, NSP_RULE_SUBPROPERTY, (nsp_triple){LINKED, NSP_ID_SUBPROPERTY, p},
                  (nsp_triple){s, LINKED, o}));
    if (p == NSP_ID_TYPE) {
        if (o != NSP_ANY)
            NSP_TRY(along(&in, NSP_RULE_SUBCLASS, (nsp_triple){LINKED, NSP_ID_SUBCLASS, o},
                          (nsp_triple){s, NSP_ID_TYPE, LINKED}));
        NSP_TRY(along(&in, NSP_RULE_DOMAIN, (nsp_triple){LINKED, NSP_ID_DOMAIN, o},
                      (nsp_triple){s, LINKED, NSP_ANY}));
        return along(&in, NSP_RULE_RANGE, (nsp_triple){LINKED, NSP_ID_RANGE, o},
                     (nsp_triple){NSP_ANY, LINKED, s});
    }
    if (!nsp_is_transitive(p))
        return NSP_OK;
    const bool is_open = s == NSP_ANY || o == NSP_ANY;
    const nsp_id class_ =
        p == NSP_ID_SUBCLASS ? facts->reflexive.class_ : facts->reflexive.property;
    if (class_ != NSP_NO_ID && (is_open || s == o))
        NSP_TRY(reflect(&in, (nsp_triple){s == NSP_ANY ? o : s, NSP_ID_TYPE, class_}));
    /* This goes up the hierarchy, where there are fewer terms than below. */
    return is_open ? NSP_OK
                   : along(&in, NSP_RULE_LINK_BEFORE, (nsp_triple){s, p, LINKED},
                           (nsp_triple){LINKED, p, o});
}

nsp_status nsp_inferences_collect(nsp_task *task, const nsp_inferences *inferences,
                                  nsp_triple_set *set)
{
    for (size_t i = 0; i < inferences->list.count; i++)
        NSP_TRY(nsp_triple_set_add(task, set, inferences->list.items[i].triple));
    return nsp_task_spend(task, 1);
}

void nsp_inferences_free(nsp_inferences *inferences)
{
    NSP_VECTOR_FREE(&inferences->list);
    NSP_VECTOR_FREE(&inferences->links);
}

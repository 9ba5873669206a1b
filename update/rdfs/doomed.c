#include "update/rdfs/doomed.h"

/* The paths from the subject of a deleted triple to its object. */
typedef struct {
    nsp_moment *before;
    nsp_triple_set above;   /* the subject's triples in the closure */
    nsp_triple_set between; /* those of them whose object is the end, or lies below it */
    nsp_triple_vector links;
} paths;

static nsp_status find_paths(paths *p, nsp_triple deleted)
{
    nsp_task *const task = p->before->target->task;
    nsp_lineage *const lineage = &p->before->lineage;
    const nsp_id start = deleted.subject, predicate = deleted.predicate;
    nsp_triple_set_clear(&p->above);
    nsp_triple_set_clear(&p->between);
    NSP_TRY(nsp_lineage_matches(lineage, (nsp_triple){start, predicate, NSP_ANY}));
    NSP_TRY(nsp_triple_set_add_all(task, &p->above, &lineage->found));
    if (nsp_triple_set_has(&p->above, deleted))
        NSP_TRY(nsp_triple_set_add(task, &p->between, deleted));
    for (size_t at = 0; at < p->between.list.count; at++) {
        const nsp_triple pattern = {NSP_ANY, predicate, p->between.list.items[at].object};
        p->links.count = 0;
        NSP_TRY(nsp_facts_links(&p->before->decider.facts, pattern, &p->links));
        for (size_t i = 0; i < p->links.count; i++) {
            const nsp_triple lower = {start, predicate, p->links.items[i].subject};
            if (nsp_triple_set_has(&p->above, lower))
                NSP_TRY(nsp_triple_set_add(task, &p->between, lower));
        }
    }
    return NSP_OK;
}

static nsp_status doom_cut(paths *p, nsp_cut cut, nsp_triple deleted, nsp_triple_set *doomed)
{
    nsp_task *const task = p->before->target->task;
    if (!nsp_is_transitive(deleted.predicate))
        return nsp_triple_set_add(task, doomed, deleted);
    NSP_TRY(find_paths(p, deleted));
    if (p->between.list.count == 0)
        return NSP_OK;
    if (cut == NSP_CUT_OUT)
        return nsp_triple_set_add_all(task, doomed, &p->between.list);

    /* The first is the deleted triple. Its object lies below itself only in a cycle. */
    NSP_TRY(nsp_triple_set_add(task, doomed, deleted));
    bool is_cyclic = false;
    NSP_TRY(nsp_decide(&p->before->decider,
                       (nsp_triple){deleted.object, deleted.predicate, deleted.object},
                       &is_cyclic));
    for (size_t i = is_cyclic ? 0 : 1; i < p->between.list.count; i++)
        NSP_TRY(nsp_triple_set_add(
            task, doomed,
            (nsp_triple){p->between.list.items[i].object, deleted.predicate, deleted.object}));
    return NSP_OK;
}

nsp_status nsp_doom_cuts(nsp_moment *before, nsp_cut cut, const nsp_triple_vector *deleted,
                         nsp_triple_set *doomed)
{
    paths p = {.before = before};
    nsp_status status = NSP_OK;
    for (size_t i = 0; i < deleted->count && status == NSP_OK; i++)
        status = doom_cut(&p, cut, deleted->items[i], doomed);
    nsp_triple_set_free(&p.above);
    nsp_triple_set_free(&p.between);
    NSP_VECTOR_FREE(&p.links);
    return status;
}

typedef nsp_status (*infer_fn)(const nsp_facts *facts, nsp_triple triple, unsigned rules,
                               nsp_inferences *found);

/* Closes `doomed` under `rules`, in the direction of `infer`. */
static nsp_status doom_inferred(nsp_moment *before, infer_fn infer, unsigned rules,
                                nsp_triple_set *doomed)
{
    nsp_inferences *const inferences = &before->lineage.inferences;
    for (size_t i = 0; i < doomed->list.count; i++) {
        NSP_TRY(infer(&before->decider.facts, doomed->list.items[i], rules, inferences));
        NSP_TRY(nsp_inferences_collect(before->target->task, inferences, doomed));
    }
    return NSP_OK;
}

nsp_status nsp_doom_effects(nsp_moment *before, nsp_triple_set *doomed)
{
    return doom_inferred(before, nsp_infer_forwards, NSP_RULES_BUT_TRANSITIVITY, doomed);
}

nsp_status nsp_doom_causes(nsp_moment *before, nsp_triple_set *doomed)
{
    for (size_t i = 0, deleted = doomed->list.count; i < deleted; i++) {
        NSP_TRY(nsp_lineage_causes(&before->lineage, doomed->list.items[i]));
        NSP_TRY(nsp_triple_set_add_all(before->target->task, doomed, &before->lineage.found));
    }
    return NSP_OK;
}

nsp_status nsp_doom_sole_premises(nsp_moment *before, nsp_triple_set *doomed)
{
    return doom_inferred(before, nsp_infer_backwards, NSP_RULE_REFLEXIVE, doomed);
}

/* It is enough to keep what follows from a doomed triple in one inference. By induction on proofs,
 * the rest of the closure follows from that and from the stored triples. */
#include "update/rdfs/orphans.h"

typedef struct {
    nsp_moment *before;
    nsp_task *task;
    const nsp_triple_set *doomed;
    nsp_triple_set gone; /* the closure's doomed triples, and those behind them that are illegal */
    nsp_triple_set kept;
    nsp_triple_set implied; /* by an earlier one of those */
    nsp_triple_vector links;
} search;

static nsp_status find_gone(search *s)
{
    for (size_t i = 0; i < s->doomed->list.count; i++) {
        const nsp_triple triple = s->doomed->list.items[i];
        bool holds = nsp_moment_stores(s->before, triple);
        if (!holds)
            NSP_TRY(nsp_decide(&s->before->decider, triple, &holds));
        if (holds)
            NSP_TRY(nsp_triple_set_add(s->task, &s->gone, triple));
    }
    return NSP_OK;
}

static nsp_status keep_consequences(search *s, nsp_triple gone)
{
    nsp_lineage *const lineage = &s->before->lineage;
    NSP_TRY(nsp_lineage_consequences(lineage, gone, NSP_RULES_COMPLETE));
    for (size_t i = 0; i < lineage->found.count; i++) {
        const nsp_triple triple = lineage->found.items[i];
        if (nsp_triple_set_has(s->doomed, triple) || nsp_moment_stores(s->before, triple))
            continue;
        NSP_TRY(nsp_triple_set_add(
            s->task, nsp_moment_can_store(s->before, triple) ? &s->kept : &s->gone, triple));
    }
    return nsp_task_spend(s->task, lineage->found.count + 1);
}

/* A class that loses its parent keeps all its ancestors. To weed those out one proof at a time
 * would be quadratic in a deep hierarchy. */
static nsp_status note_implied(search *s, size_t at)
{
    const nsp_triple lower = s->kept.list.items[at];
    s->links.count = 0;
    NSP_TRY(nsp_facts_match(&s->before->decider.facts,
                            (nsp_triple){lower.object, lower.predicate, NSP_ANY}, SIZE_MAX,
                            &s->links));
    for (size_t i = 0; i < s->links.count; i++) {
        const nsp_triple higher = {lower.subject, lower.predicate, s->links.items[i].object};
        const uint32_t position = nsp_triple_set_find(&s->kept, higher);
        if (position != NSP_MAP_ABSENT && position > at &&
            !nsp_triple_set_has(s->doomed, s->links.items[i]))
            NSP_TRY(nsp_triple_set_add(s->task, &s->implied, higher));
    }
    return NSP_OK;
}

static nsp_status find(search *s, nsp_triple_vector *orphans)
{
    NSP_TRY(find_gone(s));
    for (size_t i = 0; i < s->gone.list.count; i++)
        NSP_TRY(keep_consequences(s, s->gone.list.items[i]));
    for (size_t i = 0; i < s->kept.list.count; i++) {
        const nsp_triple triple = s->kept.list.items[i];
        if (nsp_is_transitive(triple.predicate))
            NSP_TRY(note_implied(s, i));
        if (!nsp_triple_set_has(&s->implied, triple))
            NSP_TRY(NSP_PUSH(s->task->heap, orphans, triple));
    }
    return NSP_OK;
}

nsp_status nsp_find_orphans(nsp_moment *before, const nsp_triple_set *doomed,
                            nsp_triple_vector *orphans)
{
    search s = {.before = before, .task = before->target->task, .doomed = doomed};
    const nsp_status status = find(&s, orphans);
    nsp_triple_set_free(&s.gone);
    nsp_triple_set_free(&s.kept);
    nsp_triple_set_free(&s.implied);
    NSP_VECTOR_FREE(&s.links);
    return status;
}

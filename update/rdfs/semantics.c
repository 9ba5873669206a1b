/* Every semantics is made of the same few parts. */
#include "update/rdfs/semantics.h"

#include "base/term.h"
#include "update/rdfs/doomed.h"
#include "update/rdfs/orphans.h"
#include "update/rdfs/reduce.h"
#include "update/rdfs/refusal.h"
#include "update/rdfs/survivors.h"

typedef struct {
    nsp_status (*doom)(nsp_moment *before, nsp_triple_set *doomed); /* may be NULL */
    bool keeps_orphans;
    bool reduces;
    bool may_refuse; /* and has the two reflexive rules */
} recipe;

static const recipe recipes[] = {
    [NSP_SEMANTICS_STORED] = {NULL},
    [NSP_SEMANTICS_KEEP_EFFECTS] = {NULL, .keeps_orphans = true},
    [NSP_SEMANTICS_EFFECTS] = {nsp_doom_effects},
    [NSP_SEMANTICS_CAUSES] = {nsp_doom_causes, .keeps_orphans = true},
    [NSP_SEMANTICS_REDUCED] = {NULL, .reduces = true},
    [NSP_SEMANTICS_REDUCED_CAUSES] = {nsp_doom_causes, .reduces = true},
    [NSP_SEMANTICS_CONSERVATIVE] = {nsp_doom_sole_premises, .keeps_orphans = true,
                                    .may_refuse = true},
    [NSP_SEMANTICS_AGGRESSIVE] = {nsp_doom_sole_premises, .may_refuse = true},
};

typedef struct {
    nsp_target target;
    nsp_meaning meaning;
    const recipe *recipe;
    const nsp_graph_change *change;
    nsp_triple_set doomed;
    nsp_triple_vector orphans;
    nsp_triple_vector added; /* the inserted triples that were not stored */
} operation;

typedef nsp_status (*edit_fn)(nsp_editor *editor, nsp_id graph, nsp_triple triple);

static nsp_status edit_each(const nsp_target *target, edit_fn edit,
                            const nsp_triple_vector *triples)
{
    for (size_t i = 0; i < triples->count; i++) {
        NSP_TRY(edit(target->editor, target->graph, triples->items[i]));
        NSP_TRY(nsp_task_spend(target->task, 1));
    }
    return NSP_OK;
}

/* ---- Deleting ------------------------------------------------------------------------------ */

/* A cut goes by the six rules, whatever the semantics. */
static nsp_status doom_deleted(operation *op)
{
    nsp_target target = op->target;
    if (op->meaning.cut == NSP_CUT_NONE)
        return nsp_triple_set_add_all(target.task, &op->doomed, &op->change->deleted);
    target.reflexive = (nsp_reflexive){0};
    nsp_moment before;
    nsp_status status = nsp_moment_begin(&before, &target);
    if (status == NSP_OK)
        status = nsp_doom_cuts(&before, op->meaning.cut, &op->change->deleted, &op->doomed);
    return nsp_moment_end(&before, status);
}

/* Most orphans follow from what is left, and need not go through the store's log at all. */
static nsp_status store_orphans(operation *op)
{
    if (op->orphans.count == 0)
        return NSP_OK;
    nsp_moment left;
    nsp_status status = nsp_moment_begin(&left, &op->target);
    size_t lost = 0;
    for (size_t i = 0; i < op->orphans.count && status == NSP_OK; i++) {
        bool holds = false;
        status = nsp_decide(&left.decider, op->orphans.items[i], &holds);
        if (!holds)
            op->orphans.items[lost++] = op->orphans.items[i];
    }
    op->orphans.count = lost;
    NSP_TRY(nsp_moment_end(&left, status));
    return edit_each(&op->target, nsp_editor_add, &op->orphans);
}

static nsp_status remove_doomed(operation *op, nsp_moment *before)
{
    const size_t deleted = op->doomed.list.count;
    if (op->recipe->doom)
        NSP_TRY(op->recipe->doom(before, &op->doomed));
    if (op->recipe->keeps_orphans)
        NSP_TRY(nsp_find_orphans(before, &op->doomed, &op->orphans));
    NSP_TRY(nsp_moment_check(before));
    nsp_moment_detach(before);
    NSP_TRY(edit_each(&op->target, nsp_editor_remove, &op->doomed.list));
    NSP_TRY(store_orphans(op));
    if (!op->recipe->may_refuse)
        return NSP_OK;
    return nsp_refuse_survivors(before, &(nsp_triple_vector){op->doomed.list.items, deleted, 0});
}

static nsp_status delete_triples(operation *op)
{
    const bool goes_further = op->recipe->doom || op->recipe->keeps_orphans;
    if (op->change->deleted.count == 0 || (!goes_further && op->meaning.cut == NSP_CUT_NONE))
        return edit_each(&op->target, nsp_editor_remove, &op->change->deleted);
    NSP_TRY(doom_deleted(op));
    nsp_moment before;
    const nsp_status status = nsp_moment_begin(&before, &op->target);
    return nsp_moment_end(&before, status == NSP_OK ? remove_doomed(op, &before) : status);
}

/* ---- Inserting ----------------------------------------------------------------------------- */

/* An orphan stays only if it is inserted, or would be lost even with the insertions. */
static nsp_status weed_orphans(operation *op)
{
    nsp_triple_set inserted = {0};
    const nsp_status status =
        nsp_triple_set_add_all(op->target.task, &inserted, &op->change->inserted);
    size_t kept = 0;
    for (size_t i = 0; i < op->orphans.count && status == NSP_OK; i++)
        if (!nsp_triple_set_has(&inserted, op->orphans.items[i]))
            op->orphans.items[kept++] = op->orphans.items[i];
    op->orphans.count = kept;
    nsp_triple_set_free(&inserted);
    return status == NSP_OK ? nsp_reduce_among(&op->target, &op->orphans) : status;
}

static nsp_status find_if_reduced(const nsp_target *target, bool *is_reduced)
{
    nsp_snapshot *snapshot = NULL;
    NSP_TRY(nsp_editor_snapshot(target->editor, &snapshot));
    *is_reduced = nsp_editor_has_graph(target->editor, target->graph) &&
                  nsp_snapshot_is_reduced(snapshot, target->graph);
    nsp_snapshot_release(snapshot);
    return NSP_OK;
}

static nsp_status insert_and_reduce(operation *op)
{
    const nsp_target *const target = &op->target;
    const nsp_triple_vector *const inserted = &op->change->inserted;
    bool was_reduced = false;
    NSP_TRY(find_if_reduced(target, &was_reduced));
    for (size_t i = 0; i < inserted->count && was_reduced; i++)
        if (!nsp_editor_has(target->editor, target->graph, inserted->items[i]))
            NSP_TRY(NSP_PUSH(target->task->heap, &op->added, inserted->items[i]));
    NSP_TRY(edit_each(target, nsp_editor_add, inserted));
    if (!nsp_editor_has_graph(target->editor, target->graph) ||
        (was_reduced && op->added.count == 0))
        return NSP_OK;
    NSP_TRY(was_reduced ? nsp_reduce_after(target, &op->added) : nsp_reduce_all(target));
    return nsp_editor_mark_reduced(target->editor, target->graph);
}

static nsp_status insert_triples(operation *op)
{
    if (op->recipe->reduces)
        return insert_and_reduce(op);
    NSP_TRY(edit_each(&op->target, nsp_editor_add, &op->change->inserted));
    return op->orphans.count > 0 ? weed_orphans(op) : NSP_OK;
}

/* ---- The whole ----------------------------------------------------------------------------- */

static nsp_id find_iri(const nsp_editor *editor, const char *iri)
{
    const nsp_term term = nsp_iri(iri);
    return nsp_editor_find(editor, &term);
}

static nsp_status apply(operation *op)
{
    if (op->recipe->may_refuse)
        op->target.reflexive = (nsp_reflexive){find_iri(op->target.editor, NSP_RDFS "Class"),
                                               find_iri(op->target.editor, NSP_RDF "Property")};
    NSP_TRY(delete_triples(op));
    NSP_TRY(insert_triples(op));
    return op->meaning.entailment == NSP_ENTAIL_NONE
               ? NSP_OK
               : nsp_warn_of_survivors(&op->target, op->meaning, op->change);
}

nsp_status nsp_change_apply(nsp_task *task, nsp_editor *editor, nsp_meaning meaning,
                            const nsp_graph_change *change)
{
    operation op = {.target = {.task = task, .editor = editor, .graph = change->graph},
                    .meaning = nsp_meaning_settle(meaning),
                    .change = change};
    op.recipe = &recipes[op.meaning.semantics];
    const nsp_status status = apply(&op);
    nsp_triple_set_free(&op.doomed);
    NSP_VECTOR_FREE(&op.orphans);
    NSP_VECTOR_FREE(&op.added);
    return status;
}

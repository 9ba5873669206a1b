/* The closure baseline, as a database of its own. */
#include "api/db.h"
#include "rdfs/closure.h"

typedef struct {
    nsp_snapshot *source;
    bool merge_all;
} materializer;

static nsp_status stage_closures(nsp_task *task, const materializer *m, nsp_staging *staging)
{
    const nsp_terms terms = {.task = task, .stored = &m->source->dictionary};
    nsp_graph graph;
    if (m->merge_all) {
        NSP_TRY(nsp_snapshot_union(task, m->source, &graph));
        return nsp_rdfs_closure(&terms, &graph, &staging->triples);
    }
    const nsp_ids names = nsp_snapshot_names(m->source);
    for (size_t i = 0; i < names.count; i++) {
        const nsp_id name = names.items[i];
        graph = nsp_snapshot_graph(m->source, name);
        NSP_TRY(nsp_staging_open_graph(task, staging, name));
        NSP_TRY(nsp_rdfs_closure(&terms, &graph, &staging->triples));
    }
    return NSP_OK;
}

static nsp_status fill(nsp_db *closure, nsp_task *task, const materializer *m)
{
    NSP_TRY(nsp_store_check(task, m->source));
    nsp_task_enter(task, NSP_PHASE_INFERRING, 0);
    NSP_TRY(nsp_staging_init(task, m->source, &closure->staging));
    closure->has_staging = true;
    const size_t mark = nsp_snapshot_shortfalls(m->source);
    NSP_TRY(stage_closures(task, m, &closure->staging));
    NSP_TRY(nsp_snapshot_check(m->source, mark));
    nsp_snapshot *indexed = NULL;
    NSP_TRY(nsp_db_snapshot(closure, task, &indexed));
    nsp_snapshot_release(indexed);
    return NSP_OK;
}

nsp_status nsp_materialize(nsp_db *db, const nsp_options *options, nsp_db **closure)
{
    if (closure)
        *closure = NULL;
    if (!db || !closure)
        return nsp_db_misuse(db, "the place for the closure is NULL");
    options = nsp_options_or_defaults(options);
    nsp_task task;
    nsp_options_start_task(options, &db->heap, &task);
    if (options->entailment == NSP_ENTAIL_RDFS_FULL)
        return nsp_db_misuse(db, "the closure is that of the six rules, not of the full regime");

    materializer m = {.merge_all = options->merge_all};
    nsp_graph merged;
    nsp_status status = nsp_db_snapshot(db, &task, &m.source);
    /* The union stays with the source, so it has to come from the source's heap. */
    if (status == NSP_OK && m.merge_all)
        status = nsp_snapshot_union(&task, m.source, &merged);
    if (status == NSP_OK)
        status = nsp_open_memory(closure);
    if (status == NSP_OK) {
        task.heap = &(*closure)->heap;
        task.heap->limit = (size_t)db->heap.limit;
        /* While it is made, the closure shares the limit with its source. */
        const size_t source_bytes = db->heap.used;
        task.heap->used = task.heap->peak = source_bytes;
        status = fill(*closure, &task, &m);
        task.heap->used -= source_bytes;
        task.heap->peak -= source_bytes;
    }
    status = nsp_db_conclude(db, &task, status);
    nsp_snapshot_release(m.source);
    if (status != NSP_OK) {
        nsp_close(*closure);
        *closure = NULL;
    }
    return status;
}

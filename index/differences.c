/* What the changes between two snapshots come to. */
#include "base/sort.h"
#include "index/editor.h"
#include "index/revision.h"

typedef struct {
    nsp_id graph;
    nsp_triple triple;
} quad;

enum { QUAD_WORDS = sizeof(quad) / sizeof(nsp_id) };

typedef struct {
    nsp_task *task;
    const nsp_snapshot *before, *after;
    NSP_VECTOR(quad) touched; /* sorted, and distinct */
    nsp_id_vector cleared;
    nsp_difference_fn take;
    void *user;
} comparison;

static nsp_status sort_touched(comparison *c)
{
    NSP_TRY(NSP_RESERVE(c->task->heap, &c->touched, c->touched.count + 1));
    quad *const quads = c->touched.items;
    for (size_t key = QUAD_WORDS; key-- > 0;)
        NSP_TRY(nsp_sort_records(c->task, (uint32_t *)quads, (uint32_t *)(quads + c->touched.count),
                                 c->touched.count, QUAD_WORDS, key));
    size_t kept = 0;
    for (size_t i = 0; i < c->touched.count; i++)
        if (kept == 0 || memcmp(&quads[kept - 1], &quads[i], sizeof *quads) != 0)
            quads[kept++] = quads[i];
    c->touched.count = kept;
    return NSP_OK;
}

static nsp_status gather(comparison *c)
{
    for (uint32_t done = nsp_snapshot_changes(c->before); done < nsp_snapshot_changes(c->after);
         done++) {
        const nsp_change change = c->after->revision->journal->entries[done + 1].change;
        if (nsp_change_has_triple(change))
            NSP_TRY(NSP_PUSH(c->task->heap, &c->touched, (quad){change.graph, change.triple}));
        else if (change.kind == NSP_CHANGE_CLEAR || change.kind == NSP_CHANGE_DROP)
            NSP_TRY(NSP_PUSH(c->task->heap, &c->cleared, change.graph));
    }
    NSP_TRY(nsp_sort_distinct(c->task, c->cleared.items, &c->cleared.count));
    return sort_touched(c);
}

/* Lists the touched triples that are added, or those that are removed from a graph not cleared. */
static nsp_status list_touched(const comparison *c, bool added)
{
    nsp_graph before = nsp_snapshot_graph(c->before, NSP_NO_ID);
    nsp_graph after = nsp_snapshot_graph(c->after, NSP_NO_ID);
    nsp_id viewed = NSP_NO_ID;
    for (size_t i = 0; i < c->touched.count; i++) {
        const quad q = c->touched.items[i];
        if (q.graph != viewed) {
            before = nsp_snapshot_graph(c->before, viewed = q.graph);
            after = nsp_snapshot_graph(c->after, viewed);
        }
        NSP_TRY(nsp_task_spend(c->task, 1));
        if ((added || !nsp_ids_contain(nsp_ids_of(&c->cleared), q.graph)) &&
            nsp_graph_has(&after, q.triple.subject, q.triple.predicate, q.triple.object) == added &&
            nsp_graph_has(&before, q.triple.subject, q.triple.predicate, q.triple.object) != added)
            NSP_TRY(c->take(c->user, q.graph, q.triple, added));
    }
    return NSP_OK;
}

static nsp_status list_cleared(const comparison *c, nsp_id name)
{
    const nsp_graph before = nsp_snapshot_graph(c->before, name);
    const nsp_graph after = nsp_snapshot_graph(c->after, name);
    const nsp_ids subjects = nsp_graph_subjects(&before);
    for (size_t i = 0; i < subjects.count; i++) {
        const nsp_edges out = nsp_graph_out(&before, subjects.items[i]);
        NSP_TRY(nsp_task_spend(c->task, out.count));
        for (size_t j = 0; j < out.count; j++) {
            const nsp_triple triple = {subjects.items[i], nsp_label_at(out.predicates, j),
                                       out.ends[j]};
            if (!nsp_graph_has(&after, triple.subject, triple.predicate, triple.object))
                NSP_TRY(c->take(c->user, name, triple, false));
        }
    }
    return NSP_OK;
}

static nsp_status compare(comparison *c, bool with_removed)
{
    const size_t marks[] = {nsp_snapshot_shortfalls(c->before), nsp_snapshot_shortfalls(c->after)};
    nsp_status status = gather(c);
    for (size_t i = 0; status == NSP_OK && with_removed && i < c->cleared.count; i++)
        status = list_cleared(c, c->cleared.items[i]);
    if (status == NSP_OK && with_removed)
        status = list_touched(c, false);
    if (status == NSP_OK)
        status = list_touched(c, true);
    NSP_VECTOR_FREE(&c->touched);
    NSP_VECTOR_FREE(&c->cleared);
    NSP_TRY(status);
    NSP_TRY(nsp_snapshot_check(c->before, marks[0]));
    return nsp_snapshot_check(c->after, marks[1]);
}

nsp_status nsp_list_differences(nsp_task *task, const nsp_snapshot *before,
                                const nsp_snapshot *after, nsp_difference_fn take, void *user)
{
    return compare(&(comparison){task, before, after, .take = take, .user = user}, true);
}

static nsp_status count_one(void *count, nsp_id graph, nsp_triple triple, bool is_added)
{
    (void)graph, (void)triple;
    *(uint64_t *)count += is_added;
    return NSP_OK;
}

nsp_status nsp_count_differences(nsp_task *task, const nsp_snapshot *before,
                                 const nsp_snapshot *after, uint64_t *removed, uint64_t *added)
{
    *added = 0;
    NSP_TRY(compare(&(comparison){task, before, after, .take = count_one, .user = added}, false));
    *removed = before->triple_count + *added - after->triple_count;
    return NSP_OK;
}

/* What the changes between two snapshots come to. */
#include "base/sort.h"
#include "index/editor.h"

typedef struct {
    nsp_task *task;
    const nsp_snapshot *before, *after;
    NSP_VECTOR(nsp_change) touched; /* sorted by graph and triple, and else in their order */
    nsp_id_vector cleared;
    nsp_difference_fn take;
    void *user;
} comparison;

static nsp_status gather(comparison *c)
{
    for (uint32_t done = nsp_snapshot_changes(c->before); done < nsp_snapshot_changes(c->after);
         done++) {
        const nsp_change change = nsp_snapshot_change(c->after, done);
        if (nsp_change_has_triple(change))
            NSP_TRY(NSP_PUSH(c->task->heap, &c->touched, change));
        else if (nsp_change_empties_graph(change))
            NSP_TRY(NSP_PUSH(c->task->heap, &c->cleared, change.graph));
    }
    NSP_TRY(nsp_sort_distinct(c->task, c->cleared.items, &c->cleared.count));
    return NSP_SORT_VECTOR(c->task, &c->touched, 1, 1 + NSP_POSITIONS);
}

static bool has(const nsp_snapshot *snapshot, nsp_change change)
{
    const nsp_graph graph = nsp_snapshot_graph(snapshot, change.graph);
    return nsp_graph_has(&graph, change.triple.subject, change.triple.predicate,
                         change.triple.object);
}

static bool is_same_quad(nsp_change a, nsp_change b)
{
    a.kind = b.kind;
    return memcmp(&a, &b, sizeof a) == 0;
}

/* Lists the touched triples that are added, or those that are removed from a graph not cleared.
 * There a triple's changes take turns, so the first and the last tell all, and no slice is read. */
static nsp_status list_touched(const comparison *c, bool added)
{
    const uint32_t kind = added ? NSP_CHANGE_ADD : NSP_CHANGE_REMOVE;
    for (size_t start = 0, end = 0; start < c->touched.count; start = end) {
        const nsp_change first = c->touched.items[start];
        while (end < c->touched.count && is_same_quad(c->touched.items[end], first))
            end++;
        NSP_TRY(nsp_task_spend(c->task, end - start));
        if (nsp_ids_contain(nsp_ids_of(&c->cleared), first.graph)
                ? added && has(c->after, first) && !has(c->before, first)
                : first.kind == kind && c->touched.items[end - 1].kind == kind)
            NSP_TRY(c->take(c->user, first.graph, first.triple, added));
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

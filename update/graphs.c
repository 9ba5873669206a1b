/* The operations on whole graphs. They act on stored triples, whatever the meaning. */
#include "base/term.h"
#include "index/scan.h"
#include "update/operations.h"

static nsp_status find_graph(const nsp_updater *u, const nsp_graph_ref *graph, nsp_id *id)
{
    *id = NSP_NO_ID;
    if (graph->kind != NSP_GRAPHS_ONE)
        return NSP_OK;
    *id = nsp_editor_find(u->editor, &graph->name);
    if (*id == NSP_NO_ID || !nsp_editor_has_graph(u->editor, *id))
        return nsp_updater_fail(
            u, NSP_ERR_NOT_FOUND, "there is no graph <%.*s>; %s SILENT would pass over that",
            NSP_QUOTED(graph->name.value), nsp_operation_keyword(u->operation->kind));
    return NSP_OK;
}

static nsp_status empty_graph(const nsp_updater *u, nsp_id graph)
{
    NSP_TRY(nsp_task_spend(u->task, 1));
    return u->operation->kind == NSP_UPDATE_DROP ? nsp_editor_drop(u->editor, graph)
                                                 : nsp_editor_clear(u->editor, graph);
}

nsp_status nsp_update_clear(nsp_updater *u)
{
    const nsp_graph_ref *const target = &u->operation->target;
    if (target->kind == NSP_GRAPHS_NAMED || target->kind == NSP_GRAPHS_ALL) {
        NSP_TRY(nsp_updater_hold_before(u));
        const size_t mark = nsp_snapshot_shortfalls(u->before);
        const nsp_ids named = nsp_snapshot_named(u->before);
        NSP_TRY(nsp_snapshot_check(u->before, mark));
        for (size_t i = 0; i < named.count; i++)
            NSP_TRY(empty_graph(u, named.items[i]));
    }
    nsp_id graph = NSP_NO_ID;
    NSP_TRY(find_graph(u, target, &graph));
    return target->kind == NSP_GRAPHS_NAMED ? NSP_OK : empty_graph(u, graph);
}

nsp_status nsp_update_create(nsp_updater *u)
{
    const nsp_graph_ref *const target = &u->operation->target;
    nsp_id graph = NSP_NO_ID;
    NSP_TRY(nsp_updater_target(u, target, &graph));
    if (nsp_editor_has_graph(u->editor, graph))
        return nsp_updater_fail(
            u, NSP_ERR_EXISTS,
            "there is a graph <%.*s> already; CREATE SILENT would pass over that",
            NSP_QUOTED(target->name.value));
    return nsp_editor_create(u->editor, graph);
}

/* Adds to `target` what `source` held at the start of the operation. */
static nsp_status add_all(const nsp_updater *u, nsp_id source, nsp_id target)
{
    enum { AT_ONCE = 256 };
    nsp_id subjects[AT_ONCE];
    nsp_id predicates[AT_ONCE];
    nsp_id objects[AT_ONCE];
    nsp_matches matches = {{subjects, predicates, objects}, .capacity = AT_ONCE};
    const size_t mark = nsp_snapshot_shortfalls(u->before);
    const nsp_layers layers = {{nsp_snapshot_graph(u->before, source)}, 1};
    nsp_scan scan = {.layers = &layers};
    nsp_scan_open(&scan, (nsp_key){0});
    do {
        matches.count = 0;
        nsp_scan_fill(&scan, &matches);
        NSP_TRY(nsp_task_spend(u->task, matches.count));
        for (size_t i = 0; i < matches.count; i++)
            NSP_TRY(nsp_editor_add(u->editor, target,
                                   (nsp_triple){subjects[i], predicates[i], objects[i]}));
    } while (nsp_matches_full(&matches));
    return nsp_snapshot_check(u->before, mark);
}

nsp_status nsp_update_transfer(nsp_updater *u)
{
    const nsp_operation *const operation = u->operation;
    if (nsp_term_equal(&operation->source.name, &operation->target.name))
        return NSP_OK;
    nsp_id source = NSP_NO_ID;
    nsp_id target = NSP_NO_ID;
    NSP_TRY(find_graph(u, &operation->source, &source));
    NSP_TRY(nsp_updater_target(u, &operation->target, &target));
    NSP_TRY(nsp_updater_hold_before(u));
    NSP_TRY(nsp_editor_create(u->editor, target));
    if (operation->kind != NSP_UPDATE_ADD)
        NSP_TRY(nsp_editor_clear(u->editor, target));
    NSP_TRY(add_all(u, source, target));
    if (operation->kind == NSP_UPDATE_MOVE)
        NSP_TRY(nsp_editor_drop(u->editor, source));
    return nsp_change_apply(u->task, u->editor, u->settings->meaning,
                            &(nsp_graph_change){.graph = target});
}

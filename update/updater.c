#include "update/updater.h"

#include "base/iri.h"
#include "base/term.h"

void nsp_updater_describe(const nsp_updater *u, nsp_status status, const char *format, ...)
{
    /* No one reads of a silent failure, and a request may have any number of them. */
    const bool is_unheard = u->operation->silent;
    const nsp_place place = is_unheard ? (nsp_place){0} : nsp_updater_place(u);
    va_list arguments;
    va_start(arguments, format);
    nsp_error_set(&u->task->error, status, &place, format, arguments);
    va_end(arguments);
}

nsp_status nsp_updater_hold_before(nsp_updater *u)
{
    return u->before ? NSP_OK : nsp_editor_snapshot(u->editor, &u->before);
}

nsp_status nsp_updater_choose_scope(nsp_updater *u)
{
    if (u->scope.name[0] != '\0')
        return NSP_OK;
    NSP_TRY(nsp_updater_hold_before(u));
    u->scope = nsp_unused_blank_scope(&(nsp_terms){.stored = &u->before->dictionary}, "u");
    return NSP_OK;
}

nsp_status nsp_updater_check(const nsp_updater *u, const nsp_term *constant)
{
    const char *const fault = nsp_term_fault(constant);
    if (!fault)
        return NSP_OK;
    const nsp_text iri = constant->kind == NSP_IRI ? constant->value : constant->datatype;
    if ((constant->kind == NSP_IRI || iri.length > 0) && !nsp_iri_is_absolute(iri))
        return nsp_updater_fail(u, NSP_ERR_SYNTAX,
                                "<%.*s> is a relative IRI, and there is no base; write it in full, "
                                "or start with BASE <...>",
                                NSP_QUOTED(iri));
    return nsp_updater_fail(u, NSP_ERR_SYNTAX, "bad term '%.*s': %s", NSP_QUOTED(constant->value),
                            fault);
}

nsp_status nsp_updater_target(nsp_updater *u, const nsp_graph_ref *graph, nsp_id *id)
{
    *id = NSP_NO_ID;
    if (graph->kind != NSP_GRAPHS_ONE)
        return NSP_OK;
    NSP_TRY(nsp_updater_check(u, &graph->name));
    return nsp_editor_intern(u->editor, &graph->name, id);
}

nsp_status nsp_updater_change(nsp_updater *u, nsp_id graph, nsp_graph_change **change)
{
    size_t at = nsp_map_get(&u->change_of, graph);
    if (at == NSP_MAP_ABSENT) {
        at = u->changes.count;
        NSP_TRY(NSP_PUSH(u->task->heap, &u->changes, (nsp_graph_change){.graph = graph}));
        NSP_TRY(nsp_map_put(u->task->heap, &u->change_of, graph, at));
    }
    *change = &u->changes.items[at];
    return NSP_OK;
}

nsp_status nsp_updater_apply(nsp_updater *u)
{
    for (size_t i = 0; i < u->changes.count; i++) {
        NSP_TRY(nsp_task_spend(u->task, 1));
        NSP_TRY(nsp_change_apply(u->task, u->editor, u->settings->meaning, &u->changes.items[i]));
    }
    return NSP_OK;
}

void nsp_updater_end_operation(nsp_updater *u)
{
    for (size_t i = 0; i < u->changes.count; i++) {
        NSP_VECTOR_FREE(&u->changes.items[i].deleted);
        NSP_VECTOR_FREE(&u->changes.items[i].inserted);
    }
    NSP_VECTOR_FREE(&u->changes);
    nsp_map_free(&u->change_of);
    nsp_snapshot_release(u->before);
    u->before = NULL;
    u->scope = (nsp_blank_scope){0};
}

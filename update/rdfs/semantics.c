#include "update/rdfs/semantics.h"

nsp_status nsp_change_apply(nsp_task *task, nsp_editor *editor, nsp_meaning meaning,
                            const nsp_graph_change *change)
{
    if (nsp_meaning_settle(meaning).semantics > NSP_SEMANTICS_STORED)
        return nsp_fail(task, NSP_ERR_UNSUPPORTED, "this semantics is not supported");
    for (size_t i = 0; i < change->deleted.count; i++) {
        NSP_TRY(nsp_task_spend(task, 1));
        NSP_TRY(nsp_editor_remove(editor, change->graph, change->deleted.items[i]));
    }
    for (size_t i = 0; i < change->inserted.count; i++) {
        NSP_TRY(nsp_task_spend(task, 1));
        NSP_TRY(nsp_editor_add(editor, change->graph, change->inserted.items[i]));
    }
    return NSP_OK;
}

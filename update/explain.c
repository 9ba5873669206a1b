/* A request in outline: each operation, and the plan of its WHERE clause. */
#include "query/explain.h"
#include "parser/print.h"
#include "update/where.h"

static nsp_status explain_where(nsp_task *task, nsp_snapshot *snapshot, const nsp_tree *request,
                                const nsp_tree *query, const nsp_update_settings *settings,
                                nsp_outline *outline)
{
    nsp_where where = {0};
    nsp_status status =
        nsp_where_plan(&where, task, snapshot, request, query, settings, NSP_TO_EXPLAIN);
    if (status == NSP_OK)
        status = nsp_run_explain(&where.run, outline);
    nsp_where_free(&where);
    return status;
}

void nsp_update_outline_operation(const nsp_tree *request, size_t index, nsp_outline *outline)
{
    nsp_outline_add(outline, (nsp_outline_entry){.kind = NSP_OUTLINE_HEADING});
    nsp_buffer_format(&outline->text, "operation %zu: ", index + 1);
    nsp_print_operation(&outline->text, request, &request->operations[index], nsp_print_short_term);
}

nsp_status nsp_update_explain(nsp_task *task, nsp_snapshot *snapshot, const nsp_tree *request,
                              const nsp_update_settings *settings, nsp_outline *outline)
{
    if (request->operation_count == 0) {
        nsp_outline_add(outline, (nsp_outline_entry){.kind = NSP_OUTLINE_HEADING});
        nsp_buffer_add_string(&outline->text, "no operations");
    }
    for (size_t i = 0; i < request->operation_count; i++) {
        const nsp_tree *const query = request->operations[i].query;
        NSP_TRY(nsp_task_poll(task));
        nsp_update_outline_operation(request, i, outline);
        if (query)
            NSP_TRY(explain_where(task, snapshot, request, query, settings, outline));
    }
    return NSP_OK;
}

/* A request as text: each operation, and the plan of its WHERE clause. */
#include "formats/term_syntax.h"
#include "parser/print.h"
#include "update/where.h"

static void format_term(nsp_buffer *out, const nsp_term *term, const nsp_prefixes *prefixes)
{
    (void)nsp_format_term_short(out, term, prefixes);
}

static nsp_status explain_where(nsp_task *task, nsp_snapshot *snapshot, const nsp_tree *request,
                                const nsp_tree *query, const nsp_update_settings *settings,
                                nsp_buffer *out)
{
    nsp_where where = {0};
    nsp_status status = nsp_where_plan(&where, task, snapshot, request, query, settings, true);
    if (status == NSP_OK)
        status = nsp_run_explain(&where.run, out);
    nsp_where_free(&where);
    return status;
}

nsp_status nsp_update_explain(nsp_task *task, nsp_snapshot *snapshot, const nsp_tree *request,
                              const nsp_update_settings *settings, nsp_buffer *out)
{
    if (request->operation_count == 0)
        nsp_buffer_add_string(out, "no operations\n");
    for (size_t i = 0; i < request->operation_count; i++) {
        const nsp_operation *const operation = &request->operations[i];
        NSP_TRY(nsp_task_poll(task));
        nsp_buffer_format(out, "%soperation %zu: ", i > 0 ? "\n" : "", i + 1);
        nsp_print_operation(out, request, operation, format_term);
        nsp_buffer_add_byte(out, '\n');
        if (operation->query)
            NSP_TRY(explain_where(task, snapshot, request, operation->query, settings, out));
    }
    return out->status;
}

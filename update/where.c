#include "update/where.h"

#include "parser/variables.h"

nsp_status nsp_where_plan(nsp_where *where, nsp_task *task, nsp_snapshot *snapshot,
                          const nsp_tree *request, const nsp_tree *query,
                          const nsp_update_settings *settings, nsp_purpose purpose)
{
    for (size_t i = 0; i < settings->given.count; i++) {
        const nsp_var variable =
            nsp_variable_named(query, request->variables[settings->given.items[i]].name);
        if (variable != NSP_NO_VAR) {
            NSP_TRY(NSP_PUSH(task->heap, &where->given, variable));
            NSP_TRY(NSP_PUSH(task->heap, &where->given_terms, settings->given_terms[i]));
        }
    }
    const nsp_query_settings querying = {settings->meaning.entailment,
                                         settings->merge_all,
                                         {where->given.items, where->given.count}};
    return nsp_run_plan(&where->run, task, snapshot, query, &querying, purpose);
}

void nsp_where_free(nsp_where *where)
{
    nsp_run_free(&where->run);
    NSP_VECTOR_FREE(&where->given);
    NSP_VECTOR_FREE(&where->given_terms);
}

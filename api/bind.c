/* Values that the host gives to a query's variables. */
#include "api/query.h"

#include "base/term.h"
#include "parser/variables.h"

static void unbind(nsp_query *query, size_t at)
{
    const size_t last = query->given.count - 1;
    nsp_query_drop_plan(query);
    nsp_arena_free(&query->given_texts.items[at]);
    query->given.items[at] = query->given.items[last];
    query->given_terms.items[at] = query->given_terms.items[last];
    query->given_texts.items[at] = query->given_texts.items[last];
    query->given.count = query->given_terms.count = query->given_texts.count = last;
}

static nsp_status add_binding(nsp_query *query, nsp_var variable)
{
    nsp_heap *const heap = query->task.heap;
    NSP_TRY(NSP_RESERVE(heap, &query->given, 1U));
    NSP_TRY(NSP_RESERVE(heap, &query->given_terms, 1U));
    NSP_TRY(NSP_RESERVE(heap, &query->given_texts, 1U));
    nsp_query_drop_plan(query);
    query->given.items[query->given.count++] = variable;
    query->given_texts.items[query->given_texts.count++] = (nsp_arena){.heap = heap};
    query->given_terms.count++;
    return NSP_OK;
}

static nsp_status bind(nsp_query *query, nsp_text name, nsp_term term)
{
    nsp_task *const task = &query->task;
    if (query->is_running)
        return nsp_fail(task, NSP_ERR_MISUSE, "reset the query before binding a variable");
    const nsp_var variable = nsp_variable_named(&query->tree, name);
    if (variable == NSP_NO_VAR)
        return nsp_fail(task, NSP_ERR_NOT_FOUND, "the query has no variable named \"%.*s\"",
                        NSP_QUOTED(name));
    const char *const fault = term.kind == NSP_UNBOUND ? NULL : nsp_term_fault(&term);
    if (fault)
        return nsp_fail(task, NSP_ERR_SYNTAX, "bad term: %s", fault);

    size_t at = 0;
    while (at < query->given.count && query->given.items[at] != variable)
        at++;
    if (term.kind == NSP_UNBOUND) {
        if (at < query->given.count)
            unbind(query, at);
        return NSP_OK;
    }
    nsp_arena texts = {.heap = task->heap};
    nsp_status status = nsp_arena_keep_term(&texts, &term);
    if (status == NSP_OK && at == query->given.count)
        status = add_binding(query, variable);
    nsp_arena_free(status == NSP_OK ? &query->given_texts.items[at] : &texts);
    NSP_TRY(status);
    query->given_texts.items[at] = texts;
    query->given_terms.items[at] = term;
    return NSP_OK;
}

nsp_status nsp_bind(nsp_query *query, const char *variable, nsp_term term)
{
    if (!query)
        return NSP_ERR_MISUSE;
    if (!variable)
        return nsp_fail(&query->task, NSP_ERR_MISUSE, "the variable's name is NULL");
    return nsp_task_conclude(&query->task, bind(query, nsp_text_of(variable), term));
}

/* Values that the host gives to a query's variables. */
#include "api/query.h"

#include "base/term.h"
#include "parser/variables.h"

nsp_status nsp_keep_term(nsp_buffer *texts, nsp_term *term)
{
    nsp_text *const parts[] = {&term->value, &term->datatype, &term->language};
    nsp_buffer_clear(texts);
    if (!nsp_buffer_reserve(texts, parts[0]->length + parts[1]->length + parts[2]->length + 3))
        return NSP_ERR_NO_MEMORY;
    char *at = texts->bytes;
    for (size_t i = 0; i < NSP_COUNT_OF(parts); i++) {
        if (parts[i]->length > 0)
            memcpy(at, parts[i]->bytes, parts[i]->length);
        parts[i]->bytes = at;
        at += parts[i]->length;
        *at++ = '\0';
    }
    return NSP_OK;
}

static void unbind(nsp_query *query, size_t at)
{
    const size_t last = query->given.count - 1;
    nsp_query_drop_plan(query);
    nsp_buffer_free(&query->given_texts.items[at]);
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
    query->given_texts.items[query->given_texts.count++] = (nsp_buffer){.heap = heap};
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
    const bool is_new = at == query->given.count;
    if (is_new)
        NSP_TRY(add_binding(query, variable));
    const nsp_status status = nsp_keep_term(&query->given_texts.items[at], &term);
    if (status != NSP_OK && is_new)
        unbind(query, at);
    NSP_TRY(status);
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

#include "parser/scope.h"

#include "base/limits.h"
#include "parser/state.h"

/* ---- Numbering ----------------------------------------------------------------------------- */

/* Adds a variable whose name is `p->spelling`. */
static nsp_status add_variable(nsp_parser *p, nsp_text key, bool hidden, nsp_var *variable)
{
    nsp_scopes *const scopes = &p->scopes;
    if (scopes->variables.count == NSP_MAX_VARIABLES) {
        nsp_parser_describe(p, NSP_ERR_LIMIT, p->token.offset,
                            "the query has more than %d variables and blank nodes",
                            NSP_MAX_VARIABLES);
        return NSP_ERR_LIMIT;
    }
    nsp_scoped_variable added = {.variable.hidden = hidden, .key = key, .block = scopes->block};
    NSP_TRY(nsp_keep_spelling(p, &added.variable.name));
    *variable = (nsp_var)scopes->variables.count;
    return NSP_PUSH(p->task->heap, &scopes->variables, added);
}

static nsp_status add_hidden(nsp_parser *p, const char *stem, nsp_text key, nsp_var *variable)
{
    nsp_buffer_format(&p->spelling, "%s%zu", stem,
                      p->scopes.earlier_count + p->scopes.variables.count);
    return add_variable(p, key, true, variable);
}

/* The variable of `key`, or NSP_NO_VAR with `*slot` free to take. */
static nsp_var find(const nsp_scopes *scopes, nsp_text key, uint64_t *slot)
{
    for (*slot = nsp_hash_bytes(key.bytes, key.length, 0);; *slot = nsp_map_next_key(*slot)) {
        const uint32_t at = nsp_map_get(&scopes->by_key, *slot);
        if (at == NSP_MAP_ABSENT)
            return NSP_NO_VAR;
        if (nsp_text_equal(scopes->variables.items[at].key, key))
            return at;
    }
}

nsp_status nsp_scope_named(nsp_parser *p, nsp_text name, nsp_var *variable)
{
    uint64_t slot = 0;
    *variable = find(&p->scopes, name, &slot);
    if (*variable != NSP_NO_VAR)
        return NSP_OK;
    nsp_buffer_add(&p->spelling, name);
    NSP_TRY(add_variable(p, name, false, variable));
    return nsp_map_put(p->task->heap, &p->scopes.by_key, slot, *variable);
}

nsp_status nsp_scope_blank(nsp_parser *p, nsp_text label, nsp_var *variable)
{
    uint64_t slot = 0;
    *variable = find(&p->scopes, label, &slot);
    if (*variable == NSP_NO_VAR) {
        NSP_TRY(add_hidden(p, "_:b", label, variable));
        if (label.length > 0)
            return nsp_map_put(p->task->heap, &p->scopes.by_key, slot, *variable);
    } else if (p->scopes.variables.items[*variable].block != p->scopes.block) {
        return nsp_refuse(p, p->token.offset,
                          "the blank node %.*s is used in another basic graph pattern; to join "
                          "the two, use a variable",
                          NSP_QUOTED(label));
    }
    return NSP_OK;
}

nsp_status nsp_scope_hidden(nsp_parser *p, nsp_var *variable)
{
    return add_hidden(p, "#", NSP_TEXT(""), variable);
}

nsp_status nsp_scope_finish(nsp_parser *p, nsp_tree *query)
{
    const size_t count = p->scopes.variables.count;
    nsp_variable *const variables = NSP_ARENA_NEW(&p->tree->arena, nsp_variable, count);
    if (!variables)
        return NSP_ERR_NO_MEMORY;
    for (size_t i = 0; i < count; i++)
        variables[i] = p->scopes.variables.items[i].variable;
    query->variables = variables;
    query->variable_count = count;
    return NSP_OK;
}

void nsp_scopes_restart(nsp_scopes *scopes)
{
    scopes->earlier_count += scopes->variables.count;
    nsp_scopes_free(scopes);
}

void nsp_scopes_free(nsp_scopes *scopes)
{
    NSP_VECTOR_FREE(&scopes->variables);
    nsp_map_free(&scopes->by_key);
    NSP_VECTOR_FREE(&scopes->log);
}

/* ---- Scopes -------------------------------------------------------------------------------- */

static const char *name_of(const nsp_parser *p, nsp_var variable)
{
    return p->scopes.variables.items[variable].variable.name.bytes;
}

nsp_status nsp_scope_add(nsp_parser *p, nsp_var variable)
{
    nsp_scoped_variable *const scoped = &p->scopes.variables.items[variable];
    NSP_TRY(
        NSP_PUSH(p->task->heap, &p->scopes.log, (nsp_scope_entry){variable, scoped->logged_upto}));
    scoped->logged_upto = p->scopes.log.count;
    return NSP_OK;
}

nsp_status nsp_scope_assign(nsp_parser *p, size_t mark, nsp_var variable, size_t offset)
{
    if (nsp_scope_has(&p->scopes, mark, variable))
        return nsp_refuse(p, offset,
                          "?%.200s is already in scope; expected a new variable after AS",
                          name_of(p, variable));
    return nsp_scope_add(p, variable);
}

void nsp_scope_drop(nsp_scopes *scopes, size_t mark)
{
    while (scopes->log.count > mark) {
        const nsp_scope_entry entry = scopes->log.items[--scopes->log.count];
        scopes->variables.items[entry.variable].logged_upto = entry.earlier_upto;
    }
}

/* ---- Columns ------------------------------------------------------------------------------- */

nsp_status nsp_scope_select_all(nsp_parser *p, size_t mark, nsp_select *select)
{
    nsp_parse_list columns = nsp_open_list(p);
    for (size_t i = mark; i < p->scopes.log.count; i++) {
        const nsp_scope_entry entry = p->scopes.log.items[i];
        const nsp_assignment column = {.variable = entry.variable};
        if (entry.earlier_upto <= mark)
            NSP_TRY(NSP_LIST_ITEM(p, &columns, &column));
    }
    NSP_TRY(nsp_keep_list(p, &columns, &select->columns, &select->column_count));
    /* Without its repeats, the log is not read in full again by each query around this one. */
    nsp_scope_drop(&p->scopes, mark);
    for (size_t i = 0; i < select->column_count; i++)
        NSP_TRY(nsp_scope_add(p, select->columns[i].variable));
    return NSP_OK;
}

static nsp_status check_grouped(const nsp_parser *p, size_t mark, nsp_var variable, size_t offset)
{
    if (nsp_scope_has(&p->scopes, mark, variable))
        return NSP_OK;
    return nsp_refuse(p, offset,
                      "?%.100s is not grouped; add it to GROUP BY, or put it in an aggregate such "
                      "as SAMPLE(?%.100s)",
                      name_of(p, variable), name_of(p, variable));
}

static nsp_status check_grouped_expr(const nsp_parser *p, size_t mark, const nsp_expr *expr)
{
    if (expr->kind == NSP_EXPR_VARIABLE)
        return check_grouped(p, mark, expr->variable, expr->offset);
    for (size_t i = 0; expr->kind != NSP_EXPR_AGGREGATE && i < expr->argument_count; i++)
        NSP_TRY(check_grouped_expr(p, mark, &expr->arguments[i]));
    return NSP_OK;
}

static nsp_status check_column(nsp_parser *p, size_t mark, const nsp_written_column *column,
                               bool grouped)
{
    const nsp_expr *const expr = column->assignment.expr;
    const nsp_var variable = column->assignment.variable;
    if (!expr)
        return grouped ? check_grouped(p, mark, variable, column->offset)
                       : nsp_scope_add(p, variable);
    if (grouped)
        NSP_TRY(check_grouped_expr(p, mark, expr));
    return nsp_scope_assign(p, mark, variable, column->offset);
}

nsp_status nsp_scope_select(nsp_parser *p, size_t mark, const nsp_written_column *columns,
                            size_t count, nsp_select *select)
{
    for (size_t i = 0; i < count; i++)
        NSP_TRY(check_column(p, mark, &columns[i], select->grouped));
    nsp_scope_drop(&p->scopes, mark);
    nsp_parse_list distinct = nsp_open_list(p);
    for (size_t i = 0; i < count; i++) {
        const nsp_assignment *const column = &columns[i].assignment;
        if (!nsp_scope_has(&p->scopes, mark, column->variable)) {
            NSP_TRY(nsp_scope_add(p, column->variable));
            NSP_TRY(NSP_LIST_ITEM(p, &distinct, column));
        }
    }
    return nsp_keep_list(p, &distinct, &select->columns, &select->column_count);
}

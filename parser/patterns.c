/* Groups, and what they hold beside triples. Each rule builds its result in `pattern`, which is
 * also its scratch space, so that the frames of the recursion stay small. */
#include "parser/grammar.h"

static void start_pattern(nsp_pattern *pattern, nsp_pattern_kind kind, size_t offset)
{
    *pattern = (nsp_pattern){.kind = kind, .offset = offset, .variable = NSP_NO_VAR};
}

nsp_status nsp_close_pattern(nsp_parser *p, const nsp_parse_list *list, nsp_pattern_kind kind,
                             size_t offset, nsp_pattern *pattern)
{
    start_pattern(pattern, kind, offset);
    return nsp_close_list(p, list, &pattern->parts, &pattern->part_count);
}

/* ---- VALUES -------------------------------------------------------------------------------- */

static nsp_status data_variable(nsp_parser *p, size_t mark, nsp_parse_list *variables)
{
    const size_t offset = p->token.offset;
    const nsp_text written = p->token.text;
    nsp_var variable = NSP_NO_VAR;
    NSP_TRY(nsp_rule_variable(p, &variable));
    if (nsp_scope_has(&p->scopes, mark, variable))
        return nsp_refuse(p, offset, "%.*s is listed twice in VALUES", NSP_QUOTED(written));
    NSP_TRY(nsp_scope_add(p, variable));
    return NSP_LIST_ITEM(p, variables, &variable);
}

/* Var | '(' Var* ')' */
static nsp_status data_variables(nsp_parser *p, nsp_values *values)
{
    const size_t mark = nsp_scope_mark(&p->scopes);
    nsp_parse_list variables = nsp_open_list(p);
    if (nsp_at(p, '(')) {
        size_t opened = 0;
        NSP_TRY(nsp_open_bracket(p, '(', &opened));
        while (nsp_at(p, NSP_LEX_VARIABLE))
            NSP_TRY(data_variable(p, mark, &variables));
        NSP_TRY(nsp_close_bracket(p, ')', opened));
    } else {
        NSP_TRY(data_variable(p, mark, &variables));
    }
    return nsp_keep_list(p, &variables, &values->variables, &values->variable_count);
}

/* DataBlockValue*, up to a closing bracket. */
static nsp_status data_terms(nsp_parser *p, nsp_parse_list *terms)
{
    while (!nsp_at(p, ')') && !nsp_at(p, '}') && !nsp_at(p, NSP_LEX_END)) {
        nsp_term term = {0};
        if (nsp_at_constant(p))
            NSP_TRY(nsp_rule_constant(p, &term));
        else if (!nsp_accept_word(p, "UNDEF"))
            return nsp_expected(p, "an IRI, a literal or UNDEF");
        NSP_TRY(NSP_LIST_ITEM(p, terms, &term));
    }
    return NSP_OK;
}

/* ( '(' DataBlockValue* ')' )* */
static nsp_status data_rows(nsp_parser *p, nsp_parse_list *terms, nsp_values *values)
{
    for (; !nsp_at(p, '}') && !nsp_at(p, NSP_LEX_END); values->row_count++) {
        const size_t count_before = terms->count;
        size_t opened = 0;
        NSP_TRY(nsp_open_bracket(p, '(', &opened));
        NSP_TRY(data_terms(p, terms));
        NSP_TRY(nsp_close_bracket(p, ')', opened));
        if (terms->count - count_before != values->variable_count)
            return nsp_refuse(p, opened,
                              "expected as many values in this row as there are variables (%zu), "
                              "found %zu; UNDEF leaves one unbound",
                              values->variable_count, terms->count - count_before);
    }
    return NSP_OK;
}

nsp_status nsp_rule_data_block(nsp_parser *p, const nsp_values **values)
{
    nsp_values *const block = NSP_ARENA_NEW(&p->tree->arena, nsp_values, 1);
    if (!block)
        return NSP_ERR_NO_MEMORY;
    *values = block;
    const bool has_rows = nsp_at(p, '(');
    NSP_TRY(data_variables(p, block));

    nsp_parse_list terms = nsp_open_list(p);
    size_t opened = 0;
    size_t term_count = 0;
    NSP_TRY(nsp_open_bracket(p, '{', &opened));
    NSP_TRY(has_rows ? data_rows(p, &terms, block) : data_terms(p, &terms));
    NSP_TRY(nsp_close_bracket(p, '}', opened));
    return nsp_keep_list(p, &terms, &block->terms, has_rows ? &term_count : &block->row_count);
}

/* ---- The parts of a group ------------------------------------------------------------------ */

/* A group, as the one part of a pattern of that kind. */
static nsp_status around_group(nsp_parser *p, nsp_pattern_kind kind, size_t offset,
                               nsp_pattern *pattern)
{
    nsp_parse_list part = nsp_open_list(p);
    NSP_TRY(nsp_rule_group(p, pattern));
    NSP_TRY(NSP_LIST_ITEM(p, &part, pattern));
    return nsp_close_pattern(p, &part, kind, offset, pattern);
}

static nsp_status minus(nsp_parser *p, size_t offset, nsp_pattern *pattern)
{
    const size_t mark = nsp_scope_mark(&p->scopes);
    NSP_TRY(around_group(p, NSP_PATTERN_MINUS, offset, pattern));
    nsp_scope_drop(&p->scopes, mark);
    return NSP_OK;
}

/* The rest of GraphGraphPattern or ServiceGraphPattern. */
static nsp_status named_group(nsp_parser *p, nsp_pattern_kind kind, size_t offset,
                              nsp_pattern *pattern)
{
    const bool silent = kind == NSP_PATTERN_SERVICE && nsp_accept_word(p, "SILENT");
    nsp_node *const name = NSP_ARENA_NEW(&p->tree->arena, nsp_node, 1);
    if (!name)
        return NSP_ERR_NO_MEMORY;
    NSP_TRY(nsp_rule_variable_or_iri(p, name));
    NSP_TRY(around_group(p, kind, offset, pattern));
    pattern->name = name;
    pattern->silent = silent;
    return NSP_OK;
}

/* GroupOrUnionGraphPattern ::= GroupGraphPattern ( 'UNION' GroupGraphPattern )* */
static nsp_status group_or_union(nsp_parser *p, size_t offset, nsp_pattern *pattern)
{
    NSP_TRY(nsp_rule_group(p, pattern));
    if (!nsp_at_word(p, "UNION"))
        return NSP_OK;
    nsp_parse_list branches = nsp_open_list(p);
    NSP_TRY(NSP_LIST_ITEM(p, &branches, pattern));
    while (nsp_accept_word(p, "UNION")) {
        NSP_TRY(nsp_rule_group(p, pattern));
        NSP_TRY(NSP_LIST_ITEM(p, &branches, pattern));
    }
    return nsp_close_pattern(p, &branches, NSP_PATTERN_UNION, offset, pattern);
}

static nsp_status filter(nsp_parser *p, size_t offset, nsp_pattern *pattern)
{
    nsp_expr *const expr = NSP_ARENA_NEW(&p->tree->arena, nsp_expr, 1);
    if (!expr)
        return NSP_ERR_NO_MEMORY;
    NSP_TRY(nsp_rule_constraint(p, expr));
    start_pattern(pattern, NSP_PATTERN_FILTER, offset);
    pattern->expr = expr;
    return nsp_add_level(p);
}

static nsp_status binding(nsp_parser *p, size_t mark, size_t offset, nsp_pattern *pattern)
{
    nsp_written_column bound = {0};
    NSP_TRY(nsp_rule_assignment(p, false, &bound));
    NSP_TRY(nsp_scope_assign(p, mark, bound.assignment.variable, bound.offset));
    start_pattern(pattern, NSP_PATTERN_BIND, offset);
    pattern->expr = bound.assignment.expr;
    pattern->variable = bound.assignment.variable;
    return nsp_add_level(p);
}

bool nsp_at_other_than_triples(const nsp_parser *p)
{
    static const char *const keywords[] = {"FILTER", "OPTIONAL", "BIND",    "VALUES",
                                           "MINUS",  "GRAPH",    "SERVICE", NULL};
    return nsp_at(p, '{') || nsp_at_any_word(p, keywords);
}

/* GraphPatternNotTriples, in the group whose scope starts at `mark`. */
static nsp_status other_than_triples(nsp_parser *p, size_t mark, nsp_pattern *pattern)
{
    const size_t offset = p->token.offset;
    if (nsp_accept_word(p, "FILTER"))
        return filter(p, offset, pattern);
    nsp_scope_new_block(&p->scopes);
    if (nsp_accept_word(p, "OPTIONAL"))
        return around_group(p, NSP_PATTERN_OPTIONAL, offset, pattern);
    if (nsp_accept_word(p, "MINUS"))
        return minus(p, offset, pattern);
    if (nsp_accept_word(p, "GRAPH"))
        return named_group(p, NSP_PATTERN_GRAPH, offset, pattern);
    if (nsp_accept_word(p, "SERVICE"))
        return named_group(p, NSP_PATTERN_SERVICE, offset, pattern);
    if (nsp_accept_word(p, "BIND"))
        return binding(p, mark, offset, pattern);
    if (!nsp_accept_word(p, "VALUES"))
        return group_or_union(p, offset, pattern);
    start_pattern(pattern, NSP_PATTERN_VALUES, offset);
    return nsp_rule_data_block(p, &pattern->values);
}

/* ---- Groups -------------------------------------------------------------------------------- */

static nsp_status subquery(nsp_parser *p, nsp_parse_list *parts, nsp_pattern *scratch)
{
    nsp_select *const select = NSP_ARENA_NEW(&p->tree->arena, nsp_select, 1);
    if (!select)
        return NSP_ERR_NO_MEMORY;
    start_pattern(scratch, NSP_PATTERN_SUBQUERY, p->token.offset);
    scratch->select = select;
    NSP_TRY(nsp_rule_select(p, true, select));
    NSP_TRY(nsp_add_level(p));
    return NSP_LIST_ITEM(p, parts, scratch);
}

/* Whether the token can only come after a group, so that what is missing is a brace. */
static bool at_group_end(const nsp_parser *p)
{
    static const char *const keywords[] = {"GROUP",  "HAVING", "ORDER", "LIMIT",
                                           "OFFSET", "UNION",  NULL};
    return nsp_at(p, '}') || nsp_at(p, ')') || nsp_at(p, NSP_LEX_END) ||
           nsp_at_any_word(p, keywords);
}

/* GroupGraphPatternSub */
static nsp_status group_parts(nsp_parser *p, nsp_parse_list *parts, nsp_pattern *scratch)
{
    const size_t mark = nsp_scope_mark(&p->scopes);
    while (!at_group_end(p)) {
        if (nsp_at_triples(p)) {
            NSP_TRY(nsp_rule_triples(p, parts));
        } else if (nsp_at_other_than_triples(p)) {
            NSP_TRY(other_than_triples(p, mark, scratch));
            NSP_TRY(NSP_LIST_ITEM(p, parts, scratch));
            (void)nsp_accept(p, '.');
        } else if (nsp_at_word(p, "SELECT")) {
            return nsp_expected(p, "'{', since a subquery has braces of its own");
        } else {
            return nsp_expected(p, "a triple pattern, a keyword such as FILTER, '{' or '}'");
        }
    }
    return NSP_OK;
}

nsp_status nsp_rule_group(nsp_parser *p, nsp_pattern *group)
{
    nsp_parse_list parts = nsp_open_list(p);
    size_t opened = 0;
    NSP_TRY(nsp_open_bracket(p, '{', &opened));
    nsp_scope_new_block(&p->scopes);
    NSP_TRY(nsp_at_word(p, "SELECT") ? subquery(p, &parts, group) : group_parts(p, &parts, group));
    nsp_scope_new_block(&p->scopes);
    NSP_TRY(nsp_close_bracket(p, '}', opened));
    return nsp_close_pattern(p, &parts, NSP_PATTERN_GROUP, opened, group);
}

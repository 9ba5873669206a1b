/* The four forms of query. */
#include "parser/grammar.h"

/* The graphs of the DatasetClauses that have NAMED, or of those that do not. */
static nsp_status dataset_graphs(nsp_parser *p, const char *keyword, bool named,
                                 const nsp_term **graphs, size_t *count)
{
    nsp_parse_list list = nsp_open_list(p);
    while (nsp_accept_word(p, keyword)) {
        const bool wanted = nsp_accept_word(p, "NAMED") == named;
        nsp_term graph = {0};
        NSP_TRY(nsp_rule_iri(p, &graph));
        if (wanted)
            NSP_TRY(NSP_LIST_ITEM(p, &list, &graph));
    }
    return nsp_keep_list(p, &list, graphs, count);
}

nsp_status nsp_rule_dataset(nsp_parser *p, const char *keyword, nsp_tree *query)
{
    /* The two kinds may alternate, so each has its own reading. */
    const nsp_bookmark start = nsp_bookmark_here(p);
    NSP_TRY(dataset_graphs(p, keyword, false, &query->from, &query->from_count));
    nsp_return_to(p, &start);
    return dataset_graphs(p, keyword, true, &query->from_named, &query->from_named_count);
}

/* Makes a column of each variable in scope, and empties the scope. */
static nsp_status select_scope(nsp_parser *p, nsp_query_body *body)
{
    NSP_TRY(nsp_scope_select_all(p, body->mark, body->select));
    nsp_scope_drop(&p->scopes, body->mark);
    return NSP_OK;
}

/* ---- CONSTRUCT ----------------------------------------------------------------------------- */

/* ConstructTemplate. Selects its variables, and leaves none in scope. */
static nsp_status construct_template(nsp_parser *p, nsp_query_body *body)
{
    nsp_parse_list triples = nsp_open_list(p);
    NSP_TRY(nsp_rule_template(p, &triples));
    NSP_TRY(nsp_keep_list(p, &triples, &p->tree->templates, &p->tree->template_count));
    return select_scope(p, body);
}

/* DatasetClause* 'WHERE' '{' TriplesTemplate? '}', read as the template and then as the pattern. */
static nsp_status construct_where(nsp_parser *p, nsp_query_body *body)
{
    NSP_TRY(nsp_rule_dataset(p, "FROM", p->tree));
    if (!nsp_accept_word(p, "WHERE"))
        return nsp_expected(p, "a template in braces, or WHERE");
    const nsp_bookmark start = nsp_bookmark_here(p);
    NSP_TRY(construct_template(p, body));
    nsp_return_to(p, &start);
    return nsp_rule_where(p, body);
}

static nsp_status construct_query(nsp_parser *p, nsp_query_body *body)
{
    p->tree->form = NSP_FORM_CONSTRUCT;
    if (nsp_at(p, '{')) {
        NSP_TRY(construct_template(p, body));
        NSP_TRY(nsp_rule_dataset(p, "FROM", p->tree));
        NSP_TRY(nsp_rule_where(p, body));
    } else {
        NSP_TRY(construct_where(p, body));
    }
    return nsp_rule_modifiers(p, body);
}

/* ---- DESCRIBE and ASK ---------------------------------------------------------------------- */

/* VarOrIri+ */
static nsp_status described_nodes(nsp_parser *p, nsp_query_body *body)
{
    nsp_parse_list nodes = nsp_open_list(p);
    do {
        nsp_node node = {0};
        NSP_TRY(nsp_rule_variable_or_iri(p, &node));
        NSP_TRY(NSP_LIST_ITEM(p, &nodes, &node));
    } while (nsp_at(p, NSP_LEX_VARIABLE) || nsp_at_iri(p));
    NSP_TRY(nsp_keep_list(p, &nodes, &p->tree->described, &p->tree->described_count));
    return select_scope(p, body);
}

static nsp_status describe_scope(nsp_parser *p, nsp_query_body *body)
{
    NSP_TRY(select_scope(p, body));
    nsp_parse_list nodes = nsp_open_list(p);
    for (size_t i = 0; i < body->select->column_count; i++) {
        const nsp_node node = {.variable = body->select->columns[i].variable};
        NSP_TRY(NSP_LIST_ITEM(p, &nodes, &node));
    }
    return nsp_keep_list(p, &nodes, &p->tree->described, &p->tree->described_count);
}

static nsp_status describe_query(nsp_parser *p, nsp_query_body *body)
{
    p->tree->form = NSP_FORM_DESCRIBE;
    const bool all = nsp_accept(p, '*');
    if (!all)
        NSP_TRY(described_nodes(p, body));
    NSP_TRY(nsp_rule_dataset(p, "FROM", p->tree));
    if (nsp_at_word(p, "WHERE") || nsp_at(p, '{'))
        NSP_TRY(nsp_rule_where(p, body));
    NSP_TRY(nsp_rule_modifiers(p, body));
    return all ? describe_scope(p, body) : NSP_OK;
}

static nsp_status ask_query(nsp_parser *p, nsp_query_body *body)
{
    p->tree->form = NSP_FORM_ASK;
    NSP_TRY(nsp_rule_dataset(p, "FROM", p->tree));
    NSP_TRY(nsp_rule_where(p, body));
    return nsp_rule_modifiers(p, body);
}

nsp_status nsp_rule_query(nsp_parser *p)
{
    if (nsp_at_word(p, "SELECT"))
        return nsp_rule_select(p, false, &p->tree->select);
    nsp_query_body body = nsp_start_body(p, &p->tree->select);
    if (nsp_accept_word(p, "ASK"))
        return ask_query(p, &body);
    if (nsp_accept_word(p, "CONSTRUCT"))
        return construct_query(p, &body);
    if (nsp_accept_word(p, "DESCRIBE"))
        return describe_query(p, &body);
    return nsp_refuse_query_start(p);
}

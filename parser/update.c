/* The operations of an update request. */
#include "parser/grammar.h"

/* ---- Graph management ---------------------------------------------------------------------- */

static nsp_status named_graph(nsp_parser *p, nsp_graph_ref *graph)
{
    graph->kind = NSP_GRAPHS_ONE;
    return nsp_rule_iri(p, &graph->name);
}

/* GraphRef */
static nsp_status graph_ref(nsp_parser *p, nsp_graph_ref *graph)
{
    NSP_TRY(nsp_expect_word(p, "GRAPH"));
    return named_graph(p, graph);
}

/* GraphRefAll */
static nsp_status graph_ref_all(nsp_parser *p, nsp_graph_ref *graph)
{
    if (nsp_at_word(p, "GRAPH"))
        return graph_ref(p, graph);
    for (graph->kind = NSP_GRAPHS_DEFAULT; graph->kind <= NSP_GRAPHS_ALL; graph->kind++)
        if (nsp_accept_word(p, nsp_graphs_keyword(graph->kind)))
            return NSP_OK;
    return nsp_expected(p, "GRAPH, DEFAULT, NAMED or ALL");
}

/* GraphOrDefault */
static nsp_status graph_or_default(nsp_parser *p, nsp_graph_ref *graph)
{
    if (nsp_accept_word(p, "DEFAULT"))
        return NSP_OK;
    if (!nsp_accept_word(p, "GRAPH") && !nsp_at_iri(p))
        return nsp_expected(p, "DEFAULT, GRAPH or an IRI");
    return named_graph(p, graph);
}

/* Load, Clear, Drop, Create, Add, Move or Copy, after its keyword. */
static nsp_status management(nsp_parser *p, nsp_operation *operation)
{
    operation->silent = nsp_accept_word(p, "SILENT");
    switch (operation->kind) {
    case NSP_UPDATE_LOAD:
        NSP_TRY(named_graph(p, &operation->source));
        return nsp_accept_word(p, "INTO") ? graph_ref(p, &operation->target) : NSP_OK;
    case NSP_UPDATE_CLEAR:
    case NSP_UPDATE_DROP:
        return graph_ref_all(p, &operation->target);
    case NSP_UPDATE_CREATE:
        return graph_ref(p, &operation->target);
    default:
        NSP_TRY(graph_or_default(p, &operation->source));
        NSP_TRY(nsp_expect_word(p, "TO"));
        return graph_or_default(p, &operation->target);
    }
}

/* ---- Quads --------------------------------------------------------------------------------- */

/* TriplesTemplate | QuadsNotTriples '.'? */
static nsp_status quad_block(nsp_parser *p, nsp_quad_block *block)
{
    nsp_parse_list triples = nsp_open_list(p);
    *block = (nsp_quad_block){.graph.variable = NSP_NO_VAR};
    if (nsp_accept_word(p, "GRAPH")) {
        NSP_TRY(nsp_rule_variable_or_iri(p, &block->graph));
        NSP_TRY(nsp_rule_template(p, &triples));
        (void)nsp_accept(p, '.');
    } else {
        NSP_TRY(nsp_rule_triples_template(p, &triples));
    }
    return nsp_keep_list(p, &triples, &block->triples, &block->triple_count);
}

/* QuadPattern or QuadData. */
static nsp_status quads(nsp_parser *p, nsp_template_rules rules, nsp_quad_template *template)
{
    nsp_parse_list blocks = nsp_open_list(p);
    size_t opened = 0;
    NSP_TRY(nsp_open_bracket(p, '{', &opened));
    p->template_rules = rules;
    while (nsp_at_triples(p) || nsp_at_word(p, "GRAPH")) {
        nsp_quad_block block;
        NSP_TRY(quad_block(p, &block));
        NSP_TRY(NSP_LIST_ITEM(p, &blocks, &block));
    }
    p->template_rules = (nsp_template_rules){0};
    if (nsp_at_other_than_triples(p))
        return nsp_refuse(p, p->token.offset,
                          "%s holds only triples and GRAPH; other patterns belong in the WHERE "
                          "clause of DELETE { ... } INSERT { ... } WHERE { ... }",
                          rules.name);
    NSP_TRY(nsp_close_bracket(p, '}', opened));
    return nsp_keep_list(p, &blocks, &template->blocks, &template->block_count);
}

/* ---- DELETE and INSERT --------------------------------------------------------------------- */

/* The rest of Modify from its UsingClauses on, as a query for the variables that are in scope.
 * Each such query numbers its variables anew, so a long request makes none of them dearer. */
static nsp_status where_clause(nsp_parser *p, bool has_blanks, nsp_operation *operation)
{
    nsp_tree *const query = NSP_ARENA_NEW(&p->tree->arena, nsp_tree, 1);
    if (!query)
        return NSP_ERR_NO_MEMORY;
    operation->query = query;
    *query = (nsp_tree){.source = p->tree->source,
                        .margin = p->tree->margin,
                        .text = p->tree->text,
                        .base = p->tree->base};
    nsp_query_body body = nsp_start_body(p, &query->select);
    /* Only fresh blank nodes tell equal solutions apart. */
    query->select.distinct = !has_blanks;
    NSP_TRY(nsp_scope_select_all(p, 0, &query->select));
    nsp_scope_drop(&p->scopes, 0);
    NSP_TRY(nsp_rule_dataset(p, "USING", query));
    if (!nsp_at_word(p, "WHERE"))
        return nsp_refuse_missing_where(p);
    NSP_TRY(nsp_rule_where(p, &body));
    NSP_TRY(nsp_scope_finish(p, query));
    nsp_scopes_restart(&p->scopes);
    return NSP_OK;
}

/* DeleteWhere from its WHERE on, read as the template and then as the pattern. */
static nsp_status delete_where(nsp_parser *p, nsp_operation *operation)
{
    const nsp_bookmark start = nsp_bookmark_here(p);
    nsp_advance(p);
    NSP_TRY(quads(p, (nsp_template_rules){"DELETE WHERE", .deletes = true}, &operation->deleted));
    nsp_return_to(p, &start);
    return where_clause(p, false, operation);
}

/* Modify, after its WITH clause. */
static nsp_status modify(nsp_parser *p, nsp_operation *operation)
{
    if (!nsp_at_word(p, "DELETE") && !nsp_at_word(p, "INSERT"))
        return nsp_expected(p, "DELETE or INSERT");
    const size_t nodes_before = p->labels.node_count;
    if (nsp_accept_word(p, "DELETE"))
        NSP_TRY(quads(p, (nsp_template_rules){"DELETE", .deletes = true}, &operation->deleted));
    if (nsp_accept_word(p, "INSERT"))
        NSP_TRY(quads(p, (nsp_template_rules){.name = "INSERT"}, &operation->inserted));
    return where_clause(p, p->labels.node_count > nodes_before, operation);
}

/* InsertData | DeleteData | DeleteWhere | Modify */
static nsp_status change(nsp_parser *p, nsp_operation *operation)
{
    operation->kind = NSP_UPDATE_MODIFY;
    if (nsp_accept_word(p, "WITH")) {
        NSP_TRY(named_graph(p, &operation->target));
        return modify(p, operation);
    }
    if (nsp_peek(p) == '{')
        return modify(p, operation);
    const bool deletes = nsp_at_word(p, "DELETE");
    nsp_advance(p);
    if (deletes && nsp_at_word(p, "WHERE"))
        return delete_where(p, operation);
    if (!nsp_accept_word(p, "DATA"))
        return nsp_expected(p, deletes ? "DATA, WHERE or a template in braces"
                                       : "DATA or a template in braces");
    operation->kind = deletes ? NSP_UPDATE_DELETE_DATA : NSP_UPDATE_INSERT_DATA;
    const nsp_template_rules rules = {nsp_operation_keyword(operation->kind), deletes, true};
    return quads(p, rules, deletes ? &operation->deleted : &operation->inserted);
}

/* ---- Requests ------------------------------------------------------------------------------ */

bool nsp_at_operation(const nsp_parser *p)
{
    for (nsp_operation_kind kind = NSP_UPDATE_LOAD; kind <= NSP_UPDATE_COPY; kind++)
        if (nsp_at_word(p, nsp_operation_keyword(kind)))
            return true;
    return nsp_at_word(p, "INSERT") || nsp_at_word(p, "DELETE") || nsp_at_word(p, "WITH");
}

/* Update1 */
static nsp_status one_operation(nsp_parser *p, nsp_operation *operation)
{
    *operation = (nsp_operation){.offset = p->token.offset};
    if (!nsp_at_operation(p))
        return nsp_refuse_update_start(p);
    for (operation->kind = NSP_UPDATE_LOAD; operation->kind <= NSP_UPDATE_COPY; operation->kind++)
        if (nsp_accept_word(p, nsp_operation_keyword(operation->kind)))
            return management(p, operation);
    return change(p, operation);
}

/* Gives the request the variables of its queries, and those what is known only at the end. */
static nsp_status connect_queries(nsp_parser *p, nsp_operation *operations, size_t count)
{
    nsp_parse_list variables = nsp_open_list(p);
    for (size_t i = 0; i < count; i++) {
        nsp_tree *const query = operations[i].query;
        if (!query)
            continue;
        query->prefixes = p->tree->prefixes;
        if (query->from_count + query->from_named_count == 0)
            query->with = operations[i].target.name;
        for (size_t v = 0; v < query->variable_count; v++)
            NSP_TRY(NSP_LIST_ITEM(p, &variables, &query->variables[v]));
    }
    return nsp_keep_list(p, &variables, &p->tree->variables, &p->tree->variable_count);
}

nsp_status nsp_rule_update(nsp_parser *p)
{
    nsp_parse_list list = nsp_open_list(p);
    p->tree->form = NSP_FORM_UPDATE;
    for (; !nsp_at(p, NSP_LEX_END); p->labels.operation++) {
        nsp_operation operation;
        NSP_TRY(one_operation(p, &operation));
        NSP_TRY(NSP_LIST_ITEM(p, &list, &operation));
        if (nsp_accept(p, ';'))
            NSP_TRY(nsp_rule_declarations(p));
        else if (!nsp_at(p, NSP_LEX_END))
            return nsp_refuse_operation_end(p, &operation);
    }
    nsp_operation *operations = NULL;
    NSP_TRY(nsp_keep_list(p, &list, (void *)&operations, &p->tree->operation_count));
    p->tree->operations = operations;
    return connect_queries(p, operations, p->tree->operation_count);
}

/* Updates back to their syntax. */
#include "parser/print.h"

#include "parser/printer.h"

static void put_term_after(const nsp_printer *to, const char *before, const nsp_term *term)
{
    nsp_put(to, before);
    nsp_put_term(to, term);
}

static void put_graphs(const nsp_printer *to, const char *before, const nsp_graph_ref *graphs)
{
    nsp_put(to, before);
    nsp_put(to, nsp_graphs_keyword(graphs->kind));
    if (graphs->kind == NSP_GRAPHS_ONE)
        put_term_after(to, " ", &graphs->name);
}

static void put_block(const nsp_printer *to, const nsp_quad_block *block)
{
    const bool is_named =
        block->graph.variable != NSP_NO_VAR || block->graph.term.kind != NSP_UNBOUND;
    if (is_named) {
        nsp_put(to, " GRAPH ");
        nsp_put_node(to, &block->graph);
        nsp_put(to, " {");
    }
    for (size_t i = 0; i < block->triple_count; i++) {
        nsp_put(to, " ");
        nsp_put_triple(to, &block->triples[i]);
    }
    nsp_put(to, is_named ? " }" : "");
}

static void put_template(const nsp_printer *to, const char *before,
                         const nsp_quad_template *template)
{
    nsp_put(to, before);
    nsp_put(to, " {");
    for (size_t i = 0; i < template->block_count; i++)
        put_block(to, &template->blocks[i]);
    nsp_put(to, " }");
}

static void put_modify(const nsp_printer *to, const nsp_operation *operation)
{
    const nsp_tree *const query = operation->query;
    const bool deletes = operation->deleted.block_count > 0;
    if (operation->target.kind == NSP_GRAPHS_ONE) {
        put_term_after(to, "WITH ", &operation->target.name);
        nsp_put(to, " ");
    }
    if (deletes)
        put_template(to, "DELETE", &operation->deleted);
    if (!deletes || operation->inserted.block_count > 0)
        put_template(to, deletes ? " INSERT" : "INSERT", &operation->inserted);
    for (size_t i = 0; i < query->from_count; i++)
        put_term_after(to, " USING ", &query->from[i]);
    for (size_t i = 0; i < query->from_named_count; i++)
        put_term_after(to, " USING NAMED ", &query->from_named[i]);
    nsp_put(to, " WHERE ");
    nsp_put_pattern(to, &query->select.where);
}

static void put_management(const nsp_printer *to, const nsp_operation *operation)
{
    nsp_put(to, nsp_operation_keyword(operation->kind));
    nsp_put(to, operation->silent ? " SILENT" : "");
    if (operation->kind == NSP_UPDATE_LOAD) {
        put_term_after(to, " ", &operation->source.name);
        if (operation->target.kind == NSP_GRAPHS_ONE)
            put_graphs(to, " INTO ", &operation->target);
    } else if (operation->kind >= NSP_UPDATE_ADD) {
        put_graphs(to, " ", &operation->source);
        put_graphs(to, " TO ", &operation->target);
    } else {
        put_graphs(to, " ", &operation->target);
    }
}

void nsp_print_operation(nsp_buffer *out, const nsp_tree *request, const nsp_operation *operation,
                         nsp_print_term_fn print_term)
{
    const nsp_printer to = {out, operation->query ? operation->query : request, print_term};
    if (operation->query)
        put_modify(&to, operation);
    else if (operation->kind == NSP_UPDATE_INSERT_DATA)
        put_template(&to, nsp_operation_keyword(operation->kind), &operation->inserted);
    else if (operation->kind == NSP_UPDATE_DELETE_DATA)
        put_template(&to, nsp_operation_keyword(operation->kind), &operation->deleted);
    else
        put_management(&to, operation);
}

/* Updates back to their syntax. */
#include "parser/print.h"

typedef struct {
    nsp_buffer *out;
    const nsp_tree *tree; /* that names the variables */
    nsp_print_term_fn print_term;
} printer;

static void put(const printer *to, const char *string)
{
    nsp_buffer_add_string(to->out, string);
}

static void put_term(const printer *to, const char *before, const nsp_term *term)
{
    put(to, before);
    to->print_term(to->out, term, &to->tree->prefixes);
}

static void put_graphs(const printer *to, const char *before, const nsp_graph_ref *graphs)
{
    put(to, before);
    put(to, nsp_graphs_keyword(graphs->kind));
    if (graphs->kind == NSP_GRAPHS_ONE)
        put_term(to, " ", &graphs->name);
}

static void put_block(const printer *to, const nsp_quad_block *block)
{
    const nsp_var variable = block->graph.variable;
    const bool is_named = variable != NSP_NO_VAR || block->graph.term.kind != NSP_UNBOUND;
    if (variable != NSP_NO_VAR)
        nsp_buffer_format(to->out, " GRAPH ?%s", to->tree->variables[variable].name.bytes);
    else if (is_named)
        put_term(to, " GRAPH ", &block->graph.term);
    put(to, is_named ? " {" : "");
    for (size_t i = 0; i < block->triple_count; i++) {
        const nsp_pattern triple = {.kind = NSP_PATTERN_TRIPLE, .triple = &block->triples[i]};
        put(to, " ");
        nsp_print_pattern(to->out, to->tree, &triple, to->print_term);
    }
    put(to, is_named ? " }" : "");
}

static void put_template(const printer *to, const char *before, const nsp_quad_template *template)
{
    put(to, before);
    put(to, " {");
    for (size_t i = 0; i < template->block_count; i++)
        put_block(to, &template->blocks[i]);
    put(to, " }");
}

static void put_modify(const printer *to, const nsp_operation *operation)
{
    const nsp_tree *const query = operation->query;
    const bool deletes = operation->deleted.block_count > 0;
    if (operation->target.kind == NSP_GRAPHS_ONE) {
        put_term(to, "WITH ", &operation->target.name);
        put(to, " ");
    }
    if (deletes)
        put_template(to, "DELETE", &operation->deleted);
    if (!deletes || operation->inserted.block_count > 0)
        put_template(to, deletes ? " INSERT" : "INSERT", &operation->inserted);
    for (size_t i = 0; i < query->from_count; i++)
        put_term(to, " USING ", &query->from[i]);
    for (size_t i = 0; i < query->from_named_count; i++)
        put_term(to, " USING NAMED ", &query->from_named[i]);
    put(to, " WHERE ");
    nsp_print_pattern(to->out, query, &query->select.where, to->print_term);
}

static void put_management(const printer *to, const nsp_operation *operation)
{
    put(to, nsp_operation_keyword(operation->kind));
    put(to, operation->silent ? " SILENT" : "");
    if (operation->kind == NSP_UPDATE_LOAD) {
        put_term(to, " ", &operation->source.name);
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
    const printer to = {out, operation->query ? operation->query : request, print_term};
    if (operation->query)
        put_modify(&to, operation);
    else if (operation->kind == NSP_UPDATE_INSERT_DATA)
        put_template(&to, nsp_operation_keyword(operation->kind), &operation->inserted);
    else if (operation->kind == NSP_UPDATE_DELETE_DATA)
        put_template(&to, nsp_operation_keyword(operation->kind), &operation->deleted);
    else
        put_management(&to, operation);
}

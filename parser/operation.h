/* The syntax tree of one operation of an update request. */
#ifndef NSP_PARSER_OPERATION_H
#define NSP_PARSER_OPERATION_H

#include "parser/tree.h"

/** Triples for one graph. That is an unbound constant outside GRAPH. */
typedef struct {
    nsp_node graph;
    const nsp_triple_pattern *triples;
    size_t triple_count;
} nsp_quad_block;

/** Its blank nodes are constants, whose labels are a letter and digits. */
typedef struct {
    const nsp_quad_block *blocks;
    size_t block_count;
} nsp_quad_template;

typedef enum { NSP_GRAPHS_DEFAULT, NSP_GRAPHS_NAMED, NSP_GRAPHS_ALL, NSP_GRAPHS_ONE } nsp_graphs;

typedef struct {
    nsp_graphs kind;
    nsp_term name; /* unbound but for NSP_GRAPHS_ONE */
} nsp_graph_ref;

typedef enum {
    NSP_UPDATE_INSERT_DATA, /* `inserted` */
    NSP_UPDATE_DELETE_DATA, /* `deleted` */
    NSP_UPDATE_MODIFY,      /* both, `query`, and the `target` of WITH; DELETE WHERE is one too */
    NSP_UPDATE_LOAD,        /* `source`, which names a document, and `target` */
    NSP_UPDATE_CLEAR,       /* these three: `target` */
    NSP_UPDATE_DROP,
    NSP_UPDATE_CREATE,
    NSP_UPDATE_ADD, /* these three: `source` and `target` */
    NSP_UPDATE_MOVE,
    NSP_UPDATE_COPY
} nsp_operation_kind;

struct nsp_operation {
    nsp_operation_kind kind;
    size_t offset;
    bool silent;
    nsp_graph_ref source, target;
    nsp_quad_template deleted, inserted;
    /* The WHERE clause, as a SELECT of the templates' variables, which it numbers. It borrows all
     * from the request's tree, and is not to be freed. */
    nsp_tree *query;
};

static inline const char *nsp_operation_keyword(nsp_operation_kind kind)
{
    static const char *const keywords[] = {"INSERT DATA", "DELETE DATA", "DELETE/INSERT", "LOAD",
                                           "CLEAR",       "DROP",        "CREATE",        "ADD",
                                           "MOVE",        "COPY"};
    return keywords[kind];
}

static inline const char *nsp_graphs_keyword(nsp_graphs kind)
{
    static const char *const keywords[] = {"DEFAULT", "NAMED", "ALL", "GRAPH"};
    return keywords[kind];
}

#endif

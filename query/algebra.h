/* A query as a tree of operations on ids: the syntax tree with its sugar taken out.
 * Property paths are split into joins and unions, and every expression that a modifier needs is
 * bound to a variable first. The tree's depth is a small multiple of the syntax tree's. */
#ifndef NSP_QUERY_ALGEBRA_H
#define NSP_QUERY_ALGEBRA_H

#include "index/matches.h"
#include "index/terms.h"
#include "query/variable_set.h"

/** A variable, or a constant if `variable` is NSP_NO_VAR. */
typedef struct {
    nsp_var variable;
    nsp_id constant;
} nsp_slot;

nsp_status nsp_slot_of(nsp_terms *terms, const nsp_node *node, nsp_slot *slot);

/** Whether `expr` is a call of this keyword or operator. */
bool nsp_expr_calls(const nsp_expr *expr, const char *name);

typedef enum {
    NSP_OP_MATCH,  /* `slots`, `path` and `excluded` */
    NSP_OP_VALUES, /* `variables`, `ids` and `row_count` */
    NSP_OP_GROUP,  /* parts of any kind, in the order of the text */
    NSP_OP_UNION,
    NSP_OP_GRAPH, /* `graph_name`, and one part */

    /* These occur in groups alone, and act on what comes before them. */
    NSP_OP_OPTIONAL, /* one part: a group of the pattern, then of filters that see the left too */
    NSP_OP_MINUS,
    NSP_OP_FILTER, /* `expr`; the parts are the EXISTS in it */
    NSP_OP_BIND,   /* the same, and `variable` */
    NSP_OP_EXISTS, /* `variable`, and one part */

    /* These see nothing of the solutions around them, and have one part. */
    NSP_OP_PROJECT,   /* `variables` */
    NSP_OP_AGGREGATE, /* the keys in `variables`, and `aggregates` */
    NSP_OP_ORDER,     /* `variables` and `descending`; only the first `limit` rows matter */
    NSP_OP_DISTINCT,  /* on `variables` */
    NSP_OP_SLICE,     /* `offset` and `limit` */
    NSP_OP_CONSTRUCT, /* the tree's templates, into the three `variables` */
    NSP_OP_DESCRIBE   /* likewise */
} nsp_op_kind;

typedef struct {
    const nsp_expr *call; /* its `variable` gets the result */
    nsp_vars arguments;   /* one; none for COUNT(*); all that are visible for COUNT(DISTINCT *) */
} nsp_aggregate;

typedef struct nsp_estimate nsp_estimate;

typedef struct nsp_op {
    nsp_op_kind kind;
    struct nsp_op *parts;
    size_t part_count;

    nsp_set mentions; /* the variables that it reads or binds, as seen from outside */
    nsp_set scope;    /* those that it may bind */
    nsp_set certain;  /* those that it binds in every solution */
    bool is_volatile; /* an expression in it gives a new value at each call */
    bool is_equation; /* a filter on two expressions being equal, which a join can hash */
    const nsp_estimate *estimate; /* made when first asked for */

    nsp_slot slots[NSP_POSITIONS];
    nsp_slot graph_name;
    const nsp_path *path;
    nsp_ids excluded; /* sorted: the predicates that must not match */
    const nsp_expr *expr;
    nsp_var variable;
    nsp_vars variables;
    nsp_id *ids;
    size_t row_count;
    const nsp_aggregate *aggregates;
    size_t aggregate_count;
    const bool *descending;
    uint64_t offset, limit;
} nsp_op;

typedef struct {
    nsp_op root;
    size_t op_count;
    nsp_vars columns;     /* of the result */
    nsp_var row_variable; /* numbers the rows that a stage hands to its sub-pipelines */
    nsp_id *given;        /* where the values of the given variables go; none is unbound */
    size_t given_count;
    const nsp_pattern *service; /* the first SERVICE that is not SILENT, or NULL */
    bool is_volatile;           /* some operation is */
    nsp_sets sets;
} nsp_algebra;

/** Builds the algebra in `arena`. The `given` variables get a row of VALUES at the head of the
 *  WHERE clause. Variables that it adds are numbered after the tree's. */
nsp_status nsp_algebra_build(nsp_arena *arena, nsp_terms *terms, const nsp_tree *tree,
                             nsp_vars given, nsp_algebra *algebra);

/** Whether the operation sees nothing of the solutions around it. */
static inline bool nsp_op_is_self_contained(const nsp_op *op)
{
    return op->kind >= NSP_OP_PROJECT;
}

/** Whether the operation means something else if the joins around it are moved past it. */
static inline bool nsp_op_is_barrier(const nsp_op *op)
{
    return op->kind == NSP_OP_OPTIONAL || op->kind == NSP_OP_MINUS || op->kind == NSP_OP_BIND;
}

#endif

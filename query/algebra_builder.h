/* What the files that build the algebra share. */
#ifndef NSP_QUERY_ALGEBRA_BUILDER_H
#define NSP_QUERY_ALGEBRA_BUILDER_H

#include "query/algebra.h"

typedef struct {
    nsp_arena *arena;
    nsp_terms *terms;
    const nsp_tree *tree;
    nsp_algebra *algebra;
    nsp_vars given;
    size_t variable_count;
    bool repeats_are_moot;    /* how often the present pattern has a solution does not matter */
    bool keeps_repeats;       /* they are never taken to be moot */
    NSP_VECTOR(nsp_op) stack; /* operations that wait for their parent */
} nsp_builder;

nsp_status nsp_builder_push(nsp_builder *builder, nsp_op op);

/** Replaces the operations from `start` up by `parent`, which gets them as its parts. */
nsp_status nsp_builder_wrap(nsp_builder *builder, size_t start, nsp_op parent);

nsp_status nsp_builder_new_variable(nsp_builder *builder, nsp_var *variable);

/* Each of these pushes the operations that stand for a piece of syntax in a group. */
nsp_status nsp_build_parts(nsp_builder *builder, const nsp_pattern *group);
nsp_status nsp_build_values(nsp_builder *builder, const nsp_values *values);
nsp_status nsp_build_filter(nsp_builder *builder, const nsp_expr *expr);
nsp_status nsp_build_bind(nsp_builder *builder, const nsp_expr *expr, nsp_var variable);
nsp_status nsp_build_path(nsp_builder *builder, nsp_slot from, const nsp_path *path, nsp_slot to);

/** Pushes VALUES that the group's filters imply for the operations from `start` up. */
nsp_status nsp_build_lookups(nsp_builder *builder, size_t start, const nsp_pattern *group);

/** Pushes one operation, and leaves projecting it onto `*columns` to the caller. */
nsp_status nsp_build_select(nsp_builder *builder, const nsp_select *select, nsp_vars *columns);

/** Fills in the sets of `op` and of all below it. Failures are left in `sets`. */
void nsp_annotate(nsp_sets *sets, nsp_op *op);

#endif

/* The kinds of stage. Each function appends one to the site's pipeline, and leaves the site as it
 * is. `live` is what is needed after the stage. */
#ifndef NSP_QUERY_STAGES_STAGES_H
#define NSP_QUERY_STAGES_STAGES_H

#include "query/stages/stage.h"
#include "rdfs/matcher.h"

/** How a stage has its branches planned: appends what joins the site's rows with `op`. */
typedef nsp_status (*nsp_plan_fn)(nsp_site *site, nsp_op *op, nsp_set live);

/** What an NSP_OP_MATCH looks for; and what its stage does, which knows the ends that go unread. */
nsp_triple_shape nsp_shape_of_op(const nsp_op *match, nsp_set substituted);
const nsp_triple_shape *nsp_shape_of_stage(const nsp_stage *stage);

nsp_status nsp_add_match(const nsp_site *site, const nsp_op *op, nsp_set live);

/** The EXISTS in their expressions must have had their stages. */
nsp_status nsp_add_filter(const nsp_site *site, const nsp_op *op, nsp_set live);
nsp_status nsp_add_bind(const nsp_site *site, const nsp_op *op, nsp_set live);

/** Runs each of the parts on the input: a union, a projection, or an optional group. */
nsp_status nsp_add_nest(const nsp_site *site, nsp_op *op, nsp_set live, nsp_plan_fn plan);

/** For a GRAPH with a variable. */
nsp_status nsp_add_graph(const nsp_site *site, nsp_op *op, nsp_set live, nsp_plan_fn plan);

typedef enum {
    NSP_EXISTS_MARK, /* bind the operation's variable to true or false */
    NSP_EXISTS_KEEP,
    NSP_EXISTS_DROP
} nsp_exists_use;

/** Looks for a match of the operation's part. Only an NSP_OP_EXISTS substitutes into it. */
nsp_status nsp_add_exists(const nsp_site *site, nsp_op *op, nsp_exists_use use, nsp_set live,
                          nsp_plan_fn plan);

/** Evaluates `op` on its own, and joins by hashing. For NSP_OP_MINUS, evaluates its part, and
 *  subtracts. */
nsp_status nsp_add_table(const nsp_site *site, nsp_op *op, nsp_set live, nsp_plan_fn plan);

/** Two expressions that a later filter wants equal: one on the site's rows, one on an operation's.
 *  A lone variable may yet be unbound; any other reads only variables that have their values. */
typedef struct {
    const nsp_expr *outer, *inner;
    nsp_set reads; /* the variables of both */
} nsp_equation;

/** A hash join that also leaves out most of the rows that fail the equation. */
nsp_status nsp_add_equated_table(const nsp_site *site, nsp_op *op, nsp_equation equation,
                                 nsp_set live, nsp_plan_fn plan);

/** VALUES, by comparing each of its rows with the site's single one. */
nsp_status nsp_add_values(const nsp_site *site, const nsp_op *op, nsp_set live);

/** These need a site with a single row, where no variable that they mention is bound, other than by
 *  substitution. */
nsp_status nsp_add_aggregate(const nsp_site *site, nsp_op *op, nsp_set live, nsp_plan_fn plan);
nsp_status nsp_add_order(const nsp_site *site, nsp_op *op, nsp_set live, nsp_plan_fn plan);
nsp_status nsp_add_distinct(const nsp_site *site, nsp_op *op, nsp_set live, nsp_plan_fn plan);
nsp_status nsp_add_slice(const nsp_site *site, nsp_op *op, nsp_set live, nsp_plan_fn plan);
nsp_status nsp_add_construct(const nsp_site *site, nsp_op *op, nsp_set live, nsp_plan_fn plan);
nsp_status nsp_add_describe(const nsp_site *site, nsp_op *op, nsp_set live, nsp_plan_fn plan);

#endif

/* In which order to run the parts of a group, and whether to pass bindings into one. */
#ifndef NSP_QUERY_JOIN_ORDER_H
#define NSP_QUERY_JOIN_ORDER_H

#include "query/stages/stages.h"

typedef struct {
    nsp_op *op;
    double rows;        /* expected after it and its filters; negative if not known */
    double selectivity; /* of those filters */
    bool is_equated;    /* it is best joined by hashing on `equation` */
    nsp_equation equation;
} nsp_join_step;

typedef struct {
    nsp_join_step *steps; /* all parts but the filters */
    size_t count;
    double rows, cost;
} nsp_join_order;

/** Any order that it gives has the meaning of the text's. Estimates the parts. */
nsp_status nsp_order_joins(const nsp_site *site, nsp_op *group, nsp_join_order *order);

/** The order of the text, without estimates. */
nsp_status nsp_order_as_written(nsp_execution *execution, nsp_op *group, nsp_join_order *order);

/** Whether evaluating `op` once and hashing it beats evaluating it for each of the site's rows. */
nsp_status nsp_prefers_table(const nsp_site *site, nsp_op *op, bool *prefers);

#endif

/* How large an operation's result is, and what it costs. The unit is one triple scanned. */
#ifndef NSP_QUERY_ESTIMATE_H
#define NSP_QUERY_ESTIMATE_H

#include "query/execution.h"

/** Estimates are capped here, so that their products stay finite. */
#define NSP_MOST_ROWS 1e30

struct nsp_estimate {
    double rows, cost; /* of the operation on its own */
    double lookup;     /* the cost of starting it for one row, whatever comes of it */
    bool is_memoised;  /* all lookups together cost no more than the operation on its own */
    nsp_vars variables;
    double *distinct; /* the terms that each takes */
};

/** Where the estimate has the distinct terms of `variable`, or NULL if it has none. */
double *nsp_distinct_of(const nsp_estimate *estimate, nsp_var variable);

/** Gives `op` its estimate, unless it has one. */
nsp_status nsp_estimate_op(nsp_execution *execution, nsp_active_graph *graph, nsp_op *op);

/** The named graph whose statistics stand for all, or NSP_NO_ID if there is none. */
nsp_id nsp_typical_graph(const nsp_execution *execution);

#endif

/* The producer of a query's solutions, for others to build on. Its state is an nsp_run. */
#ifndef NSP_API_SOLUTIONS_H
#define NSP_API_SOLUTIONS_H

#include "api/query.h"

extern const nsp_producer nsp_solutions;

/** Makes sure that there is a plan for the current data, in which `given` get values. */
nsp_status nsp_solutions_plan(nsp_query *query, nsp_vars given, nsp_purpose purpose);

/** Gives the query its tree's columns, and then one called `last` unless that is NULL. */
nsp_status nsp_solutions_name_columns(nsp_query *query, const char *last);

static inline nsp_vars nsp_query_given(const nsp_query *query)
{
    return (nsp_vars){query->given.items, query->given.count};
}

#endif

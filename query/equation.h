/* The equations in a group's filters, on which its parts can be joined by hashing. */
#ifndef NSP_QUERY_EQUATION_H
#define NSP_QUERY_EQUATION_H

#include "query/stages/stages.h"

typedef struct {
    nsp_equation equation;
    nsp_vars outer, inner; /* the variables of each side; neither list is empty */
} nsp_oriented_equation;

typedef struct {
    const nsp_oriented_equation *items;
    size_t count;
} nsp_equations;

/** Lists each equation in both directions. */
nsp_status nsp_find_equations(const nsp_site *site, const nsp_op *group, nsp_equations *found);

#endif

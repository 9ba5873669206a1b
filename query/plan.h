/* Operations to stages.
 *
 * SPARQL evaluates from the inside out, but it is far cheaper to run an operation on the rows so
 * far, with their values filled in. The planner does that wherever it means the same, and pays. */
#ifndef NSP_QUERY_PLAN_H
#define NSP_QUERY_PLAN_H

#include "query/stages/stage.h"

/** Appends the stages that join the site's rows with `op`, and moves the site past them. */
nsp_status nsp_plan_join(nsp_site *site, nsp_op *op, nsp_set live);

#endif

/* The kinds of source that need no inference. */
#ifndef NSP_EVAL_SOURCES_H
#define NSP_EVAL_SOURCES_H

#include "eval/pairs.h"
#include "eval/source.h"

/** The stored triples that fit `constants`, whose predicate, if any, overrules a pattern's. */
nsp_status nsp_stored_source(nsp_evaluator *evaluator, nsp_key constants, nsp_source **source);

/** The pairs of any of several predicates, which no layer but `graph` has. */
nsp_status nsp_links_source(nsp_evaluator *evaluator, const nsp_graph *graph, nsp_ids predicates,
                            nsp_key constants, nsp_source **source);

/** The pairs of a path, by searching. */
nsp_status nsp_searched_source(nsp_evaluator *evaluator, const nsp_route *route, nsp_ends ends,
                               nsp_source **source);

#endif

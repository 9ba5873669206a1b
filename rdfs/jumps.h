/* The entailed triples that a translation's jumps stand for. */
#ifndef NSP_RDFS_JUMPS_H
#define NSP_RDFS_JUMPS_H

#include "eval/witness_search.h"
#include "rdfs/schema.h"

/** As nsp_witness_search_new, for an expression that may have been translated against `schema`.
 * That is not looked at unless the expression has jumps. */
nsp_status nsp_entailed_witness_search(nsp_evaluator *evaluator, const nsp_schema *schema,
                                       const nsp_nre *nre, bool inverse,
                                       nsp_witness_search **search);

#endif

/* The paths that stand for the closure's rdf:type triples. */
#ifndef NSP_RDFS_TYPING_H
#define NSP_RDFS_TYPING_H

#include "rdfs/schema.h"

/** The last part of settling a schema: sets `typing`, `generalised_type`, the derived path of
 *  rdf:type, and the evaluator's implied predicate. */
nsp_status nsp_derive_types(nsp_schema *schema, nsp_id top_class);

#endif

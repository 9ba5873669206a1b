/* What a stored triple's predicate entails: its superproperties, and whether it is schema. Each
 * predicate is searched from once. */
#ifndef NSP_RDFS_LIFTS_H
#define NSP_RDFS_LIFTS_H

#include "rdfs/schema.h"

typedef struct {
    bool is_isolated;  /* it is a legal predicate, and neither above nor below another */
    uint8_t counts_as; /* a bit for each vocabulary term that it is, or is below */
} nsp_predicate_role;

typedef struct nsp_lifts nsp_lifts;

/** It lives in the arena of the schema's evaluator. */
nsp_status nsp_lifts_new(const nsp_schema *schema, nsp_lifts **lifts);

nsp_predicate_role nsp_role_of(nsp_lifts *lifts, nsp_id predicate);

/** The IRIs among `predicates` and their superproperties, each once; good until the next call. */
nsp_status nsp_lift(nsp_lifts *lifts, nsp_ids predicates, nsp_ids *lifted);

#endif

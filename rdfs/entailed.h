/* The closure's triples for a pattern whose predicate is not known.
 *
 * For one term at a time, it gathers the stored and derived triples, groups them by their other
 * end, and lifts each group's predicates together. So each triple comes once, and the memory is
 * that of one term's triples. */
#ifndef NSP_RDFS_ENTAILED_H
#define NSP_RDFS_ENTAILED_H

#include "index/matches.h"
#include "rdfs/schema.h"

typedef struct nsp_entailed nsp_entailed;

/** It lives in the arena of the schema's evaluator. With `same_ends`, a pattern that has neither
 *  end gives only the triples whose subject is their object. */
nsp_status nsp_entailed_new(const nsp_schema *schema, bool same_ends, nsp_entailed **entailed);

nsp_status nsp_entailed_open(nsp_entailed *entailed, nsp_id subject, nsp_id object);

/** Adds triples until they fill `matches` or run out. */
nsp_status nsp_entailed_fill(nsp_entailed *entailed, nsp_matches *matches);

#endif

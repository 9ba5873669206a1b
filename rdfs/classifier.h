/* From terms to their entailed types.
 *
 * The classes that a trait gives are searched for once. A term's types are the union of its traits'
 * classes, and that is taken once for each profile. */
#ifndef NSP_RDFS_CLASSIFIER_H
#define NSP_RDFS_CLASSIFIER_H

#include "index/bulk.h"
#include "rdfs/census.h"

typedef struct nsp_classifier nsp_classifier;

/** It lives in the arena of the census's evaluator. */
nsp_status nsp_classifier_new(const nsp_census *census, nsp_classifier **classifier);

/* The classes come in no order, and are good until the next call. */

/** The types of a profile's members, exceptions aside. */
nsp_status nsp_classify_profile(nsp_classifier *classifier, size_t profile, nsp_ids *classes);

/** The types of the first `*taken` of up to NSP_BULK_TERMS terms, which may be any. It takes at
 *  least one, if there is one. */
nsp_status nsp_classify_terms(nsp_classifier *classifier, nsp_ids terms, nsp_bulk *found,
                              size_t *taken);

#endif

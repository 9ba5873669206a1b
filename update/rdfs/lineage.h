/* A triple's causes and consequences in the closure, found without the rest of it. They include
 * generalised triples. */
#ifndef NSP_UPDATE_RDFS_LINEAGE_H
#define NSP_UPDATE_RDFS_LINEAGE_H

#include "update/rdfs/decider.h"

/** Start with zeroes and a decider. Each call replaces what `found` holds. */
typedef struct {
    nsp_decider *decider;
    nsp_triple_vector found;

    nsp_inferences inferences;
    nsp_triple_set goals, met;
    nsp_triple_vector stored, premises;
} nsp_lineage;

/** The triples of the closure that lead to `triple` without transitivity, itself included. */
nsp_status nsp_lineage_causes(nsp_lineage *lineage, nsp_triple triple);

/** The triples of the closure that match `pattern`; in a hierarchy, the nearest first. */
nsp_status nsp_lineage_matches(nsp_lineage *lineage, nsp_triple pattern);

/** What one of `rules` concludes with `triple` as its main premise, or as its link if it is one.
 *  The same conclusion may come more than once. */
nsp_status nsp_lineage_consequences(nsp_lineage *lineage, nsp_triple triple, unsigned rules);

void nsp_lineage_free(nsp_lineage *lineage);

#endif

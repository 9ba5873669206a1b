/* Whether one triple is entailed, and by what, at a cost that follows the schema around it and not
 * the data. The triples are generalised ones. Unlike rdfs/proof/, which finds one smallest proof
 * for a person to read, it is made to be asked about many triples, with some hidden. */
#ifndef NSP_UPDATE_RDFS_DECIDER_H
#define NSP_UPDATE_RDFS_DECIDER_H

#include "update/rdfs/rules.h"

/** How a search came to a pattern. */
typedef struct {
    uint32_t from; /* the position of an earlier one */
    nsp_rule rule;
    nsp_triple link;
} nsp_arrival;

/** Start with zeroes and settled `facts`. */
typedef struct {
    nsp_facts facts;
    nsp_inferences inferences;

    nsp_triple_set reached; /* by the last search, breadth first */
    NSP_VECTOR(nsp_arrival) arrivals;

    /* Which traits of a term lead to which class, and which do not. */
    nsp_triple_set leading, misleading;
    size_t traits_version;
} nsp_decider;

nsp_status nsp_decide(nsp_decider *decider, nsp_triple triple, bool *holds);

/** Appends the stored triples of a short proof, the links first; none if the triple does not hold.
 *  A few may be needless. Where the vocabulary feeds back, some may be missing. */
nsp_status nsp_find_support(nsp_decider *decider, nsp_triple triple, nsp_triple_vector *support);

/** Frees the facts too. */
void nsp_decider_free(nsp_decider *decider);

#endif

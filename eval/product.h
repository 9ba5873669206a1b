/* The product of an automaton and the triples that it uses, as one adjacency array.
 *
 * It takes linear time to make. A search on it then needs no lookup, no test and nothing of the
 * evaluator, so it is several times as fast, and any thread can run one. */
#ifndef NSP_EVAL_PRODUCT_H
#define NSP_EVAL_PRODUCT_H

#include "eval/search.h"
#include "eval/starts.h"

/** A node is a state's first node plus a term's position. A zeroed product can be freed. */
typedef struct {
    nsp_keys terms;
    uint32_t node_count;
    uint32_t start, accept; /* those states' first nodes */
    bool
        start_is_borrowed; /* from a state with the same moves: to start there is not to be there */
    uint32_t *first_edges; /* for each node, and one more */
    uint32_t *targets;     /* NSP_SLICE_PADDING more can be read */
} nsp_product;

/** About its nodes and edges; SIZE_MAX if a step is not by `next` or `self`, or they are too many.
 */
size_t nsp_product_price(const nsp_search *search, const nsp_starts *starts);

/** The price must be less than SIZE_MAX, and there must be a start. */
nsp_status nsp_product_build(const nsp_search *search, const nsp_starts *starts,
                             nsp_product *product);

void nsp_product_free(nsp_product *product);

#endif

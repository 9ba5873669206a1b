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
    bool has_other_terms; /* some terms are not ends of its triples */
    uint32_t node_count;
    uint32_t start, accept; /* those states' first nodes */
    /* The start has no nodes of its own, but those of the accepting state, whose moves are the
     * same. A search's first node is then no answer, unless it is reached again. */
    bool start_is_borrowed;
    uint32_t *first_edges; /* for each node, and one more */
    uint32_t *targets;     /* NSP_SLICE_PADDING more can be read */
} nsp_product;

/** About its nodes and edges; SIZE_MAX if they are too many, or a step is not `next` or `self`. */
size_t nsp_product_price(const nsp_search *search, const nsp_starts *starts);

/** The price must be less than SIZE_MAX, and there must be a start. Makes no `targets` if the nodes
 *  turn out far more than the price, as when each of many states has terms of its own. */
nsp_status nsp_product_build(const nsp_search *search, const nsp_starts *starts, size_t price,
                             nsp_product *product);

void nsp_product_free(nsp_product *product);

/** Replaces `positions` by those of the terms at which a match may start. */
nsp_status nsp_product_starts(nsp_heap *heap, const nsp_product *product, nsp_id_vector *positions);

/** What one thread searches in. The pool is for the product's nodes. */
typedef struct {
    nsp_mark_pool pool;
    nsp_marks visited;
    size_t work; /* of the last search */
} nsp_product_room;

nsp_status nsp_product_search(const nsp_product *product, uint32_t position,
                              nsp_product_room *room);

/** Counts the answers of the last search. `ends`, unless NULL, has room for all that it visited. */
size_t nsp_product_answers(const nsp_product *product, const nsp_product_room *room, nsp_id *ends);

#endif

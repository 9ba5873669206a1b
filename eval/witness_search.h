/* Shortest paths from one term, as the triples that they walk.
 *
 * A breadth-first search over pairs of a term and a state, in which each pair remembers where it
 * came from. A `self` step costs nothing, and any other step or jump one triple. The search goes
 * only as far as the ends that are asked for, and all of them share it. */
#ifndef NSP_EVAL_WITNESS_SEARCH_H
#define NSP_EVAL_WITNESS_SEARCH_H

#include "eval/evaluator.h"
#include "index/image.h"

/** Finds the term that completes the triple of a jump from `term`, which has passed its test. */
typedef nsp_status (*nsp_jump_completer)(void *user, const nsp_nre *jump, nsp_id term,
                                         nsp_id *third);

typedef struct nsp_witness_search nsp_witness_search;

/** With `inverse`, searches start where the matches of `nre` end. */
nsp_status nsp_witness_search_new(nsp_evaluator *evaluator, const nsp_nre *nre, bool inverse,
                                  nsp_jump_completer complete, void *user,
                                  nsp_witness_search **search);

/** Finds a shortest path between two terms that the expression connects, and counts its triples.
 *  While `start` stays the same, all calls together cost O(|G|·|e|). A term that the graph lacks
 *  has the empty path. After a failure the search is of no more use. */
nsp_status nsp_witness_search_find(nsp_witness_search *search, nsp_id start, nsp_id end,
                                   size_t *length);

/** Writes the triples of the path that was last found, in the order of the expression. */
nsp_status nsp_witness_search_triples(nsp_witness_search *search, nsp_triple *triples);

#endif

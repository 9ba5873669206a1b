/* The pairs of terms that a path connects, with either end known or not. */
#ifndef NSP_EVAL_PAIRS_H
#define NSP_EVAL_PAIRS_H

#include "eval/evaluator.h"
#include "index/matches.h"

enum { NSP_MORE_THAN_BOTH_ENDS = 3 };

/** An expression, and which terms outside the graph it matches with themselves. */
typedef struct {
    const nsp_nre *nre;
    bool nodes_only;   /* its ends are subjects and objects, not all terms of the graph */
    nsp_ids outsiders; /* sorted: terms that cannot be ends, and yet match themselves */
    /* Any other such term matches itself if the pattern has a constant at this many ends: 1, as for
     * `p*`; 2, as for `p* / q*`; or NSP_MORE_THAN_BOTH_ENDS. */
    unsigned ends_needed;
} nsp_route;

/** What the pattern around the path says of its ends. */
typedef struct {
    nsp_id from, to;  /* constants, or NSP_NO_ID */
    bool same;        /* they are one variable */
    unsigned written; /* how many are constants, or count as such */
} nsp_ends;

typedef struct nsp_pairs nsp_pairs;

/** What `route` points to must last as long as the evaluator. */
nsp_status nsp_pairs_new(nsp_evaluator *evaluator, const nsp_route *route, nsp_ends ends,
                         nsp_pairs **pairs);

/** Starts on the pairs between the pattern's subject and object, which may be any terms. The
 *  predicate is just copied into the matches. */
nsp_status nsp_pairs_open(nsp_pairs *pairs, nsp_key pattern);

/** Adds pairs, each once, until they fill `matches` or run out. The same columns must be asked for
 *  until the next opening. */
nsp_status nsp_pairs_fill(nsp_pairs *pairs, nsp_matches *matches);

/** With one end constant: lists the places of those `terms` that match as the other. */
nsp_status nsp_pairs_sift(nsp_pairs *pairs, nsp_ids terms, uint32_t *places, size_t *count);

/** Gives back the memory of the searches, until the next opening. */
void nsp_pairs_rest(nsp_pairs *pairs);

#endif

/* The answers of a bare path, one at a time, each with a shortest path of triples.
 *
 * The answers come from an ordinary run, so they are the same as without witnesses. One search can
 * only serve those that share an end. So where no end is known, the run is made again for each
 * term that may start a match, with that term as a given value. */
#ifndef NSP_QUERY_WITNESSES_H
#define NSP_QUERY_WITNESSES_H

#include "query/run.h"

typedef struct nsp_witnesses nsp_witnesses;

/** The variables to plan the run with, for a tree from nsp_parse_path of which the host binds
 *  `given`. The result points into one of the two. */
nsp_vars nsp_witnesses_given(const nsp_tree *tree, nsp_vars given);

/** Starts a run that is planned so. `terms` has one for each of the host's `given`. The witnesses
 *  last until the run rests or is freed. */
nsp_status nsp_witnesses_start(nsp_run *run, nsp_vars given, const nsp_term *terms,
                               nsp_witnesses **witnesses);

typedef struct {
    const nsp_batch *batch; /* NULL after the last answer */
    size_t row;
    size_t length; /* of its witness */
} nsp_witnessed_row;

nsp_status nsp_witnesses_next(nsp_witnesses *witnesses, nsp_witnessed_row *answer);

/** The triples of the latest answer's witness, good until the next. They are listed when first
 *  asked for. */
nsp_status nsp_witnesses_triples(nsp_witnesses *witnesses, const nsp_triple **triples);

#endif

/* The parts of the closure that lie before and behind a triple, found without the rest of it.
 * They include generalised triples. */
#ifndef NSP_UPDATE_RDFS_TRACER_H
#define NSP_UPDATE_RDFS_TRACER_H

#include "rdfs/prover.h"

/** Start with zeroes and a prover. Each call replaces what `found` holds. */
typedef struct {
    nsp_prover *prover;
    nsp_triple_vector found;

    nsp_inferences inferences;
    nsp_triple_set goals, met;
    nsp_triple_vector stored, premises;
} nsp_tracer;

/** The triples of the closure that lead to `triple` without transitivity, itself included. */
nsp_status nsp_trace_causes(nsp_tracer *tracer, nsp_triple triple);

/** The triples of the closure that match `pattern`; in a hierarchy, the nearest first. */
nsp_status nsp_trace_matches(nsp_tracer *tracer, nsp_triple pattern);

/** What one of `rules` concludes with `triple` as its main premise, or as its link if it is one.
 *  The same conclusion may come more than once. */
nsp_status nsp_trace_consequences(nsp_tracer *tracer, nsp_triple triple, unsigned rules);

void nsp_tracer_free(nsp_tracer *tracer);

#endif

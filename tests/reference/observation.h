/* What the engine did with a request, as a caller of nsparql.h sees it. */
#ifndef TESTS_REFERENCE_OBSERVATION_H
#define TESTS_REFERENCE_OBSERVATION_H

#include "tests/reference/semantics.h"
#include "tests/reference/tree.h"

typedef struct {
    nsp_status status;
    const char *message, *excerpt; /* of the error */
    uint64_t removed_count, added_count;
    ref_rows removed, added; /* the quads that a dry run lists, sorted */
    ref_rows warned;         /* the triples that are said to be still entailed, sorted */
    ref_rows dataset;        /* afterwards */
} ref_observation;

typedef struct {
    const ref_operation *operations;
    ref_meaning meaning;
    nsp_forced forced;
    bool is_dry;
} ref_run;

ref_observation ref_observe(ref_pool *pool, nsp_db *db, ref_run run);

/** The triples that are written out in a line of a message, in their order. */
ref_rows ref_triples_named(ref_pool *pool, const char *line);

#endif

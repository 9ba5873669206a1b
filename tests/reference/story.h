/* Seeded random sequences of updates. */
#ifndef TESTS_REFERENCE_STORY_H
#define TESTS_REFERENCE_STORY_H

#include "tests/reference/random_graph.h"
#include "tests/reference/semantics.h"
#include "tests/reference/tree.h"

/** A request, and what follows it. */
typedef struct ref_request {
    ref_operation *operations;
    ref_meaning meaning;
    bool merges;            /* as it commits */
    bool compacts, reopens; /* afterwards */
    ref_case query;         /* without quads */
    struct ref_request *next;
} ref_request;

typedef struct {
    ref_rows quads; /* loaded first */
    ref_request *requests;
    nsp_forced forced;
    const char *store; /* the file, if it is on disk */
    bool on_disk;
} ref_story;

/** Most of its requests have the meaning `usual`, and the rest any. */
ref_story ref_random_story(ref_pool *pool, uint64_t seed, ref_meaning usual);

#endif

/* Seeded random terms and graphs. */
#ifndef TESTS_REFERENCE_RANDOM_GRAPH_H
#define TESTS_REFERENCE_RANDOM_GRAPH_H

#include "tests/reference/rows.h"

/** Where the five RDFS terms may stand. */
typedef enum {
    REF_AS_PREDICATES,
    REF_WITHOUT_FEEDBACK, /* anywhere, so long as ref_feeds_back is false */
    REF_ANYWHERE
} ref_vocabulary_use;

/** The IRIs are numbered: properties first, then classes, then individuals. Now and then a term
 *  is drawn for a role that is not its own. */
typedef struct {
    ref_pool *pool;
    uint64_t seed;
    ref_vocabulary_use vocabulary;
    bool all_words; /* the rest of the RDFS vocabulary occurs too */
    uint32_t properties, classes, individuals;
    uint32_t neighbourhood; /* most edges stay within a run of this many individuals */
    bool has_ring;          /* the first property leads through all individuals, and perhaps back */
    bool has_hubs;          /* many edges start or end at one of two individuals */
    uint32_t schema_triples, data_triples;
} ref_random;

/** Settings for a graph of a few triples, or of about `individuals` nodes. Half of all graphs
 *  have the RDFS terms as subjects and objects. */
ref_random ref_small_world(ref_pool *pool, uint64_t seed);
ref_random ref_large_world(ref_pool *pool, uint64_t seed, uint32_t individuals);

uint32_t ref_below(ref_random *random, uint32_t bound);
bool ref_chance(ref_random *random, uint32_t percent);

/** An IRI that graphs are likely to have as a predicate. */
ref_term ref_random_predicate(ref_random *random);

ref_term ref_random_class(ref_random *random);

/** Any term. It may be one that no graph has. */
ref_term ref_random_term(ref_random *random);

/** An IRI that no graph has. */
ref_term ref_absent_iri(const ref_random *random);

/** Legal triples, which may repeat. */
ref_rows ref_random_graph(ref_random *random);

/** The number of rounds for a property test: `usual`, or a fifth under the sanitizers, times
 *  NSPARQL_TEST_ROUNDS if that is set. */
uint64_t ref_rounds(uint64_t usual);

/** The seed of the first round: NSPARQL_TEST_SEED, or 0. Each round takes the next. */
uint64_t ref_first_seed(void);

#endif

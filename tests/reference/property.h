/* Property tests: the engine, through nsparql.h and with its strategies forced at random, against
 * the reference. In a third of the rounds the graph is reached through changes.
 *
 * A failure prints its seed, and the graph and the query after shrinking. In the environment,
 * NSPARQL_TEST_ROUNDS multiplies the number of rounds, NSPARQL_TEST_SEED is the first seed, and
 * NSPARQL_TEST_TRACE prints each case before it runs, which finds one that crashes. */
#ifndef TESTS_REFERENCE_PROPERTY_H
#define TESTS_REFERENCE_PROPERTY_H

#include "tests/reference/random_graph.h"
#include "tests/reference/tree.h"

typedef struct {
    const char *name;
    void (*make_query)(ref_random *random, ref_case *test); /* the case has its graph */
    uint32_t rounds;
    nsp_entailment entailment;
    uint32_t nodes;                     /* about so many, or 0 for graphs of a few triples */
    void (*adjust)(ref_random *random); /* unless NULL, changes the settings for the graph */
} ref_property;

/** Runs each property as a cmocka test, and returns the number that failed. A property also fails
 *  if too few of its cases have a row, since then it would show little. */
int ref_check_properties(const ref_property *properties, size_t count);

#endif

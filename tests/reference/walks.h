/* Paths as the walks that they allow, triple by triple. */
#ifndef TESTS_REFERENCE_WALKS_H
#define TESTS_REFERENCE_WALKS_H

#include "tests/reference/tree.h"

/** The path with each step's `values` set to the triples of `graph` that it may take. */
ref_node *ref_walks_in(ref_rows graph, const ref_node *path);

/** The same for the paper's translation of the path, where the RDFS terms are only predicates of
 *  `stored`. A step onto or off a predicate may also take a triple that the rules derive for it. */
ref_node *ref_translated_walks_in(ref_rows stored, ref_rows closure, const ref_node *path);

/** Whether the walk that takes just `triples`, in their order, leads from one term to the other. */
bool ref_is_walk(const ref_node *walks, ref_term from, ref_rows triples, ref_term to);

/** Whether one of fewer than `length` triples does. */
bool ref_has_shorter_walk(const ref_node *walks, ref_pool *pool, ref_term from, size_t length,
                          ref_term to);

#endif

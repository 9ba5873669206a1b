/* Short ways to drive the engine through nsparql.h. Each fails the test on an error. */
#ifndef TESTS_SUPPORT_ENGINE_H
#define TESTS_SUPPORT_ENGINE_H

#include <stdio.h>

#include "tests/support/test.h"

#define PLAIN NSP_ENTAIL_NONE
#define RDFS NSP_ENTAIL_RDFS
#define RDFS_FULL NSP_ENTAIL_RDFS_FULL
#define MEGABYTES(count) ((size_t)(count) << 20)

/** Turtle and TriG here may use `:`, `rdf:`, `rdfs:` and `xsd:`, and so may queries after them. */
void load_turtle(nsp_db *db, const char *turtle);
nsp_db *open_turtle(const char *turtle);

/** Loads the Turtle that `write` writes for each number below `count`. It returns as fprintf. */
void load_generated(nsp_db *db, size_t count, int (*write)(FILE *turtle, size_t number));

void load_file(nsp_db *db, const char *path);

uint64_t triples_in(nsp_db *db);

/** Indexes the data, and allows queries `bytes` of memory beyond it. */
void allow_memory(nsp_db *db, size_t bytes);

nsp_query *prepare_query(nsp_db *db, nsp_entailment entailment, const char *text);

/** The same with all options, which may force strategies. */
nsp_query *prepare_with(nsp_db *db, const nsp_options *options, const char *text);

/** Runs the query to its end. */
size_t count_remaining(nsp_query *query);
size_t count_rows(nsp_db *db, nsp_entailment entailment, const char *text);

/** Runs the query to its end and compares its sorted rows with a text such as `a "v", b -`.
 *  An IRI is its local name, a blank node `_`, an unbound term `-`, and a row of none `yes`. */
void assert_remaining(nsp_query *query, const char *expected);
void assert_rows(nsp_db *db, nsp_entailment entailment, const char *text, const char *expected);

#endif

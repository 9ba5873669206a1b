/* Short ways to import, check and export. Each fails the test on an error. */
#ifndef TESTS_RELATIONAL_GRAPHS_H
#define TESTS_RELATIONAL_GRAPHS_H

#include "tests/relational/contents.h"
#include "tests/support/engine.h"

/** The base of W3C's cases, and of every import here. */
#define BASE "http://example.com/base/"

nsp_db *import_data(const sql_db *db);

/** With the schema, and the dependency unless that is NULL. */
nsp_db *import_graph(const sql_db *db, const char *dependency);

/** Compares up to the names of blank nodes, and closes both. */
void assert_same_graphs(nsp_db *expected, nsp_db *given);

/** The same for the data of `db` and Turtle, whose IRIs may be relative to BASE. */
void assert_maps_to(const sql_db *db, const char *turtle);

/** The first violation's message, or NULL. */
const char *violation_in(nsp_db *graph, nsp_entailment entailment);

/** Exports into the emptied COPY of a dialect, which must take every triple. */
sql_db *export_graph(nsp_db *graph, sql_dialect dialect);

/** The graph of `db` passes the check, plain and under both regimes; it is exported as the same
 *  database; and that is imported as the same graph. */
void assert_round_trip(sql_db *db);

/** Runs nsparql, which must succeed, with its output in a file. */
void run_into(const char *file, const char *const *arguments);

/** Checks the exit status and a part of either output, and frees the command. */
void assert_says(command ended, int status, const char *part);

#endif

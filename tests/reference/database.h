/* Passing the reference's rows to the engine. Each function fails the test on an error. */
#ifndef TESTS_REFERENCE_DATABASE_H
#define TESTS_REFERENCE_DATABASE_H

#include "tests/reference/random_graph.h"
#include "tests/reference/tree.h"

/** A third of the time all is left to the engine. Else each strategy is forced on, off or not. */
nsp_forced ref_random_strategies(ref_random *random);

/** The same strategies, but for the merging of changes. */
nsp_forced ref_with_merging(nsp_forced forced, bool merges);

nsp_options *ref_new_options(nsp_entailment entailment, nsp_forced forced);

void ref_add_quads(nsp_db *db, ref_rows quads);

/** Binds variable n to the term at place n. The status is that of nsp_bind. */
nsp_status ref_bind(nsp_query *query, ref_row solution);

/** The terms of the current row, from column `first` on. */
ref_row ref_current_row(nsp_query *query, size_t first);

/** What `db` stores, with marks. */
ref_rows ref_read_dataset(ref_pool *pool, nsp_db *db);

#endif

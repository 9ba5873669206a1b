/* Changing a hundredth of a store, as use would. */
#ifndef BENCH_CHANGES_CHURN_H
#define BENCH_CHANGES_CHURN_H

#include "nsparql.h"

typedef struct {
    uint64_t triples; /* before */
    uint64_t removed, added;
} churn;

/** Changes the default graph in many requests, and dies if they lead to a merge. Half of the
 *  changes remove random triples. The rest add twins of random subjects: new terms with the same
 *  edges out, but new strings, and one of the same edges in. Blank nodes are left alone. */
churn change_a_hundredth(const char *store);

/** Makes the same changes to `db`, which has the triples of the merged `store`. */
churn change_copy(nsp_db *db, const char *store);

#endif

/* One case, run by the engine and by the reference. */
#ifndef TESTS_REFERENCE_VERDICT_H
#define TESTS_REFERENCE_VERDICT_H

#include "tests/reference/tree.h"

typedef enum {
    REF_UNDECIDED, /* the reference has no answer */
    REF_AGREE_ON_NOTHING,
    REF_AGREE,
    REF_DIFFER,
    REF_REFUSED, /* the engine did not prepare the query */
    REF_FAILED   /* it gave an error while running */
} ref_verdict;

/** `db` holds the case's quads already, or is NULL. With `report`, prints how the two differ. */
ref_verdict ref_judge(nsp_db *db, const ref_case *test, bool report);

#endif

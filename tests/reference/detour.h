/* Reaching a dataset the long way round, so that queries run on changes that are not merged. */
#ifndef TESTS_REFERENCE_DETOUR_H
#define TESTS_REFERENCE_DETOUR_H

#include "tests/reference/tree.h"

/** Loads other quads into the empty `db`, and changes them in a few stages into those of `test`.
 *  With `report`, prints each change. */
void ref_take_detour(nsp_db *db, const ref_case *test, bool report);

#endif

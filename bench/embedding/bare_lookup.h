/* The floor for a prepared lookup. Of all the benchmarks, this alone looks inside the library. */
#ifndef BENCH_EMBEDDING_BARE_LOOKUP_H
#define BENCH_EMBEDDING_BARE_LOOKUP_H

#include "nsparql.h"

/** Finds each term in the dictionary, and then the slice of the index with its objects under
 *  `predicate`, or else its subjects. Returns the slices' total length. */
uint64_t look_up_bare(nsp_db *db, const char *predicate, bool is_forward, const nsp_term *terms,
                      size_t count);

#endif

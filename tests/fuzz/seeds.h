/* The inputs that fuzzing starts from. They are made from the tests' own sources and data. */
#ifndef TESTS_FUZZ_SEEDS_H
#define TESTS_FUZZ_SEEDS_H

#include "tests/fuzz/fuzz.h"

typedef int (*fuzz_target)(const uint8_t *data, size_t size);

/** Each passes its target's seeds to `take`, and returns how many there were. */
size_t fuzz_query_seeds(fuzz_target take);
size_t fuzz_reader_seeds(fuzz_target take);
size_t fuzz_store_seeds(fuzz_target take);

#endif

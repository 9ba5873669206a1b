#include "base/hash.h"

/* Compiled in: there is then one shared library fewer to load at start-up. */
#define XXH_INLINE_ALL
#include <xxhash.h>

uint64_t nsp_hash_bytes(const void *bytes, size_t length, uint64_t seed)
{
    return XXH3_64bits_withSeed(length > 0 ? bytes : "", length, seed);
}

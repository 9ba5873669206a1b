/* Hashing, by xxHash. Stores keep these hashes, so they can never change. */
#ifndef NSP_BASE_HASH_H
#define NSP_BASE_HASH_H

#include "base/common.h"

uint64_t nsp_hash_bytes(const void *bytes, size_t length, uint64_t seed);

/** Folds a number into `hash`. The high bits of the result are the best mixed. */
static inline uint64_t nsp_hash_number(uint64_t hash, uint64_t number)
{
    return ((hash << 26 | hash >> 38) ^ number) * 0x9E3779B97F4A7C15U;
}

#endif

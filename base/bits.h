/* Bit sets, as plain arrays of words. */
#ifndef NSP_BASE_BITS_H
#define NSP_BASE_BITS_H

#include "base/common.h"

typedef uint64_t nsp_word;
enum { NSP_WORD_BITS = 64 };

/** Enough words for the bits below `bits`, and never none. */
static inline size_t nsp_words_for(size_t bits)
{
    return bits / NSP_WORD_BITS + 1;
}

static inline bool nsp_bit_test(const nsp_word *words, size_t bit)
{
    return (words[bit / NSP_WORD_BITS] >> (bit % NSP_WORD_BITS) & 1) != 0;
}

static inline void nsp_bit_set(nsp_word *words, size_t bit)
{
    words[bit / NSP_WORD_BITS] |= (nsp_word)1 << (bit % NSP_WORD_BITS);
}

static inline void nsp_bit_clear(nsp_word *words, size_t bit)
{
    words[bit / NSP_WORD_BITS] &= ~((nsp_word)1 << (bit % NSP_WORD_BITS));
}

/** Sets the bit, and tells whether it was clear. Free of branches. */
static inline bool nsp_bit_claim(nsp_word *words, size_t bit)
{
    const bool was_clear = !nsp_bit_test(words, bit);
    nsp_bit_set(words, bit);
    return was_clear;
}

enum { NSP_WORD_LIST_SLACK = 8 };

/** Writes `first` plus the place of each bit that is set, and returns how many there are. It may
 *  fill the room up to the next multiple of NSP_WORD_LIST_SLACK numbers. */
static inline size_t nsp_word_list(nsp_word word, uint32_t first, uint32_t *room)
{
    const size_t count = (size_t)__builtin_popcountll(word);
    const nsp_word last = (nsp_word)1 << (NSP_WORD_BITS - 1);
    /* Several at a time, which spares most of the branches that depend on the count. */
    for (; word != 0; room += NSP_WORD_LIST_SLACK)
        for (size_t i = 0; i < NSP_WORD_LIST_SLACK; i++, word &= word - 1)
            room[i] = first + (uint32_t)__builtin_ctzll(word | last);
    return count;
}

#endif

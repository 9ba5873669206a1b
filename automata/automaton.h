/* An expression as a frozen automaton, of a size linear in the expression's.
 * Nested tests are labels here; each gets an automaton of its own when it is evaluated. */
#ifndef NSP_AUTOMATA_AUTOMATON_H
#define NSP_AUTOMATA_AUTOMATON_H

#include "automata/nre.h"

/** A step or a jump with a direction: twice its number in the pool, plus one if it is inverse. */
typedef uint32_t nsp_label;

static inline nsp_label nsp_label_of(const nsp_nre *leaf, bool inverse)
{
    return 2 * leaf->number + (inverse && !nsp_nre_is_self(leaf));
}

static inline const nsp_nre *nsp_label_leaf(const nsp_nre_pool *pool, nsp_label label)
{
    return pool->made.items[label / 2];
}

static inline bool nsp_label_is_inverse(nsp_label label)
{
    return label % 2 != 0;
}

typedef struct {
    uint32_t from;
    nsp_label label;
    uint32_t to;
} nsp_transition;

/** It has one start and one accepting state, which may be the same. */
typedef struct {
    size_t state_count;
    uint32_t start, accept;
    const nsp_transition *transitions; /* sorted by their source */
    size_t transition_count;
} nsp_automaton;

/** Builds the automaton of `nre`, or of its inverse, in the pool's arena. */
nsp_status nsp_automaton_build(nsp_nre_pool *pool, const nsp_nre *nre, bool inverse,
                               nsp_automaton *automaton);

/** Turns every transition round. The states keep their numbers, so a search on the result can meet
 *  one on the original. To search on its own, the automaton of the inverse is usually better. */
nsp_status nsp_automaton_flip(nsp_nre_pool *pool, const nsp_automaton *automaton,
                              nsp_automaton *flipped);

#endif

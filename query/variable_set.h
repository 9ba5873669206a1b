/* Sets of a query's variables. They are values: an operation makes a new one, in an arena.
 * After a failure the operations give a spare set of no meaning, and `status` tells. */
#ifndef NSP_QUERY_VARIABLE_SET_H
#define NSP_QUERY_VARIABLE_SET_H

#include "base/arena.h"
#include "base/bits.h"
#include "parser/tree.h"

typedef const nsp_word *nsp_set;

typedef struct {
    const nsp_var *items;
    size_t count;
} nsp_vars;

typedef struct {
    nsp_arena *arena;
    size_t variable_count, words;
    nsp_set empty;
    nsp_word *spare;
    nsp_status status;
} nsp_sets;

nsp_status nsp_sets_init(nsp_sets *sets, nsp_arena *arena, size_t variable_count);

/** An empty set or a copy, for the caller to change before it is shared. */
nsp_word *nsp_set_new(nsp_sets *sets);
nsp_word *nsp_set_copy(nsp_sets *sets, nsp_set set);
void nsp_set_add_all(const nsp_sets *sets, nsp_word *set, nsp_set more);

nsp_set nsp_set_of(nsp_sets *sets, nsp_vars variables);
nsp_set nsp_set_of_one(nsp_sets *sets, nsp_var variable);
nsp_set nsp_set_with(nsp_sets *sets, nsp_set set, nsp_var variable);
nsp_set nsp_set_union(nsp_sets *sets, nsp_set a, nsp_set b);
nsp_set nsp_set_common(nsp_sets *sets, nsp_set a, nsp_set b);
nsp_set nsp_set_without(nsp_sets *sets, nsp_set a, nsp_set b);

/** Whether every variable that is in both `a` and `b` is also in `c`. */
bool nsp_sets_overlap_only_in(const nsp_sets *sets, nsp_set a, nsp_set b, nsp_set c);

static inline bool nsp_sets_overlap(const nsp_sets *sets, nsp_set a, nsp_set b)
{
    return !nsp_sets_overlap_only_in(sets, a, b, sets->empty);
}

/** The members, in ascending order. */
nsp_vars nsp_set_list(nsp_sets *sets, nsp_set set);

#endif

/* A fully local id that would merge two nodes of a sketch (Definition 12). */
#ifndef NSP_RELATIONAL_NORMAL_CANDIDATE_H
#define NSP_RELATIONAL_NORMAL_CANDIDATE_H

#include "relational/normal/chase.h"

/** Two leaders that reach the same node by the same role. */
typedef struct {
    nsp_vertex first, second;
    nsp_symbol role;
    nsp_vertex value;
} nsp_sharing;

/** In the order in which they are given up. */
typedef enum { NSP_ROLE_TEST, NSP_VALUE_TEST, NSP_BRANCH, NSP_CLASS_TEST } nsp_part_kind;

typedef struct {
    nsp_part_kind kind;
    nsp_symbol symbol;
    bool is_kept;
} nsp_id_part;

/** Start with `(nsp_candidate){.trial.sketch.tbox = tbox, .arena.heap = heap}`. */
typedef struct {
    NSP_VECTOR(nsp_id_part) parts; /* the root's tests; then each branch, and its value's tests */
    nsp_id_vector choices;         /* scratch */
    nsp_arena arena;               /* scratch */
    nsp_chase trial;
} nsp_candidate;

void nsp_candidate_free(nsp_candidate *candidate);

/** Makes it the weakest such id, from all that the two nodes share, and tells whether the TBox
 *  entails it. If not, it entails none. */
nsp_status nsp_candidate_try(nsp_candidate *candidate, nsp_sketch *sketch,
                             const nsp_sharing *sharings, size_t count, bool *is_entailed);

/** Strips an entailed one of every part that it stays entailed without, and makes a rule of it in
 *  the arena. For each part that remains, this takes chases logarithmic in the number of parts. */
nsp_status nsp_candidate_finish(nsp_candidate *candidate, nsp_arena *arena, nsp_rule *rule);

#endif

/* Finding where a graph violates a constraint. The world is closed, and different terms are
 * different things. No check compares all pairs: each sorts and merges what it reads. */
#ifndef NSP_RELATIONAL_CHECK_CHECK_H
#define NSP_RELATIONAL_CHECK_CHECK_H

#include "relational/constraints/wording.h"

enum { NSP_MOST_WITNESSES = 3 };

/** Each with its witnesses. */
typedef enum {
    NSP_TWO_VALUES,  /* a term, and two values where it may have one */
    NSP_NO_VALUE,    /* a holder */
    NSP_IN_BOTH,     /* a term, or the two ends of a pair */
    NSP_NOT_UNIQUE,  /* two holders */
    NSP_NO_PARENT,   /* a holder */
    NSP_WRONG_LINK,  /* a holder, and where its link leads */
    NSP_IDLE_LINK,   /* the same, where it lacks a value and so has no parent */
    NSP_NO_PARTNER,  /* a holder */
    NSP_ONE_WAY_ONLY /* a holder, and a value that one of the two paths does not give it */
} nsp_violation_kind;

typedef struct {
    nsp_violation_kind kind;
    nsp_id witnesses[NSP_MOST_WITNESSES]; /* NSP_NO_ID after the last */
    uint32_t branches[2];                 /* of the constraint's tree, where the kind has any */
    size_t first_value, value_count;      /* those that are shared, or that no parent has */
} nsp_violation;

/** Zeroed, there are none. */
typedef struct {
    NSP_VECTOR(nsp_violation) list;
    nsp_id_vector values;
} nsp_violations;

/** Replaces `found` by the constraint's violations. */
nsp_status nsp_check(nsp_world *world, const nsp_constraint *constraint, nsp_violations *found);

void nsp_violations_free(nsp_violations *found);

/** One line without its end: the constraint, and what is wrong with the witnesses. */
void nsp_word_violation(nsp_wording *wording, const nsp_constraint *constraint,
                        const nsp_violations *found, size_t position);

/** NSP_ERR_REFUSED, which describes a violation, unless all the constraints hold. */
nsp_status nsp_require_constraints(nsp_world *world, const nsp_constraints *constraints);

#endif

/* The chase of Definition 10: merging the nodes of a sketch that a rule says are the same. */
#ifndef NSP_RELATIONAL_NORMAL_CHASE_H
#define NSP_RELATIONAL_NORMAL_CHASE_H

#include "relational/normal/sketch.h"

/** What a chase reasons with, beside disjointness and the inclusions that ask for no value. */
typedef enum {
    NSP_BY_EVERYTHING,
    NSP_BY_LOCAL_RULES, /* everything but the rules that are not fully local */
    NSP_BY_SHOWN_RULES  /* the local rules that are neither assumed nor dropped, and no demands */
} nsp_premises;

/** Start with `(nsp_chase){.sketch.tbox = tbox}`. */
typedef struct {
    nsp_sketch sketch;
    nsp_premises premises;
    nsp_map is_on_agenda;              /* for each rule that takes part */
    nsp_id_vector agenda, wide_agenda; /* those that may match anew */
    nsp_map movers;                    /* for each property, a list of those that move along it */
    nsp_lists lists;
    nsp_arcs matches, moves;
} nsp_chase;

void nsp_chase_free(nsp_chase *chase);

/** Chases the rule's characteristic graph. The rule follows from the premises if its roots get
 *  merged, which ends the chase, or else if a disjointness is violated (Proposition 4). */
nsp_status nsp_chase_prove(nsp_chase *chase, const nsp_rule *rule, nsp_premises premises,
                           bool *follows);

/** Goes on with one that fell short, after the TBox has got a rule. */
nsp_status nsp_chase_resume(nsp_chase *chase, size_t new_rule, bool *follows);

#endif

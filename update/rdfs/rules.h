/* One application of a rule, forwards or backwards.
 *
 * A rule's schema premise is always a link (see facts.h), which leaves one main premise. So every
 * entailed triple ends a chain of such inferences that starts at a single stored triple. */
#ifndef NSP_UPDATE_RDFS_RULES_H
#define NSP_UPDATE_RDFS_RULES_H

#include "update/rdfs/facts.h"

/** Each is a bit, so that a sum of them is a set of rules. */
typedef enum {
    NSP_RULE_SUBPROPERTY = 1,
    NSP_RULE_SUBCLASS = 2,
    NSP_RULE_DOMAIN = 4,
    NSP_RULE_RANGE = 8,
    NSP_RULE_REFLEXIVE = 16, /* has no link */
    /* Transitivity, twice; either is complete. */
    NSP_RULE_LINK_BEFORE = 32,
    NSP_RULE_LINK_AFTER = 64 /* forwards only */
} nsp_rule;

enum {
    NSP_RULES_BUT_TRANSITIVITY = NSP_RULE_LINK_BEFORE - 1,
    NSP_RULES_COMPLETE = NSP_RULES_BUT_TRANSITIVITY | NSP_RULE_LINK_BEFORE
};

typedef struct {
    nsp_triple triple; /* the conclusion, or going backwards the main premise */
    nsp_triple link;
    nsp_rule rule;
} nsp_inference;

/** A zeroed list is empty. Each call below replaces what it holds. */
typedef struct {
    NSP_VECTOR(nsp_inference) list;
    nsp_triple_vector links; /* scratch */
} nsp_inferences;

/** What follows from `premise`. An end that is NSP_ANY stands for some term, and is passed on. */
nsp_status nsp_infer_forwards(const nsp_facts *facts, nsp_triple premise, unsigned rules,
                              nsp_inferences *found);

/** The patterns whose matches give a match of `goal`. Transitivity is left out where the goal has
 *  an open end, as some match then needs none. */
nsp_status nsp_infer_backwards(const nsp_facts *facts, nsp_triple goal, unsigned rules,
                               nsp_inferences *found);

/** Adds the inferred triples to `set`, and polls the task. */
nsp_status nsp_inferences_collect(nsp_task *task, const nsp_inferences *inferences,
                                  nsp_triple_set *set);

void nsp_inferences_free(nsp_inferences *inferences);

#endif

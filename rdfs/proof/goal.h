/* What a search for a proof asks for, and what a rule asks for in turn. */
#ifndef NSP_RDFS_PROOF_GOAL_H
#define NSP_RDFS_PROOF_GOAL_H

#include "rdfs/proof/calculus.h"

/* The open positions of a goal. No term has these ids. */
#define NSP_SOME ((nsp_id)NSP_NO_ID)  /* one term will do, whichever it is */
#define NSP_EACH ((nsp_id)UINT32_MAX) /* each term that fits is wanted */

/** Asks for a triple that fits the pattern, for each choice of terms at its NSP_EACH. */
typedef struct {
    nsp_key pattern;
    /* Asks for single steps up or down a hierarchy, not for what transitivity or reflexivity give.
     * That loses no proof and lengthens none, and keeps a chain's cost linear. */
    bool is_link;
} nsp_goal;

static inline bool nsp_is_open(nsp_id term)
{
    return term == NSP_SOME || term == NSP_EACH;
}

static inline bool nsp_pattern_has(nsp_key pattern, nsp_id term)
{
    return pattern.at[NSP_SUBJECT] == term || pattern.at[NSP_PREDICATE] == term ||
           pattern.at[NSP_OBJECT] == term;
}

/** A rule, as it is used for a goal. */
typedef struct {
    const nsp_named_rule *rule;
    nsp_key pattern; /* the goal's */
    nsp_valuation values;
    size_t first; /* the premise to begin with */
} nsp_rule_use;

/** False if the rule cannot be the last step of a shortest proof for the goal. */
bool nsp_rule_use_begin(nsp_rule_use *use, const nsp_named_rule *rule, nsp_goal goal,
                        const nsp_valuation *vocabulary);

/** Which of the rule's premises comes after `proved` others. */
static inline size_t nsp_rule_use_turn(const nsp_rule_use *use, size_t proved)
{
    return use->first ^ proved;
}

/** The goal for that premise, once the others have been accepted. */
nsp_goal nsp_rule_use_subgoal(const nsp_rule_use *use, size_t proved);

/** Takes a triple that answers that goal. */
void nsp_rule_use_accept(nsp_rule_use *use, size_t proved, nsp_triple triple);

/** What follows, once all premises have been accepted. */
nsp_triple nsp_rule_use_conclusion(const nsp_rule_use *use);

#endif

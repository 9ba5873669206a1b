#include "rdfs/proof/goal.h"

static bool is_variable(size_t symbol)
{
    return symbol >= NSP_FIRST_VARIABLE;
}

static bool mentions(nsp_formula formula, size_t symbol)
{
    return formula.at[NSP_SUBJECT] == symbol || formula.at[NSP_PREDICATE] == symbol ||
           formula.at[NSP_OBJECT] == symbol;
}

static bool unify(nsp_valuation *values, nsp_formula formula, nsp_key pattern)
{
    for (size_t i = 0; i < NSP_POSITIONS; i++) {
        nsp_id *const value = &values->of[formula.at[i]];
        if (nsp_is_open(pattern.at[i]))
            continue;
        if (*value != NSP_NO_ID && *value != pattern.at[i])
            return false;
        *value = pattern.at[i];
    }
    return true;
}

/* Whether whatever the rule gives for the goal, other rules give in no more steps. */
static bool is_needless(const nsp_named_rule *rule, nsp_goal goal, const nsp_valuation *vocabulary)
{
    const nsp_id *const at = goal.pattern.at;
    if (nsp_is_open(at[NSP_PREDICATE]))
        return true;
    /* Being a resource takes no search through all classes. */
    if (at[NSP_PREDICATE] == NSP_ID_TYPE && at[NSP_OBJECT] != NSP_SOME &&
        at[NSP_OBJECT] == vocabulary->of[NSP_SYMBOL_RESOURCE])
        return rule->conclusion.at[NSP_OBJECT] != NSP_SYMBOL_RESOURCE;
    switch (rule->kind) {
    case NSP_INHERITS_TYPE:
        return at[NSP_OBJECT] == NSP_SOME;
    case NSP_TRANSITIVE:
        return goal.is_link || nsp_pattern_has(goal.pattern, NSP_SOME);
    case NSP_REFLEXIVE:
        return goal.is_link;
    default:
        return false;
    }
}

static bool has_known_end(const nsp_rule_use *use, size_t premise)
{
    const nsp_formula formula = use->rule->premises[premise];
    return use->values.of[formula.at[NSP_SUBJECT]] != NSP_NO_ID ||
           use->values.of[formula.at[NSP_OBJECT]] != NSP_NO_ID;
}

bool nsp_rule_use_begin(nsp_rule_use *use, const nsp_named_rule *rule, nsp_goal goal,
                        const nsp_valuation *vocabulary)
{
    *use = (nsp_rule_use){rule, goal.pattern, *vocabulary, 0};
    if (is_needless(rule, goal, vocabulary) || !unify(&use->values, rule->conclusion, goal.pattern))
        return false;
    /* A hierarchy is walked from the end that is known. */
    const bool walks = rule->kind == NSP_INHERITS_TYPE || rule->kind == NSP_TRANSITIVE;
    use->first = walks && !has_known_end(use, 0) && has_known_end(use, 1) ? 1 : 0;
    return true;
}

/* Whether it matters which term a variable stands for. */
static bool matters(const nsp_rule_use *use, size_t proved, size_t variable)
{
    const nsp_named_rule *const rule = use->rule;
    for (size_t i = 0; i < NSP_POSITIONS; i++)
        if (rule->conclusion.at[i] == variable && use->pattern.at[i] == NSP_EACH)
            return true;
    return proved + 1 < rule->premise_count &&
           mentions(rule->premises[nsp_rule_use_turn(use, proved + 1)], variable);
}

nsp_goal nsp_rule_use_subgoal(const nsp_rule_use *use, size_t proved)
{
    const nsp_formula premise = use->rule->premises[nsp_rule_use_turn(use, proved)];
    const size_t predicate = premise.at[NSP_PREDICATE];
    /* Transitivity adds a link to the chain that is its first premise. */
    const bool is_chain = use->rule->kind == NSP_TRANSITIVE && proved == 0;
    nsp_goal goal = {.is_link = !is_chain &&
                                (predicate == NSP_ID_SUBCLASS || predicate == NSP_ID_SUBPROPERTY)};
    for (size_t i = 0; i < NSP_POSITIONS; i++) {
        const size_t symbol = premise.at[i];
        goal.pattern.at[i] = use->values.of[symbol];
        if (is_variable(symbol) && use->values.of[symbol] == NSP_NO_ID)
            goal.pattern.at[i] = matters(use, proved, symbol) ? NSP_EACH : NSP_SOME;
    }
    return goal;
}

void nsp_rule_use_accept(nsp_rule_use *use, size_t proved, nsp_triple triple)
{
    const nsp_formula premise = use->rule->premises[nsp_rule_use_turn(use, proved)];
    use->values.of[premise.at[NSP_SUBJECT]] = triple.subject;
    use->values.of[premise.at[NSP_PREDICATE]] = triple.predicate;
    use->values.of[premise.at[NSP_OBJECT]] = triple.object;
}

nsp_triple nsp_rule_use_conclusion(const nsp_rule_use *use)
{
    const uint8_t *const at = use->rule->conclusion.at;
    const nsp_id *const of = use->values.of;
    return (nsp_triple){of[at[NSP_SUBJECT]], of[at[NSP_PREDICATE]], of[at[NSP_OBJECT]]};
}

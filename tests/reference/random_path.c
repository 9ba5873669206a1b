#include "tests/reference/random_path.h"

enum { DEEPEST_TEST = 3, LONG_PATH = 8 };

typedef struct {
    ref_random *random;
    bool axes;
    uint32_t test_depth;
} recipe;

static ref_node *any_path(recipe how, uint32_t steps);

ref_term ref_random_constant(ref_random *random)
{
    for (;;) {
        const ref_term term = ref_random_term(random);
        if (ref_kind_of(term) != REF_BLANK)
            return term;
    }
}

static ref_node *wrap(ref_random *random, ref_op op, ref_node *first)
{
    const bool other_spelling = ref_chance(random, op < REF_INVERSE ? 50 : 10);
    return ref_new(random->pool,
                   (ref_node){.op = op, .first = first, .other_spelling = other_spelling});
}

static ref_node *axis_step(recipe how)
{
    static const ref_op axes[] = {REF_SELF, REF_NEXT, REF_NEXT, REF_EDGE, REF_NODE};
    ref_random *const random = how.random;
    ref_node *const step = wrap(random, axes[ref_below(random, 5)], NULL);
    step->inverse = step->op != REF_SELF && ref_chance(random, 40);
    if (how.test_depth++ < DEEPEST_TEST && ref_chance(random, 30))
        step->first = any_path(how, 1 + ref_below(random, 3));
    else if (step->op == REF_NEXT && ref_chance(random, 70))
        step->terms.at[0] = ref_random_predicate(random);
    else if (ref_chance(random, 50))
        step->terms.at[0] = ref_random_constant(random);
    return step;
}

static ref_node *any_step(recipe how)
{
    ref_random *const random = how.random;
    if (how.axes && ref_chance(random, 80))
        return axis_step(how);
    ref_node *const step = wrap(random, ref_chance(random, 20) ? REF_NEGATED : REF_LINK, NULL);
    const uint32_t members = step->op == REF_NEGATED ? 1 + ref_below(random, 3) : 1;
    for (uint32_t i = 0; i < members; i++)
        step->terms.at[i] = ref_random_predicate(random);
    if (step->op == REF_NEGATED)
        step->inverse = ref_below(random, 1U << members);
    return step;
}

/* A long sequence would hardly ever match, so its parts tend to be optional. */
static ref_node *combination(recipe how, uint32_t steps)
{
    ref_random *const random = how.random;
    const uint32_t left = 1 + ref_below(random, steps - 1);
    const ref_op op = ref_chance(random, 60) ? REF_SEQUENCE : REF_ALTERNATIVE;
    ref_node *const path = wrap(random, op, any_path(how, left));
    path->second = any_path(how, steps - left);
    if (op == REF_SEQUENCE && steps > LONG_PATH && ref_chance(random, 60)) {
        ref_node **const part = ref_chance(random, 50) ? &path->first : &path->second;
        *part = wrap(random, REF_ZERO_OR_ONE, *part);
    }
    return path;
}

static ref_node *any_path(recipe how, uint32_t steps)
{
    static const ref_op unary[] = {REF_INVERSE, REF_ZERO_OR_MORE, REF_ONE_OR_MORE, REF_ZERO_OR_ONE};
    ref_node *path = steps == 1 ? any_step(how) : combination(how, steps);
    while (ref_chance(how.random, steps > LONG_PATH ? 10 : 33))
        path = wrap(how.random, unary[ref_below(how.random, 4)], path);
    return path;
}

ref_node *ref_random_path(ref_random *random, uint32_t steps, bool axes)
{
    return any_path((recipe){random, axes, 0}, steps);
}

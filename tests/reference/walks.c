#include "tests/reference/walks.h"

#include "tests/reference/paths.h"

static const struct {
    size_t from, to, tested;
} axes[] = {
    [REF_SELF] = {SUBJECT, SUBJECT, SUBJECT},
    [REF_NEXT] = {SUBJECT, OBJECT, PREDICATE},
    [REF_EDGE] = {SUBJECT, PREDICATE, OBJECT},
    [REF_NODE] = {PREDICATE, OBJECT, SUBJECT},
};

/* ---- The triples that each step may take --------------------------------------------------- */

typedef struct {
    ref_rows stored, closure;
    bool translates;
} world;

static ref_node *joined(const world *in, ref_op op, ref_node *first, ref_node *second)
{
    return ref_new(in->stored.pool, (ref_node){.op = op, .first = first, .second = second});
}

/* `allowed` is a sorted set, with each term in a row of its own. */
static ref_node *step_by(const world *in, ref_op axis, ref_rows triples, ref_rows allowed)
{
    ref_node step = {.op = axis, .values.pool = in->stored.pool};
    for (size_t i = 0; i < triples.count; i++)
        if (ref_contains(allowed, (ref_row){{triples.items[i].at[axes[axis].tested]}}))
            ref_add(&step.values, triples.items[i]);
    return ref_new(in->stored.pool, step);
}

/* The terms of the closure that pass a test: for `term` or `nested`, or none. */
static ref_rows passing(const world *in, ref_term term, ref_node *nested)
{
    const ref_node self = {.op = REF_SELF, .terms = {{term}}, .first = nested};
    const ref_rows pairs = ref_path_pairs(in->closure, REF_NONE, &self, REF_NONE);
    for (size_t i = 0; i < pairs.count; i++)
        pairs.items[i].at[TO] = REF_NONE;
    return ref_distinct(pairs);
}

static ref_rows terms_where(const world *in, bool (*is_wanted)(ref_term), bool expected)
{
    const ref_rows all = passing(in, REF_NONE, NULL);
    ref_rows kept = {.pool = all.pool};
    for (size_t i = 0; i < all.count; i++)
        if (is_wanted(all.items[i].at[0]) == expected)
            ref_add(&kept, all.items[i]);
    return kept;
}

static ref_node *stay_on(const world *in, ref_rows terms)
{
    return step_by(in, REF_SELF, terms, terms);
}

static ref_node *stored_link(const world *in, ref_term predicate)
{
    return step_by(in, REF_NEXT, in->stored, ref_single(in->stored.pool, (ref_row){{predicate}}));
}

static ref_node *then_any(const world *in, ref_node *first, ref_term predicate)
{
    return joined(in, REF_SEQUENCE, first,
                  joined(in, REF_ZERO_OR_MORE, stored_link(in, predicate), NULL));
}

static ref_node *derived(const world *in, ref_term word)
{
    if (word != REF_TYPE)
        return then_any(in, stored_link(in, word), word);
    const ref_rows all = passing(in, REF_NONE, NULL);
    ref_node *const as_subject = step_by(in, REF_EDGE, in->stored, all);
    ref_node *const as_object =
        joined(in, REF_SEQUENCE, stay_on(in, terms_where(in, ref_is_literal, false)),
               joined(in, REF_INVERSE, step_by(in, REF_NODE, in->stored, all), NULL));
    ref_node *const implied = joined(
        in, REF_ALTERNATIVE,
        joined(in, REF_SEQUENCE, then_any(in, as_subject, REF_SP), stored_link(in, REF_DOM)),
        joined(in, REF_SEQUENCE, then_any(in, as_object, REF_SP), stored_link(in, REF_RANGE)));
    return then_any(in, joined(in, REF_ALTERNATIVE, stored_link(in, REF_TYPE), implied), REF_SC);
}

static ref_node *translated_next(const world *in, ref_rows allowed)
{
    /* Through blank nodes too, so the chain is followed in the stored graph. */
    ref_node below = {.op = REF_NEXT, .terms = {{REF_SP}}};
    const ref_rows pairs = ref_path_pairs(
        in->stored, REF_NONE, &(ref_node){.op = REF_ZERO_OR_MORE, .first = &below}, REF_NONE);
    ref_rows lifted = {.pool = pairs.pool};
    for (size_t i = 0; i < pairs.count; i++)
        if (ref_is_iri(pairs.items[i].at[TO]) &&
            ref_contains(allowed, (ref_row){{pairs.items[i].at[TO]}}))
            ref_add(&lifted, (ref_row){{pairs.items[i].at[FROM]}});
    ref_node *ways = step_by(in, REF_NEXT, in->stored, ref_distinct(lifted));
    for (ref_term word = REF_TYPE; word <= REF_SP; word++)
        if (ref_contains(allowed, (ref_row){{word}}))
            ways = joined(in, REF_ALTERNATIVE, ways, derived(in, word));
    return ways;
}

static ref_node *step_along(const world *in, ref_op axis, ref_rows allowed)
{
    if (axis == REF_SELF)
        return stay_on(in, allowed);
    if (!in->translates)
        return step_by(in, axis, in->stored, allowed);
    if (axis == REF_NEXT)
        return translated_next(in, allowed);
    ref_rows triples = ref_copy_in(in->stored.pool, in->stored);
    for (size_t i = 0; i < in->closure.count; i++)
        if (in->closure.items[i].at[PREDICATE] <= REF_SP)
            ref_add(&triples, in->closure.items[i]);
    ref_node *const step = step_by(in, axis, triples, allowed);
    ref_node *const onto = axis == REF_EDGE ? step : joined(in, REF_INVERSE, step, NULL);
    ref_node *const lifted = joined(in, REF_SEQUENCE, then_any(in, onto, REF_SP),
                                    stay_on(in, terms_where(in, ref_is_iri, true)));
    return axis == REF_EDGE ? lifted : joined(in, REF_INVERSE, lifted, NULL);
}

static ref_node *negated(const world *in, const ref_node *set, uint32_t inverse_bit)
{
    ref_rows members = {.pool = in->stored.pool};
    for (size_t i = 0; i < ref_length(&set->terms); i++)
        if ((set->inverse >> i & 1) == inverse_bit)
            ref_add(&members, (ref_row){{set->terms.at[i]}});
    const ref_rows others = ref_without(passing(in, REF_NONE, NULL), ref_distinct(members));
    return step_along(in, REF_NEXT, members.count > 0 ? others : members);
}

static ref_node *walks_of(const world *in, const ref_node *path)
{
    if (path->op == REF_NEGATED)
        return joined(in, REF_ALTERNATIVE, negated(in, path, 0),
                      joined(in, REF_INVERSE, negated(in, path, 1), NULL));
    if (path->op > REF_NEGATED)
        return joined(in, path->op, walks_of(in, path->first),
                      path->second ? walks_of(in, path->second) : NULL);
    ref_node *const step = step_along(in, path->op == REF_LINK ? REF_NEXT : path->op,
                                      passing(in, path->terms.at[0], path->first));
    return path->inverse ? joined(in, REF_INVERSE, step, NULL) : step;
}

ref_node *ref_walks_in(ref_rows graph, const ref_node *path)
{
    return walks_of(&(world){graph, graph, false}, path);
}

ref_node *ref_translated_walks_in(ref_rows stored, ref_rows closure, const ref_node *path)
{
    return walks_of(&(world){stored, closure, true}, path);
}

/* ---- Walking ------------------------------------------------------------------------------- */

/* A walker is a row of these. */
enum { TERM, TAKEN };

typedef struct {
    const ref_row *only; /* the triple to take at each turn; NULL for any */
    size_t most;         /* triples */
} rules;

static ref_rows take_step(rules by, const ref_node *step, bool inverse, ref_rows walkers)
{
    const size_t from = inverse ? axes[step->op].to : axes[step->op].from;
    const size_t to = inverse ? axes[step->op].from : axes[step->op].to;
    const bool costs = step->op != REF_SELF;
    ref_rows moved = {.pool = walkers.pool};
    for (const ref_row *w = walkers.items; w && w < walkers.items + walkers.count; w++)
        for (size_t i = 0; i < step->values.count && w->at[TAKEN] + costs <= by.most; i++) {
            const ref_row *const triple = &step->values.items[i];
            if (triple->at[from] == w->at[TERM] &&
                (!costs || !by.only || ref_compare(triple, &by.only[w->at[TAKEN]]) == 0))
                ref_add(&moved, (ref_row){{triple->at[to], w->at[TAKEN] + costs}});
        }
    return ref_distinct(moved);
}

static ref_rows walk(rules by, const ref_node *path, bool inverse, ref_rows walkers)
{
    switch (path->op) {
    case REF_INVERSE:
        return walk(by, path->first, !inverse, walkers);
    case REF_SEQUENCE:
        return walk(by, inverse ? path->first : path->second, inverse,
                    walk(by, inverse ? path->second : path->first, inverse, walkers));
    case REF_ALTERNATIVE:
        return ref_union(walk(by, path->first, inverse, walkers),
                         walk(by, path->second, inverse, walkers));
    case REF_ZERO_OR_ONE:
        return ref_union(walkers, walk(by, path->first, inverse, walkers));
    case REF_ZERO_OR_MORE:
    case REF_ONE_OR_MORE:
        if (path->op == REF_ONE_OR_MORE)
            walkers = walk(by, path->first, inverse, walkers);
        for (ref_rows fresh = walkers; fresh.count > 0 && !walkers.pool->undecided;) {
            fresh = ref_without(walk(by, path->first, inverse, fresh), walkers);
            walkers = ref_union(walkers, fresh);
        }
        return walkers;
    default:
        return take_step(by, path, inverse, walkers);
    }
}

bool ref_is_walk(const ref_node *walks, ref_term from, ref_rows triples, ref_term to)
{
    const ref_rows ends = walk((rules){triples.items, triples.count}, walks, false,
                               ref_single(triples.pool, (ref_row){{from}}));
    return ref_contains(ends, (ref_row){{to, (ref_term)triples.count}});
}

bool ref_has_shorter_walk(const ref_node *walks, ref_pool *pool, ref_term from, size_t length,
                          ref_term to)
{
    if (length == 0)
        return false;
    const ref_rows ends =
        walk((rules){NULL, length - 1}, walks, false, ref_single(pool, (ref_row){{from}}));
    const size_t at = ref_lower_bound(ends, (ref_row){{to}});
    return at < ends.count && ends.items[at].at[TERM] == to;
}

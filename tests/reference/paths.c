#include "tests/reference/paths.h"

typedef struct {
    ref_rows graph;
    bool nsparql;
    /* (x, x) for every term of the graph in nSPARQL, or for every subject and object in SPARQL */
    ref_rows identity;
} world;

static ref_rows pairs_of(const world *in, ref_term from, const ref_node *path, ref_term to);

/* ---- Relations ----------------------------------------------------------------------------- */

static ref_row pair(ref_term from, ref_term to)
{
    return (ref_row){{from, to}};
}

static ref_rows just(ref_pool *pool, ref_term term)
{
    ref_rows pairs = {.pool = pool};
    ref_add(&pairs, pair(term, term));
    return pairs;
}

static ref_rows inverse(ref_rows pairs)
{
    ref_rows swapped = {.pool = pairs.pool};
    for (size_t i = 0; i < pairs.count; i++)
        ref_add(&swapped, pair(pairs.items[i].at[TO], pairs.items[i].at[FROM]));
    return swapped;
}

static ref_rows both(ref_rows a, ref_rows b)
{
    ref_rows all = {.pool = a.pool};
    ref_add_all(&all, a);
    ref_add_all(&all, b);
    return all;
}

static ref_rows with_ends(ref_term from, ref_rows pairs, ref_term to)
{
    ref_rows kept = {.pool = pairs.pool};
    for (size_t i = 0; i < pairs.count; i++)
        if ((from == REF_NONE || pairs.items[i].at[FROM] == from) &&
            (to == REF_NONE || pairs.items[i].at[TO] == to))
            ref_add(&kept, pairs.items[i]);
    return kept;
}

static ref_rows starting_at(ref_rows sorted, ref_term from)
{
    const size_t start = ref_lower_bound(sorted, pair(from, REF_NONE));
    const size_t count = ref_lower_bound(sorted, pair(from + 1, REF_NONE)) - start;
    return (ref_rows){sorted.pool, count > 0 ? &sorted.items[start] : NULL, count, count};
}

static ref_rows compose(ref_rows left, ref_rows right)
{
    ref_rows composed = {.pool = left.pool};
    right = ref_sorted(right);
    for (size_t i = 0; i < left.count && !left.pool->undecided; i++) {
        const ref_rows onward = starting_at(right, left.items[i].at[TO]);
        for (size_t j = 0; j < onward.count; j++)
            ref_add(&composed, pair(left.items[i].at[FROM], onward.items[j].at[TO]));
    }
    return composed;
}

static ref_term highest_end(ref_rows pairs)
{
    ref_term highest = REF_NONE;
    for (size_t i = 0; i < pairs.count; i++)
        highest = pairs.items[i].at[TO] > highest ? pairs.items[i].at[TO] : highest;
    return highest;
}

/* Adds (start, y) for each of the pairs (x, y) whose y has not yet been reached from `start`. */
static void reach(ref_term start, ref_rows pairs, ref_term *reached_from, ref_rows *found)
{
    for (size_t i = 0; i < pairs.count && ref_spend(pairs.pool, 1); i++) {
        const ref_term end = pairs.items[i].at[TO];
        if (reached_from[end] != start)
            ref_add(found, pair(start, end));
        reached_from[end] = start;
    }
}

/* first | first/step | first/step/step | ... */
static ref_rows extended(ref_rows first, ref_rows step)
{
    ref_rows found = {.pool = first.pool};
    ref_term *const reached_from =
        ref_allocate(first.pool, (highest_end(both(first, step)) + 1) * sizeof *reached_from);
    first = ref_sorted(first);
    step = ref_distinct(step);
    for (size_t i = 0; i < first.count;) {
        const ref_term start = first.items[i].at[FROM];
        size_t next = found.count;
        reach(start, starting_at(first, start), reached_from, &found);
        for (; next < found.count; next++)
            reach(start, starting_at(step, found.items[next].at[TO]), reached_from, &found);
        i += starting_at(first, start).count;
    }
    return found;
}

/* ---- Steps --------------------------------------------------------------------------------- */

/* `nested` is what the step's nested path matches, sorted. */
static bool passes(const ref_node *step, ref_rows nested, ref_term tested)
{
    if (step->first)
        return starting_at(nested, tested).count > 0;
    return step->terms.at[0] == REF_NONE || step->terms.at[0] == tested;
}

static ref_rows axis_step(const world *in, const ref_node *step)
{
    static const struct {
        size_t from, to, tested;
    } axes[] = {
        [REF_SELF] = {FROM, TO, FROM},
        [REF_NEXT] = {SUBJECT, OBJECT, PREDICATE},
        [REF_EDGE] = {SUBJECT, PREDICATE, OBJECT},
        [REF_NODE] = {PREDICATE, OBJECT, SUBJECT},
        [REF_LINK] = {SUBJECT, OBJECT, PREDICATE},
    };
    if (step->op == REF_SELF && step->terms.at[0] != REF_NONE)
        return just(in->graph.pool, step->terms.at[0]);
    const ref_rows rows = step->op == REF_SELF ? in->identity : in->graph;
    ref_rows pairs = {.pool = rows.pool};
    const ref_rows nested =
        step->first ? ref_sorted(pairs_of(in, REF_NONE, step->first, REF_NONE)) : pairs;
    for (size_t i = 0; i < rows.count && ref_spend(rows.pool, 1); i++) {
        const ref_term *const at = rows.items[i].at;
        if (passes(step, nested, at[axes[step->op].tested]))
            ref_add(&pairs, pair(at[axes[step->op].from], at[axes[step->op].to]));
    }
    return step->inverse ? inverse(pairs) : pairs;
}

/* The triples that the members of one direction allow; none if it has no member. */
static ref_rows allowed_by(const world *in, const ref_node *set, uint32_t inverse_bit)
{
    ref_rows members = {.pool = in->graph.pool};
    ref_rows pairs = members;
    for (size_t i = 0; i < ref_length(&set->terms); i++)
        if ((set->inverse >> i & 1) == inverse_bit)
            ref_add(&members, (ref_row){{set->terms.at[i]}});
    members = ref_sorted(members);
    for (size_t i = 0; i < in->graph.count && members.count > 0; i++) {
        const ref_term *const at = in->graph.items[i].at;
        if (!ref_contains(members, (ref_row){{at[PREDICATE]}}))
            ref_add(&pairs, pair(at[SUBJECT], at[OBJECT]));
    }
    return pairs;
}

/* ---- Repetition ---------------------------------------------------------------------------- */

static ref_rows zero_steps(const world *in, ref_term from, ref_term to)
{
    if (in->nsparql || (from == REF_NONE && to == REF_NONE))
        return with_ends(from, in->identity, to);
    return just(in->graph.pool, from != REF_NONE ? from : to);
}

/* As the Recommendation does, this searches from a constant end, and at most from one. */
static ref_rows one_or_more(const world *in, ref_term from, const ref_node *path, ref_term to)
{
    const ref_rows step = pairs_of(in, REF_NONE, path, REF_NONE);
    if (from != REF_NONE)
        return extended(pairs_of(in, from, path, REF_NONE), step);
    if (to != REF_NONE)
        return inverse(extended(inverse(pairs_of(in, REF_NONE, path, to)), inverse(step)));
    return extended(step, step);
}

/* It may hold pairs with other ends too. */
static ref_rows candidates(const world *in, ref_term from, const ref_node *path, ref_term to)
{
    switch (path->op) {
    case REF_NEGATED:
        return both(allowed_by(in, path, 0), inverse(allowed_by(in, path, 1)));
    case REF_INVERSE:
        return inverse(pairs_of(in, to, path->first, from));
    case REF_SEQUENCE:
        return compose(pairs_of(in, from, path->first, REF_NONE),
                       pairs_of(in, REF_NONE, path->second, to));
    case REF_ALTERNATIVE:
        return both(pairs_of(in, from, path->first, to), pairs_of(in, from, path->second, to));
    case REF_ZERO_OR_ONE:
        return both(zero_steps(in, from, to), pairs_of(in, from, path->first, to));
    case REF_ZERO_OR_MORE:
        return both(zero_steps(in, from, to), one_or_more(in, from, path->first, to));
    case REF_ONE_OR_MORE:
        return one_or_more(in, from, path->first, to);
    default:
        return axis_step(in, path);
    }
}

static ref_rows pairs_of(const world *in, ref_term from, const ref_node *path, ref_term to)
{
    if (!ref_spend(in->graph.pool, 1))
        return (ref_rows){.pool = in->graph.pool};
    const ref_rows pairs = with_ends(from, candidates(in, from, path, to), to);
    return in->nsparql || path->op >= REF_ZERO_OR_MORE ? ref_distinct(pairs) : pairs;
}

static bool has_axis(const ref_node *path)
{
    return path && (path->op <= REF_NODE || has_axis(path->first) || has_axis(path->second));
}

ref_rows ref_path_pairs(ref_rows graph, ref_term from, const ref_node *path, ref_term to)
{
    world in = {graph, has_axis(path), {.pool = graph.pool}};
    for (size_t i = 0; i < graph.count; i++)
        for (size_t place = SUBJECT; place <= OBJECT; place++)
            if (place != PREDICATE || in.nsparql)
                ref_add(&in.identity, pair(graph.items[i].at[place], graph.items[i].at[place]));
    in.identity = ref_distinct(in.identity);
    return pairs_of(&in, from, path, to);
}

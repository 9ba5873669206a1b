/* Glushkov's construction: a state for each step, entered by that step alone.
 *
 * Two changes suit it to searching a graph, where every state costs a visit to each term. Wide sets
 * of first or last states are gathered in a junction, entered by `self`, so that the transitions
 * stay linear in number. And states that have the same future are merged. */
#include "automata/automaton.h"

#include <string.h>

#include "base/sort.h"

enum {
    START = 0,
    WIDEST = 8,      /* states in a set before it gets a junction */
    MERGE_ROUNDS = 4 /* each may enable more merges; a bound keeps the time linear */
};

typedef struct {
    nsp_label entry;
    bool accepts;
    uint32_t alias;    /* the state that it was merged into, or itself */
    size_t start, end; /* of its transitions, once they are sorted */
} state;

typedef struct {
    nsp_nre_pool *pool;
    nsp_heap *heap;
    nsp_label stay;
    NSP_VECTOR(state) states;
    NSP_VECTOR(nsp_transition) transitions;
} builder;

typedef struct {
    uint32_t items[WIDEST + 1];
    size_t count;
} state_set;

/* The states that a subexpression can enter first, and end in. */
typedef struct {
    state_set first, last;
} fragment;

static nsp_status add_state(builder *b, nsp_label entry, state_set *alone)
{
    const uint32_t number = (uint32_t)b->states.count;
    *alone = (state_set){{number}, 1};
    return NSP_PUSH(b->heap, &b->states, (state){.entry = entry, .alias = number});
}

static nsp_status connect(builder *b, const state_set *from, const state_set *to)
{
    for (size_t i = 0; i < from->count; i++)
        for (size_t j = 0; j < to->count; j++)
            NSP_TRY(NSP_PUSH(b->heap, &b->transitions,
                             (nsp_transition){from->items[i], b->states.items[to->items[j]].entry,
                                              to->items[j]}));
    return NSP_OK;
}

static nsp_status widen(builder *b, state_set *set, const state_set *more, bool is_first)
{
    for (size_t i = 0; i < more->count; i++) {
        set->items[set->count++] = more->items[i];
        if (set->count > WIDEST) {
            state_set junction;
            NSP_TRY(add_state(b, b->stay, &junction));
            NSP_TRY(is_first ? connect(b, &junction, set) : connect(b, set, &junction));
            *set = junction;
        }
    }
    return NSP_OK;
}

static nsp_status build(builder *b, const nsp_nre *nre, bool inverse, fragment *whole);

static nsp_status build_sequence(builder *b, const nsp_nre *nre, bool inverse, fragment *whole)
{
    bool all_nullable = true;
    for (size_t i = 0; i < nre->part_count; i++) {
        const nsp_nre *const part = nre->parts[inverse ? nre->part_count - 1 - i : i];
        fragment next;
        NSP_TRY(build(b, part, inverse, &next));
        NSP_TRY(connect(b, &whole->last, &next.first));
        if (all_nullable)
            NSP_TRY(widen(b, &whole->first, &next.first, true));
        if (!part->nullable)
            whole->last.count = 0;
        NSP_TRY(widen(b, &whole->last, &next.last, false));
        all_nullable &= part->nullable;
    }
    return NSP_OK;
}

static nsp_status build(builder *b, const nsp_nre *nre, bool inverse, fragment *whole)
{
    whole->first.count = whole->last.count = 0;
    switch (nre->kind) {
    case NSP_NRE_NOTHING:
        break;
    case NSP_NRE_STEP:
    case NSP_NRE_JUMP:
        if (!nre->nullable)
            NSP_TRY(add_state(b, nsp_label_of(nre, inverse), &whole->first));
        whole->last = whole->first;
        break;
    case NSP_NRE_INVERSE:
        return build(b, nre->parts[0], !inverse, whole);
    case NSP_NRE_OPTIONAL:
        return build(b, nre->parts[0], inverse, whole);
    case NSP_NRE_STAR:
    case NSP_NRE_PLUS:
        NSP_TRY(build(b, nre->parts[0], inverse, whole));
        return connect(b, &whole->last, &whole->first);
    case NSP_NRE_SEQUENCE:
        return build_sequence(b, nre, inverse, whole);
    case NSP_NRE_ALTERNATIVE:
        for (size_t i = 0; i < nre->part_count; i++) {
            fragment next;
            NSP_TRY(build(b, nre->parts[i], inverse, &next));
            NSP_TRY(widen(b, &whole->first, &next.first, true));
            NSP_TRY(widen(b, &whole->last, &next.last, false));
        }
        break;
    }
    return NSP_OK;
}

/* ---- Merging ------------------------------------------------------------------------------- */

/* Sorts transitions by source, label and target, and drops repeats. */
static nsp_status sort_transitions(nsp_task *task, nsp_transition *transitions, size_t *count)
{
    uint32_t *const spare = nsp_allocate(task->heap, *count, sizeof *transitions);
    nsp_status status = spare ? NSP_OK : NSP_ERR_NO_MEMORY;
    for (size_t key = 3; key-- > 0 && status == NSP_OK;)
        status = nsp_sort_records(task, (uint32_t *)transitions, spare, *count, 3, key);
    nsp_release(spare);
    NSP_TRY(status);
    size_t kept = 0;
    for (size_t i = 0; i < *count; i++)
        if (kept == 0 || memcmp(&transitions[kept - 1], &transitions[i], sizeof *transitions) != 0)
            transitions[kept++] = transitions[i];
    *count = kept;
    return NSP_OK;
}

/* Takes the merged states out of the transitions, and tells each state where its own are. */
static nsp_status tidy(builder *b)
{
    state *const states = b->states.items;
    nsp_transition *const transitions = b->transitions.items;
    for (size_t i = 0; i < b->transitions.count; i++) {
        transitions[i].from = states[transitions[i].from].alias;
        transitions[i].to = states[transitions[i].to].alias;
    }
    NSP_TRY(sort_transitions(b->pool->task, transitions, &b->transitions.count));
    for (size_t number = 0, at = 0; number < b->states.count; number++) {
        states[number].start = at;
        while (at < b->transitions.count && transitions[at].from == number)
            at++;
        states[number].end = at;
    }
    return NSP_OK;
}

static uint64_t hash_future(const builder *b, const state *s)
{
    uint64_t hash = s->accepts;
    for (size_t i = s->start; i < s->end; i++)
        hash = nsp_hash_number(nsp_hash_number(hash, b->transitions.items[i].label),
                               b->transitions.items[i].to);
    return hash;
}

static bool same_future(const builder *b, const state *x, const state *y)
{
    bool same = x->accepts == y->accepts && x->end - x->start == y->end - y->start;
    for (size_t i = 0; same && i < x->end - x->start; i++) {
        const nsp_transition *const left = &b->transitions.items[x->start + i];
        const nsp_transition *const right = &b->transitions.items[y->start + i];
        same = left->label == right->label && left->to == right->to;
    }
    return same;
}

static nsp_status merge_states(builder *b, bool *merged)
{
    nsp_map by_future = {0};
    nsp_status status = NSP_OK;
    *merged = false;
    for (size_t number = 0; number < b->states.count && status == NSP_OK; number++) {
        state *const s = &b->states.items[number];
        if (s->alias != number)
            continue;
        const uint64_t key = hash_future(b, s);
        const uint32_t other = nsp_map_get(&by_future, key);
        if (other != NSP_MAP_ABSENT && same_future(b, s, &b->states.items[other])) {
            s->alias = other;
            *merged = true;
        } else {
            status = nsp_map_put(b->heap, &by_future, key, number);
        }
    }
    nsp_map_free(&by_future);
    return status;
}

/* Picks the accepting state. Where there are several, they lead to one that has no way out. */
static nsp_status single_accept(builder *b, uint32_t *accept)
{
    size_t accepting = 0;
    bool has_dead_end = false;
    for (uint32_t number = 0; number < b->states.count; number++) {
        const state *const s = &b->states.items[number];
        if (s->alias != number || !s->accepts)
            continue;
        accepting++;
        if (!has_dead_end)
            *accept = number;
        has_dead_end |= s->start == s->end;
    }
    if (accepting == 1)
        return NSP_OK;
    if (!has_dead_end) {
        state_set added;
        NSP_TRY(add_state(b, b->stay, &added));
        *accept = added.items[0];
    }
    for (uint32_t number = 0; number < b->states.count; number++)
        if (b->states.items[number].alias == number && b->states.items[number].accepts &&
            number != *accept)
            NSP_TRY(NSP_PUSH(b->heap, &b->transitions, (nsp_transition){number, b->stay, *accept}));
    return NSP_OK;
}

/* Numbers the remaining states densely, and moves the result into the arena. */
static nsp_status freeze(builder *b, uint32_t accept, nsp_automaton *automaton)
{
    uint32_t count = 0;
    for (size_t number = 0; number < b->states.count; number++)
        if (b->states.items[number].alias == number)
            b->states.items[number].alias = count++;
    NSP_TRY(tidy(b));
    *automaton = (nsp_automaton){
        .state_count = count,
        .start = START,
        .accept = b->states.items[accept].alias,
        .transitions = nsp_arena_copy(&b->pool->arena, b->transitions.items, b->transitions.count,
                                      sizeof(nsp_transition)),
        .transition_count = b->transitions.count,
    };
    return automaton->transitions ? NSP_OK : NSP_ERR_NO_MEMORY;
}

static nsp_status construct(builder *b, const nsp_nre *nre, bool inverse, nsp_automaton *automaton)
{
    state_set start;
    fragment whole;
    NSP_TRY(add_state(b, b->stay, &start));
    NSP_TRY(build(b, nre, inverse, &whole));
    NSP_TRY(connect(b, &start, &whole.first));
    b->states.items[START].accepts = nre->nullable;
    for (size_t i = 0; i < whole.last.count; i++)
        b->states.items[whole.last.items[i]].accepts = true;

    NSP_TRY(tidy(b));
    bool merged = true;
    for (int round = 0; round < MERGE_ROUNDS && merged; round++) {
        NSP_TRY(merge_states(b, &merged));
        if (merged)
            NSP_TRY(tidy(b));
    }
    uint32_t accept = START;
    NSP_TRY(single_accept(b, &accept));
    return freeze(b, accept, automaton);
}

nsp_status nsp_automaton_build(nsp_nre_pool *pool, const nsp_nre *nre, bool inverse,
                               nsp_automaton *automaton)
{
    const nsp_nre *const stay = nsp_nre_self(pool, nsp_test_of(NSP_TEST_ANY));
    NSP_TRY(pool->status);
    builder b = {.pool = pool, .heap = pool->task->heap, .stay = nsp_label_of(stay, false)};
    const nsp_status status = construct(&b, nre, inverse, automaton);
    NSP_VECTOR_FREE(&b.states);
    NSP_VECTOR_FREE(&b.transitions);
    return status;
}

nsp_status nsp_automaton_flip(nsp_nre_pool *pool, const nsp_automaton *automaton,
                              nsp_automaton *flipped)
{
    const size_t count = automaton->transition_count;
    nsp_transition *const turned = NSP_ARENA_NEW(&pool->arena, nsp_transition, count);
    if (!turned)
        return NSP_ERR_NO_MEMORY;
    for (size_t i = 0; i < count; i++) {
        const nsp_transition t = automaton->transitions[i];
        turned[i] = (nsp_transition){
            t.to, nsp_label_of(nsp_label_leaf(pool, t.label), !nsp_label_is_inverse(t.label)),
            t.from};
    }
    *flipped =
        (nsp_automaton){automaton->state_count, automaton->accept, automaton->start, turned, count};
    return sort_transitions(pool->task, turned, &flipped->transition_count);
}

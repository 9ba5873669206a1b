#include "eval/witness_search.h"

#include "eval/fan.h"

/* A transition, with one of the steps that its label stands for. */
typedef struct {
    const nsp_bound_step *step;
    const nsp_nre *leaf;
    bool inverse;
    uint32_t to;
} move;

typedef struct {
    nsp_marks visited;
    uint32_t first_move, move_count;
} state;

/* A term in the state that `move` leads to. */
typedef struct {
    nsp_id term;
    uint32_t move, parent;
    uint32_t length; /* in triples */
    nsp_id third;    /* of the move's triple; NSP_NO_ID until it has been asked for */
} visit;

struct nsp_witness_search {
    nsp_evaluator *evaluator;
    nsp_jump_completer complete;
    void *user;
    bool inverse;
    state *states;
    size_t state_count;
    uint32_t accept;
    NSP_VECTOR(move) moves; /* the first only leads into the start state */

    NSP_VECTOR(visit) visits; /* by length; the first is the start */
    size_t stayed, left;      /* how many have taken their `self` steps, and their other ones */
    nsp_map ends;             /* the visits of the accepting state, by term */
    uint32_t found;           /* the visit that was last asked for, or NSP_MAP_ABSENT */
    nsp_fan fan;
};

/* ---- Making and unmaking ------------------------------------------------------------------- */

static void release(void *object)
{
    nsp_witness_search *const search = object;
    for (size_t i = 0; i < search->state_count; i++)
        nsp_marks_release(search->evaluator->marks, &search->states[i].visited);
    NSP_VECTOR_FREE(&search->moves);
    NSP_VECTOR_FREE(&search->visits);
    nsp_map_free(&search->ends);
    nsp_fan_free(&search->fan);
}

static nsp_status add_moves(nsp_witness_search *search, nsp_transition transition)
{
    nsp_evaluator *const evaluator = search->evaluator;
    nsp_step_list *steps = NULL;
    NSP_TRY(nsp_steps_of(evaluator, transition.label, &steps));
    state *const from = &search->states[transition.from];
    if (from->move_count == 0)
        from->first_move = (uint32_t)search->moves.count;
    from->move_count += (uint32_t)steps->count;
    for (size_t i = 0; i < steps->count; i++)
        NSP_TRY(
            NSP_PUSH(evaluator->task->heap, &search->moves,
                     (move){&steps->items[i], nsp_label_leaf(&evaluator->pool, transition.label),
                            nsp_label_is_inverse(transition.label), transition.to}));
    return NSP_OK;
}

nsp_status nsp_witness_search_new(nsp_evaluator *evaluator, const nsp_nre *nre, bool inverse,
                                  nsp_jump_completer complete, void *user,
                                  nsp_witness_search **search)
{
    nsp_automaton automaton;
    NSP_TRY(nsp_automaton_build(&evaluator->pool, nre, inverse, &automaton));
    state *const states = NSP_ARENA_NEW(&evaluator->arena, state, automaton.state_count);
    nsp_witness_search *const made =
        nsp_arena_allocate_owner(&evaluator->arena, sizeof *made, release);
    if (!states || !made)
        return NSP_ERR_NO_MEMORY;
    *made = (nsp_witness_search){.evaluator = evaluator,
                                 .complete = complete,
                                 .user = user,
                                 .inverse = inverse,
                                 .states = states,
                                 .state_count = automaton.state_count,
                                 .accept = automaton.accept,
                                 .found = NSP_MAP_ABSENT};
    NSP_TRY(NSP_PUSH(evaluator->task->heap, &made->moves, (move){.to = automaton.start}));
    for (size_t i = 0; i < automaton.transition_count; i++)
        NSP_TRY(add_moves(made, automaton.transitions[i]));
    *search = made;
    return NSP_OK;
}

/* ---- Searching ----------------------------------------------------------------------------- */

static state *state_of(const nsp_witness_search *search, const visit *at)
{
    return &search->states[search->moves.items[at->move].to];
}

/* Adds a visit like `arrival` for each of the terms that are new to its state. */
static nsp_status arrive(nsp_witness_search *search, visit arrival, nsp_ids terms)
{
    nsp_evaluator *const evaluator = search->evaluator;
    nsp_heap *const heap = evaluator->task->heap;
    state *const to = state_of(search, &arrival);
    const size_t known = to->visited.count;
    NSP_TRY(nsp_marks_add(evaluator->marks, &to->visited, terms));
    if (search->visits.count + (to->visited.count - known) >= NSP_MAP_ABSENT)
        return nsp_fail(evaluator->task, NSP_ERR_LIMIT, "the search for a witness is too large");
    for (size_t i = known; i < to->visited.count; i++) {
        arrival.term = to->visited.items[i];
        if (to == &search->states[search->accept])
            NSP_TRY(nsp_map_put(heap, &search->ends, arrival.term, search->visits.count));
        NSP_TRY(NSP_PUSH(heap, &search->visits, arrival));
        NSP_TRY(nsp_evaluator_spend(evaluator, 1));
    }
    return nsp_evaluator_spend(evaluator, terms.count);
}

/* Takes from one visit either the moves that stay on its term, or the others. */
static nsp_status move_on(nsp_witness_search *search, size_t number, bool staying)
{
    const visit from = search->visits.items[number];
    const state *const source = state_of(search, &from);
    nsp_fan *const fan = &search->fan;
    for (uint32_t m = source->first_move; m < source->first_move + source->move_count; m++) {
        const nsp_bound_step *const step = search->moves.items[m].step;
        if ((step->kind == NSP_STEP_SELF) != staying)
            continue;
        const visit arrival = {
            .move = m, .parent = (uint32_t)number, .length = from.length + !staying};
        NSP_TRY(nsp_step_fan(search->evaluator, step, from.term, fan));
        NSP_TRY(nsp_evaluator_spend(search->evaluator, fan->work));
        NSP_TRY(arrive(search, arrival, nsp_ids_of(&fan->singles)));
        for (size_t i = 0; i < fan->runs.count; i++)
            NSP_TRY(arrive(search, arrival, fan->runs.items[i]));
    }
    return NSP_OK;
}

/* Forgetting costs what the last search visited, however large an earlier one was. */
static nsp_status restart(nsp_witness_search *search, nsp_id start)
{
    for (size_t i = 0; i < search->visits.count; i++)
        nsp_marks_truncate(&state_of(search, &search->visits.items[i])->visited, 0);
    nsp_map_clear(&search->ends);
    search->visits.count = search->stayed = search->left = 0;
    return arrive(search, (visit){0}, (nsp_ids){&start, 1});
}

/* Every visit takes its free steps before any takes another that costs. So lengths never fall along
 * the list, and the first way to a pair is a shortest. */
static nsp_status advance_to(nsp_witness_search *search, nsp_id end)
{
    while (!nsp_marks_have(&search->states[search->accept].visited, end)) {
        if (search->left == search->visits.count)
            return nsp_fail(search->evaluator->task, NSP_ERR_DAMAGED,
                            "the store is damaged: its indexes disagree");
        const bool staying = search->stayed < search->visits.count;
        NSP_TRY(move_on(search, staying ? search->stayed++ : search->left++, staying));
    }
    return NSP_OK;
}

nsp_status nsp_witness_search_find(nsp_witness_search *search, nsp_id start, nsp_id end,
                                   size_t *length)
{
    search->found = NSP_MAP_ABSENT;
    *length = 0;
    if (search->visits.count == 0 || search->visits.items[0].term != start) {
        if (start >= search->evaluator->marks->end ||
            !nsp_evaluator_has_term(search->evaluator, start))
            return NSP_OK;
        NSP_TRY(restart(search, start));
    }
    NSP_TRY(advance_to(search, end));
    search->found = nsp_map_get(&search->ends, end);
    *length = search->visits.items[search->found].length;
    return NSP_OK;
}

/* ---- The triples of a path ----------------------------------------------------------------- */

/* Where a move's terms stand in its triple, if it is not inverse. */
typedef struct {
    nsp_position from, to, third;
} placing;

static placing placing_of(const nsp_nre *leaf)
{
    if (leaf->axis == NSP_AXIS_NEXT)
        return (placing){NSP_SUBJECT, NSP_OBJECT, NSP_PREDICATE};
    if (leaf->axis == NSP_AXIS_EDGE)
        return (placing){NSP_SUBJECT, NSP_PREDICATE, NSP_OBJECT};
    return leaf->kind == NSP_NRE_JUMP ? (placing){NSP_OBJECT, NSP_PREDICATE, NSP_SUBJECT}
                                      : (placing){NSP_PREDICATE, NSP_OBJECT, NSP_SUBJECT};
}

/* The first term that completes `triple` at `missing`, and passes the step's test. */
static nsp_status complete_step(nsp_evaluator *evaluator, const nsp_bound_step *step,
                                nsp_key triple, nsp_position missing, nsp_id *third)
{
    const nsp_id *const at = triple.at;
    nsp_edges between = {0};
    nsp_ids ends = {0};
    if (missing == NSP_PREDICATE) {
        between = nsp_graph_between(step->graph, at[NSP_SUBJECT], at[NSP_OBJECT]);
    } else if (missing == NSP_OBJECT) {
        ends = nsp_graph_targets(step->graph, at[NSP_SUBJECT], at[NSP_PREDICATE]);
    } else {
        const nsp_relation relation = nsp_graph_glance(step->graph, at[NSP_PREDICATE]);
        ends = nsp_relation_sources(&relation, at[NSP_OBJECT]);
    }
    for (size_t i = 0; i < between.count + ends.count && *third == NSP_NO_ID; i++) {
        const nsp_id term = ends.count > 0 ? ends.items[i] : nsp_label_at(between.predicates, i);
        if (nsp_passes(evaluator, &step->filter, term))
            *third = term;
        NSP_TRY(nsp_evaluator_spend(evaluator, 1));
    }
    return NSP_OK;
}

/* A visit keeps its third term, since it lies on the paths to many ends. */
static nsp_status triple_into(nsp_witness_search *search, visit *arrival, nsp_triple *triple)
{
    const move *const taken = &search->moves.items[arrival->move];
    const placing place = placing_of(taken->leaf);
    const nsp_id origin = search->visits.items[arrival->parent].term;
    nsp_key key = {0};
    key.at[place.from] = taken->inverse ? arrival->term : origin;
    key.at[place.to] = taken->inverse ? origin : arrival->term;
    if (arrival->third == NSP_NO_ID)
        NSP_TRY(
            taken->leaf->kind == NSP_NRE_JUMP
                ? search->complete(search->user, taken->leaf, key.at[place.from], &arrival->third)
                : complete_step(search->evaluator, taken->step, key, place.third, &arrival->third));
    key.at[place.third] = arrival->third;
    *triple = (nsp_triple){key.at[NSP_SUBJECT], key.at[NSP_PREDICATE], key.at[NSP_OBJECT]};
    return NSP_OK;
}

nsp_status nsp_witness_search_triples(nsp_witness_search *search, nsp_triple *triples)
{
    if (search->found == NSP_MAP_ABSENT)
        return NSP_OK;
    visit *const visits = search->visits.items;
    const size_t length = visits[search->found].length;
    for (visit *at = &visits[search->found]; at->length > 0; at = &visits[at->parent]) {
        const size_t place = search->inverse ? length - at->length : at->length - 1;
        if (at->length > visits[at->parent].length)
            NSP_TRY(triple_into(search, at, &triples[place]));
        NSP_TRY(nsp_evaluator_spend(search->evaluator, 1));
    }
    return NSP_OK;
}

#include "eval/search.h"

#include "eval/follow.h"

enum { WORK_PER_BLOCK = 8 }; /* what a block of keys is reckoned to cost */

/* ---- Making and unmaking ------------------------------------------------------------------- */

static void release(void *object)
{
    nsp_search *const search = object;
    if (search->states)
        nsp_search_release(search);
}

static nsp_status bind_moves(nsp_search *search)
{
    nsp_evaluator *const evaluator = search->evaluator;
    const nsp_automaton *const automaton = &search->automaton;
    nsp_step_list *steps = NULL;
    size_t count = 0;
    for (size_t i = 0; i < automaton->transition_count; i++) {
        NSP_TRY(nsp_steps_of(evaluator, automaton->transitions[i].label, &steps));
        count += steps->count;
    }
    nsp_move *move = NSP_ARENA_NEW(&evaluator->arena, nsp_move, count);
    if (!move)
        return NSP_ERR_NO_MEMORY;
    for (size_t i = 0; i < automaton->transition_count; i++) {
        const nsp_transition transition = automaton->transitions[i];
        nsp_state *const from = &search->states[transition.from];
        NSP_TRY(nsp_steps_of(evaluator, transition.label, &steps));
        if (from->move_count == 0)
            from->moves = move;
        from->move_count += steps->count;
        for (size_t s = 0; s < steps->count; s++) {
            *move++ = (nsp_move){.step = &steps->items[s], .to = &search->states[transition.to]};
            search->size += steps->items[s].size;
        }
    }
    return NSP_OK;
}

nsp_status nsp_search_new(nsp_evaluator *evaluator, const nsp_automaton *automaton,
                          nsp_search **search)
{
    nsp_state *const states = NSP_ARENA_NEW(&evaluator->arena, nsp_state, automaton->state_count);
    nsp_search *const made = nsp_arena_allocate_owner(&evaluator->arena, sizeof *made, release);
    if (!states || !made)
        return NSP_ERR_NO_MEMORY;
    *made = (nsp_search){.evaluator = evaluator,
                         .automaton = *automaton,
                         .states = states,
                         .start = &states[automaton->start],
                         .accept = &states[automaton->accept]};
    NSP_TRY(bind_moves(made));
    *search = made;
    return NSP_OK;
}

nsp_status nsp_search_for(nsp_evaluator *evaluator, const nsp_nre *nre, bool inverse,
                          nsp_search **search)
{
    nsp_automaton automaton;
    NSP_TRY(nsp_automaton_build(&evaluator->pool, nre, inverse, &automaton));
    return nsp_search_new(evaluator, &automaton, search);
}

void nsp_search_keep(nsp_search *search)
{
    for (nsp_state *state = search->touched; state; state = state->next_touched) {
        state->kept = state->visited.count;
        state->touched = false;
    }
    search->touched = NULL;
}

static void rewind_state(nsp_state *state)
{
    for (size_t i = 0; i < state->move_count; i++)
        state->moves[i].done = state->kept;
    state->met = 0;
    state->waiting = state->touched = false;
}

void nsp_search_undo(nsp_search *search)
{
    for (nsp_state *state = search->touched; state; state = state->next_touched) {
        nsp_marks_truncate(&state->visited, state->kept);
        rewind_state(state);
    }
    search->touched = search->first_waiting = NULL;
    search->backlog.count = 0;
}

void nsp_search_release(nsp_search *search)
{
    for (size_t i = 0; i < search->automaton.state_count; i++) {
        nsp_state *const state = &search->states[i];
        nsp_marks_release(search->evaluator->marks, &state->visited);
        state->kept = 0;
        rewind_state(state);
    }
    search->touched = search->first_waiting = NULL;
    NSP_VECTOR_FREE(&search->backlog);
    nsp_fan_free(&search->fan);
}

/* ---- Searching ----------------------------------------------------------------------------- */

/* Notes that a state has terms that are new, or have yet to move on. */
static void wake(nsp_search *search, nsp_state *state)
{
    if (!state->touched) {
        state->touched = true;
        state->next_touched = search->touched;
        search->touched = state;
    }
    if (!state->waiting && state->move_count > 0) {
        state->waiting = true;
        state->next_waiting = NULL;
        *(search->first_waiting ? &search->last_waiting->next_waiting : &search->first_waiting) =
            state;
        search->last_waiting = state;
    }
}

static nsp_status visit(nsp_search *search, nsp_state *state, nsp_ids terms)
{
    const size_t before = state->visited.count;
    NSP_TRY(nsp_marks_add(search->evaluator->marks, &state->visited, terms));
    if (state->visited.count > before)
        wake(search, state);
    return NSP_OK;
}

nsp_status nsp_search_add(nsp_search *search, nsp_id term)
{
    return visit(search, search->start, (nsp_ids){&term, 1});
}

nsp_status nsp_search_add_all(nsp_search *search, nsp_ids terms)
{
    return (terms.count > NSP_LONG_RUN ? nsp_search_put_off : visit)(search, search->start, terms);
}

nsp_status nsp_search_add_runs(nsp_search *search, const nsp_runs *runs)
{
    for (size_t i = 0; i < runs->count; i++)
        NSP_TRY(nsp_search_add_all(search, runs->items[i]));
    return NSP_OK;
}

/* Every move gets the budget, so that a loop cannot keep the way to the answers waiting. */
static nsp_status expand(nsp_search *search, nsp_state *state, size_t budget)
{
    for (size_t i = 0; i < state->move_count; i++) {
        nsp_move *const move = &state->moves[i];
        if (move->done == state->visited.count)
            continue;
        const size_t before = move->to->visited.count;
        const size_t work = search->work;
        NSP_TRY(nsp_follow(search, &state->visited, move, budget));
        if (move->step->kind != NSP_STEP_BACKWARD)
            NSP_TRY(nsp_step_consider_index(search->evaluator, move->step, search->work - work));
        if (move->to->visited.count > before)
            wake(search, move->to);
    }
    state->waiting = false;
    for (size_t i = 0; i < state->move_count; i++)
        if (state->moves[i].done < state->visited.count)
            wake(search, state);
    return NSP_OK;
}

static nsp_status take_from_backlog(nsp_search *search, size_t budget)
{
    nsp_backlog *const last = &search->backlog.items[search->backlog.count - 1];
    nsp_marks *const visited = &last->to->visited;
    const size_t before = visited->count;
    if (last->blocks) {
        const size_t count = nsp_min(last->block_count, budget / WORK_PER_BLOCK + 1);
        NSP_TRY(nsp_marks_reserve(search->evaluator->marks, visited, count * NSP_KEY_BLOCK_IDS));
        nsp_marks_claim_blocks(visited, last->blocks, count, last->first);
        last->blocks += count;
        last->block_count -= count;
        last->first += count * NSP_KEY_BLOCK_IDS;
        search->backlog.count -= last->block_count == 0;
        search->work += count + visited->count - before;
    } else {
        const nsp_ids piece = nsp_ids_take(&last->terms, budget);
        NSP_TRY(nsp_marks_reserve(search->evaluator->marks, visited, piece.count));
        nsp_marks_claim_ascending(visited, piece);
        search->backlog.count -= last->terms.count == 0;
        search->work += piece.count;
    }
    if (visited->count > before)
        wake(search, last->to);
    return NSP_OK;
}

nsp_status nsp_search_advance(nsp_search *search, size_t budget)
{
    const size_t start = search->work;
    while (search->work - start < budget && !nsp_search_is_over(search)) {
        nsp_state *const state = search->first_waiting;
        if (state) {
            search->first_waiting = state->next_waiting;
            NSP_TRY(expand(search, state, budget));
        }
        if (search->backlog.count > 0)
            NSP_TRY(take_from_backlog(search, budget));
    }
    return nsp_evaluator_spend(search->evaluator, search->work - start);
}

nsp_status nsp_search_advance_by(nsp_search *search, size_t budget, size_t stride)
{
    const size_t start = search->work;
    while (search->work - start < budget && !nsp_search_is_over(search))
        NSP_TRY(nsp_search_advance(search, stride));
    return NSP_OK;
}

nsp_status nsp_search_finish(nsp_search *search)
{
    return nsp_search_advance_by(search, SIZE_MAX, NSP_LARGEST_BUDGET);
}

static bool finds_new_pair_in(nsp_search *search, const nsp_search *other)
{
    for (nsp_state *state = search->touched; state; state = state->next_touched) {
        const nsp_marks *const theirs = &other->states[state - search->states].visited;
        /* The cursor stays on a hit, so the same question gets the same answer. */
        for (; state->met < state->visited.count; state->met++)
            if (nsp_marks_have(theirs, state->visited.items[state->met]))
                return true;
    }
    return false;
}

bool nsp_searches_meet(nsp_search *a, nsp_search *b)
{
    return finds_new_pair_in(a, b) || finds_new_pair_in(b, a);
}

/* Tarjan's algorithm, with stacks of its own. It finishes a component after all those that it
 * leads to, so an edge always goes to a lower number. */
#include "eval/components.h"

#define UNSEEN UINT32_MAX           /* the place of a pair that has not been expanded */
#define UNFINISHED UINT32_MAX       /* the component of a pair that is on the stack */
#define FRUITLESS (UINT32_MAX - 1U) /* the component of a pair that leads to no answer */

typedef NSP_VECTOR(uint32_t) numbers;

typedef struct {
    nsp_id term;
    uint32_t state;
    uint32_t place; /* on the stack */
    uint32_t component;
} pair;

/* An expanded pair whose component is not finished. Its edges end where the next one's start. */
typedef struct {
    uint32_t pair;
    uint32_t lowest; /* the lowest place that it is known to reach */
    size_t first_edge, next_edge, edge_end;
} open_pair;

/* Its answers and exits end where those of the next start. */
typedef struct {
    size_t first_answer, first_exit;
    uint64_t seen_in; /* the last traversal that came by */
} component;

struct nsp_components {
    const nsp_search *search;
    nsp_heap *heap;
    NSP_VECTOR(pair) pairs;
    nsp_map pair_numbers;

    NSP_VECTOR(open_pair) stack;
    numbers trail; /* the places of the pairs on the depth-first path */
    numbers edges;
    nsp_fan fan;

    NSP_VECTOR(component) finished; /* and one more, which is being filled */
    nsp_id_vector answers;
    numbers exits;

    uint64_t traversal;
    numbers agenda;
    nsp_id_vector ends;
};

static void release(void *object)
{
    nsp_components *const c = object;
    NSP_VECTOR_FREE(&c->pairs);
    nsp_map_free(&c->pair_numbers);
    NSP_VECTOR_FREE(&c->stack);
    NSP_VECTOR_FREE(&c->trail);
    NSP_VECTOR_FREE(&c->edges);
    nsp_fan_free(&c->fan);
    NSP_VECTOR_FREE(&c->finished);
    NSP_VECTOR_FREE(&c->answers);
    NSP_VECTOR_FREE(&c->exits);
    NSP_VECTOR_FREE(&c->agenda);
    NSP_VECTOR_FREE(&c->ends);
}

nsp_status nsp_components_new(const nsp_search *search, nsp_components **components)
{
    nsp_components *const c =
        nsp_arena_allocate_owner(&search->evaluator->arena, sizeof *c, release);
    if (!c)
        return NSP_ERR_NO_MEMORY;
    c->search = search;
    c->heap = search->evaluator->task->heap;
    NSP_TRY(NSP_PUSH(c->heap, &c->finished, (component){0}));
    *components = c;
    return NSP_OK;
}

/* ---- Finding the components ---------------------------------------------------------------- */

static uint64_t key_of(nsp_id term, uint32_t state)
{
    return (uint64_t)state << 32 | term;
}

static nsp_status number_pair(nsp_components *c, nsp_id term, uint32_t state, uint32_t *number)
{
    *number = nsp_map_get(&c->pair_numbers, key_of(term, state));
    if (*number != NSP_MAP_ABSENT)
        return NSP_OK;
    if (c->pairs.count >= FRUITLESS)
        return NSP_ERR_NO_MEMORY;
    *number = (uint32_t)c->pairs.count;
    NSP_TRY(NSP_PUSH(c->heap, &c->pairs, (pair){term, state, UNSEEN, UNFINISHED}));
    return nsp_map_put(c->heap, &c->pair_numbers, key_of(term, state), *number);
}

static nsp_status add_edges(nsp_components *c, nsp_ids terms, uint32_t state)
{
    NSP_TRY(NSP_RESERVE(c->heap, &c->edges, terms.count));
    for (size_t i = 0; i < terms.count; i++)
        NSP_TRY(number_pair(c, terms.items[i], state, &c->edges.items[c->edges.count++]));
    return nsp_evaluator_spend(c->search->evaluator, terms.count + 1);
}

static nsp_status open_up(nsp_components *c, uint32_t number)
{
    const pair opened = c->pairs.items[number];
    const nsp_state *const state = &c->search->states[opened.state];
    const size_t first_edge = c->edges.count;
    for (size_t m = 0; m < state->move_count; m++) {
        const uint32_t to = (uint32_t)(state->moves[m].to - c->search->states);
        NSP_TRY(nsp_step_fan(c->search->evaluator, state->moves[m].step, opened.term, &c->fan));
        NSP_TRY(add_edges(c, nsp_ids_of(&c->fan.singles), to));
        for (size_t i = 0; i < c->fan.runs.count; i++)
            NSP_TRY(add_edges(c, c->fan.runs.items[i], to));
    }
    const uint32_t place = (uint32_t)c->stack.count;
    c->pairs.items[number].place = place;
    NSP_TRY(NSP_PUSH(c->heap, &c->trail, place));
    return NSP_PUSH(c->heap, &c->stack,
                    (open_pair){number, place, first_edge, first_edge, c->edges.count});
}

/* Adds a component to `list`, unless it is no real one or the current traversal has seen it. */
static nsp_status add_unseen(nsp_components *c, numbers *list, uint32_t number)
{
    if (number >= FRUITLESS || c->finished.items[number].seen_in == c->traversal)
        return NSP_OK;
    c->finished.items[number].seen_in = c->traversal;
    return NSP_PUSH(c->heap, list, number);
}

/* Makes a component of the pairs from `place` up. One without answers that leads just one way is
 * the same as where it leads. */
static nsp_status close_component(nsp_components *c, size_t place)
{
    const size_t first_edge = c->stack.items[place].first_edge;
    c->traversal++;
    for (size_t i = first_edge; i < c->edges.count; i++)
        NSP_TRY(add_unseen(c, &c->exits, c->pairs.items[c->edges.items[i]].component));
    for (size_t i = place; i < c->stack.count; i++) {
        const pair *const member = &c->pairs.items[c->stack.items[i].pair];
        if (member->state == c->search->automaton.accept)
            NSP_TRY(NSP_PUSH(c->heap, &c->answers, member->term));
    }

    uint32_t number = (uint32_t)c->finished.count - 1;
    const component made = c->finished.items[number];
    if (c->answers.count > made.first_answer || c->exits.count > made.first_exit + 1)
        NSP_TRY(NSP_PUSH(c->heap, &c->finished, (component){c->answers.count, c->exits.count, 0}));
    else
        number = c->exits.count > made.first_exit ? c->exits.items[--c->exits.count] : FRUITLESS;

    for (size_t i = place; i < c->stack.count; i++)
        c->pairs.items[c->stack.items[i].pair].component = number;
    c->stack.count = place;
    c->edges.count = first_edge;
    return NSP_OK;
}

static void lower(open_pair *open, uint32_t place)
{
    open->lowest = place < open->lowest ? place : open->lowest;
}

static nsp_status component_of_start(nsp_components *c, nsp_id start, uint32_t *found)
{
    uint32_t root = 0;
    NSP_TRY(number_pair(c, start, c->search->automaton.start, &root));
    if (c->pairs.items[root].place == UNSEEN)
        NSP_TRY(open_up(c, root));
    while (c->trail.count > 0) {
        const uint32_t place = c->trail.items[c->trail.count - 1];
        open_pair *const open = &c->stack.items[place];
        if (open->next_edge < open->edge_end) {
            const uint32_t next = c->edges.items[open->next_edge++];
            if (c->pairs.items[next].place == UNSEEN)
                NSP_TRY(open_up(c, next));
            else if (c->pairs.items[next].component == UNFINISHED)
                lower(open, c->pairs.items[next].place);
            continue;
        }
        c->trail.count--;
        if (open->lowest == place)
            NSP_TRY(close_component(c, place));
        else
            lower(&c->stack.items[c->trail.items[c->trail.count - 1]], open->lowest);
    }
    *found = c->pairs.items[root].component;
    return NSP_OK;
}

/* ---- Using them ---------------------------------------------------------------------------- */

/* Lists in the agenda the components that `first` leads to, leaving out those below `lowest`. */
static nsp_status traverse(nsp_components *c, uint32_t first, uint32_t lowest)
{
    c->traversal++;
    c->agenda.count = 0;
    NSP_TRY(add_unseen(c, &c->agenda, first));
    size_t work = 1;
    for (size_t at = 0; at < c->agenda.count; at++) {
        const component *const current = &c->finished.items[c->agenda.items[at]];
        for (size_t i = current->first_exit; i < current[1].first_exit; i++, work++)
            if (c->exits.items[i] >= lowest)
                NSP_TRY(add_unseen(c, &c->agenda, c->exits.items[i]));
    }
    return nsp_evaluator_spend(c->search->evaluator, work);
}

nsp_status nsp_components_ends(nsp_components *components, nsp_id start, nsp_ids *ends)
{
    nsp_components *const c = components;
    uint32_t first = 0;
    NSP_TRY(component_of_start(c, start, &first));
    NSP_TRY(traverse(c, first, 0));
    c->ends.count = 0;
    for (size_t at = 0; at < c->agenda.count; at++) {
        const component *const current = &c->finished.items[c->agenda.items[at]];
        const size_t count = current[1].first_answer - current->first_answer;
        NSP_TRY(NSP_RESERVE(c->heap, &c->ends, count));
        for (size_t i = 0; i < count; i++)
            c->ends.items[c->ends.count++] = c->answers.items[current->first_answer + i];
    }
    *ends = nsp_ids_of(&c->ends);
    return NSP_OK;
}

nsp_status nsp_components_connect(nsp_components *components, nsp_id start, nsp_id end,
                                  bool *connected)
{
    nsp_components *const c = components;
    uint32_t first = 0;
    NSP_TRY(component_of_start(c, start, &first));
    const uint32_t goal = nsp_map_get(&c->pair_numbers, key_of(end, c->search->automaton.accept));
    *connected = false;
    if (goal != NSP_MAP_ABSENT) {
        const uint32_t last = c->pairs.items[goal].component;
        NSP_TRY(traverse(c, first, last));
        *connected = c->finished.items[last].seen_in == c->traversal;
    }
    return NSP_OK;
}

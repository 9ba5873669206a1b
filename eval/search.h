/* A resumable search over pairs of a term and an automaton's state.
 *
 * Each state has a set of the terms that reached it, and each transition a cursor into that set.
 * So one transition at a time runs over many terms, in a loop made for its kind of step. The terms
 * of the accepting state are the answers. In all, a search costs O(|G|·|e|). */
#ifndef NSP_EVAL_SEARCH_H
#define NSP_EVAL_SEARCH_H

#include "eval/fan.h"

typedef struct nsp_state nsp_state;

typedef struct {
    nsp_bound_step *step;
    nsp_state *to;
    size_t done; /* how many of the source's terms have taken it */
} nsp_move;

struct nsp_state {
    nsp_marks visited;
    size_t kept; /* how many of them survive an undo */
    size_t met;  /* how many of them have been looked for in an opposite search */
    nsp_move *moves;
    size_t move_count;
    nsp_state *next_waiting, *next_touched;
    bool waiting, touched;
};

/** A long run of terms on its way to a state. It is taken in pieces, so a hub cannot delay a
 *  stop. */
typedef struct {
    nsp_state *to;
    nsp_ids terms;
    /* If the terms are keys with blocks, those are taken instead. The next starts at `first`. */
    const nsp_key_block *blocks;
    size_t block_count;
    uint64_t first;
} nsp_backlog;

typedef struct {
    nsp_evaluator *evaluator;
    nsp_automaton automaton;
    nsp_state *states, *start, *accept;
    nsp_state *first_waiting, *last_waiting; /* those with a cursor that is behind */
    nsp_state *touched;                      /* those that an undo has to look at */
    NSP_VECTOR(nsp_backlog) backlog;
    nsp_fan fan;
    size_t work; /* terms and edges looked at, since it was made */
    size_t size; /* the triples that its moves may use, summed */
} nsp_search;

/** Budgets start small and double, so that stopping early wastes little. */
enum { NSP_LARGEST_BUDGET = 8192 };

static inline size_t nsp_next_budget(size_t budget)
{
    return nsp_min(2 * budget, NSP_LARGEST_BUDGET);
}

nsp_status nsp_search_new(nsp_evaluator *evaluator, const nsp_automaton *automaton,
                          nsp_search **search);

/** A new search with the automaton of `nre`, or of its inverse. */
nsp_status nsp_search_for(nsp_evaluator *evaluator, const nsp_nre *nre, bool inverse,
                          nsp_search **search);

/** Add terms to start from. `terms` must stay as they are while the search lasts. */
nsp_status nsp_search_add(nsp_search *search, nsp_id term);
nsp_status nsp_search_add_all(nsp_search *search, nsp_ids terms);
nsp_status nsp_search_add_runs(nsp_search *search, const nsp_runs *runs);

/** Goes on for about `budget` units of work. After a failure the search is of no more use. */
nsp_status nsp_search_advance(nsp_search *search, size_t budget);

/** The same, in strides. A smaller stride keeps closer to the budget, at some cost in speed. */
nsp_status nsp_search_advance_by(nsp_search *search, size_t budget, size_t stride);

nsp_status nsp_search_finish(nsp_search *search);

static inline bool nsp_search_is_over(const nsp_search *search)
{
    return !search->first_waiting && search->backlog.count == 0;
}

/** The answers so far, each once, in order of discovery; good until the search changes. */
static inline nsp_ids nsp_search_ends(const nsp_search *search)
{
    return nsp_marks_ids(&search->accept->visited);
}

/** Makes what has been visited stay so. The search must be over. */
void nsp_search_keep(nsp_search *search);

/** Forgets what has been visited and not kept. */
void nsp_search_undo(nsp_search *search);

/** Forgets everything, and gives the memory back. The search can be used again. */
void nsp_search_release(nsp_search *search);

/** Whether a pair has been visited by both a search and one on its flipped automaton. It looks at
 *  the pairs that are new since the last call; either search may have started again meanwhile. */
bool nsp_searches_meet(nsp_search *a, nsp_search *b);

#endif

#include "eval/walk.h"

enum { FIRST_BUDGET = 256, FIRST_MEETING_BUDGET = 8 };

nsp_status nsp_walk_init(nsp_evaluator *evaluator, const nsp_nre *nre, bool inverse, nsp_walk *walk)
{
    *walk = (nsp_walk){0};
    return nsp_search_for(evaluator, nre, inverse, &walk->search);
}

/* Changes over once the waste would have paid for it, which at most doubles the best cost. */
static nsp_status choose_method(nsp_walk *walk)
{
    const size_t work = walk->search->work + (walk->opposite ? walk->opposite->work : 0);
    walk->yield++;
    const bool pays =
        work > NSP_FAIR_WORK_PER_ANSWER * walk->yield + NSP_SHARING_COST * walk->search->size;
    if (walk->components ||
        !nsp_choose(walk->search->evaluator->task->forced, NSP_SHARE_STARTS, pays))
        return NSP_OK;
    nsp_walk_rest(walk);
    return nsp_components_new(walk->search, &walk->components);
}

static nsp_status restart(nsp_search *search, nsp_id *origin, nsp_id term)
{
    if (*origin == term)
        return NSP_OK;
    *origin = term;
    nsp_search_undo(search);
    return nsp_search_add(search, term);
}

nsp_status nsp_walk_start(nsp_walk *walk, nsp_id start)
{
    NSP_TRY(choose_method(walk));
    walk->given = 0;
    walk->budget = FIRST_BUDGET;
    return walk->components ? nsp_components_ends(walk->components, start, &walk->shared_ends)
                            : restart(walk->search, &walk->start, start);
}

nsp_status nsp_walk_next(nsp_walk *walk, nsp_ids *ends)
{
    nsp_search *const search = walk->search;
    while (nsp_search_ends(search).count <= walk->given && !nsp_search_is_over(search)) {
        NSP_TRY(nsp_search_advance(search, walk->budget));
        walk->budget = nsp_next_budget(walk->budget);
    }
    const nsp_ids all = walk->components ? walk->shared_ends : nsp_search_ends(search);
    *ends = (nsp_ids){all.count > 0 ? all.items + walk->given : NULL, all.count - walk->given};
    walk->given = all.count;
    walk->yield += ends->count;
    return NSP_OK;
}

nsp_status nsp_walk_connects(nsp_walk *walk, nsp_id start, nsp_id end, bool *connected)
{
    NSP_TRY(choose_method(walk));
    if (walk->components)
        return nsp_components_connect(walk->components, start, end, connected);

    nsp_search *const search = walk->search;
    if (!walk->opposite) {
        nsp_automaton flipped;
        NSP_TRY(nsp_automaton_flip(&search->evaluator->pool, &search->automaton, &flipped));
        NSP_TRY(nsp_search_new(search->evaluator, &flipped, &walk->opposite));
    }
    NSP_TRY(restart(search, &walk->start, start));
    NSP_TRY(restart(walk->opposite, &walk->end, end));

    nsp_search *const sides[] = {search, walk->opposite};
    size_t spent[] = {0, 0};
    for (size_t budget = FIRST_MEETING_BUDGET;; budget = nsp_next_budget(budget)) {
        *connected = nsp_searches_meet(sides[0], sides[1]);
        if (*connected || nsp_search_is_over(sides[0]) || nsp_search_is_over(sides[1]))
            return NSP_OK;
        const size_t side = spent[1] < spent[0];
        const size_t before = sides[side]->work;
        NSP_TRY(nsp_search_advance(sides[side], budget));
        spent[side] += sides[side]->work - before;
    }
}

void nsp_walk_rest(nsp_walk *walk)
{
    if (walk->search)
        nsp_search_release(walk->search);
    if (walk->opposite)
        nsp_search_release(walk->opposite);
    walk->start = walk->end = NSP_NO_ID;
}

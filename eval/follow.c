#include "eval/follow.h"

#include "index/bulk.h"

enum {
    WIDE = 16,      /* waiting terms that are worth looking up together */
    FEW_EDGES = 32, /* a term with no more has its edges scanned in place */
};

/* Copies the runs past the end of the set, and then keeps what is new. */
static nsp_status visit_runs(nsp_search *search, nsp_state *state, nsp_ids *runs, size_t count)
{
    size_t total = 0;
    for (size_t i = 0; i < count; i++) {
        if (NSP_UNLIKELY(runs[i].count > NSP_LONG_RUN)) {
            NSP_TRY(nsp_search_put_off(search, state, runs[i]));
            runs[i].count = 0;
        }
        total += runs[i].count;
    }
    nsp_marks *const to = &state->visited;
    NSP_TRY(nsp_marks_reserve(search->evaluator->marks, to, total + NSP_SLICE_PADDING));
    nsp_id *const gathered = to->items + to->count;
    for (size_t i = 0, end = 0; i < count; end += runs[i++].count)
        nsp_copy_padded(gathered + end, runs[i]);
    nsp_marks_claim(to, (nsp_ids){gathered, total});
    search->work += total;
    return NSP_OK;
}

/* Out of line, so that the runs take no room on the stack while a nested test is searched. */
__attribute__((noinline)) static nsp_status follow_wide(nsp_search *search, nsp_ids terms,
                                                        nsp_move *move)
{
    const nsp_bound_step *const step = move->step;
    nsp_bulk found;
    if (step->kind == NSP_STEP_FORWARD)
        nsp_bulk_targets(step->graph, terms, step->term, &found);
    else
        nsp_bulk_sources(&step->relation, terms, &found);
    search->work += terms.count;
    return visit_runs(search, move->to, found.slices, found.count);
}

static nsp_status visit_run(nsp_search *search, nsp_state *state, nsp_ids run)
{
    if (NSP_UNLIKELY(run.count > NSP_LONG_RUN))
        return nsp_search_put_off(search, state, run);
    search->work += run.count;
    return nsp_marks_add(search->evaluator->marks, &state->visited, run);
}

NSP_SPECIALISED nsp_status follow_predicate(nsp_search *search, const nsp_marks *from,
                                            nsp_move *move, size_t budget, bool forward)
{
    const nsp_bound_step *const step = move->step;
    const size_t limit = search->work + budget;
    size_t done = move->done;
    while (done < from->count && search->work < limit) {
        const size_t waiting = nsp_min(from->count - done, nsp_min(budget, NSP_BULK_TERMS));
        if (waiting >= WIDE) {
            NSP_TRY(follow_wide(search, (nsp_ids){from->items + done, waiting}, move));
            done += waiting;
            continue;
        }
        const nsp_id term = from->items[done++];
        search->work++;
        NSP_TRY(visit_run(search, move->to,
                          forward ? nsp_graph_targets(step->graph, term, step->term)
                                  : nsp_relation_sources(&step->relation, term)));
    }
    move->done = done;
    return NSP_OK;
}

static nsp_status follow_from(nsp_search *search, nsp_id term, const nsp_move *move)
{
    nsp_fan *const fan = &search->fan;
    NSP_TRY(nsp_step_fan(search->evaluator, move->step, term, fan));
    NSP_TRY(nsp_marks_add(search->evaluator->marks, &move->to->visited, nsp_ids_of(&fan->singles)));
    search->work += fan->work;
    const nsp_keys *const keys = &fan->keys;
    if (keys->block_count > 0 && keys->count > NSP_LONG_RUN)
        return NSP_PUSH(search->evaluator->task->heap, &search->backlog,
                        (nsp_backlog){move->to, nsp_keys_ids(keys), keys->blocks, keys->block_count,
                                      keys->first});
    for (size_t i = 0; i < fan->runs.count; i++)
        NSP_TRY(visit_run(search, move->to, fan->runs.items[i]));
    return NSP_OK;
}

NSP_SPECIALISED nsp_status follow_predicates(nsp_search *search, const nsp_marks *from,
                                             nsp_move *move, size_t budget, bool forward)
{
    const nsp_bound_step *const step = move->step;
    nsp_marks *const to = &move->to->visited;
    const size_t limit = search->work + budget;
    size_t done = move->done;
    while (done < from->count && search->work < limit) {
        const nsp_id term = from->items[done++];
        const nsp_edges edges = (forward ? nsp_graph_out : nsp_graph_in)(step->graph, term);
        if (edges.count > FEW_EDGES) {
            NSP_TRY(follow_from(search, term, move));
            continue;
        }
        NSP_TRY(nsp_marks_reserve(search->evaluator->marks, to, FEW_EDGES));
        nsp_id *const gathered = to->items + to->count;
        size_t count = 0;
        for (size_t i = 0; i < edges.count; i++) {
            gathered[count] = edges.ends[i];
            count += nsp_step_takes(step, nsp_label_at(edges.predicates, i));
        }
        nsp_marks_claim(to, (nsp_ids){gathered, count});
        search->work += 1 + count;
    }
    move->done = done;
    return NSP_OK;
}

static nsp_status follow_self(nsp_search *search, const nsp_marks *from, nsp_move *move,
                              size_t budget)
{
    const size_t count = nsp_min(budget, from->count - move->done);
    nsp_marks *const to = &move->to->visited;
    NSP_TRY(nsp_marks_reserve(search->evaluator->marks, to, count));
    nsp_id *const gathered = to->items + to->count;
    size_t passed = 0;
    for (size_t i = 0; i < count; i++) {
        const nsp_id term = gathered[passed] = from->items[move->done + i];
        passed += nsp_passes(search->evaluator, &move->step->filter, term);
    }
    nsp_marks_claim(to, (nsp_ids){gathered, passed});
    move->done += count;
    search->work += count;
    return NSP_OK;
}

nsp_status nsp_follow(nsp_search *search, const nsp_marks *from, nsp_move *move, size_t budget)
{
    switch (move->step->kind) {
    case NSP_STEP_FORWARD:
        return follow_predicate(search, from, move, budget, true);
    case NSP_STEP_BACKWARD:
        return follow_predicate(search, from, move, budget, false);
    case NSP_STEP_NEXT:
        return follow_predicates(search, from, move, budget, true);
    case NSP_STEP_NEXT_INVERSE:
        return follow_predicates(search, from, move, budget, false);
    case NSP_STEP_SELF:
        return follow_self(search, from, move, budget);
    default:
        for (const size_t limit = search->work + budget;
             move->done < from->count && search->work < limit;)
            NSP_TRY(follow_from(search, from->items[move->done++], move));
        return NSP_OK;
    }
}

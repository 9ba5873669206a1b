#include "eval/filter.h"

#include "eval/search.h"
#include "eval/starts.h"

enum {
    FIRST_BUDGET = 16,
    PROBE_OVERHEAD = 8, /* starting and undoing one, in units of work */
    SWEEP_SHARE = 4,    /* a sweep runs in tight loops, and gets this much more done in a time */
    SWEEP_INSTALMENT = 512, /* the least credit that is worth resuming it for */
    COPIES_PER_WORK = 4     /* triples that are copied in one unit of work */
};

struct nsp_nested {
    nsp_evaluator *evaluator;
    const nsp_nre *nre;
    nsp_word *solution;
    nsp_id_vector members; /* the same as a list, if it has been asked for */

    /* Whatever a failed probe visited leads nowhere, and stays visited. After a success it is
     * forgotten: on a cycle, a term may not have been followed to the end. */
    nsp_search *probe;
    nsp_marks passed;

    nsp_search *sweep;
    nsp_starts seeds;
    bool seeded;
    size_t credit; /* the work that the sweep may still do */
};

static void release(void *object)
{
    nsp_nested *const nested = object;
    nsp_marks_release(nested->evaluator->marks, &nested->passed);
    nsp_starts_free(&nested->seeds);
    nsp_release(nested->solution);
    NSP_VECTOR_FREE(&nested->members);
}

nsp_status nsp_filter_init(nsp_evaluator *evaluator, nsp_test test, nsp_filter *filter)
{
    *filter = (nsp_filter){.test = test};
    if (test.kind != NSP_TEST_NESTED)
        return NSP_OK;
    nsp_memo *const memo = nsp_evaluator_memo(evaluator, test.nested);
    if (!memo)
        return NSP_ERR_NO_MEMORY;
    if (!memo->nested) {
        memo->nested = nsp_arena_allocate_owner(&evaluator->arena, sizeof(nsp_nested), release);
        if (!memo->nested)
            return NSP_ERR_NO_MEMORY;
        *memo->nested = (nsp_nested){.evaluator = evaluator, .nre = test.nested};
    }
    filter->nested = memo->nested;
    filter->solution = &memo->nested->solution;
    return NSP_OK;
}

static nsp_status publish_solution(nsp_nested *nested)
{
    nsp_mark_pool *const pool = nested->evaluator->marks;
    nsp_marks *const members = &nested->sweep->accept->visited;
    NSP_TRY(nsp_marks_reserve(pool, members, 1));
    nested->solution = members->bits;
    members->bits = NULL;
    nsp_search_release(nested->sweep);
    if (nested->probe)
        nsp_search_release(nested->probe);
    nsp_marks_release(pool, &nested->passed);
    return NSP_OK;
}

/* Spends the credit on the sweep. */
static nsp_status sweep(nsp_nested *nested)
{
    if (!nested->sweep) {
        NSP_TRY(nsp_starts_find(nested->evaluator, nested->nre, true, &nested->seeds));
        NSP_TRY(nsp_search_for(nested->evaluator, nested->nre, true, &nested->sweep));
    }
    nsp_search *const search = nested->sweep;
    if (!nested->seeded)
        NSP_TRY(nsp_search_add_runs(search, &nested->seeds.runs));
    nested->seeded = true;
    while (nested->credit > 0 && !nsp_search_is_over(search)) {
        const size_t before = search->work;
        NSP_TRY(nsp_search_advance(search, nsp_min(nested->credit, NSP_LARGEST_BUDGET)));
        nested->credit -= nsp_min(nested->credit, search->work - before);
    }
    return nsp_search_is_over(search) ? publish_solution(nested) : NSP_OK;
}

/* On a fresh graph, a sweep's first steps may have to copy whole relations. */
static size_t next_instalment(const nsp_nested *nested)
{
    const nsp_graph *const graph = nested->evaluator->layers.graphs;
    return SWEEP_INSTALMENT + (!nested->sweep && nsp_graph_is_fresh(graph)
                                   ? nsp_graph_size(graph) / COPIES_PER_WORK
                                   : 0);
}

static nsp_status probe(nsp_nested *nested, nsp_id term, bool *passes)
{
    if (!nested->probe)
        NSP_TRY(nsp_search_for(nested->evaluator, nested->nre, false, &nested->probe));
    nsp_search *const search = nested->probe;
    const nsp_forced forced = nested->evaluator->task->forced;
    NSP_TRY(nsp_search_add(search, term));
    for (size_t budget = FIRST_BUDGET; !nsp_search_is_over(search);
         budget = nsp_next_budget(budget)) {
        const size_t before = search->work;
        NSP_TRY(nsp_search_advance(search, budget));
        nested->credit += SWEEP_SHARE * (search->work - before + PROBE_OVERHEAD);
        *passes = nsp_search_ends(search).count > 0;
        if (*passes) {
            nsp_search_undo(search);
            NSP_TRY(nsp_marks_add(nested->evaluator->marks, &nested->passed, (nsp_ids){&term, 1}));
        }
        if (nsp_choose(forced, NSP_SWEEP, false))
            nested->credit = SIZE_MAX;
        if (nsp_choose(forced, NSP_SWEEP, nested->credit >= next_instalment(nested)))
            NSP_TRY(sweep(nested));
        if (nested->solution) {
            *passes = nsp_bit_test(nested->solution, term);
            return NSP_OK;
        }
    }
    nsp_search_keep(search);
    return NSP_OK;
}

bool nsp_nested_passes(nsp_nested *nested, nsp_id term)
{
    if (nsp_marks_have(&nested->passed, term) ||
        (nested->sweep && nsp_marks_have(&nested->sweep->accept->visited, term)))
        return true;
    nsp_status *const status = &nested->evaluator->test_status;
    bool passes = false;
    if (*status == NSP_OK)
        *status = probe(nested, term, &passes);
    return passes && *status == NSP_OK;
}

static nsp_status list_members(nsp_nested *nested)
{
    const nsp_mark_pool *const pool = nested->evaluator->marks;
    for (size_t i = 0; nested->solution && i < pool->words; i++)
        for (nsp_word rest = nested->solution[i]; rest != 0; rest &= rest - 1)
            NSP_TRY(NSP_PUSH(pool->heap, &nested->members,
                             (nsp_id)(i * NSP_WORD_BITS + (size_t)__builtin_ctzll(rest))));
    return NSP_OK;
}

nsp_status nsp_filter_members(const nsp_filter *filter, nsp_ids *members)
{
    nsp_nested *const nested = filter->nested;
    while (nested && !nested->solution) {
        nested->credit = SIZE_MAX;
        NSP_TRY(sweep(nested));
    }
    if (nested && nested->members.count == 0)
        NSP_TRY(list_members(nested));
    *members = nested ? nsp_ids_of(&nested->members) : filter->test.terms;
    return NSP_OK;
}

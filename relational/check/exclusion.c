/* Constraints that forbid two facts together: functionality and disjointness. */
#include "base/sort.h"
#include "relational/check/checker.h"

static nsp_concept subject_of(const nsp_checker *checker, size_t branch)
{
    return checker->constraint->tree.branches[branch].steps[0].what;
}

nsp_status nsp_check_functional(nsp_checker *checker)
{
    nsp_arcs *const arcs = &checker->arcs;
    NSP_TRY(nsp_facts_arcs(checker->facts, subject_of(checker, 0).role, arcs));
    for (nsp_arc_run run = {0}; run.end < arcs->count;) {
        run = nsp_arcs_run_at(arcs, run.end);
        const nsp_arc *const first = &arcs->items[run.begin];
        if (nsp_run_length(run) > 1)
            NSP_TRY(nsp_note(
                checker, (nsp_violation){.kind = NSP_TWO_VALUES,
                                         .witnesses = {first->from, first[0].to, first[1].to}}));
    }
    return NSP_OK;
}

/* That a branch has a term, or a pair of terms. */
typedef struct {
    nsp_id first, second;
    uint32_t branch;
} claim;

typedef NSP_VECTOR(claim) claims;

static nsp_status claim_members(nsp_checker *checker, uint32_t branch, claims *all)
{
    NSP_TRY(nsp_facts_members(checker->facts, subject_of(checker, branch), &checker->members));
    NSP_TRY(NSP_RESERVE(checker->task->heap, all, checker->members.count));
    for (size_t i = 0; i < checker->members.count; i++)
        all->items[all->count++] = (claim){checker->members.items[i], NSP_NO_ID, branch};
    return NSP_OK;
}

static nsp_status claim_arcs(nsp_checker *checker, uint32_t branch, claims *all)
{
    const nsp_arcs *const arcs = &checker->arcs;
    NSP_TRY(nsp_facts_arcs(checker->facts, subject_of(checker, branch).role, &checker->arcs));
    NSP_TRY(NSP_RESERVE(checker->task->heap, all, arcs->count));
    for (size_t i = 0; i < arcs->count; i++)
        all->items[all->count++] = (claim){arcs->items[i].from, arcs->items[i].to, branch};
    return NSP_OK;
}

static nsp_status note_rivals(nsp_checker *checker, claims *all)
{
    NSP_TRY(NSP_SORT_VECTOR(checker->task, all, 0, 2));
    for (size_t i = 1; i < all->count; i++) {
        const claim earlier = all->items[i - 1];
        const claim later = all->items[i];
        if (earlier.first == later.first && earlier.second == later.second)
            NSP_TRY(nsp_note(checker, (nsp_violation){.kind = NSP_IN_BOTH,
                                                      .witnesses = {later.first, later.second},
                                                      .branches = {earlier.branch, later.branch}}));
    }
    return NSP_OK;
}

static nsp_status check_disjoint(nsp_checker *checker,
                                 nsp_status (*add)(nsp_checker *, uint32_t, claims *))
{
    claims all = {0};
    nsp_status status = NSP_OK;
    for (uint32_t i = 0; status == NSP_OK && i < checker->constraint->tree.branch_count; i++)
        status = add(checker, i, &all);
    if (status == NSP_OK)
        status = note_rivals(checker, &all);
    NSP_VECTOR_FREE(&all);
    return status;
}

nsp_status nsp_check_disjoint_classes(nsp_checker *checker)
{
    return check_disjoint(checker, claim_members);
}

nsp_status nsp_check_disjoint_properties(nsp_checker *checker)
{
    return check_disjoint(checker, claim_arcs);
}

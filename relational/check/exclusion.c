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
    NSP_TRY(nsp_world_arcs(checker->world, subject_of(checker, 0).role, arcs));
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

static nsp_status claim_terms(nsp_checker *checker, nsp_ids terms, uint32_t branch, claims *all)
{
    NSP_TRY(NSP_RESERVE(checker->task->heap, all, terms.count));
    for (size_t i = 0; i < terms.count; i++)
        all->items[all->count++] = (claim){terms.items[i], NSP_NO_ID, branch};
    return nsp_task_spend(checker->task, 1 + terms.count);
}

/* Of the largest class, such as rdfs:Literal, only the terms matter that another has too. */
static nsp_status claim_members(nsp_checker *checker, claims *all)
{
    nsp_ids largest = {0};
    uint32_t its_branch = 0;
    for (uint32_t branch = 0; branch < checker->constraint->tree.branch_count; branch++) {
        nsp_ids members;
        NSP_TRY(nsp_world_recall(checker->world, subject_of(checker, branch), &members));
        if (members.count <= largest.count) {
            NSP_TRY(claim_terms(checker, members, branch, all));
            continue;
        }
        NSP_TRY(claim_terms(checker, largest, its_branch, all));
        largest = members;
        its_branch = branch;
    }
    nsp_id_vector *const contested = &checker->members;
    for (size_t i = 0; i < all->count; i++)
        NSP_TRY(NSP_PUSH(checker->task->heap, contested, all->items[i].first));
    NSP_TRY(nsp_sort_distinct(checker->task, contested->items, &contested->count));
    nsp_ids_filter(contested, largest, true);
    return claim_terms(checker, nsp_ids_of(contested), its_branch, all);
}

static nsp_status claim_arcs(nsp_checker *checker, claims *all)
{
    const nsp_arcs *const arcs = &checker->arcs;
    for (uint32_t branch = 0; branch < checker->constraint->tree.branch_count; branch++) {
        NSP_TRY(nsp_world_arcs(checker->world, subject_of(checker, branch).role, &checker->arcs));
        NSP_TRY(NSP_RESERVE(checker->task->heap, all, arcs->count));
        for (size_t i = 0; i < arcs->count; i++)
            all->items[all->count++] = (claim){arcs->items[i].from, arcs->items[i].to, branch};
    }
    return NSP_OK;
}

static nsp_status note_rivals(nsp_checker *checker, claims *all)
{
    NSP_TRY(NSP_SORT_VECTOR(checker->task, all, 0, 3));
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

static nsp_status check_disjoint(nsp_checker *checker, nsp_status (*add)(nsp_checker *, claims *))
{
    claims all = {0};
    nsp_status status = add(checker, &all);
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

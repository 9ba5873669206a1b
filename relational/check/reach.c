/* Constraints on where a holder's paths must lead: participation and property chains. */
#include "relational/check/checker.h"

nsp_status nsp_check_participation(nsp_checker *checker)
{
    const nsp_id_step *const steps = checker->constraint->tree.branches[0].steps;
    nsp_arcs *const arcs = &checker->arcs;
    NSP_TRY(nsp_facts_members(checker->facts, steps[1].what, &checker->members));
    NSP_TRY(nsp_facts_arcs(checker->facts, nsp_role_inverse(steps[0].what.role), arcs));
    nsp_arcs_keep_from(arcs, nsp_ids_of(&checker->members));
    NSP_TRY(nsp_arcs_ends(checker->task, arcs, &checker->members));
    nsp_ids_filter(&checker->holders, nsp_ids_of(&checker->members), false);
    for (size_t i = 0; i < checker->holders.count; i++)
        NSP_TRY(nsp_note(checker, (nsp_violation){.kind = NSP_NO_PARTNER,
                                                  .witnesses = {checker->holders.items[i]}}));
    return NSP_OK;
}

/* Relates each holder to all that the path leads it to. */
static nsp_status follow(nsp_checker *checker, const nsp_id_tree *path, nsp_arcs *reached)
{
    NSP_TRY(nsp_facts_arcs(checker->facts, path->steps[0].what.role, reached));
    nsp_arcs_keep_from(reached, nsp_ids_of(&checker->holders));
    for (size_t i = 1; i < path->step_count; i++) {
        NSP_TRY(nsp_facts_arcs(checker->facts, path->steps[i].what.role, &checker->arcs));
        NSP_TRY(nsp_arcs_compose(checker->task, reached, &checker->arcs));
    }
    return NSP_OK;
}

static uint64_t rank_at(const nsp_arcs *arcs, size_t position)
{
    return position < arcs->count ? nsp_arc_rank(arcs->items[position]) : UINT64_MAX;
}

static nsp_status note_differences(nsp_checker *checker, const nsp_arcs sides[2])
{
    for (size_t at[2] = {0, 0}; at[0] < sides[0].count || at[1] < sides[1].count;) {
        const uint64_t left = rank_at(&sides[0], at[0]);
        const uint64_t right = rank_at(&sides[1], at[1]);
        const uint32_t side = right < left;
        const nsp_arc arc = sides[side].items[at[side]++];
        if (left == right)
            at[1]++;
        else
            NSP_TRY(nsp_note(checker, (nsp_violation){.kind = NSP_ONE_WAY_ONLY,
                                                      .witnesses = {arc.from, arc.to},
                                                      .branches = {side, 1 - side}}));
    }
    return NSP_OK;
}

nsp_status nsp_check_chain(nsp_checker *checker)
{
    const nsp_id_tree *const paths = checker->constraint->tree.branches;
    nsp_arcs sides[2] = {0};
    nsp_status status = follow(checker, &paths[0], &sides[0]);
    if (status == NSP_OK)
        status = follow(checker, &paths[1], &sides[1]);
    if (status == NSP_OK)
        status = note_differences(checker, sides);
    NSP_VECTOR_FREE(&sides[0]);
    NSP_VECTOR_FREE(&sides[1]);
    return status;
}

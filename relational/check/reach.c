/* Constraints on where a holder's paths must lead: participation and property chains. */
#include "relational/check/checker.h"

nsp_status nsp_check_participation(nsp_checker *checker)
{
    const nsp_id_step *const steps = checker->constraint->tree.branches[0].steps;
    nsp_arcs *const arcs = &checker->arcs;
    nsp_ids partners;
    NSP_TRY(nsp_world_recall(checker->world, steps[1].what, &partners));
    NSP_TRY(nsp_world_arcs_from(checker->world, checker->holders, steps[0].what.role, arcs));
    NSP_TRY(nsp_arcs_invert(checker->task, arcs));
    nsp_arcs_keep_from(arcs, partners);
    NSP_TRY(nsp_arcs_invert(checker->task, arcs));
    nsp_arc_run run = {0};
    for (size_t i = 0; i < checker->holders.count; i++) {
        const nsp_id holder = checker->holders.items[i];
        run = nsp_arcs_from(arcs, holder, run.end);
        if (nsp_run_length(run) == 0)
            NSP_TRY(
                nsp_note(checker, (nsp_violation){.kind = NSP_NO_PARTNER, .witnesses = {holder}}));
    }
    return NSP_OK;
}

/* Relates each holder to all that the path leads it to. */
static nsp_status follow(nsp_checker *checker, const nsp_id_tree *path, nsp_arcs *reached)
{
    NSP_TRY(
        nsp_world_arcs_from(checker->world, checker->holders, path->steps[0].what.role, reached));
    for (size_t i = 1; i < path->step_count; i++) {
        NSP_TRY(nsp_arcs_ends(checker->task, reached, &checker->members));
        NSP_TRY(nsp_world_arcs_from(checker->world, nsp_ids_of(&checker->members),
                                    path->steps[i].what.role, &checker->arcs));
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

/* Whether a sketch violates a disjointness, in a time that does not grow with the groups' sizes. */
#include "base/sort.h"
#include "relational/normal/sketch.h"

/* A node or a pair of nodes is in a group's member. No two may differ in the member alone. */
typedef struct {
    uint32_t group;
    nsp_vertex from, to;
    nsp_list member; /* where the TBox lists it, as the same symbol can be two members */
} membership;

typedef NSP_VECTOR(membership) memberships;

static nsp_status add_memberships(const nsp_tbox *tbox, nsp_list groups, nsp_vertex from,
                                  nsp_vertex to, memberships *all)
{
    for (membership m = {.from = from, .to = to, .member = groups};
         nsp_list_take(&tbox->lists, &groups, &m.group); m.member = groups)
        NSP_TRY(NSP_PUSH(tbox->task->heap, all, m));
    return nsp_task_spend(tbox->task, 1);
}

static nsp_status list_memberships(nsp_sketch *sketch, memberships *all)
{
    const nsp_tbox *const tbox = sketch->tbox;
    for (nsp_vertex node = 0; node < sketch->nodes.count; node++) {
        nsp_list types = sketch->nodes.items[node].types;
        for (nsp_symbol type = 0; nsp_list_take(&sketch->lists, &types, &type);)
            NSP_TRY(
                add_memberships(tbox, nsp_meaning_of(tbox, type)->concept_groups, node, node, all));
    }
    for (size_t i = 0; i < sketch->edges.count; i++) {
        const nsp_sketch_edge edge = sketch->edges.items[i];
        NSP_TRY(add_memberships(tbox, nsp_meaning_of(tbox, edge.role)->role_groups,
                                nsp_sketch_leader(sketch, edge.from),
                                nsp_sketch_leader(sketch, edge.to), all));
    }
    return NSP_SORT_VECTOR(tbox->task, all, 0, 3);
}

nsp_status nsp_sketch_clashes(nsp_sketch *sketch, bool *clashes)
{
    memberships all = {0};
    const nsp_status status = list_memberships(sketch, &all);
    *clashes = false;
    for (size_t i = 1; i < all.count; i++) {
        const membership a = all.items[i - 1];
        const membership b = all.items[i];
        *clashes |= a.group == b.group && a.from == b.from && a.to == b.to && a.member != b.member;
    }
    NSP_VECTOR_FREE(&all);
    return status;
}

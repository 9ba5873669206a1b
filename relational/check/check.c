#include "relational/check/checker.h"

enum { KEPT_IDS_PER_TRIPLE = 4 };

static const struct {
    nsp_status (*run)(nsp_checker *checker);
    bool has_holders;
} checks[] = {[NSP_FUNCTIONAL] = {nsp_check_functional, false},
              [NSP_DISJOINT_CLASSES] = {nsp_check_disjoint_classes, false},
              [NSP_DISJOINT_PROPERTIES] = {nsp_check_disjoint_properties, false},
              [NSP_IDENTIFICATION] = {nsp_check_identification, true},
              [NSP_KEY] = {nsp_check_key, true},
              [NSP_FOREIGN_KEY] = {nsp_check_foreign_key, true},
              [NSP_TOTAL] = {nsp_check_total, true},
              [NSP_PARTICIPATION] = {nsp_check_participation, true},
              [NSP_CHAIN] = {nsp_check_chain, true}};

static nsp_status run(nsp_checker *checker)
{
    const nsp_constraint *const constraint = checker->constraint;
    if (checks[constraint->kind].has_holders) {
        NSP_TRY(nsp_world_recall(checker->world, constraint->holder, &checker->holders));
        if (checker->holders.count == 0)
            return NSP_OK;
    }
    return checks[constraint->kind].run(checker);
}

nsp_status nsp_check(nsp_world *world, const nsp_constraint *constraint, nsp_violations *found)
{
    nsp_checker checker = {
        .world = world, .task = world->task, .constraint = constraint, .found = found};
    found->list.count = found->values.count = 0;
    /* Many constraints may name one large class. */
    nsp_world_forget(world, KEPT_IDS_PER_TRIPLE * nsp_graph_size(&world->graph));
    const nsp_status status = run(&checker);
    NSP_VECTOR_FREE(&checker.members);
    NSP_VECTOR_FREE(&checker.arcs);
    return status;
}

void nsp_violations_free(nsp_violations *found)
{
    NSP_VECTOR_FREE(&found->list);
    NSP_VECTOR_FREE(&found->values);
}

static nsp_status refuse(nsp_world *world, const nsp_constraint *constraint,
                         const nsp_violations *found)
{
    nsp_wording wording;
    nsp_status status = nsp_wording_init(&wording, world);
    if (status == NSP_OK) {
        nsp_word_violation(&wording, constraint, found, 0);
        status = wording.text.status;
    }
    if (status == NSP_OK)
        status = nsp_fail(world->task, NSP_ERR_REFUSED, "a constraint is violated: %s",
                          nsp_buffer_text(&wording.text).bytes);
    nsp_wording_free(&wording);
    return status;
}

nsp_status nsp_require_constraints(nsp_world *world, const nsp_constraints *constraints)
{
    nsp_violations found = {0};
    nsp_status status = NSP_OK;
    for (size_t i = 0; status == NSP_OK && i < constraints->list.count; i++) {
        status = nsp_check(world, constraints->list.items[i], &found);
        if (status == NSP_OK && found.list.count > 0)
            status = refuse(world, constraints->list.items[i], &found);
    }
    nsp_violations_free(&found);
    return status;
}

/* What the checks of each kind share. */
#ifndef NSP_RELATIONAL_CHECK_CHECKER_H
#define NSP_RELATIONAL_CHECK_CHECKER_H

#include "relational/check/check.h"

/** The check of one constraint. Its owner frees the lists. */
typedef struct {
    nsp_world *world;
    nsp_task *task;
    const nsp_constraint *constraint;
    nsp_violations *found;
    nsp_ids holders;       /* if the kind has any */
    nsp_id_vector members; /* scratch */
    nsp_arcs arcs;         /* scratch */
} nsp_checker;

static inline nsp_status nsp_note(nsp_checker *checker, nsp_violation violation)
{
    return NSP_PUSH(checker->task->heap, &checker->found->list, violation);
}

nsp_status nsp_check_functional(nsp_checker *checker);
nsp_status nsp_check_disjoint_classes(nsp_checker *checker);
nsp_status nsp_check_disjoint_properties(nsp_checker *checker);
nsp_status nsp_check_identification(nsp_checker *checker);
nsp_status nsp_check_total(nsp_checker *checker);
nsp_status nsp_check_key(nsp_checker *checker);
nsp_status nsp_check_foreign_key(nsp_checker *checker);
nsp_status nsp_check_participation(nsp_checker *checker);
nsp_status nsp_check_chain(nsp_checker *checker);

#endif

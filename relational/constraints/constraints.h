/* The constraints that a graph states of itself. docs/constraints.md says how they are written. */
#ifndef NSP_RELATIONAL_CONSTRAINTS_CONSTRAINTS_H
#define NSP_RELATIONAL_CONSTRAINTS_CONSTRAINTS_H

#include "relational/world.h"

/** A move along `what.role`; or a test for the concept `what`, which stays where it is. */
typedef struct {
    bool is_test;
    nsp_concept what;
} nsp_id_step;

/** A tree of Calvanese et al.: a path of steps, and then any number of branches. Two terms match it
 *  if, step for step, they reach the same terms at all its leaves. It is no deeper than
 *  NSP_MAX_CONSTRAINT_DEPTH, which bounds every recursion over it. */
typedef struct nsp_id_tree {
    const nsp_id_step *steps;
    size_t step_count;
    const struct nsp_id_tree *branches;
    size_t branch_count;
} nsp_id_tree;

/** The move that is all of the tree, or NULL. */
static inline const nsp_role *nsp_sole_move(const nsp_id_tree *tree)
{
    const bool is_one_step = tree->step_count == 1 && tree->branch_count == 0;
    return is_one_step && !tree->steps[0].is_test ? &tree->steps[0].what.role : NULL;
}

/** Each with what the branches of its tree are. A "path" has one or more moves, and nothing else.
 */
typedef enum {
    NSP_FUNCTIONAL,          /* one move: at most one value. No holder. */
    NSP_DISJOINT_CLASSES,    /* one test each. No holder. */
    NSP_DISJOINT_PROPERTIES, /* one move each. No holder. */
    NSP_IDENTIFICATION,      /* any trees: no two holders match them all */
    NSP_KEY,                 /* paths: each holder has one value for each, and no two the same */
    NSP_FOREIGN_KEY,         /* paths, as many as its key has */
    NSP_TOTAL,               /* one path: each holder has exactly one value. Lausen's Func. */
    NSP_PARTICIPATION,       /* one branch: a move and a test, which each holder passes */
    NSP_CHAIN                /* two paths, which give each holder the same values */
} nsp_constraint_kind;

typedef struct nsp_constraint {
    nsp_constraint_kind kind;
    nsp_id node;  /* that stands for it in the graph; else the class or property that it is on */
    nsp_id label; /* a literal that names it, or NSP_NO_ID */
    nsp_concept holder;
    nsp_id_tree tree; /* has no steps of its own */

    bool is_optional; /* keys and foreign keys: it exempts a holder that lacks a value */
    bool is_primary;  /* keys */
    /* Foreign keys: */
    const struct nsp_constraint *key;
    nsp_id link;     /* the property that leads to the parent, or NSP_NO_ID */
    bool is_coerced; /* a link to a parent is enough, whatever the values */
} nsp_constraint;

/** Zeroed, there are none. */
typedef struct {
    nsp_arena arena;
    NSP_VECTOR(const nsp_constraint *) list;
} nsp_constraints;

/** Reads them all, in time proportional to their size. An owl:hasKey that only repeats a key is
 *  left out. NSP_ERR_SYNTAX for one that is malformed, and NSP_ERR_UNSUPPORTED for one on an OWL
 *  class expression that is not a concept. After a failure they must still be freed. */
nsp_status nsp_constraints_read(nsp_world *world, nsp_constraints *constraints);

/** Leaves them zeroed. */
void nsp_constraints_free(nsp_constraints *constraints);

#endif

/* A schema as the TBox of Calvanese et al.: ids, inclusions and disjointness. Each is filed under
 * a concept that it needs, so that a chase sees little that cannot apply. */
#ifndef NSP_RELATIONAL_NORMAL_TBOX_H
#define NSP_RELATIONAL_NORMAL_TBOX_H

#include "relational/constraints/constraints.h"
#include "relational/normal/lists.h"

/** The number of a concept. That of "has a value for R" also stands for the role R. */
typedef uint32_t nsp_symbol;

static inline nsp_symbol nsp_symbol_inverse(nsp_symbol role)
{
    return role ^ 1;
}

typedef struct {
    nsp_concept what;
    bool is_tested;         /* by a rule or a disjointness */
    nsp_list superconcepts; /* the direct ones that need no new value */
    nsp_list demands;       /* roles for which each member must have a value */
    nsp_list superroles;    /* the direct ones */
    nsp_list rules; /* some of those that cannot match without it; each rule is on one list */
    uint32_t rule_count;
    nsp_list concept_groups, role_groups; /* of things that are disjoint, with repeats */
} nsp_meaning;

/** A tree-based id: no two members of the holder match the tree. */
typedef struct {
    nsp_concept holder;
    nsp_id_tree tree;             /* has no steps of its own */
    const nsp_constraint *source; /* that states it, or for which it was found; NULL if assumed */
    nsp_id label;
    bool is_local;   /* fully: no way from the root to a leaf has two moves */
    bool is_found;   /* by CHECKRNF */
    bool is_dropped; /* the other local rules entail it */
} nsp_rule;

typedef struct {
    nsp_task *task;
    nsp_arena arena; /* for the rules' trees */
    NSP_VECTOR(nsp_meaning) meanings;
    nsp_map symbols;
    nsp_lists lists;
    NSP_VECTOR(nsp_rule) rules;
    size_t group_count;
    bool has_tables;
} nsp_tbox;

/** Borrows the constraints. After a failure it must still be freed. */
nsp_status nsp_tbox_read(nsp_tbox *tbox, nsp_world *world, const nsp_constraints *constraints);

/** Accepts a zeroed one. */
void nsp_tbox_free(nsp_tbox *tbox);

/** The concept's symbol, which is made if it has none. */
nsp_status nsp_tbox_enter(nsp_tbox *tbox, nsp_concept what, nsp_symbol *symbol);

/** The symbol of a concept that has been entered. */
nsp_symbol nsp_tbox_symbol(const nsp_tbox *tbox, nsp_concept what);

/** Works out `is_local`. The tree must last as long as the TBox. */
nsp_status nsp_tbox_add_rule(nsp_tbox *tbox, nsp_rule rule);

static inline nsp_meaning *nsp_meaning_of(const nsp_tbox *tbox, nsp_symbol symbol)
{
    return &tbox->meanings.items[symbol];
}

static inline bool nsp_is_role(const nsp_tbox *tbox, nsp_symbol symbol)
{
    return nsp_meaning_of(tbox, symbol)->what.class_ == NSP_NO_ID;
}

#endif

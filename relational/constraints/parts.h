/* Reading what constraints are made of: roles, concepts, paths and trees. */
#ifndef NSP_RELATIONAL_CONSTRAINTS_PARTS_H
#define NSP_RELATIONAL_CONSTRAINTS_PARTS_H

#include "relational/constraints/reader.h"

/** A property, or [owl:inverseOf P]. */
nsp_status nsp_read_role(nsp_schema_reader *reader, nsp_id node, nsp_role *role);

/** A class, or [owl:onProperty ROLE; owl:someValuesFrom owl:Thing]. */
nsp_status nsp_read_concept(nsp_schema_reader *reader, nsp_id node, nsp_concept *what);

/** What a branch is written as. */
typedef enum {
    NSP_PART_ROLE,
    NSP_PART_CONCEPT,
    NSP_PART_PATH, /* a role, or a sequence of one or more */
    NSP_PART_TREE  /* a step, or a sequence of any number */
} nsp_part_kind;

/** The members of a sequence that must have at least one. */
nsp_status nsp_read_members(nsp_schema_reader *reader, nsp_id node, nsp_ids *members);

/** Makes a tree without steps, and with a branch for each node. */
nsp_status nsp_read_branches(nsp_schema_reader *reader, nsp_ids nodes, nsp_part_kind kind,
                             nsp_id_tree *tree);

#endif

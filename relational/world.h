/* A default graph under a regime, as a closed world: the sets and relations that constraints speak
 * of. */
#ifndef NSP_RELATIONAL_WORLD_H
#define NSP_RELATIONAL_WORLD_H

#include "index/snapshot.h"
#include "rdfs/matcher.h"
#include "relational/arcs.h"

/** A property, read forwards or backwards. With NSP_NO_ID it relates nothing. */
typedef struct {
    nsp_id property;
    bool is_inverse;
} nsp_role;

static inline nsp_role nsp_forwards(nsp_id property)
{
    return (nsp_role){property, false};
}

static inline nsp_role nsp_role_inverse(nsp_role role)
{
    return (nsp_role){role.property, !role.is_inverse};
}

/** The members of a class; or, if that is NSP_NO_ID, all that have a value for the role. */
typedef struct {
    nsp_id class_;
    nsp_role role;
} nsp_concept;

static inline nsp_concept nsp_having(nsp_role role)
{
    return (nsp_concept){.role = role};
}

typedef struct {
    nsp_task *task;
    nsp_snapshot *snapshot; /* borrowed */
    nsp_terms terms;
    nsp_regime regime;
    nsp_graph graph; /* the stored triples */
    nsp_view view;
    nsp_matcher *matcher;
    size_t shortfalls;
    nsp_arcs literals; /* each after its datatype; listed on first use */
    bool has_listed_literals;
    NSP_VECTOR(nsp_id_vector) kept; /* the members of concepts that were recalled */
    nsp_map kept_by_concept;
    size_t kept_size;
} nsp_world;

/** `world` must not move. After a failure it must still be closed. With `merge_all`, the graph is
 *  the union of all; without, a warning tells of any named graphs. */
nsp_status nsp_world_open(nsp_world *world, nsp_task *task, nsp_snapshot *snapshot,
                          nsp_entailment entailment, bool merge_all);

/** Accepts a zeroed one, and leaves it so. */
void nsp_world_close(nsp_world *world);

/** The id of an IRI, or NSP_NO_ID if the data does not have it. */
nsp_id nsp_world_find(const nsp_world *world, const char *iri);

/** Appends the role's values for `term`, or with NSP_NO_ID for any, in no order. */
nsp_status nsp_world_add_ends(nsp_world *world, nsp_id term, nsp_role role, nsp_id_vector *ends);

/* These replace the vector's contents. Their results are sorted, without repeats, and take time in
 * proportion to their size and that of the arguments. */

nsp_status nsp_world_arcs(nsp_world *world, nsp_role role, nsp_arcs *arcs);
nsp_status nsp_world_arcs_from(nsp_world *world, nsp_ids terms, nsp_role role, nsp_arcs *arcs);
nsp_status nsp_world_values(nsp_world *world, nsp_id term, nsp_role role, nsp_id_vector *values);

/** Gives an arc from each predicate of the subject to each of its objects. */
nsp_status nsp_world_about(nsp_world *world, nsp_id subject, nsp_arcs *arcs);

/** A literal is a member of its datatype and of rdfs:Literal. Under entailment it is also one of
 *  the ranges that apply to it, and of the superclasses of all those. Every term of the graph is an
 *  owl:Thing and an rdfs:Resource. */
nsp_status nsp_world_members(nsp_world *world, nsp_concept what, nsp_id_vector *members);

/** The same, but they are kept, and lent until they are forgotten. */
nsp_status nsp_world_recall(nsp_world *world, nsp_concept what, nsp_ids *members);

/** Forgets all that were recalled, unless they take the room of fewer ids than that. */
void nsp_world_forget(nsp_world *world, size_t unless_under);

#endif

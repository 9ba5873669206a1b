/* A small graph of nameless nodes that can be merged, kept closed under a TBox's inclusions. */
#ifndef NSP_RELATIONAL_NORMAL_SKETCH_H
#define NSP_RELATIONAL_NORMAL_SKETCH_H

#include "relational/normal/tbox.h"

/** Nodes are numbered from 0. Of those that have been merged, one is the leader of all. */
typedef uint32_t nsp_vertex;

typedef struct {
    nsp_vertex parent; /* a leader's is itself */
    nsp_list types;    /* all its concepts, if it is a leader */
} nsp_sketch_node;

/** The ends need not be leaders. */
typedef struct {
    nsp_vertex from;
    nsp_symbol role;
    nsp_vertex to;
} nsp_sketch_edge;

/** Start with `(nsp_sketch){.tbox = tbox}`. */
typedef struct {
    const nsp_tbox *tbox;
    bool meets_demands; /* else it ignores the inclusions that ask for a value */
    NSP_VECTOR(nsp_sketch_node) nodes;
    NSP_VECTOR(nsp_sketch_edge) edges; /* each both ways */
    nsp_lists lists;
    nsp_map types;   /* by node and concept: whether an edge shows it */
    nsp_map by_role; /* a list of edges for each */
    nsp_map seen;    /* scratch */
    nsp_id_vector pending_types, pending_roles;
} nsp_sketch;

void nsp_sketch_free(nsp_sketch *sketch);

/** Makes it the characteristic graph of an id (Definition 11), whose roots are the nodes 0 and 1.
 *  A node of that gets a new value for each role that it must have one for. The new values get none
 *  in turn, or there might be no end. */
nsp_status nsp_sketch_draw(nsp_sketch *sketch, const nsp_rule *rule, bool meets_demands);

nsp_vertex nsp_sketch_leader(nsp_sketch *sketch, nsp_vertex node);

/** Of two leaders. `kept` stays one. */
nsp_status nsp_sketch_merge(nsp_sketch *sketch, nsp_vertex kept, nsp_vertex merged);

bool nsp_sketch_has_type(const nsp_sketch *sketch, nsp_vertex leader, nsp_symbol type);

/** Replaces `arcs` by the role's pairs of leaders. */
nsp_status nsp_sketch_arcs(nsp_sketch *sketch, nsp_symbol role, nsp_arcs *arcs);

/** Whether it violates a disjointness. */
nsp_status nsp_sketch_clashes(nsp_sketch *sketch, bool *clashes);

#endif

/* A hierarchy of classes or properties, for the closure to climb many times.
 *
 * It keeps just enough edges: a cycle becomes a ring, and an edge that others imply is left out.
 * So a climb costs about what it reaches, even where the stored hierarchy is dense. */
#ifndef NSP_RDFS_CLOSURE_HIERARCHY_H
#define NSP_RDFS_CLOSURE_HIERARCHY_H

#include "base/map.h"
#include "base/task.h"
#include "index/graph.h"

typedef struct {
    nsp_id term;
    uint32_t first_parent, parent_end; /* in `parents` */
    bool reached;
} nsp_hierarchy_node;

/** Start with `(nsp_hierarchy){.task = task}`. */
typedef struct {
    nsp_task *task;
    nsp_map node_of_term;
    NSP_VECTOR(nsp_hierarchy_node) nodes; /* outside a cycle, parents come first */
    NSP_VECTOR(uint32_t) parents;
    NSP_VECTOR(uint32_t) reached; /* nodes */
    size_t steps_since_poll;
} nsp_hierarchy;

/** Takes the edges from the triples of `predicate`. Nothing is reached at first. */
nsp_status nsp_hierarchy_build(nsp_hierarchy *hierarchy, const nsp_graph *graph, nsp_id predicate);

/** Reaches `term`, which may be any, and all that lies above it. Polls the task. */
nsp_status nsp_hierarchy_climb(nsp_hierarchy *hierarchy, nsp_id term);
nsp_status nsp_hierarchy_climb_all(nsp_hierarchy *hierarchy, nsp_ids terms);

/** The distinct terms that have been reached, for `at` below `reached.count`. */
static inline nsp_id nsp_hierarchy_reached(const nsp_hierarchy *hierarchy, size_t at)
{
    return hierarchy->nodes.items[hierarchy->reached.items[at]].term;
}

/** Forgets what has been reached, in time proportional to that. */
static inline void nsp_hierarchy_restart(nsp_hierarchy *hierarchy)
{
    while (hierarchy->reached.count > 0)
        hierarchy->nodes.items[hierarchy->reached.items[--hierarchy->reached.count]].reached =
            false;
}

void nsp_hierarchy_free(nsp_hierarchy *hierarchy);

#endif

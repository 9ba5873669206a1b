/* One graph at one moment of an operation, with the means to reason about it. */
#ifndef NSP_UPDATE_RDFS_MOMENT_H
#define NSP_UPDATE_RDFS_MOMENT_H

#include "index/editor.h"
#include "update/rdfs/lineage.h"

/** The graph that an operation changes. */
typedef struct {
    nsp_task *task;
    nsp_editor *editor;
    nsp_id graph;
    nsp_reflexive reflexive;
} nsp_target;

typedef struct {
    const nsp_target *target;
    nsp_snapshot *snapshot;
    size_t shortfalls;
    nsp_decider decider;
    nsp_lineage lineage;
} nsp_moment;

/** The moment must not move. After a failure it must still be ended. */
nsp_status nsp_moment_begin(nsp_moment *moment, const nsp_target *target);

/** Fails if anything that was read so far was incomplete, for lack of memory. */
nsp_status nsp_moment_check(const nsp_moment *moment);

/** Returns `status`, or if that is NSP_OK the result of a last check. */
nsp_status nsp_moment_end(nsp_moment *moment, nsp_status status);

/** Stops looking triples up in the editor, which an edit puts ahead of the moment. That is not
 *  needed if the edit removes a hidden triple, or the moment is read no more. */
static inline void nsp_moment_detach(nsp_moment *moment)
{
    moment->decider.facts.editor = NULL;
}

static inline bool nsp_moment_stores(const nsp_moment *moment, nsp_triple triple)
{
    return nsp_facts_is_stored(&moment->decider.facts, triple);
}

/** Whether RDF allows the triple. */
bool nsp_moment_can_store(const nsp_moment *moment, nsp_triple triple);

#endif

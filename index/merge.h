/* The triples of several predicates as one relation, for a search that keeps using them. */
#ifndef NSP_INDEX_MERGE_H
#define NSP_INDEX_MERGE_H

#include "base/arena.h"
#include "base/task.h"
#include "index/graph.h"

/** Builds in `arena`, in linear time, a relation whose sources of a term are its subjects by any of
 *  `predicates`, or with `turned` its objects. They are in no set order and may repeat, and
 *  `subjects` is left empty. The graph must use each predicate. */
nsp_status nsp_relation_merge(nsp_task *task, nsp_arena *arena, const nsp_graph *graph,
                              nsp_ids predicates, bool turned, nsp_relation *merged);

#endif

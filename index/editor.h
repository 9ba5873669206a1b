/* Changing a dataset, at a cost that follows the changes and not its size.
 *
 * An editor starts from a snapshot and makes new ones. Each of those stays as it is, whatever is
 * done afterwards, and all give a term the same id. After a failure the editor can only be
 * freed. */
#ifndef NSP_INDEX_EDITOR_H
#define NSP_INDEX_EDITOR_H

#include "base/term.h"
#include "index/snapshot.h"

typedef struct nsp_editor nsp_editor;

/** Of the editors on one database, only one may be at work at a time. */
nsp_status nsp_editor_new(nsp_task *task, nsp_snapshot *start, nsp_editor **editor);

/** The id of `term`, or NSP_NO_ID if it has none. */
nsp_id nsp_editor_find(const nsp_editor *editor, const nsp_term *term);

/** The id of `term`, made if need be. A query's own terms have ids that mean nothing here. */
nsp_status nsp_editor_intern(nsp_editor *editor, const nsp_term *term, nsp_id *id);

/** The same for all terms of a statement but its graph. */
nsp_status nsp_editor_intern_triple(nsp_editor *editor, const nsp_quad *quad, nsp_triple *triple);

/** All terms so far; good until the next is interned. */
const nsp_dictionary *nsp_editor_dictionary(const nsp_editor *editor);

/* A graph is given by its name, or is the default graph for NSP_NO_ID. */

bool nsp_editor_has(const nsp_editor *editor, nsp_id graph, nsp_triple triple);
bool nsp_editor_has_graph(const nsp_editor *editor, nsp_id graph);

/* These do nothing where nothing is to be done, and take constant time on average. */

/** Makes the graph exist too. */
nsp_status nsp_editor_add(nsp_editor *editor, nsp_id graph, nsp_triple triple);
nsp_status nsp_editor_remove(nsp_editor *editor, nsp_id graph, nsp_triple triple);
nsp_status nsp_editor_create(nsp_editor *editor, nsp_id graph);
nsp_status nsp_editor_clear(nsp_editor *editor, nsp_id graph);
/** The default graph is only cleared. */
nsp_status nsp_editor_drop(nsp_editor *editor, nsp_id graph);

/** Notes that the graph is reduced, which holds until a triple is next added to it. */
nsp_status nsp_editor_mark_reduced(nsp_editor *editor, nsp_id graph);

/** Whichever of those `change` stands for. */
nsp_status nsp_editor_apply(nsp_editor *editor, nsp_change change);

/* For a log, which is known to hold only what is new, and so spares the lookups. */
nsp_status nsp_editor_reserve(nsp_editor *editor, size_t changes);
nsp_status nsp_editor_append(nsp_editor *editor, const nsp_change *changes, size_t count);
nsp_status nsp_editor_append_term(nsp_editor *editor, const nsp_term *term, nsp_id *id);

/** The data as it is now, for the caller to release. It takes next to no time. */
nsp_status nsp_editor_snapshot(nsp_editor *editor, nsp_snapshot **snapshot);

/** Accepts NULL. The snapshots live on. */
void nsp_editor_free(nsp_editor *editor);

/* ---- Between two snapshots ----------------------------------------------------------------- */

/* `after` is `before`, or comes from it through editors. What was done and undone does not
 * count. */

typedef nsp_status (*nsp_difference_fn)(void *user, nsp_id graph, nsp_triple triple, bool is_added);

/** Lists the removed triples, and then the added ones. */
nsp_status nsp_list_differences(nsp_task *task, const nsp_snapshot *before,
                                const nsp_snapshot *after, nsp_difference_fn take, void *user);

/** The same as numbers, without going through a graph that was cleared. */
nsp_status nsp_count_differences(nsp_task *task, const nsp_snapshot *before,
                                 const nsp_snapshot *after, uint64_t *removed, uint64_t *added);

#endif

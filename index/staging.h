/* Statements on their way into a snapshot. */
#ifndef NSP_INDEX_STAGING_H
#define NSP_INDEX_STAGING_H

#include "base/term.h"
#include "index/snapshot.h"

/** The triples from `start` up to the next run belong to `graph`, which exists even with none. */
typedef struct {
    nsp_id graph;
    size_t start;
    /* If the run has triples and ends here, it is a whole graph that is reduced. */
    size_t reduced_end;
} nsp_graph_run;

typedef struct {
    nsp_dictionary dictionary;
    nsp_prefixes prefixes;
    nsp_triple_vector triples;
    NSP_VECTOR(nsp_graph_run) runs;
} nsp_staging;

/** Starts with the terms and prefixes of `source`, or with none if it is NULL, and no triples.
 *  On failure there is nothing to free. */
nsp_status nsp_staging_init(nsp_task *task, const nsp_snapshot *source, nsp_staging *staging);

/** Adds every graph of the snapshot that the staging was started from. */
nsp_status nsp_staging_add_graphs(nsp_task *task, nsp_staging *staging, const nsp_snapshot *source);

/** Adds the graphs and prefixes of any other snapshot. Its default graph goes into `default_graph`,
 *  and its blank nodes get `blank_scope` in front of their labels. */
nsp_status nsp_staging_import(nsp_task *task, nsp_staging *staging, const nsp_snapshot *source,
                              nsp_id default_graph, nsp_text blank_scope);

/** Makes a graph exist, and take the triples that are appended next. */
nsp_status nsp_staging_open_graph(nsp_task *task, nsp_staging *staging, nsp_id graph);

/** The same by its name, or for the graph `unnamed` if that is unbound. */
nsp_status nsp_staging_open_named(nsp_task *task, nsp_staging *staging, const nsp_term *name,
                                  nsp_id unnamed);

/** Appends a triple to the graph that is open. */
nsp_status nsp_staging_add(nsp_task *task, nsp_staging *staging, const nsp_term *subject,
                           const nsp_term *predicate, const nsp_term *object);

/** A point to go back to when a load fails. Terms stay, and the next freeze drops them. */
typedef struct {
    size_t triples, runs;
} nsp_staging_mark;

nsp_staging_mark nsp_staging_here(const nsp_staging *staging);
void nsp_staging_rewind(nsp_staging *staging, nsp_staging_mark mark);

/** Indexes the staged statements in linear time, and leaves them as they are.
 *
 *  Terms are numbered anew: predicates first, so that their column is narrow, and literals last,
 *  so that a comparison tells them apart and a search's bit sets are dense where it walks.
 *  Otherwise they keep their order, in which neighbours in the graph tend to be close. */
nsp_status nsp_staging_freeze(nsp_task *task, const nsp_staging *staging, nsp_snapshot **snapshot);

void nsp_staging_free(nsp_staging *staging);

#endif

/* The graphs that a query sees. */
#ifndef NSP_QUERY_DATASET_H
#define NSP_QUERY_DATASET_H

#include "index/snapshot.h"
#include "index/terms.h"
#include "parser/tree.h"

/** A zeroed dataset can be freed. */
typedef struct {
    nsp_snapshot *snapshot; /* borrowed */
    nsp_graph default_graph;
    bool has_chosen; /* the named graphs are those in `chosen`, and not all of the snapshot's */
    nsp_id_vector chosen;
    nsp_image merged;
} nsp_dataset;

/** Follows the query's WITH, or its FROM clauses, and warns of each graph that is not there.
 *  Without any, the dataset is the snapshot's, and with `merge_all` its default graph is the union
 *  of all. */
nsp_status nsp_dataset_open(nsp_dataset *dataset, nsp_snapshot *snapshot, nsp_terms *terms,
                            const nsp_tree *tree, bool merge_all);

/** Sorted. One that the snapshot lacks is empty. */
nsp_ids nsp_dataset_named(const nsp_dataset *dataset);
bool nsp_dataset_has_named(const nsp_dataset *dataset, nsp_id name);

/** A named graph, or the default graph for NSP_NO_ID. */
nsp_graph nsp_dataset_graph(const nsp_dataset *dataset, nsp_id name);

void nsp_dataset_free(nsp_dataset *dataset);

#endif

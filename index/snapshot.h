/* One version of a dataset: its dictionary, graphs and prefixes. It never changes, so any number
 * of threads may read it, and a query that holds it is safe from later loads. */
#ifndef NSP_INDEX_SNAPSHOT_H
#define NSP_INDEX_SNAPSHOT_H

#include <pthread.h>

#include "base/prefixes.h"
#include "index/dictionary.h"
#include "index/image.h"

typedef struct {
    atomic_size_t holders;
    nsp_dictionary dictionary;
    nsp_prefixes prefixes;
    nsp_image image;
    /* Each graph's name and where its image starts, by name. The first is the default graph,
     * whose name is NSP_NO_ID. */
    nsp_id_vector names;
    NSP_VECTOR(uint64_t) offsets;
    uint64_t triple_count;

    /* Of a store: the arrays above are parts of its file, and may be damaged. */
    void *mapping;
    size_t mapping_size;
    const char *path;

    pthread_mutex_t union_lock;
    nsp_image union_image; /* empty until a query asks for it */
} nsp_snapshot;

/** A snapshot without graphs, for nsp_staging_freeze to fill. It has one holder. */
nsp_status nsp_snapshot_new(nsp_heap *heap, nsp_snapshot **snapshot);

nsp_snapshot *nsp_snapshot_hold(nsp_snapshot *snapshot);

/** Frees the snapshot when its last holder lets go. Accepts NULL. */
void nsp_snapshot_release(nsp_snapshot *snapshot);

/** The names of the named graphs, sorted. */
static inline nsp_ids nsp_snapshot_named(const nsp_snapshot *snapshot)
{
    return (nsp_ids){snapshot->names.items + 1, snapshot->names.count - 1};
}

/** The graph of that name, which must exist; NSP_NO_ID is the default graph. */
nsp_graph nsp_snapshot_graph(const nsp_snapshot *snapshot, nsp_id name);

/** Views the merge of the graphs with these names. Unless just one of them has triples, that
 *  indexes them anew, into the empty `image`. */
nsp_status nsp_snapshot_merge(nsp_task *task, const nsp_snapshot *snapshot, nsp_ids names,
                              nsp_image *image, nsp_graph *merged);

/** Views the merge of all graphs, which is made once for the snapshot. */
nsp_status nsp_snapshot_union(nsp_task *task, nsp_snapshot *snapshot, nsp_graph *merged);

#endif

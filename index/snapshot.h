/* One version of a dataset: its dictionary, graphs and prefixes. It never changes, so any number
 * of threads may read it, and a query that holds it is safe from later loads. */
#ifndef NSP_INDEX_SNAPSHOT_H
#define NSP_INDEX_SNAPSHOT_H

#include <pthread.h>

#include "base/prefixes.h"
#include "index/dictionary.h"
#include "index/journal.h"

/** The terms that came after a dataset was frozen. Its snapshots share them. */
typedef struct {
    atomic_size_t holders;
    nsp_dictionary dictionary;
} nsp_later_terms;

/** Both accept NULL. */
nsp_later_terms *nsp_later_terms_hold(nsp_later_terms *terms);
void nsp_later_terms_release(nsp_later_terms *terms);

typedef NSP_VECTOR(uint64_t) nsp_offsets;

typedef struct nsp_snapshot {
    atomic_size_t holders;
    nsp_dictionary dictionary;
    nsp_prefixes prefixes;
    nsp_image image;
    /* Each frozen graph's name and where its image starts, by name. The first is the default graph,
     * whose name is NSP_NO_ID. */
    nsp_id_vector names;
    nsp_offsets offsets;
    uint64_t triple_count;

    /* Of a store: the arrays above are parts of its file, and may be damaged. */
    void *mapping;
    size_t mapping_size;
    const char *path;

    /* The owner of all the above but the count: this one, or the one that its changes lie over. */
    struct nsp_snapshot *frozen;

    /* Of one that an editor has made; else NULL and zeros. */
    nsp_revision *revision;
    nsp_later_terms *later;
    nsp_dictionary later_view; /* those terms, as far as this snapshot has them */
    uint64_t cleared_count;    /* the frozen triples that went with whole graphs */

    pthread_mutex_t union_lock;
    nsp_image union_image; /* empty until a query asks for it */
} nsp_snapshot;

/** A snapshot without graphs, for nsp_staging_freeze to fill. It has one holder. */
nsp_status nsp_snapshot_new(nsp_heap *heap, nsp_snapshot **snapshot);

/** One with the first `count` changes of a journal, for an editor to finish. */
nsp_status nsp_snapshot_derive(nsp_heap *heap, nsp_snapshot *frozen, nsp_journal *journal,
                               uint32_t count, nsp_snapshot **snapshot);

nsp_snapshot *nsp_snapshot_hold(nsp_snapshot *snapshot);

/** Frees the snapshot when its last holder lets go. Accepts NULL. */
void nsp_snapshot_release(nsp_snapshot *snapshot);

/** How many changes lie over the frozen arrays. */
uint32_t nsp_snapshot_changes(const nsp_snapshot *snapshot);

/** One of those, counted from 0. */
nsp_change nsp_snapshot_change(const nsp_snapshot *snapshot, uint32_t at);

/** Reading changed data may run out of memory, and then finds less than there is. So take a mark
 *  first, and check it before relying on what was read. Any reader's shortfall fails the check. */
size_t nsp_snapshot_shortfalls(const nsp_snapshot *snapshot);

static inline nsp_status nsp_snapshot_check(const nsp_snapshot *snapshot, size_t mark)
{
    return !snapshot->revision || nsp_snapshot_shortfalls(snapshot) == mark ? NSP_OK
                                                                            : NSP_ERR_NO_MEMORY;
}

/** The names of all graphs, sorted. The first is NSP_NO_ID, the default graph's. */
nsp_ids nsp_snapshot_names(const nsp_snapshot *snapshot);

static inline nsp_ids nsp_snapshot_named(const nsp_snapshot *snapshot)
{
    nsp_ids names = nsp_snapshot_names(snapshot);
    (void)nsp_ids_take(&names, 1);
    return names;
}

/** Takes constant time, where listing the names after a change does not. */
bool nsp_snapshot_has_graph(const nsp_snapshot *snapshot, nsp_id name);

/** The graph of that name, which is empty if there is none. */
nsp_graph nsp_snapshot_graph(const nsp_snapshot *snapshot, nsp_id name);

/** Whether the graph is known to have no instance triple that its others entail. */
bool nsp_snapshot_is_reduced(const nsp_snapshot *snapshot, nsp_id name);

/** Views the union of the graphs with these names. Unless just one of them has triples, that
 *  indexes them anew, into the empty `image`. */
nsp_status nsp_snapshot_union_of(nsp_task *task, const nsp_snapshot *snapshot, nsp_ids names,
                                 nsp_image *image, nsp_graph *merged);

/** Views the union of all graphs, which is made once for the snapshot. */
nsp_status nsp_snapshot_union(nsp_task *task, nsp_snapshot *snapshot, nsp_graph *merged);

#endif

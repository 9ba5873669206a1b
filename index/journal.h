/* The changes made to a frozen dataset, in order, chained by the keys that lookups use.
 *
 * One thread appends while any number read. A reader goes by a count, and never sees an entry
 * after that, so a version of the data is just a number. Nothing moves: a full journal is
 * copied. */
#ifndef NSP_INDEX_JOURNAL_H
#define NSP_INDEX_JOURNAL_H

#include "index/image.h"

/** A store's log has these numbers, and this layout. */
typedef enum {
    NSP_CHANGE_ADD = 1,
    NSP_CHANGE_REMOVE = 2,
    NSP_CHANGE_CREATE = 3,
    NSP_CHANGE_CLEAR = 4,
    NSP_CHANGE_DROP = 5,
    NSP_CHANGE_MARK_REDUCED = 6
} nsp_change_kind;

typedef struct {
    uint32_t kind;
    nsp_id graph;
    nsp_triple triple; /* zeros, unless one is added or removed */
} nsp_change;

static inline bool nsp_change_has_triple(nsp_change change)
{
    return change.kind <= NSP_CHANGE_REMOVE;
}

static inline bool nsp_change_empties_graph(nsp_change change)
{
    return change.kind == NSP_CHANGE_CLEAR || change.kind == NSP_CHANGE_DROP;
}

/** What the changes of a chain have in common, beside their graph. */
typedef enum {
    NSP_BY_GRAPH,
    NSP_BY_SUBJECT,
    NSP_BY_OBJECT,
    NSP_BY_PREDICATE,
    NSP_BY_PREDICATE_AND_OBJECT,
    NSP_BY_TRIPLE /* only the latest is known, and only to the writer */
} nsp_chain;

typedef enum { NSP_AS_FROZEN, NSP_REDUCED, NSP_NOT_REDUCED } nsp_reducedness;

/** Entries are numbered from 1, and 0 is none. */
typedef struct {
    nsp_change change;
    struct {
        uint32_t previous;
        uint32_t shortcut; /* further back, so that an old version is found in logarithmic time */
        int32_t balance;   /* additions less removals so far, since the graph's floor */
    } links[NSP_BY_TRIPLE];
    uint32_t floor;         /* the graph's last clearing: nothing up to that counts */
    uint32_t new_predicate; /* the graph's last entry that was the first of its predicate */
    uint32_t new_graph;     /* the last entry that was the first of its graph */
    nsp_reducedness reducedness;
} nsp_journal_entry;

typedef struct {
    atomic_size_t holders;
    uint32_t count; /* the writer's alone */
    uint32_t capacity;
    nsp_journal_entry *entries;
    void *tables;             /* the one block that holds the next two */
    _Atomic uint32_t *latest; /* a hash table for each chain */
    nsp_filter_word *filter;
    uint32_t filter_mask;
} nsp_journal;

/** Replaces `*journal`, which may be NULL, unless it has just `count` entries and room for `extra`
 *  more. On failure it is as it was. */
nsp_status nsp_journal_make_room(nsp_task *task, nsp_journal **journal, uint32_t count,
                                 size_t extra);

/** Appends the first of `changes`, and prefetches for the rest of the `left` that are to come.
 *  There must be room. */
void nsp_journal_append(nsp_journal *journal, const nsp_change *changes, size_t left);

/** The last of the first `count` entries that is in the chain of `key`, whose kind is ignored. */
uint32_t nsp_journal_find(const nsp_journal *journal, uint32_t count, nsp_chain chain,
                          nsp_change key);

/** The last of the first `count` entries that concerns `graph`. With none, it is all zeros.
 *  `journal` may be NULL if `count` is 0. */
const nsp_journal_entry *nsp_journal_graph_state(const nsp_journal *journal, uint32_t count,
                                                 nsp_id graph);

/** Whether `graph` exists after the first `count` entries, if those that existed before are
 * `frozen`. */
bool nsp_journal_has_graph(const nsp_journal *journal, uint32_t count, nsp_ids frozen,
                           nsp_id graph);

/** Both accept NULL. */
nsp_journal *nsp_journal_hold(nsp_journal *journal);
void nsp_journal_release(nsp_journal *journal);

#endif

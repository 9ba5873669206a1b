/* The changes made to a frozen dataset, in order, chained by the keys that lookups use.
 *
 * One thread appends while any number read. A reader goes by a count, and never sees an entry
 * after that, so a version of the data is just a number. Nothing moves: a full journal is copied.
 */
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
    NSP_CHANGE_CALL_REDUCED = 6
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
    uint32_t reducedness;
} nsp_journal_entry;

typedef struct {
    atomic_size_t holders;
    uint32_t count; /* the writer's alone */
    uint32_t capacity;
    nsp_journal_entry *entries;
    void *tables;             /* the block of the next two */
    _Atomic uint32_t *latest; /* a hash table for each chain */
    nsp_filter_word *filter;
    uint32_t filter_mask;
} nsp_journal;

/** Replaces `*journal`, which may be NULL, unless it has just `count` entries and room for `extra`
 *  more. On failure it is as it was. */
nsp_status nsp_journal_make_room(nsp_task *task, nsp_journal **journal, uint32_t count,
                                 size_t extra);

/** There must be room. */
void nsp_journal_append(nsp_journal *journal, nsp_change change);

/** The same for the first of `left` changes that will all be appended, which is faster. */
void nsp_journal_append_from(nsp_journal *journal, const nsp_change *changes, size_t left);

/** The last of the first `count` entries that is in the chain of `key`, whose kind is ignored. */
uint32_t nsp_journal_find(const nsp_journal *journal, uint32_t count, nsp_chain chain,
                          nsp_change key);

/** Both accept NULL. */
nsp_journal *nsp_journal_hold(nsp_journal *journal);
void nsp_journal_release(nsp_journal *journal);

#endif

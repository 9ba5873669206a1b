/* One version of a journal, and what readers have put together from it so far.
 *
 * Any thread may add to that. If it finds no memory, it counts a shortfall and goes on with
 * nothing, which is as safe as reading a damaged store; whoever reads checks the count before it
 * answers. */
#ifndef NSP_INDEX_REVISION_H
#define NSP_INDEX_REVISION_H

#include "index/dictionary.h"
#include "index/journal.h"

/** What readers put together. Each is kept under the last entry that changed it. */
typedef enum {
    NSP_MADE_OUT,
    NSP_MADE_IN,
    NSP_MADE_SOURCES,
    NSP_MADE_RELATION,
    NSP_MADE_SUBJECTS,
    NSP_MADE_PREDICATES,
    NSP_MADE_OBJECTS,
    NSP_MADE_PROFILES,
    NSP_MADE_KINDS,
    NSP_MADE_NAMES = 0 /* under no entry */
} nsp_made_kind;

enum { NSP_PAGE_ENTRIES = 64 };

typedef struct {
    void *_Atomic blocks[NSP_PAGE_ENTRIES][NSP_MADE_KINDS];
} nsp_made_page;

struct nsp_revision {
    nsp_heap *heap;
    nsp_journal *journal; /* NULL if there is no entry */
    uint32_t count;
    const nsp_dictionary *dictionary;
    atomic_size_t shortfalls;
    atomic_size_t runs; /* of queries on it, up to a few */
    nsp_made_page *_Atomic pages[];
};

/** Holds the journal. NULL if there is no memory. */
nsp_revision *nsp_revision_new(nsp_heap *heap, nsp_journal *journal, uint32_t count,
                               const nsp_dictionary *dictionary);

/** Accepts NULL. */
void nsp_revision_free(nsp_revision *revision);

void nsp_revision_count_run(nsp_revision *revision);

/** What has been kept, or NULL. */
static inline const void *nsp_revision_find(nsp_revision *revision, uint32_t entry,
                                            nsp_made_kind kind)
{
    nsp_made_page *const page = revision->pages[entry / NSP_PAGE_ENTRIES];
    return page ? page->blocks[entry % NSP_PAGE_ENTRIES][kind] : NULL;
}

/** Takes over a block of the heap, and returns it, or the one that another thread kept first.
 *  NULL, given or returned, is a shortfall. */
const void *nsp_revision_keep(nsp_revision *revision, uint32_t entry, nsp_made_kind kind,
                              void *block);

/** The patch's last entry in the chain of `key`, or 0. */
static inline uint32_t nsp_patch_find(const nsp_patch *patch, nsp_chain chain, nsp_triple key)
{
    const nsp_revision *const revision = patch->revision;
    const uint32_t number = nsp_journal_find(revision->journal, revision->count, chain,
                                             (nsp_change){0, patch->name, key});
    return number > patch->floor ? number : 0;
}

static inline const nsp_journal_entry *nsp_patch_entry(const nsp_patch *patch, uint32_t number)
{
    return &patch->revision->journal->entries[number];
}

#endif

#include "index/revision.h"

enum { FRESH_RUNS = 2 };

static size_t pages_for(uint32_t count)
{
    return (size_t)count / NSP_PAGE_ENTRIES + 1;
}

nsp_revision *nsp_revision_new(nsp_heap *heap, nsp_journal *journal, uint32_t count,
                               const nsp_dictionary *dictionary)
{
    nsp_revision *const made =
        nsp_allocate_cleared(heap, 1, sizeof *made + pages_for(count) * sizeof made->pages[0]);
    if (made) {
        made->heap = heap;
        made->journal = nsp_journal_hold(journal);
        made->count = count;
        made->dictionary = dictionary;
    }
    return made;
}

void nsp_revision_free(nsp_revision *revision)
{
    if (!revision)
        return;
    for (size_t i = 0; i < pages_for(revision->count); i++) {
        nsp_made_page *const page = atomic_load_explicit(&revision->pages[i], memory_order_relaxed);
        if (!page)
            continue;
        for (size_t entry = 0; entry < NSP_PAGE_ENTRIES; entry++)
            for (size_t kind = 0; kind < NSP_MADE_KINDS; kind++)
                if (page->blocks[entry][kind])
                    nsp_release(page->blocks[entry][kind]);
        nsp_release(page);
    }
    nsp_journal_release(revision->journal);
    nsp_release(revision);
}

void nsp_revision_count_run(nsp_revision *revision)
{
    if (revision->runs <= FRESH_RUNS)
        revision->runs++;
}

bool nsp_graph_is_fresh(const nsp_graph *graph)
{
    return graph->patch.revision && graph->patch.revision->runs <= FRESH_RUNS;
}

static nsp_made_page *find_page(nsp_revision *revision, uint32_t entry)
{
    nsp_made_page *_Atomic *const place = &revision->pages[entry / NSP_PAGE_ENTRIES];
    nsp_made_page *page = *place;
    if (page)
        return page;
    nsp_made_page *const fresh = nsp_allocate_cleared(revision->heap, 1, sizeof *fresh);
    if (!fresh || atomic_compare_exchange_strong(place, &page, fresh))
        return fresh;
    nsp_release(fresh);
    return page;
}

const void *nsp_revision_keep(nsp_revision *revision, uint32_t entry, nsp_made_kind kind,
                              void *block)
{
    nsp_made_page *const page = block ? find_page(revision, entry) : NULL;
    void *earlier = NULL;
    if (page && atomic_compare_exchange_strong(&page->blocks[entry % NSP_PAGE_ENTRIES][kind],
                                               &earlier, block))
        return block;
    revision->shortfalls += !page;
    nsp_release(block);
    return earlier;
}

#include "index/revision.h"

#include "base/sort.h"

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

const void *nsp_revision_file(nsp_revision *revision, uint32_t entry, nsp_made_kind kind,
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

/* ---- Reading chains ------------------------------------------------------------------------ */

static nsp_edit edit_of(nsp_chain chain, nsp_change change)
{
    const nsp_triple triple = change.triple;
    const bool is_added = change.kind == NSP_CHANGE_ADD;
    if (chain == NSP_BY_SUBJECT)
        return (nsp_edit){triple.predicate, triple.object, is_added};
    return chain == NSP_BY_OBJECT ? (nsp_edit){triple.subject, triple.predicate, is_added}
                                  : (nsp_edit){triple.object, triple.subject, is_added};
}

static nsp_status sort_edits(nsp_heap *heap, nsp_edits *edits)
{
    enum { WORDS = sizeof(nsp_edit) / sizeof(uint32_t) };
    nsp_task task = {.heap = heap};
    NSP_TRY(NSP_RESERVE(heap, edits, edits->count));
    uint32_t *const records = (uint32_t *)edits->items;
    uint32_t *const spare = (uint32_t *)(edits->items + edits->count);
    NSP_TRY(nsp_sort_records(&task, records, spare, edits->count, WORDS, 1));
    return nsp_sort_records(&task, records, spare, edits->count, WORDS, 0);
}

nsp_status nsp_patch_edits(const nsp_patch *patch, nsp_chain chain, uint32_t latest,
                           nsp_edits *edits)
{
    nsp_heap *const heap = patch->revision->heap;
    for (uint32_t number = latest; number > patch->floor;) {
        const nsp_journal_entry *const entry = nsp_patch_entry(patch, number);
        NSP_TRY(NSP_PUSH(heap, edits, edit_of(chain, entry->change)));
        number = entry->links[chain].previous;
    }
    if (edits->count > 1)
        NSP_TRY(sort_edits(heap, edits));
    /* A triple's changes take turns, so they undo each other in pairs. The latest comes first. */
    size_t kept = 0;
    for (size_t start = 0, end = 0; start < edits->count; start = end) {
        const nsp_edit edit = edits->items[start];
        while (end < edits->count && edits->items[end].first == edit.first &&
               edits->items[end].second == edit.second)
            end++;
        edits->items[kept] = edit;
        kept += (end - start) % 2;
    }
    edits->count = kept;
    return NSP_OK;
}

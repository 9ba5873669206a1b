#include "index/edits.h"

#include "base/sort.h"

static nsp_edit edit_of(nsp_chain chain, nsp_change change)
{
    const nsp_triple triple = change.triple;
    const bool is_added = change.kind == NSP_CHANGE_ADD;
    if (chain == NSP_BY_SUBJECT)
        return (nsp_edit){triple.predicate, triple.object, is_added};
    return chain == NSP_BY_OBJECT ? (nsp_edit){triple.subject, triple.predicate, is_added}
                                  : (nsp_edit){triple.object, triple.subject, is_added};
}

nsp_status nsp_patch_edits(const nsp_patch *patch, nsp_chain chain, uint32_t latest,
                           nsp_edits *edits)
{
    nsp_task task = {.heap = patch->revision->heap};
    for (uint32_t number = latest; number > patch->floor;) {
        const nsp_journal_entry *const entry = nsp_patch_entry(patch, number);
        NSP_TRY(NSP_PUSH(task.heap, edits, edit_of(chain, entry->change)));
        number = entry->links[chain].previous;
    }
    if (edits->count > 1)
        NSP_TRY(NSP_SORT_VECTOR(&task, edits, 0, 2));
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

size_t nsp_apply_edits(nsp_ids frozen, const nsp_edit *edits, size_t count, nsp_id *merged)
{
    size_t total = 0;
    for (size_t i = 0; i <= count; i++) {
        const nsp_ids before = nsp_ids_take(
            &frozen, i < count ? nsp_ids_lower_bound(frozen, edits[i].second) : SIZE_MAX);
        if (before.count > 0)
            memcpy(merged + total, before.items, before.count * sizeof *merged);
        total += before.count;
        if (i == count)
            break;
        (void)nsp_ids_take(&frozen, frozen.count > 0 && frozen.items[0] == edits[i].second);
        merged[total] = edits[i].second;
        total += edits[i].is_added;
    }
    return total;
}

nsp_edited_ids *nsp_edit_ids(nsp_heap *heap, nsp_ids frozen, const nsp_edits *edits)
{
    nsp_edited_ids *const made =
        nsp_allocate(heap, 1 + frozen.count + edits->count + NSP_SLICE_PADDING, sizeof(nsp_id));
    if (made) {
        made->count = (uint32_t)nsp_apply_edits(frozen, edits->items, edits->count, made->items);
        memset(made->items + made->count, 0, NSP_SLICE_PADDING * sizeof(nsp_id));
    }
    return made;
}

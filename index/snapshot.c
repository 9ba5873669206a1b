#include "index/snapshot.h"

#include <sys/mman.h>

#include "base/sort.h"
#include "index/edits.h"

nsp_later_terms *nsp_later_terms_hold(nsp_later_terms *terms)
{
    if (terms)
        terms->holders++;
    return terms;
}

void nsp_later_terms_release(nsp_later_terms *terms)
{
    if (!terms || --terms->holders > 0)
        return;
    nsp_dictionary_free(&terms->dictionary);
    nsp_release(terms);
}

nsp_status nsp_snapshot_new(nsp_heap *heap, nsp_snapshot **snapshot)
{
    nsp_snapshot *const made = nsp_allocate_zeroed(heap, 1, sizeof *made);
    if (!made || pthread_mutex_init(&made->union_lock, NULL) != 0) {
        nsp_release(made);
        return NSP_ERR_NO_MEMORY;
    }
    made->holders = 1;
    made->frozen = made;
    made->prefixes.texts.heap = heap;
    *snapshot = made;
    return NSP_OK;
}

nsp_status nsp_snapshot_derive(nsp_heap *heap, nsp_snapshot *frozen, nsp_journal *journal,
                               uint32_t count, nsp_snapshot **snapshot)
{
    nsp_snapshot *made = NULL;
    NSP_TRY(nsp_snapshot_new(heap, &made));
    made->revision = nsp_revision_new(heap, journal, count, &made->dictionary);
    if (!made->revision) {
        nsp_snapshot_release(made);
        return NSP_ERR_NO_MEMORY;
    }
    made->frozen = nsp_snapshot_hold(frozen);
    made->dictionary = frozen->dictionary;
    made->dictionary.later = &made->later_view;
    made->prefixes = frozen->prefixes;
    made->image = frozen->image;
    made->names = frozen->names;
    made->offsets = frozen->offsets;
    made->mapping = frozen->mapping;
    made->mapping_size = frozen->mapping_size;
    made->path = frozen->path;
    *snapshot = made;
    return NSP_OK;
}

nsp_snapshot *nsp_snapshot_hold(nsp_snapshot *snapshot)
{
    snapshot->holders++;
    return snapshot;
}

static void free_frozen_parts(nsp_snapshot *snapshot)
{
    if (snapshot->mapping) {
        (void)munmap(snapshot->mapping, snapshot->mapping_size);
    } else {
        nsp_dictionary_free(&snapshot->dictionary);
        nsp_release(snapshot->image.items);
        nsp_release(snapshot->names.items);
        nsp_release(snapshot->offsets.items);
    }
    nsp_prefixes_free(&snapshot->prefixes);
}

void nsp_snapshot_release(nsp_snapshot *snapshot)
{
    while (snapshot && --snapshot->holders == 0) {
        nsp_snapshot *const held = snapshot->revision ? snapshot->frozen : NULL;
        if (!held)
            free_frozen_parts(snapshot);
        nsp_revision_free(snapshot->revision);
        nsp_later_terms_release(snapshot->later);
        nsp_release(snapshot->union_image.items);
        pthread_mutex_destroy(&snapshot->union_lock);
        nsp_release(snapshot);
        snapshot = held;
    }
}

uint32_t nsp_snapshot_changes(const nsp_snapshot *snapshot)
{
    return snapshot->revision ? snapshot->revision->count : 0;
}

nsp_change nsp_snapshot_change(const nsp_snapshot *snapshot, uint32_t at)
{
    return snapshot->revision->journal->entries[at + 1].change;
}

size_t nsp_snapshot_shortfalls(const nsp_snapshot *snapshot)
{
    return snapshot->revision ? snapshot->revision->shortfalls : 0;
}

/* ---- Graphs -------------------------------------------------------------------------------- */

static uint32_t latest_change(const nsp_snapshot *snapshot, nsp_id name)
{
    const uint32_t count = nsp_snapshot_changes(snapshot);
    return count > 0 ? nsp_journal_find(snapshot->revision->journal, count, NSP_BY_GRAPH,
                                        (nsp_change){.graph = name})
                     : 0;
}

bool nsp_snapshot_has_graph(const nsp_snapshot *snapshot, nsp_id name)
{
    return nsp_journal_has_graph(snapshot->revision ? snapshot->revision->journal : NULL,
                                 nsp_snapshot_changes(snapshot), nsp_ids_of(&snapshot->names),
                                 name);
}

static nsp_status list_changed_graphs(const nsp_revision *revision, nsp_id_vector *names)
{
    const nsp_journal_entry *const entries = revision->journal->entries;
    nsp_task task = {.heap = revision->heap};
    for (uint32_t number = entries[revision->count].new_graph; number > 0;
         number = entries[number - 1].new_graph)
        NSP_TRY(NSP_PUSH(task.heap, names, entries[number].change.graph));
    return nsp_sort_distinct(&task, names->items, &names->count);
}

static nsp_status list_name_edits(const nsp_snapshot *snapshot, nsp_edits *edits)
{
    nsp_id_vector changed = {0};
    nsp_status status = list_changed_graphs(snapshot->revision, &changed);
    for (size_t i = 0; status == NSP_OK && i < changed.count; i++) {
        const nsp_id name = changed.items[i];
        const bool exists = nsp_snapshot_has_graph(snapshot, name);
        if (name != NSP_NO_ID && exists != nsp_ids_contain(nsp_ids_of(&snapshot->names), name))
            status = NSP_PUSH(snapshot->revision->heap, edits, (nsp_edit){0, name, exists});
    }
    NSP_VECTOR_FREE(&changed);
    return status;
}

/* If the names are the frozen ones, this is empty, which spares a copy. */
static nsp_edited_ids *edit_names(const nsp_snapshot *snapshot)
{
    nsp_edits edits = {0};
    nsp_edited_ids *made = NULL;
    if (list_name_edits(snapshot, &edits) == NSP_OK)
        made = nsp_edit_ids(snapshot->revision->heap,
                            edits.count > 0 ? nsp_ids_of(&snapshot->names) : (nsp_ids){0}, &edits);
    NSP_VECTOR_FREE(&edits);
    return made;
}

nsp_ids nsp_snapshot_names(const nsp_snapshot *snapshot)
{
    const nsp_ids frozen = nsp_ids_of(&snapshot->names);
    if (nsp_snapshot_changes(snapshot) == 0)
        return frozen;
    const nsp_edited_ids *made = nsp_revision_find(snapshot->revision, 0, NSP_MADE_NAMES);
    if (!made)
        made = nsp_revision_keep(snapshot->revision, 0, NSP_MADE_NAMES, edit_names(snapshot));
    return made && made->count > 0 ? (nsp_ids){made->items, made->count} : frozen;
}

static nsp_graph frozen_graph(const nsp_snapshot *snapshot, nsp_id name)
{
    const size_t at = nsp_ids_lower_bound(nsp_ids_of(&snapshot->names), name);
    const size_t length = snapshot->image.count;
    const bool fits = at < snapshot->names.count && snapshot->names.items[at] == name &&
                      snapshot->offsets.items[at] < length;
    const size_t offset = fits ? (size_t)snapshot->offsets.items[at] : length;
    return nsp_image_view(snapshot->image.items + offset, length - offset);
}

nsp_graph nsp_snapshot_graph(const nsp_snapshot *snapshot, nsp_id name)
{
    const uint32_t latest = latest_change(snapshot, name);
    if (latest == 0)
        return frozen_graph(snapshot, name);
    const nsp_journal *const journal = snapshot->revision->journal;
    const nsp_journal_entry *const state = &journal->entries[latest];
    nsp_graph graph = state->floor > 0 ? nsp_image_view(NULL, 0) : frozen_graph(snapshot, name);
    if (state->reducedness != NSP_AS_FROZEN)
        graph.is_reduced = state->reducedness == NSP_REDUCED;
    if (state->new_predicate > state->floor)
        graph.patch = (nsp_patch){snapshot->revision,
                                  journal->filter,
                                  journal->filter_mask,
                                  name,
                                  state->floor,
                                  latest,
                                  state->links[NSP_BY_GRAPH].balance};
    return graph;
}

bool nsp_snapshot_is_reduced(const nsp_snapshot *snapshot, nsp_id name)
{
    const nsp_graph graph = nsp_snapshot_graph(snapshot, name);
    return graph.is_reduced || nsp_graph_size(&graph) == 0;
}

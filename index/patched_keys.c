/* The parts of a graph with a patch that have many keys: its lists of terms, and whole relations.
 * Each costs a copy of itself, once for a version, and only if a query goes through it. */
#include "base/sort.h"
#include "index/edits.h"

enum {
    /* New terms lie far from the old, so this many keys may have more blocks than in an image. */
    MANY_KEYS = 1024,
    BLOCKS_A_KEY = 8
};

/* For `count` ids, with their blocks. */
static size_t words_for_keys(const nsp_patch *patch, size_t count)
{
    const size_t most_blocks =
        nsp_dictionary_end(patch->revision->dictionary) / NSP_KEY_BLOCK_IDS + 1;
    return count + 1 +
           NSP_KEY_BLOCK_WORDS *
               nsp_min(count >= MANY_KEYS ? BLOCKS_A_KEY * count : count, most_blocks);
}

/* Puts the blocks behind the ids, if they fit into `words`. */
static nsp_keys index_keys(nsp_id *items, size_t count, size_t words)
{
    uint32_t block_count = count > 1 ? (items[count - 1] - items[0]) / NSP_KEY_BLOCK_IDS + 1 : 0;
    block_count = count + NSP_KEY_BLOCK_WORDS * (size_t)block_count <= words ? block_count : 0;
    nsp_key_block *const blocks = (void *)(items + count);
    memset(blocks, 0, block_count * sizeof *blocks);
    if (block_count > 0)
        nsp_key_blocks_fill((nsp_ids){items, count}, 0, count, blocks, block_count);
    return nsp_keys_view(items, (uint32_t)count, blocks, block_count);
}

/* ---- The terms at one position ------------------------------------------------------------- */

static nsp_status list_predicates(const nsp_patch *patch, nsp_id_vector *predicates)
{
    nsp_task task = {.heap = patch->revision->heap};
    for (uint32_t number = nsp_patch_entry(patch, patch->latest)->new_predicate;
         number > patch->floor;) {
        const nsp_journal_entry *const entry = nsp_patch_entry(patch, number);
        NSP_TRY(NSP_PUSH(task.heap, predicates, entry->change.triple.predicate));
        number = nsp_patch_entry(patch, entry->links[NSP_BY_GRAPH].previous)->new_predicate;
    }
    return nsp_sort_distinct(&task, predicates->items, &predicates->count);
}

static nsp_status list_ends(const nsp_patch *patch, nsp_position position, nsp_id_vector *terms)
{
    nsp_task task = {.heap = patch->revision->heap};
    for (uint32_t number = patch->latest; number > patch->floor;) {
        const nsp_journal_entry *const entry = nsp_patch_entry(patch, number);
        const nsp_triple triple = entry->change.triple;
        if (nsp_change_has_triple(entry->change))
            NSP_TRY(NSP_PUSH(task.heap, terms,
                             position == NSP_SUBJECT ? triple.subject : triple.object));
        number = entry->links[NSP_BY_GRAPH].previous;
    }
    return nsp_sort_distinct(&task, terms->items, &terms->count);
}

static bool stands_at(const nsp_graph *graph, nsp_id term, nsp_position position)
{
    return position == NSP_PREDICATE ? nsp_graph_has_predicate(graph, term)
                                     : nsp_graph_degree(graph, term, position == NSP_SUBJECT) > 0;
}

static nsp_edited_ids *edit_terms(const nsp_graph *graph, nsp_ids frozen, nsp_position position)
{
    const nsp_patch *const patch = &graph->patch;
    nsp_heap *const heap = patch->revision->heap;
    nsp_id_vector touched = {0};
    nsp_edits edits = {0};
    nsp_status status = position == NSP_PREDICATE ? list_predicates(patch, &touched)
                                                  : list_ends(patch, position, &touched);
    if (status == NSP_OK)
        status = NSP_RESERVE(heap, &edits, touched.count);
    for (size_t i = 0; status == NSP_OK && i < touched.count; i++)
        edits.items[edits.count++] =
            (nsp_edit){0, touched.items[i], stands_at(graph, touched.items[i], position)};
    nsp_edited_ids *const made = status == NSP_OK ? nsp_edit_ids(heap, frozen, &edits) : NULL;
    NSP_VECTOR_FREE(&edits);
    NSP_VECTOR_FREE(&touched);
    return made;
}

nsp_ids nsp_patched_terms(const nsp_graph *graph, nsp_ids frozen, nsp_position position)
{
    const nsp_patch *const patch = &graph->patch;
    const nsp_made_kind kind = (nsp_made_kind)(NSP_MADE_SUBJECTS + (int)position);
    const nsp_edited_ids *made = nsp_revision_find(patch->revision, patch->latest, kind);
    if (!made)
        made = nsp_revision_keep(patch->revision, patch->latest, kind,
                                 edit_terms(graph, frozen, position));
    return made ? (nsp_ids){made->items, made->count} : (nsp_ids){frozen.items, 0};
}

/* ---- Relations ----------------------------------------------------------------------------- */

typedef struct {
    nsp_relation relation;
    uint32_t words[];
} made_relation;

/* `room` is the triples that may yet be copied: only damage makes slices overlap. */
static size_t merge_objects(const nsp_relation *frozen, const nsp_edits *edits, size_t room,
                            nsp_id *objects, uint32_t *starts, nsp_id *ends)
{
    size_t count = 0;
    starts[0] = 0;
    for (size_t at = 0, done = 0; at < frozen->objects.count || done < edits->count;) {
        const bool is_frozen =
            at < frozen->objects.count &&
            (done == edits->count || frozen->objects.items[at] <= edits->items[done].first);
        const nsp_id object = objects[count] =
            is_frozen ? frozen->objects.items[at] : edits->items[done].first;
        nsp_ids subjects = is_frozen ? nsp_relation_sources_at(frozen, at++) : (nsp_ids){0};
        room -= subjects.count = nsp_min(subjects.count, room);
        const size_t first = done;
        while (done < edits->count && edits->items[done].first == object)
            done++;
        if (done > first)
            subjects.count =
                nsp_apply_edits(subjects, edits->items + first, done - first, ends + starts[count]);
        else if (subjects.count > 0)
            nsp_copy_padded(ends + starts[count], subjects);
        starts[count + 1] = starts[count] + (uint32_t)subjects.count;
        count += subjects.count > 0;
    }
    return count;
}

/* Turns the edits of triples into those of the relation's subjects. */
static nsp_status edit_subjects(const nsp_graph *graph, nsp_id predicate, nsp_edits *edits)
{
    nsp_task task = {.heap = graph->patch.revision->heap};
    NSP_TRY(NSP_SORT_VECTOR(&task, edits, 1, 1));
    size_t kept = 0;
    for (size_t start = 0, end = 0; start < edits->count; start = end) {
        const nsp_id subject = edits->items[start].second;
        int32_t balance = 0;
        for (; end < edits->count && edits->items[end].second == subject; end++)
            balance += edits->items[end].is_added ? 1 : -1;
        const size_t frozen = nsp_frozen_targets(graph, subject, predicate).count;
        edits->items[kept++] = (nsp_edit){0, subject, nsp_add_balance(frozen, balance) > 0};
    }
    edits->count = kept;
    return NSP_OK;
}

static made_relation *merge_relation(const nsp_graph *graph, nsp_id predicate, nsp_edits *edits)
{
    const nsp_relation frozen = nsp_frozen_relation(graph, predicate);
    const size_t end_words = frozen.triple_count + edits->count + NSP_SLICE_PADDING;
    const size_t start_words = frozen.objects.count + edits->count + 2;
    const size_t object_words = words_for_keys(&graph->patch, frozen.objects.count + edits->count);
    const size_t subject_words =
        words_for_keys(&graph->patch, frozen.subjects.count + edits->count);
    made_relation *const made = nsp_allocate(graph->patch.revision->heap,
                                             sizeof *made / sizeof(uint32_t) + end_words +
                                                 start_words + object_words + subject_words,
                                             sizeof(uint32_t));
    if (!made)
        return NULL;
    nsp_id *const ends = made->words;
    uint32_t *const starts = ends + end_words;
    nsp_id *const objects = starts + start_words;
    nsp_id *const subjects = objects + object_words;
    const size_t count = merge_objects(&frozen, edits, frozen.triple_count, objects, starts, ends);
    if (edit_subjects(graph, predicate, edits) != NSP_OK) {
        nsp_release(made);
        return NULL;
    }
    const size_t subject_count =
        nsp_apply_edits(nsp_keys_ids(&frozen.subjects), edits->items, edits->count, subjects);
    made->relation = (nsp_relation){.triple_count = starts[count],
                                    .subjects = index_keys(subjects, subject_count, subject_words),
                                    .objects = index_keys(objects, count, object_words),
                                    .starts = starts,
                                    .ends = ends,
                                    .end_count = starts[count]};
    return made;
}

nsp_relation nsp_patched_relation(const nsp_graph *graph, nsp_id predicate, bool is_whole)
{
    const nsp_patch *const patch = &graph->patch;
    const uint32_t latest = nsp_patch_find(patch, NSP_BY_PREDICATE, (nsp_triple){0, predicate, 0});
    if (latest == 0)
        return nsp_frozen_relation(graph, predicate);
    const made_relation *made = nsp_revision_find(patch->revision, latest, NSP_MADE_RELATION);
    if (!made && !is_whole) {
        nsp_relation glance = nsp_frozen_relation(graph, predicate);
        glance.triple_count = nsp_add_balance(
            glance.triple_count, nsp_patch_entry(patch, latest)->links[NSP_BY_PREDICATE].balance);
        glance.patch = patch;
        glance.predicate = predicate;
        return glance;
    }
    if (!made) {
        nsp_edits edits = {0};
        made = nsp_revision_keep(patch->revision, latest, NSP_MADE_RELATION,
                                 nsp_patch_edits(patch, NSP_BY_PREDICATE, latest, &edits) == NSP_OK
                                     ? merge_relation(graph, predicate, &edits)
                                     : NULL);
        NSP_VECTOR_FREE(&edits);
    }
    return made ? made->relation
                : (nsp_relation){.starts = graph->pos.starts, .ends = graph->pos.ends};
}

/* Checksums find accidents. The rest is for a file that was written wrongly, checksums and all. */
#include "index/store.h"

#include "index/editor.h"
#include "index/traits.h"

enum { POLL_INTERVAL = 1 << 16, PERMUTATIONS = 3 };

static nsp_status damaged(nsp_task *task, const nsp_snapshot *snapshot, const char *part,
                          const char *fault)
{
    return nsp_fail_at(task, NSP_ERR_DAMAGED, &(nsp_place){.source = snapshot->path},
                       "the store is damaged: %s %s", part, fault);
}

static bool is_padded(const char *file, uint64_t end)
{
    bool zeros = true;
    for (uint64_t at = end; at < nsp_store_align(end); at++)
        zeros &= file[at] == 0;
    return zeros;
}

static nsp_status check_bytes(nsp_task *task, const nsp_snapshot *snapshot)
{
    static const char *const names[NSP_SECTION_KINDS + 1] = {
        "an optional section", "the affixes' text",  "the affixes' ends", "the affixes' slots",
        "the terms' text",     "the terms' ends",    "the terms' slots",  "the graphs' names",
        "the graphs' offsets", "the graphs' images", "the prefixes"};
    const char *const file = snapshot->mapping;
    const nsp_store_header *const header = snapshot->mapping;
    if (!is_padded(file, sizeof *header + header->section_count * sizeof(nsp_section)))
        return damaged(task, snapshot, "there is a change in", "the header");
    for (size_t i = 0; i < header->section_count; i++) {
        const nsp_section *const section = &nsp_sections_of(header)[i];
        uint64_t checksum = 0;
        NSP_TRY(
            nsp_section_checksum(task, file + section->offset, (size_t)section->length, &checksum));
        if (checksum != section->checksum || !is_padded(file, section->offset + section->length))
            return damaged(task, snapshot, "there is a change in",
                           names[section->kind <= NSP_SECTION_KINDS ? section->kind : 0]);
    }
    return NSP_OK;
}

static bool table_is_sound(const nsp_string_table *table)
{
    bool sound = table->ends.count == 0 || table->ends.items[0] == 0;
    for (size_t n = 1; n < table->ends.count; n++)
        sound &= table->ends.items[n - 1] < table->ends.items[n] &&
                 table->ends.items[n] <= table->bytes.count;
    size_t used = 0;
    for (size_t i = 0; i < table->slot_count; i++) {
        used += table->slots[i] != 0;
        sound &= table->slots[i] == 0 || (uint32_t)table->slots[i] - 1 < nsp_table_end(table) - 1;
    }
    return sound && used == nsp_table_end(table) - 1;
}

static nsp_status check_terms(nsp_task *task, const nsp_snapshot *snapshot)
{
    const nsp_dictionary *const dictionary = &snapshot->dictionary;
    nsp_buffer scratch = {.heap = task->heap};
    nsp_status status = table_is_sound(&dictionary->affixes) && table_is_sound(&dictionary->terms)
                            ? NSP_OK
                            : NSP_ERR_DAMAGED;
    for (nsp_id id = 1; id < nsp_dictionary_end(dictionary) && status == NSP_OK; id++) {
        nsp_term term;
        status = nsp_dictionary_get(dictionary, id, &scratch, &term);
        task->progress.done++;
        if (status == NSP_OK && id % POLL_INTERVAL == 0)
            status = nsp_task_poll(task);
    }
    nsp_buffer_free(&scratch);
    return status == NSP_ERR_DAMAGED ? damaged(task, snapshot, "a term", "is malformed") : status;
}

/* ---- Graphs -------------------------------------------------------------------------------- */

/* A pass over one permutation. The three hold the same triples if their sums agree. */
typedef struct {
    nsp_task *task;
    nsp_id end; /* of the dictionary */
    uint64_t count, sum, steps;
} tally;

static bool is_term(const tally *t, nsp_id id)
{
    return id != NSP_NO_ID && id < t->end;
}

static nsp_status step(tally *t, bool sound)
{
    if (!sound)
        return NSP_ERR_DAMAGED;
    return ++t->steps % POLL_INTERVAL == 0 ? nsp_task_poll(t->task) : NSP_OK;
}

static nsp_status add_triple(tally *t, nsp_triple triple, bool in_order)
{
    t->count++;
    t->task->progress.done++;
    t->sum += nsp_hash_bytes(&triple, sizeof triple, 0);
    return step(t, in_order && is_term(t, triple.subject) && is_term(t, triple.predicate) &&
                       is_term(t, triple.object));
}

static nsp_status check_keys(tally *t, const nsp_keys *keys)
{
    const nsp_ids ids = nsp_keys_ids(keys);
    for (size_t i = 0; i < ids.count; i++)
        NSP_TRY(step(t, is_term(t, ids.items[i]) && (i == 0 || ids.items[i - 1] < ids.items[i]) &&
                            nsp_keys_find(keys, ids.items[i]) == i));
    return NSP_OK;
}

static nsp_status tally_adjacency(tally *t, const nsp_adjacency *adjacency, bool by_object)
{
    const nsp_ids keys = nsp_keys_ids(&adjacency->keys);
    NSP_TRY(check_keys(t, &adjacency->keys));
    for (size_t i = 0; i < keys.count; i++) {
        const nsp_edges edges = nsp_adjacency_at(adjacency, i);
        uint64_t previous = 0;
        for (size_t j = 0; j < edges.count; j++) {
            const nsp_id label = nsp_label_at(edges.predicates, j);
            const nsp_id end = edges.ends[j];
            const uint64_t rank = nsp_edge_order(edges, j, !by_object);
            NSP_TRY(add_triple(t,
                               by_object ? (nsp_triple){end, label, keys.items[i]}
                                         : (nsp_triple){keys.items[i], label, end},
                               previous < rank));
            previous = rank;
        }
    }
    return NSP_OK;
}

static nsp_status tally_relation(tally *t, const nsp_graph *graph, nsp_id predicate)
{
    const nsp_relation relation = nsp_graph_relation(graph, predicate);
    const nsp_ids objects = nsp_keys_ids(&relation.objects);
    NSP_TRY(check_keys(t, &relation.objects));
    NSP_TRY(check_keys(t, &relation.subjects));
    for (size_t i = 0; i < objects.count; i++) {
        const nsp_ids subjects = nsp_relation_sources_at(&relation, i);
        for (size_t j = 0; j < subjects.count; j++)
            NSP_TRY(add_triple(t, (nsp_triple){subjects.items[j], predicate, objects.items[i]},
                               (j == 0 || subjects.items[j - 1] < subjects.items[j]) &&
                                   nsp_keys_contain(&relation.subjects, subjects.items[j])));
    }
    return NSP_OK;
}

/* Each trait of a member must be its profile's. */
static bool fits_profile(const nsp_graph *graph, nsp_id member, size_t profile)
{
    nsp_traits own[NSP_TRAIT_KINDS];
    nsp_traits_of_term(graph, member, own);
    bool fits = true;
    for (nsp_trait_kind kind = NSP_TRAIT_SUBJECT_OF; kind <= NSP_TRAIT_STATED_TYPE; kind++) {
        const nsp_ids shared = nsp_profile_traits(&graph->profiles, profile, kind);
        for (size_t i = 0; i < own[kind].count; i++)
            fits &= nsp_ids_contain(shared, nsp_label_at(own[kind].ids, i));
    }
    return fits;
}

static nsp_status check_profiles(tally *t, const nsp_graph *graph)
{
    for (size_t profile = 0; profile < graph->profiles.count; profile++) {
        const nsp_ids members = nsp_profile_members(&graph->profiles, profile);
        for (size_t i = 0; i < members.count; i++) {
            const nsp_id member = members.items[i];
            NSP_TRY(step(t, nsp_graph_has_node(graph, member) &&
                                (i == 0 || members.items[i - 1] < member) &&
                                nsp_profile_of(&graph->profiles, member) == profile &&
                                (profile == NSP_MISFITS || fits_profile(graph, member, profile))));
        }
    }
    return NSP_OK;
}

static nsp_status check_graph(nsp_task *task, const nsp_graph *graph, nsp_id end)
{
    tally spo = {.task = task, .end = end};
    tally osp = spo;
    tally pos = spo;
    NSP_TRY(tally_adjacency(&spo, &graph->spo, false));
    NSP_TRY(tally_adjacency(&osp, &graph->osp, true));
    NSP_TRY(check_keys(&pos, &graph->pos.predicates));
    const nsp_ids predicates = nsp_graph_predicates(graph);
    for (size_t i = 0; i < predicates.count; i++)
        NSP_TRY(tally_relation(&pos, graph, predicates.items[i]));
    NSP_TRY(check_profiles(&pos, graph));
    return spo.count == nsp_graph_size(graph) && spo.sum == osp.sum && spo.sum == pos.sum
               ? nsp_task_poll(task)
               : NSP_ERR_DAMAGED;
}

static nsp_status check_graphs(nsp_task *task, const nsp_snapshot *snapshot)
{
    const nsp_id end = nsp_dictionary_end(&snapshot->dictionary);
    const nsp_id *const names = snapshot->names.items;
    uint64_t count = 0;
    for (size_t i = 0; i < snapshot->names.count; i++) {
        if (i == 0 ? names[i] != NSP_NO_ID : names[i] <= names[i - 1] || names[i] >= end)
            return NSP_ERR_DAMAGED;
        const nsp_graph graph = nsp_snapshot_graph(snapshot, names[i]);
        NSP_TRY(check_graph(task, &graph, end));
        count += nsp_graph_size(&graph);
    }
    return count == snapshot->triple_count ? NSP_OK : NSP_ERR_DAMAGED;
}

/* ---- The log ------------------------------------------------------------------------------- */

static bool is_legal(const nsp_dictionary *dictionary, nsp_change change)
{
    return nsp_dictionary_kind(dictionary, change.graph) != NSP_LITERAL &&
           (!nsp_change_has_triple(change) ||
            (nsp_dictionary_kind(dictionary, change.triple.subject) != NSP_LITERAL &&
             nsp_dictionary_kind(dictionary, change.triple.predicate) == NSP_IRI));
}

/* Each change must have had an effect, and each term must have been new. */
static nsp_status redo_changes(nsp_task *task, const nsp_snapshot *snapshot, nsp_editor *editor)
{
    const uint32_t count = nsp_snapshot_changes(snapshot);
    nsp_buffer scratch = {.heap = task->heap};
    nsp_status status = nsp_editor_reserve(editor, count);
    for (nsp_id id = nsp_dictionary_end(&snapshot->frozen->dictionary);
         id < nsp_dictionary_end(&snapshot->dictionary) && status == NSP_OK; id++) {
        nsp_term term;
        status = nsp_dictionary_get(&snapshot->dictionary, id, &scratch, &term);
        if (status == NSP_OK && nsp_dictionary_find(&snapshot->dictionary, &term) != id)
            status = NSP_ERR_DAMAGED;
    }
    nsp_buffer_free(&scratch);
    NSP_TRY(status);
    for (uint32_t done = 0; done < count; done++) {
        const nsp_change change = nsp_snapshot_change(snapshot, done);
        NSP_TRY(is_legal(&snapshot->dictionary, change) ? nsp_editor_apply(editor, change)
                                                        : NSP_ERR_DAMAGED);
    }
    nsp_snapshot *redone = NULL;
    NSP_TRY(nsp_editor_snapshot(editor, &redone));
    status = nsp_snapshot_changes(redone) == count ? NSP_OK : NSP_ERR_DAMAGED;
    nsp_snapshot_release(redone);
    return status;
}

static nsp_status check_changes(nsp_task *task, const nsp_snapshot *snapshot)
{
    nsp_editor *editor = NULL;
    NSP_TRY(nsp_editor_new(task, snapshot->frozen, &editor));
    const nsp_status status = redo_changes(task, snapshot, editor);
    nsp_editor_free(editor);
    return status == NSP_ERR_DAMAGED
               ? damaged(task, snapshot, "its log of changes", "does not fit its data")
               : status;
}

static nsp_status check_frozen(nsp_task *task, const nsp_snapshot *snapshot)
{
    /* Progress counts one for each byte, for each term, and for each triple in each permutation. */
    const nsp_store_header *const header = snapshot->mapping;
    nsp_task_enter(task, NSP_PHASE_VERIFYING,
                   header->length + nsp_dictionary_end(&snapshot->dictionary) +
                       PERMUTATIONS * snapshot->triple_count);
    NSP_TRY(check_bytes(task, snapshot));
    NSP_TRY(check_terms(task, snapshot));
    const nsp_status status = check_graphs(task, snapshot);
    return status == NSP_ERR_DAMAGED ? damaged(task, snapshot, "a graph", "is malformed") : status;
}

nsp_status nsp_store_check(nsp_task *task, const nsp_snapshot *snapshot)
{
    if (!snapshot->mapping)
        return NSP_OK;
    NSP_TRY(check_frozen(task, snapshot->frozen));
    return snapshot->revision ? check_changes(task, snapshot) : NSP_OK;
}

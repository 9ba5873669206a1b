/* Checksums find accidents. The rest is for a file that was written wrongly, checksums and all. */
#include "index/store.h"

#include "index/store_format.h"

enum { POLL_INTERVAL = 1 << 16 };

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

/* Counts the triples that have terms of the dictionary alone. */
static nsp_status count_triples(nsp_task *task, const nsp_graph *graph, nsp_id end, uint64_t *count)
{
    const nsp_ids subjects = nsp_graph_subjects(graph);
    for (size_t i = 0; i < subjects.count; i++) {
        const nsp_edges out = nsp_graph_out(graph, subjects.items[i]);
        for (size_t j = 0; j < out.count; j++) {
            if (subjects.items[i] - 1 >= end - 1 || out.ends[j] - 1 >= end - 1 ||
                nsp_label_at(out.predicates, j) - 1 >= end - 1)
                return NSP_ERR_DAMAGED;
        }
        *count += out.count;
        task->progress.done += out.count;
        if (i % POLL_INTERVAL == 0)
            NSP_TRY(nsp_task_poll(task));
    }
    return NSP_OK;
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
        NSP_TRY(count_triples(task, &graph, end, &count));
    }
    return count == snapshot->triple_count ? NSP_OK : NSP_ERR_DAMAGED;
}

nsp_status nsp_store_check(nsp_task *task, const nsp_snapshot *snapshot)
{
    if (!snapshot->mapping)
        return NSP_OK;
    /* A byte, a term and a triple each count as one. */
    const nsp_store_header *const header = snapshot->mapping;
    nsp_task_enter(task, NSP_PHASE_VERIFYING,
                   header->length + nsp_dictionary_end(&snapshot->dictionary) +
                       snapshot->triple_count);
    NSP_TRY(check_bytes(task, snapshot));
    NSP_TRY(check_terms(task, snapshot));
    const nsp_status status = check_graphs(task, snapshot);
    return status == NSP_ERR_DAMAGED ? damaged(task, snapshot, "a graph", "is malformed") : status;
}

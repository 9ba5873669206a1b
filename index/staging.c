#include "index/staging.h"

#include "base/sort.h"

static nsp_status add_vocabulary(nsp_task *task, nsp_dictionary *dictionary)
{
    static const char *const iris[NSP_FIRST_FREE_ID] = {
        [NSP_ID_TYPE] = NSP_RDF "type",
        [NSP_ID_SUBCLASS] = NSP_RDFS "subClassOf",
        [NSP_ID_SUBPROPERTY] = NSP_RDFS "subPropertyOf",
        [NSP_ID_DOMAIN] = NSP_RDFS "domain",
        [NSP_ID_RANGE] = NSP_RDFS "range",
    };
    for (size_t i = NSP_ID_TYPE; i < NSP_FIRST_FREE_ID; i++) {
        const nsp_term term = nsp_iri(iris[i]);
        nsp_id id = NSP_NO_ID;
        NSP_TRY(nsp_dictionary_add(task, dictionary, &term, &id));
    }
    return NSP_OK;
}

static nsp_status copy_terms(nsp_task *task, const nsp_snapshot *source, nsp_staging *staging)
{
    NSP_TRY(nsp_prefixes_add_all(&staging->prefixes, &source->prefixes));
    return nsp_dictionary_copy(task, &source->dictionary, NULL,
                               nsp_dictionary_end(&source->dictionary), &staging->dictionary);
}

nsp_status nsp_staging_init(nsp_task *task, const nsp_snapshot *source, nsp_staging *staging)
{
    *staging = (nsp_staging){.prefixes.texts.heap = task->heap};
    nsp_status status =
        source ? copy_terms(task, source, staging) : add_vocabulary(task, &staging->dictionary);
    if (status == NSP_OK)
        status = nsp_staging_open_graph(task, staging, NSP_NO_ID);
    if (status != NSP_OK)
        nsp_staging_free(staging);
    return status;
}

nsp_status nsp_staging_add_graphs(nsp_task *task, nsp_staging *staging, const nsp_snapshot *source)
{
    for (size_t i = 0; i < source->names.count; i++) {
        const nsp_graph graph = nsp_snapshot_graph(source, source->names.items[i]);
        NSP_TRY(nsp_staging_open_graph(task, staging, source->names.items[i]));
        NSP_TRY(nsp_graph_list(task->heap, &graph, &staging->triples));
    }
    return NSP_OK;
}

static nsp_status merge_terms(nsp_task *task, nsp_staging *staging, const nsp_dictionary *source,
                              nsp_text blank_scope, nsp_id *new_ids)
{
    nsp_buffer scratch = {.heap = task->heap};
    nsp_buffer label = {.heap = task->heap};
    nsp_status status = NSP_OK;
    for (nsp_id id = 1; id < nsp_dictionary_end(source) && status == NSP_OK; id++) {
        nsp_term term;
        status = nsp_dictionary_get(source, id, &scratch, &term);
        if (status == NSP_OK && term.kind == NSP_BLANK) {
            nsp_buffer_clear(&label);
            nsp_buffer_add(&label, blank_scope);
            nsp_buffer_add_byte(&label, '_');
            nsp_buffer_add(&label, term.value);
            term.value = nsp_buffer_text(&label);
            status = label.status;
        }
        if (status == NSP_OK)
            status = nsp_dictionary_add(task, &staging->dictionary, &term, &new_ids[id]);
        if (status == NSP_OK && id % (1U << 14) == 0)
            status = nsp_task_poll(task);
    }
    nsp_buffer_free(&scratch);
    nsp_buffer_free(&label);
    return status;
}

static nsp_status merge_graphs(nsp_task *task, nsp_staging *staging, const nsp_snapshot *source,
                               const nsp_id *new_ids)
{
    const size_t first_triple = staging->triples.count;
    for (size_t i = 0; i < source->names.count; i++) {
        const nsp_graph graph = nsp_snapshot_graph(source, source->names.items[i]);
        NSP_TRY(nsp_staging_open_graph(task, staging, new_ids[source->names.items[i]]));
        NSP_TRY(nsp_graph_list(task->heap, &graph, &staging->triples));
    }
    for (size_t i = first_triple; i < staging->triples.count; i++) {
        const nsp_triple old = staging->triples.items[i];
        staging->triples.items[i] =
            (nsp_triple){new_ids[old.subject], new_ids[old.predicate], new_ids[old.object]};
    }
    return nsp_prefixes_add_all(&staging->prefixes, &source->prefixes);
}

nsp_status nsp_staging_merge(nsp_task *task, nsp_staging *staging, const nsp_snapshot *source,
                             nsp_id default_graph, nsp_text blank_scope)
{
    nsp_id *const new_ids =
        nsp_allocate(task->heap, nsp_dictionary_end(&source->dictionary), sizeof *new_ids);
    if (!new_ids)
        return NSP_ERR_NO_MEMORY;
    new_ids[NSP_NO_ID] = default_graph;
    nsp_status status = merge_terms(task, staging, &source->dictionary, blank_scope, new_ids);
    if (status == NSP_OK)
        status = merge_graphs(task, staging, source, new_ids);
    nsp_release(new_ids);
    return status;
}

nsp_status nsp_staging_open_graph(nsp_task *task, nsp_staging *staging, nsp_id graph)
{
    if (staging->runs.count > 0 && staging->runs.items[staging->runs.count - 1].graph == graph)
        return NSP_OK;
    return NSP_PUSH(task->heap, &staging->runs, (nsp_graph_run){graph, staging->triples.count});
}

nsp_status nsp_staging_add(nsp_task *task, nsp_staging *staging, const nsp_term *subject,
                           const nsp_term *predicate, const nsp_term *object)
{
    nsp_triple triple = {0};
    NSP_TRY(nsp_dictionary_add(task, &staging->dictionary, subject, &triple.subject));
    NSP_TRY(nsp_dictionary_add(task, &staging->dictionary, predicate, &triple.predicate));
    NSP_TRY(nsp_dictionary_add(task, &staging->dictionary, object, &triple.object));
    return NSP_PUSH(task->heap, &staging->triples, triple);
}

nsp_staging_mark nsp_staging_here(const nsp_staging *staging)
{
    return (nsp_staging_mark){staging->triples.count, staging->runs.count};
}

void nsp_staging_rewind(nsp_staging *staging, nsp_staging_mark mark)
{
    staging->triples.count = mark.triples;
    staging->runs.count = mark.runs;
}

void nsp_staging_free(nsp_staging *staging)
{
    nsp_dictionary_free(&staging->dictionary);
    nsp_prefixes_free(&staging->prefixes);
    NSP_VECTOR_FREE(&staging->triples);
    NSP_VECTOR_FREE(&staging->runs);
}

/* ---- Freezing ------------------------------------------------------------------------------ */

/* The groups in which terms are numbered, in order. */
enum { UNUSED, PREDICATE, NODE, LITERAL, GROUP_COUNT };

typedef struct {
    nsp_task *task;
    const nsp_staging *staging;
    nsp_snapshot *snapshot;
    nsp_id *new_ids;
    uint32_t *run_order;
    nsp_triple_vector triples; /* of the graph in hand, renumbered */
} freezer;

static void group_terms(const nsp_staging *staging, nsp_id *groups)
{
    const nsp_triple *const triples = staging->triples.items;
    for (size_t i = 0; i < staging->runs.count; i++)
        groups[staging->runs.items[i].graph] = NODE;
    for (size_t i = 0; i < staging->triples.count; i++)
        groups[triples[i].subject] = groups[triples[i].object] = NODE;
    for (size_t i = 0; i < staging->triples.count; i++)
        groups[triples[i].predicate] = PREDICATE;
    for (nsp_id id = NSP_ID_TYPE; id < nsp_dictionary_end(&staging->dictionary); id++) {
        if (id < NSP_FIRST_FREE_ID)
            groups[id] = PREDICATE;
        else if (groups[id] == NODE && nsp_dictionary_kind(&staging->dictionary, id) == NSP_LITERAL)
            groups[id] = LITERAL;
    }
    groups[NSP_NO_ID] = UNUSED;
}

static nsp_status renumber(freezer *f)
{
    const nsp_id end = nsp_dictionary_end(&f->staging->dictionary);
    f->new_ids = nsp_allocate_zeroed(f->task->heap, end, sizeof *f->new_ids);
    if (!f->new_ids)
        return NSP_ERR_NO_MEMORY;
    group_terms(f->staging, f->new_ids);
    nsp_id sizes[GROUP_COUNT] = {0};
    for (nsp_id id = 0; id < end; id++)
        sizes[f->new_ids[id]]++;
    const nsp_id first_literal = 1 + sizes[PREDICATE] + sizes[NODE];
    nsp_id next[GROUP_COUNT] = {NSP_NO_ID, 1, 1 + sizes[PREDICATE], first_literal};
    for (nsp_id id = 0; id < end; id++)
        if (f->new_ids[id] != UNUSED)
            f->new_ids[id] = next[f->new_ids[id]]++;
    NSP_TRY(nsp_dictionary_copy(f->task, &f->staging->dictionary, f->new_ids, next[LITERAL],
                                &f->snapshot->dictionary));
    f->snapshot->dictionary.first_literal = first_literal;
    return NSP_OK;
}

static nsp_id graph_of_run(const freezer *f, uint32_t run)
{
    return f->new_ids[f->staging->runs.items[run].graph];
}

static int compare_runs(void *context, uint32_t a, uint32_t b)
{
    const nsp_id left = graph_of_run(context, a);
    const nsp_id right = graph_of_run(context, b);
    return (left > right) - (left < right);
}

static nsp_status gather_run(freezer *f, size_t run)
{
    const nsp_staging *const staging = f->staging;
    const size_t start = staging->runs.items[run].start;
    const size_t end =
        run + 1 < staging->runs.count ? staging->runs.items[run + 1].start : staging->triples.count;
    NSP_TRY(NSP_RESERVE(f->task->heap, &f->triples, end - start));
    for (size_t i = start; i < end; i++) {
        const nsp_triple old = staging->triples.items[i];
        f->triples.items[f->triples.count++] = (nsp_triple){
            f->new_ids[old.subject], f->new_ids[old.predicate], f->new_ids[old.object]};
    }
    return NSP_OK;
}

static nsp_status index_gathered(freezer *f, nsp_id name)
{
    nsp_snapshot *const snapshot = f->snapshot;
    const size_t offset = snapshot->image.count;
    NSP_TRY(nsp_task_poll(f->task));
    NSP_TRY(NSP_PUSH(f->task->heap, &snapshot->names, name));
    NSP_TRY(NSP_PUSH(f->task->heap, &snapshot->offsets, offset));
    NSP_TRY(nsp_image_add_graph(f->task, &snapshot->image, f->triples.items, f->triples.count));
    const nsp_graph graph =
        nsp_image_view(snapshot->image.items + offset, snapshot->image.count - offset);
    snapshot->triple_count += nsp_graph_size(&graph);
    f->triples.count = 0;
    return NSP_OK;
}

static nsp_status index_graphs(freezer *f)
{
    const size_t count = f->staging->runs.count;
    f->run_order = count < UINT32_MAX ? nsp_allocate(f->task->heap, count, sizeof(uint32_t)) : NULL;
    if (!f->run_order)
        return NSP_ERR_NO_MEMORY;
    for (uint32_t i = 0; i < count; i++)
        f->run_order[i] = i;
    NSP_TRY(nsp_sort(f->task, f->run_order, count, compare_runs, f));
    for (size_t i = 0; i < count; i++) {
        const nsp_id name = graph_of_run(f, f->run_order[i]);
        NSP_TRY(gather_run(f, f->run_order[i]));
        if (i + 1 == count || graph_of_run(f, f->run_order[i + 1]) != name)
            NSP_TRY(index_gathered(f, name));
    }
    return NSP_OK;
}

static nsp_status freeze(freezer *f)
{
    NSP_TRY(nsp_snapshot_new(f->task->heap, &f->snapshot));
    NSP_TRY(nsp_prefixes_add_all(&f->snapshot->prefixes, &f->staging->prefixes));
    NSP_TRY(renumber(f));
    NSP_TRY(index_graphs(f));
    nsp_image *const image = &f->snapshot->image;
    const size_t padded = image->count + NSP_SLICE_PADDING;
    uint32_t *const trimmed = nsp_reallocate(f->task->heap, image->items, padded, sizeof *trimmed);
    if (!trimmed)
        return NSP_ERR_NO_MEMORY;
    *image = (nsp_image){trimmed, image->count, padded};
    return NSP_OK;
}

nsp_status nsp_staging_freeze(nsp_task *task, const nsp_staging *staging, nsp_snapshot **snapshot)
{
    freezer f = {.task = task, .staging = staging};
    const nsp_status status = freeze(&f);
    nsp_release(f.new_ids);
    nsp_release(f.run_order);
    nsp_release(f.triples.items);
    if (status == NSP_OK)
        *snapshot = f.snapshot;
    else
        nsp_snapshot_release(f.snapshot);
    return status;
}

#include "index/staging.h"

#include "base/sort.h"
#include "base/threads.h"
#include "index/profiling.h"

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
    NSP_TRY(nsp_dictionary_copy(task, &source->dictionary, NULL,
                                nsp_table_end(&source->dictionary.terms), &staging->dictionary));
    return nsp_dictionary_add_all(task, &staging->dictionary, &source->later_view);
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

/* `new_ids` may be NULL, and is for the graphs' names alone. */
static nsp_status list_graphs(nsp_task *task, nsp_staging *staging, const nsp_snapshot *source,
                              const nsp_id *new_ids)
{
    const size_t mark = nsp_snapshot_shortfalls(source);
    const nsp_ids names = nsp_snapshot_names(source);
    for (size_t i = 0; i < names.count; i++) {
        const nsp_graph graph = nsp_snapshot_graph(source, names.items[i]);
        NSP_TRY(nsp_staging_open_graph(task, staging,
                                       new_ids ? new_ids[names.items[i]] : names.items[i]));
        NSP_TRY(nsp_graph_list(task->heap, &graph, &staging->triples));
        if (graph.is_reduced && !new_ids)
            staging->runs.items[staging->runs.count - 1].reduced_end = staging->triples.count;
    }
    return nsp_snapshot_check(source, mark);
}

nsp_status nsp_staging_add_graphs(nsp_task *task, nsp_staging *staging, const nsp_snapshot *source)
{
    return list_graphs(task, staging, source, NULL);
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
    NSP_TRY(list_graphs(task, staging, source, new_ids));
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
    return NSP_PUSH(task->heap, &staging->runs, (nsp_graph_run){graph, staging->triples.count, 0});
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
    atomic_bool as_node, as_predicate;
} term_use;

typedef struct {
    nsp_task *task;
    const nsp_staging *staging;
    nsp_snapshot *snapshot;
    term_use *uses;
    _Atomic nsp_id group_sizes[GROUP_COUNT];
    nsp_id *new_ids; /* at first, each term's group */
    nsp_id first_literal, new_end;
    uint32_t *run_order;
    size_t run_start;          /* of the run that is being gathered */
    nsp_triple_vector triples; /* of the graph in hand, renumbered */
    bool is_reduced;
} freezer;

static bool is_set(const atomic_bool *flag)
{
    return atomic_load_explicit(flag, memory_order_relaxed);
}

/* To look first keeps threads from fighting over the flags of common terms. */
static void set(atomic_bool *flag)
{
    if (!is_set(flag))
        atomic_store_explicit(flag, true, memory_order_relaxed);
}

static void note_uses(void *context, nsp_piece piece)
{
    const freezer *const f = context;
    const nsp_triple *const triples = f->staging->triples.items;
    term_use *const uses = f->uses;
    for (size_t i = piece.start; i < piece.end; i++) {
        set(&uses[triples[i].subject].as_node);
        set(&uses[triples[i].predicate].as_predicate);
        set(&uses[triples[i].object].as_node);
    }
}

static nsp_id group_of(const freezer *f, nsp_id id)
{
    if (id == NSP_NO_ID)
        return UNUSED;
    if (id < NSP_FIRST_FREE_ID || is_set(&f->uses[id].as_predicate))
        return PREDICATE;
    if (!is_set(&f->uses[id].as_node))
        return UNUSED;
    return nsp_dictionary_kind(&f->staging->dictionary, id) == NSP_LITERAL ? LITERAL : NODE;
}

static void group_terms(void *context, nsp_piece piece)
{
    freezer *const f = context;
    nsp_id sizes[GROUP_COUNT] = {0};
    for (nsp_id id = (nsp_id)piece.start; id < piece.end; id++) {
        f->new_ids[id] = group_of(f, id);
        sizes[f->new_ids[id]]++;
    }
    for (size_t group = 0; group < GROUP_COUNT; group++)
        f->group_sizes[group] += sizes[group];
}

static nsp_status renumber(freezer *f)
{
    const nsp_staging *const staging = f->staging;
    const nsp_id end = nsp_dictionary_end(&staging->dictionary);
    f->uses = nsp_allocate(f->task->heap, end, sizeof *f->uses);
    f->new_ids = nsp_allocate(f->task->heap, end, sizeof *f->new_ids);
    if (!f->uses || !f->new_ids)
        return NSP_ERR_NO_MEMORY;
    NSP_TRY(nsp_share_clearing(f->task, f->uses, end, sizeof *f->uses));
    for (size_t i = 0; i < staging->runs.count; i++)
        set(&f->uses[staging->runs.items[i].graph].as_node);
    NSP_TRY(nsp_share(f->task, staging->triples.count, note_uses, f));
    NSP_TRY(nsp_share(f->task, end, group_terms, f));

    const nsp_id first_node = 1 + f->group_sizes[PREDICATE];
    f->first_literal = first_node + f->group_sizes[NODE];
    nsp_id next[GROUP_COUNT] = {NSP_NO_ID, 1, first_node, f->first_literal};
    for (nsp_id id = 1; id < end; id++) {
        if (f->new_ids[id] != UNUSED)
            f->new_ids[id] = next[f->new_ids[id]]++;
        if (id % NSP_PIECE_ITEMS == 0)
            NSP_TRY(nsp_task_poll(f->task));
    }
    f->new_end = next[LITERAL];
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

static size_t run_length(const nsp_staging *staging, size_t run)
{
    const size_t end =
        run + 1 < staging->runs.count ? staging->runs.items[run + 1].start : staging->triples.count;
    return end - staging->runs.items[run].start;
}

static void gather_piece(void *context, nsp_piece piece)
{
    const freezer *const f = context;
    nsp_triple *const gathered = f->triples.items + f->triples.count;
    for (size_t i = piece.start; i < piece.end; i++) {
        const nsp_triple old = f->staging->triples.items[f->run_start + i];
        gathered[i] = (nsp_triple){f->new_ids[old.subject], f->new_ids[old.predicate],
                                   f->new_ids[old.object]};
    }
}

static nsp_status gather_run(freezer *f, size_t run)
{
    const size_t length = run_length(f->staging, run);
    f->run_start = f->staging->runs.items[run].start;
    NSP_TRY(NSP_RESERVE(f->task->heap, &f->triples, length));
    NSP_TRY(nsp_share(f->task, length, gather_piece, f));
    f->triples.count += length;
    f->is_reduced &=
        length == 0 || f->staging->runs.items[run].reduced_end == f->run_start + length;
    /* Short runs are one piece each, and add up. */
    return f->triples.count % NSP_PIECE_ITEMS < length ? nsp_task_poll(f->task) : NSP_OK;
}

static nsp_status index_gathered(freezer *f, nsp_id name)
{
    nsp_snapshot *const snapshot = f->snapshot;
    const size_t offset = snapshot->image.count;
    NSP_TRY(nsp_task_poll(f->task));
    NSP_TRY(NSP_PUSH(f->task->heap, &snapshot->names, name));
    NSP_TRY(NSP_PUSH(f->task->heap, &snapshot->offsets, offset));
    NSP_TRY(nsp_image_add_graph(f->task, &snapshot->image, f->triples.items, f->triples.count));
    NSP_TRY(nsp_image_add_profiles(f->task, &snapshot->image, offset, f->first_literal));
    const nsp_graph graph =
        nsp_image_view(snapshot->image.items + offset, snapshot->image.count - offset);
    snapshot->triple_count += nsp_graph_size(&graph);
    if (f->is_reduced && f->triples.count > 0)
        nsp_image_call_reduced(&snapshot->image, offset);
    f->triples.count = 0;
    f->is_reduced = true;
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
    NSP_VECTOR_FREE(&f->triples);
    nsp_image *const image = &f->snapshot->image;
    const size_t padded = image->count + NSP_SLICE_PADDING;
    uint32_t *const trimmed = nsp_reallocate(f->task->heap, image->items, padded, sizeof *trimmed);
    if (!trimmed)
        return NSP_ERR_NO_MEMORY;
    *image = (nsp_image){trimmed, image->count, padded};
    /* This comes last, to go into the memory that sorting has left. */
    nsp_dictionary *const dictionary = &f->snapshot->dictionary;
    NSP_TRY(
        nsp_dictionary_copy(f->task, &f->staging->dictionary, f->new_ids, f->new_end, dictionary));
    dictionary->first_literal = f->first_literal;
    return NSP_OK;
}

nsp_status nsp_staging_freeze(nsp_task *task, const nsp_staging *staging, nsp_snapshot **snapshot)
{
    freezer f = {.task = task, .staging = staging, .is_reduced = true};
    const nsp_status status = freeze(&f);
    nsp_release(f.uses);
    nsp_release(f.new_ids);
    nsp_release(f.run_order);
    nsp_release(f.triples.items);
    if (status == NSP_OK)
        *snapshot = f.snapshot;
    else
        nsp_snapshot_release(f.snapshot);
    return status;
}

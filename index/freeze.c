/* A staging becomes a snapshot: its terms are numbered anew, and each graph is indexed. */
#include "base/sort.h"
#include "base/threads.h"
#include "index/profiling.h"
#include "index/staging.h"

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
        nsp_image_mark_reduced(&snapshot->image, offset);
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

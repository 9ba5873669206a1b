/* Documents into a database. */
#include "api/load.h"

#include <inttypes.h>
#include <stdio.h>

#include "base/iri.h"
#include "formats/reader.h"

typedef struct {
    const nsp_options *options;
    /* The input: a supplier, else a file, else a stream, else a text. */
    nsp_supply_fn supply;
    const char *path;
    nsp_read_fn read;
    void *user;
    nsp_text text;

    nsp_task *task;
    nsp_staging *staging;
    size_t triples_before;
    nsp_id default_graph;
    char scope[32];
    nsp_prefixes prefixes; /* kept apart until the load has succeeded */
    nsp_buffer base;
} loader;

static nsp_status take_graph(void *user, const nsp_term *name)
{
    const loader *const l = user;
    return nsp_staging_open_named(l->task, l->staging, name, l->default_graph);
}

static nsp_status take_statement(void *user, const nsp_quad *quad)
{
    const loader *const l = user;
    NSP_TRY(take_graph(user, &quad->graph));
    return nsp_staging_add(l->task, l->staging, &quad->subject, &quad->predicate, &quad->object);
}

/* Most terms are known, and are found here, on the thread that scanned them. */
static void look_up(void *user, const nsp_quad_batch *batch)
{
    const loader *const l = user;
    nsp_dictionary_find_all(&l->staging->dictionary, batch->terms, batch->hashes, batch->term_count,
                            batch->ids);
}

/* Prefetches for the next few terms that have no id, and returns where it stopped. They and their
 * texts lie in the cache of the core that scanned them. */
static size_t expect_terms(const nsp_dictionary *dictionary, const nsp_quad_batch *batch, size_t at)
{
    enum { MOST_EXPECTED = 32, MOST_PASSED = 512 };
    size_t expected[MOST_EXPECTED] = {0};
    size_t count = 0;
    for (const size_t end = nsp_min(at + MOST_PASSED, batch->term_count);
         at < end && count < MOST_EXPECTED; at++) {
        expected[count] = at;
        count += batch->ids[at] == NSP_NO_ID;
    }
    for (size_t i = 0; i < count; i++) {
        const nsp_text value = batch->terms[expected[i]].value;
        nsp_dictionary_prefetch_slots(dictionary, batch->hashes[expected[i]]);
        __builtin_prefetch(value.bytes);
        if (value.length > 0)
            __builtin_prefetch(value.bytes + value.length);
    }
    return at;
}

typedef struct {
    const loader *loader;
    const nsp_quad_batch *batch;
    size_t expected; /* the terms before this one have been prefetched */
} batch_taker;

/* Terms are added at their first use, so their ids are as if statements had come one by one. */
static nsp_status add_term(batch_taker *t, uint32_t at)
{
    nsp_dictionary *const dictionary = &t->loader->staging->dictionary;
    const nsp_quad_batch *const batch = t->batch;
    if (at >= t->expected)
        t->expected = expect_terms(dictionary, batch, at);
    return nsp_dictionary_add_hashed(t->loader->task, dictionary, &batch->terms[at],
                                     batch->hashes[at], &batch->ids[at]);
}

static inline nsp_status find_id(batch_taker *t, uint32_t at, nsp_id *id)
{
    if (t->batch->ids[at] == NSP_NO_ID)
        NSP_TRY(add_term(t, at));
    *id = t->batch->ids[at];
    return NSP_OK;
}

/* A guess from the share of the input that has been read. Each doubling that it spares would copy
 * the triples to new pages. A bad guess costs no more than three doublings. */
static size_t triples_to_come(const loader *l)
{
    const nsp_progress bytes = l->task->progress;
    if (bytes.done == 0 || bytes.total <= bytes.done)
        return 0;
    const size_t so_far = l->staging->triples.count - l->triples_before;
    double in_all = 1.1 * (double)so_far * (double)bytes.total / (double)bytes.done;
    while (in_all > 8 * (double)so_far)
        in_all /= 4;
    return in_all > (double)so_far ? (size_t)in_all - so_far : 0;
}

static nsp_status take_batch(void *user, const nsp_quad_batch *batch)
{
    const loader *const l = user;
    nsp_triple_vector *const triples = &l->staging->triples;
    batch_taker taker = {l, batch, 0};
    if (batch->count > triples->capacity - triples->count)
        NSP_TRY(NSP_RESERVE(l->task->heap, triples, batch->count + triples_to_come(l)));
    for (size_t i = 0; i < batch->count; i++) {
        const nsp_numbered_quad quad = batch->quads[i];
        if (i == 0 || quad.graph != batch->quads[i - 1].graph) {
            nsp_id graph = l->default_graph;
            if (quad.graph != 0)
                NSP_TRY(find_id(&taker, quad.graph, &graph));
            NSP_TRY(nsp_staging_open_graph(l->task, l->staging, graph));
        }
        nsp_triple *const triple = &triples->items[triples->count];
        NSP_TRY(find_id(&taker, quad.subject, &triple->subject));
        NSP_TRY(find_id(&taker, quad.predicate, &triple->predicate));
        NSP_TRY(find_id(&taker, quad.object, &triple->object));
        triples->count++;
    }
    return NSP_OK;
}

static nsp_status take_prefix(void *user, nsp_text name, nsp_text iri)
{
    return nsp_prefixes_add(&((loader *)user)->prefixes, name, iri);
}

static nsp_status find_base(loader *l)
{
    if (l->options->base)
        nsp_buffer_add_string(&l->base, l->options->base);
    else if (l->path && nsp_iri_of_file(&l->base, l->path) == NSP_ERR_IO)
        return nsp_fail(l->task, NSP_ERR_IO, "cannot find the working directory");
    return l->base.status;
}

/* Readies the staging for a document: a scope for its blank nodes, and a graph for its triples. */
static nsp_status start_document(nsp_db *db, loader *l)
{
    NSP_TRY(nsp_db_thaw(db, l->task));
    l->staging = &db->staging;
    l->triples_before = db->staging.triples.count;
    do
        (void)snprintf(l->scope, sizeof l->scope, "b%" PRIu64, ++db->documents);
    while (nsp_dictionary_has_blank_scope(&db->staging.dictionary, nsp_text_of(l->scope)));
    if (!l->options->graph)
        return NSP_OK;
    const nsp_term name = nsp_iri(l->options->graph);
    NSP_TRY(nsp_dictionary_add(l->task, &db->staging.dictionary, &name, &l->default_graph));
    return nsp_staging_open_graph(l->task, &db->staging, l->default_graph);
}

static bool is_empty(const nsp_db *db)
{
    const nsp_snapshot *const data = db->snapshot;
    return !db->has_staging &&
           (!data || (data->triple_count == 0 && data->names.count == 1 &&
                      nsp_snapshot_changes(data) == 0 && data->prefixes.list.count == 0));
}

static nsp_status copy_store(nsp_db *db, loader *l, const nsp_snapshot *store)
{
    NSP_TRY(nsp_store_check(l->task, store));
    NSP_TRY(start_document(db, l));
    nsp_task_enter(l->task, NSP_PHASE_INDEXING, 0);
    return nsp_staging_import(l->task, &db->staging, store, l->default_graph,
                              nsp_text_of(l->scope));
}

static nsp_status read_store(nsp_db *db, nsp_task *task, void *user)
{
    loader *const l = user;
    nsp_snapshot *store = NULL;
    NSP_TRY(nsp_store_open(task, l->path, &store, NULL));
    if (is_empty(db) && !l->options->graph) {
        nsp_db_replace(db, store);
        return NSP_OK;
    }
    const nsp_status status = copy_store(db, l, store);
    nsp_snapshot_release(store);
    return status;
}

static nsp_status read_input(loader *l)
{
    const nsp_options *const options = l->options;
    const char *const name = options->source_name ? options->source_name : "data";
    const nsp_read_settings settings = {.source = l->path ? l->path : name,
                                        .base = nsp_buffer_text(&l->base),
                                        .format = options->input_format,
                                        .encoding = options->encoding,
                                        .strict = options->strict,
                                        .skip_errors = options->skip_errors,
                                        .blank_scope = nsp_text_of(l->scope)};
    const nsp_read_sink sink = {.user = l,
                                .statement = take_statement,
                                .prefix = take_prefix,
                                .graph = take_graph,
                                .batch = take_batch,
                                .hash = nsp_dictionary_hash,
                                .look_up = look_up};
    if (l->path)
        return nsp_read_file(l->task, l->path, &settings, &sink);
    if (l->read)
        return nsp_read_stream(l->task, l->read, l->user, &settings, &sink);
    return nsp_read_text(l->task, l->text, &settings, &sink);
}

static nsp_status read_document(nsp_db *db, nsp_task *task, void *user)
{
    (void)task;
    loader *const l = user;
    NSP_TRY(start_document(db, l));
    NSP_TRY(find_base(l));
    pthread_rwlock_t guard;
    if (pthread_rwlock_init(&guard, NULL) != 0)
        return NSP_ERR_NO_MEMORY;
    nsp_dictionary_set_guard(&db->staging.dictionary, &guard);
    const nsp_status status = read_input(l);
    nsp_dictionary_set_guard(&db->staging.dictionary, NULL);
    (void)pthread_rwlock_destroy(&guard);
    NSP_TRY(status);
    return nsp_prefixes_add_all(&db->staging.prefixes, &l->prefixes);
}

static nsp_status take_supply(nsp_db *db, nsp_task *task, void *user)
{
    loader *const l = user;
    NSP_TRY(start_document(db, l));
    NSP_TRY(nsp_staging_open_graph(task, l->staging, l->default_graph));
    nsp_task_enter(task, NSP_PHASE_READING, 0);
    NSP_TRY(l->supply(task, &(nsp_load_target){l->staging, l->scope, &l->prefixes}, l->user));
    return nsp_prefixes_add_all(&db->staging.prefixes, &l->prefixes);
}

static nsp_status read_any(nsp_db *db, nsp_task *task, void *user)
{
    const loader *const l = user;
    if (l->supply)
        return nsp_db_apply(db, task, take_supply, user);
    return nsp_db_apply(db, task, l->path && nsp_is_store(l->path) ? read_store : read_document,
                        user);
}

static nsp_status load(nsp_db *db, loader l, const nsp_options *options)
{
    nsp_task task;
    nsp_options_start_task(options, &db->heap, &task);
    l.options = nsp_options_or_defaults(options);
    l.task = &task;
    l.prefixes.texts.heap = l.base.heap = &db->heap;
    const nsp_status status = nsp_db_transact(db, &task, read_any, &l);
    nsp_prefixes_free(&l.prefixes);
    nsp_buffer_free(&l.base);
    return nsp_db_conclude(db, &task, status);
}

nsp_status nsp_load_file(nsp_db *db, const char *path, const nsp_options *options)
{
    return db && path ? load(db, (loader){.path = path}, options)
                      : nsp_db_misuse(db, "the path is NULL");
}

nsp_status nsp_load_buffer(nsp_db *db, nsp_text document, const nsp_options *options)
{
    if (!db || (!document.bytes && document.length > 0))
        return nsp_db_misuse(db, "the document is NULL");
    return load(db, (loader){.text = document.bytes ? document : NSP_TEXT("")}, options);
}

nsp_status nsp_load_stream(nsp_db *db, nsp_read_fn read, void *user, const nsp_options *options)
{
    return db && read ? load(db, (loader){.read = read, .user = user}, options)
                      : nsp_db_misuse(db, "the function to read with is NULL");
}

nsp_status nsp_load_from(nsp_db *db, nsp_supply_fn supply, void *user, const nsp_options *options)
{
    return load(db, (loader){.supply = supply, .user = user}, options);
}

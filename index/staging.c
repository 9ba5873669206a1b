#include "index/staging.h"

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

static nsp_status import_terms(nsp_task *task, nsp_staging *staging, const nsp_dictionary *source,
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

static nsp_status import_graphs(nsp_task *task, nsp_staging *staging, const nsp_snapshot *source,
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

nsp_status nsp_staging_import(nsp_task *task, nsp_staging *staging, const nsp_snapshot *source,
                              nsp_id default_graph, nsp_text blank_scope)
{
    nsp_id *const new_ids =
        nsp_allocate(task->heap, nsp_dictionary_end(&source->dictionary), sizeof *new_ids);
    if (!new_ids)
        return NSP_ERR_NO_MEMORY;
    new_ids[NSP_NO_ID] = default_graph;
    nsp_status status = import_terms(task, staging, &source->dictionary, blank_scope, new_ids);
    if (status == NSP_OK)
        status = import_graphs(task, staging, source, new_ids);
    nsp_release(new_ids);
    return status;
}

nsp_status nsp_staging_open_graph(nsp_task *task, nsp_staging *staging, nsp_id graph)
{
    if (staging->runs.count > 0 && staging->runs.items[staging->runs.count - 1].graph == graph)
        return NSP_OK;
    return NSP_PUSH(task->heap, &staging->runs, (nsp_graph_run){graph, staging->triples.count, 0});
}

nsp_status nsp_staging_open_named(nsp_task *task, nsp_staging *staging, const nsp_term *name,
                                  nsp_id unnamed)
{
    nsp_id graph = unnamed;
    if (name->kind != NSP_UNBOUND)
        NSP_TRY(nsp_dictionary_add(task, &staging->dictionary, name, &graph));
    return nsp_staging_open_graph(task, staging, graph);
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

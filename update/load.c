/* LOAD. The whole file is read before any of it is added, so a silent failure leaves nothing. */
#include "base/iri.h"
#include "formats/reader.h"
#include "index/store.h"
#include "update/operations.h"

typedef struct {
    nsp_updater *updater;
    nsp_id target; /* takes the document's default graph */
    nsp_buffer path, base;
} loader;

static nsp_status open_graph(const loader *l, const nsp_term *name, nsp_graph_change **change)
{
    nsp_id graph = l->target;
    if (name->kind != NSP_UNBOUND)
        NSP_TRY(nsp_editor_intern(l->updater->editor, name, &graph));
    return nsp_updater_change(l->updater, graph, change);
}

static nsp_status take_graph(void *user, const nsp_term *name)
{
    nsp_graph_change *change = NULL;
    return open_graph(user, name, &change);
}

static nsp_status take_statement(void *user, const nsp_quad *quad)
{
    const loader *const l = user;
    nsp_editor *const editor = l->updater->editor;
    nsp_triple triple = {0};
    nsp_graph_change *change = NULL;
    NSP_TRY(nsp_editor_intern_triple(editor, quad, &triple));
    NSP_TRY(open_graph(l, &quad->graph, &change));
    return NSP_PUSH(l->updater->task->heap, &change->inserted, triple);
}

static nsp_status find_file(loader *l)
{
    const nsp_updater *const u = l->updater;
    const nsp_text iri = u->operation->source.name.value;
    if (!nsp_iri_to_path(&l->path, iri))
        return nsp_updater_fail(u, NSP_ERR_UNSUPPORTED,
                                "LOAD reads only this machine's files, as in <file:///data/a.ttl>, "
                                "and never the network; not <%.*s>",
                                NSP_QUOTED(iri));
    NSP_TRY(l->path.status);
    if (!u->settings->load_files)
        return nsp_updater_fail(u, NSP_ERR_UNSUPPORTED, "LOAD is not allowed to read files here");
    if (nsp_is_store(nsp_buffer_text(&l->path).bytes))
        return nsp_updater_fail(u, NSP_ERR_UNSUPPORTED,
                                "<%.*s> is a store, and LOAD reads only RDF documents; add it with "
                                "nsparql load",
                                NSP_QUOTED(iri));
    if (nsp_iri_is_absolute(iri))
        nsp_buffer_add(&l->base, iri);
    else if (nsp_iri_of_file(&l->base, nsp_buffer_text(&l->path).bytes) == NSP_ERR_IO)
        return nsp_updater_fail(u, NSP_ERR_IO, "cannot find the working directory");
    return l->base.status;
}

static nsp_status read_file(loader *l)
{
    nsp_updater *const u = l->updater;
    NSP_TRY(find_file(l));
    NSP_TRY(nsp_updater_choose_scope(u));
    NSP_TRY(nsp_updater_target(u, &u->operation->target, &l->target));
    NSP_TRY(take_graph(l, &(nsp_term){0}));
    const nsp_read_settings settings = {.source = nsp_buffer_text(&l->path).bytes,
                                        .base = nsp_buffer_text(&l->base),
                                        .strict = u->settings->strict,
                                        .skip_errors = u->settings->skip_errors,
                                        .blank_scope = nsp_text_of(u->scope.name)};
    const nsp_read_sink sink = {.user = l, .statement = take_statement, .graph = take_graph};
    return nsp_read_file(u->task, settings.source, &settings, &sink);
}

nsp_status nsp_update_load(nsp_updater *u)
{
    loader l = {.updater = u, .path.heap = u->task->heap, .base.heap = u->task->heap};
    const nsp_status status = read_file(&l);
    nsp_buffer_free(&l.path);
    nsp_buffer_free(&l.base);
    NSP_TRY(status);
    nsp_task_enter(u->task, NSP_PHASE_INDEXING, 0);
    for (size_t i = 0; i < u->changes.count; i++)
        NSP_TRY(nsp_editor_create(u->editor, u->changes.items[i].graph));
    return nsp_updater_apply(u);
}

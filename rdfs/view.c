#include "rdfs/view.h"

#include "rdfs/closure.h"
#include "rdfs/supplement.h"

typedef struct {
    nsp_view *view;
    nsp_regime *regime;
    nsp_task *task;
    const nsp_graph *stored;
    nsp_triple_vector triples; /* those of the view's image */
} opening;

static void look_at(const opening *o, const nsp_layers *layers)
{
    nsp_evaluator_free(&o->view->evaluator);
    nsp_evaluator_init(&o->view->evaluator, o->regime->terms, &o->regime->marks, layers);
}

/* Indexes the triples, as the only layer or as one over the stored graph. */
static nsp_status look_at_triples(opening *o, bool over_stored)
{
    nsp_image *const image = &o->view->image;
    image->count = 0;
    NSP_TRY(nsp_image_add_graph(o->task, image, o->triples.items, o->triples.count));
    const nsp_graph indexed = nsp_image_first(image);
    look_at(o, over_stored ? &(nsp_layers){{*o->stored, indexed}, 2} : &(nsp_layers){{indexed}, 1});
    o->triples.count = 0;
    return nsp_graph_list(o->task->heap, &indexed, &o->triples);
}

static bool has_literal_subject(const opening *o)
{
    for (size_t i = 0; i < o->triples.count; i++)
        if (nsp_terms_is_literal(o->regime->terms, o->triples.items[i].subject))
            return true;
    return false;
}

/* The supplement depends on types and they on it. Real schemas settle in two or three rounds. */
static nsp_status settle_full(opening *o)
{
    nsp_view *const view = o->view;
    NSP_TRY(nsp_supplement_start(o->regime, &view->evaluator.layers, &o->triples));
    for (;;) {
        NSP_TRY(look_at_triples(o, true));
        NSP_TRY(nsp_schema_settle(&view->evaluator, o->regime->resource, has_literal_subject(o),
                                  &view->schema));
        if (view->schema.feeds_back)
            return NSP_OK;
        const size_t known = o->triples.count;
        NSP_TRY(nsp_supplement_extend(o->regime, &view->evaluator, view->schema.generalised_type,
                                      &o->triples));
        if (o->triples.count == known)
            return NSP_OK;
    }
}

/* ---- The fallback -------------------------------------------------------------------------- */

static nsp_status add_resources(opening *o)
{
    for (size_t i = o->triples.count; i-- > 0;) {
        nsp_triple typing = {o->triples.items[i].subject, NSP_ID_TYPE, o->regime->resource};
        NSP_TRY(NSP_PUSH(o->task->heap, &o->triples, typing));
        typing.subject = o->triples.items[i].object;
        NSP_TRY(NSP_PUSH(o->task->heap, &o->triples, typing));
    }
    return NSP_OK;
}

static void keep_legal(opening *o)
{
    size_t kept = 0;
    for (size_t i = 0; i < o->triples.count; i++)
        if (nsp_is_legal_triple(o->regime->terms, o->triples.items[i]))
            o->triples.items[kept++] = o->triples.items[i];
    o->triples.count = kept;
}

static nsp_status close_fully(opening *o)
{
    nsp_evaluator *const evaluator = &o->view->evaluator;
    NSP_TRY(nsp_graph_list(o->task->heap, o->stored, &o->triples));
    NSP_TRY(add_resources(o));
    for (size_t known = 0; o->triples.count != known;) {
        NSP_TRY(look_at_triples(o, false));
        o->triples.count = 0;
        NSP_TRY(nsp_rdfs_generalised_closure(o->task, &evaluator->layers.graphs[0], &o->triples));
        NSP_TRY(look_at_triples(o, false));
        known = o->triples.count;
        const nsp_nre *const types = nsp_nre_step(&evaluator->pool, NSP_AXIS_NEXT,
                                                  nsp_test_term(&evaluator->pool, NSP_ID_TYPE));
        NSP_TRY(nsp_supplement_extend(o->regime, evaluator, types, &o->triples));
    }
    keep_legal(o);
    return NSP_OK;
}

static nsp_status open_entailed(opening *o)
{
    nsp_view *const view = o->view;
    const bool full = o->regime->entailment == NSP_ENTAIL_RDFS_FULL;
    NSP_TRY(full ? settle_full(o)
                 : nsp_schema_settle(&view->evaluator, NSP_NO_ID, false, &view->schema));
    view->falls_back = view->remembers = view->schema.feeds_back;
    view->translates = !view->falls_back;
    if (view->translates)
        return NSP_OK;
    NSP_TRY(full ? close_fully(o) : nsp_rdfs_closure(o->regime->terms, o->stored, &o->triples));
    return look_at_triples(o, false);
}

nsp_status nsp_view_open(nsp_view *view, nsp_regime *regime, const nsp_graph *graph)
{
    opening o = {view, regime, regime->terms->task, graph, {0}};
    view->translates = view->falls_back = view->remembers = false;
    look_at(&o, &(nsp_layers){{*graph}, 1});
    const nsp_status status = regime->entailment == NSP_ENTAIL_NONE ? NSP_OK : open_entailed(&o);
    NSP_VECTOR_FREE(&o.triples);
    return status;
}

void nsp_view_close(nsp_view *view)
{
    nsp_evaluator_free(&view->evaluator);
    nsp_type_cache_free(&view->types);
    NSP_VECTOR_FREE(&view->image);
}

#include "rdfs/entailed.h"

#include "base/sort.h"
#include "eval/sources.h"

enum { PIECE = 64 };

typedef struct {
    nsp_id other_end, predicate;
} edge;

typedef struct {
    nsp_source source;
    nsp_view *view;
    nsp_evaluator *evaluator;
    nsp_source *stored;
    nsp_source *derived[NSP_LAST_DERIVED + 1];
    nsp_pairs *all_terms;
    bool same_ends, enumerating;

    nsp_position far; /* where the other ends go */
    NSP_VECTOR(edge) edges, spare;
    size_t done;
    nsp_search *lift;
    nsp_id lifted; /* the predicate that `lift` started from, if there was just one */
    nsp_match_run run;
} entailed_source;

static void release(void *object)
{
    entailed_source *const entailed = object;
    NSP_VECTOR_FREE(&entailed->edges);
    NSP_VECTOR_FREE(&entailed->spare);
}

/* Left until the first opening, since a predicate that is always given needs none of it. */
static nsp_status prepare(entailed_source *e)
{
    nsp_view *const view = e->view;
    nsp_evaluator *const evaluator = e->evaluator;
    nsp_route route = {.nre = nsp_nre_self(&evaluator->pool, nsp_test_of(NSP_TEST_ANY)),
                       .written_ends = NSP_NEVER};
    NSP_TRY(nsp_pairs_new(evaluator, &route, (nsp_ends){0}, &e->all_terms));
    NSP_TRY(nsp_stored_source(evaluator, (nsp_key){{NSP_NO_ID}}, &e->stored));
    for (nsp_id word = NSP_ID_TYPE; word <= NSP_LAST_DERIVED; word++) {
        route.nre = view->schema.derived[word];
        if (route.nre->kind != NSP_NRE_NOTHING)
            NSP_TRY(nsp_searched_source(evaluator, &route, (nsp_ends){0}, &e->derived[word]));
    }
    if (e->derived[NSP_ID_TYPE])
        NSP_TRY(nsp_types_speed_up(&view->schema, &view->types, &e->derived[NSP_ID_TYPE]));
    return nsp_search_for(evaluator, view->schema.lift, false, &e->lift);
}

static nsp_status gather(entailed_source *e, nsp_source *source, nsp_key pattern)
{
    nsp_id ids[NSP_POSITIONS][PIECE];
    nsp_matches piece = {{ids[0], ids[1], ids[2]}, 0, PIECE};
    NSP_TRY(source->class_->open(source, pattern));
    do {
        piece.count = 0;
        NSP_TRY(source->class_->fill(source, &piece));
        NSP_TRY(NSP_RESERVE(e->evaluator->task->heap, &e->edges, piece.count));
        for (size_t i = 0; i < piece.count; i++)
            if (!nsp_terms_is_literal(e->evaluator->terms, ids[NSP_SUBJECT][i]))
                e->edges.items[e->edges.count++] = (edge){ids[e->far][i], ids[NSP_PREDICATE][i]};
        NSP_TRY(nsp_evaluator_spend(e->evaluator, piece.count + 1));
    } while (nsp_matches_full(&piece));
    return NSP_OK;
}

static nsp_status gather_all(entailed_source *e, nsp_id subject, nsp_id object)
{
    nsp_key pattern = {{subject, NSP_NO_ID, object}};
    e->far = subject != NSP_NO_ID ? NSP_OBJECT : NSP_SUBJECT;
    e->run = (nsp_match_run){.shared = pattern, .varying = NSP_PREDICATE};
    e->edges.count = e->done = 0;
    if (subject != NSP_NO_ID && nsp_terms_is_literal(e->evaluator->terms, subject))
        return NSP_OK;
    NSP_TRY(gather(e, e->stored, pattern));
    for (nsp_id word = NSP_ID_TYPE; word <= NSP_LAST_DERIVED; word++) {
        if (!e->derived[word])
            continue;
        pattern.at[NSP_PREDICATE] = word;
        NSP_TRY(gather(e, e->derived[word], pattern));
    }
    nsp_task *const task = e->evaluator->task;
    NSP_TRY(NSP_RESERVE(task->heap, &e->spare, e->edges.count));
    return nsp_sort_records(task, (uint32_t *)e->edges.items, (uint32_t *)e->spare.items,
                            e->edges.count, 2, 0);
}

static nsp_status open(nsp_source *source, nsp_key pattern)
{
    entailed_source *const entailed = (entailed_source *)source;
    const nsp_id subject = pattern.at[NSP_SUBJECT];
    const nsp_id object = pattern.at[NSP_OBJECT];
    if (!entailed->lift)
        NSP_TRY(prepare(entailed));
    entailed->enumerating = subject == NSP_NO_ID && object == NSP_NO_ID;
    if (!entailed->enumerating)
        return gather_all(entailed, subject, object);
    entailed->edges.count = entailed->done = entailed->run.ids.count = 0;
    return nsp_pairs_open(entailed->all_terms, (nsp_key){{NSP_NO_ID}});
}

static nsp_status lift_next_group(entailed_source *e)
{
    const edge *const group = &e->edges.items[e->done];
    size_t count = 0;
    bool uniform = true;
    for (; e->done < e->edges.count && group[count].other_end == group->other_end; e->done++)
        uniform &= group[count++].predicate == group->predicate;
    if (!uniform || e->lifted != group->predicate) {
        e->lifted = uniform ? group->predicate : NSP_NO_ID;
        nsp_search_undo(e->lift);
        for (size_t i = 0; i < count; i++)
            NSP_TRY(nsp_search_add(e->lift, group[i].predicate));
        NSP_TRY(nsp_search_finish(e->lift));
    }
    e->run.shared.at[e->far] = group->other_end;
    e->run.ids = nsp_search_ends(e->lift);
    return NSP_OK;
}

static nsp_status next_subject(entailed_source *e)
{
    nsp_id subject = NSP_NO_ID;
    nsp_matches one = {{&subject}, 0, 1};
    NSP_TRY(nsp_pairs_fill(e->all_terms, &one));
    e->enumerating = subject != NSP_NO_ID;
    return e->enumerating ? gather_all(e, subject, e->same_ends ? subject : NSP_NO_ID) : NSP_OK;
}

static nsp_status fill(nsp_source *source, nsp_matches *matches)
{
    entailed_source *const entailed = (entailed_source *)source;
    for (;;) {
        nsp_matches_take(matches, &entailed->run);
        if (nsp_matches_full(matches))
            return NSP_OK;
        if (entailed->done < entailed->edges.count)
            NSP_TRY(lift_next_group(entailed));
        else if (entailed->enumerating)
            NSP_TRY(next_subject(entailed));
        else
            return NSP_OK;
    }
}

static nsp_status forecast(nsp_source *source, nsp_forecast *forecast)
{
    nsp_pattern_size size =
        nsp_scan_size(&((entailed_source *)source)->evaluator->layers, source->constants);
    size.rows = 2 * size.rows + 1;
    *forecast = (nsp_forecast){size, size.rows * NSP_SEARCH_ROW, NSP_SEARCH_LOOKUP, false};
    return NSP_OK;
}

nsp_status nsp_entailed_source(nsp_view *view, nsp_key constants, bool same_ends,
                               nsp_source **source)
{
    static const nsp_source_class entailed = {open, fill, .forecast = forecast};
    entailed_source *const made =
        nsp_arena_allocate_owner(&view->evaluator.arena, sizeof *made, release);
    if (!made)
        return NSP_ERR_NO_MEMORY;
    made->source = (nsp_source){&entailed, constants};
    made->view = view;
    made->evaluator = &view->evaluator;
    made->same_ends = same_ends;
    *source = &made->source;
    return NSP_OK;
}

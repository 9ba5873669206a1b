#include "rdfs/entailed_source.h"

#include "base/sort.h"
#include "eval/sources.h"
#include "rdfs/lifts.h"

enum { PIECE = 256 };

typedef struct {
    nsp_id other_end, predicate;
} edge;

typedef NSP_VECTOR(edge) edge_vector;

typedef struct {
    nsp_source source;
    nsp_view *view;
    nsp_evaluator *evaluator;
    nsp_source *derived[NSP_LAST_DERIVED + 1];
    nsp_lifts *lifts;
    nsp_pairs *all_terms;
    bool same_ends, enumerating;

    /* The triples of one pattern. Those of isolated predicates entail no others, and cannot
     * repeat. The rest are sorted by their other end. */
    nsp_key gathered;
    nsp_position far; /* where the other ends go */
    edge_vector isolated, related, spare;
    size_t isolated_done, related_done;
    nsp_id_vector group; /* the predicates that lead to one end */
    nsp_match_run run;
} entailed_source;

static void release(void *object)
{
    entailed_source *const entailed = object;
    NSP_VECTOR_FREE(&entailed->isolated);
    NSP_VECTOR_FREE(&entailed->related);
    NSP_VECTOR_FREE(&entailed->spare);
    NSP_VECTOR_FREE(&entailed->group);
}

/* Left until the first opening, since a predicate that is always given needs none of it. */
static nsp_status prepare(entailed_source *e)
{
    nsp_view *const view = e->view;
    nsp_evaluator *const evaluator = e->evaluator;
    nsp_route route = {.nre = nsp_nre_self(&evaluator->pool, nsp_test_of(NSP_TEST_ANY)),
                       .ends_needed = NSP_MORE_THAN_BOTH_ENDS};
    NSP_TRY(nsp_pairs_new(evaluator, &route, (nsp_ends){0}, &e->all_terms));
    for (nsp_id word = NSP_ID_TYPE; word <= NSP_LAST_DERIVED; word++) {
        route.nre = view->schema.derived[word];
        if (route.nre->kind != NSP_NRE_NOTHING)
            NSP_TRY(nsp_searched_source(evaluator, &route, (nsp_ends){0}, &e->derived[word]));
    }
    if (e->derived[NSP_ID_TYPE])
        NSP_TRY(nsp_prefer_types_source(&view->schema, &view->types, &e->derived[NSP_ID_TYPE]));
    return nsp_lifts_new(&view->schema, &e->lifts);
}

static nsp_status make_room(entailed_source *e, size_t count)
{
    NSP_TRY(NSP_RESERVE(e->evaluator->task->heap, &e->isolated, count));
    return NSP_RESERVE(e->evaluator->task->heap, &e->related, count);
}

/* Adds to `*words` the vocabulary terms that the edges count as. */
static nsp_status gather_stored(entailed_source *e, nsp_edges edges, unsigned *words)
{
    NSP_TRY(make_room(e, edges.count));
    const bool checks_ends =
        e->far == NSP_SUBJECT && e->view->schema.subject->test.kind != NSP_TEST_ANY;
    for (size_t i = 0; i < edges.count; i++) {
        const edge found = {edges.ends[i], nsp_label_at(edges.predicates, i)};
        const nsp_predicate_role role = nsp_role_of(e->lifts, found.predicate);
        const bool is_wanted =
            found.predicate > NSP_LAST_DERIVED && /* the derived triples have the others */
            !(checks_ends && nsp_terms_is_literal(e->evaluator->terms, found.other_end));
        *words |= role.counts_as;
        e->isolated.items[e->isolated.count] = e->related.items[e->related.count] = found;
        e->isolated.count += is_wanted & role.is_isolated;
        e->related.count += is_wanted & !role.is_isolated;
    }
    return nsp_evaluator_spend(e->evaluator, edges.count + 1);
}

static nsp_status gather_derived(entailed_source *e, nsp_id word)
{
    nsp_source *const source = e->derived[word];
    edge_vector *const edges = nsp_role_of(e->lifts, word).is_isolated ? &e->isolated : &e->related;
    nsp_id ends[PIECE];
    nsp_matches piece = {.capacity = PIECE};
    piece.columns[e->far] = ends;
    NSP_TRY(source->class_->open(source, e->gathered));
    do {
        piece.count = 0;
        NSP_TRY(source->class_->fill(source, &piece));
        NSP_TRY(NSP_RESERVE(e->evaluator->task->heap, edges, piece.count));
        for (size_t i = 0; i < piece.count; i++)
            edges->items[edges->count++] = (edge){ends[i], word};
        NSP_TRY(nsp_evaluator_spend(e->evaluator, piece.count));
    } while (nsp_matches_full(&piece));
    return NSP_OK;
}

/* A derived triple's ends are ends of stored schema triples, but for the subject of a type. */
static bool may_be_derived(const entailed_source *e, nsp_id word, unsigned words)
{
    const nsp_id object = e->gathered.at[NSP_OBJECT];
    if (e->gathered.at[NSP_SUBJECT] != NSP_NO_ID && object != NSP_NO_ID)
        return true;
    if (word != NSP_ID_TYPE)
        return (words >> word & 1) != 0;
    return e->far == NSP_OBJECT || words != 0 || object == e->view->schema.typing.top_class;
}

static nsp_status gather_anew(entailed_source *e, nsp_id subject, nsp_id object)
{
    const nsp_layers *const layers = &e->evaluator->layers;
    unsigned words = 0;
    e->isolated.count = e->related.count = 0;
    if (subject != NSP_NO_ID && nsp_terms_is_literal(e->evaluator->terms, subject))
        return NSP_OK;
    for (const nsp_graph *graph = layers->graphs; graph < layers->graphs + layers->count; graph++) {
        const nsp_edges edges = object == NSP_NO_ID    ? nsp_graph_out(graph, subject)
                                : subject == NSP_NO_ID ? nsp_graph_in(graph, object)
                                                       : nsp_graph_between(graph, subject, object);
        NSP_TRY(gather_stored(e, edges, &words));
    }
    for (nsp_id word = NSP_ID_TYPE; word <= NSP_LAST_DERIVED; word++)
        if (e->derived[word] && may_be_derived(e, word, words))
            NSP_TRY(gather_derived(e, word));
    if (e->related.count < 2)
        return NSP_OK;
    nsp_task *const task = e->evaluator->task;
    NSP_TRY(NSP_RESERVE(task->heap, &e->spare, e->related.count));
    return nsp_sort_records(task, (uint32_t *)e->related.items, (uint32_t *)e->spare.items,
                            e->related.count, 2, 0);
}

static nsp_status gather_all(entailed_source *e, nsp_id subject, nsp_id object)
{
    const bool is_same =
        e->gathered.at[NSP_SUBJECT] == subject && e->gathered.at[NSP_OBJECT] == object;
    e->gathered = (nsp_key){{subject, NSP_NO_ID, object}};
    e->far = object == NSP_NO_ID ? NSP_OBJECT : NSP_SUBJECT;
    e->run = (nsp_match_run){.shared = e->gathered, .varying = NSP_PREDICATE};
    e->isolated_done = e->related_done = 0;
    return is_same ? NSP_OK : gather_anew(e, subject, object);
}

static nsp_status open(nsp_source *source, nsp_key pattern)
{
    entailed_source *const entailed = (entailed_source *)source;
    const nsp_id subject = pattern.at[NSP_SUBJECT];
    const nsp_id object = pattern.at[NSP_OBJECT];
    if (!entailed->lifts)
        NSP_TRY(prepare(entailed));
    entailed->enumerating = subject == NSP_NO_ID && object == NSP_NO_ID;
    if (!entailed->enumerating)
        return gather_all(entailed, subject, object);
    entailed->isolated_done = entailed->isolated.count;
    entailed->related_done = entailed->related.count;
    entailed->run.ids.count = 0;
    return nsp_pairs_open(entailed->all_terms, (nsp_key){{NSP_NO_ID}});
}

static void take_isolated(entailed_source *e, nsp_matches *matches)
{
    const size_t count =
        nsp_min(e->isolated.count - e->isolated_done, matches->capacity - matches->count);
    const edge *const edges = e->isolated.items + e->isolated_done;
    const nsp_position near = e->far == NSP_OBJECT ? NSP_SUBJECT : NSP_OBJECT;
    nsp_id *const *const columns = matches->columns;
    for (size_t i = 0, row = matches->count; i < count; i++, row++) {
        if (columns[near])
            columns[near][row] = e->gathered.at[near];
        if (columns[NSP_PREDICATE])
            columns[NSP_PREDICATE][row] = edges[i].predicate;
        if (columns[e->far])
            columns[e->far][row] = edges[i].other_end;
    }
    matches->count += count;
    e->isolated_done += count;
}

static nsp_status lift_next_group(entailed_source *e)
{
    const nsp_id other_end = e->related.items[e->related_done].other_end;
    e->group.count = 0;
    for (; e->related_done < e->related.count &&
           e->related.items[e->related_done].other_end == other_end;
         e->related_done++)
        NSP_TRY(NSP_PUSH(e->evaluator->task->heap, &e->group,
                         e->related.items[e->related_done].predicate));
    e->run.shared.at[e->far] = other_end;
    return nsp_lift(e->lifts, nsp_ids_of(&e->group), &e->run.ids);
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
        if (entailed->isolated_done < entailed->isolated.count)
            take_isolated(entailed, matches);
        else if (entailed->related_done < entailed->related.count)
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

#include "index/scan.h"

static const nsp_relation *relation_of(nsp_scan *scan, bool is_whole)
{
    const nsp_id predicate = scan->pattern.at[NSP_PREDICATE];
    if (scan->latest[scan->layer].predicate != predicate ||
        (is_whole && scan->latest[scan->layer].relation.patch)) {
        scan->latest[scan->layer].predicate = predicate;
        scan->latest[scan->layer].relation = (is_whole ? nsp_graph_relation : nsp_graph_glance)(
            &scan->layers->graphs[scan->layer], predicate);
    }
    return &scan->latest[scan->layer].relation;
}

/* The next run of the current layer, for a pattern with a predicate. False if there is none. */
static bool next_with_predicate(nsp_scan *scan)
{
    const nsp_id subject = scan->pattern.at[NSP_SUBJECT];
    const nsp_id object = scan->pattern.at[NSP_OBJECT];
    nsp_match_run *const run = &scan->run;
    const size_t key = scan->key++;
    if (subject == NSP_NO_ID && object == NSP_NO_ID) {
        const nsp_relation *const relation = relation_of(scan, true);
        if (key >= relation->objects.count)
            return false;
        run->shared.at[NSP_OBJECT] = relation->objects.items[key];
        run->varying = NSP_SUBJECT;
        run->ids = nsp_relation_sources_at(relation, key);
        return true;
    }
    if (key > 0)
        return false;
    if (subject == NSP_NO_ID) {
        run->varying = NSP_SUBJECT;
        run->ids = nsp_relation_sources(relation_of(scan, false), object);
        return true;
    }
    run->varying = NSP_OBJECT;
    run->ids = nsp_graph_targets(&scan->layers->graphs[scan->layer], subject,
                                 scan->pattern.at[NSP_PREDICATE]);
    if (object != NSP_NO_ID)
        run->ids = (nsp_ids){&scan->pattern.at[NSP_OBJECT], nsp_ids_contain(run->ids, object)};
    return true;
}

/* Finds the edges of the next subject or object. False if there are no more. */
static bool next_edges(nsp_scan *scan)
{
    const nsp_graph *const graph = &scan->layers->graphs[scan->layer];
    const nsp_id subject = scan->pattern.at[NSP_SUBJECT];
    const nsp_id object = scan->pattern.at[NSP_OBJECT];
    const size_t key = scan->key++;
    scan->run.varying = object == NSP_NO_ID ? NSP_OBJECT : NSP_SUBJECT;
    if (subject == NSP_NO_ID && object == NSP_NO_ID) {
        const nsp_ids subjects = nsp_graph_subjects(graph);
        if (key >= subjects.count)
            return false;
        scan->run.shared.at[NSP_SUBJECT] = subjects.items[key];
        scan->edges = nsp_graph_out(graph, subjects.items[key]);
    } else if (key > 0) {
        return false;
    } else if (object == NSP_NO_ID) {
        scan->edges = nsp_graph_out(graph, subject);
    } else {
        scan->edges = subject == NSP_NO_ID ? nsp_graph_in(graph, object)
                                           : nsp_graph_between(graph, subject, object);
    }
    return true;
}

/* Moves edges as far as they fit. The run says what they share and where their ends go. */
static void take_edges(nsp_scan *scan, nsp_matches *matches)
{
    const nsp_edges edges = scan->edges;
    const size_t start = matches->count;
    nsp_match_run run = {scan->run.shared, scan->run.varying, {edges.ends, edges.count}};
    nsp_matches_take(matches, &run);
    const size_t taken = matches->count - start;
    nsp_id *const predicates = matches->columns[NSP_PREDICATE];
    for (size_t i = 0; predicates && i < taken; i++)
        predicates[start + i] = nsp_label_at(edges.predicates, i);
    scan->edges = nsp_edges_slice(edges, taken, edges.count);
}

void nsp_scan_open(nsp_scan *scan, nsp_key pattern)
{
    scan->pattern = scan->run.shared = pattern;
    scan->layer = scan->key = scan->edges.count = scan->run.ids.count = 0;
}

void nsp_scan_fill(nsp_scan *scan, nsp_matches *matches)
{
    const bool has_predicate = scan->pattern.at[NSP_PREDICATE] != NSP_NO_ID;
    while (!nsp_matches_full(matches) && scan->layer < scan->layers->count) {
        if (scan->run.ids.count > 0) {
            nsp_matches_take(matches, &scan->run);
        } else if (scan->edges.count > 0) {
            take_edges(scan, matches);
        } else if (!(has_predicate ? next_with_predicate(scan) : next_edges(scan))) {
            scan->layer++;
            scan->key = 0;
        }
    }
}

static size_t count_matches(const nsp_graph *graph, const nsp_relation *relation, nsp_key pattern)
{
    const nsp_id subject = pattern.at[NSP_SUBJECT];
    const nsp_id predicate = pattern.at[NSP_PREDICATE];
    const nsp_id object = pattern.at[NSP_OBJECT];
    if (predicate == NSP_NO_ID && subject != NSP_NO_ID)
        return object != NSP_NO_ID ? nsp_graph_between(graph, subject, object).count
                                   : nsp_graph_degree(graph, subject, true);
    if (predicate == NSP_NO_ID)
        return object != NSP_NO_ID ? nsp_graph_degree(graph, object, false) : nsp_graph_size(graph);
    if (subject != NSP_NO_ID)
        return object != NSP_NO_ID ? nsp_graph_has(graph, subject, predicate, object)
                                   : nsp_graph_targets(graph, subject, predicate).count;
    return object != NSP_NO_ID ? nsp_relation_count_sources(relation, object)
                               : relation->triple_count;
}

/* Each triple that a patch adds, all in all, is taken to bring new terms. */
static void add_size(const nsp_graph *graph, nsp_key pattern, nsp_pattern_size *size)
{
    const nsp_id predicate = pattern.at[NSP_PREDICATE];
    const nsp_relation relation =
        predicate != NSP_NO_ID ? nsp_graph_glance(graph, predicate) : (nsp_relation){0};
    const size_t rows = count_matches(graph, &relation, pattern);
    size_t growth = nsp_add_balance(0, graph->patch.balance);
    size_t distinct[NSP_POSITIONS];
    for (nsp_position position = NSP_SUBJECT; position <= NSP_OBJECT; position++)
        distinct[position] = nsp_frozen_terms(graph, position).count;
    if (predicate != NSP_NO_ID) {
        growth = relation.patch ? relation.triple_count -
                                      nsp_min(relation.triple_count,
                                              nsp_frozen_relation(graph, predicate).triple_count)
                                : 0;
        distinct[NSP_SUBJECT] = relation.subjects.count;
        distinct[NSP_OBJECT] = relation.objects.count;
    }
    size->rows += (double)rows;
    for (size_t position = 0; position < NSP_POSITIONS; position++)
        size->distinct[position] += (double)nsp_min(distinct[position] + growth, rows);
}

nsp_pattern_size nsp_scan_size(const nsp_layers *layers, nsp_key pattern)
{
    nsp_pattern_size size = {0};
    for (size_t i = 0; i < layers->count; i++)
        add_size(&layers->graphs[i], pattern, &size);
    return size;
}

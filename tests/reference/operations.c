#include "tests/reference/operations.h"

#include "tests/reference/algebra.h"
#include "tests/reference/dataset.h"

/* ---- Templates ----------------------------------------------------------------------------- */

ref_node *ref_pattern_of(ref_rows quads)
{
    ref_node *group = NULL;
    for (size_t i = 0; i < quads.count; i++) {
        const ref_term graph = quads.items[i].at[GRAPH];
        ref_node *element = ref_new(
            quads.pool, (ref_node){REF_TRIPLE, .terms = ref_in_graph(quads.items[i], REF_NONE)});
        if (graph != REF_NONE)
            element = ref_new(quads.pool, (ref_node){REF_GRAPH, {{graph}}, .first = element});
        element->next = group;
        group = element;
    }
    return group;
}

/* WITH changes the default graph alone. */
static ref_case with_graph(ref_case query, ref_term graph)
{
    const ref_rows triples = ref_triples_in(query.quads, graph);
    query.quads = ref_with_triples(ref_without_graph(query.quads, REF_NONE), REF_NONE, triples);
    return query;
}

static ref_rows solutions_of(ref_rows dataset, const ref_operation *operation,
                             nsp_entailment entailment)
{
    ref_node select = {REF_SELECT, .first = operation->where, .modifiers.limit = REF_NO_LIMIT};
    if (operation->verb == REF_DELETE_WHERE)
        select.first = ref_pattern_of(ref_copy_in(dataset.pool, operation->deleted));
    ref_case query = {.quads = dataset,
                      .select = &select,
                      .from = operation->from,
                      .from_named = operation->from_named,
                      .entailment = entailment};
    if (operation->graph != REF_NONE)
        query = with_graph(query, operation->graph);
    return ref_evaluate(dataset.pool, &query).rows;
}

static void instantiate(ref_row quad, ref_row solution, ref_term default_graph, ref_rows *out)
{
    const bool is_named = quad.at[GRAPH] != REF_NONE;
    for (size_t place = SUBJECT; place <= GRAPH; place++)
        if (ref_is_variable(quad.at[place]))
            quad.at[place] = solution.at[ref_number(quad.at[place])];
    /* The Recommendation has no graphs that a blank node names, but a dataset may. */
    out->pool->undecided |= ref_kind_of(quad.at[GRAPH]) == REF_BLANK;
    if (ref_is_legal(quad) && (!is_named || ref_is_iri(quad.at[GRAPH])))
        ref_add(out, is_named ? quad : ref_in_graph(quad, default_graph));
}

static ref_rows instances_of(ref_rows template, ref_rows solutions, ref_term default_graph)
{
    ref_rows quads = {.pool = solutions.pool};
    for (size_t i = 0; i < solutions.count; i++)
        for (size_t j = 0; j < template.count; j++)
            instantiate(template.items[j], solutions.items[i], default_graph, &quads);
    return ref_distinct(quads);
}

/* ---- Graph management ---------------------------------------------------------------------- */

static bool exists(ref_rows dataset, ref_term graph)
{
    return graph == REF_NONE || ref_contains(dataset, ref_mark(graph));
}

static bool can_manage(ref_rows dataset, const ref_operation *operation)
{
    if (operation->verb == REF_CREATE)
        return !exists(dataset, operation->graph);
    if (operation->verb >= REF_ADD_GRAPH)
        return operation->source == operation->graph || exists(dataset, operation->source);
    return exists(dataset, operation->graph);
}

static ref_rows emptied(ref_rows dataset, const ref_operation *operation)
{
    ref_rows rest = {.pool = dataset.pool};
    for (size_t i = 0; i < dataset.count; i++) {
        const ref_term graph = dataset.items[i].at[GRAPH];
        const bool is_reached = operation->reach == REF_ONE_GRAPH
                                    ? graph == operation->graph
                                    : graph != REF_NONE || operation->reach == REF_ALL_GRAPHS;
        if (!is_reached || (operation->verb == REF_CLEAR && ref_is_mark(dataset.items[i])))
            ref_add(&rest, dataset.items[i]);
    }
    return rest;
}

static ref_rows transferred(ref_rows dataset, const ref_operation *operation)
{
    if (operation->source == operation->graph)
        return dataset;
    const ref_rows triples = ref_triples_in(dataset, operation->source);
    if (operation->verb != REF_ADD_GRAPH)
        dataset = ref_without_graph(dataset, operation->graph);
    if (operation->verb == REF_MOVE)
        dataset = ref_without_graph(dataset, operation->source);
    return ref_with_triples(dataset, operation->graph, triples);
}

static ref_rows managed(ref_rows dataset, const ref_operation *operation)
{
    if (operation->verb == REF_CREATE)
        return ref_with_triples(dataset, operation->graph, (ref_rows){0});
    return operation->verb >= REF_ADD_GRAPH ? transferred(dataset, operation)
                                            : emptied(dataset, operation);
}

ref_demand ref_demand_of(ref_rows dataset, const ref_operation *operation,
                         nsp_entailment entailment)
{
    const ref_rows none = {.pool = dataset.pool};
    ref_demand demand = {.dataset = dataset, .deleted = none, .inserted = none};
    if (operation->verb <= REF_MODIFY) {
        const ref_rows solutions = solutions_of(dataset, operation, entailment);
        demand.deleted = instances_of(operation->deleted, solutions, operation->graph);
        demand.inserted = instances_of(operation->inserted, solutions, operation->graph);
    } else if (can_manage(dataset, operation)) {
        demand.dataset = managed(dataset, operation);
        demand.has_transferred =
            operation->verb >= REF_ADD_GRAPH && operation->source != operation->graph;
    } else {
        demand.fails = !operation->silent;
    }
    return demand;
}

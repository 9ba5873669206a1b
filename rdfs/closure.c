/* A round reads the schema as it is stored and writes all that follows from it, generalised triples
 * included. Each set of triples that could hold a repeat comes from one climb of a hierarchy, so
 * none does. That is the closure unless the round has extended the schema, or a vocabulary term
 * has new triples to pass on to a superproperty; then the result is indexed for another round. */
#include "rdfs/closure.h"

#include "base/sort.h"
#include "rdfs/closure_hierarchy.h"

typedef struct {
    nsp_task *task;
    const nsp_graph *graph;
    nsp_triple_vector *out;
    nsp_hierarchy properties, classes;
    nsp_id_vector typing_predicates; /* sorted: rdf:type and those below it */
    nsp_id_vector inhabited_classes; /* sorted: the objects of rdf:type in the result */
    bool needs_another;
} closure_round;

static nsp_status write_triple(closure_round *round, nsp_triple triple)
{
    return NSP_PUSH(round->task->heap, round->out, triple);
}

/* Writes a triple for each term that has been reached, and restarts the hierarchy. */
static nsp_status write_reached(closure_round *round, nsp_id subject, nsp_id predicate,
                                nsp_hierarchy *objects)
{
    nsp_triple_vector *const out = round->out;
    NSP_TRY(NSP_RESERVE(round->task->heap, out, objects->reached.count));
    for (size_t i = 0; i < objects->reached.count; i++)
        out->items[out->count++] =
            (nsp_triple){subject, predicate, nsp_hierarchy_reached(objects, i)};
    nsp_hierarchy_restart(objects);
    return NSP_OK;
}

/* Only stored triples are passed on to superproperties, so new ones may have to be stored. */
static void note_written(closure_round *round, nsp_id predicate, size_t count)
{
    if (count > nsp_graph_relation(round->graph, predicate).triple_count &&
        nsp_graph_targets(round->graph, predicate, NSP_ID_SUBPROPERTY).count > 0)
        round->needs_another = true;
}

/* ---- Transitivity: rdfs5 and rdfs11 -------------------------------------------------------- */

static nsp_status write_transitive(closure_round *round, nsp_id predicate, nsp_hierarchy *hierarchy)
{
    const size_t before = round->out->count;
    const nsp_relation relation = nsp_graph_relation(round->graph, predicate);
    const nsp_ids subjects = nsp_keys_ids(&relation.subjects);
    for (size_t i = 0; i < subjects.count; i++) {
        const nsp_id subject = subjects.items[i];
        NSP_TRY(nsp_hierarchy_climb_all(hierarchy,
                                        nsp_graph_targets(round->graph, subject, predicate)));
        NSP_TRY(write_reached(round, subject, predicate, hierarchy));
    }
    note_written(round, predicate, round->out->count - before);
    return NSP_OK;
}

/* ---- Inheritance along sp: rdfs7 ----------------------------------------------------------- */

/* Leaves out the triples that the other rules write. */
static nsp_status write_inherited_triple(closure_round *round, nsp_triple triple, bool stored)
{
    const nsp_id predicate = triple.predicate;
    if (predicate == NSP_ID_TYPE ||
        (stored && (predicate == NSP_ID_SUBCLASS || predicate == NSP_ID_SUBPROPERTY)))
        return NSP_OK;
    round->needs_another |= !stored && predicate < NSP_FIRST_FREE_ID;
    return write_triple(round, triple);
}

/* `stored` are all the triples between two terms. */
static nsp_status write_inherited_between(closure_round *round, nsp_edges stored, nsp_id object)
{
    nsp_hierarchy *const properties = &round->properties;
    for (size_t i = 0; i < stored.count; i++)
        NSP_TRY(nsp_hierarchy_climb(properties, nsp_label_at(stored.predicates, i)));
    for (size_t i = 0; i < properties->reached.count; i++) {
        const nsp_triple triple = {stored.ends[0], nsp_hierarchy_reached(properties, i), object};
        const bool is_stored = properties->reached.count == stored.count ||
                               (triple.predicate < NSP_FIRST_FREE_ID &&
                                nsp_edges_with(stored, triple.predicate).count > 0);
        NSP_TRY(write_inherited_triple(round, triple, is_stored));
    }
    nsp_hierarchy_restart(properties);
    return NSP_OK;
}

static nsp_status write_inherited(closure_round *round)
{
    const nsp_ids objects = nsp_graph_objects(round->graph);
    for (size_t i = 0; i < objects.count; i++) {
        const nsp_edges in = nsp_graph_in(round->graph, objects.items[i]);
        for (size_t start = 0, end = 0; start < in.count; start = end) {
            while (end < in.count && in.ends[end] == in.ends[start])
                end++;
            NSP_TRY(
                write_inherited_between(round, nsp_edges_slice(in, start, end), objects.items[i]));
        }
    }
    return NSP_OK;
}

/* ---- Types: rdfs2, rdfs3 and rdfs9 --------------------------------------------------------- */

/* Climbs from the domains, or the ranges, of the properties reached, and restarts the latter. */
static nsp_status apply_signatures(closure_round *round, nsp_id domain_or_range)
{
    for (size_t i = 0; i < round->properties.reached.count; i++) {
        const nsp_id property = nsp_hierarchy_reached(&round->properties, i);
        NSP_TRY(nsp_hierarchy_climb_all(
            &round->classes, nsp_graph_targets(round->graph, property, domain_or_range)));
    }
    nsp_hierarchy_restart(&round->properties);
    return NSP_OK;
}

static nsp_status apply_signatures_of(closure_round *round, nsp_ids properties,
                                      nsp_id domain_or_range)
{
    NSP_TRY(nsp_hierarchy_climb_all(&round->properties, properties));
    return apply_signatures(round, domain_or_range);
}

static nsp_status apply_signatures_of_type(closure_round *round, nsp_id domain_or_range)
{
    NSP_TRY(nsp_hierarchy_climb(&round->properties, NSP_ID_TYPE));
    return apply_signatures(round, domain_or_range);
}

static nsp_status apply_signatures_of_edges(closure_round *round, nsp_edges edges,
                                            nsp_id domain_or_range)
{
    nsp_id previous = NSP_NO_ID;
    for (size_t i = 0; i < edges.count; i++) {
        const nsp_id predicate = nsp_label_at(edges.predicates, i);
        if (predicate != previous)
            NSP_TRY(nsp_hierarchy_climb(&round->properties, predicate));
        previous = predicate;
    }
    return apply_signatures(round, domain_or_range);
}

static nsp_status find_typing_predicates(closure_round *round)
{
    const nsp_ids predicates = nsp_graph_predicates(round->graph);
    for (size_t i = 0; i < predicates.count; i++) {
        NSP_TRY(nsp_hierarchy_climb(&round->properties, predicates.items[i]));
        for (size_t j = 0; j < round->properties.reached.count; j++)
            if (nsp_hierarchy_reached(&round->properties, j) == NSP_ID_TYPE)
                NSP_TRY(
                    NSP_PUSH(round->task->heap, &round->typing_predicates, predicates.items[i]));
        nsp_hierarchy_restart(&round->properties);
    }
    return NSP_OK;
}

static nsp_status climb_to_inhabited_classes(closure_round *round)
{
    for (size_t i = 0; i < round->typing_predicates.count; i++) {
        const nsp_relation typings =
            nsp_graph_relation(round->graph, round->typing_predicates.items[i]);
        NSP_TRY(nsp_hierarchy_climb_all(&round->classes, nsp_keys_ids(&typings.objects)));
    }
    NSP_TRY(apply_signatures_of(round, nsp_graph_predicates(round->graph), NSP_ID_DOMAIN));
    NSP_TRY(apply_signatures_of(round, nsp_graph_predicates(round->graph), NSP_ID_RANGE));
    if (round->classes.reached.count == 0)
        return NSP_OK;
    NSP_TRY(apply_signatures_of_type(round, NSP_ID_DOMAIN));
    return apply_signatures_of_type(round, NSP_ID_RANGE);
}

/* Knowing these beforehand lets one round apply the range of rdf:type to its own results. */
static nsp_status find_inhabited_classes(closure_round *round)
{
    nsp_id_vector *const found = &round->inhabited_classes;
    NSP_TRY(climb_to_inhabited_classes(round));
    for (size_t i = 0; i < round->classes.reached.count; i++)
        NSP_TRY(NSP_PUSH(round->task->heap, found, nsp_hierarchy_reached(&round->classes, i)));
    nsp_hierarchy_restart(&round->classes);
    return nsp_sort_distinct(round->task, found->items, &found->count);
}

static nsp_status write_types_of(closure_round *round, nsp_id term)
{
    const nsp_edges out = nsp_graph_out(round->graph, term);
    for (size_t i = 0; i < out.count; i++)
        if (nsp_ids_contain(nsp_ids_of(&round->typing_predicates), nsp_label_at(out.predicates, i)))
            NSP_TRY(nsp_hierarchy_climb(&round->classes, out.ends[i]));
    NSP_TRY(apply_signatures_of_edges(round, out, NSP_ID_DOMAIN));
    NSP_TRY(apply_signatures_of_edges(round, nsp_graph_in(round->graph, term), NSP_ID_RANGE));
    if (nsp_ids_contain(nsp_ids_of(&round->inhabited_classes), term))
        NSP_TRY(apply_signatures_of_type(round, NSP_ID_RANGE));
    if (round->classes.reached.count > 0)
        NSP_TRY(apply_signatures_of_type(round, NSP_ID_DOMAIN));
    return write_reached(round, term, NSP_ID_TYPE, &round->classes);
}

static nsp_status write_types(closure_round *round)
{
    const size_t before = round->out->count;
    const nsp_ids subjects = nsp_graph_subjects(round->graph);
    const nsp_ids objects = nsp_graph_objects(round->graph);
    NSP_TRY(find_typing_predicates(round));
    NSP_TRY(find_inhabited_classes(round));
    for (size_t i = 0; i < subjects.count; i++)
        NSP_TRY(write_types_of(round, subjects.items[i]));
    for (size_t i = 0; i < objects.count; i++)
        if (!nsp_graph_has_subject(round->graph, objects.items[i]))
            NSP_TRY(write_types_of(round, objects.items[i]));
    note_written(round, NSP_ID_TYPE, round->out->count - before);
    return NSP_OK;
}

/* ---- Rounds -------------------------------------------------------------------------------- */

static nsp_status apply_rules(closure_round *round)
{
    NSP_TRY(NSP_RESERVE(round->task->heap, round->out, nsp_graph_size(round->graph)));
    NSP_TRY(nsp_hierarchy_build(&round->properties, round->graph, NSP_ID_SUBPROPERTY));
    NSP_TRY(nsp_hierarchy_build(&round->classes, round->graph, NSP_ID_SUBCLASS));
    NSP_TRY(write_transitive(round, NSP_ID_SUBPROPERTY, &round->properties));
    NSP_TRY(write_transitive(round, NSP_ID_SUBCLASS, &round->classes));
    NSP_TRY(write_inherited(round));
    return write_types(round);
}

static nsp_status run_round(nsp_task *task, const nsp_graph *graph, nsp_triple_vector *out,
                            bool *needs_another)
{
    closure_round round = {
        .task = task, .graph = graph, .out = out, .properties.task = task, .classes.task = task};
    const nsp_status status = apply_rules(&round);
    *needs_another = round.needs_another;
    nsp_hierarchy_free(&round.properties);
    nsp_hierarchy_free(&round.classes);
    NSP_VECTOR_FREE(&round.typing_predicates);
    NSP_VECTOR_FREE(&round.inhabited_classes);
    return status;
}

static nsp_status run_rounds(nsp_task *task, nsp_graph graph, nsp_image *scratch,
                             nsp_triple_vector *out)
{
    const size_t start = out->count;
    for (;;) {
        bool needs_another = false;
        NSP_TRY(nsp_task_poll(task));
        NSP_TRY(run_round(task, &graph, out, &needs_another));
        if (!needs_another)
            return NSP_OK;
        scratch->count = 0;
        NSP_TRY(nsp_image_add_graph(task, scratch, out->items + start, out->count - start));
        graph = nsp_image_first(scratch);
        out->count = start;
    }
}

nsp_status nsp_rdfs_generalised_closure(nsp_task *task, const nsp_graph *graph,
                                        nsp_triple_vector *closure)
{
    nsp_image scratch = {0};
    const nsp_status status = run_rounds(task, *graph, &scratch, closure);
    NSP_VECTOR_FREE(&scratch);
    return status;
}

/* A term may stand where a stored triple has it, and the index tells that faster than its kind. */
static bool is_legal(const nsp_terms *terms, const nsp_graph *stored, nsp_triple triple)
{
    return (nsp_graph_has_subject(stored, triple.subject) ||
            nsp_terms_kind(terms, triple.subject) != NSP_LITERAL) &&
           (nsp_graph_has_predicate(stored, triple.predicate) ||
            nsp_terms_kind(terms, triple.predicate) == NSP_IRI);
}

nsp_status nsp_rdfs_closure(const nsp_terms *terms, const nsp_graph *graph,
                            nsp_triple_vector *closure)
{
    size_t kept = closure->count;
    const nsp_status status = nsp_rdfs_generalised_closure(terms->task, graph, closure);
    for (size_t i = kept; status == NSP_OK && i < closure->count; i++)
        if (is_legal(terms, graph, closure->items[i]))
            closure->items[kept++] = closure->items[i];
    closure->count = kept;
    return status;
}

/* The members of concepts. */
#include "base/sort.h"
#include "base/term.h"
#include "relational/facts.h"

/* ---- Literals ------------------------------------------------------------------------------ */

static nsp_text datatype_of(const nsp_term *literal)
{
    if (literal->language.length > 0)
        return NSP_TEXT(NSP_RDF "langString");
    return literal->datatype.length > 0 ? literal->datatype : NSP_TEXT(NSP_XSD "string");
}

/* A datatype that the data has no id for is one that no constraint can name. */
static nsp_status list_literals(nsp_facts *facts, nsp_buffer *scratch)
{
    const nsp_dictionary *const dictionary = facts->terms.stored;
    const nsp_ids objects = nsp_graph_objects(&facts->graph);
    nsp_term datatype = nsp_iri(NULL);
    nsp_id datatype_id = NSP_NO_ID;
    for (size_t i = 0; i < objects.count; i++) {
        NSP_TRY(nsp_task_spend(facts->task, 1));
        if (!nsp_terms_is_literal(&facts->terms, objects.items[i]))
            continue;
        nsp_term literal;
        NSP_TRY(nsp_terms_get(&facts->terms, objects.items[i], scratch, &literal));
        if (!nsp_text_equal(datatype.value, datatype_of(&literal))) {
            datatype.value = datatype_of(&literal);
            datatype_id = nsp_dictionary_find(dictionary, &datatype);
        }
        NSP_TRY(NSP_PUSH(facts->task->heap, &facts->literals,
                         (nsp_arc){datatype_id, objects.items[i]}));
    }
    NSP_TRY(nsp_snapshot_check(facts->snapshot, facts->shortfalls));
    return nsp_arcs_settle(facts->task, &facts->literals);
}

static nsp_status add_literals_by_datatype(nsp_facts *facts, nsp_id class_, nsp_id_vector *members)
{
    if (!facts->has_listed_literals) {
        nsp_buffer scratch = {.heap = facts->task->heap};
        const nsp_status status = list_literals(facts, &scratch);
        nsp_buffer_free(&scratch);
        NSP_TRY(status);
        facts->has_listed_literals = true;
    }
    const nsp_arc_run run = class_ == nsp_facts_find(facts, NSP_RDFS "Literal")
                                ? (nsp_arc_run){0, facts->literals.count}
                                : nsp_arcs_from(&facts->literals, class_, 0);
    for (size_t i = run.begin; i < run.end; i++)
        NSP_TRY(NSP_PUSH(facts->task->heap, members, facts->literals.items[i].to));
    return NSP_OK;
}

static nsp_status add_literal_values(nsp_facts *facts, nsp_id property, nsp_id_vector *members)
{
    size_t kept = members->count;
    NSP_TRY(nsp_facts_add_ends(facts, NSP_NO_ID, nsp_forwards(property), members));
    for (size_t i = kept; i < members->count; i++)
        if (nsp_terms_is_literal(&facts->terms, members->items[i]))
            members->items[kept++] = members->items[i];
    members->count = kept;
    return NSP_OK;
}

/* RDF has no triple that gives a literal a type, so the rules are applied here. */
static nsp_status add_entailed_literals(nsp_facts *facts, nsp_id class_, nsp_id_vector *members,
                                        nsp_id_vector *classes, nsp_id_vector *properties)
{
    NSP_TRY(NSP_PUSH(facts->task->heap, classes, class_));
    NSP_TRY(nsp_facts_add_ends(facts, class_, (nsp_role){NSP_ID_SUBCLASS, true}, classes));
    NSP_TRY(nsp_sort_distinct(facts->task, classes->items, &classes->count));
    for (size_t i = 0; i < classes->count; i++) {
        NSP_TRY(add_literals_by_datatype(facts, classes->items[i], members));
        NSP_TRY(nsp_facts_add_ends(facts, classes->items[i], (nsp_role){NSP_ID_RANGE, true},
                                   properties));
    }
    NSP_TRY(nsp_sort_distinct(facts->task, properties->items, &properties->count));
    for (size_t i = 0; i < properties->count; i++)
        NSP_TRY(add_literal_values(facts, properties->items[i], members));
    return NSP_OK;
}

static nsp_status add_literals(nsp_facts *facts, nsp_id class_, nsp_id_vector *members)
{
    if (facts->regime.entailment == NSP_ENTAIL_NONE)
        return add_literals_by_datatype(facts, class_, members);
    nsp_id_vector classes = {0};
    nsp_id_vector properties = {0};
    const nsp_status status = add_entailed_literals(facts, class_, members, &classes, &properties);
    NSP_VECTOR_FREE(&classes);
    NSP_VECTOR_FREE(&properties);
    return status;
}

/* ---- Any concept --------------------------------------------------------------------------- */

static nsp_status add_instances(nsp_facts *facts, nsp_id class_, nsp_id_vector *members)
{
    if (class_ != nsp_facts_find(facts, NSP_OWL "Thing") &&
        class_ != nsp_facts_find(facts, NSP_RDFS "Resource")) {
        NSP_TRY(nsp_facts_add_ends(facts, class_, (nsp_role){NSP_ID_TYPE, true}, members));
        return add_literals(facts, class_, members);
    }
    for (nsp_position position = NSP_SUBJECT; position <= NSP_OBJECT; position++)
        NSP_TRY(
            nsp_ids_append(facts->task->heap, members, nsp_graph_terms(&facts->graph, position)));
    return nsp_snapshot_check(facts->snapshot, facts->shortfalls);
}

nsp_status nsp_facts_members(nsp_facts *facts, nsp_concept what, nsp_id_vector *members)
{
    members->count = 0;
    NSP_TRY(what.class_ != NSP_NO_ID
                ? add_instances(facts, what.class_, members)
                : nsp_facts_add_ends(facts, NSP_NO_ID, nsp_role_inverse(what.role), members));
    return nsp_sort_distinct(facts->task, members->items, &members->count);
}

nsp_status nsp_facts_recall(nsp_facts *facts, nsp_concept what, nsp_ids *members)
{
    nsp_heap *const heap = facts->task->heap;
    const uint64_t key = what.class_ != NSP_NO_ID
                             ? what.class_
                             : (uint64_t)(1 + what.role.is_inverse) << 32 | what.role.property;
    size_t place = nsp_map_get(&facts->kept_by_concept, key);
    if (place == NSP_MAP_ABSENT) {
        place = facts->kept.count;
        NSP_TRY(NSP_PUSH(heap, &facts->kept, (nsp_id_vector){0}));
        NSP_TRY(nsp_facts_members(facts, what, &facts->kept.items[place]));
        NSP_TRY(nsp_map_put(heap, &facts->kept_by_concept, key, place));
        facts->kept_size += facts->kept.items[place].capacity;
    }
    *members = nsp_ids_of(&facts->kept.items[place]);
    return NSP_OK;
}

void nsp_facts_forget(nsp_facts *facts, size_t unless_under)
{
    if (facts->kept_size < unless_under)
        return;
    for (size_t i = 0; i < facts->kept.count; i++)
        NSP_VECTOR_FREE(&facts->kept.items[i]);
    NSP_VECTOR_FREE(&facts->kept);
    nsp_map_free(&facts->kept_by_concept);
    facts->kept_size = 0;
}

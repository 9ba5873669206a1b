/* The members of concepts. */
#include "base/sort.h"
#include "base/term.h"
#include "relational/world.h"

/* ---- Literals ------------------------------------------------------------------------------ */

static nsp_text datatype_of(const nsp_term *literal)
{
    if (literal->language.length > 0)
        return NSP_TEXT(NSP_RDF "langString");
    return literal->datatype.length > 0 ? literal->datatype : NSP_TEXT(NSP_XSD "string");
}

/* A datatype that the data has no id for is one that no constraint can name. */
static nsp_status list_literals(nsp_world *world, nsp_buffer *scratch)
{
    const nsp_dictionary *const dictionary = world->terms.stored;
    const nsp_ids objects = nsp_graph_objects(&world->graph);
    nsp_term datatype = nsp_iri(NULL);
    nsp_id datatype_id = NSP_NO_ID;
    for (size_t i = 0; i < objects.count; i++) {
        NSP_TRY(nsp_task_spend(world->task, 1));
        if (!nsp_terms_is_literal(&world->terms, objects.items[i]))
            continue;
        nsp_term literal;
        NSP_TRY(nsp_terms_get(&world->terms, objects.items[i], scratch, &literal));
        if (!nsp_text_equal(datatype.value, datatype_of(&literal))) {
            datatype.value = datatype_of(&literal);
            datatype_id = nsp_dictionary_find(dictionary, &datatype);
        }
        NSP_TRY(NSP_PUSH(world->task->heap, &world->literals,
                         (nsp_arc){datatype_id, objects.items[i]}));
    }
    NSP_TRY(nsp_snapshot_check(world->snapshot, world->shortfalls));
    return nsp_arcs_settle(world->task, &world->literals);
}

static nsp_status add_literals_by_datatype(nsp_world *world, nsp_id class_, nsp_id_vector *members)
{
    if (!world->has_listed_literals) {
        nsp_buffer scratch = {.heap = world->task->heap};
        const nsp_status status = list_literals(world, &scratch);
        nsp_buffer_free(&scratch);
        NSP_TRY(status);
        world->has_listed_literals = true;
    }
    const nsp_arc_run run = class_ == nsp_world_find(world, NSP_RDFS "Literal")
                                ? (nsp_arc_run){0, world->literals.count}
                                : nsp_arcs_from(&world->literals, class_, 0);
    for (size_t i = run.begin; i < run.end; i++)
        NSP_TRY(NSP_PUSH(world->task->heap, members, world->literals.items[i].to));
    return NSP_OK;
}

static nsp_status add_literal_values(nsp_world *world, nsp_id property, nsp_id_vector *members)
{
    size_t kept = members->count;
    NSP_TRY(nsp_world_add_ends(world, NSP_NO_ID, nsp_forwards(property), members));
    for (size_t i = kept; i < members->count; i++)
        if (nsp_terms_is_literal(&world->terms, members->items[i]))
            members->items[kept++] = members->items[i];
    members->count = kept;
    return NSP_OK;
}

/* RDF has no triple that gives a literal a type, so the rules are applied here. */
static nsp_status add_entailed_literals(nsp_world *world, nsp_id class_, nsp_id_vector *members,
                                        nsp_id_vector *classes, nsp_id_vector *properties)
{
    NSP_TRY(NSP_PUSH(world->task->heap, classes, class_));
    NSP_TRY(nsp_world_add_ends(world, class_, (nsp_role){NSP_ID_SUBCLASS, true}, classes));
    NSP_TRY(nsp_sort_distinct(world->task, classes->items, &classes->count));
    for (size_t i = 0; i < classes->count; i++) {
        NSP_TRY(add_literals_by_datatype(world, classes->items[i], members));
        NSP_TRY(nsp_world_add_ends(world, classes->items[i], (nsp_role){NSP_ID_RANGE, true},
                                   properties));
    }
    NSP_TRY(nsp_sort_distinct(world->task, properties->items, &properties->count));
    for (size_t i = 0; i < properties->count; i++)
        NSP_TRY(add_literal_values(world, properties->items[i], members));
    return NSP_OK;
}

static nsp_status add_literals(nsp_world *world, nsp_id class_, nsp_id_vector *members)
{
    if (world->regime.entailment == NSP_ENTAIL_NONE)
        return add_literals_by_datatype(world, class_, members);
    nsp_id_vector classes = {0};
    nsp_id_vector properties = {0};
    const nsp_status status = add_entailed_literals(world, class_, members, &classes, &properties);
    NSP_VECTOR_FREE(&classes);
    NSP_VECTOR_FREE(&properties);
    return status;
}

/* ---- Any concept --------------------------------------------------------------------------- */

static nsp_status add_instances(nsp_world *world, nsp_id class_, nsp_id_vector *members)
{
    if (class_ != nsp_world_find(world, NSP_OWL "Thing") &&
        class_ != nsp_world_find(world, NSP_RDFS "Resource")) {
        NSP_TRY(nsp_world_add_ends(world, class_, (nsp_role){NSP_ID_TYPE, true}, members));
        return add_literals(world, class_, members);
    }
    for (nsp_position position = NSP_SUBJECT; position <= NSP_OBJECT; position++)
        NSP_TRY(
            nsp_ids_append(world->task->heap, members, nsp_graph_terms(&world->graph, position)));
    return nsp_snapshot_check(world->snapshot, world->shortfalls);
}

nsp_status nsp_world_members(nsp_world *world, nsp_concept what, nsp_id_vector *members)
{
    members->count = 0;
    NSP_TRY(what.class_ != NSP_NO_ID
                ? add_instances(world, what.class_, members)
                : nsp_world_add_ends(world, NSP_NO_ID, nsp_role_inverse(what.role), members));
    return nsp_sort_distinct(world->task, members->items, &members->count);
}

nsp_status nsp_world_recall(nsp_world *world, nsp_concept what, nsp_ids *members)
{
    nsp_heap *const heap = world->task->heap;
    const uint64_t key = what.class_ != NSP_NO_ID
                             ? what.class_
                             : (uint64_t)(1 + what.role.is_inverse) << 32 | what.role.property;
    size_t place = nsp_map_get(&world->kept_by_concept, key);
    if (place == NSP_MAP_ABSENT) {
        place = world->kept.count;
        NSP_TRY(NSP_PUSH(heap, &world->kept, (nsp_id_vector){0}));
        NSP_TRY(nsp_world_members(world, what, &world->kept.items[place]));
        NSP_TRY(nsp_map_put(heap, &world->kept_by_concept, key, place));
        world->kept_size += world->kept.items[place].capacity;
    }
    *members = nsp_ids_of(&world->kept.items[place]);
    return NSP_OK;
}

void nsp_world_forget(nsp_world *world, size_t unless_under)
{
    if (world->kept_size < unless_under)
        return;
    for (size_t i = 0; i < world->kept.count; i++)
        NSP_VECTOR_FREE(&world->kept.items[i]);
    NSP_VECTOR_FREE(&world->kept);
    nsp_map_free(&world->kept_by_concept);
    world->kept_size = 0;
}

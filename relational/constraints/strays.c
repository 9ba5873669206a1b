#include "relational/constraints/strays.h"

#include "base/sort.h"
#include "relational/vocabulary.h"

static nsp_status refuse_unknown(nsp_schema_reader *reader, nsp_ids used, const char *const *names,
                                 size_t name_count, const char *complaint)
{
    const nsp_text space = NSP_TEXT(NSP_RDFC);
    const nsp_text ours = NSP_TEXT("urn:nsparql:");
    for (size_t i = 0; i < used.count; i++) {
        nsp_term term;
        NSP_TRY(nsp_task_spend(reader->world->task, 1));
        NSP_TRY(
            nsp_terms_get(&reader->world->terms, used.items[i], &reader->wording.scratch, &term));
        if (term.kind != NSP_IRI || !nsp_text_starts_with(term.value, ours))
            continue;
        if (!nsp_text_starts_with(term.value, space))
            return NSP_MALFORMED(reader, "% is not in the vocabulary <" NSP_RDFC ">",
                                 used.items[i]);
        const nsp_text name = nsp_text_slice(term.value, space.length, term.value.length);
        size_t known = 0;
        while (known < name_count && !nsp_text_equal(name, nsp_text_of(names[known])))
            known++;
        if (known == name_count)
            return NSP_MALFORMED(reader, complaint, used.items[i]);
    }
    return NSP_OK;
}

static nsp_status refuse_unknown_terms(nsp_schema_reader *reader)
{
    static const char *const properties[] = {NSP_RDFC_PROPERTIES};
    static const char *const classes[] = {"Key", "FKey"};
    const nsp_graph *const graph = &reader->world->graph;
    const nsp_relation types = nsp_graph_relation(graph, NSP_ID_TYPE);
    NSP_TRY(refuse_unknown(reader, nsp_graph_predicates(graph), properties,
                           NSP_COUNT_OF(properties),
                           "the vocabulary of constraints has no property %"));
    return refuse_unknown(reader, nsp_keys_ids(&types.objects), classes, NSP_COUNT_OF(classes),
                          "the vocabulary of constraints has no class %");
}

/* A mark that only the object of an `owner` may have: a property, or with `is_class` a type. */
typedef struct {
    const char *mark;
    bool is_class;
    const char *owners[2];
} placement;

static nsp_status refuse_misplaced(nsp_schema_reader *reader, const placement *rule,
                                   nsp_id_vector *marked)
{
    nsp_world *const world = reader->world;
    const nsp_id mark = nsp_world_find(world, rule->mark);
    if (rule->is_class)
        NSP_TRY(nsp_world_values(world, mark, (nsp_role){NSP_ID_TYPE, true}, marked));
    else
        NSP_TRY(nsp_world_members(world, nsp_having(nsp_forwards(mark)), marked));
    for (size_t i = 0; i < NSP_COUNT_OF(rule->owners) && rule->owners[i]; i++) {
        const nsp_concept owned = {.role = {nsp_world_find(world, rule->owners[i]), true}};
        NSP_TRY(nsp_world_members(world, owned, &reader->values));
        nsp_ids_filter(marked, nsp_ids_of(&reader->values), false);
    }
    if (marked->count == 0)
        return NSP_OK;
    return NSP_MALFORMED(reader,
                         strcmp(rule->owners[0], NSP_RDFC "Key") == 0
                             ? "malformed constraint: % is marked %, but is no class's rdfc:Key"
                             : "malformed constraint: % is marked %, but is no class's rdfc:FKey",
                         marked->items[0], mark);
}

nsp_status nsp_refuse_strays(nsp_schema_reader *reader)
{
    static const placement rules[] = {
        {NSP_RDFC "Key", true, {NSP_RDFC "Key"}},
        {NSP_RDFC "primary", false, {NSP_RDFC "Key"}},
        {NSP_RDFC "optional", false, {NSP_RDFC "Key", NSP_RDFC "FKey"}},
        {NSP_RDFC "FKey", true, {NSP_RDFC "FKey"}},
        {NSP_RDFC "Ref", false, {NSP_RDFC "FKey"}},
        {NSP_RDFC "ref", false, {NSP_RDFC "FKey"}},
        {NSP_RDFC "link", false, {NSP_RDFC "FKey"}},
        {NSP_RDFC "coerced", false, {NSP_RDFC "FKey"}}};
    nsp_id_vector marked = {0};
    nsp_status status = refuse_unknown_terms(reader);
    for (size_t i = 0; status == NSP_OK && i < NSP_COUNT_OF(rules); i++)
        status = refuse_misplaced(reader, &rules[i], &marked);
    NSP_VECTOR_FREE(&marked);
    return status;
}

nsp_status nsp_refuse_unread_steps(nsp_schema_reader *reader)
{
    static const char *const marks[] = {NSP_RDFC "test", NSP_RDFC "fork"};
    nsp_world *const world = reader->world;
    nsp_id_vector *const read = &reader->special_steps;
    NSP_TRY(nsp_sort_distinct(world->task, read->items, &read->count));
    reader->topic = NSP_NO_ID;
    for (size_t i = 0; i < NSP_COUNT_OF(marks); i++) {
        const nsp_id mark = nsp_world_find(world, marks[i]);
        NSP_TRY(nsp_world_members(world, nsp_having(nsp_forwards(mark)), &reader->values));
        nsp_ids_filter(&reader->values, nsp_ids_of(read), false);
        if (reader->values.count > 0)
            return NSP_MALFORMED(reader,
                                 "malformed constraint: % has %, but is no step of an rdfc:Id",
                                 reader->values.items[0], mark);
    }
    return NSP_OK;
}

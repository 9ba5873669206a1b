#include "rdfs/census.h"

static void release(void *object)
{
    nsp_census *const census = object;
    nsp_marks_release(census->schema->evaluator->marks, &census->exceptions);
}

static nsp_status add_exceptions(nsp_census *census, nsp_ids terms)
{
    nsp_evaluator *const evaluator = census->schema->evaluator;
    for (size_t i = 0; i < terms.count; i++) {
        if (nsp_terms_is_literal(evaluator->terms, terms.items[i]))
            continue;
        nsp_bit_set(census->has_exception, nsp_profile_of(census->profiles, terms.items[i]));
        NSP_TRY(
            nsp_marks_add(evaluator->marks, &census->exceptions, (nsp_ids){&terms.items[i], 1}));
    }
    return nsp_evaluator_spend(evaluator, terms.count);
}

nsp_status nsp_census_new(const nsp_schema *schema, const nsp_profiles *profiles,
                          nsp_census **census)
{
    nsp_evaluator *const evaluator = schema->evaluator;
    const nsp_layers *const layers = &evaluator->layers;
    const nsp_graph *const graph = &layers->graphs[0];
    nsp_word *const has_exception =
        NSP_ARENA_NEW(&evaluator->arena, nsp_word, nsp_words_for(profiles->count));
    nsp_census *const made =
        has_exception ? nsp_arena_allocate_owner(&evaluator->arena, sizeof *made, release) : NULL;
    if (!made)
        return NSP_ERR_NO_MEMORY;
    *made = (nsp_census){schema, graph, profiles, .has_exception = has_exception};
    for (size_t i = 1; i < layers->count; i++) {
        NSP_TRY(add_exceptions(made, nsp_graph_subjects(&layers->graphs[i])));
        NSP_TRY(add_exceptions(made, nsp_graph_objects(&layers->graphs[i])));
    }
    if (schema->typing.as_class->kind != NSP_NRE_NOTHING) {
        nsp_filter inhabited;
        nsp_ids classes;
        NSP_TRY(nsp_filter_init(evaluator, schema->typing.as_class->test, &inhabited));
        NSP_TRY(nsp_filter_members(&inhabited, &classes));
        NSP_TRY(add_exceptions(made, classes));
    }
    *census = made;
    return NSP_OK;
}

nsp_ids nsp_census_take(const nsp_census *census, size_t profile, nsp_ids *members,
                        nsp_id room[NSP_CENSUS_PIECE])
{
    const bool is_mixed = nsp_bit_test(census->has_exception, profile);
    const nsp_ids passed =
        nsp_ids_take(members, is_mixed || profile == NSP_MISFITS ? NSP_CENSUS_PIECE : SIZE_MAX);
    if (!is_mixed)
        return passed;
    size_t count = 0;
    for (size_t i = 0; i < passed.count; i++) {
        room[count] = passed.items[i];
        count += !nsp_marks_have(&census->exceptions, passed.items[i]);
    }
    return (nsp_ids){room, count};
}

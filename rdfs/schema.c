#include "rdfs/schema.h"

#include "rdfs/typing.h"

static nsp_status add_below(nsp_evaluator *evaluator, const nsp_graph *graph, nsp_id term,
                            nsp_marks *found)
{
    const nsp_edges in = nsp_graph_in(graph, term);
    for (size_t i = 0; i < in.count; i++)
        if (nsp_marks_have(found, nsp_label_at(in.predicates, i)))
            NSP_TRY(nsp_marks_add(evaluator->marks, found, (nsp_ids){&in.ends[i], 1}));
    const nsp_relation relation = nsp_graph_relation(graph, term);
    for (size_t i = 0; i < relation.objects.count; i++)
        if (nsp_marks_have(found, relation.objects.items[i]))
            NSP_TRY(nsp_marks_add(evaluator->marks, found, nsp_relation_sources_at(&relation, i)));
    return nsp_evaluator_spend(evaluator, in.count + relation.objects.count);
}

/* The one fixpoint: a subject is below subPropertyOf if its predicate and its object both are.
 * Whichever of those two is found last brings it in, so the time is linear. */
static nsp_status find_below_subproperty(nsp_schema *schema)
{
    nsp_evaluator *const evaluator = schema->evaluator;
    nsp_marks found = {0};
    nsp_status status =
        nsp_marks_add(evaluator->marks, &found, (nsp_ids){&(nsp_id){NSP_ID_SUBPROPERTY}, 1});
    for (size_t at = 0; at < found.count; at++)
        for (size_t i = 0; i < evaluator->layers.count && status == NSP_OK; i++)
            status = add_below(evaluator, &evaluator->layers.graphs[i], found.items[at], &found);
    schema->below[NSP_ID_SUBPROPERTY] =
        nsp_test_terms(&evaluator->pool, NSP_TEST_AMONG, nsp_marks_ids(&found)).terms;
    nsp_marks_release(evaluator->marks, &found);
    return status;
}

nsp_status nsp_schema_below(nsp_schema *schema, nsp_ids properties, nsp_ids *below)
{
    nsp_search_undo(schema->descent);
    for (size_t i = 0; i < properties.count; i++)
        if (nsp_terms_kind(schema->evaluator->terms, properties.items[i]) == NSP_IRI)
            NSP_TRY(nsp_search_add(schema->descent, properties.items[i]));
    NSP_TRY(nsp_search_finish(schema->descent));
    *below = nsp_search_ends(schema->descent);
    return NSP_OK;
}

const nsp_nre *nsp_schema_stored(const nsp_schema *schema, nsp_ids predicates)
{
    nsp_nre_pool *const pool = &schema->evaluator->pool;
    nsp_id_vector used = {0};
    for (size_t i = 0; i < predicates.count && pool->status == NSP_OK; i++)
        if (nsp_layers_have_predicate(&schema->evaluator->layers, predicates.items[i]))
            pool->status = NSP_PUSH(pool->task->heap, &used, predicates.items[i]);
    const nsp_test test = nsp_test_terms(pool, NSP_TEST_AMONG, nsp_ids_of(&used));
    NSP_VECTOR_FREE(&used);
    return nsp_nre_step(pool, NSP_AXIS_NEXT, test);
}

const nsp_nre *nsp_schema_stated(const nsp_schema *schema, nsp_id word)
{
    return nsp_schema_stored(schema, schema->below[word]);
}

const nsp_nre *nsp_schema_repeated(const nsp_schema *schema, nsp_nre_kind kind, nsp_id word)
{
    return nsp_nre_repeat(&schema->evaluator->pool, kind, nsp_schema_stated(schema, word));
}

static nsp_status find_below_vocabulary(nsp_schema *schema)
{
    NSP_TRY(find_below_subproperty(schema));
    NSP_TRY(nsp_search_for(schema->evaluator,
                           nsp_schema_repeated(schema, NSP_NRE_STAR, NSP_ID_SUBPROPERTY), true,
                           &schema->descent));
    for (nsp_id word = NSP_ID_TYPE; word < NSP_FIRST_FREE_ID; word++) {
        nsp_ids below;
        NSP_TRY(nsp_schema_below(schema, (nsp_ids){&word, 1}, &below));
        schema->below[word] = nsp_test_terms(&schema->evaluator->pool, NSP_TEST_AMONG, below).terms;
        for (nsp_id derived = NSP_ID_TYPE; derived <= NSP_LAST_DERIVED; derived++)
            schema->feeds_back |= derived != word && nsp_ids_contain(schema->below[word], derived);
    }
    return schema->evaluator->pool.status;
}

nsp_status nsp_schema_settle(nsp_evaluator *evaluator, nsp_id top_class, bool literal_subjects,
                             nsp_schema *schema)
{
    nsp_nre_pool *const pool = &evaluator->pool;
    *schema = (nsp_schema){.evaluator = evaluator};
    NSP_TRY(find_below_vocabulary(schema));
    if (schema->feeds_back)
        return NSP_OK;

    schema->subject =
        nsp_nre_self(pool, nsp_test_of(literal_subjects ? NSP_TEST_RESOURCE : NSP_TEST_ANY));
    const nsp_nre *const up = nsp_schema_repeated(schema, NSP_NRE_STAR, NSP_ID_SUBPROPERTY);
    schema->lift = nsp_nre_is_self(up)
                       ? up
                       : NSP_SEQUENCE(pool, up, nsp_nre_self(pool, nsp_test_of(NSP_TEST_IRI)));
    for (nsp_id word = NSP_ID_SUBCLASS; word <= NSP_ID_SUBPROPERTY; word++)
        schema->derived[word] =
            NSP_SEQUENCE(pool, schema->subject, nsp_schema_repeated(schema, NSP_NRE_PLUS, word));
    return nsp_derive_types(schema, top_class);
}

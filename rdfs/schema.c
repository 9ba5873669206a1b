#include "rdfs/schema.h"

#include "eval/starts.h"

/* ---- Which predicates count as which ------------------------------------------------------- */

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

static const nsp_nre *stated(const nsp_schema *schema, nsp_id word)
{
    return nsp_schema_stored(schema, schema->below[word]);
}

static const nsp_nre *repeated(const nsp_schema *schema, nsp_nre_kind kind, nsp_id word)
{
    return nsp_nre_repeat(&schema->evaluator->pool, kind, stated(schema, word));
}

static nsp_status find_below_vocabulary(nsp_schema *schema)
{
    NSP_TRY(find_below_subproperty(schema));
    NSP_TRY(nsp_search_for(schema->evaluator, repeated(schema, NSP_NRE_STAR, NSP_ID_SUBPROPERTY),
                           true, &schema->descent));
    for (nsp_id word = NSP_ID_TYPE; word < NSP_FIRST_FREE_ID; word++) {
        nsp_ids below;
        NSP_TRY(nsp_schema_below(schema, (nsp_ids){&word, 1}, &below));
        schema->below[word] = nsp_test_terms(&schema->evaluator->pool, NSP_TEST_AMONG, below).terms;
        for (nsp_id derived = NSP_ID_TYPE; derived <= NSP_LAST_DERIVED; derived++)
            schema->feeds_back |= derived != word && nsp_ids_contain(schema->below[word], derived);
    }
    return schema->evaluator->pool.status;
}

/* ---- Types --------------------------------------------------------------------------------- */

/* Only stored subjects are known to be no literals, so every other way starts with `guard`. */
static const nsp_nre *direct_types(nsp_nre_pool *pool, const nsp_typing *t, const nsp_nre *guard)
{
    const nsp_nre *const with_domain =
        NSP_ALTERNATIVE(pool, t->as_subject, NSP_SEQUENCE(pool, guard, t->as_instance));
    return NSP_ALTERNATIVE(
        pool, t->stated, NSP_SEQUENCE(pool, with_domain, t->domain),
        NSP_SEQUENCE(pool, guard, NSP_ALTERNATIVE(pool, t->as_object, t->as_class), t->range),
        NSP_SEQUENCE(pool, guard, t->as_anything));
}

/* Searches backward, since in these paths that is from the few to the many. */
static nsp_status has_match(nsp_evaluator *evaluator, const nsp_nre *nre, bool *found)
{
    nsp_search *search = NULL;
    NSP_TRY(nsp_search_for(evaluator, nre, true, &search));
    nsp_starts starts = {0};
    nsp_status status = nsp_starts_find(evaluator, nre, true, &starts);
    for (size_t i = 0; i < starts.runs.count && status == NSP_OK; i++)
        status = nsp_search_add_all(search, starts.runs.items[i]);
    nsp_starts_free(&starts);
    while (status == NSP_OK && nsp_search_ends(search).count == 0 && !nsp_search_is_over(search))
        status = nsp_search_advance(search, 16);
    *found = nsp_search_ends(search).count > 0;
    nsp_search_release(search);
    return status;
}

static nsp_status leads_on_from_type(nsp_evaluator *evaluator, const nsp_nre *nre, bool *leads)
{
    nsp_filter filter;
    NSP_TRY(nsp_filter_init(evaluator, nsp_test_nested(nre), &filter));
    *leads = nsp_layers_have_node(&evaluator->layers, NSP_ID_TYPE) &&
             nsp_passes(evaluator, &filter, NSP_ID_TYPE);
    return evaluator->test_status;
}

/* The classes that have an instance, given that some class has. */
static nsp_test inhabited(const nsp_schema *schema, const nsp_typing *t)
{
    nsp_evaluator *const evaluator = schema->evaluator;
    nsp_nre_pool *const pool = &evaluator->pool;
    const nsp_nre *used = nsp_nre_self(pool, nsp_test_term(pool, NSP_ID_TYPE));
    for (size_t i = 0; i < evaluator->layers.count; i++) {
        const nsp_ids predicates = nsp_graph_predicates(&evaluator->layers.graphs[i]);
        used = NSP_ALTERNATIVE(
            pool, used, nsp_nre_self(pool, nsp_test_terms(pool, NSP_TEST_AMONG, predicates)));
    }
    const nsp_nre *const named = NSP_SEQUENCE(pool, nsp_nre_self(pool, t->stated->test),
                                              nsp_nre_inverse(pool, t->as_object));
    const nsp_nre *const classes =
        NSP_ALTERNATIVE(pool, t->stated->kind == NSP_NRE_NOTHING ? t->stated : named,
                        NSP_SEQUENCE(pool, used, NSP_ALTERNATIVE(pool, t->domain, t->range)));
    return nsp_test_nested(nsp_nre_inverse(pool, NSP_SEQUENCE(pool, classes, t->superclasses)));
}

/* Applies the domain and range of rdf:type to entailed type triples. Doing so once is enough: it
 * types only what had a type or an instance, and adds only the classes of that domain and range. */
static nsp_status type_the_types(const nsp_schema *schema, nsp_typing *t)
{
    nsp_evaluator *const evaluator = schema->evaluator;
    nsp_nre_pool *const pool = &evaluator->pool;
    bool has_domain = false;
    bool has_range = false;
    NSP_TRY(leads_on_from_type(evaluator, t->domain, &has_domain));
    NSP_TRY(leads_on_from_type(evaluator, t->range, &has_range));
    const nsp_nre *const first_types =
        direct_types(pool, t, nsp_nre_self(pool, nsp_test_of(NSP_TEST_ANY)));
    bool has_types = t->as_anything->kind != NSP_NRE_NOTHING;
    const nsp_test typed = has_types ? nsp_test_of(NSP_TEST_ANY) : nsp_test_nested(first_types);
    if (has_range && !has_types)
        NSP_TRY(has_match(evaluator, first_types, &has_types));
    if (has_range && has_types)
        t->as_class = nsp_nre_jump(pool, NSP_AXIS_NODE, inhabited(schema, t), NSP_ID_TYPE);
    if (has_domain)
        t->as_instance = NSP_ALTERNATIVE(
            pool, nsp_nre_jump(pool, NSP_AXIS_EDGE, typed, NSP_ID_TYPE), t->as_class);
    return NSP_OK;
}

static nsp_status derive_types(nsp_schema *schema, nsp_id top_class)
{
    nsp_nre_pool *const pool = &schema->evaluator->pool;
    const nsp_test any = nsp_test_of(NSP_TEST_ANY);
    const nsp_nre *const up = repeated(schema, NSP_NRE_STAR, NSP_ID_SUBPROPERTY);
    nsp_typing t = {
        .stated = stated(schema, NSP_ID_TYPE),
        .as_subject = nsp_nre_step(pool, NSP_AXIS_EDGE, any),
        .as_object = nsp_nre_inverse(pool, nsp_nre_step(pool, NSP_AXIS_NODE, any)),
        .domain = NSP_SEQUENCE(pool, up, stated(schema, NSP_ID_DOMAIN)),
        .range = NSP_SEQUENCE(pool, up, stated(schema, NSP_ID_RANGE)),
        .as_instance = nsp_nre_nothing(),
        .as_class = nsp_nre_nothing(),
        .as_anything =
            top_class ? nsp_nre_jump(pool, NSP_AXIS_NEXT, any, top_class) : nsp_nre_nothing(),
        .top_class = top_class,
        .superclasses = repeated(schema, NSP_NRE_STAR, NSP_ID_SUBCLASS),
    };
    t.is_by_traits = t.stated->kind == NSP_NRE_NOTHING || nsp_nre_link(t.stated) == NSP_ID_TYPE;
    NSP_TRY(type_the_types(schema, &t));
    schema->typing = t;
    const nsp_nre *const no_literal = nsp_nre_self(pool, nsp_test_of(NSP_TEST_RESOURCE));
    schema->generalised_type =
        NSP_SEQUENCE(pool, direct_types(pool, &t, nsp_nre_self(pool, any)), t.superclasses);
    schema->derived[NSP_ID_TYPE] =
        NSP_SEQUENCE(pool, schema->subject, direct_types(pool, &t, no_literal), t.superclasses);
    return pool->status;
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
    const nsp_nre *const up = repeated(schema, NSP_NRE_STAR, NSP_ID_SUBPROPERTY);
    schema->lift = nsp_nre_is_self(up)
                       ? up
                       : NSP_SEQUENCE(pool, up, nsp_nre_self(pool, nsp_test_of(NSP_TEST_IRI)));
    for (nsp_id word = NSP_ID_SUBCLASS; word <= NSP_ID_SUBPROPERTY; word++)
        schema->derived[word] =
            NSP_SEQUENCE(pool, schema->subject, repeated(schema, NSP_NRE_PLUS, word));
    NSP_TRY(derive_types(schema, top_class));

    bool implied = false;
    if (!nsp_evaluator_has_term(evaluator, NSP_ID_TYPE))
        NSP_TRY(has_match(evaluator, schema->derived[NSP_ID_TYPE], &implied));
    evaluator->implied_predicate = implied ? NSP_ID_TYPE : NSP_NO_ID;
    return NSP_OK;
}

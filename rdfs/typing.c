#include "rdfs/typing.h"

#include "eval/starts.h"

enum { STRIDE = 16 }; /* of a search that stops at its first answer */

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
    if (status == NSP_OK)
        status = nsp_search_add_runs(search, &starts.runs);
    nsp_starts_free(&starts);
    while (status == NSP_OK && nsp_search_ends(search).count == 0 && !nsp_search_is_over(search))
        status = nsp_search_advance(search, STRIDE);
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
static nsp_status apply_signature_of_type(const nsp_schema *schema, nsp_typing *t)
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

static nsp_status build_paths(nsp_schema *schema, nsp_id top_class)
{
    nsp_nre_pool *const pool = &schema->evaluator->pool;
    const nsp_test any = nsp_test_of(NSP_TEST_ANY);
    const nsp_nre *const up = nsp_schema_repeated(schema, NSP_NRE_STAR, NSP_ID_SUBPROPERTY);
    nsp_typing t = {
        .stated = nsp_schema_stated(schema, NSP_ID_TYPE),
        .as_subject = nsp_nre_step(pool, NSP_AXIS_EDGE, any),
        .as_object = nsp_nre_inverse(pool, nsp_nre_step(pool, NSP_AXIS_NODE, any)),
        .domain = NSP_SEQUENCE(pool, up, nsp_schema_stated(schema, NSP_ID_DOMAIN)),
        .range = NSP_SEQUENCE(pool, up, nsp_schema_stated(schema, NSP_ID_RANGE)),
        .as_instance = nsp_nre_nothing(),
        .as_class = nsp_nre_nothing(),
        .as_anything =
            top_class ? nsp_nre_jump(pool, NSP_AXIS_NEXT, any, top_class) : nsp_nre_nothing(),
        .top_class = top_class,
        .superclasses = nsp_schema_repeated(schema, NSP_NRE_STAR, NSP_ID_SUBCLASS),
    };
    t.is_by_traits = t.stated->kind == NSP_NRE_NOTHING || nsp_nre_link(t.stated) == NSP_ID_TYPE;
    NSP_TRY(apply_signature_of_type(schema, &t));
    schema->typing = t;
    const nsp_nre *const no_literal = nsp_nre_self(pool, nsp_test_of(NSP_TEST_RESOURCE));
    schema->generalised_type =
        NSP_SEQUENCE(pool, direct_types(pool, &t, nsp_nre_self(pool, any)), t.superclasses);
    schema->derived[NSP_ID_TYPE] =
        NSP_SEQUENCE(pool, schema->subject, direct_types(pool, &t, no_literal), t.superclasses);
    return pool->status;
}

nsp_status nsp_derive_types(nsp_schema *schema, nsp_id top_class)
{
    nsp_evaluator *const evaluator = schema->evaluator;
    NSP_TRY(build_paths(schema, top_class));
    bool implied = false;
    if (!nsp_evaluator_has_term(evaluator, NSP_ID_TYPE))
        NSP_TRY(has_match(evaluator, schema->derived[NSP_ID_TYPE], &implied));
    evaluator->implied_predicate = implied ? NSP_ID_TYPE : NSP_NO_ID;
    return NSP_OK;
}

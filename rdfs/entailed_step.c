#include "rdfs/entailed_step.h"

/* The pairs of a predicate that passes: stored or derived under a predicate that lifts to it. */
static nsp_status next_step(nsp_schema *schema, nsp_test test, const nsp_nre **path)
{
    nsp_evaluator *const evaluator = schema->evaluator;
    nsp_nre_pool *const pool = &evaluator->pool;
    nsp_test lifts = nsp_test_nested(NSP_SEQUENCE(pool, schema->lift, nsp_nre_self(pool, test)));
    if (test.kind == NSP_TEST_ANY) {
        lifts = test;
    } else if (test.kind == NSP_TEST_AMONG) {
        nsp_ids below;
        NSP_TRY(nsp_schema_below(schema, test.terms, &below));
        lifts = nsp_test_terms(pool, NSP_TEST_AMONG, below);
    }
    nsp_filter filter;
    NSP_TRY(nsp_filter_init(evaluator, lifts, &filter));

    const nsp_nre *stored = lifts.kind == NSP_TEST_AMONG ? nsp_schema_stored(schema, lifts.terms)
                                                         : nsp_nre_step(pool, NSP_AXIS_NEXT, lifts);
    *path = nsp_nre_nothing();
    for (nsp_id word = NSP_ID_TYPE; word <= NSP_LAST_DERIVED; word++) {
        if (!nsp_passes(evaluator, &filter, word))
            continue;
        *path = NSP_ALTERNATIVE(pool, *path, schema->derived[word]);
        if (stored == nsp_schema_stated(schema, word))
            stored = nsp_nre_nothing(); /* the derived triples include these */
    }
    *path = NSP_ALTERNATIVE(pool, NSP_SEQUENCE(pool, schema->subject, stored), *path);
    return evaluator->test_status;
}

/* From one end of a triple, stored or derived, to its predicate and those above. */
static const nsp_nre *onto_predicates(const nsp_schema *schema, const nsp_nre *stored,
                                      nsp_test other_end, bool from_object)
{
    nsp_nre_pool *const pool = &schema->evaluator->pool;
    const nsp_nre *ways = stored;
    for (nsp_id word = NSP_ID_TYPE; word <= NSP_LAST_DERIVED; word++) {
        const nsp_nre *const derived = schema->derived[word];
        const nsp_nre *const across =
            NSP_SEQUENCE(pool, from_object ? nsp_nre_inverse(pool, derived) : derived,
                         nsp_nre_self(pool, other_end));
        ways = NSP_ALTERNATIVE(pool, ways,
                               nsp_nre_jump(pool, from_object ? NSP_AXIS_NODE : NSP_AXIS_EDGE,
                                            nsp_test_nested(across), word));
    }
    return NSP_SEQUENCE(pool, ways, schema->lift);
}

nsp_status nsp_entailed_step(nsp_schema *schema, nsp_axis axis, nsp_test test, const nsp_nre **path)
{
    nsp_nre_pool *const pool = &schema->evaluator->pool;
    switch (axis) {
    case NSP_AXIS_SELF:
        *path = nsp_nre_self(pool, test);
        break;
    case NSP_AXIS_NEXT:
        NSP_TRY(next_step(schema, test, path));
        break;
    case NSP_AXIS_EDGE: {
        const nsp_nre *const stored =
            NSP_SEQUENCE(pool, schema->subject, nsp_nre_step(pool, axis, test));
        *path = onto_predicates(schema, stored, test, false);
        break;
    }
    case NSP_AXIS_NODE: {
        const nsp_test legal =
            nsp_test_nested(NSP_SEQUENCE(pool, schema->subject, nsp_nre_self(pool, test)));
        const nsp_nre *const stored = nsp_nre_inverse(pool, nsp_nre_step(pool, axis, legal));
        *path = nsp_nre_inverse(pool, onto_predicates(schema, stored, test, true));
        break;
    }
    }
    return pool->status;
}

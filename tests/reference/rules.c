#include "tests/reference/rules.h"

#include "tests/reference/axioms.h"
#include "tests/reference/dataset.h"

static bool in_vocabulary(ref_term term)
{
    return term <= REF_RANGE;
}

/* Each includes those before it. */
typedef enum { NO_RULES, SIX_RULES, EIGHT_RULES, ALL_RULES } rule_set;

/* These two add what follows from the premises (a, keyword, b) and (x, p, y). */

static void apply_transitivity(ref_row schema, ref_row triple, ref_rows *out)
{
    const ref_term keyword = schema.at[PREDICATE];
    if ((keyword == REF_SP || keyword == REF_SC) && triple.at[PREDICATE] == keyword &&
        triple.at[SUBJECT] == schema.at[OBJECT])
        ref_add(out, (ref_row){{schema.at[SUBJECT], keyword, triple.at[OBJECT]}});
}

static void apply_instance_rules(ref_row schema, ref_row triple, ref_rows *out)
{
    const ref_term a = schema.at[SUBJECT];
    const ref_term keyword = schema.at[PREDICATE];
    const ref_term b = schema.at[OBJECT];
    const ref_term x = triple.at[SUBJECT];
    const ref_term p = triple.at[PREDICATE];
    const ref_term y = triple.at[OBJECT];
    if (keyword == REF_SP && p == a)
        ref_add(out, (ref_row){{x, b, y}});
    if (keyword == REF_SC && p == REF_TYPE && y == a)
        ref_add(out, (ref_row){{x, REF_TYPE, b}});
    if (keyword == REF_DOM && p == a)
        ref_add(out, (ref_row){{x, REF_TYPE, b}});
    if (keyword == REF_RANGE && p == a)
        ref_add(out, (ref_row){{y, REF_TYPE, b}});
}

static void apply_rules_with_one_premise(ref_row triple, rule_set rules, ref_rows *out)
{
    const ref_term x = triple.at[SUBJECT];
    const ref_term class = triple.at[PREDICATE] == REF_TYPE ? triple.at[OBJECT] : REF_NONE;
    if (class == REF_PROPERTY)
        ref_add(out, (ref_row){{x, REF_SP, x}}); /* rdfs6 */
    if (class == REF_CLASS)
        ref_add(out, (ref_row){{x, REF_SC, x}}); /* rdfs10 */
    if (rules == EIGHT_RULES)
        return;
    ref_add(out, (ref_row){{triple.at[PREDICATE], REF_TYPE, REF_PROPERTY}}); /* rdfD2 */
    ref_add(out, (ref_row){{x, REF_TYPE, REF_RESOURCE}});                    /* rdfs4a */
    ref_add(out, (ref_row){{triple.at[OBJECT], REF_TYPE, REF_RESOURCE}});    /* rdfs4b */
    if (class == REF_CLASS)
        ref_add(out, (ref_row){{x, REF_SC, REF_RESOURCE}}); /* rdfs8 */
    if (class == REF_MEMBERSHIP)
        ref_add(out, (ref_row){{x, REF_SP, REF_MEMBER}}); /* rdfs12 */
    if (class == REF_DATATYPE)
        ref_add(out, (ref_row){{x, REF_SC, REF_LITERAL}}); /* rdfs13 */
}

static ref_rows with_consequences(ref_rows graph, rule_set rules)
{
    ref_rows more = {.pool = graph.pool};
    for (size_t i = 0; i < graph.count; i++) {
        if (rules > SIX_RULES)
            apply_rules_with_one_premise(graph.items[i], rules, &more);
        if (ref_is_schema(graph.items[i]) && ref_spend(graph.pool, graph.count))
            for (size_t j = 0; j < graph.count; j++) {
                apply_transitivity(graph.items[i], graph.items[j], &more);
                apply_instance_rules(graph.items[i], graph.items[j], &more);
            }
    }
    return ref_union(graph, more);
}

static ref_rows saturated(ref_rows graph, rule_set rules)
{
    graph = ref_distinct(graph);
    for (size_t before = 0; rules != NO_RULES && graph.count > before;) {
        before = graph.count;
        graph = with_consequences(graph, rules);
    }
    return graph;
}

static ref_rows legal_among(ref_rows graph)
{
    ref_rows legal = {.pool = graph.pool};
    for (size_t i = 0; i < graph.count; i++)
        if (ref_is_legal(graph.items[i]))
            ref_add(&legal, graph.items[i]);
    return legal;
}

ref_rows ref_closure(ref_rows graph, nsp_entailment entailment)
{
    if (entailment == NSP_ENTAIL_RDFS_FULL)
        return legal_among(saturated(ref_with_axioms(graph), ALL_RULES));
    return legal_among(saturated(graph, entailment == NSP_ENTAIL_RDFS ? SIX_RULES : NO_RULES));
}

ref_rows ref_eight_rule_closure(ref_rows graph)
{
    return legal_among(saturated(graph, EIGHT_RULES));
}

ref_rows ref_generalised_closure(ref_rows graph)
{
    return saturated(graph, SIX_RULES);
}

ref_rows ref_effects(ref_rows triples, ref_rows schema)
{
    for (size_t before = 0; triples.count > before;) {
        ref_rows more = {.pool = triples.pool};
        before = triples.count;
        for (size_t i = 0; i < schema.count; i++)
            for (size_t j = 0; ref_is_schema(schema.items[i]) && j < triples.count; j++)
                apply_instance_rules(schema.items[i], triples.items[j], &more);
        triples = ref_union(triples, more);
    }
    return triples;
}

ref_rows ref_schema_of(ref_rows graph)
{
    ref_rows schema = {.pool = graph.pool};
    for (size_t i = 0; i < graph.count; i++)
        if (ref_is_schema(graph.items[i]))
            ref_add(&schema, graph.items[i]);
    return schema;
}

bool ref_feeds_back(ref_rows graph)
{
    const ref_rows closure = ref_closure(graph, NSP_ENTAIL_RDFS);
    for (size_t i = 0; i < closure.count; i++) {
        const ref_term lower = closure.items[i].at[SUBJECT];
        const ref_term upper = closure.items[i].at[OBJECT];
        if (closure.items[i].at[PREDICATE] == REF_SP && in_vocabulary(upper) && upper != lower &&
            (lower == REF_TYPE || lower == REF_SC || lower == REF_SP))
            return true;
    }
    return false;
}

#include "tests/reference/rules.h"

#include "tests/reference/axioms.h"

static bool in_vocabulary(ref_term term)
{
    return term <= REF_RANGE;
}

/* What follows from the premises (a, keyword, b) and (x, p, y), in the order of Table 1. */
static void apply_rules(ref_row schema, ref_row triple, ref_rows *out)
{
    const ref_term a = schema.at[SUBJECT];
    const ref_term keyword = schema.at[PREDICATE];
    const ref_term b = schema.at[OBJECT];
    const ref_term x = triple.at[SUBJECT];
    const ref_term p = triple.at[PREDICATE];
    const ref_term y = triple.at[OBJECT];
    if (keyword == REF_SP && p == REF_SP && x == b)
        ref_add(out, (ref_row){{a, REF_SP, y}});
    if (keyword == REF_SP && p == a)
        ref_add(out, (ref_row){{x, b, y}});
    if (keyword == REF_SC && p == REF_SC && x == b)
        ref_add(out, (ref_row){{a, REF_SC, y}});
    if (keyword == REF_SC && p == REF_TYPE && y == a)
        ref_add(out, (ref_row){{x, REF_TYPE, b}});
    if (keyword == REF_DOM && p == a)
        ref_add(out, (ref_row){{x, REF_TYPE, b}});
    if (keyword == REF_RANGE && p == a)
        ref_add(out, (ref_row){{y, REF_TYPE, b}});
}

/* The rules of the full regime that have one premise. */
static void apply_full_rules(ref_row triple, ref_rows *out)
{
    const ref_term x = triple.at[SUBJECT];
    const ref_term class = triple.at[PREDICATE] == REF_TYPE ? triple.at[OBJECT] : REF_NONE;
    ref_add(out, (ref_row){{triple.at[PREDICATE], REF_TYPE, REF_PROPERTY}}); /* rdfD2 */
    ref_add(out, (ref_row){{x, REF_TYPE, REF_RESOURCE}});                    /* rdfs4a */
    ref_add(out, (ref_row){{triple.at[OBJECT], REF_TYPE, REF_RESOURCE}});    /* rdfs4b */
    if (class == REF_PROPERTY)
        ref_add(out, (ref_row){{x, REF_SP, x}}); /* rdfs6 */
    if (class == REF_CLASS) {
        ref_add(out, (ref_row){{x, REF_SC, REF_RESOURCE}}); /* rdfs8 */
        ref_add(out, (ref_row){{x, REF_SC, x}});            /* rdfs10 */
    }
    if (class == REF_MEMBERSHIP)
        ref_add(out, (ref_row){{x, REF_SP, REF_MEMBER}}); /* rdfs12 */
    if (class == REF_DATATYPE)
        ref_add(out, (ref_row){{x, REF_SC, REF_LITERAL}}); /* rdfs13 */
}

static ref_rows with_consequences(ref_rows graph, nsp_entailment entailment)
{
    ref_rows more = {.pool = graph.pool};
    ref_add_all(&more, graph);
    for (size_t i = 0; i < graph.count; i++) {
        const ref_term keyword = graph.items[i].at[PREDICATE];
        if (entailment == NSP_ENTAIL_RDFS_FULL)
            apply_full_rules(graph.items[i], &more);
        if (in_vocabulary(keyword) && keyword != REF_TYPE && ref_spend(graph.pool, graph.count))
            for (size_t j = 0; j < graph.count; j++)
                apply_rules(graph.items[i], graph.items[j], &more);
    }
    return ref_distinct(more);
}

ref_rows ref_closure(ref_rows graph, nsp_entailment entailment)
{
    graph = ref_distinct(entailment == NSP_ENTAIL_RDFS_FULL ? ref_with_axioms(graph) : graph);
    for (size_t before = 0; entailment != NSP_ENTAIL_NONE && graph.count > before;) {
        before = graph.count;
        graph = with_consequences(graph, entailment);
    }
    ref_rows legal = {.pool = graph.pool};
    for (size_t i = 0; i < graph.count; i++)
        if (!ref_is_literal(graph.items[i].at[SUBJECT]) && ref_is_iri(graph.items[i].at[PREDICATE]))
            ref_add(&legal, graph.items[i]);
    return legal;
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

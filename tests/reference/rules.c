#include "tests/reference/rules.h"

static bool in_vocabulary(ref_term term)
{
    return ref_kind_of(term) == REF_VOCABULARY;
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

static ref_rows with_consequences(ref_rows graph)
{
    ref_rows more = {.pool = graph.pool};
    ref_add_all(&more, graph);
    for (size_t i = 0; i < graph.count; i++) {
        const ref_term keyword = graph.items[i].at[PREDICATE];
        if (in_vocabulary(keyword) && keyword != REF_TYPE && ref_spend(graph.pool, graph.count))
            for (size_t j = 0; j < graph.count; j++)
                apply_rules(graph.items[i], graph.items[j], &more);
    }
    return ref_distinct(more);
}

ref_rows ref_closure(ref_rows graph)
{
    graph = ref_distinct(graph);
    for (size_t before = 0; graph.count > before;) {
        before = graph.count;
        graph = with_consequences(graph);
    }
    ref_rows legal = {.pool = graph.pool};
    for (size_t i = 0; i < graph.count; i++)
        if (!ref_is_literal(graph.items[i].at[SUBJECT]) && ref_is_iri(graph.items[i].at[PREDICATE]))
            ref_add(&legal, graph.items[i]);
    return legal;
}

bool ref_feeds_back(ref_rows graph)
{
    const ref_rows closure = ref_closure(graph);
    for (size_t i = 0; i < closure.count; i++) {
        const ref_term lower = closure.items[i].at[SUBJECT];
        const ref_term upper = closure.items[i].at[OBJECT];
        if (closure.items[i].at[PREDICATE] == REF_SP && in_vocabulary(upper) && upper != lower &&
            (lower == REF_TYPE || lower == REF_SC || lower == REF_SP))
            return true;
    }
    return false;
}

#include "tests/reference/proof.h"

#include <string.h>

#include "tests/reference/axioms.h"
#include "tests/reference/rules.h"
#include "tests/support/test.h"

/* ---- The rules ----------------------------------------------------------------------------- */

typedef enum {
    RDFS2,
    RDFS3,
    RDFS5,
    RDFS7,
    RDFS9,
    RDFS11,
    RDFD2, /* the first with one premise, and the first of the full regime alone */
    RDFS4A,
    RDFS4B,
    RDFS6,
    RDFS8,
    RDFS10,
    RDFS12,
    RDFS13,
    RULES
} rule;

static const char *const names[RULES] = {"rdfs2",  "rdfs3",  "rdfs5",  "rdfs7",  "rdfs9",
                                         "rdfs11", "rdfD2",  "rdfs4a", "rdfs4b", "rdfs6",
                                         "rdfs8",  "rdfs10", "rdfs12", "rdfs13"};

static ref_row triple_if(bool holds, ref_term s, ref_term p, ref_term o)
{
    return holds ? (ref_row){{s, p, o}} : (ref_row){0};
}

/* These two give zeroes if the rule does not apply. */

static ref_row from_two(rule r, ref_row first, ref_row second)
{
    const ref_term a = first.at[SUBJECT], word = first.at[PREDICATE], b = first.at[OBJECT];
    const ref_term x = second.at[SUBJECT], p = second.at[PREDICATE], y = second.at[OBJECT];
    switch (r) {
    case RDFS2:
        return triple_if(word == REF_DOM && p == a, x, REF_TYPE, b);
    case RDFS3:
        return triple_if(word == REF_RANGE && p == a, y, REF_TYPE, b);
    case RDFS5:
        return triple_if(word == REF_SP && p == REF_SP && x == b, a, REF_SP, y);
    case RDFS7:
        return triple_if(word == REF_SP && p == a, x, b, y);
    case RDFS9:
        return triple_if(word == REF_SC && p == REF_TYPE && y == a, x, REF_TYPE, b);
    default:
        return triple_if(word == REF_SC && p == REF_SC && x == b, a, REF_SC, y);
    }
}

static ref_row from_one(rule r, ref_row premise)
{
    const ref_term x = premise.at[SUBJECT], p = premise.at[PREDICATE], y = premise.at[OBJECT];
    const ref_term class = p == REF_TYPE ? y : REF_NONE;
    switch (r) {
    case RDFD2:
        return (ref_row){{p, REF_TYPE, REF_PROPERTY}};
    case RDFS4A:
        return (ref_row){{x, REF_TYPE, REF_RESOURCE}};
    case RDFS4B:
        return (ref_row){{y, REF_TYPE, REF_RESOURCE}};
    case RDFS6:
        return triple_if(class == REF_PROPERTY, x, REF_SP, x);
    case RDFS8:
        return triple_if(class == REF_CLASS, x, REF_SC, REF_RESOURCE);
    case RDFS10:
        return triple_if(class == REF_CLASS, x, REF_SC, x);
    case RDFS12:
        return triple_if(class == REF_MEMBERSHIP, x, REF_SP, REF_MEMBER);
    default:
        return triple_if(class == REF_DATATYPE, x, REF_SC, REF_LITERAL);
    }
}

static ref_row apply(rule r, ref_row first, ref_row second)
{
    ref_row result = r < RDFD2 ? from_two(r, first, second) : from_one(r, first);
    result.at[REF_PROOF_SIZE] = 1 + first.at[REF_PROOF_SIZE] + second.at[REF_PROOF_SIZE];
    return result;
}

static bool same_triple(ref_row a, ref_row b)
{
    a.at[REF_PROOF_SIZE] = b.at[REF_PROOF_SIZE];
    return ref_compare(&a, &b) == 0;
}

/* ---- The smallest proofs ------------------------------------------------------------------- */

static ref_rows smallest_of_each(ref_rows proved)
{
    const ref_rows sorted = ref_sorted(proved);
    ref_rows kept = {.pool = proved.pool};
    for (size_t i = 0; i < sorted.count; i++)
        if (i == 0 || !same_triple(sorted.items[i - 1], sorted.items[i]))
            ref_add(&kept, sorted.items[i]);
    return kept;
}

static void add_if_proved(ref_rows *proved, ref_row result)
{
    if (result.at[SUBJECT] != REF_NONE)
        ref_add(proved, result);
}

static ref_rows one_step_further(ref_rows proved, bool is_full)
{
    ref_rows more = ref_copy_in(proved.pool, proved);
    for (size_t i = 0; i < proved.count; i++) {
        for (rule r = RDFD2; is_full && r < RULES; r++)
            add_if_proved(&more, apply(r, proved.items[i], (ref_row){0}));
        for (size_t j = 0; ref_is_schema(proved.items[i]) && j < proved.count; j++)
            for (rule r = RDFS2; r < RDFD2; r++)
                add_if_proved(&more, apply(r, proved.items[i], proved.items[j]));
    }
    return smallest_of_each(more);
}

ref_rows ref_smallest_proofs(ref_rows graph, nsp_entailment entailment)
{
    const bool is_full = entailment == NSP_ENTAIL_RDFS_FULL;
    ref_rows proved = ref_distinct(is_full ? ref_with_axioms(graph) : graph);
    for (size_t i = 0; i < proved.count; i++)
        proved.items[i].at[REF_PROOF_SIZE] = 1;
    for (ref_rows before = {0}; !ref_equal(before, proved);) {
        before = proved;
        proved = one_step_further(proved, is_full);
    }
    return proved;
}

/* ---- Checking ------------------------------------------------------------------------------ */

enum { STEP_COLUMN, RULE_COLUMN, TRIPLE_COLUMN, PREMISE_COLUMN = TRIPLE_COLUMN + 3 };
enum { IS_USED = REF_PROOF_SIZE + 1 };

static nsp_term column(nsp_query *query, size_t number)
{
    nsp_term term;
    assert_ok(nsp_column(query, number, &term));
    return term;
}

static ref_term term_in(nsp_query *query, size_t number)
{
    const nsp_term term = column(query, number);
    return ref_from_library(&term);
}

/* Zeroes if the column is unbound. */
static ref_row take_premise(nsp_query *query, size_t which, ref_rows earlier)
{
    const ref_term number = term_in(query, PREMISE_COLUMN + which);
    if (number == REF_NONE)
        return (ref_row){0};
    assert_in_range(ref_number(number), 1, earlier.count);
    ref_row *const premise = &earlier.items[ref_number(number) - 1];
    premise->at[IS_USED] = true;
    return *premise;
}

static void check_leaf(const char *name, ref_row triple, ref_rows graph, bool is_full)
{
    if (ref_contains(graph, triple)) {
        assert_string_equal(name, "stored");
        return;
    }
    assert_true(is_full && ref_contains(ref_sorted(ref_with_axioms(graph)), triple));
    assert_string_equal(name, triple.at[OBJECT] == REF_DATATYPE ? "rdfs1" : "axiom");
}

static ref_row check_step(nsp_query *query, ref_rows earlier, ref_rows graph, bool is_full)
{
    ref_row triple = {{term_in(query, TRIPLE_COLUMN), term_in(query, TRIPLE_COLUMN + 1),
                       term_in(query, TRIPLE_COLUMN + 2)}};
    const ref_row first = take_premise(query, 0, earlier), second = take_premise(query, 1, earlier);
    const char *const name = column(query, RULE_COLUMN).value.bytes;
    assert_int_equal(term_in(query, STEP_COLUMN), ref_make(REF_INTEGER, earlier.count + 1));
    rule r = RDFS2;
    while (r < RULES && strcmp(name, names[r]) != 0)
        r++;
    assert_int_equal(first.at[SUBJECT] != REF_NONE, r < RULES);
    assert_int_equal(second.at[SUBJECT] != REF_NONE, r < RDFD2);
    if (r == RULES) {
        check_leaf(name, triple, graph, is_full);
        triple.at[REF_PROOF_SIZE] = 1;
        return triple;
    }
    const ref_row result = apply(r, first, second);
    assert_true(is_full || r < RDFD2);
    assert_true(same_triple(result, triple));
    return result;
}

ref_row ref_check_proof(nsp_query *query, ref_rows graph, nsp_entailment entailment)
{
    ref_pool pool = {0};
    ref_rows steps = {.pool = graph.pool = &pool};
    while (nsp_step(query) == NSP_ROW)
        ref_add(&steps, check_step(query, steps, graph, entailment == NSP_ENTAIL_RDFS_FULL));
    assert_int_equal(nsp_step(query), NSP_DONE);
    for (size_t i = 0; i + 1 < steps.count; i++)
        assert_true(steps.items[i].at[IS_USED]);
    assert_int_equal(ref_distinct(steps).count, steps.count);
    assert_false(pool.undecided);
    const ref_row last = steps.count > 0 ? steps.items[steps.count - 1] : (ref_row){0};
    ref_pool_free(&pool);
    return last;
}

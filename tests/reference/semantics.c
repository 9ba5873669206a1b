#include "tests/reference/semantics.h"

#include "tests/reference/rules.h"

ref_meaning ref_settled(ref_meaning meaning)
{
    const bool is_plain = meaning.entailment == NSP_ENTAIL_NONE &&
                          meaning.semantics == NSP_SEMANTICS_DEFAULT && meaning.cut == NSP_CUT_NONE;
    if (!is_plain && meaning.entailment == NSP_ENTAIL_NONE)
        meaning.entailment = NSP_ENTAIL_RDFS;
    if (!is_plain && meaning.semantics == NSP_SEMANTICS_DEFAULT)
        meaning.semantics =
            meaning.cut == NSP_CUT_NONE ? NSP_SEMANTICS_STORED : NSP_SEMANTICS_KEEP_EFFECTS;
    return meaning;
}

static bool may_refuse(nsp_semantics semantics)
{
    return semantics == NSP_SEMANTICS_CONSERVATIVE || semantics == NSP_SEMANTICS_AGGRESSIVE;
}

ref_rows ref_mat(nsp_semantics semantics, ref_rows graph)
{
    return may_refuse(semantics) ? ref_eight_rule_closure(graph)
                                 : ref_closure(graph, NSP_ENTAIL_RDFS);
}

/* ---- What goes with a deleted triple ------------------------------------------------------- */

/* Whether `lower link* upper` holds. */
static bool reaches(ref_rows closure, ref_term lower, ref_term link, ref_term upper)
{
    return lower == upper || ref_contains(closure, (ref_row){{lower, link, upper}});
}

/* Definition 14: the matches of `A link ?x . ?x link* B`, or of `A link* ?x . ?x link B`. */
static void add_cut(nsp_cut cut, ref_row deleted, ref_rows closure, ref_rows *out)
{
    const ref_term a = deleted.at[SUBJECT];
    const ref_term link = deleted.at[PREDICATE];
    const ref_term b = deleted.at[OBJECT];
    for (size_t i = 0; i < closure.count; i++) {
        const ref_term *const at = closure.items[i].at;
        if (at[PREDICATE] == link &&
            (cut == NSP_CUT_OUT ? at[SUBJECT] == a && reaches(closure, at[OBJECT], link, b)
                                : at[OBJECT] == b && reaches(closure, a, link, at[SUBJECT])))
            ref_add(out, closure.items[i]);
    }
}

static ref_rows after_cut(nsp_cut cut, ref_rows deleted, ref_rows stored)
{
    if (cut == NSP_CUT_NONE)
        return deleted;
    const ref_rows closure = ref_closure(stored, NSP_ENTAIL_RDFS);
    ref_rows replaced = {.pool = deleted.pool};
    for (size_t i = 0; i < deleted.count; i++)
        if (deleted.items[i].at[PREDICATE] == REF_SC || deleted.items[i].at[PREDICATE] == REF_SP)
            add_cut(cut, deleted.items[i], closure, &replaced);
        else
            ref_add(&replaced, deleted.items[i]);
    return ref_distinct(replaced);
}

/* Definition 9: each triple of the closure that gives a deleted one with the schema alone. */
static ref_rows causes_of(ref_rows deleted, ref_rows stored)
{
    const ref_rows closure = ref_generalised_closure(stored);
    ref_rows causes = {.pool = deleted.pool};
    for (size_t i = 0; i < closure.count && deleted.count > 0; i++) {
        const ref_rows effects = ref_effects(ref_single(causes.pool, closure.items[i]), closure);
        if (ref_intersection(deleted, effects).count > 0)
            ref_add(&causes, closure.items[i]);
    }
    return causes;
}

/* Section 5.3 of Chirkova and Fletcher: back along the two rules that have one premise. */
static ref_rows unchase(ref_rows deleted)
{
    ref_rows sources = {.pool = deleted.pool};
    for (size_t i = 0; i < deleted.count; i++) {
        const ref_term *const at = deleted.items[i].at;
        if (at[SUBJECT] == at[OBJECT] && at[PREDICATE] == REF_SC)
            ref_add(&sources, (ref_row){{at[SUBJECT], REF_TYPE, REF_CLASS}});
        if (at[SUBJECT] == at[OBJECT] && at[PREDICATE] == REF_SP)
            ref_add(&sources, (ref_row){{at[SUBJECT], REF_TYPE, REF_PROPERTY}});
    }
    return ref_union(deleted, sources);
}

static ref_rows taken_away(nsp_semantics semantics, ref_rows deleted, ref_rows stored)
{
    if (semantics == NSP_SEMANTICS_EFFECTS)
        return ref_effects(deleted, ref_generalised_closure(stored));
    if (semantics == NSP_SEMANTICS_CAUSES || semantics == NSP_SEMANTICS_REDUCED_CAUSES)
        return causes_of(deleted, stored);
    return may_refuse(semantics) ? unchase(deleted) : deleted;
}

/* ---- The definitions ----------------------------------------------------------------------- */

static bool has_vocabulary_as_data(ref_rows graph)
{
    for (size_t i = 0; i < graph.count; i++)
        if (graph.items[i].at[SUBJECT] <= REF_RANGE || graph.items[i].at[OBJECT] <= REF_RANGE)
            return true;
    return false;
}

/* Definition 7, before the insertion: T + (A - mat(T + Ad)). */
static ref_rows without_effects(ref_rows closure, ref_rows deleted)
{
    const ref_rows tbox = ref_schema_of(closure);
    return ref_union(tbox,
                     ref_without(closure, ref_closure(ref_union(tbox, deleted), NSP_ENTAIL_RDFS)));
}

static ref_storage storage_of(nsp_semantics semantics)
{
    switch (semantics) {
    case NSP_SEMANTICS_KEEP_EFFECTS:
    case NSP_SEMANTICS_CAUSES:
    case NSP_SEMANTICS_CONSERVATIVE:
        return REF_WITH_WHAT_WOULD_BE_LOST;
    case NSP_SEMANTICS_REDUCED:
    case NSP_SEMANTICS_REDUCED_CAUSES:
        return REF_WITHOUT_THE_REDUNDANT;
    default:
        return REF_EXACTLY;
    }
}

ref_outcome ref_update(ref_meaning meaning, ref_rows stored, ref_rows deleted, ref_rows inserted)
{
    const nsp_semantics semantics = meaning.semantics;
    ref_outcome outcome = {.deleted = after_cut(meaning.cut, deleted, stored),
                           .refused.pool = stored.pool,
                           .storage = storage_of(semantics)};
    const ref_rows gone = taken_away(semantics, outcome.deleted, stored);
    ref_rows rest = ref_without(stored, gone);
    outcome.kept = ref_union(rest, inserted);
    if (outcome.storage == REF_WITH_WHAT_WOULD_BE_LOST)
        rest = ref_without(ref_mat(semantics, stored), gone);
    if (semantics == NSP_SEMANTICS_EFFECTS && ref_schema_of(deleted).count == 0 &&
        !has_vocabulary_as_data(stored))
        rest = without_effects(ref_mat(semantics, stored), deleted);
    if (may_refuse(semantics))
        outcome.refused = ref_intersection(outcome.deleted, ref_mat(semantics, rest));
    outcome.closure = ref_mat(semantics, ref_union(rest, inserted));
    return outcome;
}

#include "tests/reference/conformance.h"

#include "tests/reference/dataset.h"
#include "tests/reference/operations.h"
#include "tests/reference/refusal.h"
#include "tests/reference/rules.h"

typedef struct {
    const ref_operation *operation;
    ref_meaning meaning;
    ref_demand demand;
    const ref_observation *seen;
} trial;

/* One graph's part in it. */
typedef struct {
    ref_rows before, deleted, inserted, after;
    ref_outcome outcome;
    bool is_addressed;
} part;

/* ---- The stored triples -------------------------------------------------------------------- */

/* Those of `suspects` that the rest of `graph` entails. */
static ref_rows redundant_among(ref_rows suspects, ref_rows graph, nsp_semantics semantics)
{
    ref_rows redundant = {.pool = graph.pool};
    for (size_t i = 0; i < suspects.count; i++) {
        const ref_rows others = ref_without(graph, ref_single(graph.pool, suspects.items[i]));
        if (ref_contains(ref_mat(semantics, others), suspects.items[i]))
            ref_add(&redundant, suspects.items[i]);
    }
    return redundant;
}

/* With a cyclic hierarchy, several graphs are reduced and have the same closure. Any will do. */
static ref_fault judge_reduced(const part *p, nsp_semantics semantics)
{
    const ref_rows schema = ref_schema_of(p->outcome.kept);
    REF_CHECK(ref_fault_if_any(ref_without(p->after, p->outcome.kept), "stored for no reason"));
    REF_CHECK(ref_fault_if_any(ref_without(schema, p->after), "a schema triple was reduced"));
    return ref_fault_if_any(redundant_among(ref_without(p->after, schema), p->after, semantics),
                            "a redundant instance triple is left");
}

static ref_fault judge_stored(const part *p, nsp_semantics semantics)
{
    const ref_outcome *const outcome = &p->outcome;
    if (!p->is_addressed)
        return ref_fault_if_unequal(p->after, p->before, "a graph that is not addressed changed");
    const ref_rows closure = ref_mat(semantics, p->after);
    REF_CHECK(ref_fault_if_any(ref_without(outcome->closure, closure), "the closure lacks"));
    REF_CHECK(ref_fault_if_any(ref_without(closure, outcome->closure), "the closure has too much"));
    if (outcome->storage == REF_WITHOUT_THE_REDUNDANT)
        return judge_reduced(p, semantics);
    const ref_rows more = ref_without(p->after, outcome->kept);
    REF_CHECK(ref_fault_if_any(ref_without(outcome->kept, p->after), "no longer stored"));
    if (outcome->storage == REF_EXACTLY)
        return ref_fault_if_any(more, "stored for no reason");
    return ref_fault_if_any(redundant_among(more, p->after, semantics),
                            "stored, though it would not be lost");
}

/* ---- Warnings ------------------------------------------------------------------------------ */

/* There is a choice for a triple that a cut has added or taken away, and for one that only the
 * eight rules give. */
static void expect_warnings(const trial *t, const part *p, ref_rows *needed, ref_rows *allowed)
{
    if (t->meaning.semantics == NSP_SEMANTICS_DEFAULT || p->deleted.count == 0)
        return;
    const ref_rows entailed = ref_closure(p->after, t->meaning.entailment);
    const ref_rows surely =
        ref_without(ref_intersection(p->deleted, p->outcome.deleted), p->inserted);
    const ref_rows perhaps = ref_without(ref_union(p->deleted, p->outcome.deleted), p->inserted);
    *needed = ref_union(*needed, ref_intersection(surely, entailed));
    *allowed =
        ref_union(*allowed, ref_intersection(perhaps, ref_union(entailed, p->outcome.closure)));
}

static ref_fault judge_warnings(const trial *t, const part *parts, size_t count)
{
    const ref_rows warned = t->seen->warned;
    ref_rows needed = {.pool = warned.pool};
    ref_rows allowed = needed;
    for (size_t i = 0; i < count; i++)
        expect_warnings(t, &parts[i], &needed, &allowed);
    REF_CHECK(ref_fault_if_any(ref_without(warned, allowed), "a warning for what is not entailed"));
    return warned.count >= REF_A_FEW
               ? (ref_fault){0}
               : ref_fault_if_any(ref_without(needed, warned), "still entailed, and no warning");
}

/* ---- Operations ---------------------------------------------------------------------------- */

static bool writes_to(ref_rows template, ref_term default_graph, ref_term graph)
{
    for (size_t i = 0; i < template.count; i++) {
        const ref_term written = template.items[i].at[GRAPH];
        if ((written == REF_NONE ? default_graph : written) == graph)
            return true;
    }
    return false;
}

/* By Definition 6, a graph is reduced even where WHERE has no solution. */
static bool addresses(const trial *t, ref_term graph)
{
    const ref_operation *const operation = t->operation;
    if (operation->verb >= REF_ADD_GRAPH)
        return t->demand.has_transferred && operation->graph == graph;
    return writes_to(operation->deleted, operation->graph, graph) ||
           writes_to(operation->inserted, operation->graph, graph);
}

static part part_of(const trial *t, ref_term graph)
{
    part p = {.before = ref_triples_in(t->demand.dataset, graph),
              .deleted = ref_triples_in(t->demand.deleted, graph),
              .inserted = ref_triples_in(t->demand.inserted, graph),
              .after = ref_triples_in(t->seen->dataset, graph)};
    p.is_addressed = p.deleted.count + p.inserted.count > 0 || addresses(t, graph);
    if (p.is_addressed)
        p.outcome = ref_update(t->meaning, p.before, p.deleted, p.inserted);
    return p;
}

/* The message does not say which graph is at fault, so one that fits it will do. */
static ref_fault judge_refusal(const trial *t, const part *parts, size_t count)
{
    ref_fault fault = {.what = "refused for no reason"};
    for (size_t i = 0; i < count && fault.what; i++)
        if (parts[i].outcome.refused.count > 0)
            fault = ref_judge_choices(parts[i].before, parts[i].outcome.refused, t->seen);
    return fault;
}

static ref_fault judge_names(const trial *t)
{
    const ref_rows default_graph = ref_single(t->seen->dataset.pool, (ref_row){0});
    const ref_rows expected = ref_graph_names(ref_union(t->demand.dataset, t->demand.inserted));
    return ref_fault_if(!ref_equal(ref_union(ref_graph_names(t->seen->dataset), default_graph),
                                   ref_union(expected, default_graph)),
                        "other named graphs exist");
}

static ref_fault judge_parts(const trial *t, const part *parts, size_t count)
{
    if (t->seen->status == NSP_ERR_REFUSED)
        return judge_refusal(t, parts, count);
    REF_CHECK(ref_fault_if(t->seen->status != NSP_OK, "an error for no reason"));
    for (size_t i = 0; i < count; i++)
        REF_CHECK(ref_fault_if_any(parts[i].outcome.refused, "not refused"));
    for (size_t i = 0; i < count; i++)
        REF_CHECK(judge_stored(&parts[i], t->meaning.semantics));
    REF_CHECK(judge_names(t));
    return judge_warnings(t, parts, count);
}

ref_fault ref_judge_operation(ref_rows before, const ref_operation *operation, ref_meaning meaning,
                              const ref_observation *seen)
{
    trial t = {.operation = operation, .meaning = ref_settled(meaning), .seen = seen};
    t.demand = ref_demand_of(before, operation, t.meaning.entailment);
    if (t.demand.fails)
        return ref_fault_if(seen->status != NSP_ERR_NOT_FOUND && seen->status != NSP_ERR_EXISTS,
                            "no error for a graph that is missing, or there already");
    const ref_rows names =
        ref_graph_names(ref_union(ref_union(t.demand.dataset, seen->dataset),
                                  ref_union(t.demand.deleted, t.demand.inserted)));
    part *const parts = ref_allocate(before.pool, names.count * sizeof *parts);
    for (size_t i = 0; i < names.count; i++)
        parts[i] = part_of(&t, names.items[i].at[0]);
    return judge_parts(&t, parts, names.count);
}

#include "relational/normal/normal_form.h"

#include "base/sort.h"
#include "relational/normal/candidate.h"

typedef struct {
    nsp_tbox *tbox;
    nsp_chase chase; /* the algorithm's graph I */
    nsp_candidate candidate;
    NSP_VECTOR(nsp_sketch_edge) edges; /* between leaders, sorted, without repeats */
    NSP_VECTOR(nsp_sharing) sharings;  /* sorted by the two nodes */
} checker;

/* ---- Pairs of nodes that a local id could merge -------------------------------------------- */

static bool leave_alike(nsp_sketch_edge a, nsp_sketch_edge b)
{
    return a.from == b.from && a.role == b.role;
}

static nsp_status list_edges(checker *c)
{
    nsp_sketch *const sketch = &c->chase.sketch;
    c->edges.count = 0;
    for (size_t i = 0; i < sketch->edges.count; i++) {
        const nsp_sketch_edge edge = sketch->edges.items[i];
        NSP_TRY(NSP_PUSH(c->tbox->task->heap, &c->edges,
                         (nsp_sketch_edge){nsp_sketch_leader(sketch, edge.from), edge.role,
                                           nsp_sketch_leader(sketch, edge.to)}));
    }
    NSP_TRY(NSP_SORT_VECTOR(c->tbox->task, &c->edges, 0, 3));
    nsp_sketch_edge *const edges = c->edges.items;
    size_t kept = 0;
    for (size_t i = 0; i < c->edges.count; i++)
        if (kept == 0 || !leave_alike(edges[kept - 1], edges[i]) ||
            edges[kept - 1].to != edges[i].to)
            edges[kept++] = edges[i];
    c->edges.count = kept;
    return NSP_OK;
}

static nsp_status list_sharings(checker *c)
{
    nsp_task *const task = c->tbox->task;
    NSP_TRY(list_edges(c));
    const nsp_sketch_edge *const edges = c->edges.items;
    c->sharings.count = 0;
    for (size_t i = 0; i < c->edges.count; i++) {
        for (size_t j = i + 1; j < c->edges.count && leave_alike(edges[i], edges[j]); j++) {
            const nsp_sharing sharing = {edges[i].to, edges[j].to,
                                         nsp_symbol_inverse(edges[i].role), edges[i].from};
            NSP_TRY(NSP_PUSH(task->heap, &c->sharings, sharing));
            NSP_TRY(nsp_task_spend(task, 1));
        }
    }
    return NSP_SORT_VECTOR(task, &c->sharings, 0, 3);
}

/* How many sharings, from the one at `begin`, are of the same two nodes. */
static size_t count_of_pair(const checker *c, size_t begin)
{
    const nsp_sharing *const sharings = c->sharings.items;
    size_t end = begin;
    while (end < c->sharings.count && sharings[end].first == sharings[begin].first &&
           sharings[end].second == sharings[begin].second)
        end++;
    return end - begin;
}

/* ---- The algorithm ------------------------------------------------------------------------- */

/* Lines 7 to 12. */
static nsp_status adopt_candidate(checker *c, const nsp_constraint *source, bool *follows)
{
    nsp_rule rule;
    NSP_TRY(nsp_candidate_finish(&c->candidate, &c->tbox->arena, &rule));
    rule.source = source;
    rule.is_found = true;
    NSP_TRY(nsp_tbox_add_rule(c->tbox, rule));
    return nsp_chase_resume(&c->chase, c->tbox->rules.count - 1, follows);
}

/* Line 6, for each pair in turn. A merge leaves the list true; what it adds is for the next pass.
 */
static nsp_status try_pairs(checker *c, const nsp_constraint *source, bool *has_merged,
                            bool *follows)
{
    nsp_sketch *const sketch = &c->chase.sketch;
    NSP_TRY(list_sharings(c));
    *has_merged = false;
    for (size_t i = 0, count = 0; i < c->sharings.count && !*follows; i += count) {
        const nsp_sharing *const pair = &c->sharings.items[i];
        count = count_of_pair(c, i);
        bool is_entailed = false;
        if (nsp_sketch_leader(sketch, pair->first) != nsp_sketch_leader(sketch, pair->second))
            NSP_TRY(nsp_candidate_try(&c->candidate, sketch, pair, count, &is_entailed));
        if (is_entailed)
            NSP_TRY(adopt_candidate(c, source, follows));
        *has_merged |= is_entailed;
    }
    return NSP_OK;
}

/* Whether the rule follows from the local ids that the TBox entails. Those that it has already go
 * first, as they need no proof. */
static nsp_status localise(checker *c, nsp_rule rule, bool *follows)
{
    NSP_TRY(nsp_chase_prove(&c->chase, &rule, NSP_BY_LOCAL_RULES, follows));
    for (bool has_merged = true; has_merged && !*follows;)
        NSP_TRY(try_pairs(c, rule.source, &has_merged, follows));
    return NSP_OK;
}

nsp_status nsp_find_redundancy(nsp_tbox *tbox, nsp_id_vector *culprits)
{
    checker c = {.tbox = tbox,
                 .chase.sketch.tbox = tbox,
                 .candidate = {.trial.sketch.tbox = tbox, .arena.heap = tbox->task->heap}};
    nsp_status status = NSP_OK;
    for (uint32_t i = 0; status == NSP_OK && i < tbox->rules.count; i++) {
        bool follows = tbox->rules.items[i].is_local;
        if (!follows)
            status = localise(&c, tbox->rules.items[i], &follows);
        if (status == NSP_OK && !follows)
            status = NSP_PUSH(tbox->task->heap, culprits, i);
    }
    nsp_chase_free(&c.chase);
    nsp_candidate_free(&c.candidate);
    NSP_VECTOR_FREE(&c.edges);
    NSP_VECTOR_FREE(&c.sharings);
    return status;
}

nsp_status nsp_drop_repeats(nsp_tbox *tbox)
{
    nsp_chase chase = {.sketch.tbox = tbox};
    nsp_status status = NSP_OK;
    for (size_t i = tbox->rules.count; status == NSP_OK && i > 0; i--) {
        nsp_rule *const rule = &tbox->rules.items[i - 1];
        if (!rule->is_local || !rule->source)
            continue;
        bool follows = false;
        rule->is_dropped = true;
        status = nsp_chase_prove(&chase, rule, NSP_BY_SHOWN_RULES, &follows);
        rule->is_dropped = follows;
    }
    nsp_chase_free(&chase);
    return status;
}

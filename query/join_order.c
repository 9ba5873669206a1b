/* From each part that can come first, the cheapest next part is added until all are in; the
 * cheapest whole wins. Joins are taken to be independent, and the smaller set of values to lie
 * within the larger. */
#include "query/join_order.h"

#include <math.h>

#include "query/equation.h"
#include "query/estimate.h"

enum {
    FEW_PARTS = 24, /* with more, only the best first part is tried */
    HORIZON = 512,  /* the parts that are weighed for each place, which bounds the time */
    HASHED_ROW_COST = 4,
    TABLE_BIAS = 2, /* a table is filled even if few rows turn out to be wanted */
    ROWS_PER_FILTERED_ROW = 3
};

typedef struct {
    double rows;
    double by_lookups, by_table; /* the costs */
    bool is_equated;
    nsp_equation equation;
} outcome;

static double cost_by_table(const nsp_estimate *estimate, double rows)
{
    return estimate->cost + HASHED_ROW_COST * (estimate->rows + rows);
}

/* `domains` has the distinct terms of each bound variable; if NULL, `bound` just says which are. */
static outcome weigh(const nsp_op *op, double rows, const double *domains, nsp_set bound)
{
    const nsp_estimate *const estimate = op->estimate;
    double share = 1; /* of the operation's work that one row causes */
    double fan_out = estimate->rows;
    double lookups = 1;
    for (size_t i = 0; i < estimate->variables.count; i++) {
        const nsp_var variable = estimate->variables.items[i];
        const double domain = domains ? domains[variable] : nsp_bit_test(bound, variable);
        if (domain > 0) {
            share /= estimate->distinct[i];
            fan_out /= fmax(estimate->distinct[i], domain);
        } else if (op->kind == NSP_OP_GRAPH && variable == op->graph_name.variable) {
            lookups = estimate->distinct[i];
        }
    }
    if (nsp_op_is_barrier(op))
        fan_out = op->kind == NSP_OP_OPTIONAL ? fmax(fan_out, 1) : 1;

    outcome result = {.rows = fmin(rows * fan_out, NSP_MOST_ROWS)};
    result.by_lookups = rows * (lookups * estimate->lookup + share * estimate->cost);
    result.by_table = cost_by_table(estimate, rows);
    if (estimate->is_memoised && share < 1)
        result.by_lookups = fmin(result.by_lookups, estimate->lookup + estimate->cost + rows);
    if (op->kind == NSP_OP_MATCH)
        result.by_table = INFINITY;
    if (op->kind == NSP_OP_VALUES || nsp_op_is_self_contained(op))
        result.by_lookups = rows > 1 ? INFINITY : estimate->cost;
    return result;
}

static double cost_of(outcome result)
{
    return fmin(fmin(result.by_lookups, result.by_table), NSP_MOST_ROWS) + result.rows;
}

nsp_status nsp_prefers_table(const nsp_site *site, nsp_op *op, bool *prefers)
{
    NSP_TRY(nsp_estimate_op(site->execution, site->graph, op));
    const outcome result = weigh(op, site->rows, NULL, site->maybe);
    *prefers = TABLE_BIAS * result.by_table < result.by_lookups;
    return NSP_OK;
}

nsp_status nsp_order_as_written(nsp_execution *execution, nsp_op *group, nsp_join_order *order)
{
    *order = (nsp_join_order){
        .steps = NSP_ARENA_NEW(&execution->arena, nsp_join_step, group->part_count)};
    if (!order->steps)
        return NSP_ERR_NO_MEMORY;
    for (size_t i = 0; i < group->part_count; i++)
        if (group->parts[i].kind != NSP_OP_FILTER)
            order->steps[order->count++] = (nsp_join_step){.op = &group->parts[i], .rows = -1};
    return NSP_OK;
}

/* ---- The search ---------------------------------------------------------------------------- */

typedef struct {
    nsp_op *op;
    size_t needs; /* how many parts from the text's start must have been placed before it */
    nsp_set certain_before;
    double selectivity; /* of the filters that need no other part */
    bool placed;
} candidate;

typedef struct {
    const nsp_site *site;
    const nsp_op *group;
    nsp_equations equations;
    candidate *candidates;
    size_t count;
    size_t placed_prefix; /* the parts before it are all placed */
    double *domains;
    nsp_word *certain;
    nsp_join_order trial;
} orderer;

/* A join may go before a barrier if it binds nothing that would change what the barrier sees. */
static nsp_status find_constraints(const orderer *o)
{
    const nsp_op *const group = o->group;
    nsp_sets *const sets = o->site->execution->sets;
    nsp_set certain = o->site->substituted;
    for (size_t i = 0; i < o->count; i++) {
        candidate *const c = &o->candidates[i];
        c->certain_before = certain;
        certain = nsp_set_union(sets, certain, c->op->certain);
        for (c->needs = i; c->needs > 0 && !nsp_op_is_barrier(c->op); c->needs--) {
            const candidate *const earlier = &o->candidates[c->needs - 1];
            if (nsp_op_is_barrier(earlier->op) &&
                (earlier->op->is_volatile ||
                 !nsp_sets_overlap_only_in(sets, c->op->scope, earlier->op->mentions,
                                           earlier->certain_before)))
                break;
        }
        NSP_TRY(nsp_task_spend(o->site->execution->task, i - c->needs));
        c->selectivity = 1;
        for (size_t f = 0; f < group->part_count && o->count <= FEW_PARTS; f++) {
            const nsp_op *const filter = &group->parts[f];
            if (filter->kind == NSP_OP_FILTER &&
                nsp_sets_overlap_only_in(sets, filter->mentions, group->scope, c->op->certain))
                c->selectivity = 1.0 / ROWS_PER_FILTERED_ROW;
        }
    }
    return NSP_OK;
}

static bool can_hash_on(const orderer *o, const nsp_op *op, const nsp_oriented_equation *e)
{
    bool can = true;
    for (size_t i = 0; i < e->outer.count; i++)
        can &= e->equation.outer->kind == NSP_EXPR_VARIABLE
                   ? o->domains[e->outer.items[i]] > 0
                   : nsp_bit_test(o->certain, e->outer.items[i]);
    for (size_t i = 0; i < e->inner.count; i++)
        can &= o->domains[e->inner.items[i]] == 0 && nsp_bit_test(op->certain, e->inner.items[i]);
    return can;
}

/* An equation between what is bound and what `op` is about to bind, or NULL. */
static const nsp_oriented_equation *find_equation(const orderer *o, const nsp_op *op)
{
    for (size_t i = 0; i < o->equations.count && !nsp_op_is_barrier(op); i++)
        if (can_hash_on(o, op, &o->equations.items[i]) &&
            !nsp_sets_overlap(o->site->execution->sets, op->mentions, o->site->substituted))
            return &o->equations.items[i];
    return NULL;
}

static outcome weigh_candidate(const orderer *o, const candidate *c)
{
    outcome result = weigh(c->op, o->trial.rows, o->domains, NULL);
    result.rows *= c->selectivity;
    const nsp_oriented_equation *const e = find_equation(o, c->op);
    if (e) {
        const nsp_estimate *const estimate = c->op->estimate;
        result.equation = e->equation;
        result.rows /=
            fmax(o->domains[e->outer.items[0]], *nsp_distinct_of(estimate, e->inner.items[0]));
        const double by_table = cost_by_table(estimate, o->trial.rows);
        result.is_equated = TABLE_BIAS * by_table < result.by_lookups;
        result.by_table = fmin(result.by_table, by_table);
    }
    return result;
}

static void place(orderer *o, candidate *c)
{
    const outcome result = weigh_candidate(o, c);
    const nsp_estimate *const estimate = c->op->estimate;
    c->placed = true;
    nsp_set_add_all(o->site->execution->sets, o->certain, c->op->certain);
    while (o->placed_prefix < o->count && o->candidates[o->placed_prefix].placed)
        o->placed_prefix++;
    o->trial.cost += cost_of(result);
    /* That less than a row is expected is no reason to plan the rest as if it were free. */
    o->trial.rows = fmax(result.rows, 1);
    o->trial.steps[o->trial.count++] =
        (nsp_join_step){c->op, result.rows, c->selectivity, result.is_equated, result.equation};
    for (size_t i = 0; c->op->kind != NSP_OP_MINUS && i < estimate->variables.count; i++) {
        double *const domain = &o->domains[estimate->variables.items[i]];
        *domain = *domain > 0 ? fmin(*domain, estimate->distinct[i]) : estimate->distinct[i];
    }
}

static candidate *cheapest(const orderer *o)
{
    const size_t placed_prefix = o->placed_prefix;
    candidate *best = &o->candidates[placed_prefix];
    double best_cost = INFINITY;
    for (size_t i = placed_prefix; i < nsp_min(o->count, o->trial.count + HORIZON); i++) {
        candidate *const c = &o->candidates[i];
        if (c->placed || c->needs > placed_prefix)
            continue;
        const double cost = cost_of(weigh_candidate(o, c));
        if (cost < best_cost) {
            best = c;
            best_cost = cost;
        }
    }
    return best;
}

/* `first` may be NULL. */
static nsp_status try_order(orderer *o, candidate *first)
{
    nsp_execution *const execution = o->site->execution;
    for (size_t variable = 0; variable < execution->sets->variable_count; variable++)
        o->domains[variable] = nsp_bit_test(o->site->maybe, variable);
    for (size_t i = 0; i < o->count; i++)
        o->candidates[i].placed = false;
    o->placed_prefix = 0;
    memcpy(o->certain, o->site->certain, execution->sets->words * sizeof *o->certain);
    o->trial = (nsp_join_order){.steps = o->trial.steps, .rows = o->site->rows};
    if (first)
        place(o, first);
    while (o->trial.count < o->count) {
        place(o, cheapest(o));
        NSP_TRY(nsp_task_spend(execution->task, HORIZON));
    }
    return NSP_OK;
}

static nsp_status search(orderer *o, nsp_join_order *best)
{
    NSP_TRY(try_order(o, NULL));
    for (size_t next = 0;; next++) {
        if (next == 0 || o->trial.cost < best->cost) {
            const nsp_join_order beaten = *best;
            *best = o->trial;
            o->trial = beaten;
        }
        while (next < o->count && o->candidates[next].needs > 0)
            next++;
        if (next >= o->count || o->count > FEW_PARTS)
            return NSP_OK;
        NSP_TRY(try_order(o, &o->candidates[next]));
    }
}

nsp_status nsp_order_joins(const nsp_site *site, nsp_op *group, nsp_join_order *order)
{
    nsp_execution *const execution = site->execution;
    for (size_t i = 0; i < group->part_count; i++)
        NSP_TRY(nsp_estimate_op(execution, site->graph, &group->parts[i]));
    orderer o = {.site = site, .group = group};
    NSP_TRY(nsp_order_as_written(execution, group, order));
    NSP_TRY(nsp_order_as_written(execution, group, &o.trial));
    o.count = order->count;
    o.candidates = NSP_ARENA_NEW(&execution->arena, candidate, o.count);
    if (!o.candidates)
        return NSP_ERR_NO_MEMORY;
    for (size_t i = 0; i < o.count; i++)
        o.candidates[i].op = order->steps[i].op;
    NSP_TRY(find_constraints(&o));
    o.certain = nsp_set_copy(execution->sets, site->certain);
    NSP_TRY(nsp_find_equations(site, group, &o.equations));

    o.domains =
        nsp_allocate(execution->task->heap, execution->sets->variable_count, sizeof(double));
    const nsp_status status = o.domains ? search(&o, order) : NSP_ERR_NO_MEMORY;
    nsp_release(o.domains);
    return status;
}

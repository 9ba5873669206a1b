#include "query/witnesses.h"

#include "eval/starts.h"
#include "rdfs/jumps.h"
#include "rdfs/translate.h"

struct nsp_witnesses {
    nsp_run *run;
    nsp_evaluator *evaluator;
    nsp_witness_search *search;
    nsp_slot start, end; /* of the searches; the start is a constant */

    /* With neither end known: */
    nsp_starts starts;
    size_t runs_taken;
    nsp_ids waiting; /* of the last run that was taken */
    nsp_marks started;
    nsp_ids outsiders;

    nsp_witnessed_row latest;
    nsp_triple_vector triples; /* of its witness; empty until they are asked for */
};

static void release(void *object)
{
    nsp_witnesses *const self = object;
    nsp_starts_free(&self->starts);
    nsp_marks_release(self->evaluator->marks, &self->started);
    NSP_VECTOR_FREE(&self->triples);
}

/* ---- Starting ------------------------------------------------------------------------------ */

static const nsp_triple_pattern *pattern_of(const nsp_tree *tree)
{
    return tree->select.where.parts[0].triple;
}

static bool has_no_known_end(const nsp_triple_pattern *pattern, nsp_vars given)
{
    return given.count == 0 && pattern->subject.variable != NSP_NO_VAR &&
           pattern->object.variable != NSP_NO_VAR;
}

nsp_vars nsp_witnesses_given(const nsp_tree *tree, nsp_vars given)
{
    const nsp_triple_pattern *const pattern = pattern_of(tree);
    return has_no_known_end(pattern, given) ? (nsp_vars){&pattern->subject.variable, 1} : given;
}

/* The end as a constant, if it is written or given. */
static nsp_status slot_of_end(nsp_execution *execution, nsp_vars given, const nsp_node *end,
                              nsp_slot *slot)
{
    NSP_TRY(nsp_slot_of(&execution->terms, end, slot));
    for (size_t i = 0; i < given.count; i++)
        if (given.items[i] == end->variable)
            *slot = (nsp_slot){NSP_NO_VAR, execution->algebra.given[i]};
    return NSP_OK;
}

static nsp_status translate(nsp_view *view, nsp_terms *terms, const nsp_triple_pattern *pattern,
                            nsp_route *route)
{
    if (pattern->path)
        return nsp_translate_path(view, terms, pattern->path, route);
    nsp_id predicate = NSP_NO_ID;
    NSP_TRY(nsp_terms_intern(terms, &pattern->predicate.term, &predicate));
    return nsp_translate_predicate(view, predicate, route);
}

/* The next term that may start a match, or NSP_NO_ID. */
static nsp_status next_start(nsp_witnesses *self, nsp_id *start)
{
    const nsp_runs *const runs = &self->starts.runs;
    while (self->waiting.count > 0 || self->runs_taken < runs->count) {
        if (self->waiting.count == 0)
            self->waiting = runs->items[self->runs_taken++];
        const nsp_ids candidate = nsp_ids_take(&self->waiting, 1);
        const size_t known = self->started.count;
        NSP_TRY(nsp_evaluator_spend(self->evaluator, 1));
        NSP_TRY(nsp_marks_add(self->evaluator->marks, &self->started, candidate));
        *start = self->started.count > known ? self->started.items[known] : NSP_NO_ID;
        if (*start != NSP_NO_ID)
            return NSP_OK;
    }
    *start = self->outsiders.count > 0 ? nsp_ids_take(&self->outsiders, 1).items[0] : NSP_NO_ID;
    return NSP_OK;
}

/* Runs the plan from the next start. If there is none, `start` has no constant. */
static nsp_status run_next_start(nsp_witnesses *self)
{
    NSP_TRY(next_start(self, &self->start.constant));
    return self->start.constant != NSP_NO_ID ? nsp_run_again(self->run, &self->start.constant)
                                             : NSP_OK;
}

nsp_status nsp_witnesses_start(nsp_run *run, nsp_vars given, const nsp_term *terms,
                               nsp_witnesses **witnesses)
{
    nsp_execution *const execution = &run->execution;
    const nsp_triple_pattern *const pattern = pattern_of(execution->tree);
    const bool enumerates = has_no_known_end(pattern, given);
    nsp_view *view = NULL;
    nsp_route route;
    NSP_TRY(nsp_active_graph_view(execution->graphs.items[0], &view));
    view->remembers = true;
    NSP_TRY(translate(view, &execution->terms, pattern, &route));
    NSP_TRY(nsp_run_start(run, enumerates ? &(nsp_term){0} : terms));

    nsp_evaluator *const evaluator = &view->evaluator;
    nsp_witnesses *const made = nsp_arena_allocate_owner(&evaluator->arena, sizeof *made, release);
    if (!made)
        return NSP_ERR_NO_MEMORY;
    *made = (nsp_witnesses){.run = run, .evaluator = evaluator};
    *witnesses = made;
    nsp_slot from;
    nsp_slot to;
    NSP_TRY(slot_of_end(execution, given, &pattern->subject, &from));
    NSP_TRY(slot_of_end(execution, given, &pattern->object, &to));
    const bool inverse = from.variable != NSP_NO_VAR && to.variable == NSP_NO_VAR;
    made->start = inverse ? to : from;
    made->end = inverse ? from : to;
    NSP_TRY(
        nsp_entailed_witness_search(evaluator, &view->schema, route.nre, inverse, &made->search));
    if (!enumerates)
        return NSP_OK;
    made->outsiders = route.outsiders;
    NSP_TRY(nsp_starts_find(evaluator, route.nre, false, &made->starts));
    return run_next_start(made);
}

/* ---- Answers ------------------------------------------------------------------------------- */

static nsp_status next_batch(nsp_witnesses *self)
{
    self->latest = (nsp_witnessed_row){0};
    while (self->start.constant != NSP_NO_ID) {
        NSP_TRY(nsp_run_next(self->run, &self->latest.batch));
        if (self->latest.batch)
            break;
        NSP_TRY(run_next_start(self));
    }
    return NSP_OK;
}

static nsp_status trace_latest(nsp_witnesses *self)
{
    nsp_witnessed_row *const latest = &self->latest;
    const nsp_id end = self->end.variable == NSP_NO_VAR
                           ? self->end.constant
                           : latest->batch->columns[self->end.variable][latest->row];
    const nsp_status status =
        nsp_witness_search_find(self->search, self->start.constant, end, &latest->length);
    NSP_TRY(nsp_run_check(self->run));
    return status;
}

nsp_status nsp_witnesses_next(nsp_witnesses *witnesses, nsp_witnessed_row *answer)
{
    nsp_witnessed_row *const latest = &witnesses->latest;
    witnesses->triples.count = 0;
    if (!latest->batch || ++latest->row == latest->batch->rows)
        NSP_TRY(next_batch(witnesses));
    if (latest->batch)
        NSP_TRY(trace_latest(witnesses));
    *answer = *latest;
    return NSP_OK;
}

nsp_status nsp_witnesses_triples(nsp_witnesses *witnesses, const nsp_triple **triples)
{
    nsp_triple_vector *const listed = &witnesses->triples;
    const size_t length = witnesses->latest.length;
    if (listed->count < length) {
        NSP_TRY(NSP_RESERVE(witnesses->evaluator->task->heap, listed, length));
        NSP_TRY(nsp_witness_search_triples(witnesses->search, listed->items));
        NSP_TRY(nsp_run_check(witnesses->run));
        listed->count = length;
    }
    *triples = listed->items;
    return NSP_OK;
}

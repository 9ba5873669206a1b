/* DESCRIBE, as Stickler's "Concise Bounded Description": the triples of each resource, then in turn
 * those of their blank objects and of their reifications. */
#include "base/term.h"
#include "query/row_set.h"
#include "query/stages/modifier.h"

enum { PIECE = 64 };

typedef struct {
    nsp_modifier modifier;
    nsp_matcher *triples, *lookup;
    nsp_id reification[NSP_POSITIONS]; /* rdf:subject, rdf:predicate and rdf:object */
    nsp_id_vector statements, predicates, objects, found;
    nsp_row_set subjects;
    size_t described;
    bool subject_is_open;
} describe_stage;

static void rest(nsp_stage *stage)
{
    describe_stage *const self = (describe_stage *)stage;
    NSP_VECTOR_FREE(&self->statements);
    NSP_VECTOR_FREE(&self->predicates);
    NSP_VECTOR_FREE(&self->objects);
    NSP_VECTOR_FREE(&self->found);
    nsp_row_set_free(&self->subjects);
    self->described = 0;
    self->subject_is_open = false;
}

static nsp_status add_subject(describe_stage *self, nsp_id subject)
{
    uint32_t number = 0;
    return subject == NSP_NO_ID
               ? NSP_OK
               : nsp_row_set_add(&self->subjects, &(const nsp_id *){&subject}, 1, &number);
}

static nsp_status take(nsp_stage *stage, const nsp_batch *batch)
{
    const nsp_tree *const tree = stage->execution->tree;
    nsp_execution_pin_terms(stage->execution);
    for (size_t row = 0; row < batch->rows; row++)
        for (size_t i = 0; i < tree->described_count; i++)
            if (tree->described[i].variable != NSP_NO_VAR)
                NSP_TRY(add_subject((describe_stage *)stage,
                                    nsp_batch_get(batch, tree->described[i].variable, row)));
    return NSP_OK;
}

static nsp_status start(nsp_stage *stage)
{
    static const char *const reification[] = {NSP_RDF "subject", NSP_RDF "predicate",
                                              NSP_RDF "object"};
    describe_stage *const self = (describe_stage *)stage;
    nsp_terms *const terms = &stage->execution->terms;
    const nsp_tree *const tree = stage->execution->tree;
    NSP_TRY(nsp_modifier_drain(stage, take));
    for (size_t i = 0; i < tree->described_count; i++) {
        nsp_id constant = NSP_NO_ID;
        if (tree->described[i].variable == NSP_NO_VAR)
            NSP_TRY(nsp_terms_intern(terms, &tree->described[i].term, &constant));
        NSP_TRY(add_subject(self, constant));
    }
    for (size_t i = 0; i < NSP_POSITIONS; i++) {
        const nsp_term iri = nsp_iri(reification[i]);
        NSP_TRY(nsp_terms_intern(terms, &iri, &self->reification[i]));
    }
    nsp_execution_pin_terms(stage->execution);
    nsp_view *view = NULL;
    NSP_TRY(nsp_active_graph_view(stage->graph, &view));
    NSP_TRY(nsp_matcher_new(view, terms, &(nsp_triple_shape){0}, &self->lookup));
    return nsp_matcher_new(view, terms, &(nsp_triple_shape){0}, &self->triples);
}

/* Lists what the matches of `pattern` have at `position`. */
static nsp_status look_up(describe_stage *self, nsp_key pattern, nsp_position position,
                          nsp_id_vector *found)
{
    nsp_execution *const execution = self->modifier.stage.execution;
    nsp_matches piece = {.capacity = PIECE};
    found->count = 0;
    NSP_TRY(nsp_matcher_open(self->lookup, pattern));
    do {
        NSP_TRY(NSP_RESERVE(execution->task->heap, found, (size_t)PIECE));
        piece.columns[position] = found->items + found->count;
        piece.count = 0;
        NSP_TRY(nsp_matcher_fill(self->lookup, &piece));
        found->count += piece.count;
        NSP_TRY(nsp_task_spend(execution->task, piece.count + 1));
    } while (nsp_matches_full(&piece));
    return NSP_OK;
}

static nsp_status add_if_reifying(describe_stage *self, nsp_id statement, nsp_id subject)
{
    NSP_TRY(look_up(self, (nsp_key){{statement, self->reification[NSP_PREDICATE]}}, NSP_OBJECT,
                    &self->predicates));
    NSP_TRY(look_up(self, (nsp_key){{statement, self->reification[NSP_OBJECT]}}, NSP_OBJECT,
                    &self->objects));
    for (size_t p = 0; p < self->predicates.count; p++) {
        for (size_t o = 0; o < self->objects.count; o++) {
            const nsp_key triple = {{subject, self->predicates.items[p], self->objects.items[o]}};
            NSP_TRY(look_up(self, triple, NSP_OBJECT, &self->found));
            if (self->found.count > 0)
                return add_subject(self, statement);
        }
    }
    return NSP_OK;
}

static nsp_status open_subject(describe_stage *self)
{
    const nsp_id subject = self->subjects.cells.items[self->described++];
    NSP_TRY(look_up(self, (nsp_key){{NSP_NO_ID, self->reification[NSP_SUBJECT], subject}},
                    NSP_SUBJECT, &self->statements));
    for (size_t i = 0; i < self->statements.count; i++)
        NSP_TRY(add_if_reifying(self, self->statements.items[i], subject));
    return nsp_matcher_open(self->triples, (nsp_key){{subject}});
}

static nsp_status next(nsp_stage *stage)
{
    describe_stage *const self = (describe_stage *)stage;
    stage->done = !self->subject_is_open && self->described == self->subjects.count;
    if (stage->done)
        return NSP_OK;
    if (!self->subject_is_open)
        NSP_TRY(open_subject(self));
    nsp_matches matches = {
        {nsp_stage_column(stage, 0), nsp_stage_column(stage, 1), nsp_stage_column(stage, 2)},
        0,
        stage->limit};
    NSP_TRY(nsp_matcher_fill(self->triples, &matches));
    self->subject_is_open = nsp_matches_full(&matches);
    stage->out.rows = matches.count;
    for (size_t row = 0; row < matches.count; row++) {
        const nsp_id object = matches.columns[NSP_OBJECT][row];
        if (nsp_terms_kind(&stage->execution->terms, object) == NSP_BLANK)
            NSP_TRY(add_subject(self, object));
    }
    return NSP_OK;
}

static const nsp_stage_class describe_class = {"describe", sizeof(describe_stage), start, next,
                                               rest};

nsp_status nsp_add_describe(const nsp_site *site, nsp_op *op, nsp_set live, nsp_plan_fn plan)
{
    nsp_stage *stage = NULL;
    NSP_TRY(nsp_modifier_add(site, &describe_class, op, op->parts->scope, live, plan, &stage));
    ((describe_stage *)stage)->subjects =
        (nsp_row_set){.heap = site->execution->task->heap, .width = 1};
    return NSP_OK;
}

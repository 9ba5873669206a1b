/* DELETE and INSERT: the templates are filled in for every solution, and only then applied.
 * The DATA forms are templates for one solution that binds nothing. */
#include <inttypes.h>

#include "base/term.h"
#include "query/explain.h"
#include "update/operations.h"
#include "update/where.h"

enum { GRAPH = NSP_POSITIONS, QUAD_SIZE };

typedef struct {
    nsp_updater *updater;
    const nsp_terms *terms; /* of the query; NULL for the DATA forms */
    const nsp_batch *batch;
    size_t row;
    uint64_t solutions; /* before this one */
    nsp_id *constants;  /* QUAD_SIZE for each triple of both templates; NSP_NO_ID until known */
    nsp_buffer scratch;
} filler;

static nsp_id value_of(const filler *f, nsp_var variable)
{
    return f->batch ? nsp_batch_get(f->batch, variable, f->row) : NSP_NO_ID;
}

static nsp_term_kind kind_of(const filler *f, const nsp_node *node)
{
    if (node->variable == NSP_NO_VAR)
        return node->term.kind;
    const nsp_id value = value_of(f, node->variable);
    return value == NSP_NO_ID ? NSP_UNBOUND : nsp_terms_kind(f->terms, value);
}

/* A term of a deleted triple gets no new id: if the data lacks it, there is nothing to delete. */
static nsp_status identify(const filler *f, const nsp_term *term, bool inserts, nsp_id *id)
{
    const nsp_updater *const u = f->updater;
    if (inserts ||
        nsp_meaning_needs_ids(u->settings->meaning, u->operation->inserted.block_count > 0))
        return nsp_editor_intern(u->editor, term, id);
    *id = nsp_editor_find(u->editor, term);
    return NSP_OK;
}

static nsp_status fresh_blank(filler *f, nsp_text label, nsp_id *id)
{
    NSP_TRY(nsp_updater_choose_scope(f->updater));
    nsp_buffer_clear(&f->scratch);
    nsp_buffer_format(&f->scratch, "%s_%" PRIu64 "%s", f->updater->scope.name, f->solutions,
                      label.bytes);
    NSP_TRY(f->scratch.status);
    const nsp_term blank = nsp_blank(nsp_buffer_text(&f->scratch).bytes);
    return nsp_editor_intern(f->updater->editor, &blank, id);
}

/* NSP_NO_ID for a computed term that cannot be stored, such as a relative IRI. */
static nsp_status bound_id(filler *f, nsp_var variable, bool inserts, nsp_id *id)
{
    *id = value_of(f, variable);
    if (*id < nsp_terms_stored_end(f->terms))
        return NSP_OK;
    nsp_term term;
    NSP_TRY(nsp_terms_get(f->terms, *id, &f->scratch, &term));
    *id = NSP_NO_ID;
    return nsp_term_fault(&term) ? NSP_OK : identify(f, &term, inserts, id);
}

static nsp_status id_of(filler *f, const nsp_node *node, bool inserts, nsp_id *constant, nsp_id *id)
{
    if (node->variable != NSP_NO_VAR)
        return bound_id(f, node->variable, inserts, id);
    if (node->term.kind == NSP_BLANK)
        return fresh_blank(f, node->term.value, id);
    if (*constant == NSP_NO_ID) {
        NSP_TRY(nsp_updater_check(f->updater, &node->term));
        NSP_TRY(identify(f, &node->term, inserts, constant));
    }
    *id = *constant;
    return NSP_OK;
}

/* A template's illegal triple is skipped. In the DATA forms it can only be a mistake. */
static nsp_status skip_illegal(const filler *f, const nsp_node *subject, bool inserts)
{
    nsp_updater *const u = f->updater;
    if (!u->operation->query)
        return nsp_updater_fail(u, NSP_ERR_SYNTAX, "the literal \"%.*s\" cannot be a subject",
                                NSP_QUOTED(subject->term.value));
    if (inserts && !u->has_warned) {
        const nsp_place place = nsp_updater_place(u);
        nsp_warn(u->task, &place,
                 "triples that RDF does not allow, such as one with a literal for its subject or "
                 "with a relative IRI, are not inserted");
        u->has_warned = true;
    }
    return NSP_OK;
}

/* `nodes[GRAPH]` is NULL for the default graph. */
static nsp_status fill_quad(filler *f, const nsp_node *const nodes[QUAD_SIZE], bool inserts,
                            nsp_id *constants)
{
    const size_t size = nodes[GRAPH] ? QUAD_SIZE : NSP_POSITIONS;
    nsp_term_kind kinds[QUAD_SIZE] = {0};
    for (size_t i = 0; i < size; i++)
        if ((kinds[i] = kind_of(f, nodes[i])) == NSP_UNBOUND)
            return NSP_OK;
    if (kinds[NSP_SUBJECT] == NSP_LITERAL || kinds[NSP_PREDICATE] != NSP_IRI ||
        kinds[GRAPH] == NSP_LITERAL)
        return skip_illegal(f, nodes[NSP_SUBJECT], inserts);

    nsp_id ids[QUAD_SIZE] = {0};
    for (size_t i = 0; i < size; i++) {
        NSP_TRY(id_of(f, nodes[i], inserts, &constants[i], &ids[i]));
        if (ids[i] == NSP_NO_ID)
            return inserts ? skip_illegal(f, nodes[NSP_SUBJECT], inserts) : NSP_OK;
    }
    nsp_graph_change *change = NULL;
    NSP_TRY(nsp_updater_change(f->updater, ids[GRAPH], &change));
    nsp_triple_vector *const triples = inserts ? &change->inserted : &change->deleted;
    return NSP_PUSH(f->updater->task->heap, triples,
                    (nsp_triple){ids[NSP_SUBJECT], ids[NSP_PREDICATE], ids[NSP_OBJECT]});
}

static bool names_graph(const nsp_node *node)
{
    return node->variable != NSP_NO_VAR || node->term.kind != NSP_UNBOUND;
}

/* Moves `*constants` past those of the template. */
static nsp_status fill_template(filler *f, const nsp_quad_template *template, bool inserts,
                                nsp_id **constants)
{
    const nsp_node with = {NSP_NO_VAR, f->updater->operation->target.name};
    for (size_t b = 0; b < template->block_count; b++) {
        const nsp_quad_block *const block = &template->blocks[b];
        const nsp_node *const graph = names_graph(&block->graph) ? &block->graph : &with;
        for (size_t i = 0; i < block->triple_count; i++, *constants += QUAD_SIZE) {
            const nsp_triple_pattern *const triple = &block->triples[i];
            const nsp_node *const nodes[] = {&triple->subject, &triple->predicate, &triple->object,
                                             names_graph(graph) ? graph : NULL};
            NSP_TRY(nsp_task_spend(f->updater->task, QUAD_SIZE));
            NSP_TRY(fill_quad(f, nodes, inserts, *constants));
        }
    }
    return NSP_OK;
}

static nsp_status fill_solution(filler *f)
{
    const nsp_operation *const operation = f->updater->operation;
    nsp_id *constants = f->constants;
    NSP_TRY(fill_template(f, &operation->deleted, false, &constants));
    NSP_TRY(fill_template(f, &operation->inserted, true, &constants));
    f->solutions++;
    return NSP_OK;
}

static nsp_status fill_solutions(filler *f, nsp_where *where)
{
    nsp_updater *const u = f->updater;
    nsp_outline *const analysis = u->settings->analysis;
    NSP_TRY(nsp_updater_hold_before(u));
    NSP_TRY(nsp_where_plan(where, u->task, u->before, u->request, u->operation->query, u->settings,
                           analysis ? NSP_TO_MEASURE : NSP_TO_ANSWER));
    NSP_TRY(nsp_run_start(&where->run, where->given_terms.items));
    f->terms = &where->run.execution.terms;
    for (;;) {
        NSP_TRY(nsp_run_next(&where->run, &f->batch));
        if (!f->batch)
            return analysis ? nsp_run_explain(&where->run, analysis) : NSP_OK;
        for (f->row = 0; f->row < f->batch->rows; f->row++)
            NSP_TRY(fill_solution(f));
    }
}

/* The reduced semantics reduce a graph that a template names even if no triple comes of it. */
static nsp_status address_graphs(nsp_updater *u, const nsp_quad_template *template)
{
    const nsp_node with = {NSP_NO_VAR, u->operation->target.name};
    for (size_t b = 0; b < template->block_count; b++) {
        const nsp_node *const own = &template->blocks[b].graph;
        const nsp_node *const graph = names_graph(own) ? own : &with;
        if (graph->variable != NSP_NO_VAR)
            continue;
        const nsp_id id = names_graph(graph) ? nsp_editor_find(u->editor, &graph->term) : NSP_NO_ID;
        nsp_graph_change *change = NULL;
        if (id != NSP_NO_ID || !names_graph(graph))
            NSP_TRY(nsp_updater_change(u, id, &change));
    }
    return NSP_OK;
}

static size_t triple_count(const nsp_quad_template *template)
{
    size_t count = 0;
    for (size_t i = 0; i < template->block_count; i++)
        count += template->blocks[i].triple_count;
    return count;
}

nsp_status nsp_update_triples(nsp_updater *u)
{
    const nsp_operation *const operation = u->operation;
    const size_t count = triple_count(&operation->deleted) + triple_count(&operation->inserted);
    NSP_TRY(address_graphs(u, &operation->deleted));
    NSP_TRY(address_graphs(u, &operation->inserted));
    filler f = {.updater = u, .scratch.heap = u->task->heap};
    f.constants = nsp_allocate_zeroed(u->task->heap, count, QUAD_SIZE * sizeof *f.constants);
    if (!f.constants)
        return NSP_ERR_NO_MEMORY;
    nsp_where where = {0};
    const nsp_status status = operation->query ? fill_solutions(&f, &where) : fill_solution(&f);
    nsp_where_free(&where);
    nsp_buffer_free(&f.scratch);
    nsp_release(f.constants);
    return status == NSP_OK ? nsp_updater_apply(u) : status;
}

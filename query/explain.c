/* A plan as text: a line for each stage, with its branches indented below it. */
#include "query/run.h"

#include "automata/print.h"
#include "formats/term_syntax.h"
#include "parser/print.h"
#include "query/stages/stages.h"

typedef struct {
    nsp_execution *execution;
    nsp_buffer *out;
    nsp_buffer scratch;
    size_t indent;
} explainer;

static void add(explainer *e, const char *text)
{
    nsp_buffer_add_string(e->out, text);
}

static void start_line(explainer *e, size_t extra)
{
    for (size_t i = 0; i < e->indent + extra; i++)
        add(e, "  ");
}

static void format_term(nsp_buffer *out, const nsp_term *term, const nsp_prefixes *prefixes)
{
    (void)nsp_format_term_short(out, term, prefixes);
}

static void print_term(void *user, nsp_id id)
{
    explainer *const e = user;
    nsp_term term;
    const nsp_status status = nsp_terms_get(&e->execution->terms, id, &e->scratch, &term);
    if (status == NSP_OK)
        format_term(e->out, &term, &e->execution->tree->prefixes);
    else
        e->out->status = status;
}

static void print_variable(explainer *e, nsp_var variable)
{
    const nsp_tree *const tree = e->execution->tree;
    if (variable >= tree->variable_count) {
        nsp_buffer_format(e->out, " ?#%u", variable);
        return;
    }
    add(e, " ?");
    nsp_buffer_add(e->out, tree->variables[variable].name);
}

static void print_slot(explainer *e, nsp_slot slot)
{
    if (slot.variable != NSP_NO_VAR) {
        print_variable(e, slot.variable);
        return;
    }
    add(e, " ");
    print_term(e, slot.constant);
}

static void print_expr(explainer *e, const nsp_expr *expr)
{
    add(e, " ");
    nsp_print_expr(e->out, e->execution->tree, expr, format_term);
}

static void print_match(explainer *e, const nsp_op *op)
{
    print_slot(e, op->slots[NSP_SUBJECT]);
    if (op->path) {
        add(e, " ");
        nsp_print_path(e->out, e->execution->tree, op->path, format_term);
    } else {
        print_slot(e, op->slots[NSP_PREDICATE]);
    }
    print_slot(e, op->slots[NSP_OBJECT]);
    for (size_t i = 0; i < op->excluded.count; i++) {
        add(e, i == 0 ? ", but not by " : " or ");
        print_term(e, op->excluded.items[i]);
    }
}

static void print_operands(explainer *e, const nsp_op *op)
{
    if (op->kind == NSP_OP_MATCH)
        print_match(e, op);
    if (op->kind == NSP_OP_GRAPH)
        print_slot(e, op->slots[0]);
    if (op->expr)
        print_expr(e, op->expr);
    if (op->kind == NSP_OP_BIND) {
        add(e, " as");
        print_variable(e, op->variable);
    }
    if (op->kind == NSP_OP_CONSTRUCT || op->kind == NSP_OP_DESCRIBE)
        return;
    add(e, op->kind == NSP_OP_AGGREGATE && op->variables.count > 0 ? " by" : "");
    for (size_t i = 0; i < op->variables.count; i++) {
        print_variable(e, op->variables.items[i]);
        add(e, op->descending && op->descending[i] ? " descending" : "");
    }
    for (size_t i = 0; i < op->aggregate_count; i++) {
        add(e, i == 0 ? " for" : ",");
        print_expr(e, op->aggregates[i].call);
    }
    if (op->offset > 0)
        nsp_buffer_format(e->out, " after %llu", (unsigned long long)op->offset);
    if ((op->kind == NSP_OP_SLICE || op->kind == NSP_OP_ORDER) && op->limit != NSP_NO_LIMIT)
        nsp_buffer_format(e->out, " first %llu", (unsigned long long)op->limit);
}

/* ---- Paths --------------------------------------------------------------------------------- */

static nsp_status print_automaton(explainer *e, nsp_nre_printer *printer, nsp_nre_pool *pool,
                                  const nsp_nre *nre, bool inverse)
{
    nsp_automaton automaton;
    NSP_TRY(nsp_automaton_build(pool, nre, inverse, &automaton));
    start_line(e, 2);
    nsp_buffer_format(e->out, "%s automaton: start %u, accept %u\n",
                      inverse ? "backward" : "forward", automaton.start, automaton.accept);
    for (size_t i = 0; i < automaton.transition_count; i++) {
        const nsp_transition transition = automaton.transitions[i];
        start_line(e, 3);
        nsp_buffer_format(e->out, "%u -> %u  ", transition.from, transition.to);
        nsp_print_label(printer, transition.label);
        add(e, "\n");
    }
    return NSP_OK;
}

static nsp_status print_search(explainer *e, nsp_nre_pool *pool, const nsp_nre *nre, bool inverse)
{
    nsp_nre_printer printer = {.out = e->out, .pool = pool, .print_term = print_term, .user = e};
    start_line(e, 1);
    add(e, "translation: ");
    nsp_print_nre(&printer, nre);
    add(e, "\n");
    const bool is_searched = nsp_nre_link(nre) == NSP_NO_ID && nre->kind != NSP_NRE_NOTHING;
    nsp_status status = is_searched ? print_automaton(e, &printer, pool, nre, inverse) : NSP_OK;
    for (size_t i = 0; i < printer.tests.count && status == NSP_OK; i++) {
        const nsp_nre *const test = printer.tests.items[i];
        start_line(e, 1);
        nsp_buffer_format(e->out, "test T%zu: ", i + 1);
        nsp_print_nre(&printer, test);
        add(e, "\n");
        status = print_automaton(e, &printer, pool, test, false);
    }
    nsp_nre_printer_free(&printer);
    return status;
}

static bool is_known(const nsp_stage *stage, nsp_position position)
{
    const nsp_var variable = stage->op->slots[position].variable;
    return variable == NSP_NO_VAR || nsp_bit_test(stage->bound, variable);
}

static nsp_status print_translation(explainer *e, const nsp_stage *stage)
{
    nsp_view *view = NULL;
    nsp_matcher *matcher = NULL;
    NSP_TRY(nsp_active_graph_view(stage->graph, &view));
    NSP_TRY(nsp_matcher_new(view, &e->execution->terms, nsp_match_shape(stage), &matcher));
    const nsp_nre *const nre = nsp_matcher_expression(matcher);
    if (view->falls_back || (view->translates && !nre)) {
        start_line(e, 1);
        add(e, view->falls_back ? "fallback: the RDFS vocabulary feeds back into itself, so the "
                                  "closure is derived for the query's duration\n"
                                : "translation: for each predicate that is given, else the stored "
                                  "and derived triples under all their superproperties\n");
    }
    return nre ? print_search(e, &view->evaluator.pool, nre,
                              is_known(stage, NSP_OBJECT) && !is_known(stage, NSP_SUBJECT))
               : NSP_OK;
}

/* ---- Stages -------------------------------------------------------------------------------- */

static nsp_status print_pipeline(explainer *e, const nsp_pipeline *pipeline);

static nsp_status print_stage(explainer *e, const nsp_stage *stage)
{
    const bool is_table = stage->branches && stage->branches->pipeline.first &&
                          stage->branches->pipeline.first->op == stage->op;
    start_line(e, 0);
    add(e, stage->class_->name);
    if (!is_table)
        print_operands(e, stage->op);
    if (stage->expected_rows >= 0)
        nsp_buffer_format(e->out, "  (rows: about %.0f)", stage->expected_rows);
    add(e, "\n");
    if (stage->op->kind == NSP_OP_MATCH && !is_table)
        NSP_TRY(print_translation(e, stage));
    for (const nsp_branch *branch = stage->branches; branch; branch = branch->next) {
        if (branch != stage->branches) {
            start_line(e, 0);
            add(e, "or\n");
        }
        e->indent++;
        NSP_TRY(print_pipeline(e, &branch->pipeline));
        e->indent--;
    }
    return e->out->status;
}

static nsp_status print_pipeline(explainer *e, const nsp_pipeline *pipeline)
{
    if (!pipeline->first) {
        start_line(e, 0);
        add(e, "one empty solution\n");
    }
    for (const nsp_stage *stage = pipeline->first; stage; stage = stage->after)
        NSP_TRY(print_stage(e, stage));
    return e->out->status;
}

nsp_status nsp_run_explain(nsp_run *run, nsp_buffer *out)
{
    explainer e = {&run->execution, out, {.heap = out->heap}, 0};
    if (run->execution.algebra.service)
        add(&e, "SERVICE is left out here, and is refused when the query is run\n");
    const nsp_status status = print_pipeline(&e, &run->pipeline);
    nsp_buffer_free(&e.scratch);
    return status;
}

#include "query/explain.h"

#include "automata/print.h"
#include "formats/term_syntax.h"
#include "parser/print.h"
#include "query/stages/stages.h"

typedef struct {
    nsp_execution *execution;
    nsp_outline *outline;
    nsp_buffer *out; /* the outline's text */
    nsp_buffer scratch;
    size_t depth;
} explainer;

static void add(explainer *e, const char *text)
{
    nsp_buffer_add_string(e->out, text);
}

static void add_note(explainer *e, const char *text)
{
    nsp_outline_add(e->outline,
                    (nsp_outline_entry){.kind = NSP_OUTLINE_NOTE, .depth = e->depth + 1});
    add(e, text);
}

void nsp_print_short_term(nsp_buffer *out, const nsp_term *term, const nsp_prefixes *prefixes)
{
    (void)nsp_format_term_short(out, term, prefixes);
}

static void print_term(void *user, nsp_id id)
{
    explainer *const e = user;
    nsp_term term;
    const nsp_status status = nsp_terms_get(&e->execution->terms, id, &e->scratch, &term);
    if (status == NSP_OK)
        nsp_print_short_term(e->out, &term, &e->execution->tree->prefixes);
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
    nsp_print_expr(e->out, e->execution->tree, expr, nsp_print_short_term);
}

static void print_match(explainer *e, const nsp_op *op)
{
    print_slot(e, op->slots[NSP_SUBJECT]);
    if (op->path) {
        add(e, " ");
        nsp_print_path(e->out, e->execution->tree, op->path, nsp_print_short_term);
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
        print_slot(e, op->graph_name);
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
    nsp_outline_add(e->outline, (nsp_outline_entry){.kind = NSP_OUTLINE_AUTOMATON,
                                                    .depth = e->depth + 2,
                                                    .from = automaton.start,
                                                    .to = automaton.accept});
    add(e, inverse ? "backward automaton" : "forward automaton");
    for (size_t i = 0; i < automaton.transition_count; i++) {
        const nsp_transition transition = automaton.transitions[i];
        nsp_outline_add(e->outline, (nsp_outline_entry){.kind = NSP_OUTLINE_TRANSITION,
                                                        .depth = e->depth + 3,
                                                        .from = transition.from,
                                                        .to = transition.to});
        nsp_print_label(printer, transition.label);
    }
    return NSP_OK;
}

static nsp_status print_search(explainer *e, nsp_nre_pool *pool, const nsp_nre *nre, bool inverse)
{
    nsp_nre_printer printer = {.out = e->out, .pool = pool, .print_term = print_term, .user = e};
    add_note(e, "translation: ");
    nsp_print_nre(&printer, nre);
    const bool is_searched = nsp_nre_link(nre) == NSP_NO_ID && nre->kind != NSP_NRE_NOTHING;
    nsp_status status = is_searched ? print_automaton(e, &printer, pool, nre, inverse) : NSP_OK;
    for (size_t i = 0; i < printer.tests.count && status == NSP_OK; i++) {
        const nsp_nre *const test = printer.tests.items[i];
        add_note(e, "test ");
        nsp_buffer_format(e->out, "T%zu: ", i + 1);
        nsp_print_nre(&printer, test);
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
    NSP_TRY(nsp_matcher_new(view, &e->execution->terms, nsp_shape_of_stage(stage), &matcher));
    const nsp_nre *const nre = nsp_matcher_expression(matcher);
    if (view->falls_back)
        add_note(e, "fallback: the RDFS vocabulary feeds back into itself, so the closure is "
                    "derived for the query's duration");
    else if (view->translates && !nre)
        add_note(e, "translation: that of the row's predicate; or, if it has none, each stored "
                    "or derived triple under all its superproperties");
    return nre ? print_search(e, &view->evaluator.pool, nre,
                              is_known(stage, NSP_OBJECT) && !is_known(stage, NSP_SUBJECT))
               : NSP_OK;
}

/* ---- Stages -------------------------------------------------------------------------------- */

static nsp_status print_pipeline(explainer *e, const nsp_pipeline *pipeline);

static double seconds_of(const nsp_pipeline *pipeline)
{
    double seconds = 0;
    for (const nsp_stage *stage = pipeline->first; stage; stage = stage->after)
        seconds += stage->measured.seconds;
    return seconds;
}

static void add_stage_entry(explainer *e, const nsp_stage *stage)
{
    double own_seconds = stage->measured.seconds;
    for (const nsp_branch *branch = stage->branches; branch; branch = branch->next)
        own_seconds -= seconds_of(&branch->pipeline);
    nsp_outline_add(e->outline,
                    (nsp_outline_entry){.kind = NSP_OUTLINE_STAGE,
                                        .depth = e->depth,
                                        .is_estimated = stage->expected_rows >= 0,
                                        .is_measured = e->execution->purpose == NSP_TO_MEASURE,
                                        .expected_rows = stage->expected_rows,
                                        .rows = stage->measured.rows,
                                        .starts = stage->measured.starts,
                                        .seconds = own_seconds});
}

static nsp_status print_stage(explainer *e, const nsp_stage *stage)
{
    const bool is_table = stage->branches && stage->branches->pipeline.first &&
                          stage->branches->pipeline.first->op == stage->op;
    add_stage_entry(e, stage);
    add(e, stage->class_->name);
    if (!is_table)
        print_operands(e, stage->op);
    if (stage->op->kind == NSP_OP_MATCH && !is_table)
        NSP_TRY(print_translation(e, stage));
    for (const nsp_branch *branch = stage->branches; branch; branch = branch->next) {
        if (branch != stage->branches)
            nsp_outline_add(e->outline,
                            (nsp_outline_entry){.kind = NSP_OUTLINE_OR, .depth = e->depth});
        e->depth++;
        NSP_TRY(print_pipeline(e, &branch->pipeline));
        e->depth--;
    }
    return e->out->status;
}

static nsp_status print_pipeline(explainer *e, const nsp_pipeline *pipeline)
{
    if (!pipeline->first) {
        nsp_outline_add(e->outline,
                        (nsp_outline_entry){.kind = NSP_OUTLINE_STAGE, .depth = e->depth});
        add(e, "one empty solution");
    }
    for (const nsp_stage *stage = pipeline->first; stage; stage = stage->after)
        NSP_TRY(print_stage(e, stage));
    return e->out->status;
}

static void add_remark(explainer *e, const char *text)
{
    nsp_outline_add(e->outline, (nsp_outline_entry){.kind = NSP_OUTLINE_REMARK});
    add(e, text);
}

nsp_status nsp_run_explain(nsp_run *run, nsp_outline *outline)
{
    explainer e = {&run->execution, outline, &outline->text, {.heap = outline->text.heap}, 0};
    const nsp_status status = print_pipeline(&e, &run->pipeline);
    nsp_buffer_free(&e.scratch);
    NSP_TRY(status);
    if (run->execution.algebra.service)
        add_remark(&e, "SERVICE is left out here, and is refused when the query is run");
    if (run->execution.purpose == NSP_TO_MEASURE) {
        add_remark(&e, "planned in ");
        nsp_format_milliseconds(e.out, run->planning_seconds);
        add(&e, ", ran in ");
        nsp_format_milliseconds(e.out, seconds_of(&run->pipeline));
    }
    return e.out->status;
}

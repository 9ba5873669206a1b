/* A calculator for tests, which write expressions as text, and tables of them with results. */
#ifndef TESTS_EXPR_CALCULATING_H
#define TESTS_EXPR_CALCULATING_H

#include <stdio.h>

#include "base/term.h"
#include "parser/parser.h"
#include "query/expr/expr.h"
#include "tests/support/test.h"

enum { MOST_VARIABLES = 64 };

/** Nothing is evaluated until `desk_start`, so terms can be stored before that. */
typedef struct {
    nsp_task *task;
    nsp_tree tree;
    nsp_dictionary stored;
    nsp_terms terms;
    nsp_calculator *calculator;
    nsp_id *columns[MOST_VARIABLES];
} desk;

/** Parses a SELECT of the expressions, which end with NULL. */
static inline void desk_open(desk *self, nsp_task *task, const char *const *expressions)
{
    *self = (desk){.task = task, .terms = {.task = task, .stored = &self->stored}};
    nsp_buffer text = {.heap = task->heap};
    nsp_buffer_add_string(&text, "BASE <http://e/a/b> PREFIX : <http://e/> SELECT ");
    for (size_t i = 0; expressions[i]; i++)
        nsp_buffer_format(&text, "(%s AS ?result%zu) ", expressions[i], i);
    nsp_buffer_add_string(&text, expressions[0] ? "{}" : "* {}");
    const nsp_parse_settings settings = {.source = "test", .is_builtin = nsp_is_builtin};
    if (nsp_parse_query(task, nsp_buffer_text(&text), &settings, &self->tree) != NSP_OK)
        fail_msg("%s: %s", text.bytes, task->error.message);
    nsp_buffer_free(&text);
}

#define DESK_OPEN(self, task, ...) desk_open(self, task, (const char *const[]){__VA_ARGS__, NULL})

static inline const nsp_expr *desk_expr(const desk *self, size_t position)
{
    return self->tree.select.columns[position].expr;
}

static inline nsp_id desk_store(desk *self, nsp_term term)
{
    nsp_id id = NSP_NO_ID;
    assert_ok(nsp_dictionary_add(self->task, &self->stored, &term, &id));
    return id;
}

static inline void desk_bind(desk *self, const char *name, nsp_id *column)
{
    for (size_t i = 0; i < self->tree.variable_count; i++)
        if (strcmp(self->tree.variables[i].name.bytes, name) == 0)
            self->columns[i] = column;
}

static inline nsp_status desk_start(desk *self)
{
    return nsp_calculator_new(&self->terms, &self->tree, &self->calculator);
}

static inline nsp_status desk_evaluate(desk *self, const nsp_expr *expr, size_t rows,
                                       nsp_id *results)
{
    nsp_program *program = NULL;
    NSP_TRY(nsp_program_new(self->calculator, expr, &program));
    return nsp_program_evaluate(program, &(nsp_batch){rows, self->columns}, results);
}

static inline void desk_close(desk *self)
{
    nsp_calculator_free(self->calculator);
    nsp_terms_free(&self->terms);
    nsp_dictionary_free(&self->stored);
    nsp_tree_free(&self->tree);
}

static inline nsp_term literal(const char *lexical_form, const char *datatype)
{
    return (nsp_term){
        NSP_LITERAL, {lexical_form, strlen(lexical_form)}, {datatype, strlen(datatype)}, {"", 0}};
}

static inline nsp_term resource(nsp_term_kind kind, const char *text)
{
    return (nsp_term){kind, {text, strlen(text)}, {"", 0}, {"", 0}};
}

/** Whether `id` is the term, spelled just so. If not, says what it is. */
static inline bool desk_has(desk *self, nsp_id id, const nsp_term *expected)
{
    nsp_buffer scratch = {.heap = self->task->heap};
    nsp_term term;
    assert_ok(nsp_terms_get(&self->terms, id, &scratch, &term));
    const bool same = nsp_term_equal(&term, expected);
    if (!same)
        print_error("got %s\"%.*s\" %.*s%.*s\n", id ? "" : "an error ", NSP_QUOTED(term.value),
                    NSP_QUOTED(term.datatype), NSP_QUOTED(term.language));
    nsp_buffer_free(&scratch);
    return same;
}

/* ---- Tables -------------------------------------------------------------------------------- */

/** The result is a constant in SPARQL's syntax, or ERROR. */
typedef struct {
    const char *expression, *result;
} example;

#define ERROR "?unbound"

/** Where an example's constants come from. Each way takes its own paths through the code. */
typedef enum { AS_WRITTEN, FROM_DATA, FROM_RESULTS, ORIGINS } origin;

/** Turns the constants into variables, and lists their terms by variable. */
static inline void lift_constants(nsp_expr *expr, nsp_term *terms, nsp_var *count)
{
    if (expr->kind == NSP_EXPR_CONSTANT) {
        assert_true(*count < MOST_VARIABLES);
        terms[*count] = expr->constant;
        *expr = (nsp_expr){.kind = NSP_EXPR_VARIABLE, .variable = (*count)++};
    }
    for (size_t i = 0; i < expr->argument_count; i++)
        lift_constants((nsp_expr *)&expr->arguments[i], terms, count);
}

/** Evaluates two equal rows: the second finds what the first has cached. */
static inline nsp_status evaluate_twice(desk *self, const nsp_term *terms, nsp_id results[2])
{
    nsp_id ids[MOST_VARIABLES][2];
    for (size_t i = 0; i < MOST_VARIABLES; i++) {
        NSP_TRY(nsp_terms_intern(&self->terms, &terms[i], &ids[i][0]));
        ids[i][1] = ids[i][0];
        self->columns[i] = ids[i][0] ? ids[i] : NULL;
    }
    nsp_status status = desk_start(self);
    if (status == NSP_OK)
        status = desk_evaluate(self, desk_expr(self, 0), 2, results);
    memset(self->columns, 0, sizeof self->columns);
    return status;
}

/** Lets the allocation numbered `failing` fail, and tells whether there was one. */
static inline bool try_example(nsp_task *task, example tried, origin from, size_t failing,
                               bool *right)
{
    desk self;
    DESK_OPEN(&self, task, tried.expression, tried.result);
    nsp_term terms[MOST_VARIABLES] = {0};
    nsp_var count = (nsp_var)self.tree.variable_count;
    if (from != AS_WRITTEN)
        lift_constants((nsp_expr *)desk_expr(&self, 0), terms, &count);
    for (size_t i = self.tree.variable_count; from == FROM_DATA && i < count; i++)
        desk_store(&self, terms[i]);

    nsp_id results[2] = {0};
    task->heap->fail_after = failing;
    const nsp_status status = evaluate_twice(&self, terms, results);
    const bool failed = task->heap->fail_after == 0;
    task->heap->fail_after = 0;
    if (status == NSP_OK)
        *right =
            desk_has(&self, results[0], &desk_expr(&self, 1)->constant) && results[1] == results[0];
    else
        *right = failed && status == NSP_ERR_NO_MEMORY;
    if (!*right)
        print_error("%s should give %s (origin %d, allocation %zu, status %d)\n", tried.expression,
                    tried.result, from, failing, status);
    desk_close(&self);
    return failed;
}

/** Checks each example from each origin, with each allocation failing in turn and then none. */
static inline void check_examples(nsp_task *task, const example *examples, size_t count)
{
    size_t wrong = 0;
    for (size_t i = 0; i < count; i++) {
        bool right = true;
        for (origin from = 0; from < ORIGINS; from++)
            for (size_t failing = 1;
                 right && try_example(task, examples[i], from, failing, &right);)
                failing++;
        wrong += !right;
    }
    assert_int_equal(wrong, 0);
}

#define CHECK_EXAMPLES(state, examples) check_examples(*(state), examples, NSP_COUNT_OF(examples))

#endif

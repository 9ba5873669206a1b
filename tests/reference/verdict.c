#include "tests/reference/verdict.h"

#include <stdio.h>
#include <stdlib.h>

#include "tests/reference/algebra.h"
#include "tests/reference/database.h"
#include "tests/reference/detour.h"
#include "tests/reference/print.h"
#include "tests/support/test.h"

static nsp_status prepare(nsp_db *db, const ref_case *test, nsp_query **query)
{
    nsp_options *const options =
        ref_new_options(test->entailment, ref_with_merging(test->forced, false));
    char *const text = ref_query_text(test);
    assert_ok(nsp_options_set_union(options, test->union_graph));
    assert_ok(nsp_flush(db, options));
    const nsp_status status = nsp_prepare(db, nsp_text_of(text), options, query);
    nsp_options_free(options);
    free(text);
    return status;
}

static size_t variable_of(const nsp_query *query, size_t column)
{
    const size_t variable = strtoul(nsp_column_name(query, column) + 1, NULL, 10);
    assert_in_range(variable, 0, REF_WIDTH - 1);
    return variable;
}

/* The columns are settled when a query is prepared, so nsp_bind adds none to `SELECT *`. */
static void hide_bindings_without_column(const nsp_query *query, ref_row bound, ref_rows expected)
{
    for (size_t column = 0; column < nsp_column_count(query); column++)
        bound.at[variable_of(query, column)] = REF_NONE;
    for (size_t i = 0; i < expected.count; i++)
        for (size_t variable = 0; variable < REF_WIDTH; variable++)
            if (bound.at[variable] != REF_NONE)
                expected.items[i].at[variable] = REF_NONE;
}

static ref_row current_solution(nsp_query *query)
{
    ref_row solution = {0};
    for (size_t column = 0; column < nsp_column_count(query); column++) {
        nsp_term term;
        assert_ok(nsp_column(query, column, &term));
        solution.at[variable_of(query, column)] = ref_from_library(&term);
    }
    return solution;
}

static void report_rows(const char *title, ref_rows rows)
{
    char *const text = ref_solutions_text(rows);
    printf("%s: %zu\n%s", title, rows.count, text);
    free(text);
}

static ref_verdict compare(ref_answer answer, ref_rows given, bool report)
{
    const ref_rows expected = ref_sorted(answer.rows);
    const ref_rows unexpected = ref_without(ref_sorted(given), expected);
    if (answer.ordered ? ref_equal(given, answer.rows)
                       : given.count == answer.count && unexpected.count == 0)
        return given.count > 0 ? REF_AGREE : REF_AGREE_ON_NOTHING;
    if (report) {
        printf("rows: %zu expected, %zu given\n", answer.count, given.count);
        report_rows("missing", ref_without(expected, ref_sorted(given)));
        report_rows("unexpected", unexpected);
    }
    return REF_DIFFER;
}

/* A run is begun and dropped first, which must leave no trace. */
static ref_verdict judge_run(nsp_query *query, ref_answer answer, bool report)
{
    ref_rows given = {.pool = answer.rows.pool};
    nsp_status status = nsp_step(query);
    assert_ok(nsp_reset(query));
    while (given.count <= answer.count + 1000 && (status = nsp_step(query)) == NSP_ROW) {
        given.pool->spent = 0;
        ref_add(&given, current_solution(query));
    }
    if (status == NSP_DONE || status == NSP_ROW)
        return compare(answer, given, report);
    if (report)
        printf("error: %s\n", nsp_error_message(nsp_query_error(query)));
    return REF_FAILED;
}

static ref_verdict judge_engine(nsp_db *db, const ref_case *test, ref_answer answer, bool report)
{
    nsp_query *query = NULL;
    ref_verdict verdict = REF_REFUSED;
    if (prepare(db, test, &query) == NSP_OK) {
        const nsp_status status = ref_bind(query, test->bound);
        assert_true(status == NSP_OK || status == NSP_ERR_NOT_FOUND);
        hide_bindings_without_column(query, test->bound, answer.rows);
        verdict = status == NSP_OK ? judge_run(query, answer, report) : REF_UNDECIDED;
    } else if (report) {
        printf("refused: %s\n", nsp_error_message(nsp_db_error(db)));
    }
    nsp_finalize(query);
    return verdict;
}

static ref_verdict judge_in_memory(const ref_case *test, ref_answer answer, bool report)
{
    nsp_db *db = NULL;
    assert_ok(nsp_open_memory(&db));
    if (test->detour != 0)
        ref_take_detour(db, test, report);
    else
        ref_add_quads(db, test->quads);
    const ref_verdict verdict = judge_engine(db, test, answer, report);
    nsp_close(db);
    return verdict;
}

ref_verdict ref_judge(nsp_db *db, const ref_case *test, bool report)
{
    ref_pool pool = {0};
    const ref_answer answer = ref_evaluate(&pool, test);
    ref_verdict verdict = REF_UNDECIDED;
    if (!pool.undecided)
        verdict =
            db ? judge_engine(db, test, answer, report) : judge_in_memory(test, answer, report);
    const bool undecided = pool.undecided;
    ref_pool_free(&pool);
    return undecided ? REF_UNDECIDED : verdict;
}

/* Every function of nsparql.h, called against its contract: with null pointers, with values that no
 * enum has, and out of order. */
#include <ctype.h>
#include <math.h>

#include "base/text.h"
#include "tests/store/stores.h"

#define TERM nsp_iri("x:a")
#define TEXT NSP_TEXT("ASK {}")
#define TRIPLE NSP_TEXT(":a :p :b")
#define NO_TEXT ((nsp_text){NULL, 1})
#define INSERT NSP_TEXT("INSERT DATA { :c :p :d }")

static const int wild_values[] = {-1, 19999, INT32_MAX};

/* The source text of the calls that have been made. */
static char calls[1 << 17];

static void note(const char *call)
{
    if (!strstr(calls, call))
        (void)snprintf(calls + strlen(calls), sizeof calls - strlen(calls), " %s", call);
}

#define NOTED(call) (note(#call), (call))
#define assert_misuse(call) assert_int_equal(NOTED(call), NSP_ERR_MISUSE)

static nsp_status read_nothing(void *user, char *buffer, size_t capacity, size_t *length)
{
    (void)user;
    memset(buffer, 0, capacity);
    *length = 0;
    return NSP_OK;
}

static nsp_status ignore_name(void *user, const char *name, const char *iri)
{
    (void)user, (void)name, (void)iri;
    return NSP_OK;
}

/* ---- Null pointers ------------------------------------------------------------------------- */

static void null_errors_and_strings(void **state)
{
    assert_misuse(nsp_error_status(NULL));
    assert_string_equal(NOTED(nsp_error_message(NULL)), nsp_status_string(NSP_ERR_MISUSE));
    assert_string_equal(NOTED(nsp_error_source(NULL)), "");
    assert_string_equal(NOTED(nsp_error_excerpt(NULL)), "");
    assert_int_equal(NOTED(nsp_error_line(NULL)), 0);
    assert_int_equal(NOTED(nsp_error_column(NULL)), 0);
    assert_int_equal(NOTED(nsp_text_of(NULL)).length, 0);
    assert_int_equal(NOTED(nsp_iri(NULL)).value.length, 0);
    assert_int_equal(NOTED(nsp_blank(NULL)).value.length, 0);
    assert_int_equal(NOTED(nsp_literal(NULL, NULL)).datatype.length, 0);
    assert_int_equal(NOTED(nsp_language_literal(NULL, NULL)).language.length, 0);
    assert_misuse(nsp_format_named(NULL, &(nsp_format){0}));
    assert_misuse(nsp_format_named("turtle", NULL));
    assert_misuse(nsp_semantics_named(NULL, &(nsp_semantics){0}));
    assert_misuse(nsp_semantics_named("stored", NULL));
    assert_misuse(nsp_file_url(NULL, &(char *){NULL}));
    assert_misuse(nsp_file_url("a", NULL));
    assert_string_equal(NOTED(nsp_version()), NSP_VERSION);
    NOTED(nsp_free(NULL));
    (void)state;
}

static void null_options(void **state)
{
    assert_misuse(nsp_options_new(NULL));
    assert_misuse(nsp_options_set_entailment(NULL, RDFS));
    assert_misuse(nsp_options_set_union(NULL, true));
    assert_misuse(nsp_options_set_witness(NULL, true));
    assert_misuse(nsp_options_set_base(NULL, "x:a"));
    assert_misuse(nsp_options_set_source_name(NULL, "a"));
    assert_misuse(nsp_options_set_graph(NULL, "x:a"));
    assert_misuse(nsp_options_set_input_format(NULL, NSP_FORMAT_TURTLE));
    assert_misuse(nsp_options_set_strict(NULL, true));
    assert_misuse(nsp_options_set_encoding(NULL, "UTF-8"));
    assert_misuse(nsp_options_set_skip_errors(NULL, true));
    assert_misuse(nsp_options_set_semantics(NULL, NSP_SEMANTICS_STORED));
    assert_misuse(nsp_options_set_cut(NULL, NSP_CUT_IN));
    assert_misuse(nsp_options_set_dry_run(NULL, true));
    assert_misuse(nsp_options_set_load_files(NULL, true));
    assert_misuse(nsp_options_set_timeout(NULL, 1));
    assert_misuse(nsp_options_set_threads(NULL, 1));
    assert_misuse(nsp_options_set_warning_handler(NULL, NULL, NULL));
    assert_misuse(nsp_options_set_progress_handler(NULL, NULL, NULL));
    assert_misuse(nsp_options_set_source_position(NULL, 1, 1));
    assert_misuse(nsp_options_declare(NULL, TEXT));
    assert_misuse(nsp_options_set_data_only(NULL, true));
    assert_misuse(nsp_options_add_functional_dependency(NULL, "T: A -> B"));
    NOTED(nsp_options_free(NULL));
    (void)state;
}

static void null_parts_of_a_statement(void **state)
{
    nsp_text statement;
    nsp_statement_kind kind;
    nsp_statement_state progress;
    assert_misuse(nsp_find_statement(NO_TEXT, &statement, &kind, &progress));
    assert_misuse(nsp_find_statement(TEXT, NULL, &kind, &progress));
    assert_misuse(nsp_find_statement(TEXT, &statement, NULL, &progress));
    assert_misuse(nsp_find_statement(TEXT, &statement, &kind, NULL));
    assert_ok(nsp_find_statement((nsp_text){0}, &statement, &kind, &progress));
    (void)state;
}

static void null_databases(void **state)
{
    assert_misuse(nsp_verify(NULL, NULL));
    assert_misuse(nsp_begin(NULL, NULL));
    assert_misuse(nsp_commit(NULL, NULL));
    assert_misuse(nsp_rollback(NULL));
    assert_misuse(nsp_compact(NULL, NULL));
    assert_misuse(nsp_error_status(nsp_db_error(NULL)));
    assert_misuse(nsp_set_memory_limit(NULL, 0));
    assert_misuse(nsp_memory_used(NULL, &(size_t){0}, &(size_t){0}, true));
    assert_misuse(nsp_load_file(NULL, SAMPLE_TEXT, NULL));
    assert_misuse(nsp_load_buffer(NULL, TEXT, NULL));
    assert_misuse(nsp_load_stream(NULL, read_nothing, NULL, NULL));
    assert_misuse(nsp_add_triple(NULL, TERM, TERM, TERM, NULL));
    assert_misuse(nsp_flush(NULL, NULL));
    assert_misuse(nsp_count(NULL, &(uint64_t){0}, &(uint64_t){0}));
    assert_misuse(nsp_update(NULL, INSERT, NULL, &(uint64_t){0}, &(uint64_t){0}));
    assert_misuse(nsp_list_names(NULL, NSP_NAMES_CLASSES, NULL, ignore_name, NULL));
    assert_misuse(nsp_check_normal_form(NULL, NULL, NSP_FORMAT_AUTO, NULL, NULL, &(bool){0}));
    assert_misuse(nsp_import(NULL, "a.sqlite", NULL));
    assert_misuse(nsp_export(NULL, "a.sqlite", NULL, &(uint64_t){0}, &(uint64_t){0}));
    NOTED(nsp_close(NULL));
    (void)state;
}

/* The call must also clear `made`, so that its caller can release that in any case. */
#define assert_makes_none(type, call)                                                              \
    do {                                                                                           \
        __typeof__(type) *made = (void *)calls;                                                    \
        assert_misuse(call);                                                                       \
        assert_null(made);                                                                         \
    } while (0)

static void a_refused_call_gives_no_handle(void **state)
{
    assert_makes_none(nsp_db, nsp_open_store(NULL, NSP_STORE_READ, &made, NULL));
    assert_makes_none(nsp_db, nsp_open_store("", NSP_STORE_CREATE, &made, NULL));
    assert_makes_none(nsp_error, nsp_open_store(SAMPLE_STORE, NSP_STORE_READ, NULL, &made));
    assert_makes_none(nsp_db, nsp_materialize(NULL, NULL, &made));
    assert_makes_none(nsp_query, nsp_prepare(NULL, TEXT, NULL, &made));
    assert_makes_none(nsp_query, nsp_prepare(*state, NO_TEXT, NULL, &made));
    assert_makes_none(nsp_query, nsp_prepare_path(NULL, TEXT, NULL, NULL, NULL, &made));
    assert_makes_none(nsp_query, nsp_prepare_path(*state, NO_TEXT, NULL, NULL, NULL, &made));
    assert_makes_none(nsp_query, nsp_prepare_why(NULL, TRIPLE, NULL, &made));
    assert_makes_none(nsp_query, nsp_prepare_why(*state, NO_TEXT, NULL, &made));
    assert_makes_none(nsp_query, nsp_prepare_dump(NULL, NULL, &made));
    assert_makes_none(nsp_query, nsp_prepare_check(NULL, NULL, &made));
    assert_makes_none(nsp_query, nsp_prepare_import(NULL, "a.sqlite", NULL, &made));
    assert_makes_none(nsp_query, nsp_prepare_import(*state, NULL, NULL, &made));
    assert_makes_none(nsp_query, nsp_prepare_update(NULL, INSERT, NULL, &made));
    assert_makes_none(nsp_query, nsp_prepare_update(*state, NO_TEXT, NULL, &made));
}

static void null_queries(void **state)
{
    assert_misuse(nsp_bind(NULL, "x", TERM));
    assert_misuse(nsp_step(NULL));
    assert_misuse(nsp_column(NULL, 0, &(nsp_term){0}));
    assert_misuse(nsp_witness_triple(NULL, 0, &(nsp_term){0}, NULL, NULL));
    assert_misuse(nsp_write(NULL, NSP_FORMAT_TSV, discard, NULL));
    assert_misuse(nsp_explain(NULL, NSP_FORMAT_TEXT, discard, NULL));
    assert_misuse(nsp_analyze(NULL, NSP_FORMAT_TEXT, discard, NULL));
    assert_misuse(nsp_reset(NULL));
    assert_misuse(nsp_error_status(nsp_query_error(NULL)));
    assert_misuse(nsp_change_count(NULL, &(uint64_t){0}, &(uint64_t){0}));
    assert_int_equal(NOTED(nsp_query_kind(NULL)), NSP_RESULT_ROWS);
    assert_int_equal(NOTED(nsp_column_count(NULL)), 0);
    assert_int_equal(NOTED(nsp_row_count(NULL)), 0);
    assert_int_equal(NOTED(nsp_witness_length(NULL)), 0);
    assert_null(NOTED(nsp_column_name(NULL, 0)));
    NOTED(nsp_cancel(NULL));
    NOTED(nsp_finalize(NULL));
    (void)state;
}

static void null_arguments_on_a_database(void **state)
{
    nsp_db *const db = *state;
    assert_misuse(nsp_open_memory(NULL));
    assert_misuse(nsp_load_file(db, NULL, NULL));
    assert_misuse(nsp_error_status(nsp_db_error(db)));
    assert_misuse(nsp_load_buffer(db, NO_TEXT, NULL));
    assert_misuse(nsp_load_stream(db, NULL, NULL, NULL));
    assert_misuse(nsp_materialize(db, NULL, NULL));
    assert_misuse(nsp_prepare(db, TEXT, NULL, NULL));
    assert_misuse(nsp_prepare_path(db, NSP_TEXT(":p"), NULL, NULL, NULL, NULL));
    assert_misuse(nsp_prepare_why(db, TRIPLE, NULL, NULL));
    assert_misuse(nsp_prepare_dump(db, NULL, NULL));
    assert_misuse(nsp_prepare_check(db, NULL, NULL));
    assert_misuse(nsp_prepare_import(db, "a.sqlite", NULL, NULL));
    assert_misuse(nsp_import(db, NULL, NULL));
    assert_misuse(nsp_export(db, NULL, NULL, NULL, NULL));
    assert_misuse(nsp_prepare_update(db, INSERT, NULL, NULL));
    assert_misuse(nsp_update(db, NO_TEXT, NULL, NULL, NULL));
    assert_misuse(nsp_list_names(db, NSP_NAMES_CLASSES, NULL, NULL, NULL));
    assert_misuse(nsp_check_normal_form(db, NULL, NSP_FORMAT_AUTO, NULL, NULL, NULL));
    assert_ok(nsp_count(db, NULL, NULL));
    assert_ok(nsp_memory_used(db, NULL, NULL, false));
    assert_ok(nsp_load_buffer(db, (nsp_text){0}, NULL));
    assert_ok(nsp_update(db, (nsp_text){0}, NULL, NULL, NULL));
}

/* ---- Wild values --------------------------------------------------------------------------- */

static void values_that_no_enum_has(void **state)
{
    nsp_options *options = NULL;
    assert_ok(nsp_options_new(&options));
    for (size_t i = 0; i < NSP_COUNT_OF(wild_values); i++) {
        const int wild = wild_values[i];
        assert_true(strlen(NOTED(nsp_status_string(wild))) > 0);
        assert_misuse(nsp_options_set_entailment(options, wild));
        assert_misuse(nsp_options_set_input_format(options, wild));
        assert_misuse(nsp_options_set_semantics(options, wild));
        assert_misuse(nsp_options_set_cut(options, wild));
        assert_misuse(nsp_list_names(*state, wild, NULL, ignore_name, NULL));
        assert_misuse(nsp_check_normal_form(*state, NULL, wild, NULL, NULL, &(bool){0}));
        assert_makes_none(nsp_db, nsp_open_store(SAMPLE_STORE, wild, &made, NULL));
    }
    assert_misuse(nsp_options_set_input_format(options, NSP_FORMAT_JSON));
    assert_misuse(nsp_options_declare(options, NO_TEXT));
    assert_misuse(nsp_options_set_source_position(options, 0, 0));
    assert_misuse(nsp_options_set_timeout(options, -1));
    assert_misuse(nsp_options_set_timeout(options, NAN));
    assert_ok(nsp_options_set_timeout(options, INFINITY));
    assert_ok(nsp_options_set_threads(options, SIZE_MAX));
    nsp_query *const query = prepare_with(*state, options, "SELECT * { :a :p+ ?y }");
    assert_remaining(query, "b, c");
    nsp_finalize(query);
    nsp_options_free(options);
}

static void malformed_terms(void **state)
{
    const nsp_term terms[] = {{.kind = (nsp_term_kind)-1},
                              {.kind = NSP_LITERAL + 1},
                              nsp_iri(NULL),
                              nsp_blank(NULL),
                              {NSP_IRI, NO_TEXT},
                              {NSP_BLANK, NO_TEXT},
                              {NSP_LITERAL, NO_TEXT},
                              {NSP_LITERAL, .datatype = NO_TEXT},
                              {NSP_LITERAL, .language = NO_TEXT}};
    nsp_query *const query = prepare_query(*state, PLAIN, "SELECT * { ?x :p :b }");
    for (size_t i = 0; i < NSP_COUNT_OF(terms); i++) {
        assert_int_equal(nsp_add_triple(*state, TERM, TERM, terms[i], NULL), NSP_ERR_SYNTAX);
        assert_int_equal(nsp_add_triple(*state, TERM, TERM, TERM, &terms[i]), NSP_ERR_SYNTAX);
        assert_int_equal(nsp_bind(query, "x", terms[i]), NSP_ERR_SYNTAX);
    }
    assert_remaining(query, "a");
    nsp_finalize(query);
}

static nsp_status write_and_answer(void *status, const char *bytes, size_t length)
{
    (void)bytes, (void)length;
    return *(nsp_status *)status;
}

/* Whatever a callback returns, it must not pass for a row or for the end. */
static void a_callback_returns_what_is_no_error(void **state)
{
    nsp_query *const query = prepare_query(*state, PLAIN, "SELECT * { ?x :p ?y }");
    for (nsp_status status = NSP_ROW; status <= NSP_DONE; status++) {
        assert_int_equal(nsp_write(query, NSP_FORMAT_TSV, write_and_answer, &status), status);
        assert_int_not_equal(nsp_step(query), NSP_ROW);
        assert_ok(nsp_reset(query));
    }
    nsp_finalize(query);
}

/* ---- Out of order -------------------------------------------------------------------------- */

static void assert_bad_arguments_refused(nsp_query *query)
{
    assert_misuse(nsp_bind(query, NULL, TERM));
    assert_misuse(nsp_column(query, 0, NULL));
    assert_misuse(nsp_column(query, SIZE_MAX, &(nsp_term){0}));
    assert_null(nsp_column_name(query, SIZE_MAX));
    assert_misuse(nsp_witness_triple(query, nsp_witness_length(query), NULL, NULL, NULL));
    assert_misuse(nsp_witness_triple(query, SIZE_MAX, &(nsp_term){0}, NULL, NULL));
    assert_misuse(nsp_write(query, NSP_FORMAT_AUTO, NULL, NULL));
    assert_misuse(nsp_explain(query, NSP_FORMAT_TEXT, NULL, NULL));
    assert_misuse(nsp_analyze(query, NSP_FORMAT_TEXT, NULL, NULL));
    for (size_t i = 0; i < NSP_COUNT_OF(wild_values); i++) {
        assert_misuse(nsp_write(query, wild_values[i], discard, NULL));
        assert_misuse(nsp_explain(query, wild_values[i], discard, NULL));
        assert_misuse(nsp_analyze(query, wild_values[i], discard, NULL));
    }
}

static void assert_no_row(nsp_query *query)
{
    assert_misuse(nsp_column(query, 0, &(nsp_term){0}));
    assert_int_equal(nsp_witness_length(query), 0);
    assert_misuse(nsp_witness_triple(query, 0, &(nsp_term){0}, NULL, NULL));
}

/* Before, during and after a run, twice over. No refusal may disturb the run. */
static void abuse(nsp_query *query, size_t rows)
{
    for (size_t run = 0; run < 2; run++) {
        assert_no_row(query);
        assert_bad_arguments_refused(query);
        for (size_t step = 0; step < rows + 3; step++) {
            assert_int_equal(nsp_step(query), step < rows ? NSP_ROW : NSP_DONE);
            assert_bad_arguments_refused(query);
            assert_misuse(nsp_bind(query, "x", TERM));
            assert_misuse(nsp_explain(query, NSP_FORMAT_TEXT, discard, NULL));
            assert_misuse(nsp_analyze(query, NSP_FORMAT_TEXT, discard, NULL));
        }
        assert_no_row(query);
        assert_int_equal(nsp_row_count(query), rows);
        assert_ok(nsp_reset(query));
        assert_ok(nsp_reset(query));
    }
    nsp_finalize(query);
}

static void each_kind_of_query_out_of_order(void **state)
{
    nsp_db *const db = *state;
    nsp_query *query = NULL;
    nsp_options *options = NULL;
    assert_ok(nsp_options_new(&options));
    abuse(prepare_query(db, RDFS, "SELECT * { ?x :p+ ?y }"), 3);
    abuse(prepare_query(db, PLAIN, "ASK { ?x :p ?y }"), 1);
    abuse(prepare_query(db, PLAIN, "CONSTRUCT WHERE { ?x :p ?y }"), 2);
    assert_ok(nsp_prepare_path(db, NSP_TEXT(":p+"), ":a", NULL, options, &query));
    abuse(query, 2);
    assert_ok(nsp_options_set_witness(options, true));
    assert_ok(nsp_prepare_path(db, NSP_TEXT(":p*"), ":a", NULL, options, &query));
    abuse(query, 3);
    assert_ok(nsp_prepare_path(db, NSP_TEXT(":p+"), ":a", ":c", options, &query));
    abuse(query, 1);
    abuse(prepare_with(db, options, "SELECT * { :a :p+ ?y }"), 2);
    assert_ok(nsp_prepare_why(db, TRIPLE, NULL, &query));
    abuse(query, 1);
    assert_ok(nsp_prepare_dump(db, NULL, &query));
    assert_misuse(nsp_change_count(query, NULL, NULL));
    abuse(query, 2);
    assert_ok(nsp_prepare_update(db, NSP_TEXT("DELETE WHERE { ?x :q ?y }"), NULL, &query));
    abuse(query, 0);
    assert_ok(nsp_options_set_dry_run(options, true));
    assert_ok(nsp_prepare_update(db, INSERT, options, &query));
    abuse(query, 1);
    nsp_options_free(options);
}

static void an_import_out_of_order(void **state)
{
    nsp_db *const db = open_turtle(":T <urn:nsparql:rdfc#column> :p . :a a :T ; :p 1 .");
    nsp_query *query = NULL;
    nsp_options *options = NULL;
    assert_ok(nsp_export(db, "a.sqlite", NULL, NULL, NULL));
    assert_ok(nsp_options_new(&options));
    assert_ok(nsp_options_set_data_only(options, true));
    assert_ok(nsp_prepare_import(db, "a.sqlite", options, &query));
    nsp_options_free(options);
    abuse(query, 2);
    nsp_close(db);
    (void)state;
}

static void transactions_out_of_order(void **state)
{
    nsp_db *const db = *state;
    assert_misuse(nsp_verify(db, NULL));
    assert_misuse(nsp_commit(db, NULL));
    assert_misuse(nsp_rollback(db));
    assert_ok(nsp_begin(db, NULL));
    assert_ok(nsp_update(db, INSERT, NULL, NULL, NULL));
    assert_misuse(nsp_begin(db, NULL));
    assert_int_equal(triples_in(db), 3);
    assert_ok(nsp_rollback(db));
    assert_misuse(nsp_commit(db, NULL));
}

static void changing_a_store_that_is_open_for_reading(void **state)
{
    copy_file(SAMPLE_STORE, "s.nsp");
    nsp_db *const db = open_store("s.nsp", NSP_STORE_READ);
    assert_misuse(nsp_begin(db, NULL));
    assert_misuse(nsp_compact(db, NULL));
    assert_misuse(nsp_load_file(db, SAMPLE_TEXT, NULL));
    assert_misuse(nsp_load_stream(db, read_nothing, NULL, NULL));
    assert_misuse(nsp_add_triple(db, TERM, TERM, TERM, NULL));
    assert_misuse(nsp_update(db, INSERT, NULL, NULL, NULL));
    assert_int_equal(state_of(db), state_in(SAMPLE_STORE));
    nsp_close(db);
    (void)state;
}

/* ---- Nothing is left out ------------------------------------------------------------------- */

static void each_function_has_been_called(void **state)
{
    size_t functions = 0;
    char *const header = read_whole(SOURCE_DIR "/include/nsparql.h", &(size_t){0});
    for (const char *at = header; (at = strstr(at + 1, "\nNSP_API ")) != NULL; functions++) {
        const char *const end = strchr(at, '(');
        const char *name = end;
        while (isalnum((unsigned char)name[-1]) || name[-1] == '_')
            name--;
        char call[128];
        (void)snprintf(call, sizeof call, "%.*s(", (int)(end - name), name);
        if (!strstr(calls, call))
            fail_msg("%s) is in nsparql.h; add its misuse to this file", call);
    }
    assert_true(functions > 60);
    free(header);
    (void)state;
}

static int open_db(void **state)
{
    *state = open_turtle(":a :p :b . :b :p :c .");
    return 0;
}

/* No misuse changes the data. */
static int check_and_close(void **state)
{
    assert_rows(*state, PLAIN, EVERYTHING, "a p b -, b p c -");
    nsp_close(*state);
    return 0;
}

#define db_test(test) cmocka_unit_test_setup_teardown(test, open_db, check_and_close)

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(null_errors_and_strings),
        cmocka_unit_test(null_options),
        cmocka_unit_test(null_parts_of_a_statement),
        cmocka_unit_test(null_databases),
        db_test(a_refused_call_gives_no_handle),
        cmocka_unit_test(null_queries),
        db_test(null_arguments_on_a_database),
        db_test(values_that_no_enum_has),
        db_test(malformed_terms),
        db_test(a_callback_returns_what_is_no_error),
        db_test(each_kind_of_query_out_of_order),
        scratch_test(an_import_out_of_order),
        db_test(transactions_out_of_order),
        scratch_test(changing_a_store_that_is_open_for_reading),
        cmocka_unit_test(each_function_has_been_called),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}

#include "tests/relational/graphs.h"

#include <string.h>

#include "tests/support/isomorphism.h"

static void expect_success(nsp_db *graph, nsp_status status, const char *call)
{
    if (status != NSP_OK)
        fail_msg("%s: %s: %s", call, nsp_status_string(status),
                 nsp_error_message(nsp_db_error(graph)));
}

static nsp_db *import(const sql_db *db, bool data_only, const char *dependency)
{
    nsp_db *graph = NULL;
    nsp_options *options = NULL;
    assert_ok(nsp_open_memory(&graph));
    assert_ok(nsp_options_new(&options));
    assert_ok(nsp_options_set_base(options, BASE));
    assert_ok(nsp_options_set_data_only(options, data_only));
    assert_ok(nsp_options_add_functional_dependency(options, dependency));
    expect_success(graph, nsp_import(graph, db->name, options), "import");
    nsp_options_free(options);
    return graph;
}

nsp_db *import_data(const sql_db *db)
{
    return import(db, true, NULL);
}

nsp_db *import_graph(const sql_db *db, const char *dependency)
{
    return import(db, false, dependency);
}

static term_table take_triples(nsp_db *graph)
{
    term_table triples = {.columns = 3};
    nsp_query *const query = prepare_query(graph, PLAIN, "SELECT ?s ?p ?o { ?s ?p ?o }");
    nsp_status status = nsp_step(query);
    for (; status == NSP_ROW; status = nsp_step(query))
        for (size_t column = 0; column < triples.columns; column++) {
            nsp_term term;
            assert_ok(nsp_column(query, column, &term));
            term_table_add_term(&triples, &term);
        }
    assert_int_equal(status, NSP_DONE);
    nsp_finalize(query);
    nsp_close(graph);
    return triples;
}

void assert_same_graphs(nsp_db *expected, nsp_db *given)
{
    term_table a = take_triples(expected), b = take_triples(given);
    if (!term_tables_isomorphic(&a, &b)) {
        term_table_print(&a, "expected");
        term_table_print(&b, "given");
        fail_msg("the graphs differ");
    }
    term_table_free(&a);
    term_table_free(&b);
}

void assert_maps_to(const sql_db *db, const char *turtle)
{
    assert_same_graphs(open_turtle(text("@base <" BASE "> . %s", turtle)), import_data(db));
}

const char *violation_in(nsp_db *graph, nsp_entailment entailment)
{
    nsp_options *options = NULL;
    nsp_query *check = NULL;
    assert_ok(nsp_options_new(&options));
    assert_ok(nsp_options_set_entailment(options, entailment));
    expect_success(graph, nsp_prepare_check(graph, options, &check), "check");
    nsp_options_free(options);

    const char *message = NULL;
    const nsp_status status = nsp_step(check);
    if (status == NSP_ROW) {
        nsp_term last;
        assert_ok(nsp_column(check, nsp_column_count(check) - 1, &last));
        message = text("%s", last.value.bytes);
    } else if (status != NSP_DONE) {
        fail_msg("check: %s", nsp_error_message(nsp_query_error(check)));
    }
    nsp_finalize(check);
    return message;
}

sql_db *export_graph(nsp_db *graph, sql_dialect dialect)
{
    uint64_t left_out = 0;
    sql_db *const copy = sql_empty(dialect, COPY);
    expect_success(graph, nsp_export(graph, copy->name, NULL, NULL, &left_out), "export");
    assert_int_equal(left_out, 0);
    return copy;
}

/* In SQL, tables have no order. In the graph they are in a list. */
static nsp_db *without_order(nsp_db *graph)
{
    static const char update[] =
        "PREFIX rdf: <http://www.w3.org/1999/02/22-rdf-syntax-ns#>"
        "PREFIX owl: <http://www.w3.org/2002/07/owl#>"
        "DELETE { ?cell rdf:first ?class } INSERT { ?all owl:members ?class }"
        "WHERE { ?all owl:members/rdf:rest* ?cell . ?cell rdf:first ?class }";
    assert_ok(nsp_update(graph, nsp_text_of(update), NULL, NULL, NULL));
    return graph;
}

void assert_round_trip(sql_db *db)
{
    nsp_db *const graph = import_graph(db, NULL);
    for (nsp_entailment entailment = PLAIN; entailment <= RDFS_FULL; entailment++) {
        const char *const violation = violation_in(graph, entailment);
        if (violation)
            fail_msg("under entailment %d: %s", entailment, violation);
    }
    sql_db *const copy = export_graph(graph, db->dialect);
    assert_same_databases(db, copy);
    assert_same_graphs(without_order(graph), without_order(import_graph(copy, NULL)));
}

void run_into(const char *file, const char *const *arguments)
{
    command ended = command_run((command){.arguments = arguments});
    write_scratch_file(file, (nsp_text){ended.out, ended.out_length});
    assert_says(ended, 0, "");
}

void assert_says(command ended, int status, const char *part)
{
    if (ended.status != status || !(strstr(ended.out, part) || strstr(ended.err, part)))
        fail_msg("expected status %d and \"%s\", but got %d and:\n%.600s%s", status, part,
                 ended.status, ended.out, ended.err);
    command_free(&ended);
}

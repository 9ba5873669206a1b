/* Import and export through nsparql.h, on SQLite. */
#include <unistd.h>

#include "api/db.h"
#include "tests/relational/sql.h"
#include "tests/support/engine.h"

#define SHOP                                                                                       \
    "CREATE TABLE p (a CHAR(3) COLLATE NOCASE, b, at DATETIME, UNIQUE (a, b));"                    \
    "CREATE TABLE c (id INTEGER PRIMARY KEY, x, y, FOREIGN KEY (y, x) REFERENCES p (b, a));"       \
    "INSERT INTO p VALUES ('k', 1.5, '2020-01-02T03:04:05'), (x'00', CAST(x'FF' AS TEXT), NULL);"  \
    "INSERT INTO c VALUES (1, 'K', 1.5)"
#define TERMS "@prefix c: <urn:nsparql:rdfc#> . @prefix owl: <http://www.w3.org/2002/07/owl#> ."

static sql_db *export_turtle(const char *turtle, nsp_entailment entailment, uint64_t left_out)
{
    sql_db *const copy = sql_empty(SQLITE, COPY);
    nsp_db *const db = open_turtle(turtle);
    uint64_t counted = 0;
    if (nsp_export(db, copy->name, &(nsp_options){.entailment = entailment}, NULL, &counted) !=
        NSP_OK)
        fail_msg("%s", nsp_error_message(nsp_db_error(db)));
    assert_int_equal(counted, left_out);
    nsp_close(db);
    return copy;
}

static void each_import_has_blank_nodes_of_its_own(void **state)
{
    const char *const name = sql_original("CREATE TABLE t (a); INSERT INTO t VALUES (1)")->name;
    nsp_db *const db = open_turtle("");
    assert_ok(nsp_import(db, name, NULL));
    assert_ok(nsp_import(db, name, &(nsp_options){.graph = (char[]){"x:g"}, .data_only = true}));
    assert_ok(nsp_import(db, name, &(nsp_options){.data_only = true}));
    assert_rows(db, PLAIN, "SELECT ?a { ?row t:a ?a }", "\"1\", \"1\"");
    assert_int_equal(count_rows(db, PLAIN, "SELECT * { GRAPH <x:g> { ?s ?p ?o } }"), 2);
    nsp_close(db);
    (void)state;
}

static void a_dependency_needs_the_schema(void **state)
{
    const char *const name = sql_original(SHOP)->name;
    nsp_db *const db = open_turtle("");
    nsp_options *options = NULL;
    nsp_query *query = NULL;
    assert_ok(nsp_options_new(&options));
    assert_ok(nsp_options_set_data_only(options, true));
    assert_ok(nsp_options_add_functional_dependency(options, "c: x -> y"));
    assert_int_equal(nsp_import(db, name, options), NSP_ERR_MISUSE);
    assert_int_equal(nsp_prepare_import(db, name, options, &query), NSP_ERR_MISUSE);
    assert_ok(nsp_options_add_functional_dependency(options, NULL));
    assert_ok(nsp_import(db, name, options));
    nsp_options_free(options);
    nsp_close(db);
    (void)state;
}

static void a_cancelled_import_can_be_run_again(void **state)
{
    nsp_db *const db = open_turtle("");
    nsp_query *query = NULL;
    assert_ok(nsp_prepare_import(db, sql_original(SHOP)->name, NULL, &query));
    const size_t triples = count_remaining(query);
    assert_ok(nsp_reset(query));
    assert_int_equal(nsp_step(query), NSP_ROW);
    nsp_cancel(query);
    assert_int_equal(nsp_write(query, NSP_FORMAT_TURTLE, discard, NULL), NSP_ERR_CANCELLED);
    assert_ok(nsp_reset(query));
    assert_int_equal(count_remaining(query), triples);
    nsp_finalize(query);
    nsp_close(db);
    (void)state;
}

static void more_foreign_keys_than_a_join_has_room_for(void **state)
{
    const char *columns = "";
    const char *values = "";
    for (int i = 0; i < 130; i++) {
        columns = joined(columns, ",", text("c%d REFERENCES p (k)", i));
        values = joined(values, ",", "7");
    }
    const sql_db *const original =
        sql_original(text("CREATE TABLE p (k UNIQUE); INSERT INTO p VALUES (6), (7);"
                          "CREATE TABLE t (%s); INSERT INTO t VALUES (%s), (%s)",
                          columns, values, values));
    nsp_db *const db = open_turtle("");
    assert_ok(nsp_import(db, original->name, &(nsp_options){.data_only = true}));
    assert_int_equal(count_rows(db, PLAIN, "SELECT * { ?row t:c0 7 ; ?link [p:k 7] }"), 2 * 130);
    nsp_close(db);
    (void)state;
}

static void a_reference_to_a_rowid_links_as_a_join_would(void **state)
{
    static const char *const parents[] = {
        "SELECT 1 WHERE 0", "VALUES (-1), (0), (1), (2)", "VALUES (-1), (2), (64)",
        "VALUES (2), (-9223372036854775807 - 1), (9223372036854775807)"};
    for (size_t i = 0; i < NSP_COUNT_OF(parents); i++) {
        sql_db *const original = sql_original(text(
            "CREATE TABLE p (k INTEGER PRIMARY KEY); INSERT INTO p %s;"
            "CREATE TABLE t (a REFERENCES p); INSERT INTO t VALUES (-2), (-1), (0), (1), (2), (3),"
            "(64), (65), (9223372036854775807), ('2'), (2.0), (2.5), ('x'), (x'02'), (NULL)",
            parents[i]));
        nsp_db *const db = open_turtle("");
        assert_ok(nsp_import(db, original->name, &(nsp_options){.data_only = true}));
        const size_t links = sql_query(original, "SELECT k FROM t JOIN p ON k = a").rows;
        assert_int_equal(count_rows(db, PLAIN, "SELECT * { ?row t:ref-a ?parent }"), links);
        assert_int_equal(count_rows(db, PLAIN, "SELECT * { ?row t:ref-a [p:k ?k] }"), links);
        nsp_close(db);
    }
    (void)state;
}

static void an_applications_own_collation_is_no_obstacle(void **state)
{
    const sql_db *const original = sql_original(
        "CREATE TABLE p (k TEXT COLLATE NOCASE PRIMARY KEY) WITHOUT ROWID; CREATE TABLE t (a "
        "REFERENCES p);"
        "INSERT INTO p VALUES ('a'), ('B'), ('c'), ('D'); INSERT INTO t SELECT k FROM p;"
        "PRAGMA writable_schema = ON; UPDATE sqlite_schema SET sql = replace(sql, 'NOCASE', "
        "'OWN')");
    nsp_db *const db = open_turtle("");
    assert_ok(nsp_import(db, original->name, NULL));
    assert_int_equal(count_rows(db, PLAIN, "SELECT * { ?row t:a ?k ; t:ref-a [p:k ?k] }"), 4);
    nsp_close(db);
    (void)state;
}

static void a_schema_by_hand_gets_names_types_and_keys(void **state)
{
    sql_db *const copy = export_turtle(
        TERMS ":My%20T c:column :n, :id, :to, :mail, :any ; c:Key (:id) ; owl:hasKey (:n :to) ."
              ":id c:position 1 . :n c:position 2 ; rdfs:range xsd:decimal . :to c:name 'link' ."
              ":mail a owl:InverseFunctionalProperty ."
              ":x a :My%20T ; :id '01'^^xsd:int ; :n 2 ; :to :y ; :any 1 . :y a :My%20T ; :id 2 ; "
              ":any 'a' .",
        PLAIN, 0);
    assert_string_equal(
        sql_lines(copy, "SELECT name, type, \"notnull\", pk FROM pragma_table_info('My T')"),
        "any||0|0\nid|INTEGER|1|1\nlink|TEXT|0|0\nmail||0|0\nn|NUMERIC|0|0\n");
    assert_string_equal(sql_lines(copy, "SELECT count(*) FROM pragma_index_list('My T')"), "2\n");
    assert_string_equal(sql_lines(copy, "SELECT id, n, link FROM \"My T\" WHERE n"),
                        "1|2|http://example.org/y\n");
    (void)state;
}

static void entailed_rows_and_values_are_exported(void **state)
{
    const char *const turtle =
        TERMS ":T c:column :a . :S rdfs:subClassOf :T . :b rdfs:subPropertyOf :a ."
              ":x a :S ; :b 1 ; :other 2 .";
    assert_string_equal(sql_lines(export_turtle(turtle, PLAIN, 3), "SELECT count(*) FROM T"),
                        "0\n");
    assert_string_equal(sql_lines(export_turtle(turtle, RDFS, 1), "SELECT a FROM T"), "1\n");
    (void)state;
}

/* A foreign key that is not optional allows such a link. */
static void a_link_from_a_row_with_a_null_is_left_out(void **state)
{
    export_turtle(TERMS ":P c:column :k ; c:Key :K . :K rdf:_1 :k . :p a :P ; :k 1 ."
                        ":C c:column :r ; c:FKey [ rdf:_1 :r ; c:Ref :K ; c:link :to ] ."
                        ":x a :C ; :r 1 ; :to :p . :y a :C ; :to :p .",
                  PLAIN, 1);
    (void)state;
}

static void what_a_table_cannot_hold_is_named(void **state)
{
    static const struct {
        const char *turtle;
        nsp_status status;
        const char *message;
    } cases[] = {{":a c:type 'INT' . :x :a '1' .", NSP_ERR_UNSUPPORTED,
                  "change a value; found \"1\" as the :a of :x"},
                 {":x :a true . :y a :T ; :a 1 .", NSP_ERR_UNSUPPORTED, "found true as"},
                 {":a c:type 'BOOLEAN' . :x :a 1 .", NSP_ERR_UNSUPPORTED, "found 1 as"},
                 {":x :a 99999999999999999999 .", NSP_ERR_UNSUPPORTED, "change a value"},
                 {":x :a 'NaN'^^xsd:double .", NSP_ERR_UNSUPPORTED, "no NaN"},
                 {":x :a 'a'^^xsd:integer .", NSP_ERR_UNSUPPORTED, "not of its datatype"},
                 {":x :a 'a'@en .", NSP_ERR_UNSUPPORTED, "language"},
                 {":x :a 1, 2 .", NSP_ERR_UNSUPPORTED, "more than one value"},
                 {":T c:column :b . :b c:name 'a' .", NSP_ERR_SYNTAX, "same name"},
                 {":T c:column :b . :b c:name 'A' .", NSP_ERR_UNSUPPORTED, "only in case"},
                 {":U c:column :a ; c:name 't' .", NSP_ERR_UNSUPPORTED, "only in case"},
                 {":U c:column :a ; c:name 'T' .", NSP_ERR_SYNTAX, "same name"},
                 {":a c:name 'a\\u0000' .", NSP_ERR_SYNTAX, "NUL"},
                 {":a c:position 0 .", NSP_ERR_SYNTAX, "whole number from 1"},
                 {":T c:dialect 'other' .", NSP_ERR_SYNTAX, "rdfc:dialect"}};
    for (size_t i = 0; i < NSP_COUNT_OF(cases); i++) {
        nsp_db *const db =
            open_turtle(text(TERMS ":T c:column :a . :x a :T . %s", cases[i].turtle));
        uint64_t rows = 1;
        assert_int_equal(nsp_export(db, "new.sqlite", NULL, &rows, NULL), cases[i].status);
        assert_contains(nsp_error_message(nsp_db_error(db)), cases[i].message);
        assert_true(rows == 0 && access("new.sqlite", F_OK) != 0);
        nsp_close(db);
    }
    (void)state;
}

/* ---- Failing at each point ----------------------------------------------------------------- */

static nsp_status count_down(void *user, nsp_phase phase, uint64_t done, uint64_t total)
{
    size_t *const left = user;
    (void)phase, (void)done, (void)total;
    return --*left == 0 ? NSP_ERR_CANCELLED : NSP_OK;
}

static nsp_status import_and_export(nsp_db *db, const char *name, const nsp_options *options)
{
    const nsp_status imported = nsp_import(db, name, options);
    if (imported != NSP_OK) {
        assert_int_equal(triples_in(db), 0);
        return imported;
    }
    const nsp_status status = nsp_export(db, "new.sqlite", options, NULL, NULL);
    assert_int_equal(unlink("new.sqlite") == 0, status == NSP_OK);
    return status;
}

static void a_failure_at_any_point_leaves_nothing(void **state)
{
    const char *const name = sql_original(SHOP)->name;
    nsp_options *options = NULL;
    assert_ok(nsp_options_new(&options));
    assert_ok(nsp_options_add_functional_dependency(options, "c: x, y -> id"));
    for (size_t doomed = 1, was_hit = true; was_hit; doomed += SANITIZED ? 5 : 1) {
        nsp_db *const db = open_turtle("");
        assert_int_equal(triples_in(db), 0);
        db->heap.fail_after = doomed;
        was_hit = was_refused(&db->heap, import_and_export(db, name, options));
        nsp_close(db);
    }
    for (size_t doomed = 1, left = 0; left == 0; doomed++) {
        nsp_db *const db = open_turtle("");
        left = doomed;
        assert_ok(nsp_options_set_progress_handler(options, count_down, &left));
        const nsp_status status = import_and_export(db, name, options);
        assert_int_equal(status, left == 0 ? NSP_ERR_CANCELLED : NSP_OK);
        nsp_close(db);
    }
    nsp_options_free(options);
    (void)state;
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        sql_test(each_import_has_blank_nodes_of_its_own),
        sql_test(a_dependency_needs_the_schema),
        sql_test(a_cancelled_import_can_be_run_again),
        sql_test(more_foreign_keys_than_a_join_has_room_for),
        sql_test(a_reference_to_a_rowid_links_as_a_join_would),
        sql_test(an_applications_own_collation_is_no_obstacle),
        sql_test(a_schema_by_hand_gets_names_types_and_keys),
        sql_test(entailed_rows_and_values_are_exported),
        sql_test(a_link_from_a_row_with_a_null_is_left_out),
        sql_test(what_a_table_cannot_hold_is_named),
        sql_test(a_failure_at_any_point_leaves_nothing),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}

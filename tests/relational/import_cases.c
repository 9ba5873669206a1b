/* Awkward input to `nsparql import`, as either database can hold it. */
#include <string.h>

#include "tests/relational/cases.h"
#include "tests/relational/graphs.h"

static const char *blob(const char *digits)
{
    return text(tested == SQLITE ? "X'%s'" : "'\\x%s'", digits);
}

/* Through the command line and a file, the data is `turtle`, and the database comes back. */
static void assert_travels_as(sql_db *db, const char *turtle)
{
    run_into("data.nt", ARGUMENTS("import", "--data-only", "--base", BASE, db->name));
    nsp_db *const data = open_turtle("");
    load_file(data, "data.nt");
    assert_same_graphs(open_turtle(text("@base <" BASE "> . %s", turtle)), data);

    sql_db *const copy = sql_empty(tested, COPY);
    run_into("graph.ttl", ARGUMENTS("import", "--format", "turtle", db->name));
    assert_says(run_nsparql("check", "--strict", "graph.ttl"), 0, "");
    assert_says(run_nsparql("export", copy->name, "graph.ttl"), 0, "");
    assert_same_databases(db, copy);
}

static void names_stay_text(void **state)
{
    (void)state;
    assert_travels_as(
        sql_original("CREATE TABLE \"a\"\"; DROP TABLE b; --\" ("
                     "  \"select\" INT PRIMARY KEY, \"it's <é>\" INT, \"#/?%\" INT);"
                     "INSERT INTO \"a\"\"; DROP TABLE b; --\" VALUES (1, 2, 3)"),
        "@prefix t: <a%22%3B%20DROP%20TABLE%20b%3B%20--> ."
        "t:\\/select\\=1 a t: ; t:\\#select 1 ; t:\\#it%27s%20%3Cé%3E 2 ; t:\\#%23%2F%3F%25 3 .");
}

static void values_stay_text(void **state)
{
    (void)state;
    assert_travels_as(sql_original("CREATE TABLE t (k TEXT PRIMARY KEY);"
                                   "INSERT INTO t VALUES ('> \"x\"\n\\'), (''');--'), ('')"),
                      "<t/k=%3E%20%22x%22%0A%5C> a <t> ; <t#k> '> \"x\"\\n\\\\' ."
                      "<t/k=%27%29%3B--> a <t> ; <t#k> \"');--\" . <t/k=> a <t> ; <t#k> '' .");
}

static void blobs_are_values_and_keys(void **state)
{
    (void)state;
    const char *const type = tested == SQLITE ? "BLOB" : "BYTEA";
    assert_travels_as(
        sql_original(text("CREATE TABLE t (k %s PRIMARY KEY, v %s); INSERT INTO t VALUES (%s, %s)",
                          type, type, blob("00ff27"), blob(""))),
        "<t/k=00FF27> a <t> ; <t#k> '00FF27'^^xsd:hexBinary ; <t#v> ''^^xsd:hexBinary .");
}

static void a_composite_key_refers_to_its_own_table(void **state)
{
    (void)state;
    assert_travels_as(sql_original("CREATE TABLE t (a INT, b INT, c INT, PRIMARY KEY (b, a),"
                                   "  FOREIGN KEY (a, c) REFERENCES t (a, b));"
                                   "INSERT INTO t VALUES (1, 2, 2), (1, 3, 2), (4, 2, NULL)"),
                      "<t/b=2;a=1> a <t> ; <t#a> 1 ; <t#b> 2 ; <t#c> 2 ; <t#ref-a;c> <t/b=2;a=1> ."
                      "<t/b=3;a=1> a <t> ; <t#a> 1 ; <t#b> 3 ; <t#c> 2 ; <t#ref-a;c> <t/b=2;a=1> ."
                      "<t/b=2;a=4> a <t> ; <t#a> 4 ; <t#b> 2 .");
}

/* To the letter, the Direct Mapping would give the column and the foreign key one IRI. */
static void a_column_may_be_named_as_a_link_is(void **state)
{
    (void)state;
    assert_travels_as(
        sql_original("CREATE TABLE t (k INT PRIMARY KEY, a INT REFERENCES t, \"ref-a\" INT);"
                     "INSERT INTO t VALUES (1, 1, 5)"),
        "<t/k=1> a <t> ; <t#k> 1 ; <t#a> 1 ; <t#ref%2Da> 5 ; <t#ref-a> <t/k=1> .");
}

/* PostgreSQL has one only under a key that it does not claim to hold. */
static void a_dangling_reference_has_no_link(void **state)
{
    (void)state;
    const sql_db *const db = sql_original(
        tested == SQLITE
            ? "CREATE TABLE t (k INT PRIMARY KEY, up INT REFERENCES t); INSERT INTO t VALUES (1, 9)"
            : "CREATE TABLE t (k INT PRIMARY KEY, up INT); INSERT INTO t VALUES (1, 9);"
              "ALTER TABLE t ADD FOREIGN KEY (up) REFERENCES t NOT VALID");
    assert_maps_to(db, "<t/k=1> a <t> ; <t#k> 1 ; <t#up> 9 .");
    run_into("graph.nt", ARGUMENTS("import", db->name));
    if (tested == SQLITE)
        assert_says(run_nsparql("check", "graph.nt"), 4, "t/k=1");
    else
        assert_says(run_nsparql("import", db->name), 0, "NOT VALID");
}

static void only_tables_and_whole_keys_are_taken(void **state)
{
    (void)state;
    const sql_db *const db = sql_original("CREATE TABLE t (a INT, b INT);"
                                          "CREATE VIEW v AS SELECT a FROM t;"
                                          "CREATE UNIQUE INDEX partly ON t (a) WHERE b > 5;"
                                          "CREATE UNIQUE INDEX computed ON t (a, (b + 1));"
                                          "INSERT INTO t VALUES (1, 2), (1, 3)");
    assert_maps_to(db, "[] a <t> ; <t#a> 1 ; <t#b> 2 . [] a <t> ; <t#a> 1 ; <t#b> 3 .");
    run_into("graph.nt", ARGUMENTS("import", db->name));
    assert_says(run_nsparql("check", "graph.nt"), 0, "");
}

static void a_bad_dependency_is_refused_before_any_output(void **state)
{
    (void)state;
    const sql_db *const db =
        sql_original("CREATE TABLE t (a INT, b INT); INSERT INTO t VALUES (1, 2)");
    assert_fails(run_nsparql("import", "--fd", "absent: a -> b", db->name), 1, "absent");
    assert_fails(run_nsparql("import", "--fd", "t: a -> absent", db->name), 1, "absent");
    assert_fails(run_nsparql("import", "--fd", "t: a, b", db->name), 2, "--fd");
    assert_fails(run_nsparql("import", "--fd", "t: -> b", db->name), 2, "--fd");
    assert_fails(run_nsparql("import", "--fd", "t: \"a -> b", db->name), 2, "--fd");
}

/* The tables are too long to have been read ahead when the writer commits. */
static void a_writer_does_not_disturb_the_snapshot(void **state)
{
    enum { ROWS = 5000, TRIPLES_IN_A_ROW = 2 };
    (void)state;
    sql_db *const db = sql_original(
        text("%s CREATE TABLE a (n INT); CREATE TABLE b (n INT);"
             "WITH RECURSIVE s(n) AS (SELECT 1 UNION ALL SELECT n + 1 FROM s WHERE n < %d)"
             "  INSERT INTO a SELECT n FROM s;"
             "INSERT INTO b SELECT n FROM a",
             tested == SQLITE ? "PRAGMA journal_mode = WAL;" : "", ROWS));
    nsp_db *const graph = open_turtle("");
    nsp_options *options = NULL;
    nsp_query *import = NULL;
    assert_ok(nsp_options_new(&options));
    assert_ok(nsp_options_set_data_only(options, true));
    assert_ok(nsp_prepare_import(graph, db->name, options, &import));

    assert_int_equal(nsp_step(import), NSP_ROW);
    sql_run(db, "DELETE FROM a WHERE n > 1; DELETE FROM b WHERE n > 1");
    assert_int_equal(1 + count_remaining(import), 2 * ROWS * TRIPLES_IN_A_ROW);
    assert_ok(nsp_reset(import));
    assert_int_equal(count_remaining(import), 2 * TRIPLES_IN_A_ROW);
    assert_int_equal(triples_in(graph), 0);
    nsp_finalize(import);
    nsp_options_free(options);
    nsp_close(graph);
}

static void the_time_limit_ends_a_wait_for_a_lock(void **state)
{
    (void)state;
    sql_db *const db = sql_original("CREATE TABLE t (a INT)");
    sql_run(db, tested == SQLITE ? "BEGIN EXCLUSIVE" : "BEGIN; LOCK TABLE t");
    assert_fails(run_nsparql("import", "--timeout", "0.1", db->name), 3, "time");
    sql_run(db, "ROLLBACK");
}

/* glibc's loader names each library that it loads, at the start or later. */
static bool loads(const char *library, const char *verb, const char *operand)
{
    static const char nsparql[] = BUILD_DIR "/nsparql";
    command ended =
        command_run((command){.program = "/usr/bin/env",
                              .arguments = ARGUMENTS("LD_DEBUG=files", nsparql, verb, operand)});
    const bool is_named = strstr(ended.err, text("file=%s", library));
    assert_says(ended, 0, "");
    return is_named;
}

static void only_the_library_that_is_needed_is_loaded(void **state)
{
    static const char *const libraries[] = {[SQLITE] = "libsqlite3", [POSTGRESQL] = "libpq"};
    (void)state;
#ifndef __GLIBC__
    skip();
#endif
    const sql_db *const db = sql_original("CREATE TABLE t (a INT)");
    run_into("graph.nt", ARGUMENTS("import", db->name));
    assert_true(loads(libraries[tested], "import", db->name));
    assert_false(loads(libraries[!tested], "import", db->name));
    assert_false(loads(libraries[tested], "check", "graph.nt"));
    assert_false(loads(libraries[tested], "query", "ASK {}"));
}

int run_import_cases(void)
{
    const struct CMUnitTest tests[] = {
        sql_test(names_stay_text),
        sql_test(values_stay_text),
        sql_test(blobs_are_values_and_keys),
        sql_test(a_composite_key_refers_to_its_own_table),
        sql_test(a_column_may_be_named_as_a_link_is),
        sql_test(a_dangling_reference_has_no_link),
        sql_test(only_tables_and_whole_keys_are_taken),
        sql_test(a_bad_dependency_is_refused_before_any_output),
        sql_test(a_writer_does_not_disturb_the_snapshot),
        sql_test(the_time_limit_ends_a_wait_for_a_lock),
        sql_test(only_the_library_that_is_needed_is_loaded),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}

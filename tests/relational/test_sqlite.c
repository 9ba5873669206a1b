/* Import and export on SQLite: the common cases, its files, and what its loose types allow. */
#include <errno.h>
#include <stdlib.h>
#include <string.h>
#include <sys/resource.h>
#include <unistd.h>

#include "tests/relational/cases.h"
#include "tests/relational/graphs.h"

#define ONE_ROW "CREATE TABLE t (a INT); INSERT INTO t VALUES (1)"

static void chinooks_cities_determine_their_countries(void **state)
{
    static const char chinook[] = SHARED_DIR "/data/chinook.sqlite";
    (void)state;
    if (!shared_has("data/chinook.sqlite"))
        skip();
    run_into("holds.nt", ARGUMENTS("import", "--fd", "Customer: City -> Country", chinook));
    assert_says(run_nsparql("check", "--rdfs", "holds.nt"), 0, "");
    assert_says(run_nsparql("check", "--normal-form", "holds.nt"), 4, "Customer: City -> Country");
    run_into("fails.nt", ARGUMENTS("import", "--fd", "Customer: Country -> City", chinook));
    assert_says(run_nsparql("check", "fails.nt"), 4, "Customer: Country -> City");
}

static void a_missing_file_is_not_created(void **state)
{
    static const char *const names[] = {"absent.db", ":memory:", "file:absent.db?mode=rwc"};
    (void)state;
    for (size_t i = 0; i < NSP_COUNT_OF(names); i++) {
        assert_fails(run_nsparql("import", names[i]), 1, names[i]);
        assert_int_equal(access(names[i], F_OK), -1);
    }
    assert_fails(run_nsparql("import", ""), 2, "needs a database");
    assert_int_equal(access("absent.db", F_OK), -1);
}

static void a_new_file_is_there_only_after_a_whole_export(void **state)
{
    (void)state;
    const sql_db *const db = sql_original("CREATE TABLE t (k INTEGER PRIMARY KEY)");
    run_into("graph.nt", ARGUMENTS("import", "--base", BASE, db->name));
    write_scratch_file("keyless.ttl", NSP_TEXT("[] a <" BASE "t> ."));
    write_scratch_file("unfit.ttl", NSP_TEXT("[] a <" BASE "t> ; <" BASE "t#k> '1' ."));
    assert_fails(run_nsparql("export", "new.db", "graph.nt", "keyless.ttl"), 4, "");
    assert_fails(run_nsparql("export", "new.db", "graph.nt", "unfit.ttl"), 1, "");
    assert_int_equal(access("new.db", F_OK), -1);
    assert_says(run_nsparql("export", ":memory:", "graph.nt"), 0, "");
    assert_int_equal(access(":memory:", F_OK), 0);
}

static void another_kind_of_file_is_refused_and_kept(void **state)
{
    static const char prose[] = TENFOLD(TENFOLD("not a database\n"));
    (void)state;
    run_into("graph.nt", ARGUMENTS("import", sql_original(ONE_ROW)->name));
    write_scratch_file("notes.txt", nsp_text_of(prose));
    assert_fails(run_nsparql("import", "notes.txt"), 1, "notes.txt");
    assert_fails(run_nsparql("export", "notes.txt", "graph.nt"), 1, "notes.txt");
    assert_fails(run_nsparql("import", "."), 1, "");
    char *const kept = read_whole("notes.txt", &(size_t){0});
    assert_string_equal(kept, prose);
    free(kept);
}

static void a_file_that_was_cut_short_is_an_error(void **state)
{
    (void)state;
    const sql_db *const db =
        sql_original("CREATE TABLE t (a); INSERT INTO t VALUES (zeroblob(50000))");
    assert_int_equal(truncate(db->name, 20000), 0);
    assert_says(run_nsparql("import", db->name), 1, db->name);
}

static void import_leaves_the_file_as_it_was(void **state)
{
    size_t length = 0, later_length = 0;
    (void)state;
    const sql_db *const db = sql_original(ONE_ROW);
    char *const before = read_whole(db->name, &length);
    assert_says(run_nsparql("import", db->name), 0, "/original.sqlite/t#a> ");
    char *const after = read_whole(db->name, &later_length);
    assert_int_equal(later_length, length);
    assert_memory_equal(before, after, length);
    free(before);
    free(after);
}

static void a_value_of_another_type_is_mapped_as_what_it_is(void **state)
{
    (void)state;
    sql_db *const db = sql_original("CREATE TABLE t (n INT, d DATE, s TEXT);"
                                    "INSERT INTO t VALUES ('many', 2.5, X'01')");
    assert_maps_to(db, "[] a <t> ; <t#n> 'many' ; <t#d> 2.5E0 ; <t#s> '01'^^xsd:hexBinary .");
    assert_round_trip(db);
}

static void assert_all_come_back(const char *const *scripts)
{
    for (; *scripts; scripts++)
        assert_round_trip(sql_original(*scripts));
}

#define KEYS(type, values) "CREATE TABLE t (k " type " UNIQUE); INSERT INTO t VALUES " values
#define PRIMARY_KEYS(type, values)                                                                 \
    "CREATE TABLE t (k " type " PRIMARY KEY); INSERT INTO t VALUES " values

static void values_that_differ_only_to_sqlite_stay_apart(void **state)
{
    (void)state;
    assert_all_come_back(ARGUMENTS(
        KEYS("DATETIME", "('2020-01-02 03:04:05'), ('2020-01-02T03:04:05'), ('2020-01-02')"),
        KEYS("DATETIME", "('2020-01-02T03:04:05'), ('2020-01-02T03:04:05.000')"),
        KEYS("TIME", "('03:04'), ('03:04:00'), ('03:04:00.0')"),
        KEYS("CHAR(3)", "('a'), ('a '), ('a  ')"), KEYS("TEXT", "('a'), ('a' || char(0) || 'b')"),
        KEYS("NUMERIC", "(1e300), (1e-300), (0.1), (9223372036854775807), (9e999)"),
        KEYS("REAL", "(4.9406564584124654e-324), (1.7976931348623157e308)"),
        PRIMARY_KEYS("", "(1), ('1'), (10), (X'10')"), PRIMARY_KEYS("BOOLEAN", "(1), ('true')"),
        PRIMARY_KEYS("TEXT", "(NULL), (NULL), ('')")));
}

#define FAMILY(parent, child, key, reference)                                                      \
    "CREATE TABLE p (k " parent " PRIMARY KEY); CREATE TABLE c (r " child " REFERENCES p);"        \
    "INSERT INTO p VALUES (" key "); INSERT INTO c VALUES (" reference ")"

static void a_reference_matches_as_it_does_in_sqlite(void **state)
{
    static const char *const scripts[] = {
        FAMILY("INTEGER", "TEXT", "1", "'01'"),
        FAMILY("TEXT", "INT", "'1'", "1"),
        FAMILY("REAL", "INT", "1", "1"),
        FAMILY("", "", "1", "1.0"),
        FAMILY("CHAR(3)", "TEXT", "'a'", "'a'"),
        FAMILY("TEXT COLLATE NOCASE", "TEXT", "'a'", "'A'"),
        FAMILY("TEXT", "INT", "'01'", "1"),
        FAMILY("", "INT", "'1'", "1"),
        FAMILY("TEXT", "TEXT COLLATE NOCASE", "'a'", "'A'"),
    };
    (void)state;
    for (size_t i = 0; i < NSP_COUNT_OF(scripts); i++) {
        sql_db *const db = sql_original(scripts[i]);
        const size_t links = 1 - sql_query(db, "PRAGMA foreign_key_check").rows;
        nsp_db *const graph = import_graph(db, NULL);
        if (count_rows(graph, PLAIN, "SELECT * { ?c <" BASE "c#ref-r> ?p }") != links ||
            (violation_in(graph, PLAIN) == NULL) != links)
            fail_msg("SQLite finds %zu parents after %s", links, scripts[i]);
        if (links > 0)
            assert_string_equal(sql_lines(export_graph(graph, SQLITE), "PRAGMA foreign_key_check"),
                                "");
        nsp_close(graph);
    }
}

static void unusual_tables_come_back(void **state)
{
    (void)state;
    assert_all_come_back(ARGUMENTS(
        "CREATE TABLE t (rowid INT UNIQUE, oid INT REFERENCES t (rowid), n INT);"
        "INSERT INTO t VALUES (1, 2, 0), (2, 2, 0), (NULL, 1, 0), (NULL, 1, 0)",
        "CREATE TABLE w (a TEXT, b INT, PRIMARY KEY (b, a)) WITHOUT ROWID; INSERT INTO w VALUES "
        "('x', 1)",
        "CREATE TABLE \"\" (\"\" INT PRIMARY KEY); INSERT INTO \"\" VALUES (1)",
        "CREATE TABLE \"..\" (\".\" INT PRIMARY KEY); INSERT INTO \"..\" VALUES (1)",

        "PRAGMA encoding = 'UTF-16be'; CREATE TABLE é (é TEXT); INSERT INTO é VALUES ('a')"));
}

/* Outside a strict table, the type ANY would turn the text into a number. */
static void a_strict_tables_rows_come_back(void **state)
{
    (void)state;
    sql_db *const db =
        sql_original("CREATE TABLE t (a ANY) STRICT; INSERT INTO t VALUES ('1'), (1)");
    nsp_db *const graph = import_graph(db, NULL);
    assert_same_lines(rows_of(db), rows_of(export_graph(graph, SQLITE)));
    nsp_close(graph);
}

static void text_that_is_not_utf8_gives_valid_rdf(void **state)
{
    static const char count[] = "SELECT (COUNT(*) AS ?n) { ?row a <" BASE "t> }";
    (void)state;
    sql_db *const db =
        sql_original(PRIMARY_KEYS("TEXT", "(CAST(X'E9' AS TEXT)), (CAST(X'E8' AS TEXT))"));
    run_into("graph.nt", ARGUMENTS("import", "--base", BASE, db->name));
    assert_says(run_nsparql("check", "--strict", "graph.nt"), 0, "");
    assert_prints(run_nsparql("query", "--format", "csv", count, "graph.nt"), "n\r\n2\r\n");
    assert_round_trip(db);
}

static void only_the_new_tables_foreign_keys_must_hold(void **state)
{
    (void)state;
    run_into("graph.nt", ARGUMENTS("import", sql_original(FAMILY("INT", "INT", "1", "1"))->name));
    sql_db *const target = sql_empty(SQLITE, COPY);
    sql_run(target,
            "CREATE TABLE old (r REFERENCES p, s REFERENCES gone); INSERT INTO old VALUES (2, 2)");
    assert_prints(run_nsparql("export", target->name, "graph.nt"), "exported 2 rows\n");
}

/* A small table reaches the file with the commit, and a large one before it. */
static void a_failed_write_gives_the_systems_reason(void **state)
{
    struct rlimit usual;
    (void)state;
    assert_int_equal(getrlimit(RLIMIT_FSIZE, &usual), 0);
    for (int size = 30000; size <= 3000000; size *= 100) {
        const sql_db *const db =
            sql_original(text("CREATE TABLE t AS SELECT printf('%%.%dc', 'x') AS a", size));
        run_into("graph.nt", ARGUMENTS("import", db->name));
        command running = {.arguments = ARGUMENTS("export", "new.db", "graph.nt")};
        assert_int_equal(fflush(NULL), 0);
        assert_int_equal(setrlimit(RLIMIT_FSIZE, &(struct rlimit){20000, usual.rlim_max}), 0);
        command_start(&running);
        assert_int_equal(setrlimit(RLIMIT_FSIZE, &usual), 0);
        command_wait(&running);
        assert_fails(running, 5, strerror(EFBIG));
        assert_int_equal(access("new.db", F_OK), -1);
    }
}

static void outputs_with_different_bases_share_no_blank_node(void **state)
{
    (void)state;
    const char *const name = sql_original(ONE_ROW)->name;
    command one = run_nsparql("import", "--base", "x:/one/", name);
    command other = run_nsparql("import", "--base", "x:/other/", name);
    write_scratch_file("both.nt", nsp_text_of(text("%s%s", one.out, other.out)));
    assert_prints(run_nsparql("import", "--base", "x:/one/", name), one.out);
    assert_says(run_nsparql("check", "both.nt"), 0, "");
    command_free(&one);
    command_free(&other);
}

static void a_base_that_loses_its_end_gets_a_warning(void **state)
{
    (void)state;
    const char *const name = sql_original("")->name;
    assert_says(run_nsparql("import", "--base", "http://x/a/b", name), 0, "only <http://x/a/>");
    assert_says(run_nsparql("import", "--base", "http://x/a#", name), 0, "only <http://x/>");
    assert_prints(run_nsparql("import", "--base", "http://x/a/", name), "");
    assert_prints(run_nsparql("import", "--base", "http://x", name), "");
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        sql_test(chinooks_cities_determine_their_countries),
        sql_test(a_missing_file_is_not_created),
        sql_test(a_new_file_is_there_only_after_a_whole_export),
        sql_test(another_kind_of_file_is_refused_and_kept),
        sql_test(a_file_that_was_cut_short_is_an_error),
        sql_test(import_leaves_the_file_as_it_was),
        sql_test(a_value_of_another_type_is_mapped_as_what_it_is),
        sql_test(values_that_differ_only_to_sqlite_stay_apart),
        sql_test(a_reference_matches_as_it_does_in_sqlite),
        sql_test(unusual_tables_come_back),
        sql_test(a_strict_tables_rows_come_back),
        sql_test(text_that_is_not_utf8_gives_valid_rdf),
        sql_test(only_the_new_tables_foreign_keys_must_hold),
        sql_test(a_failed_write_gives_the_systems_reason),
        sql_test(outputs_with_different_bases_share_no_blank_node),
        sql_test(a_base_that_loses_its_end_gets_a_warning),
    };
    return run_common_cases() + cmocka_run_group_tests(tests, NULL, NULL);
}

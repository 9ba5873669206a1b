/* Import and export on PostgreSQL: the common cases, connections, and its own kinds of table. */
#include <string.h>
#include <sys/socket.h>
#include <unistd.h>

#include "tests/relational/cases.h"
#include "tests/relational/graphs.h"

#define ONE_ROW "CREATE TABLE t (a INT PRIMARY KEY); INSERT INTO t VALUES (1)"

static const char *url(const char *password, int port, const char *rest)
{
    return text("postgresql://" POSTGRES_USER ":%s@127.0.0.1:%d/%s", password, port, rest);
}

/* The password is nowhere in either output, nor is its start or its end. */
static void assert_discreet(command ended, int status, const char *part)
{
    const char *const all = text("%s%s", ended.out, ended.err);
    if (strstr(all, text("%.8s", server.password)) || strstr(all, server.password + 24))
        fail_msg("the password is in:\n%.600s", all);
    assert_says(ended, status, part);
}

static void assert_both_fail(const char *database, int status, const char *part)
{
    assert_discreet(run_nsparql("import", database), status, part);
    assert_discreet(run_nsparql("export", database, "graph.nt"), status, part);
}

static void the_output_has_no_password(void **state)
{
    (void)state;
    const char *const row = text("://127.0.0.1:%d/original/t/a=1> ", server.port);
    const char *const in_query =
        text("postgres://127.0.0.1:%d/original?user=" POSTGRES_USER "&password=%s", server.port,
             server.password);
    assert_discreet(run_nsparql("import", "--stats", sql_original(ONE_ROW)->name), 0, row);
    assert_discreet(run_nsparql("import", "--format", "turtle", in_query), 0, "/original/");
}

static void a_failed_connection_shows_no_password(void **state)
{
    int deaf_port = 0;
    const int deaf = bind_loopback(&deaf_port);
    (void)state;
    assert_true(deaf >= 0);
    run_into("graph.nt", ARGUMENTS("import", sql_original(ONE_ROW)->name));
    assert_both_fail(url(text("%s!", server.password), server.port, "copy"), 5, "authentication");
    assert_both_fail(url(server.password, server.port, "absent"), 5, "absent");
    assert_both_fail(url(server.password, deaf_port, "copy"), 5, "refused");
    close(deaf);
}

/* libpq's own messages quote the part at fault. */
static void a_malformed_url_shows_no_password(void **state)
{
    (void)state;
    const char *const password = server.password;
    run_into("graph.nt", ARGUMENTS("import", sql_original(ONE_ROW)->name));
    assert_both_fail(url(text("%s%%zz", password), server.port, "copy"), 1, "URL");
    assert_both_fail(url(text("%s%%00", password), server.port, "copy"), 1, "URL");
    assert_both_fail(url("x", server.port, text("copy?password=%s=", password)), 1, "URL");
    assert_both_fail(url("x", server.port, text("copy?password=x&%s", password)), 1, "URL");
    assert_both_fail(text("postgresql://" POSTGRES_USER ":%s@[::1/copy", password), 1, "URL");
}

static void a_url_in_the_wrong_place_shows_no_password(void **state)
{
    (void)state;
    const char *const name = sql_original(ONE_ROW)->name;
    run_into("graph.nt", ARGUMENTS("import", name));
    assert_discreet(run_nsparql("import", name, name), 2, "");
    assert_discreet(run_nsparql("export", "graph.nt", name), 1, "");
    assert_discreet(run_nsparql("check", name), 1, "");
    assert_discreet(run_nsparql("import", replaced(name, "postgresql", "postgre")), 1, "");
}

static void the_time_limit_ends_a_wait_for_a_silent_server(void **state)
{
    int port = 0;
    const int silent = bind_loopback(&port);
    (void)state;
    assert_int_equal(listen(silent, 1), 0);
    assert_discreet(run_nsparql("import", "--timeout", "0.1", url(server.password, port, "copy")),
                    3, "time");
    close(silent);
}

static void a_lost_connection_is_an_error(void **state)
{
    (void)state;
    sql_db *const db = sql_original("CREATE TABLE a AS SELECT generate_series(1, 5000) AS n;"
                                    "CREATE TABLE b AS TABLE a");
    nsp_db *const graph = open_turtle("");
    nsp_query *import = NULL;
    assert_ok(nsp_prepare_import(graph, db->name, NULL, &import));
    nsp_status status = nsp_step(import);
    assert_int_equal(status, NSP_ROW);
    sql_run(db, "SELECT pg_terminate_backend(pid, 60000) FROM pg_stat_activity"
                " WHERE datname = current_database() AND pid <> pg_backend_pid()");
    while (status == NSP_ROW)
        status = nsp_step(import);
    assert_int_equal(status, NSP_ERR_IO);
    nsp_finalize(import);
    nsp_close(graph);
}

static void the_sessions_settings_change_no_value(void **state)
{
    (void)state;
    sql_db db = *sql_original("CREATE TABLE t (d DATE, z TIMESTAMPTZ, f FLOAT8, b BYTEA, s TEXT);"
                              "INSERT INTO t VALUES ('2001-02-03', '2001-02-03 04:05:06Z',"
                              "  0.30000000000000004, 'a', 'é')");
    const size_t length = strlen(db.name);
    (void)snprintf(db.name + length, sizeof db.name - length, "%s",
                   "?client_encoding=LATIN1&options=--DateStyle%3DGerman%20--TimeZone%3DUTC-9"
                   "%20--extra_float_digits%3D-3%20--bytea_output%3Descape");
    assert_maps_to(&db, "[] a <t> ; <t#d> '2001-02-03'^^xsd:date ; <t#f> 3.0000000000000004E-1 ;"
                        " <t#z> '2001-02-03T04:05:06Z'^^xsd:dateTime ; <t#s> 'é' ;"
                        " <t#b> '61'^^xsd:hexBinary .");
}

static void its_own_types_and_values_come_back(void **state)
{
    (void)state;
    assert_round_trip(sql_original(
        "CREATE TABLE t (u UUID, j JSONB, i INTERVAL, b BIT VARYING(4), a TEXT[], n NUMERIC,"
        "  d DATE, s TIMESTAMP(3), z TIMETZ, f FLOAT8);"
        "INSERT INTO t VALUES (md5('')::uuid, '{\"a\": [1]}', '1 year -2 days', '101', "
        "'{\"a,\",b}',"
        "  'NaN', 'infinity', '0044-03-15 12:00:00.5 BC', '01:02:03+05:30', '-0');"
        "INSERT INTO t (n, d, z) VALUES (1e40, '0001-01-01 BC', '24:00:00Z'),"
        "  (0.000000000000000000001, '12345-01-01', NULL)"));
}

static void keys_of_different_types_come_back(void **state)
{
    (void)state;
    assert_round_trip(sql_original(
        "CREATE TABLE p (n NUMERIC(5,1) PRIMARY KEY, c CHAR(4) UNIQUE, s TIMESTAMP UNIQUE);"
        "CREATE TABLE c (n INT REFERENCES p, c VARCHAR(9) REFERENCES p (c), s DATE REFERENCES p "
        "(s));"
        "INSERT INTO p VALUES (1, 'a', '2020-01-01'); INSERT INTO c VALUES (1, 'a', "
        "'2020-01-01')"));
}

/* A row's place on disk tells it apart within one partition only. */
static void each_row_of_a_divided_table_is_mapped_once(void **state)
{
    (void)state;
    assert_maps_to(sql_original("CREATE TABLE t (a INT) PARTITION BY LIST (a);"
                                "CREATE TABLE t1 PARTITION OF t FOR VALUES IN (1);"
                                "CREATE TABLE t2 PARTITION OF t FOR VALUES IN (2);"
                                "INSERT INTO t VALUES (1), (2);"
                                "CREATE TABLE p (k INT PRIMARY KEY, gone INT);"
                                "ALTER TABLE p DROP gone; CREATE TABLE heir () INHERITS (p);"
                                "INSERT INTO heir VALUES (3)"),
                   "[] a <t> ; <t#a> 1 . [] a <t> ; <t#a> 2 . [] a <heir> ; <heir#k> 3 .");
}

/* PostgreSQL would cut the one short, and round the other. */
static void what_it_would_change_in_silence_is_refused(void **state)
{
    static const char *const scripts[] = {
        "CREATE TABLE t (" TENFOLD("seventy") " INT)",
        "CREATE TABLE t (n NUMERIC(5,1)); INSERT INTO t VALUES (1.25)",
    };
    (void)state;
    for (size_t i = 0; i < NSP_COUNT_OF(scripts); i++) {
        sql_db *const file = sql_empty(SQLITE, ORIGINAL), *const target =
                                                              sql_empty(POSTGRESQL, COPY);
        sql_run(file, scripts[i]);
        run_into("graph.nt", ARGUMENTS("import", file->name));
        assert_discreet(run_nsparql("export", target->name, "graph.nt"), 1, "");
        assert_string_equal(schema_of(target), "");
    }
}

static void a_reference_that_would_dangle_in_sqlite_is_refused(void **state)
{
    static const char *const cases[][4] = {{"CHAR(5)", "VARCHAR", "'a'", "'a '"},
                                           {"REAL", "FLOAT8", "0.1", "0.1::real"},
                                           {"INTERVAL", "INTERVAL", "'1 day'", "'24 hours'"}};
    (void)state;
    for (size_t i = 0; i < NSP_COUNT_OF(cases); i++) {
        const sql_db *const db =
            sql_original(text("CREATE TABLE p (k %s PRIMARY KEY); CREATE TABLE c (r %s REFERENCES "
                              "p, s INT UNIQUE REFERENCES c (s));"
                              "INSERT INTO p VALUES (%s); INSERT INTO c VALUES (%s)",
                              cases[i][0], cases[i][1], cases[i][2], cases[i][3]));
        run_into("graph.nt", ARGUMENTS("import", db->name));
        assert_fails(run_nsparql("export", "new.db", "graph.nt"), 1,
                     "of \"c\" on \"r\" would refer to a missing row of \"p\"");
        assert_int_equal(access("new.db", F_OK), -1);
    }
}

static void assert_types(nsp_db *graph, const char *types)
{
    assert_string_equal(
        sql_lines(export_graph(graph, POSTGRESQL),
                  "SELECT attname, format_type(atttypid, atttypmod) FROM pg_attribute"
                  " WHERE attrelid = 't'::regclass AND attnum > 0"),
        types);
    nsp_close(graph);
}

static void sqlites_loose_declarations_are_made_to_fit(void **state)
{
    (void)state;
    sql_db *const file = sql_empty(SQLITE, ORIGINAL);
    sql_run(
        file,
        "CREATE TABLE t (a VARCHAR(0), b CHAR(3, 1), c NUMERIC(2000), d DECIMAL(5, 2),"
        "  e REAL REFERENCES m, f TEXT REFERENCES p, g REFERENCES p, PRIMARY KEY (a, a));"
        "CREATE TABLE m (k NUMERIC PRIMARY KEY REFERENCES p); CREATE TABLE p (k INT PRIMARY KEY);"
        "INSERT INTO p VALUES (1); INSERT INTO m VALUES (1); INSERT INTO t (a, e) VALUES ('x', 1)");
    assert_types(import_graph(file, NULL),
                 "a|text\nb|text\nc|numeric\nd|numeric(5,2)\ne|bigint\nf|bigint\ng|bigint\n");
}

static void an_inferred_type_holds_every_value(void **state)
{
    (void)state;
    assert_types(open_turtle(":t <urn:nsparql:rdfc#column> :a, :b, :c . :c rdfs:range xsd:integer ."
                             ":x a :t ; :a 9223372036854775807 ; :b 9223372036854775808 ;"
                             "  :c -123456789012345678901234567890 ."),
                 "a|bigint\nb|numeric\nc|numeric\n");
}

static void a_refusal_has_the_servers_detail(void **state)
{
    (void)state;
    sql_db *const file = sql_empty(SQLITE, ORIGINAL);
    sql_run(file, "CREATE TABLE p (k INT PRIMARY KEY); CREATE TABLE c (r TEXT REFERENCES p);"
                  "INSERT INTO p VALUES (1); INSERT INTO c VALUES ('01')");
    run_into("graph.nt", ARGUMENTS("import", file->name));
    assert_fails(run_nsparql("export", sql_empty(POSTGRESQL, COPY)->name, "graph.nt"), 1,
                 "text and bigint");
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        sql_test(the_output_has_no_password),
        sql_test(a_failed_connection_shows_no_password),
        sql_test(a_malformed_url_shows_no_password),
        sql_test(a_url_in_the_wrong_place_shows_no_password),
        sql_test(the_time_limit_ends_a_wait_for_a_silent_server),
        sql_test(a_lost_connection_is_an_error),
        sql_test(the_sessions_settings_change_no_value),
        sql_test(its_own_types_and_values_come_back),
        sql_test(keys_of_different_types_come_back),
        sql_test(each_row_of_a_divided_table_is_mapped_once),
        sql_test(what_it_would_change_in_silence_is_refused),
        sql_test(a_reference_that_would_dangle_in_sqlite_is_refused),
        sql_test(sqlites_loose_declarations_are_made_to_fit),
        sql_test(an_inferred_type_holds_every_value),
        sql_test(a_refusal_has_the_servers_detail),
    };
    if (!postgres_is_installed())
        return TEST_SKIPPED;
    if (!sql_use_postgres())
        return 1;
    const int failed = run_common_cases() + cmocka_run_group_tests(tests, NULL, NULL);
    sql_stop_postgres();
    return failed;
}

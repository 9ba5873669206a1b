/* What `nsparql export` refuses, and what it leaves out. */
#include <stdlib.h>
#include <string.h>

#include "tests/relational/cases.h"
#include "tests/relational/graphs.h"

/* Writes graph.nt, and returns a database that is in use for something else. */
static sql_db *prepare(void)
{
    const sql_db *const db =
        sql_original("CREATE TABLE a (k INTEGER PRIMARY KEY, v VARCHAR(9) NOT NULL);"
                     "CREATE TABLE z (k INTEGER PRIMARY KEY, a INTEGER REFERENCES a);"
                     "INSERT INTO a VALUES (1, 'one'); INSERT INTO z VALUES (2, 1), (3, NULL)");
    run_into("graph.nt", ARGUMENTS("import", "--base", BASE, db->name));
    sql_db *const target = sql_empty(tested, COPY);
    sql_run(target, "CREATE TABLE kept (n INT); INSERT INTO kept VALUES (7)");
    return target;
}

static command export_with(const sql_db *target, const char *turtle)
{
    write_scratch_file("more.ttl", nsp_text_of(text("@base <" BASE "> . %s", turtle)));
    return run_nsparql("export", target->name, "graph.nt", "more.ttl");
}

static void assert_refused(sql_db *target, const char *turtle, int status, const char *message)
{
    const char *const schema = schema_of(target), *const rows = rows_of(target);
    assert_fails(export_with(target, turtle), status, message);
    assert_same_lines(schema, schema_of(target));
    assert_same_lines(rows, rows_of(target));
}

static void a_violated_constraint_is_refused(void **state)
{
    (void)state;
    sql_db *const target = prepare();
    assert_refused(target, "<a/k=1> <a#v> 'another' .", 4, "a/k=1");
    assert_refused(target, "<twin> a <a> ; <a#k> 1 ; <a#v> 'one' .", 4, "twin");
    assert_refused(target, "<nameless> a <a> ; <a#k> 5 .", 4, "nameless");
    assert_refused(target, "<z/k=3> <z#a> 9 .", 4, "z/k=3");
}

static void an_existing_table_is_never_replaced(void **state)
{
    (void)state;
    sql_db *const target = prepare();
    sql_run(target, "CREATE TABLE z (mine TEXT); INSERT INTO z VALUES ('precious')");
    assert_refused(target, "", 1, "z");
    sql_run(target, "DROP TABLE z; CREATE VIEW z AS SELECT n FROM kept");
    assert_refused(target, "", 1, "z");
}

/* No constraint of the graph is against these, so the fault shows only once rows are written. */
static void a_value_that_cannot_be_stored_undoes_everything(void **state)
{
    (void)state;
    sql_db *const target = prepare();
    assert_refused(target, "<z/k=02> a <z> ; <z#k> 02 .", 1, "z");
    if (tested == SQLITE) {
        assert_refused(target, "<z/k=4> a <z> ; <z#k> '4' .", 1, "z#k");
        return;
    }
    assert_refused(target, "<z/k=4> a <z> ; <z#k> 'four' .", 1, "four");
    assert_refused(target, "<a/k=4> a <a> ; <a#k> 4 ; <a#v> 'much too long' .", 1, "too long");
    assert_refused(target, "<a/k=4> a <a> ; <a#k> 4 ; <a#v> 'a\\u0000b' .", 1, "");
}

/* SQLite takes any text for a type. */
static void a_type_cannot_carry_statements(void **state)
{
    static const char *const types[] = {"INT); DROP TABLE kept; --", "INT, extra INT",
                                        "INT REFERENCES kept", "INT DEFAULT (1)", "INT /*"};
    (void)state;
    sql_db *const target = prepare();
    char *const file = read_whole("graph.nt", &(size_t){0});
    const char *const graph = text("%s", file);
    free(file);
    for (size_t i = 0; i < NSP_COUNT_OF(types); i++) {
        const char *const changed =
            replaced(graph, tested == SQLITE ? "VARCHAR(9)" : "character varying(9)", types[i]);
        write_scratch_file("graph.nt", nsp_text_of(changed));
        if (tested == POSTGRESQL) {
            assert_refused(target, "", 1, "type");
            continue;
        }
        assert_says(export_with(target, ""), 0, "3 rows");
        assert_string_equal(
            sql_lines(target, "SELECT type FROM pragma_table_info('a'), kept WHERE cid > 0"),
            text("%s\n", types[i]));
        sql_run(target, "DROP TABLE a; DROP TABLE z");
    }
}

static void a_graph_without_tables_is_refused(void **state)
{
    (void)state;
    sql_db *const target = prepare();
    write_scratch_file("graph.nt", NSP_TEXT(""));
    assert_refused(target, "<a/k=1> a <a> ; <a#k> 1 .", 1, "table");
}

static void triples_that_fit_no_table_are_counted(void **state)
{
    (void)state;
    sql_db *const target = prepare();
    command ended = export_with(target, "<a/k=1> a <Other> ; <note> 'no such column' ."
                                        "<stranger> <knows> <a/k=1> ; <a#v> 'not a row' ."
                                        "<z/k=2> <a#v> 'in another table' ."
                                        "[] a <z> ; <z#k> 4 ; <z#a> 1 .");
    assert_contains(ended.err, "left out 5 triples");
    assert_says(ended, 0, "4 rows");
    assert_string_equal(rows_of(target),
                        tested == SQLITE
                            ? "a|1|'one'\nkept|7\nz|2|1\nz|3|NULL\nz|4|1\n"
                            : "a|'1'|'one'\nkept|'7'\nz|'2'|'1'\nz|'3'|NULL\nz|'4'|'1'\n");
}

static void a_link_without_its_values_is_refused(void **state)
{
    (void)state;
    assert_refused(prepare(), "<z/k=3> <z#ref-a> <a/k=1> .", 4, "z/k=3");
}

static void foreign_keys_may_share_a_link(void **state)
{
    (void)state;
    sql_db *const db =
        sql_original("CREATE TABLE p (k INT PRIMARY KEY); CREATE TABLE q (k NUMERIC PRIMARY KEY);"
                     "CREATE TABLE c (id INT PRIMARY KEY, r INT REFERENCES p REFERENCES q);"
                     "INSERT INTO p VALUES (1); INSERT INTO q VALUES (1); INSERT INTO c VALUES (1, "
                     "1), (2, NULL)");
    assert_round_trip(db);
    run_into("graph.nt", ARGUMENTS("import", "--base", BASE, db->name));
    assert_refused(sql_empty(tested, COPY), "<c/id=2> <c#ref-r> <q/k=1> .", 4, "c/id=2");
}

static void assert_warns_once(const char *turtle, const char *part)
{
    command ended =
        export_with(sql_empty(tested, COPY), text("@prefix c: <urn:nsparql:rdfc#> . %s", turtle));
    assert_contains(ended.err, "will not enforce it");
    assert_string_equal(strchr(ended.err, '\n'), "\n");
    assert_says(ended, 0, part);
}

static void each_constraint_that_is_lost_gets_a_warning(void **state)
{
    (void)state;
    const char *const name =
        sql_original("CREATE TABLE t (k INT PRIMARY KEY, a INT, b INT, c INT)")->name;
    run_into("graph.nt", ARGUMENTS("import", "--base", BASE, "--fd", "t: a -> b, c", name));
    assert_warns_once("", "t: a -> b, c");
    run_into("graph.nt", ARGUMENTS("import", "--base", BASE, "--fd", "t: k -> a", "--fd",
                                   "t: a, b -> a", name));
    assert_prints(export_with(sql_empty(tested, COPY), ""), "exported 0 rows\n");
    assert_warns_once("<t> c:Id ((<t#a> <t#b>)) .", "id ");
    assert_warns_once("<t> c:Func (<t#a> <t#b>) .", "exactly one ");
    assert_warns_once("<t> c:Participate (<t#a> <t>) .", "participation ");
    assert_warns_once("<t> c:SubPChain (<t#a> <t#b>) .", "property chain ");
}

int run_export_cases(void)
{
    const struct CMUnitTest tests[] = {
        sql_test(a_violated_constraint_is_refused),
        sql_test(an_existing_table_is_never_replaced),
        sql_test(a_value_that_cannot_be_stored_undoes_everything),
        sql_test(a_type_cannot_carry_statements),
        sql_test(a_graph_without_tables_is_refused),
        sql_test(triples_that_fit_no_table_are_counted),
        sql_test(a_link_without_its_values_is_refused),
        sql_test(foreign_keys_may_share_a_link),
        sql_test(each_constraint_that_is_lost_gets_a_warning),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}

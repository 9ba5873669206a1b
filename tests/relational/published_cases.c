/* Databases that others have published: W3C's cases, Chinook, and the running example of Lausen,
 * "Relational Databases in RDF: Keys and Foreign Keys". */
#include <glob.h>
#include <stdlib.h>
#include <string.h>

#include "tests/relational/cases.h"
#include "tests/relational/graphs.h"

/* ---- The Direct Mapping -------------------------------------------------------------------- */

/* The script as it is, but for the binary strings of D016, which PostgreSQL spells its own way. */
static const char *script_in(const char *folder)
{
    char *const file = read_whole(text("%s/create.sql", folder), &(size_t){0});
    const char *const script = text("%s", file);
    free(file);
    return tested == SQLITE ? script
                            : replaced(replaced(script, "VARBINARY(200)", "BYTEA"), "\nX'", "'\\x");
}

/* SQLite cannot load those after D018: they have a constraint before a column. */
static void w3c_cases_give_their_graphs_and_come_back(void **state)
{
    glob_t found;
    size_t passed = 0;
    (void)state;
    if (!shared_has("w3c/rdb2rdf"))
        skip();
    assert_int_equal(glob(SHARED_DIR "/w3c/rdb2rdf/D0*", 0, NULL, &found), 0);
    for (size_t i = 0; i < found.gl_pathc; i++) {
        const char *const folder = found.gl_pathv[i];
        sql_db *const db = sql_empty(tested, ORIGINAL);
        printf("%.4s ", strrchr(folder, '/') + 1);
        if (sql_refusal(db, script_in(folder))) {
            printf("(does not load) ");
            continue;
        }
        nsp_db *const expected = open_turtle("");
        load_file(expected, text("%s/directGraph.ttl", folder));
        assert_same_graphs(expected, import_data(db));
        assert_round_trip(db);
        passed++;
    }
    printf("\n%zu of %zu cases load, and pass\n", passed, found.gl_pathc);
    globfree(&found);
    assert_int_equal(passed, tested == SQLITE ? 19 : 24);
}

/* ---- Chinook ------------------------------------------------------------------------------- */

static sql_db *open_chinook(void)
{
    size_t length = 0;
    if (!shared_has("data/chinook.sqlite"))
        skip();
    char *const bytes = read_whole(SHARED_DIR "/data/chinook.sqlite", &length);
    sql_db *const db = sql_empty(SQLITE, ORIGINAL);
    write_scratch_file(db->name, (nsp_text){bytes, length});
    free(bytes);
    return db;
}

static void assert_has_chinooks_triples(const sql_db *db)
{
    command ended = run_nsparql("import", "--data-only", db->name);
    size_t lines = 0;
    for (size_t at = 0; at < ended.out_length; at++)
        lines += ended.out[at] == '\n';
    assert_says(ended, 0, "/Artist#Name> \"Antônio Carlos Jobim\" .\n");
    assert_int_equal(lines, 113952);
}

static sql_db *pass_on(const sql_db *from, sql_dialect to)
{
    sql_db *const copy = sql_empty(to, COPY);
    run_into("graph.nt", ARGUMENTS("import", from->name));
    assert_says(run_nsparql("check", "graph.nt"), 0, "");
    assert_says(run_nsparql("export", copy->name, "graph.nt"), 0, "15607 rows");
    return copy;
}

static void chinook_comes_back_with_every_row_equal(void **state)
{
    (void)state;
    sql_db *const chinook = open_chinook();
    sql_db *const copy = pass_on(chinook, tested);
    assert_has_chinooks_triples(copy);
    if (tested == SQLITE) {
        assert_has_chinooks_triples(chinook);
        assert_same_databases(chinook, copy);
    } else {
        assert_string_equal(
            sql_lines(copy,
                      "SELECT contype, count(*) FROM pg_constraint"
                      " WHERE connamespace = 'public'::regnamespace AND contype <> 'n' GROUP BY 1"),
            "f|11\np|11\n");
        assert_same_lines(rows_of(chinook), rows_of(pass_on(copy, SQLITE)));
    }
}

/* ---- Lausen -------------------------------------------------------------------------------- */

static const char lausens_example[] =
    "CREATE TABLE employee (ssn INT PRIMARY KEY, name TEXT, phone TEXT, reports_to TEXT);"
    "CREATE TABLE project (id TEXT PRIMARY KEY, budget INT);"
    "CREATE TABLE in_project (empl INT REFERENCES employee, proj TEXT REFERENCES project,"
    "  PRIMARY KEY (empl, proj));"
    "CREATE TABLE used_by (tool TEXT, proj TEXT, empl INT, PRIMARY KEY (tool, proj),"
    "  FOREIGN KEY (empl, proj) REFERENCES in_project);"
    "INSERT INTO employee VALUES (111, 'Peter', '217-88', 'Dept00'), (222, 'Ann', NULL, NULL);"
    "INSERT INTO project VALUES ('P11', 50), ('P22', 70);"
    "INSERT INTO in_project VALUES (111, 'P11'), (111, 'P22');"
    "INSERT INTO used_by VALUES ('Sys99', 'P11', 111), ('Sys01', 'P22', 111);";

static const char *violation_after(const sql_db *db, const char *turtle)
{
    nsp_db *const graph = import_graph(db, NULL);
    load_turtle(graph, text("@base <" BASE "> . %s", turtle));
    const char *const violation = violation_in(graph, PLAIN);
    nsp_close(graph);
    return violation;
}

#define TOOL(tool, project, employee)                                                              \
    "[] a <used_by> ; <used_by#tool> '" tool "' ; <used_by#proj> '" project "' ;"                  \
    " <used_by#empl> " employee " ."

/* The key and the foreign key of used_by overlap, which is the paper's hard case. */
static void lausens_keys_hold_in_the_graph_as_in_the_tables(void **state)
{
    (void)state;
    sql_db *const db = sql_original(lausens_example);
    assert_round_trip(db);
    assert_null(violation_after(db, TOOL("Sys99", "P22", "111")));
    assert_non_null(violation_after(db, TOOL("Sys99", "P11", "111"))); /* the key is taken */
    assert_non_null(violation_after(db, TOOL("Sys99", "P22", "222"))); /* both exist, but apart */
    assert_non_null(violation_after(db, "<employee/ssn=111> <employee#phone> '217-89' ."));
    assert_non_null(violation_after(db, "<employee/ssn=111> a <project> ; <project#id> 'P33' ."));
}

int run_published_cases(void)
{
    const struct CMUnitTest tests[] = {
        sql_test(w3c_cases_give_their_graphs_and_come_back),
        sql_test(chinook_comes_back_with_every_row_equal),
        sql_test(lausens_keys_hold_in_the_graph_as_in_the_tables),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}

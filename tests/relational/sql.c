#include "tests/relational/sql.h"

#include <libpq-fe.h>
#include <sqlite3.h>
#include <stdlib.h>

#include "base/arena.h"
#include "base/buffer.h"

sql_dialect tested;
postgres_server server;

static const char *const role_names[] = {"original", "copy"};
static sql_db databases[2][2]; /* by dialect and role */
static nsp_heap heap;
static nsp_arena texts = {.heap = &heap};

/* ---- Texts --------------------------------------------------------------------------------- */

static void *room_for(size_t count, size_t size)
{
    void *const room = nsp_arena_allocate(&texts, count, size);
    assert_non_null(room);
    return room;
}

char *text(const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    const size_t size = (size_t)vsnprintf(NULL, 0, format, arguments) + 1;
    va_end(arguments);
    char *const made = room_for(size, 1);
    va_start(arguments, format);
    (void)vsnprintf(made, size, format, arguments);
    va_end(arguments);
    return made;
}

void forget_texts(void)
{
    nsp_arena_free(&texts);
}

static const char *text_from(nsp_buffer *buffer)
{
    assert_ok(buffer->status);
    const char *const made = text("%s", nsp_buffer_text(buffer).bytes);
    nsp_buffer_free(buffer);
    return made;
}

const char *joined(const char *list, const char *separator, const char *item)
{
    return text("%s%s%s", list, *list ? separator : "", item);
}

const char *replaced(const char *whole, const char *part, const char *replacement)
{
    nsp_buffer made = {.heap = &heap};
    for (const char *found = strstr(whole, part); found; found = strstr(whole, part)) {
        nsp_buffer_format(&made, "%.*s%s", (int)(found - whole), whole, replacement);
        whole = found + strlen(part);
    }
    nsp_buffer_add_string(&made, whole);
    return text_from(&made);
}

const char *quoted_name(const char *name)
{
    return text("\"%s\"", replaced(name, "\"", "\"\""));
}

const char *quoted_string(const char *string)
{
    return text("'%s'", replaced(string, "'", "''"));
}

/* ---- Statements ---------------------------------------------------------------------------- */

const char *sql_refusal(sql_db *db, const char *statements)
{
    if (db->dialect == SQLITE)
        return sqlite3_exec(db->sqlite, statements, NULL, NULL, NULL) == SQLITE_OK
                   ? NULL
                   : text("%s", sqlite3_errmsg(db->sqlite));
    PGresult *const result = PQexec(db->postgres, statements);
    const bool is_refused = PQresultStatus(result) == PGRES_FATAL_ERROR;
    PQclear(result);
    return is_refused ? text("%s", PQerrorMessage(db->postgres)) : NULL;
}

void sql_run(sql_db *db, const char *statements)
{
    const char *const reason = sql_refusal(db, statements);
    if (reason)
        fail_msg("%s\n%s", reason, statements);
}

static sql_result query_sqlite(sqlite3 *db, const char *query)
{
    char **table = NULL;
    int rows = 0, columns = 0;
    if (sqlite3_get_table(db, query, &table, &rows, &columns, NULL) != SQLITE_OK)
        fail_msg("%s\n%s", sqlite3_errmsg(db), query);
    const char **const cells = room_for((size_t)rows * (size_t)columns + 1, sizeof *cells);
    for (int i = 0; i < rows * columns; i++) /* the first row has the names */
        cells[i] = table[columns + i] ? text("%s", table[columns + i]) : NULL;
    sqlite3_free_table(table);
    return (sql_result){(size_t)rows, (size_t)columns, cells};
}

static sql_result query_postgres(PGconn *db, const char *query)
{
    PGresult *const table = PQexec(db, query);
    if (PQresultStatus(table) != PGRES_TUPLES_OK)
        fail_msg("%s%s", PQerrorMessage(db), query);
    const int rows = PQntuples(table), columns = PQnfields(table);
    const char **const cells = room_for((size_t)rows * (size_t)columns + 1, sizeof *cells);
    for (int i = 0; i < rows * columns; i++)
        if (!PQgetisnull(table, i / columns, i % columns))
            cells[i] = text("%s", PQgetvalue(table, i / columns, i % columns));
    PQclear(table);
    return (sql_result){(size_t)rows, (size_t)columns, cells};
}

sql_result sql_query(sql_db *db, const char *query)
{
    return db->dialect == SQLITE ? query_sqlite(db->sqlite, query)
                                 : query_postgres(db->postgres, query);
}

static int compare_lines(const void *a, const void *b)
{
    return strcmp(*(const char *const *)a, *(const char *const *)b);
}

const char *sql_lines(sql_db *db, const char *query)
{
    const sql_result result = sql_query(db, query);
    const char **const lines = room_for(result.rows + 1, sizeof *lines);
    for (size_t row = 0; row < result.rows; row++) {
        nsp_buffer line = {.heap = &heap};
        for (size_t column = 0; column < result.columns; column++) {
            const char *const cell = sql_cell(result, row, column);
            nsp_buffer_add_string(&line, cell ? cell : "NULL");
            nsp_buffer_add_byte(&line, column + 1 < result.columns ? '|' : '\n');
        }
        lines[row] = text_from(&line);
    }
    qsort(lines, result.rows, sizeof *lines, compare_lines);
    nsp_buffer all = {.heap = &heap};
    for (size_t row = 0; row < result.rows; row++)
        nsp_buffer_add_string(&all, lines[row]);
    return text_from(&all);
}

/* ---- Databases ----------------------------------------------------------------------------- */

static void connect_to(sql_db *db, const char *name)
{
    db->dialect = POSTGRESQL;
    (void)snprintf(db->name, sizeof db->name, "postgresql://" POSTGRES_USER ":%s@127.0.0.1:%d/%s",
                   server.password, server.port, name);
    db->postgres = PQconnectdb(db->name);
    sql_run(db, "SET client_min_messages = error");
}

bool sql_use_postgres(void)
{
    tested = POSTGRESQL;
    if (!postgres_start(&server))
        return false;
    sql_db first = {0};
    connect_to(&first, "postgres");
    for (sql_role role = ORIGINAL; role <= COPY; role++) {
        sql_run(&first, text("CREATE DATABASE %s", role_names[role]));
        connect_to(&databases[POSTGRESQL][role], role_names[role]);
    }
    PQfinish(first.postgres);
    return true;
}

void sql_stop_postgres(void)
{
    for (sql_role role = ORIGINAL; role <= COPY; role++)
        PQfinish(databases[POSTGRESQL][role].postgres);
    postgres_stop(&server);
}

static void close_file(sql_db *db)
{
    sqlite3_close(db->sqlite);
    db->sqlite = NULL;
}

int sql_teardown(void **state)
{
    for (sql_role role = ORIGINAL; role <= COPY; role++)
        close_file(&databases[SQLITE][role]);
    forget_texts();
    return scratch_teardown(state);
}

sql_db *sql_empty(sql_dialect dialect, sql_role role)
{
    sql_db *const db = &databases[dialect][role];
    if (dialect == POSTGRESQL) {
        /* A test that failed may have left a transaction open. */
        sql_run(db, "ROLLBACK; DROP SCHEMA public CASCADE; CREATE SCHEMA public");
        return db;
    }
    close_file(db);
    (void)snprintf(db->name, sizeof db->name, "%s.sqlite", role_names[role]);
    (void)remove(db->name); /* it need not exist */
    assert_int_equal(sqlite3_open(db->name, &db->sqlite), SQLITE_OK);
    sql_run(db, "PRAGMA synchronous = OFF; PRAGMA journal_mode = MEMORY");
    return db;
}

sql_db *sql_original(const char *statements)
{
    sql_db *const db = sql_empty(tested, ORIGINAL);
    sql_run(db, statements);
    return db;
}

/* Databases to import from and to export to, driven through their own libraries, so that nothing
 * here depends on the product. Each function fails the test on an error. */
#ifndef TESTS_RELATIONAL_SQL_H
#define TESTS_RELATIONAL_SQL_H

#include "base/text.h"
#include "tests/relational/postgres.h"
#include "tests/support/command.h"

typedef enum { SQLITE, POSTGRESQL } sql_dialect;

/** A test has up to two databases of each dialect. */
typedef enum { ORIGINAL, COPY } sql_role;

typedef struct {
    sql_dialect dialect;
    char name[256]; /* for the command line: a file, or a URL with the password */
    struct sqlite3 *sqlite;
    struct pg_conn *postgres;
} sql_db;

/** The dialect that this program tests, and the server if that needs one. */
extern sql_dialect tested;
extern postgres_server server;

/** Starts the server, and makes its dialect the tested one. */
bool sql_use_postgres(void);
void sql_stop_postgres(void);

/** A test in a scratch folder, after which its texts and files are released. */
int sql_teardown(void **state);
#define sql_test(test) cmocka_unit_test_setup_teardown(test, scratch_setup, sql_teardown)

/** A new string, good until the test ends or calls forget_texts. */
char *text(const char *format, ...) NSP_PRINTF(1, 2);
void forget_texts(void);

/** `list` and `item`, with the separator between them unless `list` is empty. */
const char *joined(const char *list, const char *separator, const char *item);
const char *replaced(const char *whole, const char *part, const char *replacement);
const char *quoted_name(const char *name);
const char *quoted_string(const char *string);

/** The database in this role, emptied of what it held. */
sql_db *sql_empty(sql_dialect dialect, sql_role role);

/** A new one of the tested dialect, after the statements. */
sql_db *sql_original(const char *statements);

void sql_run(sql_db *db, const char *statements);

/** The database's reason for refusing the statements, or NULL. */
const char *sql_refusal(sql_db *db, const char *statements);

/** Cells as text, row by row, and as long-lived as that. A NULL is a null pointer. */
typedef struct {
    size_t rows, columns;
    const char **cells;
} sql_result;

sql_result sql_query(sql_db *db, const char *query);

static inline const char *sql_cell(sql_result result, size_t row, size_t column)
{
    return result.cells[row * result.columns + column];
}

/** The rows as sorted lines, with `|` between cells. */
const char *sql_lines(sql_db *db, const char *query);

#endif

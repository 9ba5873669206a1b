/* One transaction on an SQLite file or a PostgreSQL server. Whatever waits, polls the task. */
#ifndef NSP_RELATIONAL_SQL_CONNECTION_H
#define NSP_RELATIONAL_SQL_CONNECTION_H

#include "base/task.h"
#include "relational/sql/tables.h"

/** SQLite's storage classes. All that comes from PostgreSQL is NULL or text. */
typedef enum {
    NSP_STORED_NULL,
    NSP_STORED_INTEGER,
    NSP_STORED_REAL,
    NSP_STORED_TEXT,
    NSP_STORED_BLOB
} nsp_storage;

typedef struct {
    nsp_storage storage;
    union {
        int64_t integer;
        double real;
        nsp_text bytes; /* a text that has been read is followed by a NUL */
    };
} nsp_sql_value;

typedef struct nsp_sql nsp_sql;

/** What differs between the databases. Each member does the work of its namesake below. */
typedef struct {
    size_t state_size; /* zeroed at first */
    nsp_status (*open)(nsp_sql *sql, const char *address);
    nsp_status (*execute)(nsp_sql *sql, const char *statement);
    nsp_status (*query)(nsp_sql *sql, const char *statement);
    nsp_status (*next)(nsp_sql *sql, bool *has_row);
    nsp_status (*begin_rows)(nsp_sql *sql, const nsp_sql_table *table);
    nsp_status (*add_row)(nsp_sql *sql, const nsp_sql_value *values, size_t count);
    nsp_status (*end_rows)(nsp_sql *sql);
    nsp_status (*commit)(nsp_sql *sql);
    void (*close)(nsp_sql *sql);
} nsp_sql_driver;

extern const nsp_sql_driver nsp_sqlite_driver, nsp_postgresql_driver, nsp_absent_driver;

struct nsp_sql {
    nsp_task *task;
    nsp_dialect dialect;
    bool is_writing;
    nsp_buffer name;               /* for messages: the path, or the URL without secrets */
    nsp_buffer statement;          /* that is being put together; running it empties this */
    NSP_VECTOR(nsp_sql_value) row; /* good until the next call */
    const nsp_sql_driver *driver;
    void *state;
};

/** Connects, and begins the transaction. `sql` must not move, and must be closed after a failure
 *  too. To write, a missing file is created. */
nsp_status nsp_sql_open(nsp_sql *sql, nsp_task *task, const char *address, bool is_writing);

/** Rolls back unless it has committed, and then removes a file that it created. Accepts a zeroed
 *  connection, and leaves it so. */
void nsp_sql_close(nsp_sql *sql);

/** As nsp_fail and nsp_warn, with the database as the source. */
#define NSP_SQL_PLACE(sql) (&(nsp_place){.source = nsp_buffer_text(&(sql)->name).bytes})
#define nsp_sql_fail(sql, status, ...)                                                             \
    nsp_fail_at((sql)->task, status, NSP_SQL_PLACE(sql), __VA_ARGS__)
#define nsp_sql_warn(sql, ...) nsp_warn((sql)->task, NSP_SQL_PLACE(sql), __VA_ARGS__)

/* ---- Statements ---------------------------------------------------------------------------- */

/** `text` is taken as SQL. */
static inline void nsp_sql_add(nsp_sql *sql, const char *text)
{
    nsp_buffer_add_string(&sql->statement, text);
}

/** These quote what they add, which must have no NUL. */
void nsp_sql_add_name(nsp_sql *sql, nsp_text name);
void nsp_sql_add_string(nsp_sql *sql, nsp_text string);
void nsp_sql_add_table(nsp_sql *sql, const nsp_sql_table *table);

/** The table as a source of its own rows, without those of tables that inherit from it. */
void nsp_sql_add_source(nsp_sql *sql, const nsp_sql_table *table);

/** Runs the statement, which gives no rows. */
nsp_status nsp_sql_execute(nsp_sql *sql);

/** Starts the statement, whose rows are streamed. All must be read before the next starts. */
nsp_status nsp_sql_query(nsp_sql *sql);
nsp_status nsp_sql_next(nsp_sql *sql, bool *has_row);

/** Runs the statement, and tells whether it has a row. */
nsp_status nsp_sql_exists(nsp_sql *sql, bool *exists);

/* ---- Writing ------------------------------------------------------------------------------- */

static inline nsp_status nsp_sql_begin_rows(nsp_sql *sql, const nsp_sql_table *table)
{
    return sql->driver->begin_rows(sql, table);
}

/** A value for each column. PostgreSQL takes no integers and reals, but their text. */
static inline nsp_status nsp_sql_add_row(nsp_sql *sql, const nsp_sql_value *values, size_t count)
{
    return sql->driver->add_row(sql, values, count);
}

static inline nsp_status nsp_sql_end_rows(nsp_sql *sql)
{
    return sql->driver->end_rows(sql);
}

static inline nsp_status nsp_sql_commit(nsp_sql *sql)
{
    return sql->driver->commit(sql);
}

#endif

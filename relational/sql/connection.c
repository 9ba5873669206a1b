#include "relational/sql/connection.h"

#include "relational/sql/address.h"

#ifdef HAS_DRIVERS
#define DRIVER_FOR(dialect) ((dialect) == NSP_SQLITE ? &nsp_sqlite_driver : &nsp_postgresql_driver)
#else
#define DRIVER_FOR(dialect) (&nsp_absent_driver)
#endif

nsp_status nsp_sql_open(nsp_sql *sql, nsp_task *task, const char *address, bool is_writing)
{
    const nsp_dialect dialect = nsp_address_dialect(address);
    *sql = (nsp_sql){.task = task,
                     .dialect = dialect,
                     .is_writing = is_writing,
                     .name.heap = task->heap,
                     .statement.heap = task->heap,
                     .driver = DRIVER_FOR(dialect)};
    NSP_TRY(nsp_task_poll(task));
    sql->state = nsp_allocate_zeroed(task->heap, 1, sql->driver->state_size);
    return sql->state ? sql->driver->open(sql, address) : NSP_ERR_NO_MEMORY;
}

void nsp_sql_close(nsp_sql *sql)
{
    if (sql->state)
        sql->driver->close(sql);
    nsp_release(sql->state);
    nsp_buffer_free(&sql->name);
    nsp_buffer_free(&sql->statement);
    NSP_VECTOR_FREE(&sql->row);
    *sql = (nsp_sql){0};
}

/* ---- Statements ---------------------------------------------------------------------------- */

static void add_doubling(nsp_sql *sql, nsp_text text, char quote)
{
    for (size_t i = 0; i < text.length; i++) {
        if (text.bytes[i] == quote)
            nsp_buffer_add_byte(&sql->statement, quote);
        nsp_buffer_add_byte(&sql->statement, text.bytes[i]);
    }
}

void nsp_sql_add_name(nsp_sql *sql, nsp_text name)
{
    nsp_sql_add(sql, "\"");
    add_doubling(sql, name, '"');
    nsp_sql_add(sql, "\"");
}

void nsp_sql_add_string(nsp_sql *sql, nsp_text string)
{
    nsp_sql_add(sql, "'");
    add_doubling(sql, string, '\'');
    nsp_sql_add(sql, "'");
}

void nsp_sql_add_table(nsp_sql *sql, const nsp_sql_table *table)
{
    if (sql->dialect == NSP_POSTGRESQL) {
        nsp_sql_add_name(sql, nsp_schema_of(table));
        nsp_sql_add(sql, ".");
    }
    nsp_sql_add_name(sql, table->name);
}

void nsp_sql_add_source(nsp_sql *sql, const nsp_sql_table *table)
{
    if (sql->dialect == NSP_POSTGRESQL && !table->is_partitioned)
        nsp_sql_add(sql, "ONLY ");
    nsp_sql_add_table(sql, table);
}

static nsp_status run(nsp_sql *sql, nsp_status (*how)(nsp_sql *sql, const char *statement))
{
    NSP_TRY(sql->statement.status);
    NSP_TRY(nsp_task_poll(sql->task));
    const nsp_status status = how(sql, nsp_buffer_text(&sql->statement).bytes);
    nsp_buffer_clear(&sql->statement);
    return status;
}

nsp_status nsp_sql_execute(nsp_sql *sql)
{
    return run(sql, sql->driver->execute);
}

nsp_status nsp_sql_query(nsp_sql *sql)
{
    return run(sql, sql->driver->query);
}

nsp_status nsp_sql_next(nsp_sql *sql, bool *has_row)
{
    *has_row = false;
    NSP_TRY(nsp_task_spend(sql->task, 1 + sql->row.count));
    return sql->driver->next(sql, has_row);
}

nsp_status nsp_sql_exists(nsp_sql *sql, bool *exists)
{
    nsp_sql_add(sql, " LIMIT 1");
    NSP_TRY(nsp_sql_query(sql));
    NSP_TRY(nsp_sql_next(sql, exists));
    for (bool has_row = *exists; has_row;)
        NSP_TRY(nsp_sql_next(sql, &has_row));
    return NSP_OK;
}

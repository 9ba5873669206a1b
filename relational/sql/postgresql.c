/* PostgreSQL. Rows go both ways by COPY, which streams them. */
#include "relational/sql/copy_text.h"
#include "relational/sql/libpq.h"

enum { PIECE_BYTES = 64 * 1024, COMMIT_PATIENCE_SECONDS = 5 };

/* All that decides how values are spelled and names are found. A database in SQL_ASCII converts
 * nothing, so its bytes are taken as they are. Row security would hide rows without a word. The
 * last setting, which older servers lack, frees our locks soon after we have hung up. */
static const char settings[] =
    "SET LOCAL search_path = pg_catalog, pg_temp;"
    "SELECT set_config(name, wanted, true) FROM pg_settings JOIN (VALUES"
    " ('client_encoding', CASE current_setting('server_encoding')"
    "                     WHEN 'SQL_ASCII' THEN 'SQL_ASCII' ELSE 'UTF8' END),"
    " ('standard_conforming_strings', 'on'), ('DateStyle', 'ISO, YMD'), ('TimeZone', 'UTC'),"
    " ('IntervalStyle', 'postgres'), ('extra_float_digits', '3'), ('bytea_output', 'hex'),"
    " ('lc_monetary', 'C'), ('array_nulls', 'on'), ('xmloption', 'content'),"
    " ('quote_all_identifiers', 'off'), ('row_security', 'off'),"
    " ('client_connection_check_interval',"
    "  CASE WHEN version() LIKE '%linux%' THEN '1000' ELSE '0' END)"
    ") AS pinned (name, wanted) USING (name)";

static nsp_status execute(nsp_sql *sql, const char *statement)
{
    const nsp_server *const s = sql->state;
    return s->call.PQsendQuery(s->connection, statement) ? nsp_server_await(sql)
                                                         : nsp_server_failure(sql);
}

static nsp_status open_database(nsp_sql *sql, const char *url)
{
    ((nsp_server *)sql->state)->outgoing.heap = sql->task->heap;
    NSP_TRY(nsp_server_connect(sql, url));
    NSP_TRY(execute(sql,
                    sql->is_writing ? "BEGIN" : "BEGIN ISOLATION LEVEL REPEATABLE READ READ ONLY"));
    return execute(sql, settings);
}

/* To stop waiting would not stop the commit, so the server gets a while to say how it went. */
static nsp_status commit(nsp_sql *sql)
{
    ((nsp_server *)sql->state)->patient_until = nsp_seconds_now() + COMMIT_PATIENCE_SECONDS;
    const nsp_status status = execute(sql, "COMMIT");
    if (status == NSP_ERR_CANCELLED || status == NSP_ERR_LIMIT)
        return nsp_sql_fail(sql, NSP_ERR_IO, "the server has not said whether it has committed");
    return status;
}

static void forget_line(nsp_server *s)
{
    if (s->line)
        s->call.PQfreemem(s->line);
    s->line = NULL;
}

static void close_database(nsp_sql *sql)
{
    nsp_server *const s = sql->state;
    forget_line(s);
    if (s->connection)
        s->call.PQfinish(s->connection);
    nsp_buffer_free(&s->outgoing);
}

/* ---- Reading ------------------------------------------------------------------------------- */

static nsp_status query(nsp_sql *sql, const char *statement)
{
    nsp_buffer *const copy = &((nsp_server *)sql->state)->outgoing;
    nsp_buffer_clear(copy);
    nsp_buffer_format(copy, "COPY (%s) TO STDOUT", statement);
    NSP_TRY(copy->status);
    return execute(sql, nsp_buffer_text(copy).bytes);
}

static nsp_status next(nsp_sql *sql, bool *has_row)
{
    enum { ENDED = -1 };
    nsp_server *const s = sql->state;
    forget_line(s);
    int length = 0;
    while ((length = s->call.PQgetCopyData(s->connection, &s->line, true)) == 0)
        NSP_TRY(nsp_server_receive(sql));
    if (length < 0)
        return length == ENDED ? nsp_server_await(sql) : nsp_server_failure(sql);
    *has_row = nsp_copy_read_row(s->line, (size_t)length, sql->row.items, sql->row.count);
    return *has_row ? NSP_OK : nsp_sql_fail(sql, NSP_ERR_IO, "the server sent a malformed row");
}

/* ---- Writing ------------------------------------------------------------------------------- */

static nsp_status begin_rows(nsp_sql *sql, const nsp_sql_table *table)
{
    nsp_buffer_clear(&((nsp_server *)sql->state)->outgoing);
    nsp_sql_add(sql, "COPY ");
    nsp_sql_add_table(sql, table);
    nsp_sql_add(sql, " FROM STDIN");
    return nsp_sql_execute(sql);
}

static nsp_status send_rows(nsp_sql *sql)
{
    nsp_server *const s = sql->state;
    NSP_TRY(s->outgoing.status);
    for (size_t at = 0; at < s->outgoing.length; at += PIECE_BYTES) {
        const size_t length = nsp_min(s->outgoing.length - at, PIECE_BYTES);
        if (s->call.PQputCopyData(s->connection, s->outgoing.bytes + at, (int)length) != 1)
            return nsp_server_failure(sql);
        NSP_TRY(nsp_server_flush(sql));
    }
    s->outgoing.length = 0;
    return NSP_OK;
}

static nsp_status add_row(nsp_sql *sql, const nsp_sql_value *values, size_t count)
{
    nsp_buffer *const outgoing = &((nsp_server *)sql->state)->outgoing;
    nsp_copy_write_row(outgoing, values, count);
    return outgoing->length < PIECE_BYTES / 2 ? outgoing->status : send_rows(sql);
}

static nsp_status end_rows(nsp_sql *sql)
{
    const nsp_server *const s = sql->state;
    NSP_TRY(send_rows(sql));
    return s->call.PQputCopyEnd(s->connection, NULL) == 1 ? nsp_server_await(sql)
                                                          : nsp_server_failure(sql);
}

const nsp_sql_driver nsp_postgresql_driver = {.state_size = sizeof(nsp_server),
                                              .open = open_database,
                                              .execute = execute,
                                              .query = query,
                                              .next = next,
                                              .begin_rows = begin_rows,
                                              .add_row = add_row,
                                              .end_rows = end_rows,
                                              .commit = commit,
                                              .close = close_database};

#include "relational/sql/libpq.h"

#include <errno.h>
#include <math.h>
#include <poll.h>
#include <stdlib.h>

#include "relational/sql/address.h"

enum { NAP_MILLISECONDS = 20 };

static const nsp_library library = {"libpq.so.5", "libpq5", NSP_LIBPQ_FUNCTIONS(NSP_FUNCTION_NAME)};

nsp_status nsp_server_failure(nsp_sql *sql)
{
    const nsp_server *const s = sql->state;
    const char *const message = s->call.PQerrorMessage(s->connection);
    return nsp_sql_fail(sql, NSP_ERR_IO, "%.*s", (int)strcspn(message, "\n"), message);
}

/* ---- Waiting ------------------------------------------------------------------------------- */

static nsp_status poll_task(nsp_sql *sql)
{
    if (nsp_seconds_now() < ((const nsp_server *)sql->state)->patient_until)
        return NSP_OK;
    return nsp_task_poll(sql->task);
}

static nsp_status wait_for(nsp_sql *sql, short events, double deadline)
{
    const nsp_server *const s = sql->state;
    struct pollfd watched = {.fd = s->call.PQsocket(s->connection), .events = events};
    if (watched.fd < 0)
        return nsp_server_failure(sql);
    for (int ready = 0; ready <= 0;) {
        NSP_TRY(poll_task(sql));
        if (nsp_seconds_now() > deadline)
            return nsp_sql_fail(sql, NSP_ERR_IO,
                                "the server did not answer within connect_timeout");
        ready = poll(&watched, 1, NAP_MILLISECONDS);
        if (ready < 0 && errno != EINTR && errno != EAGAIN)
            return nsp_sql_fail(sql, NSP_ERR_IO, "cannot wait for the server");
    }
    return NSP_OK;
}

static nsp_status exchange(nsp_sql *sql, short events)
{
    const nsp_server *const s = sql->state;
    NSP_TRY(wait_for(sql, events, INFINITY));
    return s->call.PQconsumeInput(s->connection) ? NSP_OK : nsp_server_failure(sql);
}

nsp_status nsp_server_receive(nsp_sql *sql)
{
    return exchange(sql, POLLIN);
}

nsp_status nsp_server_flush(nsp_sql *sql)
{
    const nsp_server *const s = sql->state;
    int left = 0;
    while ((left = s->call.PQflush(s->connection)) > 0)
        NSP_TRY(exchange(sql, POLLIN | POLLOUT));
    return left == 0 ? NSP_OK : nsp_server_failure(sql);
}

/* ---- Results ------------------------------------------------------------------------------- */

/* By the start of the SQLSTATE. What is not here is the system's failure. */
static nsp_status status_of(const char *state)
{
    static const struct {
        const char *start;
        nsp_status status;
    } states[] = {{"42501", NSP_ERR_IO},       /* no privilege */
                  {"42P07", NSP_ERR_EXISTS},   /* a relation */
                  {"42710", NSP_ERR_EXISTS},   /* a type */
                  {"42", NSP_ERR_UNSUPPORTED}, /* a name or a type */
                  {"22", NSP_ERR_UNSUPPORTED}, /* a value */
                  {"23", NSP_ERR_UNSUPPORTED}, /* a key, as the server compares values */
                  {"54", NSP_ERR_UNSUPPORTED}, /* a size */
                  {"0A", NSP_ERR_UNSUPPORTED}};
    for (size_t i = 0; i < NSP_COUNT_OF(states); i++)
        if (nsp_text_starts_with(nsp_text_of(state), nsp_text_of(states[i].start)))
            return states[i].status;
    return NSP_ERR_IO;
}

static nsp_status refusal(nsp_sql *sql, const PGresult *result)
{
    const nsp_libpq *const call = &((const nsp_server *)sql->state)->call;
    const char *const state = call->PQresultErrorField(result, PG_DIAG_SQLSTATE);
    const char *const message = call->PQresultErrorField(result, PG_DIAG_MESSAGE_PRIMARY);
    const char *const detail = call->PQresultErrorField(result, PG_DIAG_MESSAGE_DETAIL);
    const char *const context = call->PQresultErrorField(result, PG_DIAG_CONTEXT);
    if (!state || !message)
        return nsp_server_failure(sql);
    const nsp_status status = status_of(state);
    return nsp_sql_fail(sql, status, "PostgreSQL: %s%s%s%s%s", message, detail ? ": " : "",
                        detail ? detail : "", context ? "; in " : "", context ? context : "");
}

static nsp_status take_result(nsp_sql *sql, const PGresult *result, bool *is_copying)
{
    const nsp_libpq *const call = &((const nsp_server *)sql->state)->call;
    const ExecStatusType kind = call->PQresultStatus(result);
    *is_copying = kind == PGRES_COPY_IN || kind == PGRES_COPY_OUT;
    if (!*is_copying)
        return kind == PGRES_COMMAND_OK || kind == PGRES_TUPLES_OK ? NSP_OK : refusal(sql, result);
    const size_t width = (size_t)call->PQnfields(result);
    sql->row.count = 0;
    NSP_TRY(NSP_RESERVE(sql->task->heap, &sql->row, width));
    sql->row.count = width;
    return NSP_OK;
}

nsp_status nsp_server_await(nsp_sql *sql)
{
    const nsp_server *const s = sql->state;
    NSP_TRY(nsp_server_flush(sql));
    for (bool is_copying = false; !is_copying;) {
        while (s->call.PQisBusy(s->connection))
            NSP_TRY(nsp_server_receive(sql));
        PGresult *const result = s->call.PQgetResult(s->connection);
        if (!result)
            break;
        const nsp_status status = take_result(sql, result, &is_copying);
        s->call.PQclear(result);
        NSP_TRY(status);
    }
    return NSP_OK;
}

/* ---- Connecting ---------------------------------------------------------------------------- */

/* libpq's own message would quote the URL. */
static nsp_status check_url(nsp_sql *sql, const char *url)
{
    const nsp_libpq *const call = &((const nsp_server *)sql->state)->call;
    char *complaint = NULL;
    PQconninfoOption *const parsed = call->PQconninfoParse(url, &complaint);
    const bool lacks_memory = !parsed && !complaint;
    const bool is_good = parsed && nsp_address_without_secrets(&sql->name, url);
    call->PQconninfoFree(parsed);
    call->PQfreemem(complaint);
    if (is_good || lacks_memory)
        return lacks_memory ? NSP_ERR_NO_MEMORY : sql->name.status;
    return nsp_fail(
        sql->task, NSP_ERR_SYNTAX,
        "the database's URL is malformed: expected a user and password, a host and port, "
        "a name and libpq's parameters, with special characters percent-encoded");
}

/* libpq leaves connect_timeout to those who connect without blocking. */
static nsp_status find_deadline(const nsp_server *s, double *deadline)
{
    PQconninfoOption *const options = s->call.PQconninfo(s->connection);
    if (!options)
        return NSP_ERR_NO_MEMORY;
    long seconds = 0;
    for (const PQconninfoOption *option = options; option->keyword; option++)
        if (option->val && strcmp(option->keyword, "connect_timeout") == 0)
            seconds = strtol(option->val, NULL, 10);
    s->call.PQconninfoFree(options);
    *deadline = seconds > 0 ? nsp_seconds_now() + (double)seconds : INFINITY;
    return NSP_OK;
}

static void ignore_notice(void *user, const char *notice)
{
    (void)user;
    (void)notice;
}

nsp_status nsp_server_connect(nsp_sql *sql, const char *url)
{
    nsp_server *const s = sql->state;
    NSP_TRY(nsp_library_load(sql->task, NULL, &library, &s->call));
    NSP_TRY(check_url(sql, url));
    const char *const keywords[] = {"fallback_application_name", "dbname", NULL};
    const char *const values[] = {"nsparql", url, NULL};
    s->connection = s->call.PQconnectStartParams(keywords, values, true);
    if (!s->connection)
        return NSP_ERR_NO_MEMORY;
    (void)s->call.PQsetNoticeProcessor(s->connection, ignore_notice, NULL);
    double deadline = 0;
    NSP_TRY(find_deadline(s, &deadline));
    PostgresPollingStatusType step = s->call.PQstatus(s->connection) == CONNECTION_BAD
                                         ? PGRES_POLLING_FAILED
                                         : PGRES_POLLING_WRITING;
    while (step == PGRES_POLLING_READING || step == PGRES_POLLING_WRITING) {
        NSP_TRY(wait_for(sql, step == PGRES_POLLING_READING ? POLLIN : POLLOUT, deadline));
        step = s->call.PQconnectPoll(s->connection);
    }
    return step == PGRES_POLLING_OK && s->call.PQsetnonblocking(s->connection, 1) == 0
               ? NSP_OK
               : nsp_server_failure(sql);
}

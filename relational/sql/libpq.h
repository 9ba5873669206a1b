/* A connection to a PostgreSQL server that never blocks without polling the task. */
#ifndef NSP_RELATIONAL_SQL_LIBPQ_H
#define NSP_RELATIONAL_SQL_LIBPQ_H

#include <libpq-fe.h>

#include "formats/library.h"
#include "relational/sql/connection.h"

// clang-format off
#define NSP_LIBPQ_FUNCTIONS(X)                                                                     \
    X(PQconninfoParse) X(PQconninfo) X(PQconninfoFree) X(PQconnectStartParams) X(PQconnectPoll)    \
    X(PQstatus) X(PQsetNoticeProcessor) X(PQsetnonblocking) X(PQsocket) X(PQerrorMessage)          \
    X(PQfinish) X(PQsendQuery) X(PQflush) X(PQconsumeInput) X(PQisBusy) X(PQgetResult)             \
    X(PQresultStatus) X(PQresultErrorField) X(PQnfields) X(PQclear) X(PQgetCopyData)               \
    X(PQputCopyData) X(PQputCopyEnd) X(PQfreemem)
// clang-format on

typedef struct {
    NSP_LIBPQ_FUNCTIONS(NSP_FUNCTION_POINTER)
} nsp_libpq;

/** The state of an nsp_sql on PostgreSQL. */
typedef struct {
    nsp_libpq call;
    PGconn *connection;
    double patient_until; /* before this time, waiting does not poll the task */
    char *line;           /* libpq's copy of the current row */
    nsp_buffer outgoing;
} nsp_server;

nsp_status nsp_server_connect(nsp_sql *sql, const char *url);

/** Describes libpq's last failure. */
nsp_status nsp_server_failure(nsp_sql *sql);

/** Waits until all that libpq holds has been sent. */
nsp_status nsp_server_flush(nsp_sql *sql);

/** Waits until libpq has received more. */
nsp_status nsp_server_receive(nsp_sql *sql);

/** Takes results until there are no more, or a COPY begins, whose columns `sql->row` then has. */
nsp_status nsp_server_await(nsp_sql *sql);

#endif

/* In place of the drivers, for a build that does without the headers of SQLite and libpq. */
#include "relational/sql/connection.h"

static nsp_status refuse(nsp_sql *sql, const char *address)
{
    (void)address;
    return nsp_fail(sql->task, NSP_ERR_UNSUPPORTED,
                    "this build cannot reach SQL databases: configure it with -DNSPARQL_SQL=ON");
}

static void close_nothing(nsp_sql *sql)
{
    (void)sql;
}

const nsp_sql_driver nsp_absent_driver = {.open = refuse, .close = close_nothing};

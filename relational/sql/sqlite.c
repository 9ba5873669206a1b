/* SQLite, through libsqlite3. */
#include <errno.h>
#include <fcntl.h>
#include <sqlite3.h>
#include <sys/stat.h>
#include <unistd.h>

#include "base/file.h"
#include "formats/library.h"
#include "relational/sql/address.h"
#include "relational/sql/connection.h"

enum { STEPS_BETWEEN_POLLS = 100000, NAP_MILLISECONDS = 10, NAPS_BEFORE_WARNING = 20 };

// clang-format off
#define FUNCTIONS(X)                                                                               \
    X(sqlite3_open_v2) X(sqlite3_close) X(sqlite3_errmsg) X(sqlite3_system_errno) X(sqlite3_exec)  \
    X(sqlite3_busy_handler) X(sqlite3_progress_handler) X(sqlite3_sleep) X(sqlite3_prepare_v2)     \
    X(sqlite3_step) X(sqlite3_reset) X(sqlite3_finalize) X(sqlite3_column_count)                   \
    X(sqlite3_column_value) X(sqlite3_value_type) X(sqlite3_value_int64) X(sqlite3_value_double)   \
    X(sqlite3_value_text) X(sqlite3_value_blob) X(sqlite3_value_bytes) X(sqlite3_bind_null)        \
    X(sqlite3_bind_int64) X(sqlite3_bind_double) X(sqlite3_bind_text64) X(sqlite3_bind_blob64) \
    X(sqlite3_collation_needed) X(sqlite3_create_collation) X(sqlite3_file_control)
// clang-format on

typedef struct {
    FUNCTIONS(NSP_FUNCTION_POINTER)
} functions;

static const nsp_library library = {"libsqlite3.so.0", "libsqlite3-0",
                                    FUNCTIONS(NSP_FUNCTION_NAME)};

typedef struct {
    functions call;
    sqlite3 *db;
    sqlite3_stmt *statement;
    nsp_status interruption; /* why a handler has made SQLite stop */
    bool is_draft;           /* the file is of our making, and nothing is committed */
} session;

static nsp_status status_of(const nsp_sql *sql, int code)
{
    switch (code) {
    case SQLITE_NOTADB:
    case SQLITE_CORRUPT:
        return NSP_ERR_DAMAGED;
    case SQLITE_CANTOPEN:
        return sql->is_writing ? NSP_ERR_IO : NSP_ERR_NOT_FOUND;
    case SQLITE_ERROR:
    case SQLITE_TOOBIG:
    case SQLITE_CONSTRAINT:
    case SQLITE_MISMATCH:
        return NSP_ERR_UNSUPPORTED;
    default:
        return NSP_ERR_IO;
    }
}

static nsp_status check(nsp_sql *sql, int code)
{
    const session *const s = sql->state;
    /* SQLite may go on after a handler has given up, as when it cannot spill its cache. */
    NSP_TRY(s->interruption);
    if (code == SQLITE_OK || code == SQLITE_ROW || code == SQLITE_DONE)
        return NSP_OK;
    if (code == SQLITE_NOMEM)
        return NSP_ERR_NO_MEMORY;
    const nsp_status status = status_of(sql, code);
    int error = s->call.sqlite3_system_errno(s->db);
    /* After a commit has failed, only the file knows why. */
    if (error == 0 && code == SQLITE_IOERR)
        (void)s->call.sqlite3_file_control(s->db, "main", SQLITE_FCNTL_LAST_ERRNO, &error);
    if (error != 0 && code == SQLITE_CANTOPEN)
        return nsp_fail_on_file(sql->task, status, sql->name.bytes, "open", error);
    if (error != 0 && code == SQLITE_IOERR)
        return nsp_fail_on_file(sql->task, status, sql->name.bytes,
                                sql->is_writing ? "write" : "read", error);
    return nsp_sql_fail(sql, status, "SQLite: %s", s->call.sqlite3_errmsg(s->db));
}

static nsp_status execute(nsp_sql *sql, const char *statement)
{
    const session *const s = sql->state;
    return check(sql, s->call.sqlite3_exec(s->db, statement, NULL, NULL, NULL));
}

/* ---- The file ------------------------------------------------------------------------------ */

static int must_stop(void *user)
{
    const nsp_sql *const sql = user;
    session *const s = sql->state;
    if (s->interruption == NSP_OK)
        s->interruption = nsp_task_poll(sql->task);
    return s->interruption != NSP_OK;
}

static int wait_for_lock(void *user, int naps)
{
    nsp_sql *const sql = user;
    const session *const s = sql->state;
    if (naps == NAPS_BEFORE_WARNING)
        nsp_sql_warn(sql, "waiting for another user of the database");
    const nsp_phase phase = sql->task->progress.phase;
    sql->task->progress.phase = NSP_PHASE_WAITING;
    (void)s->call.sqlite3_sleep(NAP_MILLISECONDS);
    const bool goes_on = !must_stop(sql);
    sql->task->progress.phase = phase;
    return goes_on;
}

static int compare_bytes(void *user, int a_length, const void *a, int b_length, const void *b)
{
    (void)user;
    return nsp_text_compare((nsp_text){a, (size_t)a_length}, (nsp_text){b, (size_t)b_length});
}

/* A table with an application's own collation cannot be read without one of that name. Our
 * statements never compare by it. */
static void stand_in_for_collation(void *user, sqlite3 *db, int encoding, const char *name)
{
    const session *const s = user;
    (void)s->call.sqlite3_create_collation(db, name, encoding, NULL, compare_bytes);
}

static nsp_status create_file(nsp_sql *sql, const char *path)
{
    const int descriptor = open(path, O_WRONLY | O_CREAT | O_EXCL | O_CLOEXEC, 0666);
    if (descriptor < 0 && errno != EEXIST)
        return nsp_fail_on_file(sql->task, NSP_ERR_NOT_FOUND, path, "create", errno);
    ((session *)sql->state)->is_draft = descriptor >= 0;
    if (descriptor >= 0)
        (void)close(descriptor);
    return NSP_OK;
}

static nsp_status find_file(nsp_sql *sql, const char *path)
{
    struct stat about;
    if (stat(path, &about) == 0)
        return S_ISREG(about.st_mode) ? NSP_OK
                                      : nsp_sql_fail(sql, NSP_ERR_NOT_FOUND,
                                                     "an SQLite database must be a plain file");
    const int error = errno;
    if (nsp_address_may_have_secret(path))
        return nsp_fail(sql->task, NSP_ERR_SYNTAX,
                        "the database is neither a file nor a URL that starts with postgresql://");
    if (sql->is_writing && error == ENOENT)
        return create_file(sql, path);
    return nsp_fail_on_file(sql->task, NSP_ERR_NOT_FOUND, path, "open", error);
}

static nsp_status open_file(nsp_sql *sql, const char *path)
{
    session *const s = sql->state;
    /* With a folder before it, no name is taken for a URI or for ":memory:". */
    nsp_buffer plain = {.heap = sql->task->heap};
    nsp_buffer_format(&plain, "%s%s", *path == '/' ? "" : "./", path);
    const int flags =
        SQLITE_OPEN_NOMUTEX | (sql->is_writing ? SQLITE_OPEN_READWRITE : SQLITE_OPEN_READONLY);
    const int code = plain.status == NSP_OK ? s->call.sqlite3_open_v2(nsp_buffer_text(&plain).bytes,
                                                                      &s->db, flags, NULL)
                                            : SQLITE_NOMEM;
    nsp_buffer_free(&plain);
    return check(sql, code);
}

static nsp_status open_database(nsp_sql *sql, const char *path)
{
    session *const s = sql->state;
    nsp_buffer_add_string(&sql->name, path);
    NSP_TRY(sql->name.status);
    NSP_TRY(nsp_library_load(sql->task, NULL, &library, &s->call));
    NSP_TRY(find_file(sql, nsp_buffer_text(&sql->name).bytes));
    NSP_TRY(open_file(sql, path));
    NSP_TRY(check(sql, s->call.sqlite3_busy_handler(s->db, wait_for_lock, sql)));
    s->call.sqlite3_progress_handler(s->db, STEPS_BETWEEN_POLLS, must_stop, sql);
    if (!sql->is_writing)
        NSP_TRY(check(sql, s->call.sqlite3_collation_needed(s->db, s, stand_in_for_collation)));
    return execute(sql, sql->is_writing ? "PRAGMA foreign_keys = OFF; BEGIN IMMEDIATE" : "BEGIN");
}

static void finalize(session *s)
{
    if (s->statement)
        (void)s->call.sqlite3_finalize(s->statement);
    s->statement = NULL;
}

static nsp_status commit(nsp_sql *sql)
{
    session *const s = sql->state;
    finalize(s);
    s->call.sqlite3_progress_handler(s->db, 0, NULL, NULL);
    NSP_TRY(execute(sql, "COMMIT"));
    s->is_draft = false;
    return NSP_OK;
}

static void close_database(nsp_sql *sql)
{
    session *const s = sql->state;
    finalize(s);
    if (s->db) {
        s->call.sqlite3_progress_handler(s->db, 0, NULL, NULL);
        (void)s->call.sqlite3_busy_handler(s->db, NULL, NULL);
        /* After a failed write, SQLite leaves the undoing to the next reader. */
        if (sql->is_writing) {
            (void)s->call.sqlite3_exec(s->db, "ROLLBACK", NULL, NULL, NULL);
            (void)s->call.sqlite3_exec(s->db, "PRAGMA schema_version", NULL, NULL, NULL);
        }
        (void)s->call.sqlite3_close(s->db);
    }
    /* A file that is not empty now has been filled by someone else. */
    struct stat about;
    if (s->is_draft && stat(sql->name.bytes, &about) == 0 && about.st_size == 0)
        (void)unlink(sql->name.bytes);
}

/* ---- Reading ------------------------------------------------------------------------------- */

static nsp_status prepare(nsp_sql *sql, const char *statement)
{
    session *const s = sql->state;
    finalize(s);
    NSP_TRY(check(sql, s->call.sqlite3_prepare_v2(s->db, statement, -1, &s->statement, NULL)));
    const size_t width = (size_t)s->call.sqlite3_column_count(s->statement);
    sql->row.count = 0;
    NSP_TRY(NSP_RESERVE(sql->task->heap, &sql->row, width));
    sql->row.count = width;
    return NSP_OK;
}

static nsp_status read_value(const functions *call, sqlite3_value *from, nsp_sql_value *to)
{
    const int type = call->sqlite3_value_type(from);
    if (type == SQLITE_INTEGER) {
        *to = (nsp_sql_value){NSP_STORED_INTEGER, .integer = call->sqlite3_value_int64(from)};
    } else if (type == SQLITE_FLOAT) {
        *to = (nsp_sql_value){NSP_STORED_REAL, .real = call->sqlite3_value_double(from)};
    } else if (type == SQLITE_NULL) {
        *to = (nsp_sql_value){NSP_STORED_NULL, .bytes = {"", 0}};
    } else {
        const bool is_text = type == SQLITE_TEXT;
        const void *const bytes =
            is_text ? call->sqlite3_value_text(from) : call->sqlite3_value_blob(from);
        const size_t length = (size_t)call->sqlite3_value_bytes(from);
        if (!bytes && (is_text || length > 0))
            return NSP_ERR_NO_MEMORY;
        *to =
            (nsp_sql_value){is_text ? NSP_STORED_TEXT : NSP_STORED_BLOB, .bytes = {bytes, length}};
    }
    return NSP_OK;
}

static nsp_status next(nsp_sql *sql, bool *has_row)
{
    const session *const s = sql->state;
    const int code = s->call.sqlite3_step(s->statement);
    NSP_TRY(check(sql, code));
    *has_row = code == SQLITE_ROW;
    for (size_t i = 0; *has_row && i < sql->row.count; i++)
        NSP_TRY(read_value(&s->call, s->call.sqlite3_column_value(s->statement, (int)i),
                           &sql->row.items[i]));
    return NSP_OK;
}

/* ---- Writing ------------------------------------------------------------------------------- */

static nsp_status begin_rows(nsp_sql *sql, const nsp_sql_table *table)
{
    nsp_sql_add(sql, "INSERT INTO ");
    nsp_sql_add_table(sql, table);
    for (size_t i = 0; i < table->columns.count; i++)
        nsp_sql_add(sql, i == 0 ? " VALUES (?" : ", ?");
    nsp_sql_add(sql, ")");
    return nsp_sql_query(sql);
}

static int bind_value(const session *s, int number, const nsp_sql_value *value)
{
    switch (value->storage) {
    case NSP_STORED_INTEGER:
        return s->call.sqlite3_bind_int64(s->statement, number, value->integer);
    case NSP_STORED_REAL:
        return s->call.sqlite3_bind_double(s->statement, number, value->real);
    case NSP_STORED_TEXT:
        return s->call.sqlite3_bind_text64(s->statement, number, value->bytes.bytes,
                                           value->bytes.length, SQLITE_STATIC, SQLITE_UTF8);
    case NSP_STORED_BLOB:
        return s->call.sqlite3_bind_blob64(s->statement, number, value->bytes.bytes,
                                           value->bytes.length, SQLITE_STATIC);
    case NSP_STORED_NULL:
        break;
    }
    return s->call.sqlite3_bind_null(s->statement, number);
}

static nsp_status add_row(nsp_sql *sql, const nsp_sql_value *values, size_t count)
{
    const session *const s = sql->state;
    for (size_t i = 0; i < count; i++)
        NSP_TRY(check(sql, bind_value(s, (int)i + 1, &values[i])));
    NSP_TRY(check(sql, s->call.sqlite3_step(s->statement)));
    return check(sql, s->call.sqlite3_reset(s->statement));
}

static nsp_status end_rows(nsp_sql *sql)
{
    finalize(sql->state);
    return NSP_OK;
}

const nsp_sql_driver nsp_sqlite_driver = {.state_size = sizeof(session),
                                          .open = open_database,
                                          .execute = execute,
                                          .query = prepare,
                                          .next = next,
                                          .begin_rows = begin_rows,
                                          .add_row = add_row,
                                          .end_rows = end_rows,
                                          .commit = commit,
                                          .close = close_database};

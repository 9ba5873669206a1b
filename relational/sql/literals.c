#include "relational/sql/literals.h"

#include <math.h>

#include "base/utf8.h"
#include "query/expr/floating.h"
#include "query/expr/moment.h"

/* ---- Canonical forms ----------------------------------------------------------------------- */

void nsp_add_integer(nsp_buffer *out, int64_t integer)
{
    char room[sizeof "-9223372036854775808"];
    size_t start = sizeof room;
    uint64_t rest = integer < 0 ? 0 - (uint64_t)integer : (uint64_t)integer;
    do
        room[--start] = (char)('0' + rest % 10);
    while ((rest /= 10) > 0);
    if (integer < 0)
        room[--start] = '-';
    nsp_buffer_add(out, (nsp_text){room + start, sizeof room - start});
}

void nsp_add_real_as_decimal(nsp_buffer *out, double real)
{
    nsp_floating_room room;
    nsp_narrow_room narrow;
    const nsp_decimal decimal = nsp_floating_to_decimal(real, false, &room);
    nsp_digits_spell(out, nsp_decimal_digits(&decimal, &narrow));
}

static nsp_sql_literal in_room(nsp_sql_kind kind, nsp_buffer *room)
{
    return (nsp_sql_literal){kind, nsp_buffer_text(room)};
}

static nsp_sql_literal of_boolean(bool is_true)
{
    return (nsp_sql_literal){NSP_SQL_BOOLEAN, is_true ? NSP_TEXT("true") : NSP_TEXT("false")};
}

static nsp_sql_literal of_double(double real, nsp_buffer *room)
{
    nsp_floating_room spelled;
    nsp_buffer_add(room, nsp_floating_spell(real, false, &spelled));
    return in_room(NSP_SQL_DOUBLE, room);
}

nsp_sql_literal nsp_literal_of_text(nsp_text text, nsp_buffer *room)
{
    if (nsp_utf8_valid_length(text) == text.length)
        return (nsp_sql_literal){NSP_SQL_STRING, text};
    room->length = 0;
    nsp_buffer_add_hex(room, text);
    return in_room(NSP_SQL_HEX_TEXT, room);
}

/* ---- Dates and times ----------------------------------------------------------------------- */

static bool is_temporal(nsp_sql_kind kind)
{
    return kind == NSP_SQL_DATE || kind == NSP_SQL_TIME || kind == NSP_SQL_TIMESTAMP;
}

/* PostgreSQL gives a zone as +02, and UTC as +00. */
static void complete_zone(nsp_buffer *room)
{
    const nsp_text text = nsp_buffer_text(room);
    if (nsp_text_ends_with_ignoring_case(text, NSP_TEXT("+00"))) {
        room->length -= 3;
        nsp_buffer_add_byte(room, 'Z');
    } else if (text.length > 3 && strchr("+-", text.bytes[text.length - 3])) {
        nsp_buffer_add_string(room, ":00");
    }
}

/* What XML Schema does not allow, such as "infinity" or "yesterday", stays a string. */
static nsp_sql_literal of_temporal(nsp_dialect dialect, const nsp_sql_column *column, nsp_text text,
                                   nsp_buffer *room)
{
    const nsp_sql_kind kind = column->type.kind;
    if (kind == NSP_SQL_TIME)
        nsp_buffer_add_string(room, NSP_SOME_DAY);
    const size_t start = room->length;
    nsp_buffer_add(room, text);
    if (kind == NSP_SQL_TIMESTAMP && !column->is_verbatim) {
        char *const space = room->length > 0 ? memchr(room->bytes, ' ', room->length) : NULL;
        if (!space)
            return nsp_literal_of_text(text, room);
        *space = 'T';
    }
    if (kind != NSP_SQL_DATE && dialect == NSP_POSTGRESQL)
        complete_zone(room);
    nsp_moment moment;
    const nsp_text whole = nsp_buffer_text(room);
    if (!nsp_moment_parse(whole, kind != NSP_SQL_DATE, &moment))
        return nsp_literal_of_text(text, room);
    return (nsp_sql_literal){kind, nsp_text_slice(whole, start, whole.length)};
}

/* ---- SQLite -------------------------------------------------------------------------------- */

static nsp_sql_literal of_integer(nsp_sql_kind kind, int64_t integer, nsp_buffer *room)
{
    if (kind == NSP_SQL_BOOLEAN && (integer == 0 || integer == 1))
        return of_boolean(integer == 1);
    nsp_add_integer(room, integer);
    return in_room(kind == NSP_SQL_DECIMAL ? kind : NSP_SQL_INTEGER, room);
}

static nsp_sql_literal of_real(nsp_sql_kind kind, double real, nsp_buffer *room)
{
    /* As a decimal, such a real would come back as an integer. */
    const bool could_be_integer = real == trunc(real) && real >= -0x1p63 && real < 0x1p63;
    if (kind != NSP_SQL_DECIMAL || !isfinite(real) || could_be_integer)
        return of_double(real, room);
    nsp_add_real_as_decimal(room, real);
    return in_room(kind, room);
}

static nsp_sql_literal of_sqlite_text(const nsp_sql_column *column, nsp_text text, nsp_buffer *room)
{
    const nsp_sql_literal literal = nsp_literal_of_text(text, room);
    if (column->type.width == 0 || column->is_verbatim || literal.kind != NSP_SQL_STRING)
        return literal;
    nsp_buffer_add(room, text);
    for (size_t count = nsp_utf8_count(text); count < column->type.width; count++)
        nsp_buffer_add_byte(room, ' ');
    return in_room(NSP_SQL_STRING, room);
}

/* ---- PostgreSQL ---------------------------------------------------------------------------- */

/* A numeric may also be NaN or infinite, which only a double can say. */
static nsp_sql_literal of_number(nsp_sql_kind kind, nsp_text text, nsp_buffer *room)
{
    nsp_digits digits;
    if (kind != NSP_SQL_DOUBLE && nsp_digits_parse(text, &digits)) {
        nsp_digits_spell(room, digits);
        return in_room(kind, room);
    }
    double real = 0;
    if (nsp_text_ends_with_ignoring_case(text, NSP_TEXT("Infinity")))
        real = text.bytes[0] == '-' ? -INFINITY : INFINITY;
    else if (!nsp_floating_parse(text, false, &real))
        return nsp_literal_of_text(text, room);
    return of_double(real, room);
}

static nsp_sql_literal of_postgresql_text(nsp_sql_kind kind, nsp_text text, nsp_buffer *room)
{
    if (kind == NSP_SQL_INTEGER || kind == NSP_SQL_DECIMAL || kind == NSP_SQL_DOUBLE)
        return of_number(kind, text, room);
    if (kind == NSP_SQL_BOOLEAN)
        return of_boolean(text.bytes[0] == 't');
    if (kind != NSP_SQL_BINARY)
        return nsp_literal_of_text(text, room);
    for (size_t i = sizeof "\\x" - 1; i < text.length; i++)
        nsp_buffer_add_byte(room, "0123456789ABCDEF"[nsp_hex_value(text.bytes[i]) & 15]);
    return in_room(kind, room);
}

nsp_sql_literal nsp_literal_of(nsp_dialect dialect, const nsp_sql_column *column,
                               const nsp_sql_value *value, nsp_buffer *room)
{
    const nsp_sql_kind kind = column->type.kind;
    nsp_buffer_clear(room);
    switch (value->storage) {
    case NSP_STORED_INTEGER:
        return of_integer(kind, value->integer, room);
    case NSP_STORED_REAL:
        return of_real(kind, value->real, room);
    case NSP_STORED_BLOB:
        nsp_buffer_add_hex(room, value->bytes);
        return in_room(NSP_SQL_BINARY, room);
    case NSP_STORED_TEXT:
        if (is_temporal(kind))
            return of_temporal(dialect, column, value->bytes, room);
        return dialect == NSP_SQLITE ? of_sqlite_text(column, value->bytes, room)
                                     : of_postgresql_text(kind, value->bytes, room);
    case NSP_STORED_NULL:
        break;
    }
    return (nsp_sql_literal){NSP_SQL_ANY, {"", 0}};
}

#include "relational/export/values.h"

#include <math.h>

#include "base/hash.h"
#include "base/term.h"
#include "query/expr/floating.h"
#include "query/expr/moment.h"

#define ILL_FORMED "a literal is not of its datatype"

nsp_sql_literal nsp_literal_of_term(const nsp_term *term)
{
    const nsp_sql_kind kind = nsp_sql_kind_of(term->datatype);
    const nsp_text text = term->value.length > 0 ? term->value : NSP_TEXT("");
    if (term->kind == NSP_UNBOUND)
        return (nsp_sql_literal){NSP_SQL_ANY, text};
    return (nsp_sql_literal){kind == NSP_SQL_ANY ? NSP_SQL_STRING : kind, text};
}

bool nsp_has_zone(nsp_sql_literal literal)
{
    const nsp_text text = literal.text;
    const size_t zone = sizeof "+00:00" - 1;
    if ((literal.kind != NSP_SQL_TIME && literal.kind != NSP_SQL_TIMESTAMP) || text.length < zone)
        return false;
    return text.bytes[text.length - 1] == 'Z' || text.bytes[text.length - zone] == '+' ||
           text.bytes[text.length - zone] == '-';
}

bool nsp_add_unhexed(nsp_buffer *out, nsp_text hex)
{
    const size_t start = out->length;
    for (size_t i = 0; i < hex.length; i += 2) {
        const int high = nsp_hex_value(hex.bytes[i]);
        const int low = i + 1 < hex.length ? nsp_hex_value(hex.bytes[i + 1]) : -1;
        if (high < 0 || low < 0) {
            out->length = start;
            return false;
        }
        nsp_buffer_add_byte(out, (char)(high << 4 | low));
    }
    return true;
}

static bool is_number(nsp_sql_kind kind)
{
    return kind == NSP_SQL_INTEGER || kind == NSP_SQL_DECIMAL || kind == NSP_SQL_DOUBLE ||
           kind == NSP_SQL_BOOLEAN;
}

/* Appends a canonical decimal, or PostgreSQL's word for what is none. A boolean is 0 or 1. */
static bool add_number(nsp_buffer *out, nsp_sql_literal literal)
{
    nsp_digits digits;
    double real = 0;
    if (literal.kind == NSP_SQL_BOOLEAN) {
        bool is_true = false;
        const bool is_boolean = nsp_boolean_parse(literal.text, &is_true);
        nsp_buffer_add_byte(out, is_true ? '1' : '0');
        return is_boolean;
    }
    if (literal.kind != NSP_SQL_DOUBLE) {
        if (!nsp_digits_parse(literal.text, &digits))
            return false;
        nsp_digits_spell(out, digits);
        return literal.kind == NSP_SQL_DECIMAL || digits.fraction.length == 0;
    }
    if (!nsp_floating_parse(literal.text, false, &real))
        return false;
    if (isfinite(real))
        nsp_add_real_as_decimal(out, real);
    else
        nsp_buffer_add_string(out, isnan(real) ? "NaN" : real < 0 ? "-Infinity" : "Infinity");
    return true;
}

static nsp_text without_padding(const nsp_sql_column *column, nsp_text text)
{
    while (column->type.width > 0 && !column->is_verbatim && text.length > 0 &&
           text.bytes[text.length - 1] == ' ')
        text.length--;
    return text;
}

static void replace_first(nsp_buffer *text, char old, char new_)
{
    char *const found = text->length > 0 ? memchr(text->bytes, old, text->length) : NULL;
    if (found)
        *found = new_;
}

/* ---- Values -------------------------------------------------------------------------------- */

static bool parse_integer(nsp_text canonical, int64_t *integer)
{
    const bool is_negative = nsp_text_starts_with(canonical, NSP_TEXT("-"));
    *integer = 0;
    for (size_t i = is_negative; i < canonical.length; i++) {
        const int digit = canonical.bytes[i] - '0';
        if (!nsp_is_digit(canonical.bytes[i]) || __builtin_mul_overflow(*integer, 10, integer) ||
            __builtin_add_overflow(*integer, is_negative ? -digit : digit, integer))
            return false;
    }
    return true;
}

bool nsp_is_wide_integer(nsp_sql_literal literal)
{
    nsp_digits digits;
    int64_t magnitude = 0;
    if (literal.kind != NSP_SQL_INTEGER || !nsp_digits_parse(literal.text, &digits))
        return false;
    return !parse_integer(digits.whole, &magnitude);
}

static const char *sqlite_number(nsp_sql_literal literal, nsp_buffer *room, nsp_sql_value *value)
{
    if (literal.kind != NSP_SQL_DOUBLE) {
        if (!add_number(room, literal))
            return ILL_FORMED;
        value->storage = NSP_STORED_INTEGER;
        if (parse_integer(nsp_buffer_text(room), &value->integer))
            return NULL;
    }
    value->storage = NSP_STORED_REAL;
    if (!nsp_floating_parse(literal.text, false, &value->real))
        return ILL_FORMED;
    return isnan(value->real) ? "SQLite has no NaN" : NULL;
}

static const char *postgresql_number(const nsp_sql_column *column, nsp_sql_literal literal,
                                     nsp_buffer *room, nsp_sql_value *value)
{
    if (!add_number(room, literal))
        return ILL_FORMED;
    /* As a decimal, -0 would lose its sign. */
    const bool is_kept = literal.kind == NSP_SQL_DOUBLE && column->type.kind == NSP_SQL_DOUBLE &&
                         nsp_text_equal(nsp_buffer_text(room), NSP_TEXT("0"));
    value->bytes = is_kept ? literal.text : nsp_buffer_text(room);
    return NULL;
}

const char *nsp_value_of(nsp_dialect dialect, const nsp_sql_column *column, nsp_sql_literal literal,
                         nsp_buffer *room, nsp_sql_value *value)
{
    nsp_buffer_clear(room);
    *value = (nsp_sql_value){literal.kind == NSP_SQL_ANY ? NSP_STORED_NULL : NSP_STORED_TEXT,
                             .bytes = without_padding(column, literal.text)};
    if (is_number(literal.kind))
        return dialect == NSP_SQLITE ? sqlite_number(literal, room, value)
                                     : postgresql_number(column, literal, room, value);
    if (literal.kind == NSP_SQL_BINARY || literal.kind == NSP_SQL_HEX_TEXT) {
        if (!nsp_add_unhexed(room, literal.text))
            return ILL_FORMED;
        value->storage = literal.kind == NSP_SQL_BINARY ? NSP_STORED_BLOB : NSP_STORED_TEXT;
        value->bytes = nsp_buffer_text(room);
    } else if (literal.kind == NSP_SQL_TIMESTAMP && column->type.kind == NSP_SQL_TIMESTAMP &&
               !column->is_verbatim) {
        nsp_buffer_add(room, literal.text);
        replace_first(room, 'T', ' ');
        value->bytes = nsp_buffer_text(room);
    }
    if (dialect == NSP_POSTGRESQL && value->storage == NSP_STORED_TEXT &&
        memchr(value->bytes.bytes, '\0', value->bytes.length))
        return "PostgreSQL has no NUL in text";
    return NULL;
}

/* ---- Fingerprints -------------------------------------------------------------------------- */

static uint64_t hash_of(nsp_text text, uint64_t seed)
{
    return nsp_hash_bytes(text.bytes, text.length, seed) | 1;
}

static uint64_t fingerprint_text(const nsp_sql_column *column, nsp_text text, nsp_buffer *room)
{
    const nsp_sql_kind kind = column->type.kind;
    nsp_moment moment;
    if (kind == NSP_SQL_TIME || kind == NSP_SQL_TIMESTAMP) {
        nsp_buffer_add_string(room, kind == NSP_SQL_TIME ? NSP_SOME_DAY : "");
        nsp_buffer_add(room, text);
        replace_first(room, ' ', 'T');
        if (nsp_moment_parse(nsp_buffer_text(room), true, &moment))
            return hash_of(nsp_moment_fraction(text),
                           nsp_hash_number((uint64_t)moment.seconds, moment.has_zone));
    }
    return hash_of(without_padding(column, text), NSP_SQL_STRING);
}

uint64_t nsp_fingerprint(const nsp_sql_column *column, nsp_sql_literal literal, nsp_buffer *room)
{
    nsp_buffer_clear(room);
    if (literal.kind == NSP_SQL_ANY)
        return 0;
    if (is_number(literal.kind) && add_number(room, literal))
        return hash_of(nsp_buffer_text(room),
                       literal.kind == NSP_SQL_BOOLEAN ? NSP_SQL_BOOLEAN : NSP_SQL_DECIMAL);
    if ((literal.kind == NSP_SQL_BINARY || literal.kind == NSP_SQL_HEX_TEXT) &&
        nsp_add_unhexed(room, literal.text))
        return hash_of(nsp_buffer_text(room),
                       literal.kind == NSP_SQL_BINARY ? NSP_SQL_BINARY : NSP_SQL_STRING);
    return fingerprint_text(column, literal.text, room);
}

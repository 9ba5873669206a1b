/* SQL's types, and the datatypes that R2RML's natural mapping gives them. */
#ifndef NSP_RELATIONAL_SQL_TYPES_H
#define NSP_RELATIONAL_SQL_TYPES_H

#include "base/buffer.h"
#include "base/text.h"

typedef enum { NSP_NO_DIALECT, NSP_SQLITE, NSP_POSTGRESQL } nsp_dialect;

/** What rdfc:dialect calls it. */
const char *nsp_dialect_name(nsp_dialect dialect);

/** A family of SQL types, and their datatype. */
typedef enum {
    NSP_SQL_ANY, /* a type that says nothing of its values */
    NSP_SQL_STRING,
    NSP_SQL_INTEGER,
    NSP_SQL_DECIMAL,
    NSP_SQL_DOUBLE,
    NSP_SQL_BOOLEAN,
    NSP_SQL_DATE,
    NSP_SQL_TIME,
    NSP_SQL_TIMESTAMP,
    NSP_SQL_BINARY,
    NSP_SQL_HEX_TEXT, /* text that is not UTF-8, which no RDF string can hold */
    NSP_SQL_KINDS
} nsp_sql_kind;

/** As in an nsp_term: empty for a string. */
nsp_text nsp_sql_datatype(nsp_sql_kind kind);

/** The kind of a datatype or of one that is derived from it; NSP_SQL_ANY for all others. */
nsp_sql_kind nsp_sql_kind_of(nsp_text datatype);

typedef struct {
    nsp_sql_kind kind;
    size_t width;       /* of CHAR(n), which pads its values; else 0 */
    nsp_text modifiers; /* such as "(10,2)", in the declaration; empty if they are out of range */
    bool is_standard;   /* PostgreSQL knows it by this name */
    /* The declaration can be nothing but a type's name, so it is safe in a statement. */
    bool is_plain;
} nsp_sql_type;

nsp_sql_type nsp_sql_type_of(nsp_text declaration);

#endif

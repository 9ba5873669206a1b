/* A relational schema, as import finds it in a database and export in a graph. */
#ifndef NSP_RELATIONAL_SQL_TABLES_H
#define NSP_RELATIONAL_SQL_TABLES_H

#include "base/arena.h"
#include "base/vector.h"
#include "relational/sql/types.h"

#define NSP_NO_PLACE SIZE_MAX

/** Columns of one table, by their places in it. */
typedef NSP_VECTOR(size_t) nsp_places;

typedef struct {
    nsp_text name, declaration;
    nsp_sql_type type;
    bool is_required; /* NOT NULL */
    /* SQLite alone: */
    nsp_text collation; /* that its keys have: BINARY, NOCASE or RTRIM; empty if it is in none */
    bool is_rowid;      /* it is the rowid, or in an export may be */
    bool is_verbatim;   /* its texts have their padding, or the T of a timestamp, as in RDF */
    bool is_mixed;      /* it is in the primary key, and has values of several storage classes */
} nsp_sql_column;

typedef struct {
    nsp_places columns;
    bool is_primary;
} nsp_sql_key;

/** What stands before and after a child's column to compare its parent's with it. */
typedef struct {
    nsp_text before, after;
} nsp_sql_comparison;

typedef struct {
    nsp_places columns;
    size_t parent;
    nsp_places targets; /* in the parent, one for each column */
    NSP_VECTOR(nsp_sql_comparison) comparisons;
    bool is_unchecked; /* NOT VALID: the database does not claim that it holds */
} nsp_sql_reference;

typedef struct {
    nsp_text schema; /* empty in SQLite, and for PostgreSQL's "public" */
    nsp_text name;
    NSP_VECTOR(nsp_sql_column) columns;
    NSP_VECTOR(nsp_sql_key) keys; /* the primary one first */
    NSP_VECTOR(nsp_sql_reference) references;
    nsp_text locator; /* an expression that tells rows apart, with @ for the table; or empty */
    bool is_partitioned;
} nsp_sql_table;

/** Start with `(nsp_sql_tables){.texts.heap = heap}`. */
typedef struct {
    nsp_arena texts;
    NSP_VECTOR(nsp_sql_table) list;
} nsp_sql_tables;

void nsp_sql_tables_free(nsp_sql_tables *tables);
void nsp_sql_reference_free(nsp_sql_reference *reference);

/** What PostgreSQL calls it. */
static inline nsp_text nsp_schema_of(const nsp_sql_table *table)
{
    return table->schema.length > 0 ? table->schema : NSP_TEXT("public");
}

static inline const nsp_sql_key *nsp_primary_key(const nsp_sql_table *table)
{
    return table->keys.count > 0 && table->keys.items[0].is_primary ? table->keys.items : NULL;
}

/** The place of what has this name, or failing that has it but for case; or NSP_NO_PLACE. */
size_t nsp_find_table(const nsp_sql_tables *tables, nsp_text schema, nsp_text name);
size_t nsp_find_column(const nsp_sql_table *table, nsp_text name);

/** Whether they are the same, and in the same order. */
bool nsp_places_equal(const nsp_places *a, const nsp_places *b);

/** Whether each of `part` is among `whole`. */
bool nsp_places_cover(const nsp_places *whole, const nsp_places *part);

/** The first key that has just these columns, in any order, or NULL. */
const nsp_sql_key *nsp_find_key(const nsp_sql_table *table, const nsp_places *columns);

/** Adds a key with a copy of the columns. */
nsp_status nsp_add_key(nsp_heap *heap, nsp_sql_table *table, const nsp_places *columns,
                       bool is_primary);

#endif

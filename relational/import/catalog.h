/* Asking a database for its tables. */
#ifndef NSP_RELATIONAL_IMPORT_CATALOG_H
#define NSP_RELATIONAL_IMPORT_CATALOG_H

#include "relational/sql/connection.h"

/** Reads the base tables, and warns of those tables and foreign keys that it has to pass over.
 *  No key repeats another, and each foreign key has the columns of one as its targets. */
nsp_status nsp_catalog_read(nsp_sql *sql, nsp_sql_tables *tables);

/** Each row starts with a table's schema and name. A flag is false if it is NULL. */
typedef struct {
    /* The locator; is it partitioned; does it keep its rows elsewhere. */
    const char *tables;
    /* The name and type; is it NOT NULL; is it the rowid. */
    const char *columns;
    /* For each column: does it begin a key; its name; is the key primary; its collation. */
    const char *keys;
    /* For each column: does it begin a foreign key; its name; the parent's schema, table and
     * column, if that is named; the comparison's two parts; is the key unchecked. */
    const char *references;
} nsp_catalog_queries;

extern const nsp_catalog_queries nsp_sqlite_catalog, nsp_postgresql_catalog;

/** Sets `is_verbatim` and `is_mixed` of an SQLite table's columns, which can take a scan each. */
nsp_status nsp_survey_table(nsp_sql *sql, nsp_sql_table *table);

#endif

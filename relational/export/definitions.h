/* The statements that create tables and their keys. */
#ifndef NSP_RELATIONAL_EXPORT_DEFINITIONS_H
#define NSP_RELATIONAL_EXPORT_DEFINITIONS_H

#include "relational/sql/connection.h"

/** NSP_ERR_EXISTS if the database has something of a table's name. */
nsp_status nsp_create_tables(nsp_sql *sql, const nsp_sql_tables *tables);

/** Follows the rows. Foreign keys are checked only now, so the rows may come in any order.
 *  NSP_ERR_UNSUPPORTED for one that does not hold as the database compares values. */
nsp_status nsp_complete_tables(nsp_sql *sql, const nsp_sql_tables *tables);

#endif

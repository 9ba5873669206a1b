/* Writing a table's rows.
 *
 * Both databases change some values without a word: they round, cut off spaces, or take '1' for 1.
 * Rather than foresee each case, we read the table back and compare sums of fingerprints. */
#ifndef NSP_RELATIONAL_EXPORT_ROWS_H
#define NSP_RELATIONAL_EXPORT_ROWS_H

#include "relational/export/layout.h"
#include "relational/sql/connection.h"

/** NSP_ERR_UNSUPPORTED for a value that the table does not hold as it is. */
nsp_status nsp_write_table(nsp_sql *sql, nsp_layout *layout, size_t table);

#endif

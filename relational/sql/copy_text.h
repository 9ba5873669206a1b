/* Rows in the text format of PostgreSQL's COPY. */
#ifndef NSP_RELATIONAL_SQL_COPY_TEXT_H
#define NSP_RELATIONAL_SQL_COPY_TEXT_H

#include "relational/sql/connection.h"

/** Cuts a line as the server writes it into values, which it unescapes where they are. False if it
 *  has no line end, or not `count` values. */
bool nsp_copy_read_row(char *line, size_t length, nsp_sql_value *values, size_t count);

/** Appends a line of NULLs, texts without a NUL, and blobs. */
void nsp_copy_write_row(nsp_buffer *out, const nsp_sql_value *values, size_t count);

#endif

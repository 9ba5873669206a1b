/* Terms as SQL values: the reverse of relational/sql/literals.h. */
#ifndef NSP_RELATIONAL_EXPORT_VALUES_H
#define NSP_RELATIONAL_EXPORT_VALUES_H

#include "relational/sql/literals.h"

/** An IRI, and a literal of a datatype that SQL lacks, count as their text. No NUL need follow. */
nsp_sql_literal nsp_literal_of_term(const nsp_term *term);

/** Whether it is a time or a timestamp with a zone. */
bool nsp_has_zone(nsp_sql_literal literal);

/** Whether it is an integer whose magnitude needs more than 63 bits. */
bool nsp_is_wide_integer(nsp_sql_literal literal);

/** Returns NULL, or why the literal has no such value. The value's bytes lie in the literal or in
 *  `room`, which is emptied first. Check its status. */
const char *nsp_value_of(nsp_dialect dialect, const nsp_sql_column *column, nsp_sql_literal literal,
                         nsp_buffer *room, nsp_sql_value *value);

/** A hash that is the same for literals that are the same value in this column, such as 1, 1.0 and
 *  1E0 but not true; and 0 for a NULL. It uses `room` likewise. */
uint64_t nsp_fingerprint(const nsp_sql_column *column, nsp_sql_literal literal, nsp_buffer *room);

/** Appends the bytes that pairs of hexadecimal digits stand for. If `hex` is anything else, it
 *  appends nothing, and gives false. */
bool nsp_add_unhexed(nsp_buffer *out, nsp_text hex);

#endif

/* SQL values as literals, by R2RML's natural mapping.
 *
 * SQLite lets any column hold any value. One that is not of its column's type is mapped by its
 * storage class, so different values of a column always get different literals. */
#ifndef NSP_RELATIONAL_SQL_LITERALS_H
#define NSP_RELATIONAL_SQL_LITERALS_H

#include "query/expr/decimal.h"
#include "relational/sql/connection.h"

/** Before an xsd:time, this makes an xsd:dateTime. */
#define NSP_SOME_DAY "2000-01-01T"

typedef struct {
    nsp_sql_kind kind; /* NSP_SQL_ANY for a NULL */
    nsp_text text;     /* followed by a NUL */
} nsp_sql_literal;

/** The text lies in the value or in `room`, which is emptied first. Check its status. */
nsp_sql_literal nsp_literal_of(nsp_dialect dialect, const nsp_sql_column *column,
                               const nsp_sql_value *value, nsp_buffer *room);

/** The same for a text of no column, which must be followed by a NUL. */
nsp_sql_literal nsp_literal_of_text(nsp_text text, nsp_buffer *room);

static inline nsp_term nsp_term_of_literal(nsp_sql_literal literal)
{
    return (nsp_term){NSP_LITERAL, literal.text, nsp_sql_datatype(literal.kind), {"", 0}};
}

/** These append canonical forms. */
void nsp_add_integer(nsp_buffer *out, int64_t integer);

/** A finite number as a decimal: a whole one exactly, any other with the fewest digits. */
void nsp_add_real_as_decimal(nsp_buffer *out, double real);

#endif

/* xsd:double and xsd:float, to and from text, whatever the host's locale.
 * Where `single` is set, the double holds the value of a float. */
#ifndef NSP_QUERY_EXPR_FLOATING_H
#define NSP_QUERY_EXPR_FLOATING_H

#include "query/expr/decimal.h"

/** Enough for any double without an exponent. */
typedef struct {
    char bytes[352];
} nsp_floating_room;

/** Whether `text` is a lexical form. The value is correctly rounded. */
bool nsp_floating_parse(nsp_text text, bool single, double *number);

/** The nearest floating-point number. */
double nsp_floating_of(const nsp_decimal *decimal, bool single);

/** The canonical form, such as 1.25E2, with the fewest digits that read back as `number`. */
nsp_text nsp_floating_spell(double number, bool single, nsp_floating_room *room);

/** A finite number as a decimal: a whole one exactly, any other with the fewest digits. */
nsp_decimal nsp_floating_to_decimal(double number, bool single, nsp_floating_room *room);

#endif

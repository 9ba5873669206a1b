/* Single terms as N-Triples and Turtle write them. */
#ifndef NSP_FORMATS_TERM_SYNTAX_H
#define NSP_FORMATS_TERM_SYNTAX_H

#include "base/buffer.h"
#include "base/prefixes.h"

/** Appends the term in N-Triples; an unbound one adds nothing. */
void nsp_format_term(nsp_buffer *out, const nsp_term *term);

/** Appends the term as a person would write it in Turtle: with prefixed names, and with bare
 *  numbers and booleans, where these read back the same. Every control character is escaped, so
 *  the text is safe on a terminal. `prefixes` may be NULL. */
void nsp_format_term_short(nsp_buffer *out, const nsp_term *term, const nsp_prefixes *prefixes);

#endif

/* Single terms as N-Triples and Turtle write them. */
#ifndef NSP_FORMATS_TERM_SYNTAX_H
#define NSP_FORMATS_TERM_SYNTAX_H

#include "base/buffer.h"
#include "base/prefixes.h"

/** Appends the term in N-Triples; an unbound one adds nothing. */
void nsp_format_term(nsp_buffer *out, const nsp_term *term);

/** Appends the term as a person would write it in Turtle: with prefixed names, and with bare
 *  numbers and booleans, where these read back the same. Every control character is escaped, so the
 *  text is safe on a terminal. `prefixes` may be NULL. Returns the prefix that it used, if any. */
const nsp_prefix *nsp_format_term_short(nsp_buffer *out, const nsp_term *term,
                                        const nsp_prefixes *prefixes);

/** Appends the text in double quotes, with escapes that both N-Triples and JSON have. */
void nsp_format_string(nsp_buffer *out, nsp_text text);

/** The datatype that Turtle gives to this text when it stands bare, as 1.5 or true may; or "". */
nsp_text nsp_bare_datatype(nsp_text text);

/** Whether the term is a literal whose text alone reads back as the same term. */
bool nsp_can_stand_bare(const nsp_term *term);

/** PN_PREFIX, or empty. */
bool nsp_is_prefix_name(nsp_text name);

#endif

/* Code point escapes, which SPARQL replaces anywhere in a query before its grammar applies.
 *
 * What an escape yields never starts another, and neither does the second of two backslashes.
 * A malformed one is left for the lexer to judge, since it may be in a comment. */
#ifndef NSP_PARSER_ESCAPES_H
#define NSP_PARSER_ESCAPES_H

#include "base/arena.h"

/** A text before and after the replacement. Both end with a NUL. */
typedef struct {
    nsp_text written, plain;
    size_t written_at, plain_at; /* the pair of offsets that was last asked for */
} nsp_unescaped;

/** `written` must end with a NUL, and outlive `text`. */
nsp_status nsp_unescape_query(nsp_arena *arena, nsp_text written, nsp_unescaped *text);

/** Where a byte of the plain text was written. Offsets must be asked for in ascending order. */
size_t nsp_written_offset(nsp_unescaped *text, size_t plain_offset);

#endif

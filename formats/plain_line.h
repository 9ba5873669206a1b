/* The fast path of N-Triples and N-Quads: a line whose terms can be used where they lie.
 * It keeps no state, so text that is cut at line ends can be scanned on many threads. */
#ifndef NSP_FORMATS_PLAIN_LINE_H
#define NSP_FORMATS_PLAIN_LINE_H

#include "base/term.h"

/** Scans a whole line that holds one statement, with absolute IRIs, ASCII labels and no escapes.
 *  Returns the start of the next line; or NULL for anything else, good or bad, which is left to
 *  the full grammar. Blank nodes keep the labels they are written with.
 *  The text must be padded as a window pads it. */
const char *nsp_scan_plain_line(const char *at, nsp_quad *quad);

#endif

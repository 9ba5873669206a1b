/* The fast path of N-Triples and N-Quads: a line that needs neither the grammar nor a warning.
 * It keeps no state, so text that is cut at line ends can be scanned on many threads. */
#ifndef NSP_FORMATS_PLAIN_LINE_H
#define NSP_FORMATS_PLAIN_LINE_H

#include "formats/document.h"

/** Scans a whole line that holds just one statement, with absolute IRIs. Returns the start of the
 *  next line; or NULL for anything else, good or bad, which is left to the full grammar.
 *  The text must be padded as a window pads it.
 *
 *  Terms are used where they lie, but labels get their scope, and escapes are decoded, in the spare
 *  room of `spelled`. That never grows, so earlier terms stay: a line that does not fit is left. */
const char *nsp_scan_plain_line(const nsp_document *document, const char *at, nsp_buffer *spelled,
                                nsp_quad *quad);

#endif
